//! The eight registers, and where they put the tables.
//!
//! | Register | Bits |
//! | --- | --- |
//! | 0 | 1: M3, which splits the tables in thirds |
//! | 1 | 6: display, 5: interrupt, 4: M1 (text), 3: M2 (multicolour), 1: sprites of 16, 0: magnified sprites |
//! | 2 | 3-0: the names, in units of 0x400 |
//! | 3 | The colours, in units of 0x40. With M3, bit 7 places them and the rest mask the name |
//! | 4 | 2-0: the patterns, in units of 0x800. With M3, bit 2 places them and the rest mask the third |
//! | 5 | 6-0: the sprite list, in units of 0x80 |
//! | 6 | 2-0: the sprites' patterns, in units of 0x800 |
//! | 7 | 7-4: the colour of text, 3-0: the backdrop |

use crate::memory::{Area, PAGE_SIZE, bytes_at};

pub const RAM_SIZE: usize = 0x4000;
pub const REGISTER_COUNT: usize = 8;
pub const REGISTERS: Area = Area::first(RAM_SIZE).then(REGISTER_COUNT);

/// Of each register, the bits that can change the picture or the sprites' flags.
pub const SHOWN_BITS: [u8; REGISTER_COUNT] = [0x02, 0x5B, 0x0F, 0xFF, 0x07, 0x7F, 0x07, 0xFF];

pub type Ram = [u8; RAM_SIZE];

pub fn ram(memory: &[u8]) -> &Ram {
    memory.first_chunk().expect("the video memory starts with the RAM")
}

/// What M1 and M2 choose.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Graphics,
    Text,
    Multicolour,
    /// Both at once: 40 bars, whatever the RAM holds.
    Bars,
}

/// Eight bytes for each name.
#[derive(Clone, Copy)]
pub struct Table {
    start: usize,
    /// Of the name, with the third of the screen in bits 9 and 8.
    mask: usize,
}

impl Table {
    /// Where the bytes for a name are, on line `y`.
    #[inline(always)]
    pub fn at(self, name: usize, y: usize) -> usize {
        self.start + 8 * ((name + y / 64 * 256) & self.mask)
    }

    fn pages(self) -> u64 {
        (0..3).fold(0, |all, third| all | pages(self.at(0, 64 * third), 0x800))
    }
}

/// A bit for each page of the RAM that a span touches.
fn pages(start: usize, size: usize) -> u64 {
    ((1 << size.div_ceil(PAGE_SIZE)) - 1) << (start / PAGE_SIZE)
}

#[derive(Clone, Copy)]
pub struct Registers([u8; REGISTER_COUNT]);

impl Registers {
    #[inline(always)]
    pub fn of(memory: &[u8]) -> Self {
        Self(bytes_at(memory, REGISTERS.start))
    }

    #[inline(always)]
    fn field(self, register: usize, mask: u8) -> usize {
        usize::from(self.0[register] & mask)
    }

    pub fn has_thirds(self) -> bool {
        self.field(0, 0x02) != 0
    }

    pub fn is_displaying(self) -> bool {
        self.field(1, 0x40) != 0
    }

    pub fn interrupt_enabled(self) -> bool {
        self.field(1, 0x20) != 0
    }

    pub fn mode(self) -> Mode {
        [Mode::Graphics, Mode::Multicolour, Mode::Text, Mode::Bars][self.field(1, 0x18) >> 3]
    }

    pub fn has_sprites(self) -> bool {
        self.is_displaying() && matches!(self.mode(), Mode::Graphics | Mode::Multicolour)
    }

    pub fn has_big_sprites(self) -> bool {
        self.field(1, 0x02) != 0
    }

    pub fn magnifies_sprites(self) -> bool {
        self.field(1, 0x01) != 0
    }

    pub fn names(self) -> usize {
        self.field(2, 0x0F) * 0x400
    }

    /// Without thirds, a byte for each eight names.
    pub fn group_colours(self) -> usize {
        self.field(3, 0xFF) * 0x40
    }

    /// With thirds, a byte for each row of each name.
    pub fn row_colours(self) -> Table {
        Table { start: self.field(3, 0x80) * 0x40, mask: self.field(3, 0x7F) << 3 | 7 }
    }

    /// With thirds, the colours' mask also applies to the name here.
    pub fn patterns(self) -> Table {
        if self.has_thirds() {
            Table {
                start: self.field(4, 0x04) * 0x800,
                mask: self.field(4, 0x03) << 8 | self.row_colours().mask & 0xFF,
            }
        } else {
            Table { start: self.field(4, 0x07) * 0x800, mask: 0xFF }
        }
    }

    pub fn sprite_list(self) -> usize {
        self.field(5, 0x7F) * 0x80
    }

    pub fn sprite_patterns(self) -> usize {
        self.field(6, 0x07) * 0x800
    }

    pub fn text_colour(self) -> usize {
        self.field(7, 0xF0) >> 4
    }

    pub fn backdrop(self) -> usize {
        self.field(7, 0x0F)
    }

    /// A bit for each page of the RAM that the sprites can depend on.
    pub fn sprite_pages(self) -> u64 {
        if self.has_sprites() { pages(self.sprite_list(), 0x80) | pages(self.sprite_patterns(), 0x800) } else { 0 }
    }

    /// The same for the whole picture.
    pub fn shown_pages(self) -> u64 {
        let own = match self.mode() {
            _ if !self.is_displaying() => return 0,
            Mode::Bars => return 0,
            Mode::Text => pages(self.names(), 40 * 24),
            Mode::Graphics if self.has_thirds() => self.row_colours().pages(),
            Mode::Graphics => pages(self.group_colours(), 32),
            // A name can carry into the next third.
            Mode::Multicolour => pages(self.patterns().at(256, 128), 0x800),
        };
        own | pages(self.names(), 32 * 24) | self.patterns().pages() | self.sprite_pages()
    }
}
