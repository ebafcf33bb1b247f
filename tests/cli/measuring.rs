//! `-bench`, `-str`, `-wavwrite` and `-report`. The expected formats are those of MAME 0.251.

use serde_json::Value;

use crate::sandbox::Sandbox;

#[test]
fn a_benchmark_prints_mames_line_and_leaves_mames_snapshot() {
    let sandbox = Sandbox::new();
    let ended = sandbox.run("retrace -bench 2 -report report.json");
    let speed = sandbox.json("report.json")["speed_percent"].as_f64().unwrap();
    assert_eq!(ended.exits(0).stdout, format!("Average speed: {speed:.2}% (2 seconds)\n"));
    assert_eq!(ended.stderr.replace('\\', "/"), "Snapshot: snap/retrace/0000.png\n");
    let (size, rgb) = sandbox.png("snap/retrace/0000.png");
    assert_eq!(size, (384, 224));
    assert!(rgb.chunks(3).any(|pixel| pixel != &rgb[..3]), "the snapshot is all one colour");
}

#[test]
fn str_with_the_options_that_bench_implies_ends_on_the_same_frame() {
    let sandbox = Sandbox::new();
    let bench = sandbox.report("retrace -bench 1 -snapshot_directory shots");
    for throttle in ["-nothrottle", "-throttle"] {
        let mames = "-noreadconfig -skip_gameinfo -window -norotate -video none -sound none";
        let report = sandbox.report(&format!("RETRACE -str 1 -snapshot_directory shots {mames} {throttle}"));
        assert_eq!(report["hashes"], bench["hashes"]);
    }
    assert_eq!(sandbox.names("shots/retrace"), ["0000.png", "0001.png", "0002.png"]);
    assert!(sandbox.png("shots/retrace/0000.png") == sandbox.png("shots/retrace/0002.png"));
}

#[test]
fn the_wav_has_mames_header_and_the_samples_that_were_hashed() {
    /// What MAME writes between the two lengths.
    const FORMAT: &[u8] = b"WAVEfmt \x10\0\0\0\x01\0\x02\0\x80\xBB\0\0\0\xEE\x02\0\x04\0\x10\0data";
    let sandbox = Sandbox::new();
    let report = sandbox.report("retrace -bench 2 -wavwrite sound.wav");
    let wav = sandbox.read("sound.wav");
    let (header, samples) = wav.split_at(44);
    let [outer, inner] = [wav.len() - 8, samples.len()].map(|length| (length as u32).to_le_bytes());
    assert_eq!(header, [b"RIFF", &outer[..], FORMAT, &inner].concat());
    assert_eq!(report["hashes"]["sound"], format!("{:016x}", xxhash_rust::xxh3::xxh3_64(samples)));
}

#[test]
fn the_wav_lasts_as_long_as_the_run_at_any_rate() {
    let sandbox = Sandbox::new();
    let cases = [("retrace", 1000), ("retrace", 44_100), ("retrace", 1_000_000)];
    for (system, rate) in cases.into_iter().chain([("retracecv", 48_000), ("retraceps", 48_000)]) {
        let report = sandbox.report(&format!("{system} -bench 1 -samplerate {rate} -wavwrite sound.wav"));
        let wav = hound::WavReader::open(sandbox.path("sound.wav")).unwrap();
        let seconds = f64::from(wav.duration()) / f64::from(rate);
        assert_eq!(wav.spec().sample_rate, rate);
        assert!((seconds - report["emulated_seconds"].as_f64().unwrap()).abs() < 0.002, "{seconds} s at {rate} Hz");
    }
}

/// The name of every value, such as `cpus[].tag`.
fn fields(name: &str, value: &Value) -> Vec<String> {
    match value {
        Value::Object(members) => {
            members.iter().flat_map(|(key, value)| fields(&format!("{name}.{key}"), value)).collect()
        }
        Value::Array(items) if value[0].is_object() => fields(&format!("{name}[]"), &items[0]),
        _ => vec![name.trim_start_matches('.').into()],
    }
}

#[test]
fn the_report_has_exactly_the_fields_in_the_manual() {
    let section = include_str!("../../docs/options.md").split("\n## ").find(|text| text.starts_with("The report"));
    let cells = section.unwrap().lines().filter(|line| line.starts_with("| `")).filter_map(|row| row.split('|').nth(1));
    let mut documented: Vec<_> = cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect();
    let mut written = fields("", &Sandbox::new().report("retrace -bench 1"));
    documented.sort_unstable();
    written.sort_unstable();
    assert_eq!(written, documented);
}

#[test]
fn the_reports_figures_agree_with_each_other() {
    let report = Sandbox::new().report("retrace -bench 2 -np 1");
    let number = |pointer: &str| report.pointer(pointer).and_then(Value::as_f64).expect(pointer);
    assert_eq!(report["frames"], 120);
    assert!((2.0..2.02).contains(&number("/emulated_seconds")));
    assert!((number("/speed_percent") * number("/host_seconds") / number("/emulated_seconds") - 100.0).abs() < 1e-6);
    assert!([number("/frame_ms/median"), number("/frame_ms/p99"), number("/frame_ms/worst")].is_sorted());
    for part in ["cpu", "video", "audio", "compiler"] {
        let busy = number(&format!("/busy_seconds/{part}"));
        assert!(0.0 < busy && busy <= number("/host_seconds"), "{part} in {report:#}");
    }
    let parts = ["interpreted", "compiled", "skipped"].map(|how| number(&format!("/cpus/0/{how}_cycles")));
    let share = parts.iter().sum::<f64>() / number("/cpus/0/cycles");
    assert!((0.99..=1.0).contains(&share), "{report:#}");
}
