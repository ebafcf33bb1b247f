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
#[inline]
fn speaker(sum: f32) -> i16 {
    (f64::from(sum.clamp(-FULL_SCALE, FULL_SCALE)) * (32_767.0 / 32_768.0)) as i16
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
        self.each_side(output, first..first + levels.len(), |sums, gain| {
            for (sum, &level) in sums.iter_mut().zip(levels) {
                *sum += level.into() as f32 * gain;
            }
        });
    }

    #[inline]
    fn each_side(&mut self, output: usize, samples: Range<usize>, add: impl Fn(&mut [f32], f32)) {
        for (sums, gain) in self.sums.iter_mut().zip(self.routes[output].0) {
            if gain != 0.0 {
                if sums.len() < self.samples.end {
                    sums.resize(self.samples.end, 0.0);
                }
                add(&mut sums[self.samples.clone()][samples.clone()], gain);
            }
        }
    }
}
