//! Composite sine mode, in which each overflow of the first timer presses keys for one sample.
//!
//! The emulation thread does not stop for overflows. It tells the worker when they will be.

use std::mem::take;

use serde::{Deserialize, Serialize};

use super::Clocks;

/// A timer's coming overflows, in cycles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Overflows {
    pub next: u64,
    pub period: u64,
}

impl Overflows {
    /// Those that are left after `cycle`.
    pub fn after(self, cycle: u64) -> Self {
        let period = self.period.max(1);
        let next = cycle.checked_sub(self.next).map(|since| cycle.saturating_add(period - since % period));
        Self { next: next.unwrap_or(self.next), period }
    }
}

/// The overflows that press keys from `cycle` on.
#[derive(Clone, Copy)]
pub struct Schedule {
    pub cycle: u64,
    pub overflows: Option<Overflows>,
}

/// The worker's side.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Csm {
    overflows: Option<Overflows>,
    /// An overflow has come since the last sample.
    struck: bool,
    pressed: bool,
}

impl Csm {
    pub fn follow(&mut self, schedule: Schedule) {
        self.catch_up(schedule.cycle);
        self.overflows = schedule.overflows;
    }

    pub fn pressed(&self) -> bool {
        self.pressed
    }

    /// Moves to the start of a sample, and tells whether [`pressed`](Self::pressed) has changed.
    #[inline]
    pub fn reach(&mut self, clocks: &Clocks, sample: u64) -> bool {
        if self.overflows.is_some() {
            self.catch_up(clocks.input.cycles_at(clocks.samples.time_of(sample)));
        }
        let before = self.pressed;
        self.pressed = take(&mut self.struck);
        self.pressed != before
    }

    /// The samples, from the one just reached and at least that one, for which the keys stay as they are.
    #[inline]
    pub fn steady_for(&self, clocks: &Clocks, sample: u64) -> usize {
        match self.overflows {
            _ if self.pressed => 1,
            Some(Overflows { next, .. }) => {
                let samples = clocks.samples.cycles_to_reach(clocks.input.time_of(next)).saturating_sub(sample);
                samples.clamp(1, u32::MAX.into()) as usize
            }
            None => u32::MAX as usize,
        }
    }

    fn catch_up(&mut self, cycle: u64) {
        if let Some(overflows) = &mut self.overflows {
            self.struck |= overflows.next <= cycle;
            *overflows = overflows.after(cycle);
        }
    }
}
