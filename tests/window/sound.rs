//! Sound through the real ALSA library, into a device that is a file.

use std::f64::consts::TAU;
use std::fs;

use flyback_tools::sh_cc::Program;

use crate::sandbox::{Running, Sandbox};

/// The null device takes samples as fast as they come, so a slow reader stands in for a clock.
const ALSA_CONFIG: &str = r#"pcm.!default {
    type file
    slave.pcm { type null }
    format raw
    file "|while [ $(head -c 8192 | tee -a device.raw | wc -c) != 0 ]; do sleep 0.02; done"
}"#;

/// The bytes in one period of the tone.
const PERIOD: usize = 128;

/// The highest sample on the left and on the right.
fn peaks(samples: impl Iterator<Item = f32>) -> [f32; 2] {
    let mut peaks = [0_f32; 2];
    samples.enumerate().for_each(|(index, sample)| peaks[index % 2] = peaks[index % 2].max(sample));
    peaks
}

#[test]
fn the_device_gets_the_mix_at_its_level_and_on_its_side() {
    let sandbox = Sandbox::new();
    let program = Program::new().text("tone.c", include_str!("tone.c")).flag(format!("-DLENGTH={PERIOD}"));
    let mut images = program.build().unwrap();
    let sine = |index: usize| (100.0 * (TAU * index as f64 / PERIOD as f64).sin()) as i8 as u8;
    images.graphics = (0..PERIOD).map(|index| sine(index ^ 1)).collect();
    images.write_folder(&sandbox.path("roms")).unwrap();
    sandbox.put("alsa.conf", ALSA_CONFIG);

    let mut command = sandbox.command("sfiii3n -video none -wavwrite mix.wav");
    let mut flyback = Running::start(command.env("ALSA_CONFIG_PATH", sandbox.path("alsa.conf")));
    let played = flyback.until("the tone", |_| {
        let bytes = fs::read(sandbox.path("device.raw")).ok()?;
        let samples = bytes.as_chunks().0.iter().map(|&sample| f32::from_ne_bytes(sample));
        (samples.clone().filter(|&sample| sample < -0.01).count() > 10 * PERIOD).then(|| peaks(samples))
    });
    flyback.signal("INT");
    flyback.wait().exits(0);

    let wav = hound::WavReader::open(sandbox.path("mix.wav")).unwrap();
    let mixed = peaks(wav.into_samples::<i16>().map(|sample| f32::from(sample.unwrap()) / 32_768.0));
    assert!(mixed[0] > 0.1 && mixed[1] == 0.0, "{mixed:?}");
    assert!((played[0] / mixed[0] - 1.0).abs() < 0.05 && played[1] == 0.0, "{played:?} for {mixed:?}");
}
