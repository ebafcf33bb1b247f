//! Emulated time, and the clocks that divide it into cycles.

use std::ops::{Add, Sub};

use serde::{Deserialize, Serialize};

const PICOS_PER_SECOND: u64 = 1_000_000_000_000;

/// An instant or a span of emulated time, in whole picoseconds. Arithmetic saturates, at 213 days.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Time(u64);

impl Time {
    /// The instant of power-on.
    pub const ZERO: Self = Self(0);
    /// Later than every event.
    pub const NEVER: Self = Self(u64::MAX);

    /// A span in picoseconds.
    pub const fn from_picos(picos: u64) -> Self {
        Self(picos)
    }

    /// A span in microseconds.
    pub const fn from_micros(micros: u64) -> Self {
        Self(micros.saturating_mul(1_000_000))
    }

    /// A span in seconds.
    pub const fn from_seconds(seconds: u64) -> Self {
        Self(seconds.saturating_mul(PICOS_PER_SECOND))
    }

    /// The exact value.
    pub const fn picos(self) -> u64 {
        self.0
    }

    /// The rounded value, for reports and pacing. Emulation never uses it.
    pub fn seconds(self) -> f64 {
        self.0 as f64 / PICOS_PER_SECOND as f64
    }
}

impl Add for Time {
    type Output = Self;

    fn add(self, span: Self) -> Self {
        Self(self.0.saturating_add(span.0))
    }
}

impl Sub for Time {
    type Output = Self;

    fn sub(self, span: Self) -> Self {
        Self(self.0.saturating_sub(span.0))
    }
}

/// A crystal and its divider. Conversions start from zero each time, so rounding never accumulates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clock {
    crystal: u64,
    divider: u64,
    /// The period in picoseconds if that is a whole number, which spares a 128-bit division. Otherwise 0.
    whole_period: u64,
}

impl Clock {
    /// An undivided crystal. `hz` must not be 0.
    pub const fn new(hz: u64) -> Self {
        Self { crystal: hz, divider: 1, whole_period: 0 }.divided_by(1)
    }

    /// This clock behind a further divider, which must not be 0.
    pub const fn divided_by(self, divider: u64) -> Self {
        let divider = self.divider * divider;
        let picos = PICOS_PER_SECOND * divider;
        let whole_period = if picos.is_multiple_of(self.crystal) { picos / self.crystal } else { 0 };
        Self { crystal: self.crystal, divider, whole_period }
    }

    /// The frequency, for reports and resampling.
    pub fn hz(self) -> f64 {
        self.crystal as f64 / self.divider as f64
    }

    /// The instant at which `cycles` cycles have passed, rounded up.
    #[inline]
    pub fn time_of(self, cycles: u64) -> Time {
        if self.whole_period != 0 {
            return Time(cycles.saturating_mul(self.whole_period));
        }
        let picos = (u128::from(cycles) * self.scaled_period()).div_ceil(u128::from(self.crystal));
        Time(u64::try_from(picos).unwrap_or(u64::MAX))
    }

    /// The whole cycles that have passed at `time`.
    #[inline]
    pub fn cycles_at(self, time: Time) -> u64 {
        match time.0.checked_div(self.whole_period) {
            Some(cycles) => cycles,
            None => (u128::from(time.0) * u128::from(self.crystal) / self.scaled_period()) as u64,
        }
    }

    /// The fewest cycles that reach `time`.
    #[inline]
    pub fn cycles_to_reach(self, time: Time) -> u64 {
        time.0.checked_sub(1).map_or(0, |just_before| self.cycles_at(Time(just_before)) + 1)
    }

    /// The period in picoseconds, times the crystal's frequency.
    fn scaled_period(self) -> u128 {
        u128::from(PICOS_PER_SECOND * self.divider)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cycles_survive_the_round_trip_through_time() {
        for clock in [Clock::new(25_000_000), Clock::new(42_954_545).divided_by(5), Clock::new(3)] {
            for cycles in [0, 1, 2, 1000, 7_654_321] {
                let time = clock.time_of(cycles);
                assert_eq!(clock.cycles_at(time), cycles);
                assert_eq!(clock.cycles_to_reach(time), cycles);
                assert_eq!(clock.cycles_to_reach(time + Time::from_picos(1)), cycles + 1);
            }
        }
    }

    #[test]
    fn an_odd_period_does_not_drift() {
        assert_eq!(Clock::new(3_579_545).time_of(3_579_545 * 86_400), Time::from_seconds(86_400));
    }
}
