//! The timer that resets a board whose program has stopped feeding it.

use serde::{Deserialize, Serialize};

use crate::time::Time;

/// With no wait at all, as a damaged state could ask, the board would be reset for ever and time would not pass.
const SHORTEST_WAIT: Time = Time::from_micros(100);

/// How long a watchdog waits to be fed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Patience {
    /// Until this many frames have ended.
    Frames(u32),
    /// For this long, and at least 100 µs.
    Time(Time),
}

/// A board's watchdog, which is part of its state.
///
/// The board feeds it and shows it through [`Board::watchdog`](crate::board::Board::watchdog). The machine does the
/// rest. A reset starts the wait again.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Watchdog {
    patience: Patience,
    enabled: bool,
    fed_at: Time,
    frames_unfed: u32,
}

impl Watchdog {
    /// An enabled watchdog.
    pub fn new(patience: Patience) -> Self {
        Self { patience, enabled: true, fed_at: Time::ZERO, frames_unfed: 0 }
    }

    /// Starts the wait again.
    pub fn feed(&mut self, now: Time) {
        (self.fed_at, self.frames_unfed) = (now, 0);
    }

    /// Stops it, or starts it with a fresh wait.
    ///
    /// From inside a bus access, also [end the slice by](crate::bus::Slice::end_by) the [`deadline`](Self::deadline).
    pub fn set_enabled(&mut self, enabled: bool, now: Time) {
        if std::mem::replace(&mut self.enabled, enabled) != enabled {
            self.feed(now);
        }
    }

    /// When it fires if it is not fed. One that counts frames has no such time.
    pub fn deadline(&self) -> Time {
        match self.patience {
            Patience::Time(span) if self.enabled => self.fed_at + span.max(SHORTEST_WAIT),
            _ => Time::NEVER,
        }
    }

    /// Takes in a slice that has run, and says whether the board must be reset.
    pub(crate) fn fires(&mut self, now: Time, frame_ended: bool) -> bool {
        self.frames_unfed = self.frames_unfed.saturating_add(frame_ended.into());
        match self.patience {
            Patience::Frames(frames) => self.enabled && frame_ended && self.frames_unfed >= frames,
            Patience::Time(_) => self.enabled && now >= self.deadline(),
        }
    }
}
