//! What the YM2151 and the YM2203 share, and the little that the YM3812 shares with both.

#[cfg(test)]
pub mod composer;
pub mod csm;
pub mod fm;
pub mod status;

use flyback_core::time::{Clock, Time};

use crate::rack::sample_rate;

/// A chip's clock, and the rate of its samples.
#[derive(Clone, Copy)]
pub struct Clocks {
    pub input: Clock,
    pub samples: Clock,
    pub rate: u32,
}

impl Clocks {
    /// The sample rate is rounded down to whole hertz, as in MAME. The timers keep to the clock itself.
    pub fn new(input: Clock, cycles_per_sample: u64) -> Self {
        let rate = sample_rate(input, cycles_per_sample);
        Self { input, samples: Clock::new(rate.into()), rate }
    }

    /// A span of so many cycles, rounded down so that it is over at the start of the cycle after it.
    pub fn span(&self, cycles: u64) -> Time {
        self.input.time_of(cycles) - Time::from_picos(1)
    }
}

/// What is left of a level after the YM3012 or YM3014 converter, which takes ten bits and an exponent.
#[inline]
pub fn converted(level: i32) -> i16 {
    let clipped = level.clamp(i16::MIN.into(), i16::MAX.into()) as i16;
    let mut lost = (clipped ^ clipped >> 15) >> 9;
    for bits in [1, 2, 4] {
        lost |= lost >> bits;
    }
    // As in MAME, a level that clips keeps all its bits.
    if i32::from(clipped) == level { clipped & !lost } else { clipped }
}
