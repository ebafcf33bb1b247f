//! The resampler's low-pass filter: a Kaiser-windowed sinc, tabulated in integers at many phases.
//!
//! Integer sums are the same in any order, so the compiler may vectorise them as it likes on any host.
//!
//! | Frequency, as a share of the lower rate | Gain |
//! | --- | --- |
//! | Up to 0.36 | Within 0.1 dB of 1 |
//! | 0.5 | -6 dB |
//! | From 0.64 | Below -60 dB |

use std::f64::consts::PI;

/// The taps at one phase when the rate goes up. Going down takes a multiple of this.
const BLOCK: usize = 16;
/// The longest filter. A chip more than 16 times as fast as the output aliases.
pub const MAX_TAPS: usize = 16 * BLOCK;
/// Instants between two samples are rounded to one of 1,024 phases. The error stays 60 dB below the signal.
const PHASE_BITS: u32 = 10;
/// Taps have this many fraction bits, which leaves a 32-bit sum room for a full-scale signal's overshoot.
const TAP_BITS: u32 = 14;
/// Trades the width of the transition band for the depth of the stop band.
const KAISER_BETA: f64 = 6.2;
/// Enough terms for both power series to converge to the precision of an `f64`.
const SERIES_TERMS: u32 = 20;

/// The taps for one pair of rates.
pub struct Filter {
    /// Phase by phase, and in each the oldest sample's tap first.
    blocks: Vec<[i16; BLOCK]>,
    blocks_per_phase: usize,
}

impl Filter {
    pub fn new(input_rate: u32, output_rate: u32) -> Self {
        let blocks_per_phase = (input_rate.div_ceil(output_rate) as usize).min(MAX_TAPS / BLOCK);
        let bandwidth = (f64::from(output_rate) / f64::from(input_rate)).clamp(1.0 / blocks_per_phase as f64, 1.0);
        let phases = 1 << PHASE_BITS;
        let taps: Vec<i16> = (0..phases)
            .flat_map(|phase| taps(blocks_per_phase * BLOCK, bandwidth, (f64::from(phase) + 0.5) / f64::from(phases)))
            .collect();
        Self { blocks: taps.as_chunks().0.to_vec(), blocks_per_phase }
    }

    /// The level of each side `fraction / 2^64` of a sample after its last, delayed by half the filter's length.
    #[inline]
    pub fn apply(&self, left: &[i16], right: &[i16], fraction: u64) -> [i32; 2] {
        let phase = (fraction >> (u64::BITS - PHASE_BITS)) as usize;
        let blocks = &self.blocks[phase * self.blocks_per_phase..][..self.blocks_per_phase];
        [convolve(blocks, left), convolve(blocks, right)]
    }
}

#[inline]
fn convolve(blocks: &[[i16; BLOCK]], samples: &[i16]) -> i32 {
    let window = samples[samples.len() - blocks.len() * BLOCK..].as_chunks().0;
    let sum = match blocks {
        // The usual case, which is much faster without a loop around it.
        [taps] => dot(taps, &window[0]),
        _ => blocks.iter().zip(window).map(|(taps, samples)| dot(taps, samples)).sum(),
    };
    (sum + (1 << (TAP_BITS - 1))) >> TAP_BITS
}

#[inline]
fn dot(taps: &[i16; BLOCK], samples: &[i16; BLOCK]) -> i32 {
    taps.iter().zip(samples).map(|(&tap, &sample)| i32::from(tap) * i32::from(sample)).sum()
}

/// The taps of one phase. `bandwidth` is the share of the input's band to keep.
///
/// This uses only the operations that IEEE 754 defines to the last bit. The host's `sin` is not one of them.
fn taps(count: usize, bandwidth: f64, fraction: f64) -> Vec<i16> {
    let half = (count / 2) as f64;
    let weights: Vec<f64> = (0..count)
        .map(|tap| {
            let distance = tap as f64 + 1.0 - half - fraction;
            let edge = distance / half;
            sinc(distance * bandwidth) * bessel_i0(KAISER_BETA * (1.0 - edge * edge).sqrt())
        })
        .collect();
    let scale = f64::from(1 << TAP_BITS) / weights.iter().sum::<f64>();

    // Rounding the running total, not each tap, makes every phase add up to exactly 1: a steady level stays steady.
    let (mut total, mut rounded) = (0.0, 0);
    let round = |weight: &f64| {
        total += weight * scale;
        let before = std::mem::replace(&mut rounded, total.round() as i32);
        (rounded - before) as i16
    };
    weights.iter().map(round).collect()
}

/// sin(πx) / πx, for any `x` but 0.
fn sinc(x: f64) -> f64 {
    let angle = PI * (x - 2.0 * (x / 2.0).round());
    let sine = angle * series(|k| -angle * angle / (2.0 * k * (2.0 * k + 1.0)));
    sine / (PI * x)
}

/// The modified Bessel function of the first kind and order 0.
fn bessel_i0(x: f64) -> f64 {
    series(|k| x * x / (4.0 * k * k))
}

/// The sum of the series that starts at 1, and whose term `k` is `ratio(k)` times the one before.
fn series(ratio: impl Fn(f64) -> f64) -> f64 {
    (1..=SERIES_TERMS).rev().fold(1.0, |tail, k| 1.0 + ratio(f64::from(k)) * tail)
}
