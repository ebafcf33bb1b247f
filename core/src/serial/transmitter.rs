//! A transmit shift register.

use serde::{Deserialize, Serialize};

use super::Format;
use crate::time::Time;

/// Turns bytes into levels. Its events are each change of level, and the end of each word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Transmitter {
    word: Option<Leaving>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Leaving {
    format: Format,
    start: Time,
    data: u8,
    /// Of the bit at the last change of level.
    position: u8,
}

impl Leaving {
    fn levels_to_come(self) -> u16 {
        self.format.levels_of(self.data) >> self.position.min(self.format.stop_position())
    }

    /// Of the next bit that has the other level.
    fn next_position(self) -> Option<u8> {
        let levels = self.levels_to_come();
        let run = if levels & 1 == 0 { levels.trailing_zeros() } else { levels.trailing_ones() };
        self.position.checked_add(run as u8).filter(|&position| position <= self.format.stop_position())
    }

    fn next_event(self) -> Time {
        self.start + self.next_position().map_or(self.format.word_time(), |next| self.format.half_bits(2 * next))
    }
}

impl Transmitter {
    /// Begins a word's start bit at `now`, in place of any word that is under way.
    pub fn send(&mut self, now: Time, format: Format, data: u8) {
        self.word = Some(Leaving { format, start: now, data, position: 0 });
    }

    /// Whether the last stop bit is over.
    pub fn is_empty(&self) -> bool {
        self.word.is_none()
    }

    /// Its output.
    pub fn level(&self) -> bool {
        self.word.is_none_or(|word| word.levels_to_come() & 1 != 0)
    }

    /// When the level next changes, or the word ends.
    pub fn next_event(&self) -> Time {
        self.word.map_or(Time::NEVER, Leaving::next_event)
    }

    /// Passes every event up to `now`.
    pub fn advance(&mut self, now: Time) {
        while let Some(word) = self.word.filter(|word| word.next_event() <= now) {
            self.word = word.next_position().map(|position| Leaving { position, ..word });
        }
    }
}
