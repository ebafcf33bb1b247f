//! A receive shift register.

use serde::{Deserialize, Serialize};

use super::Format;
use crate::time::Time;

/// What a [`Receiver`] has made of a word. A break comes as one word of zeros with a framing error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word {
    /// The data bits, with zeros above them.
    pub data: u8,
    /// Whether the parity bit was wrong.
    pub parity_error: bool,
    /// Whether the first stop bit was a space.
    pub framing_error: bool,
}

/// Turns levels into bytes. From each fall of an idle line, it samples the middle of each bit up to the first stop bit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Receiver {
    at_space: bool,
    word: Option<Coming>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Coming {
    format: Format,
    start: Time,
    sampled: u8,
    levels: u16,
}

impl Coming {
    fn middle_of(self, position: u8) -> Time {
        self.start + self.format.half_bits(2 * position + 1)
    }

    fn finish(self) -> Word {
        let data = self.format.data_of(self.levels);
        let (wrong, stop) = (self.levels ^ self.format.levels_of(data), 1 << self.format.stop_position());
        Word { data, parity_error: wrong & (stop - 1) != 0, framing_error: wrong & stop != 0 }
    }
}

impl Receiver {
    /// Samples the input as it was up to `now`, and gives the word if that completes one. From `now` the input is at
    /// `level`. A word keeps the format that it began with, and with no format none begins.
    ///
    /// Call it at each change of the input and at each event. More calls do no harm.
    pub fn advance(&mut self, now: Time, level: bool, format: Option<Format>) -> Option<Word> {
        let complete = self.sample(now);
        if !self.at_space && !level && self.word.is_none() {
            self.word = format.map(|format| Coming { format, start: now, sampled: 0, levels: 0 });
        }
        self.at_space = !level;
        complete
    }

    fn sample(&mut self, now: Time) -> Option<Word> {
        let word = self.word.as_mut()?;
        while word.sampled <= word.format.stop_position() {
            if word.middle_of(word.sampled) > now {
                return None;
            }
            if word.sampled == 0 && !self.at_space {
                // It was too short for a start bit.
                self.word = None;
                return None;
            }
            word.levels |= u16::from(!self.at_space) << word.sampled;
            word.sampled += 1;
        }
        self.word.take().map(Coming::finish)
    }

    /// When the word that is coming will be complete.
    pub fn next_event(&self) -> Time {
        self.word.map_or(Time::NEVER, |word| word.middle_of(word.format.stop_position()))
    }

    /// How many bits of that word have been sampled, the start bit among them.
    pub fn bits_sampled(&self) -> u8 {
        self.word.map_or(0, |word| word.sampled)
    }

    /// Its input.
    pub fn level(&self) -> bool {
        !self.at_space
    }

    /// Forgets the word that is coming.
    pub fn reset(&mut self) {
        self.word = None;
    }
}
