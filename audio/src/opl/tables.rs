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
/// A waveform's logarithm and an attenuation add up to fewer than these.
const LOGARITHMS: usize = 32 * OCTAVE;
const NEGATIVE: u16 = 1;

pub static TABLES: LazyLock<Tables> = LazyLock::new(|| Tables {
    waveforms: from_fn(|waveform| from_fn(|phase| waveform_entry(waveform, phase))),
    levels: from_fn(|entry| {
        let size = ((power(entry / 2 % OCTAVE).round() as i32) << 2 >> (entry / 2 / OCTAVE)) as i16;
        if entry as u16 & NEGATIVE == 0 { size } else { -size }
    }),
});

pub struct Tables {
    /// Twice a logarithm, plus 1 if the level is negative.
    waveforms: [[u16; CYCLE]; 8],
    /// For each such number.
    levels: [i16; 2 * LOGARITHMS],
}

impl Tables {
    /// The 13-bit gain for an attenuation in the envelope's steps, of which 64 halve it.
    #[inline]
    pub fn gain(&self, attenuation: u32) -> i32 {
        self.attenuated(0, attenuation)
    }

    /// A waveform's signed 14-bit level.
    #[inline]
    pub fn level(&self, waveform: u8, phase: u32, attenuation: u32) -> i32 {
        self.attenuated(self.waveforms[usize::from(waveform & 7)][phase as usize % CYCLE], attenuation)
    }

    #[inline]
    fn attenuated(&self, entry: u16, attenuation: u32) -> i32 {
        self.levels[(usize::from(entry) + 8 * attenuation as usize) % self.levels.len()].into()
    }
}

fn power(fraction: usize) -> f64 {
    1024.0 * ((OCTAVE - 1 - fraction) as f64 / OCTAVE as f64).exp2()
}

fn log_sine(phase: usize) -> f64 {
    -(PI * (phase as f64 + 0.5) / HALF as f64).sin().abs().log2() * OCTAVE as f64
}

fn waveform_entry(waveform: usize, phase: usize) -> u16 {
    let size = |phase| 2 * log_sine(phase).round() as u16;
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
        _ => (16 * phase.min(CYCLE - 1 - phase)) as u16 | sign(phase),
    }
}

#[test]
fn no_entry_depends_on_how_the_host_rounds() {
    let mut exact = (0..CYCLE).map(log_sine).chain((0..OCTAVE).map(power));
    assert!(exact.all(|value| (value.fract() - 0.5).abs() > 1e-6));
}
