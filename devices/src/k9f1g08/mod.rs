//! Samsung K9F1G08U0M: 128 MiB of NAND flash, in 1,024 blocks of 64 pages. All data passes through a page register.
//!
//! | Command | Address bytes | Then | Does |
//! | --- | --- | --- | --- |
//! | 00 | Column, row | 30, or 35 to copy back | Loads a page into the register, to be read from the column on |
//! | 00 | None | | Goes back to reading after the status |
//! | 05 | Column | E0 | Moves the column of a read |
//! | 80 | Column, row | Data, then 10 or 15 | Programs a page, which can only clear bits |
//! | 85 | Column, and a row to copy back | Data, then 10 or 15 | The same, but keeps what is in the register |
//! | 60 | Row | D0 | Erases the block that holds that page |
//! | 70 | | | Gives the status |
//! | 90 | One | | Gives the identifier |
//! | FF | | | Abandons a command |
//!
//! Column and row are two bytes each, low first. Only loading a page takes time, and as in MAME its data can be read
//! at once. Not modelled: write protection, wear and failures.

mod cells;

use flyback_core::nvram::NvramError;
use flyback_core::state::StateError;
use flyback_core::time::Time;
use serde::{Deserialize, Serialize};

use self::cells::{Cells, Changes, ERASED, PAGE_SIZE, PAGES, Page};

const READ: u8 = 0x00;
const READ_CONFIRM: u8 = 0x30;
const READ_FOR_COPY: u8 = 0x35;
const RANDOM_OUTPUT: u8 = 0x05;
const RANDOM_OUTPUT_CONFIRM: u8 = 0xE0;
const PROGRAM: u8 = 0x80;
const RANDOM_INPUT: u8 = 0x85;
const PROGRAM_CONFIRM: u8 = 0x10;
const CACHE_PROGRAM_CONFIRM: u8 = 0x15;
const ERASE: u8 = 0x60;
const ERASE_CONFIRM: u8 = 0xD0;
const READ_STATUS: u8 = 0x70;
const READ_ID: u8 = 0x90;
const RESET: u8 = 0xFF;

/// The maker, the device, a byte with no meaning, and the sizes of page and block. Games refuse any other chip.
const ID: [u8; 4] = [0xEC, 0xF1, 0x00, 0x15];
const STATUS_WRITABLE: u8 = 0x80;
const STATUS_READY: u8 = 0x60;
/// The data sheet's longest.
const LOAD_TIME: Time = Time::from_micros(25);

/// The command in progress.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Mode {
    Idle,
    Read,
    RandomOutput,
    Program,
    Erase,
    Status,
    /// With the index of the next byte.
    Id(u8),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Registers {
    mode: Mode,
    /// The address bytes since the last command.
    address_bytes: u8,
    column: u16,
    row: u16,
    page: Page,
    ready_at: Time,
}

impl Default for Registers {
    fn default() -> Self {
        Self { mode: Mode::Read, address_bytes: 0, column: 0, row: 0, page: Page::filled(0), ready_at: Time::ZERO }
    }
}

/// The chip's registers, and those pages that differ from what it started with.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct K9f1g08State {
    registers: Registers,
    changes: Changes,
}

impl K9f1g08State {
    /// Checks a loaded state.
    pub fn check(&self) -> Result<(), StateError> {
        let fits = self.changes.values().chain([&self.registers.page]).all(Page::is_whole);
        if fits { Ok(()) } else { Err(StateError::Invalid("NAND flash page")) }
    }
}

/// One chip.
pub struct K9f1g08 {
    registers: Registers,
    cells: Cells,
}

impl K9f1g08 {
    /// The size of a dump, which has each page's 2,048 data bytes and then its 64 spare ones.
    pub const SIZE: u32 = (PAGES * PAGE_SIZE) as u32;
    /// The most that [`contents`](Self::contents) can give.
    pub const MAX_CONTENTS: usize = cells::MAX_LIST_SIZE;

    /// A chip that holds a dump. Pages past the dump's end are erased.
    pub fn new(dump: Vec<u8>) -> Self {
        Self { registers: Registers::default(), cells: Cells::new(dump) }
    }

    /// Returns the registers to how they are at power-on.
    pub fn reset(&mut self) {
        self.registers = Registers::default();
    }

    /// When the ready pin rises, or last rose.
    pub fn ready_at(&self) -> Time {
        self.registers.ready_at
    }

    /// Takes a command byte.
    pub fn write_command(&mut self, now: Time, command: u8) {
        let Self { registers, cells } = self;
        registers.address_bytes = 0;
        registers.mode = match (registers.mode, command) {
            (_, READ) | (Mode::RandomOutput, RANDOM_OUTPUT_CONFIRM) => Mode::Read,
            (Mode::Read, READ_CONFIRM | READ_FOR_COPY) => {
                registers.page.copy_from_slice(cells.page(registers.row));
                registers.ready_at = now + LOAD_TIME;
                Mode::Read
            }
            (_, RANDOM_OUTPUT) => Mode::RandomOutput,
            (_, PROGRAM) => {
                registers.page.fill(ERASED);
                Mode::Program
            }
            (_, RANDOM_INPUT) => Mode::Program,
            (Mode::Program, PROGRAM_CONFIRM | CACHE_PROGRAM_CONFIRM) => {
                cells.program(registers.row, &registers.page);
                Mode::Idle
            }
            (_, ERASE) => Mode::Erase,
            (Mode::Erase, ERASE_CONFIRM) => {
                cells.erase_block(registers.row);
                Mode::Idle
            }
            (_, READ_STATUS) => Mode::Status,
            (_, READ_ID) => Mode::Id(0),
            (_, RESET) => {
                registers.ready_at = registers.ready_at.min(now);
                Mode::Idle
            }
            _ => Mode::Idle,
        };
    }

    /// Takes an address byte. Those beyond what the command needs are ignored.
    pub fn write_address(&mut self, byte: u8) {
        let Registers { mode, address_bytes, column, row, .. } = &mut self.registers;
        let index = *address_bytes;
        *address_bytes = index.saturating_add(1);
        let register = match (mode, index / 2) {
            (Mode::Read | Mode::Program | Mode::RandomOutput, 0) => column,
            (Mode::Read | Mode::Program, 1) | (Mode::Erase, 0) => row,
            _ => return,
        };
        let mut bytes = register.to_le_bytes();
        bytes[usize::from(index % 2)] = byte;
        *register = u16::from_le_bytes(bytes);
    }

    /// Takes a data byte.
    pub fn write_data(&mut self, byte: u8) {
        if self.registers.mode == Mode::Program
            && let Some(cell) = self.registers.next_byte()
        {
            *cell = byte;
        }
    }

    /// Gives a byte of the page, the status or the identifier.
    #[inline]
    pub fn read_data(&mut self, now: impl FnOnce() -> Time) -> u8 {
        let registers = &mut self.registers;
        match &mut registers.mode {
            Mode::Read => registers.next_byte().map_or(ERASED, |byte| *byte),
            Mode::Status if now() < registers.ready_at => STATUS_WRITABLE,
            Mode::Status => STATUS_WRITABLE | STATUS_READY,
            Mode::Id(next) => {
                let index = usize::from(*next) % ID.len();
                *next = index as u8 + 1;
                ID[index]
            }
            Mode::Idle | Mode::RandomOutput | Mode::Program | Mode::Erase => 0,
        }
    }

    /// Whether every page is as in the dump.
    pub fn is_unchanged(&self) -> bool {
        self.cells.changes.is_empty()
    }

    /// The pages that differ from the dump, as MAME 0.251's file lists them.
    pub fn contents(&self) -> Vec<u8> {
        self.cells.list()
    }

    /// Takes such a list, or a whole dump as later versions of MAME write. On an error nothing has changed.
    pub fn set_contents(&mut self, contents: &[u8]) -> Result<(), NvramError> {
        self.cells.replace(contents)
    }

    /// The state to save.
    pub fn state(&self) -> K9f1g08State {
        K9f1g08State { registers: self.registers.clone(), changes: self.cells.changes.clone() }
    }

    /// Returns to a state that has passed [`K9f1g08State::check`].
    pub fn restore(&mut self, state: K9f1g08State) {
        (self.registers, self.cells.changes) = (state.registers, state.changes);
    }
}

impl Registers {
    /// Steps the column, which stops at the end of the page.
    #[inline]
    fn next_byte(&mut self) -> Option<&mut u8> {
        let byte = self.page.get_mut(usize::from(self.column))?;
        self.column += 1;
        Some(byte)
    }
}

#[cfg(test)]
mod tests;
