//! Where each RAM lies in the video memory, which always has room for two chips.

use crate::memory::Area;

pub const MAX_CHIPS: usize = 2;

/// Each chip's eight registers, then the board's two latches.
pub const REGISTERS: Area = Area::first(0x12);
pub const GRAPHICS_BANK: usize = REGISTERS.at(0x10);
pub const PRIORITY: usize = REGISTERS.at(0x11);
/// Each chip's 32 scroll values: their low bytes, then their ninth bits.
pub const SCROLLS: [Area; MAX_CHIPS] = pair_after(REGISTERS, 2 * STRIPS);
/// Each chip's two maps.
pub const MAPS: [Area; MAX_CHIPS] = pair_after(SCROLLS[1], 2 * MAP_SIZE);
/// Each chip's latched list.
pub const LISTS: [Area; MAX_CHIPS] = pair_after(MAPS[1], LIST_SIZE);
pub const PALETTE: Area = LISTS[1].then(0x800);
pub const LAST: Area = PALETTE;

const fn pair_after(area: Area, size: usize) -> [Area; 2] {
    [area.then(size), area.then(size).then(size)]
}

/// The rows of a map, and its columns.
pub const STRIPS: usize = 32;
/// An attribute for each cell, then the low byte of each one's code.
pub const MAP_SIZE: usize = 2 * STRIPS * STRIPS;
/// The columns of the second map that the wide layout shows.
pub const SIDE_COLUMNS: usize = 5;

pub const SPRITE_RAM_SIZE: usize = 2 * LIST_BANK_SIZE;
pub const LIST_BANK_SIZE: usize = 0x800;
pub const SPRITE_SIZE: usize = 5;
/// The blocks of 8 by 8 pixels that the chip has time for: one on each line of the sweep.
pub const MAX_BLOCKS: usize = 264;
/// As far as the chip can get in a list.
pub const LIST_SIZE: usize = MAX_BLOCKS * SPRITE_SIZE;
