//! The page of text: its RAM and the PROMs that address it, the cursor, and what each code does to them.

use flyback_core::memory::{Block, Layout, Memory};
use flyback_core::time::Time;
use serde::{Deserialize, Serialize};

use super::layout::{MARKED, Switches};
use super::{ADDRESS_PROM_SIZE, COLUMNS, ROWS};

pub const RAM_SIZE: usize = 2048;
const ARENA_SIZE: u32 = 1 << 16;
const LAST_ROW: u8 = ROWS as u8 - 1;
/// The widths of the cursor's counters.
const ROW_BITS: u8 = 0x1F;
const COLUMN_BITS: u8 = 0x7F;
/// A one-shot that each step to the right starts. While it runs, the text is not being typed by hand.
const HASTE: Time = Time::from_micros(16_121);

const VIDEO_OFF: u8 = 0x02;
const VIDEO_ON: u8 = 0x03;
const ERASE_LINE: u8 = 0x04;
const ENQ: u8 = 0x05;
const ACK: u8 = 0x06;
const BEL: u8 = 0x07;
const CURSOR_LEFT: u8 = 0x08;
const LINE_FEED: u8 = 0x0A;
const CURSOR_DOWN: u8 = 0x0B;
const ROLL_UP: u8 = 0x0C;
const RETURN: u8 = 0x0D;
const MARK: u8 = 0x0E;
const NORMAL: u8 = 0x0F;
const ADDRESS: u8 = 0x10;
const NAK: u8 = 0x15;
const SYN: u8 = 0x16;
const ROLL_DOWN: u8 = 0x17;
const CURSOR_RIGHT: u8 = 0x18;
const ERASE_PAGE: u8 = 0x19;
const CURSOR_UP: u8 = 0x1C;
const HOME: u8 = 0x1D;
const DEL: u8 = 0x7F;

/// What a code asks of the rest of the terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call {
    /// BEL, or typing by hand has come near the end of a row.
    Bell,
    /// ENQ.
    Enquiry,
    /// ACK.
    Ack,
    /// NAK.
    Nak,
    /// SYN.
    Sync,
}

/// What the next byte is taken for.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
enum Awaited {
    #[default]
    Code,
    Row,
    Column,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Registers {
    /// Nothing keeps these on the page.
    pub row: u8,
    pub column: u8,
    /// The row of RAM that is at the top.
    roll: u8,
    awaited: Awaited,
    marking: bool,
    pub video_off: bool,
    /// The end of the one-shot, while it runs.
    pub hasty_until: Option<Time>,
}

impl Registers {
    pub fn is_valid(&self) -> bool {
        self.row <= ROW_BITS && self.column <= COLUMN_BITS && self.roll <= LAST_ROW
    }
}

pub struct Page {
    pub registers: Registers,
    pub switches: Switches,
    memory: Memory,
    ram: Block,
    address_prom: [u8; ADDRESS_PROM_SIZE],
}

/// The gates look only at the bits that are set in the number that they wait for.
fn reaches(count: u8, number: u8) -> bool {
    count & number == number
}

impl Page {
    pub fn new(address_prom: [u8; ADDRESS_PROM_SIZE]) -> Self {
        let mut memory = Memory::new(ARENA_SIZE);
        let ram = memory.add_ram("video RAM", RAM_SIZE as u32, Layout::Little);
        Self { registers: Registers::default(), switches: Switches::default(), memory, ram, address_prom }
    }

    pub fn memory(&self) -> &Memory {
        &self.memory
    }

    pub fn ram(&self) -> &[u8] {
        self.memory.contents(self.ram)
    }

    pub fn ram_mut(&mut self) -> &mut [u8] {
        self.memory.contents_mut(self.ram)
    }

    /// The counters make rows of 128. For each, the PROMs add a multiple of 16 that packs 25 rows of 80 into the RAM.
    fn address(&self, row: u8, column: usize) -> usize {
        let row = usize::from(row + self.registers.roll);
        ((row << 7) + column + (usize::from(self.address_prom[row]) << 4)) % RAM_SIZE
    }

    pub fn row(&self, row: u8) -> [u8; COLUMNS] {
        let (ram, start) = (self.ram(), self.address(row, 0));
        std::array::from_fn(|column| ram[(start + column) % RAM_SIZE])
    }

    fn erase(&mut self, row: u8) {
        let (start, ram) = (self.address(row, 0), self.ram_mut());
        (start..start + COLUMNS).for_each(|address| ram[address % RAM_SIZE] = 0);
    }

    fn erase_all(&mut self) {
        (0..=LAST_ROW).for_each(|row| self.erase(row));
        (self.registers.row, self.registers.column) = (0, 0);
    }

    pub fn reset(&mut self) {
        self.registers = Registers::default();
        self.erase_all();
    }

    /// Takes a byte from the UART.
    pub fn take(&mut self, now: Time, byte: u8) -> Option<Call> {
        match std::mem::take(&mut self.registers.awaited) {
            Awaited::Row => {
                (self.registers.row, self.registers.awaited) = (byte & ROW_BITS, Awaited::Column);
                None
            }
            Awaited::Column => self.go_to_column(byte),
            Awaited::Code if (b' '..DEL).contains(&(byte & !MARKED)) => {
                let Registers { row, column, marking, .. } = self.registers;
                let address = self.address(row, column.into());
                self.ram_mut()[address] = if marking { byte | MARKED } else { byte };
                self.step_right(now)
            }
            Awaited::Code => self.obey(now, byte & !MARKED),
        }
    }

    fn obey(&mut self, now: Time, code: u8) -> Option<Call> {
        let Registers { row, column, roll, .. } = self.registers;
        match code {
            BEL => return Some(Call::Bell),
            ENQ => return Some(Call::Enquiry),
            ACK => return Some(Call::Ack),
            NAK => return Some(Call::Nak),
            SYN => return Some(Call::Sync),
            CURSOR_RIGHT => return self.step_right(now),
            CURSOR_LEFT if column > 0 => return self.go_to_column(column - 1),
            CURSOR_UP => self.registers.row = row.saturating_sub(1),
            CURSOR_DOWN if !reaches(row, LAST_ROW) => self.registers.row += 1,
            LINE_FEED => self.feed_line(),
            RETURN => self.registers.column = 0,
            HOME => (self.registers.row, self.registers.column) = (0, 0),
            ADDRESS => self.registers.awaited = Awaited::Row,
            ROLL_UP => self.roll_up(),
            ROLL_DOWN => {
                self.registers.roll = roll.checked_sub(1).unwrap_or(LAST_ROW);
                self.erase(0);
            }
            ERASE_LINE => {
                self.erase(row);
                self.registers.column = 0;
            }
            ERASE_PAGE => self.erase_all(),
            MARK | NORMAL => self.registers.marking = code == MARK,
            VIDEO_OFF | VIDEO_ON => self.registers.video_off = code == VIDEO_OFF,
            _ => {}
        }
        None
    }

    fn roll_up(&mut self) {
        self.registers.roll = (self.registers.roll + 1) % ROWS as u8;
        self.erase(LAST_ROW);
    }

    fn feed_line(&mut self) {
        if !reaches(self.registers.row, LAST_ROW) {
            self.registers.row += 1;
        } else if self.switches.auto_roll {
            self.roll_up();
        }
    }

    fn step_right(&mut self, now: Time) -> Option<Call> {
        let column = self.registers.column;
        let moves = self.switches.auto_new_line || !reaches(column, COLUMNS as u8 - 1);
        let call = if moves { self.go_to_column(column + 1) } else { None };
        self.registers.hasty_until = Some(now + HASTE);
        call
    }

    fn go_to_column(&mut self, column: u8) -> Option<Call> {
        const MARGIN: u8 = 72;
        let before = std::mem::replace(&mut self.registers.column, column & COLUMN_BITS);
        if reaches(column, COLUMNS as u8) {
            self.registers.column = 0;
            self.feed_line();
        }
        let enters_margin = reaches(column, MARGIN) && !reaches(before, MARGIN);
        (enters_margin && self.registers.hasty_until.is_none()).then_some(Call::Bell)
    }
}
