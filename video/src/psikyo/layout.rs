//! Where each RAM lies in the video memory. Values are big-endian, as on the bus.

use crate::memory::Area;

/// Sprites, their list, maps and tables of lines.
pub const VIDEO_RAM: Area = Area::first(BANKS * BANK_SIZE);
/// Four bytes a colour: red, green, blue and one that is unused.
pub const COLOUR_RAM: Area = VIDEO_RAM.then(4 * COLOURS);
/// The 16-bit step of each of the 256 sprite zooms.
pub const ZOOM_RAM: Area = COLOUR_RAM.then(0x200);
pub const REGISTERS: Area = ZOOM_RAM.then(0x20);
/// The chip's own copy of the listed sprites: a long that counts them, then three longs for each.
pub const LIST: Area = REGISTERS.then(4 + 12 * MAX_SPRITES);

pub const BANKS: usize = 32;
pub const BANK_SIZE: usize = 0x800;
pub const COLOURS: usize = 0x1400;
pub const MAX_SPRITES: usize = 1024;

/// A bank of video RAM, as two tables of 256 longs.
#[derive(Clone, Copy)]
pub struct Bank<'a>(&'a [[u8; 4]; BANK_SIZE / 4]);

impl<'a> Bank<'a> {
    /// Registers can name 256 banks, but no RAM is fitted past the first 32.
    #[inline]
    pub fn of(memory: &'a [u8], number: usize) -> Option<Self> {
        VIDEO_RAM.of(memory).as_chunks().0.as_chunks().0.get(number).map(Self)
    }

    /// One of its 512 longs.
    #[inline]
    pub fn long(self, index: usize) -> u32 {
        u32::from_be_bytes(self.0[index % self.0.len()])
    }

    /// An entry of each table.
    #[inline]
    pub fn pair(self, entry: usize) -> [u32; 2] {
        [self.long(entry), self.long(self.0.len() / 2 + entry)]
    }
}
