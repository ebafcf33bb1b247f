//! The recompiler's options, on the built-in game.

use std::fs;

use crate::sandbox::Sandbox;

#[test]
fn retrace_gives_the_same_hashes_on_every_engine_and_thread_count() {
    let sandbox = Sandbox::new();
    let mut expected = None;
    for (options, engine) in [("-nodrc", "interpreter"), ("", "cranelift"), ("-drc_use_c", "portable")] {
        for processors in [1, 2, 5] {
            let report = sandbox.report(&format!("retrace -bench 6 -numprocessors {processors} {options}"));
            assert!(report["engine"] == engine && report["numprocessors"] == processors, "{report:#}");
            let cpu = &report["cpus"][0];
            if processors == 1 {
                // With a compile thread, a busy host may deliver no code in time.
                assert_eq!(cpu["compiled_cycles"] == 0, engine == "interpreter", "{report:#}");
            }
            let result = [&report["hashes"], &report["frames"], &cpu["cycles"]].map(Clone::clone);
            assert_eq!(expected.get_or_insert(result.clone()), &result, "{engine} on {processors} processors");
        }
    }
    // Hashes that never changed would be equal too.
    let ([longer, ..], shorter) = (expected.unwrap(), sandbox.report("retrace -bench 1"));
    for hash in ["state", "picture", "sound"] {
        assert_ne!(longer[hash], shorter["hashes"][hash]);
    }
}

#[test]
fn retrace_for_the_cv1000_gives_the_same_hashes_on_every_engine_and_thread_count() {
    let sandbox = Sandbox::new();
    let hashes = |options: &str| sandbox.report(&format!("retracecv {options}"))["hashes"].clone();
    let (expected, shorter) = (hashes("-bench 6 -nodrc -np 1"), hashes("-bench 1"));
    for options in ["-np 1", "-np 5", "-drc_use_c -np 2"] {
        assert_eq!(hashes(&format!("-bench 6 {options}")), expected, "{options}");
    }
    assert!(["state", "picture", "sound"].iter().all(|hash| expected[hash] != shorter[hash]));
}

#[test]
fn the_comparison_finds_no_difference_and_changes_no_result() {
    let sandbox = Sandbox::new();
    let plain = sandbox.report("retrace -bench 1");
    for options in ["-np 1", "-np 1 -drc_use_c", "-np 2"] {
        let ended = sandbox.run(&format!("retrace -bench 1 -drc_compare -report compared.json {options}"));
        let lines: Vec<_> = ended.exits(0).stdout.lines().collect();
        let [total, cpu, speed] = lines[..] else { panic!("{ended:#?}") };
        assert!(total.starts_with("No difference in 60 frames: "), "{total}");
        assert!(speed.starts_with("Average speed: "), "{speed}");
        let (_, shares) = cpu.strip_prefix("maincpu: ").unwrap().split_once(" cycles, ").unwrap();
        let compiled: f64 = shares.split_once("% compiled").unwrap().0.parse().unwrap();
        assert!(compiled > 0.0 || options == "-np 2", "{cpu}");
        assert_eq!(sandbox.json("compared.json")["hashes"], plain["hashes"], "{options}");
    }
}

#[test]
fn the_comparison_finds_no_difference_on_any_board() {
    let sandbox = Sandbox::new();
    for system in flyback_machines::systems().filter(|system| system.built_in.is_some()) {
        let ended = sandbox.run(&format!("{} -bench 1 -np 1 -drc_compare", system.name));
        let stdout = &ended.exits(0).stdout;
        assert!(stdout.starts_with("No difference in ") && !stdout.contains(" 0.0% compiled"), "{ended:#?}");
    }
}

#[test]
#[cfg(target_arch = "x86_64")]
fn the_logs_have_every_region_under_mames_names() {
    let sandbox = Sandbox::new();
    let report = sandbox.report("retrace -bench 1 -np 1 -drc_log_uml -drc_log_native");
    assert_eq!(sandbox.names("."), ["drcbex64_sh2.asm", "drcuml_sh2.asm", "nvram", "report.json", "snap"]);
    let regions = report["cpus"][0]["regions"].as_u64().unwrap() as usize;
    assert_ne!(regions, 0);
    for (name, instruction) in [("drcuml_sh2.asm", "mov.l"), ("drcbex64_sh2.asm", "jmp")] {
        let log = fs::read_to_string(sandbox.path(name)).unwrap();
        // The last region may have been logged and not yet put to use.
        let logged = log.lines().filter(|line| line.starts_with("region ")).count();
        assert!((regions..=regions + 1).contains(&logged), "{name} has {logged} of {regions} regions");
        assert!(log.to_lowercase().contains(instruction), "{name}");
    }
}

#[test]
fn a_log_that_would_be_empty_is_a_warning_and_keeps_the_old_one() {
    let sandbox = Sandbox::new();
    sandbox.put("drcuml_sh2.asm", "old");
    sandbox.run("retrace -bench 1 -nodrc -drc_log_uml").exits(0).says("-drc_log_uml has nothing to log");
    sandbox.run("retrace -bench 1 -drc_use_c -drc_log_native").exits(0).says("-drc_log_native has nothing to log");
    assert_eq!(sandbox.names("."), ["drcuml_sh2.asm", "nvram", "snap"]);
    assert_eq!(sandbox.read("drcuml_sh2.asm"), b"old");
}
