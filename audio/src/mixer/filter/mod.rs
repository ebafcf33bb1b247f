//! The resampler's low-pass filter: a Kaiser-windowed sinc, tabulated in integers at many phases.
//!
//! Integer sums are the same in any order, so the compiler may vectorise them as it likes on any host.
//!
//! | Frequency, as a share of the lower rate | Gain |
//! | --- | --- |
//! | Up to 0.36 | Within 0.1 dB of 1 |
//! | 0.5 | -6 dB |
//! | From 0.64 | Below -60 dB |

#[cfg(target_arch = "x86_64")]
mod avx2;

use std::f64::consts::PI;

/// The taps at one phase when the rate goes up. Going down takes a multiple of this.
const BLOCK: usize = 16;
/// The longest filter. A chip more than 16 times as fast as the output aliases.
pub const MAX_TAPS: usize = 16 * BLOCK;
/// Instants between two samples are rounded to one of 1,024 phases. The error stays 60 dB below the signal.
const PHASE_BITS: u32 = 10;
/// Taps have this many fraction bits, which leaves a 32-bit sum room for a full-scale signal's overshoot.
const TAP_BITS: u32 = 14;
const HALF: i32 = 1 << (TAP_BITS - 1);
/// Trades the width of the transition band for the depth of the stop band.
const KAISER_BETA: f64 = 6.2;
/// Enough terms for both power series to converge to the precision of an `f64`.
const SERIES_TERMS: u32 = 20;

type Block = [i16; BLOCK];

/// Walks through the instants of the output's samples. Each is `end + remainder / output_rate` samples into the input.
#[derive(Clone, Copy)]
pub struct Cursor {
    end: usize,
    remainder: u64,
    output_rate: u64,
    whole_step: usize,
    remainder_step: u64,
    remainder_to_fraction: u64,
}

impl Cursor {
    pub fn new(end: usize, remainder: u64, input_rate: u64, output_rate: u64) -> Self {
        let (whole_step, remainder_step) = ((input_rate / output_rate) as usize, input_rate % output_rate);
        Self { end, remainder, output_rate, whole_step, remainder_step, remainder_to_fraction: u64::MAX / output_rate }
    }

    /// The taps for this instant and the samples that they weigh, in `blocks` blocks each. Moves to the next instant.
    #[inline(always)]
    fn take<'a>(&mut self, taps: &'a [Block], samples: &'a [i16], blocks: usize) -> (&'a [Block], &'a [Block]) {
        let phase = ((self.remainder * self.remainder_to_fraction) >> (u64::BITS - PHASE_BITS)) as usize;
        let window = samples[self.end - blocks * BLOCK..][..blocks * BLOCK].as_chunks().0;
        self.remainder += self.remainder_step;
        let carry = self.remainder >= self.output_rate;
        self.remainder -= if carry { self.output_rate } else { 0 };
        self.end += self.whole_step + usize::from(carry);
        (&taps[..blocks << PHASE_BITS][phase * blocks..][..blocks], window)
    }
}

/// The taps for one pair of rates.
pub struct Filter {
    /// Phase by phase, and in each the oldest sample's tap first.
    blocks: Vec<Block>,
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

    /// Fills `levels` with those of `samples` from the cursor's instant on, delayed by half the filter's length.
    pub fn apply(&self, samples: &[i16], mut cursor: Cursor, levels: &mut [i32]) {
        #[cfg(target_arch = "x86_64")]
        let levels = avx2::apply_to_most(self, samples, &mut cursor, levels);
        self.apply_plainly(samples, &mut cursor, levels);
    }

    fn apply_plainly(&self, samples: &[i16], cursor: &mut Cursor, levels: &mut [i32]) {
        for level in levels {
            let sum = match cursor.take(&self.blocks, samples, self.blocks_per_phase) {
                // The usual case, which is much faster without a loop around it.
                ([taps], [window]) => dot(taps, window),
                (taps, window) => taps.iter().zip(window).map(|(taps, samples)| dot(taps, samples)).sum(),
            };
            *level = (sum + HALF) >> TAP_BITS;
        }
    }
}

#[inline]
fn dot(taps: &Block, samples: &Block) -> i32 {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hosts_vectors_give_what_the_plain_loop_gives() {
        let mut random = fastrand::Rng::with_seed(1);
        let samples = Vec::from_iter((0..4000).map(|_| random.i16(..)));
        for rate in [7_575, 55_930, 125_000, 160_000, 250_000, 1_000_000] {
            let (filter, mut cursor) = (Filter::new(rate, 48_000), Cursor::new(MAX_TAPS, 77, rate.into(), 48_000));
            let [mut fast, mut plain] = [[0; 101]; 2];
            filter.apply(&samples, cursor, &mut fast);
            filter.apply_plainly(&samples, &mut cursor, &mut plain);
            assert_eq!(fast, plain, "from {rate} Hz");
        }
    }
}
