//! Answers the CPU, and decides which of its writes change the picture.

use flyback_core::bus::{Lanes, Width};
use flyback_core::time::Time;

use super::PsikyoVideo;
use super::layout::{BANK_SIZE, COLOUR_RAM, REGISTERS, VIDEO_RAM, ZOOM_RAM};
use super::registers::Registers;
use crate::memory::bytes_at;

const WINDOW_SIZE: usize = 0x2_0000;

/// One of the chip's memories. Each board places them in its own way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// 64 KiB of sprites, maps and tables of lines.
    VideoRam,
    /// 20 KiB of colours.
    ColourRam,
    /// 512 bytes of sprite zooms.
    ZoomRam,
    /// 32 bytes.
    Registers,
}

impl Part {
    /// The place in the video memory of the long that holds an offset.
    #[inline(always)]
    fn long_at(self, offset: u32) -> usize {
        let offset = offset as usize & !3;
        match self {
            Self::VideoRam => VIDEO_RAM.at(offset),
            Self::ColourRam => COLOUR_RAM.at(offset),
            Self::ZoomRam => ZOOM_RAM.at(offset),
            Self::Registers => REGISTERS.at(offset),
        }
    }
}

impl PsikyoVideo {
    /// Reads one of the memories, which changes nothing.
    #[inline(always)]
    pub fn read(&self, part: Part, offset: u32, width: Width) -> u32 {
        Lanes::of(offset, width).read(u32::from_be_bytes(bytes_at(&self.state.raster.memory, part.long_at(offset))))
    }

    /// Writes to one of the memories. Most writes cannot show at once, and those do not ask for the time.
    #[inline(always)]
    pub fn write(&mut self, now: impl FnOnce() -> Time, part: Part, offset: u32, width: Width, value: u32) {
        let (raster, at) = (&mut self.state.raster, part.long_at(offset));
        let old = u32::from_be_bytes(bytes_at(&raster.memory, at));
        let new = Lanes::of(offset, width).write(old, value);
        let is_shown = part != Part::VideoRam || self.shown_banks >> (at / BANK_SIZE) & 1 != 0;
        if is_shown {
            if new == old {
                return;
            }
            self.renderer.catch_up(raster, now());
        }
        raster.memory.put(at, new.to_be_bytes());
        if part == Part::Registers {
            self.shown_banks = Registers::of(&raster.memory).shown_banks();
        }
    }

    /// Reads the 128 KiB of graphics ROM that the registers select, where each long has its first byte lowest.
    /// Past the end of the ROM there are zeros.
    pub fn read_window(&self, offset: u32, width: Width) -> u32 {
        let at = Registers::of(&self.state.raster.memory).rom_bank() * WINDOW_SIZE + offset as usize % WINDOW_SIZE;
        let long = self.graphics.rom().as_chunks().0.get(at / 4).map_or(0, |&long| u32::from_le_bytes(long));
        Lanes::of(offset, width).read(long)
    }
}
