//! The sum of a rack's outputs at one rate.
//!
//! Gains are applied and summed in single precision and then rounded as MAME's speakers do it, so a chip that is
//! heard alone at its own rate gives MAME's very samples. IEEE 754 defines each of these operations to the last bit.

use std::ops::Range;

use super::Route;

/// The size of the level that fills a speaker's range at a gain of 1.
const FULL_SCALE: f32 = 32_768.0;

pub struct Lane {
    rate: u32,
    /// Every route has the same gain to both sides, so only the left is worked out.
    mono: bool,
    /// Of this job. They stay empty while all is silent, and may end early.
    sums: [Vec<f32>; 2],
}

impl Lane {
    pub fn new(rate: u32) -> Self {
        Self { rate, mono: true, sums: Default::default() }
    }

    pub fn rate(&self) -> u32 {
        self.rate
    }

    /// Prepares for outputs with these routes.
    pub fn admit(&mut self, routes: &[Route]) {
        self.mono &= routes.iter().all(|Route([left, right])| left == right);
    }

    pub fn run<'a>(&'a mut self, samples: Range<usize>, routes: &'a [Route]) -> Run<'a> {
        Run { sums: &mut self.sums[..if self.mono { 1 } else { 2 }], samples, routes }
    }

    /// Ends a job. `left` and `right` must hold silence.
    pub fn drain_into(&mut self, [left, right]: [&mut [i16]; 2]) {
        let heard = self.sums[0].len();
        for (side, sums) in [&mut *left, &mut *right].into_iter().zip(&mut self.sums) {
            for (level, &sum) in side.iter_mut().zip(&*sums) {
                *level = speaker(sum);
            }
            sums.clear();
        }
        if self.mono {
            right[..heard].copy_from_slice(&left[..heard]);
        }
    }
}

/// Clips, makes full scale 32,767 either way, and rounds towards zero.
///
/// Casts saturate, which keeps them from being vectorised. Adding 2^23 also leaves a number's nearest integer in its
/// low bits. The true result is that or one less, and every operation that decides which is exact.
#[inline]
fn speaker(sum: f32) -> i16 {
    const INTEGERS: f32 = (1 << 23) as f32;
    let size = if sum.abs() < FULL_SCALE { sum.abs() } else { FULL_SCALE };
    let loss = size / FULL_SCALE;
    let nearest = size - loss + INTEGERS;
    let falls_short = size - (nearest - INTEGERS) < loss;
    let level = (nearest.to_bits() - INTEGERS.to_bits()) as i32 - i32::from(falls_short);
    (if sum < 0.0 { -level } else { level }) as i16
}

/// Consecutive samples that a unit is asked for. They are silent until it adds to them.
pub struct Run<'a> {
    sums: &'a mut [Vec<f32>],
    samples: Range<usize>,
    routes: &'a [Route],
}

impl Run<'_> {
    /// How many samples there are. It is never 0.
    pub fn len(&self) -> usize {
        self.samples.len()
    }

    /// Adds the `levels` of one output, from the run's sample `first` on. Full scale is 32,768.
    #[inline]
    pub fn add<L: Copy + Into<i32>>(&mut self, output: usize, first: usize, levels: &[L]) {
        for (sums, gain) in self.sums.iter_mut().zip(self.routes[output].0) {
            if gain != 0.0 {
                if sums.len() < self.samples.end {
                    sums.resize(self.samples.end, 0.0);
                }
                for (sum, &level) in sums[self.samples.clone()][first..].iter_mut().zip(levels) {
                    *sum += level.into() as f32 * gain;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_speaker_rounds_as_double_precision_does() {
        let mut random = fastrand::Rng::with_seed(1);
        let edges = (0..33_000).flat_map(|level| [level as f32, level as f32 * (32_768.0 / 32_767.0)]);
        let near_edges = edges.flat_map(|edge| [edge.next_down(), edge, edge.next_up()]);
        for sum in near_edges.chain((0..100_000).map(|_| 40_000.0 * random.f32())).flat_map(|sum| [sum, -sum]) {
            let exact = f64::from(sum.clamp(-FULL_SCALE, FULL_SCALE)) * 32_767.0 / 32_768.0;
            assert_eq!(speaker(sum), exact as i16, "{sum}");
        }
    }
}
