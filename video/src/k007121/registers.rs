//! A chip's eight registers.
//!
//! | Register | Bits | Meaning |
//! | --- | --- | --- |
//! | 0 | 7-0 | X scroll |
//! | 1 | 0 | Its ninth bit |
//! | | 1, 2 | Scroll RAM is used; for columns rather than rows |
//! | | 3 | Text rows |
//! | 2 | 7-0 | Y scroll |
//! | 3 | 0 | Bit 13 of tile codes |
//! | | 2, 5 | Marked tiles cover sprites; only where they are opaque |
//! | | 3 | The bank of the sprite list |
//! | | 4 | The wide layout |
//! | | 6 | The outer columns are blanked |
//! | 4 | 7-4, 3-0 | Which of bits 12-9 of tile codes are fixed; to what |
//! | 5 | 7-0 | Which of attribute bits 3-6 gives each of the others |
//! | 6 | 3-0 | Attribute bits 6-3 also mark the tile, flip it in Y and in X, and top its colour code |
//! | | 5-4 | The palette bank |
//! | 7 | 2-0 | FIRQ, IRQ and NMI are enabled |
//! | | 3 | The picture is flipped |
//! | | 4 | NMIs come half as often |

use super::layout::REGISTERS;
use crate::memory::bytes_at;

pub const REGISTER_COUNT: usize = 8;
pub const CONTROL: usize = 7;

/// The bits of each register on which the picture depends at once.
pub const SHOWN_BITS: [u8; REGISTER_COUNT] = [0xFF, 0x0F, 0xFF, 0x75, 0xFF, 0xFF, 0x3F, 0x08];

#[derive(Clone, Copy)]
pub struct Registers([u8; REGISTER_COUNT]);

/// What the scroll RAM moves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strips {
    Nothing,
    Rows,
    Columns,
}

/// Registers 3 to 6, less the bits that have no say in what a cell of a map looks like.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct CellFormat([u8; 4]);

/// Where a tile covers sprites.
#[derive(Clone, Copy, Default)]
pub enum Cover {
    #[default]
    Nowhere,
    WhereOpaque,
    Everywhere,
}

const fn bit(byte: u8, number: u8) -> bool {
    byte >> number & 1 != 0
}

impl Registers {
    /// The place in the video memory of a chip's register.
    #[inline(always)]
    pub const fn at(chip: usize, index: usize) -> usize {
        REGISTERS.start + chip * REGISTER_COUNT + index
    }

    #[inline(always)]
    pub fn of(memory: &[u8], chip: usize) -> Self {
        Self(bytes_at(memory, Self::at(chip, 0)))
    }

    pub fn scroll_x(self) -> usize {
        usize::from(self.0[0]) | usize::from(self.0[1] & 1) << 8
    }

    pub fn scroll_y(self) -> usize {
        self.0[2].into()
    }

    pub fn strips(self) -> Strips {
        match self.0[1] >> 1 & 3 {
            1 => Strips::Rows,
            3 => Strips::Columns,
            _ => Strips::Nothing,
        }
    }

    /// Whether a row whose scroll value has its ninth bit set shows the second map, unscrolled.
    pub fn has_text_rows(self) -> bool {
        bit(self.0[1], 3) && !self.is_wide()
    }

    /// The maps lie side by side unless the second has another job.
    pub fn joins_maps(self) -> bool {
        !bit(self.0[1], 3) && !self.is_wide()
    }

    pub fn list_bank(self) -> usize {
        bit(self.0[3], 3).into()
    }

    #[inline(always)]
    pub fn is_wide(self) -> bool {
        bit(self.0[3], 4)
    }

    pub fn blanks_outer_columns(self) -> bool {
        bit(self.0[3], 6)
    }

    pub fn cell_format(self) -> CellFormat {
        CellFormat([self.0[3] & 0x25, self.0[4], self.0[5], self.0[6] & 0x0F])
    }

    pub fn palette_bank(self) -> usize {
        usize::from(self.0[6] >> 4 & 3)
    }

    pub fn nmi_enabled(self) -> bool {
        bit(self.0[CONTROL], 0)
    }

    pub fn irq_enabled(self) -> bool {
        bit(self.0[CONTROL], 1)
    }

    pub fn firq_enabled(self) -> bool {
        bit(self.0[CONTROL], 2)
    }

    pub fn is_flipped(self) -> bool {
        bit(self.0[CONTROL], 3)
    }

    /// The bit of the line counter whose rise is an NMI.
    pub fn nmi_line_bit(self) -> u64 {
        if bit(self.0[CONTROL], 4) { 32 } else { 16 }
    }
}

impl CellFormat {
    /// Bits 13-8 of the code of a cell with this attribute.
    pub fn bank(self, attribute: u8) -> u8 {
        let Self([layering, fixed, sources, _]) = self;
        let picked = |index: u8| u8::from(bit(attribute, 3 + (sources >> (2 * index) & 3))) << index;
        let middle = (picked(0) | picked(1) | picked(2) | picked(3)) & !(fixed >> 4) | fixed & fixed >> 4;
        attribute >> 7 | middle << 1 | (layering & 1) << 5
    }

    /// The attribute, less the bits that are not given their second meaning.
    fn enabled(self, attribute: u8) -> u8 {
        attribute & (self.0[3] << 3 | 7)
    }

    pub fn colour_code(self, attribute: u8) -> u8 {
        self.enabled(attribute) & 0xF
    }

    /// X in bit 0, and Y in bit 1.
    pub fn flips(self, attribute: u8) -> u8 {
        self.enabled(attribute) >> 4 & 3
    }

    pub fn cover(self, attribute: u8) -> Cover {
        match (bit(self.enabled(attribute), 6) && bit(self.0[0], 2), bit(self.0[0], 5)) {
            (false, _) => Cover::Nowhere,
            (true, true) => Cover::WhereOpaque,
            (true, false) => Cover::Everywhere,
        }
    }
}
