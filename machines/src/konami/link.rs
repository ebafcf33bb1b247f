//! The one-way link from the main CPU to the sound CPU: a latch, an interrupt and the reset line.
//!
//! Nothing comes back, so the main CPU runs first, and what it sends waits here with its time. The sound CPU follows,
//! [`LAG`] behind. It therefore never reaches an instant for which the main CPU could still send something.

use std::collections::VecDeque;

use flyback_core::state::StateError;
use flyback_core::time::Time;
use serde::{Deserialize, Serialize};

/// More than a sound CPU can overshoot by. The most is a 6809's longest instruction and the entry to an interrupt,
/// which take about 25 µs.
pub const LAG: Time = Time::from_micros(64);

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Signal {
    Command(u8),
    Interrupt,
    Reset,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Link {
    /// What the sound CPU has not reached yet, oldest first.
    in_flight: VecDeque<(Time, Signal)>,
    command: u8,
    /// The sound CPU's IRQ line.
    pub is_interrupting: bool,
}

impl Link {
    pub fn send(&mut self, now: Time, signal: Signal) {
        self.in_flight.push_back((now, signal));
    }

    /// When the next signal arrives. The sound CPU's slice must end there.
    pub fn next_arrival(&self) -> Time {
        self.in_flight.front().map_or(Time::NEVER, |&(time, _)| time)
    }

    /// Takes in the next signal if it is due, and gives it.
    pub fn receive(&mut self, now: Time) -> Option<Signal> {
        let (_, signal) = self.in_flight.pop_front_if(|(time, _)| *time <= now)?;
        match signal {
            Signal::Command(command) => self.command = command,
            Signal::Interrupt => self.is_interrupting = true,
            Signal::Reset => self.is_interrupting = false,
        }
        Some(signal)
    }

    /// What the latch holds. A write may have come since the instruction began.
    pub fn command_at(&self, now: Time) -> u8 {
        self.in_flight.iter().take_while(|(time, _)| *time <= now).fold(self.command, |latched, sent| match sent.1 {
            Signal::Command(command) => command,
            _ => latched,
        })
    }

    /// Withdraws the interrupt, even one that has come since the instruction began.
    pub fn acknowledge(&mut self, now: Time) {
        while self.in_flight.front().is_some_and(|(_, signal)| !matches!(signal, Signal::Reset))
            && self.receive(now).is_some()
        {}
        self.is_interrupting = false;
    }

    /// Refuses signals that a main CPU at `now` cannot have sent.
    pub fn check(&self, now: Time) -> Result<(), StateError> {
        let times = self.in_flight.iter().map(|&(time, _)| time).chain([now]);
        if times.is_sorted() { Ok(()) } else { Err(StateError::Invalid("sound latch")) }
    }
}
