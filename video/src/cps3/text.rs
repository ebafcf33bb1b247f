//! The memory and registers of the SS chip, which makes the text layer.
//!
//! | RAM | Contents |
//! | --- | --- |
//! | 0000-1FFF | 64 by 64 [`TextCell`]s |
//! | 2000-23FF | 512 line scrolls of two bytes, of which only the first counts |
//! | 4000-7FFF | 512 glyphs of 8 by 8 pens. The low nibble of a byte is the left pen. |
//!
//! | Register | Meaning |
//! | --- | --- |
//! | 00-0F, 13, 14 | Timing, horizontal scroll, pixel clock and flip, not modelled |
//! | 10, 11 | Vertical scroll, low byte first |
//! | 12 | Which 512 colours the layer uses |

use std::ops::Range;

use super::layout::{TEXT_RAM, TEXT_REGISTERS, bit, bits};
use crate::memory::bytes_at;

pub const MAP: Range<usize> = 0..0x2000;
const LINE_SCROLLS: Range<usize> = 0x2000..0x2400;
pub const GLYPHS: Range<usize> = 0x4000..0x8000;

const SCROLL_Y: usize = 0x10;
const COLOUR_BANK: usize = 0x12;

/// The cells along each side of the map.
pub const MAP_CELLS: usize = 64;
/// The pixels along each side of a glyph.
pub const GLYPH_SIZE: usize = 8;
/// The pixels along each side of the map.
pub const MAP_SIZE: usize = MAP_CELLS * GLYPH_SIZE;
pub const CELL_BYTES: usize = 2;
pub const GLYPH_BYTES: usize = 32;
pub const GLYPH_COUNT: usize = 512;
const COLOURS_PER_BANK: usize = 512;

/// Whether a byte of RAM can reach the picture.
pub fn shows_ram(offset: usize) -> bool {
    MAP.contains(&offset) || GLYPHS.contains(&offset) || LINE_SCROLLS.contains(&offset) && offset.is_multiple_of(2)
}

/// Whether a register can reach the picture.
pub fn shows_register(number: usize) -> bool {
    (SCROLL_Y..=COLOUR_BANK).contains(&number)
}

/// The line of the map at the top of the screen. The vertical scroll only picks the upper or the lower half.
#[inline(always)]
pub fn top_line(memory: &[u8]) -> usize {
    usize::from(u16::from_le_bytes(bytes_at(memory, TEXT_REGISTERS.at(SCROLL_Y))).wrapping_neg()) & (MAP_SIZE / 2)
}

#[inline(always)]
pub fn first_colour(memory: &[u8]) -> usize {
    usize::from(memory[TEXT_REGISTERS.at(COLOUR_BANK)]) * COLOURS_PER_BANK
}

/// The scroll of a line of the map, which is in the entry for the line above.
#[inline(always)]
pub fn line_scroll(memory: &[u8], line: usize) -> usize {
    memory[TEXT_RAM.at(LINE_SCROLLS.start + 2 * (line.wrapping_sub(1) % MAP_SIZE))].into()
}

/// Two bytes of the map, the low one first.
///
/// | Bits | Meaning |
/// | --- | --- |
/// | 15, 14 | Flip X and Y |
/// | 13-9 | Palette of 16 colours |
/// | 8-0 | Glyph |
#[derive(Clone, Copy)]
pub struct TextCell(u32);

impl TextCell {
    #[inline(always)]
    pub fn read(memory: &[u8], row: usize, column: usize) -> Self {
        let offset = MAP.start + (row * MAP_CELLS + column) * CELL_BYTES;
        Self(u16::from_le_bytes(bytes_at(memory, TEXT_RAM.at(offset))).into())
    }

    #[inline(always)]
    pub fn glyph(self) -> usize {
        bits(self.0, 8, 0) as usize
    }

    #[inline(always)]
    pub fn palette(self) -> usize {
        bits(self.0, 13, 9) as usize
    }

    #[inline(always)]
    pub fn flip_x(self) -> bool {
        bit(self.0, 15)
    }

    /// The eight pens that this cell has on line `y` of its own, the left one lowest.
    #[inline(always)]
    pub fn pens(self, memory: &[u8], y: usize) -> u32 {
        let row = if bit(self.0, 14) { GLYPH_SIZE - 1 - y } else { y };
        let offset = GLYPHS.start + self.glyph() * GLYPH_BYTES + row * (GLYPH_BYTES / GLYPH_SIZE);
        u32::from_le_bytes(bytes_at(memory, TEXT_RAM.at(offset)))
    }
}
