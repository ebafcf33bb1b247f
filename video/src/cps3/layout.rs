//! Where each RAM and each set of registers lies in the video memory. Values are big-endian, as on the bus.

use crate::memory::{Area, bytes_at};

/// 32,768 tiles of 16 by 16 pens.
pub const CHARACTER_RAM: Area = Area::first(0x80_0000);
/// The display list as the CPU builds it, the tilemaps and their line scrolls.
pub const SPRITE_RAM: Area = CHARACTER_RAM.then(0x8_0000);
/// The chip's own copy of the display list, at the same offsets as in sprite RAM.
pub const LIST: Area = SPRITE_RAM.then(0x8_0000);
/// The global scroll registers, as they were when the list was copied.
pub const LIST_SCROLLS: Area = LIST.then(0x20);
/// Two bytes a colour: red in bits 4-0, green in 9-5 and blue in 14-10.
pub const COLOUR_RAM: Area = LIST_SCROLLS.then(2 * COLOURS);
/// The RAM of the SS chip, which makes the text layer.
pub const TEXT_RAM: Area = COLOUR_RAM.then(0x8000);
/// The SS chip's registers.
pub const TEXT_REGISTERS: Area = TEXT_RAM.then(0x16);
/// The last value written to each byte of the PPU's registers.
pub const REGISTERS: Area = TEXT_REGISTERS.then(0xB0);

pub const COLOURS: usize = 0x2_0000;

/// The PPU draws into a plane of colour numbers of this width, which the screen zoom then scales.
pub const PLANE_WIDTH: usize = 1024;
pub const PLANE_HEIGHT: usize = 448;

/// The 16 bits at an even offset of an area.
#[inline(always)]
pub fn word(memory: &[u8], area: Area, offset: usize) -> u16 {
    u16::from_be_bytes(bytes_at(memory, area.at(offset)))
}

/// The 32 bits at an aligned offset of an area.
#[inline(always)]
pub fn long(memory: &[u8], area: Area, offset: usize) -> u32 {
    u32::from_be_bytes(bytes_at(memory, area.at(offset)))
}

/// Bits `high` down to `low`, as the register tables name them.
#[inline(always)]
pub const fn bits(value: u32, high: u32, low: u32) -> u32 {
    value >> low & u32::MAX >> (31 - (high - low))
}

#[inline(always)]
pub const fn bit(value: u32, number: u32) -> bool {
    value >> number & 1 != 0
}
