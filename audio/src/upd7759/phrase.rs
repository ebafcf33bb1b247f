//! The layout of the ROM, and the time that each part of a phrase takes.
//!
//! Byte 0 is the highest phrase number. From byte 5, each phrase has half its address, high byte first. After one
//! unused byte, a phrase is a series of blocks.
//!
//! | Header | Block |
//! | --- | --- |
//! | `00000000` | The end, once any other header has been seen |
//! | `00dddddd` | Silence for 256 × (d + 1) ticks |
//! | `01pppppp` | 256 nibbles of p + 1 ticks each, high nibble first |
//! | `10pppppp nnnnnnnn` | n + 1 such nibbles |
//! | `11---rrr` | The next block is played r + 1 times |

use serde::{Deserialize, Serialize};

const ADDRESSES: u32 = 1 << 17;
const TABLE: u32 = 5;

/// From the start to the first header.
pub const START_TICKS: u16 = 73;
/// After a byte is fetched, nothing happens for this long.
pub const FETCH_TICKS: u16 = 5;
/// The time spent on each byte of a header.
const HEADER_TICKS: u16 = 9;
const SILENCE_TICKS: u16 = 256;

/// Past the end of a short ROM there are zeros.
pub fn fetch(rom: &[u8], address: u32) -> u8 {
    rom.get((address % ADDRESSES) as usize).copied().unwrap_or(0)
}

/// A pause, and then any nibbles.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Block {
    /// Returns the decoder to rest.
    pub silences: bool,
    pub pause: u16,
    pub address: u32,
    pub nibbles: u16,
    /// The ticks for each nibble.
    pub period: u8,
}

/// A place among the blocks of a phrase.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reader {
    address: u32,
    /// How many more times the block at `address` is played before the reader moves on.
    repeats: u8,
    can_end: bool,
}

impl Reader {
    /// The start of a phrase, if the ROM has it.
    pub fn open(rom: &[u8], number: u8) -> Option<Self> {
        let entry = TABLE + 2 * u32::from(number);
        let half = u16::from_be_bytes([fetch(rom, entry), fetch(rom, entry + 1)]);
        (number <= fetch(rom, 0)).then_some(Self { address: 2 * u32::from(half) + 1, repeats: 0, can_end: false })
    }

    /// The next block, or `None` at the end.
    pub fn next(&mut self, rom: &[u8]) -> Option<Block> {
        let (header, address) = (fetch(rom, self.address), self.address % ADDRESSES + 1);
        if header == 0 && self.can_end {
            return None;
        }
        self.can_end |= header != 0;
        let period = (header & 0x3F) + 1;
        let empty = Block { silences: false, pause: HEADER_TICKS, address, nibbles: 0, period };
        let block = match header >> 6 {
            0 => Block { silences: true, pause: SILENCE_TICKS * u16::from(period), ..empty },
            1 => Block { nibbles: 256, ..empty },
            2 => {
                let nibbles = u16::from(fetch(rom, address)) + 1;
                Block { pause: 2 * HEADER_TICKS, address: address + 1, nibbles, ..empty }
            }
            _ => {
                (self.address, self.repeats) = (address % ADDRESSES, header & 7);
                return Some(empty);
            }
        };
        match self.repeats.checked_sub(1) {
            Some(repeats) => self.repeats = repeats,
            None => self.address = (block.address + u32::from(block.nibbles.div_ceil(2))) % ADDRESSES,
        }
        Some(block)
    }

    /// The ticks for which the chip is busy. A phrase that goes round the ROM for ever takes `u64::MAX`.
    pub fn length(mut self, rom: &[u8]) -> u64 {
        let (mut ticks, mut blocks, mut landmark) = (u64::from(START_TICKS + FETCH_TICKS), 0_u32, self.clone());
        while let Some(block) = self.next(rom) {
            ticks += u64::from(block.pause) + u64::from(block.nibbles) * u64::from(block.period);
            // Brent's way to find a cycle.
            if self == landmark {
                return u64::MAX;
            }
            blocks += 1;
            if blocks.is_power_of_two() {
                landmark = self.clone();
            }
        }
        ticks
    }
}
