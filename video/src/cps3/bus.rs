//! Answers the CPU, and decides which of its writes change the picture.

use flyback_core::bus::{Lanes, Width};
use flyback_core::time::Time;

use super::layout::{CHARACTER_RAM, COLOUR_RAM, REGISTERS, SPRITE_RAM, TEXT_RAM, TEXT_REGISTERS};
use super::registers::{
    self, BLOCK_SIZE, CHARACTER_BANK, STATUS, TILEMAPS, TILEMAPS_END, Tilemap, ZOOM_X, ZOOM_Y, register,
};
use super::{Cps3Video, Dma, text};
use crate::memory::{Area, bytes_at};

const BANK_SIZE: usize = 0x10_0000;

/// What an address reaches, and the offset in it.
enum Target {
    SpriteRam(usize),
    ColourRam(usize),
    Registers(usize),
    CharacterBank(usize),
    TextRam(usize),
    TextRegisters(usize),
    Nothing,
}

impl Target {
    #[inline(always)]
    fn of(address: u32, width: Width) -> Self {
        match (address & !(width.bytes() - 1)) as usize {
            address @ 0x0400_0000..0x0408_0000 => Self::SpriteRam(address - 0x0400_0000),
            address @ 0x0408_0000..0x040C_0000 => Self::ColourRam(address - 0x0408_0000),
            address @ 0x040C_0000..0x040C_00B0 => Self::Registers(address - 0x040C_0000),
            address @ 0x0410_0000..0x0420_0000 => Self::CharacterBank(address - 0x0410_0000),
            address @ 0x0504_0000..0x0505_0000 => Self::TextRam(address - 0x0504_0000),
            address @ 0x0505_0000..0x0505_002C => Self::TextRegisters(address - 0x0505_0000),
            _ => Self::Nothing,
        }
    }
}

/// What one access brings to one 16-bit word of the bus.
#[derive(Clone, Copy)]
pub struct WordWrite {
    /// The word's even offset.
    pub offset: usize,
    /// Zero in a byte that the access does not cover.
    pub value: u16,
    pub covers_high: bool,
    pub covers_low: bool,
}

impl WordWrite {
    /// The one or two words of an access, in address order.
    #[inline(always)]
    fn split(offset: usize, width: Width, value: u32) -> impl Iterator<Item = Self> {
        let lanes = Lanes::of(offset as u32, width);
        [(0, 16), (2, 0)].into_iter().filter_map(move |(within, shift)| {
            let [high, low] = ((lanes.mask() >> shift) as u16).to_be_bytes();
            let (offset, value) = ((offset & !3) + within, (lanes.write(0, value) >> shift) as u16);
            (high | low != 0).then_some(Self { offset, value, covers_high: high != 0, covers_low: low != 0 })
        })
    }

    pub fn merged_with(self, old: u16) -> u16 {
        old & u16::from_be_bytes([self.covers_high, self.covers_low].map(|new| if new { 0 } else { 0xFF })) | self.value
    }
}

impl Cps3Video {
    /// Reads at a bus address, which changes nothing. What is unmapped or write-only reads 0.
    #[inline]
    pub fn read(&self, address: u32, width: Width) -> u32 {
        let memory = self.memory();
        let long_at = |at: usize| u32::from_be_bytes(bytes_at(memory, at & !3));
        let long = match Target::of(address, width) {
            Target::SpriteRam(offset) => long_at(SPRITE_RAM.at(offset)),
            Target::ColourRam(offset) => long_at(COLOUR_RAM.at(offset)),
            Target::CharacterBank(offset) => long_at(self.in_character_bank(offset)),
            Target::Registers(offset) if offset & !3 == STATUS => u32::from(self.state.dma.busy) << 16,
            Target::TextRam(offset) => {
                let [first, second] = bytes_at(memory, TEXT_RAM.at(offset / 2) & !1);
                u32::from_be_bytes([0, first, 0, second])
            }
            Target::Registers(_) | Target::TextRegisters(_) | Target::Nothing => 0,
        };
        Lanes::of(address, width).read(long)
    }

    /// Writes at a bus address. `graphics` is the flash of SIMMs 3 and up, in the order in which the CPU sees it.
    ///
    /// If that starts a DMA, the board calls [`finish_dma`](Self::finish_dma) after its [duration](Dma::duration).
    #[inline]
    pub fn write(&mut self, now: Time, address: u32, width: Width, value: u32, graphics: &[u8]) -> Option<Dma> {
        let (at, shown) = match Target::of(address, width) {
            Target::SpriteRam(offset) => (SPRITE_RAM.at(offset), self.shown_blocks[offset / BLOCK_SIZE]),
            Target::ColourRam(offset) => (COLOUR_RAM.at(offset), true),
            Target::CharacterBank(offset) => (self.in_character_bank(offset), true),
            Target::Registers(offset) => return self.write_registers(now, offset, width, value, graphics),
            Target::TextRam(offset) => return self.write_text(now, TEXT_RAM, text::shows_ram, offset, width, value),
            Target::TextRegisters(offset) => {
                return self.write_text(now, TEXT_REGISTERS, text::shows_register, offset, width, value);
            }
            Target::Nothing => return None,
        };
        match width {
            Width::Byte => self.store(now, at, [value as u8], shown),
            Width::Word => self.store(now, at, (value as u16).to_be_bytes(), shown),
            Width::Long => self.store(now, at, value.to_be_bytes(), shown),
        }
        None
    }

    /// Stores a few bytes, which may be part of the picture if `shown`.
    #[inline(always)]
    pub(super) fn store<const N: usize>(&mut self, now: Time, at: usize, bytes: [u8; N], shown: bool) {
        if bytes_at(self.memory(), at) != bytes {
            if shown {
                self.catch_up(now);
            }
            self.state.raster.memory.put(at, bytes);
        }
    }

    #[inline(always)]
    fn in_character_bank(&self, offset: usize) -> usize {
        CHARACTER_RAM.at(usize::from(register(self.memory(), CHARACTER_BANK)) * BANK_SIZE + offset)
    }

    /// The SS chip has eight data lines, on the low byte of each word. It has no DMA.
    fn write_text(
        &mut self,
        now: Time,
        area: Area,
        shows: impl Fn(usize) -> bool,
        offset: usize,
        width: Width,
        value: u32,
    ) -> Option<Dma> {
        for write in WordWrite::split(offset, width, value).filter(|write| write.covers_low) {
            self.store(now, area.at(write.offset / 2), [write.value as u8], shows(write.offset / 2));
        }
        None
    }

    fn write_registers(&mut self, now: Time, offset: usize, width: Width, value: u32, graphics: &[u8]) -> Option<Dma> {
        let mut started = None;
        for write in WordWrite::split(offset, width, value) {
            let old = register(self.memory(), write.offset);
            let new = write.merged_with(old);
            match write.offset {
                TILEMAPS..TILEMAPS_END => self.write_tilemap(now, write.offset, old, new),
                offset => {
                    let shown = matches!(offset, ZOOM_X | ZOOM_Y) && old as u8 != new as u8;
                    self.store(now, REGISTERS.at(offset), new.to_be_bytes(), shown);
                }
            }
            started = started.or(self.control_dma(now, write, old, graphics));
        }
        started
    }

    /// Tries the value first, since most bits mean nothing, and none do while the tilemap is disabled.
    fn write_tilemap(&mut self, now: Time, offset: usize, old: u16, new: u16) {
        if new != old {
            let (at, number) = (REGISTERS.at(offset), Tilemap::number_of(offset));
            let before = Tilemap::read(self.memory(), number);
            self.state.raster.memory.put(at, new.to_be_bytes());
            if Tilemap::read(self.memory(), number) != before {
                self.shown_blocks = registers::shown_blocks(self.memory());
                self.state.raster.memory.put(at, old.to_be_bytes());
                self.store(now, at, new.to_be_bytes(), true);
            }
        }
    }
}
