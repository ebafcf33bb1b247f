//! Sound effects.

use super::Sample;
use super::synth::{Synth, drive, once};
use crate::retrace::math::{decay, ease, sin};

const RATE: u32 = 18_000;

pub fn samples() -> Vec<Sample> {
    vec![
        once("SHOT", RATE, 0.07, |s| {
            (drive(3.0 * sin(s.sweep(350.0 + 1700.0 * decay(s.time * 45.0)))) + 0.3 * s.noise()) * decay(s.time * 35.0)
        }),
        once("VOLLEY", RATE, 0.12, |s| sin(s.sweep(200.0 + 600.0 * decay(s.time * 25.0))) * decay(s.time * 22.0)),
        once("TICK", RATE, 0.04, |s| (sin(s.time * 2900.0) + s.noise()) * decay(s.time * 90.0)),
        once("CHIME", RATE, 0.14, |s| (sin(s.time * 1760.0) + 0.4 * sin(s.time * 2640.0)) * decay(s.time * 26.0)),
        once("BLAST", RATE, 0.45, |s| blast(s, 8.0)),
        once("BIG_BLAST", RATE / 2, 1.4, |s| blast(s, 2.6)),
        once("POWER_UP", RATE, 0.42, |s| arpeggio(s, &[440.0, 554.4, 659.3, 880.0, 1108.7, 1318.5, 1760.0], 0.05)),
        once("COIN", RATE, 0.36, |s| arpeggio(s, &[659.3, 880.0, 1318.5], 0.06)),
        // The thump and mains hum of a degaussing coil.
        once("DEGAUSS", RATE / 2, 1.3, |s| {
            let hum = s.saw(60.0, 24) * (1.0 + 0.6 * sin(s.time * 11.0));
            let rush = s.low_pass(s.noise(), 200.0 + 1300.0 * ease(0.0, 0.5, s.time));
            let dive = sin(s.sweep(40.0 + 900.0 * decay(s.time * 7.0)));
            drive((1.5 * hum + 2.0 * rush + dive) * decay(s.time * 2.2))
        }),
        once("SIREN", RATE / 2, 0.75, |s| {
            let phase = s.sweep(330.0 + 330.0 * ease(0.0, 0.45, s.time));
            drive(2.0 * sin(phase) + sin(2.0 * phase)) * ease(0.0, 0.04, s.time)
        }),
    ]
}

/// Noise that darkens as it dies, over a falling thud.
fn blast(s: &mut Synth, speed: f32) -> f32 {
    let left = decay(s.time * speed);
    let roar = s.low_pass(s.noise(), 160.0 + 2800.0 * left * left);
    drive((4.0 * roar + 1.2 * sin(s.sweep(35.0 + 90.0 * left))) * left)
}

/// Runs up the notes and lets the last one ring.
fn arpeggio(s: &mut Synth, notes: &[f32], seconds_each: f32) -> f32 {
    let note = ((s.time / seconds_each) as usize).min(notes.len() - 1);
    drive(2.5 * sin(s.sweep(notes[note]))) * decay((s.time - note as f32 * seconds_each) * 12.0)
}
