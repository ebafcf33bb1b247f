//! The 93C56 serial EEPROM, wired for 256 bytes.
//!
//! A command is a start bit, two bits of operation and nine of address, of which the first is not decoded.
//!
//! | Operation | Address begins | Command |
//! | --- | --- | --- |
//! | 10 | | READ: a 0 comes out at once, and the byte with the next eight clocks |
//! | 01 | | WRITE the byte that follows |
//! | 11 | | ERASE to FF |
//! | 00 | 11, 00 | EWEN and EWDS: allow and forbid changes |
//! | 00 | 10 | ERAL: erase every byte |
//! | 00 | 01 | WRAL: clear, in every byte, the zero bits of the one that follows |
//!
//! Not modelled: reading on into the next byte, which only some makers' chips do. Zeros follow instead.

use flyback_core::time::Time;
use serde::{Deserialize, Serialize};

const COMMAND_BITS: u32 = 11;
const DATA_BITS: u32 = 8;
const ERASED: u8 = 0xFF;

/// Makers give only upper limits, so these are MAME's.
const WRITE_TIME: Time = Time::from_micros(1750);
const ERASE_TIME: Time = Time::from_micros(1000);
const WHOLE_CHIP_TIME: Time = Time::from_micros(8000);

/// The levels on the chip's inputs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Inputs {
    /// CS.
    pub select: bool,
    /// SK, whose rising edge moves one bit.
    pub clock: bool,
    /// DI.
    pub data: bool,
}

/// Bits on their way in, behind a 1 that marks how many there are.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Incoming(u16);

impl Incoming {
    const NONE: Self = Self(1);

    /// Takes one more, and gives them all once there are `count`.
    fn push(&mut self, bit: bool, count: u32) -> Option<u16> {
        self.0 = self.0 << 1 | u16::from(bit);
        (self.0 >> count != 0).then_some(self.0 & !(u16::MAX << count))
    }
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
enum Phase {
    /// Deaf until CS next rises.
    #[default]
    Done,
    /// Waiting for a start bit, and showing on DO whether the last change is complete.
    Selected,
    Command(Incoming),
    /// Waiting for the byte for one address, or for all.
    Data(Option<u8>, Incoming),
    /// DO shows the highest bit.
    Output(u16),
}

/// The chip.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Eeprom93c56 {
    #[serde(with = "serde_bytes")]
    cells: [u8; Self::SIZE],
    inputs: Inputs,
    phase: Phase,
    writable: bool,
    ready_at: Time,
}

impl Eeprom93c56 {
    /// In bytes.
    pub const SIZE: usize = 256;

    /// A chip that holds `cells`, as it is at power-on.
    pub fn new(cells: [u8; Self::SIZE]) -> Self {
        Self { cells, inputs: Inputs::default(), phase: Phase::Done, writable: false, ready_at: Time::ZERO }
    }

    /// The bytes, in address order, which is also the layout of MAME's file.
    pub fn contents(&self) -> &[u8; Self::SIZE] {
        &self.cells
    }

    /// Replaces the bytes.
    pub fn set_contents(&mut self, cells: &[u8; Self::SIZE]) {
        self.cells = *cells;
    }

    /// The level on DO, which is pulled up while the chip does not drive it.
    pub fn output(&self, now: Time) -> bool {
        match self.phase {
            Phase::Selected => now >= self.ready_at,
            Phase::Output(bits) => bits & 0x8000 != 0,
            _ => true,
        }
    }

    /// Changes the inputs all at once. A clock that rises together with CS comes too soon to count.
    pub fn drive(&mut self, now: Time, inputs: Inputs) {
        let before = std::mem::replace(&mut self.inputs, inputs);
        if inputs.select != before.select {
            self.phase = if inputs.select { Phase::Selected } else { Phase::Done };
        } else if inputs.clock && !before.clock {
            self.clock_in(now, inputs.data);
        }
    }

    fn clock_in(&mut self, now: Time, bit: bool) {
        match &mut self.phase {
            Phase::Selected if bit && now >= self.ready_at => self.phase = Phase::Command(Incoming::NONE),
            Phase::Done | Phase::Selected => {}
            Phase::Output(bits) => *bits <<= 1,
            Phase::Command(incoming) => {
                if let Some(command) = incoming.push(bit, COMMAND_BITS) {
                    self.obey(now, command);
                }
            }
            Phase::Data(address, incoming) => match (*address, incoming.push(bit, DATA_BITS)) {
                (_, None) => {}
                (Some(address), Some(byte)) => {
                    self.change(now + WRITE_TIME, |cells| cells[usize::from(address)] = byte as u8)
                }
                (None, Some(byte)) => {
                    self.change(now + WHOLE_CHIP_TIME, |cells| *cells = cells.map(|cell| cell & byte as u8))
                }
            },
        }
    }

    fn obey(&mut self, now: Time, command: u16) {
        let address = command as u8;
        match (command >> 9, command >> 7 & 0b11) {
            (0b10, _) => self.phase = Phase::Output(u16::from(self.cells[usize::from(address)]) << 7),
            (0b01, _) => self.phase = Phase::Data(Some(address), Incoming::NONE),
            (0b11, _) => self.change(now + ERASE_TIME, |cells| cells[usize::from(address)] = ERASED),
            (_, 0b01) => self.phase = Phase::Data(None, Incoming::NONE),
            (_, 0b10) => self.change(now + WHOLE_CHIP_TIME, |cells| cells.fill(ERASED)),
            (_, enable) => (self.writable, self.phase) = (enable != 0, Phase::Done),
        }
    }

    fn change(&mut self, ready_at: Time, change: impl FnOnce(&mut [u8; Self::SIZE])) {
        self.phase = Phase::Done;
        if self.writable {
            change(&mut self.cells);
            self.ready_at = ready_at;
        }
    }
}
