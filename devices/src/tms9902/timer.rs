//! The interval timer, in periods of φ since power-on.

use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Timer {
    /// When it next runs out. An interval of 0 stops it.
    due: Option<u64>,
    pub elapsed: bool,
    /// It has run out again while `elapsed` was set.
    pub overrun: bool,
}

impl Timer {
    pub fn restart(&mut self, now: u64, period: u64) {
        self.due = (period != 0).then(|| now.saturating_add(period));
    }

    pub fn advance(&mut self, now: u64, period: u64) {
        if let Some(due) = self.due.filter(|&due| due <= now) {
            let more = (now - due).checked_div(period).unwrap_or(0);
            self.overrun |= self.elapsed || more > 0;
            self.elapsed = true;
            self.restart(due + more * period, period);
        }
    }

    /// When `elapsed` will be set, unless it is.
    pub fn next_change(&self, clock: Clock) -> Time {
        self.due.filter(|_| !self.elapsed).map_or(Time::NEVER, |due| clock.time_of(due))
    }
}
