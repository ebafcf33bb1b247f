//! The three DMA controllers. Each moves all its data at once, and then only stays busy for a while.

mod character;
mod palette;

use flyback_core::time::Time;
use serde::{Deserialize, Serialize};

use super::Cps3Video;
use super::bus::WordWrite;
use super::layout::{LIST, LIST_SCROLLS, REGISTERS, SPRITE_RAM};
use super::list::{Group, MAX_GROUPS, RECORD_SIZE};
use super::registers::{
    CHARACTER_BUSY, CHARACTER_CONTROL, CHARACTER_LIST, GLOBAL_SCROLLS, LIST_BUSY, LIST_CONTROL, PALETTE_BUSY,
    PALETTE_CONTROL, PALETTE_LENGTH, TILEMAPS,
};

/// The source value that names the first byte of the graphics flash. Sources count 16-bit words.
pub const FLASH_START: u32 = 0x20_0000;

/// The list is copied when its strobe falls while it is enabled.
const LIST_STROBE: u16 = 1;
const LIST_ENABLE: u16 = 8;
const CHARACTER_START: u16 = 0x40;
const CHARACTER_LIST_HIGH: u16 = 0x3F;
const PALETTE_START: u16 = 2;
const PALETTE_LENGTH_HIGH: u16 = 1;

/// A DMA that has started. Starting one again before its end puts that end off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Dma {
    /// The copy of the display list.
    List,
    /// A transfer of colours or tiles from flash. The two share one timer.
    Transfer,
}

impl Dma {
    /// How long it stays busy. These are MAME's figures, and the board's are not known.
    pub const fn duration(self) -> Time {
        Time::from_micros(match self {
            Self::List => 4,
            Self::Transfer => 100,
        })
    }

    /// Whether its end raises interrupt 10.
    pub const fn interrupts(self) -> bool {
        matches!(self, Self::Transfer)
    }
}

/// What the controllers hold, beyond the bytes written to their registers.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct DmaState {
    /// The status register.
    pub busy: u8,
    palette_length: u16,
    character_list: u16,
    /// Where in the flash the decompressors find their pairs of symbols.
    dictionary: u32,
}

impl DmaState {
    pub fn reset(&mut self) {
        self.busy = 0;
        self.dictionary = u32::MAX;
    }
}

/// The graphics flash. Where no chip is fitted, DMA reads zeros.
#[derive(Clone, Copy)]
struct Flash<'a>(&'a [u8]);

impl Flash<'_> {
    /// The byte address that a source value names.
    fn address(source: u32) -> u32 {
        source.wrapping_sub(FLASH_START).wrapping_mul(2)
    }

    fn byte(self, address: u32) -> u8 {
        self.0.get(address as usize).copied().unwrap_or(0)
    }

    fn pair(self, address: u32) -> [u8; 2] {
        [self.byte(address), self.byte(address.wrapping_add(1))]
    }
}

impl Cps3Video {
    /// Ends a DMA that [`write`](Self::write) started.
    pub fn finish_dma(&mut self, dma: Dma) {
        self.state.dma.busy &= !match dma {
            Dma::List => LIST_BUSY,
            Dma::Transfer => CHARACTER_BUSY | PALETTE_BUSY,
        };
    }

    /// Acts on a write to any register, which held `old`. What narrow writes do here is as in MAME.
    pub(super) fn control_dma(&mut self, now: Time, write: WordWrite, old: u16, graphics: &[u8]) -> Option<Dma> {
        let dma = &mut self.state.dma;
        match write.offset {
            LIST_CONTROL => {
                let lines = [old, write.merged_with(old)].map(|value| value & (LIST_ENABLE | LIST_STROBE));
                if lines == [LIST_ENABLE | LIST_STROBE, LIST_ENABLE] && dma.busy & LIST_BUSY == 0 {
                    dma.busy |= LIST_BUSY;
                    self.copy_list(now);
                    return Some(Dma::List);
                }
            }
            CHARACTER_LIST if write.covers_low => dma.character_list = write.value,
            CHARACTER_CONTROL if write.covers_high && write.value & CHARACTER_START != 0 => {
                dma.busy |= CHARACTER_BUSY;
                let list = usize::from(write.value & CHARACTER_LIST_HIGH) << 16 | usize::from(dma.character_list);
                self.transfer_characters(now, list, Flash(graphics));
                return Some(Dma::Transfer);
            }
            PALETTE_LENGTH if write.covers_high => dma.palette_length = write.value,
            PALETTE_CONTROL if write.value & PALETTE_START != 0 => {
                dma.busy |= PALETTE_BUSY;
                let length = u32::from(write.value & PALETTE_LENGTH_HIGH) << 16 | u32::from(dma.palette_length);
                self.transfer_colours(now, length, Flash(graphics));
                return Some(Dma::Transfer);
            }
            _ => {}
        }
        None
    }

    /// Copies the groups, their entries and the global scrolls to where the PPU draws from.
    fn copy_list(&mut self, now: Time) {
        for index in 0..MAX_GROUPS {
            let group = Group::read(self.memory(), SPRITE_RAM, index);
            self.copy_records(now, index * RECORD_SIZE, 1);
            if group.is_end() {
                break;
            }
            self.copy_records(now, group.copied_from(), group.count());
        }
        self.copy(now, REGISTERS.at(GLOBAL_SCROLLS), LIST_SCROLLS.start, TILEMAPS - GLOBAL_SCROLLS);
    }

    fn copy_records(&mut self, now: Time, offset: usize, count: usize) {
        let size = count * RECORD_SIZE;
        let before_wrap = size.min(SPRITE_RAM.size - offset);
        self.copy(now, SPRITE_RAM.at(offset), LIST.at(offset), before_wrap);
        if size > before_wrap {
            self.copy(now, SPRITE_RAM.start, LIST.start, size - before_wrap);
        }
    }

    fn copy(&mut self, now: Time, from: usize, to: usize, size: usize) {
        if self.memory()[from..from + size] != self.memory()[to..to + size] {
            self.catch_up(now);
            self.state.raster.memory.copy(from..from + size, to);
        }
    }
}
