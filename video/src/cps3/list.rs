//! The format of the display list, which has two levels: groups, and the entries of each.

use super::layout::{LIST_SCROLLS, bit, bits, long};
use crate::memory::Area;

/// The size of a group and of an entry. The fourth long of each is unused.
pub const RECORD_SIZE: usize = 16;

/// The groups lie at the start of sprite RAM.
pub const MAX_GROUPS: usize = 512;

#[inline(always)]
fn record(memory: &[u8], area: Area, offset: usize) -> [u32; 3] {
    [0, 4, 8].map(|field| long(memory, area, offset + field))
}

/// An X and a Y, as the list and the global scrolls pack them.
fn point(packed: u32) -> [i32; 2] {
    [bits(packed, 25, 16), bits(packed, 9, 0)].map(u32::cast_signed)
}

/// A run of entries that move together.
///
/// | Long | Bits | Meaning |
/// | --- | --- | --- |
/// | 0 | 31 | End of the list |
/// | 0 | 30-28 | Which global scroll to add |
/// | 0 | 24-16 | The number of entries |
/// | 0 | 14-0 | Where they are, in records |
/// | 1 | 25-16, 9-0 | X and Y to add |
/// | 2 | 30, 29 | Impose this group's depth, and its colour |
/// | 2 | 28, 27 | Flip each entry in X and Y, where it stands |
/// | 2 | 26 | Blend every entry |
/// | 2 | 25, 24-16 | Depth and colour |
#[derive(Clone, Copy)]
pub struct Group([u32; 3]);

impl Group {
    /// The first long of the group that ends the list.
    pub const END: u32 = 1 << 31;

    pub fn read(memory: &[u8], area: Area, index: usize) -> Self {
        Self(record(memory, area, index * RECORD_SIZE))
    }

    pub fn is_end(self) -> bool {
        self.0[0] & Self::END != 0
    }

    pub fn count(self) -> usize {
        bits(self.0[0], 24, 16) as usize
    }

    /// The offset from which entries are copied.
    pub fn copied_from(self) -> usize {
        bits(self.0[0], 14, 0) as usize * RECORD_SIZE
    }

    /// The offset from which entries are drawn. It lacks the pointer's low four bits, so it can reach stale entries.
    pub fn drawn_from(self) -> usize {
        self.copied_from() & !0xFF
    }

    pub fn position(self) -> [i32; 2] {
        point(self.0[1])
    }

    pub fn scroll(self, memory: &[u8]) -> [i32; 2] {
        point(long(memory, LIST_SCROLLS, 4 * bits(self.0[0], 30, 28) as usize))
    }

    /// An entry's cell, with this group's attributes applied. Those are a cell's, 16 bits further up.
    pub fn restyle(self, Cell(cell): Cell) -> Cell {
        let own = self.0[2] >> 16;
        let depth = if bit(self.0[2], 30) { Cell::DEPTH } else { 0 };
        let imposed = depth | if bit(self.0[2], 29) { Cell::COLOUR } else { 0 };
        Cell((cell & !imposed | own & (imposed | Cell::BLEND)) ^ own & (Cell::FLIP_X | Cell::FLIP_Y))
    }
}

/// A sprite, or a band of lines of a tilemap.
///
/// | Long | Bits | Meaning |
/// | --- | --- | --- |
/// | 0 | | A [`Cell`] |
/// | 1 | 25-16, 9-0 | X and Y of the centre. Y counts upward. |
/// | 2 | 30-24, 22-16 | Drawn height and width, less 1 |
/// | 2 | 5-4 | For a band, the tilemap |
/// | 2 | 3-2 | 1, 2 or 4 rows of tiles. 0 skips the entry. |
/// | 2 | 1-0 | 1, 2 or 4 columns of tiles. 0 makes it a band. |
#[derive(Clone, Copy)]
pub struct Entry([u32; 3]);

impl Entry {
    #[inline(always)]
    pub fn read(memory: &[u8], area: Area, offset: usize) -> Self {
        Self(record(memory, area, offset))
    }

    pub fn cell(self) -> Cell {
        Cell(self.0[0])
    }

    pub fn position(self) -> [i32; 2] {
        point(self.0[1])
    }

    /// The drawn width and height.
    pub fn size(self) -> [i32; 2] {
        [bits(self.0[2], 22, 16), bits(self.0[2], 30, 24)].map(|size| size.cast_signed() + 1)
    }

    pub fn tilemap(self) -> u8 {
        bits(self.0[2], 5, 4) as u8
    }

    /// The base-2 logarithms of the numbers of columns and rows.
    pub fn tiles_log2(self) -> [Option<u32>; 2] {
        [bits(self.0[2], 1, 0), bits(self.0[2], 3, 2)].map(|code| code.checked_sub(1))
    }
}

/// A tile and how to draw it, in a sprite or a tilemap.
///
/// | Bits | Meaning |
/// | --- | --- |
/// | 31-17 | Tile |
/// | 12, 11 | Flip X and Y |
/// | 10 | Blend |
/// | 9 | Depth: palettes of 64 colours, not 256 |
/// | 8-0 | Colour: which palette |
#[derive(Clone, Copy)]
pub struct Cell(pub u32);

impl Cell {
    const FLIP_X: u32 = 1 << 12;
    const FLIP_Y: u32 = 1 << 11;
    const BLEND: u32 = 1 << 10;
    const DEPTH: u32 = 1 << 9;
    const COLOUR: u32 = 0x1FF;

    #[inline(always)]
    pub fn tile(self) -> usize {
        bits(self.0, 31, 17) as usize
    }

    #[inline(always)]
    pub fn flip_x(self) -> bool {
        self.0 & Self::FLIP_X != 0
    }

    #[inline(always)]
    pub fn flip_y(self) -> bool {
        self.0 & Self::FLIP_Y != 0
    }

    #[inline(always)]
    pub fn blends(self) -> bool {
        self.0 & Self::BLEND != 0
    }

    #[inline(always)]
    pub fn has_64_colours(self) -> bool {
        self.0 & Self::DEPTH != 0
    }

    #[inline(always)]
    pub fn colour(self) -> u16 {
        (self.0 & Self::COLOUR) as u16
    }
}
