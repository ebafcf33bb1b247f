//! The 14-bit timer. It is not ticked, but worked out when something depends on it.

use serde::{Deserialize, Serialize};

/// The divider runs from power-on, and nothing restarts it.
const CYCLES_PER_STEP: u64 = 64;
const COUNTS: u64 = 1 << 14;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Timer {
    /// The data sheet's clock register. At 0 the count still runs, through all its values, but never expires.
    period: u16,
    count: u16,
    read_register: u16,
    expired: bool,
    /// The steps since power-on that the fields above allow for.
    steps: u64,
}

/// The steps that take a count to 0.
fn steps_from(count: u16) -> u64 {
    (u64::from(count) + COUNTS - 1) % COUNTS + 1
}

impl Timer {
    /// Says whether the count took a step.
    pub fn run_to(&mut self, cycle: u64) -> bool {
        let steps = (cycle / CYCLES_PER_STEP).saturating_sub(self.steps);
        let left = match steps.checked_sub(steps_from(self.count)) {
            None => steps_from(self.count) - steps,
            Some(since_zero) => {
                self.expired |= self.period != 0;
                steps_from(self.period) - since_zero % steps_from(self.period)
            }
        };
        self.count = (left % COUNTS) as u16;
        self.steps += steps;
        steps > 0
    }

    /// The cycle from which the timer asks for an interrupt, if it has a period.
    #[inline]
    pub fn due(&self) -> Option<u64> {
        let step = if self.expired { 0 } else { self.steps.saturating_add(steps_from(self.count)) };
        (self.period != 0).then_some(step.saturating_mul(CYCLES_PER_STEP))
    }

    pub fn period(&self) -> u16 {
        self.period
    }

    pub fn set_period(&mut self, period: u16) {
        (self.period, self.count) = (period, period);
    }

    pub fn read_register(&self) -> u16 {
        self.read_register
    }

    pub fn copy_count(&mut self) {
        self.read_register = self.count;
    }

    pub fn acknowledge(&mut self) {
        self.expired = false;
    }

    pub fn reset(&mut self) {
        self.set_period(0);
        self.acknowledge();
    }
}
