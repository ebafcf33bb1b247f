//! The shape of a word on the wire: a start bit, data from the lowest bit up, perhaps parity, and the stop bits.

use serde::{Deserialize, Serialize};

use crate::time::{Clock, Time};

/// What follows the data bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Parity {
    /// The stop bits, at once.
    None,
    /// A bit that makes the count of ones even.
    Even,
    /// A bit that makes the count of ones odd.
    Odd,
}

/// How long a transmitter rests after a word. A receiver looks only at the first bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum StopBits {
    /// One bit.
    One,
    /// A bit and a half.
    OneAndAHalf,
    /// Two bits.
    Two,
}

/// A rate and a word format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Format {
    /// The length of a bit.
    pub bit: Time,
    /// From 5 to 8.
    pub data_bits: u8,
    /// The parity bit.
    pub parity: Parity,
    /// The stop bits.
    pub stop_bits: StopBits,
}

impl Format {
    /// Eight data bits, no parity and one stop bit. `baud` must not be 0.
    pub fn plain(baud: u64) -> Self {
        Self { bit: Clock::new(baud).time_of(1), data_bits: 8, parity: Parity::None, stop_bits: StopBits::One }
    }

    /// The length of a whole word.
    pub fn word_time(self) -> Time {
        let stop_halves = match self.stop_bits {
            StopBits::One => 2,
            StopBits::OneAndAHalf => 3,
            StopBits::Two => 4,
        };
        self.half_bits(2 * self.stop_position() + stop_halves)
    }

    pub(super) fn half_bits(self, count: u8) -> Time {
        Time::from_picos(self.bit.picos().saturating_mul(count.into()) / 2)
    }

    /// Positions count from the start bit, which is 0.
    fn parity_position(self) -> u8 {
        1 + self.data_bits.clamp(5, 8)
    }

    pub(super) fn stop_position(self) -> u8 {
        self.parity_position() + u8::from(self.parity != Parity::None)
    }

    /// The data bits among the levels of a word.
    pub(super) fn data_of(self, levels: u16) -> u8 {
        ((levels & !(u16::MAX << self.parity_position())) >> 1) as u8
    }

    /// The level at each position of the word for `data`. From the stop bit on, all are marks.
    pub(super) fn levels_of(self, data: u8) -> u16 {
        let data = self.data_of(u16::from(data) << 1);
        let parity = match self.parity {
            Parity::None => 1,
            Parity::Even => data.count_ones() as u16 & 1,
            Parity::Odd => !data.count_ones() as u16 & 1,
        };
        u16::from(data) << 1 | (0xfffe | parity) << self.parity_position()
    }
}
