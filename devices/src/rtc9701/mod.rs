//! Epson RTC-9701JE: a calendar clock and 256 words of EEPROM, behind one serial port.
//!
//! The chip takes a bit at each rising edge of the clock pin, highest first. It shows each bit of an answer before the
//! edge that takes it, and 0 at all other times.
//!
//! | Mode, 4 bits | Address bits | Data bits | Does |
//! | --- | --- | --- | --- |
//! | 0, 8 | 4 | 8 | Writes or reads a register of the clock |
//! | 2, A | 12, of which bits 8 to 1 count | 16 | Writes or reads a word of the EEPROM |
//! | 6 | 12 | | Enables writes, which here are never disabled |
//!
//! A write is followed by a new mode, and a read by a new address. Not modelled: the alarm, the timer, the voltage
//! detector and the time that an EEPROM write takes.

mod calendar;

use flyback_core::state::StateError;
use flyback_core::time::Time;
use serde::{Deserialize, Serialize};

use self::calendar::Calendar;

const WORDS: usize = 256;

/// The levels on the inputs.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct SerialPins {
    /// Chip enable. While it is low, the chip forgets any transfer.
    pub select: bool,
    /// The bit clock.
    pub clock: bool,
    /// Data in.
    pub data: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Target {
    Clock,
    Eeprom,
}

/// The field that is being shifted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum Field {
    #[default]
    Mode,
    WriteEnable,
    WriteAddress(Target),
    /// With the address.
    WriteData(Target, u8),
    ReadAddress(Target),
    /// With the answer.
    ReadData(Target, u16),
}

impl Field {
    fn bits(self) -> u8 {
        match self {
            Self::Mode | Self::WriteAddress(Target::Clock) | Self::ReadAddress(Target::Clock) => 4,
            Self::WriteData(Target::Clock, _) | Self::ReadData(Target::Clock, _) => 8,
            Self::WriteEnable | Self::WriteAddress(Target::Eeprom) | Self::ReadAddress(Target::Eeprom) => 12,
            Self::WriteData(Target::Eeprom, _) | Self::ReadData(Target::Eeprom, _) => 16,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Transfer {
    field: Field,
    /// The field's bits so far, and how many there are.
    value: u16,
    count: u8,
}

/// One chip, which is its own saved state. A fresh one has an erased EEPROM, and starts at 1970.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Rtc9701 {
    pins: SerialPins,
    transfer: Transfer,
    calendar: Calendar,
    eeprom: Vec<u16>,
}

impl Default for Rtc9701 {
    fn default() -> Self {
        let calendar = Calendar::new(Time::ZERO, 0);
        Self { pins: SerialPins::default(), transfer: Transfer::default(), calendar, eeprom: vec![u16::MAX; WORDS] }
    }
}

impl Rtc9701 {
    /// The size of its [`contents`](Self::contents).
    pub const SIZE: usize = 2 * WORDS;

    /// Sets the clock, in seconds since 1970.
    pub fn set_date(&mut self, now: Time, date: i64) {
        self.calendar = Calendar::new(now, date);
    }

    /// The EEPROM as MAME's file has it on a little-endian host.
    pub fn contents(&self) -> Vec<u8> {
        self.eeprom.iter().flat_map(|word| word.to_le_bytes()).collect()
    }

    /// Takes what [`contents`](Self::contents) gave.
    pub fn set_contents(&mut self, bytes: &[u8; Self::SIZE]) {
        self.eeprom = bytes.as_chunks().0.iter().copied().map(u16::from_le_bytes).collect();
    }

    /// Checks a chip that came from a saved state.
    pub fn check(&self) -> Result<(), StateError> {
        let fits = self.eeprom.len() == WORDS && self.transfer.count < self.transfer.field.bits();
        if fits { Ok(()) } else { Err(StateError::Invalid("EEPROM")) }
    }

    /// The level on the output, which only [`set_pins`](Self::set_pins) changes.
    pub fn output(&self) -> bool {
        let Transfer { field, count, .. } = self.transfer;
        matches!(field, Field::ReadData(_, answer) if answer >> (field.bits() - 1 - count) & 1 != 0)
    }

    /// Drives the inputs. If several change at once, the data comes first and the select last.
    pub fn set_pins(&mut self, now: Time, pins: SerialPins) {
        let before = std::mem::replace(&mut self.pins, pins);
        if before.select && pins.clock && !before.clock {
            let transfer = &mut self.transfer;
            (transfer.value, transfer.count) = (transfer.value << 1 | u16::from(pins.data), transfer.count + 1);
            if transfer.count == transfer.field.bits() {
                self.transfer = Transfer { field: self.finish_field(now), ..Transfer::default() };
            }
        }
        if !pins.select {
            self.transfer = Transfer::default();
        }
    }

    /// Acts on a whole field, and gives the next.
    fn finish_field(&mut self, now: Time) -> Field {
        let Transfer { field, value, .. } = self.transfer;
        let (register, word) = (value as u8, (value >> 1) as u8);
        match field {
            Field::Mode => match value {
                0x0 => Field::WriteAddress(Target::Clock),
                0x2 => Field::WriteAddress(Target::Eeprom),
                0x6 => Field::WriteEnable,
                0x8 => Field::ReadAddress(Target::Clock),
                0xA => Field::ReadAddress(Target::Eeprom),
                _ => Field::Mode,
            },
            Field::WriteEnable => Field::Mode,
            Field::WriteAddress(Target::Clock) => Field::WriteData(Target::Clock, register),
            Field::WriteAddress(Target::Eeprom) => Field::WriteData(Target::Eeprom, word),
            Field::WriteData(target, address) => {
                match target {
                    Target::Clock => self.calendar.write(now, address, value as u8),
                    Target::Eeprom => self.eeprom[usize::from(address)] = value,
                }
                Field::Mode
            }
            Field::ReadAddress(Target::Clock) => {
                Field::ReadData(Target::Clock, self.calendar.read(now, register).into())
            }
            Field::ReadAddress(Target::Eeprom) => Field::ReadData(Target::Eeprom, self.eeprom[usize::from(word)]),
            Field::ReadData(target, _) => Field::ReadAddress(target),
        }
    }
}
