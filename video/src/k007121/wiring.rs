//! What a board puts around its chips.

use flyback_core::time::Clock;

/// A board's video circuit.
#[derive(Clone, Copy, Debug)]
pub struct Wiring {
    /// The chips' clock.
    pub crystal: Clock,
    /// What the monitor shows of each line.
    pub window: Window,
    /// The first chip.
    pub first: Socket,
    /// How pixels come to the palette.
    pub mixer: Mixer,
    /// The bytes of palette RAM: a power of two from 256 to 2,048. A colour is two bytes, `0BBBBBGGGGGRRRRR`.
    pub palette_size: usize,
    /// Whether the byte with the blue comes first.
    pub palette_is_big_endian: bool,
}

/// What the monitor shows of each line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Window {
    /// 280 pixels, which hold the side columns.
    Wide,
    /// The 256 pixels of the layout without them.
    Narrow,
}

impl Window {
    pub(super) const fn width(self) -> usize {
        if matches!(self, Self::Wide) { 280 } else { 256 }
    }
}

/// The ROM and PROMs of one chip.
#[derive(Clone, Copy, Debug)]
pub struct Socket {
    /// Which of the board's PROMs turns a sprite's colour code and pen into a colour. With none, the pen is the colour.
    pub sprite_prom: Option<usize>,
    /// The same for the tilemap.
    pub tile_prom: Option<usize>,
    /// The tile of the ROM that is read for one of the chip's 14-bit codes in the tilemap, given the board's graphics
    /// bank. Runs of 64 codes must stay together. Numbers wrap at the end of the ROM.
    pub tile_in_rom: fn(u16, u8) -> u16,
    /// The same for a block of a sprite.
    pub sprite_in_rom: fn(u16, u8) -> u16,
}

impl Socket {
    /// No PROMs, and a ROM wired pin for pin.
    pub const BARE: Self =
        Self { sprite_prom: None, tile_prom: None, tile_in_rom: |code, _| code, sprite_in_rom: |code, _| code };
}

/// How pixels come to the palette. A chip gives seven bits: two of palette bank, one set for a tile, and the colour.
#[derive(Clone, Copy, Debug)]
pub enum Mixer {
    /// One chip, whose seven bits choose among 128 colours.
    Single,
    /// One chip, and 512 colours chosen by the tile bit, the colour code and the colour.
    ByColourCode,
    /// Two chips, and logic that passes on one of them.
    Pair {
        /// The second chip.
        second: Socket,
        /// Whether the second chip's pixel is shown.
        second_wins: fn(Meeting) -> bool,
        /// The board's PROM that holds that logic, if it has one. It is used unless it is blank.
        logic_prom: Option<usize>,
        /// Whether the choice of chip takes the place of the upper bit of the palette bank.
        splits_palette: bool,
    },
}

impl Mixer {
    /// How many colours can be shown.
    #[inline]
    pub(super) fn colours(&self) -> usize {
        if matches!(self, Self::ByColourCode) { 512 } else { 128 }
    }
}

/// What the logic between two chips sees.
#[derive(Clone, Copy, Debug)]
pub struct Meeting {
    /// The first chip's pixel.
    pub first: Pixel,
    /// The second chip's.
    pub second: Pixel,
    /// The board's priority latch.
    pub priority: bool,
}

/// What that logic sees of one pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pixel {
    /// Otherwise it is a sprite's.
    pub is_tile: bool,
    /// Whether its colour is not 0.
    pub is_opaque: bool,
}
