//! The sound ROM's directory: three tables of 256 longs, each with an address in its low 24 bits.

use super::amm::Cursor;

const PHRASES: u32 = 0x000;
const SEQUENCES: u32 = 0x400;
/// Inferred from the other two: no board that we know of can reach it.
const SIMPLE_ACCESSES: u32 = 0x800;
const ADDRESS_MASK: u32 = 0xFF_FFFF;

/// The byte at an address, which wraps at the end of the ROM.
#[inline]
pub fn byte(rom: &[u8], address: u32) -> u8 {
    let wrapped = || (address as usize).checked_rem(rom.len()).map_or(0, |address| rom[address]);
    rom.get(address as usize).copied().unwrap_or_else(wrapped)
}

fn entry(rom: &[u8], table: u32, number: u8) -> u32 {
    u32::from_be_bytes([0, 1, 2, 3].map(|lane| byte(rom, table + 4 * u32::from(number) + lane)))
}

/// The start of a phrase. Bits 28 to 30 of its entry are ATBL, an allocation table.
pub fn phrase(rom: &[u8], number: u8) -> Cursor {
    let entry = entry(rom, PHRASES, number);
    Cursor::new(entry & ADDRESS_MASK, (entry >> 28 & 7) as u8)
}

pub fn sequence(rom: &[u8], number: u8) -> u32 {
    entry(rom, SEQUENCES, number) & ADDRESS_MASK
}

pub fn simple_access(rom: &[u8], code: u8) -> u32 {
    entry(rom, SIMPLE_ACCESSES, code) & ADDRESS_MASK
}
