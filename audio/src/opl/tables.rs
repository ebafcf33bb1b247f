//! The chip multiplies by adding logarithms. These are its two ROMs, worked out from their formulas.
//!
//! No entry lies near a tie in rounding, so every host's `sin`, `log2` and `exp2` give the same tables.

use std::array::from_fn;
use std::f64::consts::PI;
use std::sync::LazyLock;

/// The steps in one cycle of a waveform.
const CYCLE: usize = 1024;
const HALF: usize = CYCLE / 2;
const QUARTER: usize = CYCLE / 4;
/// The steps of a logarithm in which a level halves.
const OCTAVE: usize = 256;
const NEGATIVE: u16 = 1 << 15;

pub static TABLES: LazyLock<Tables> = LazyLock::new(|| Tables {
    waveforms: from_fn(|waveform| from_fn(|phase| waveform_entry(waveform, phase))),
    powers: from_fn(|fraction| (power(fraction).round() as u16) << 2),
});

pub struct Tables {
    /// Attenuations, with the sign in the top bit.
    waveforms: [[u16; CYCLE]; 8],
    powers: [u16; OCTAVE],
}

impl Tables {
    /// The 13-bit gain for an attenuation in the envelope's steps, of which 64 halve it.
    #[inline]
    pub fn gain(&self, attenuation: u32) -> i32 {
        self.linear(attenuation << 2)
    }

    /// A waveform's signed 14-bit level.
    #[inline]
    pub fn level(&self, waveform: u8, phase: u32, attenuation: u32) -> i32 {
        let entry = self.waveforms[usize::from(waveform & 7)][phase as usize % CYCLE];
        let level = self.linear(u32::from(entry & !NEGATIVE) + (attenuation << 2));
        if entry & NEGATIVE == 0 { level } else { -level }
    }

    #[inline]
    fn linear(&self, logarithm: u32) -> i32 {
        i32::from(self.powers[logarithm as usize % OCTAVE]) >> (logarithm as usize / OCTAVE)
    }
}

fn power(fraction: usize) -> f64 {
    1024.0 * ((OCTAVE - 1 - fraction) as f64 / OCTAVE as f64).exp2()
}

fn log_sine(phase: usize) -> f64 {
    -(PI * (phase as f64 + 0.5) / HALF as f64).sin().abs().log2() * OCTAVE as f64
}

fn waveform_entry(waveform: usize, phase: usize) -> u16 {
    let size = |phase| log_sine(phase).round() as u16;
    let sign = |phase| if phase % CYCLE < HALF { 0 } else { NEGATIVE };
    // As in MAME, a gap holds the sine's first step, which is not quite silence.
    let gap = size(0);
    match waveform {
        0 => size(phase) | sign(phase),
        1 | 4 | 5 if phase >= HALF => gap,
        3 if phase % HALF >= QUARTER => gap,
        1..=3 => size(phase),
        4 => size(2 * phase) | sign(2 * phase),
        5 => size(2 * phase),
        6 => sign(phase),
        _ => (8 * phase.min(CYCLE - 1 - phase)) as u16 | sign(phase),
    }
}

#[test]
fn no_entry_depends_on_how_the_host_rounds() {
    let mut exact = (0..CYCLE).map(log_sine).chain((0..OCTAVE).map(power));
    assert!(exact.all(|value| (value.fract() - 0.5).abs() > 1e-6));
}
