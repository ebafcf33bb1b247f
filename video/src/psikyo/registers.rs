//! The 32 bytes of registers, which all read back.
//!
//! | Bytes | Meaning |
//! | --- | --- |
//! | 00-07 | The eight alphas that sprites choose from |
//! | 08-09 | The four priorities that sprites choose from, four bits each |
//! | 0B | Bits 3-0: the priority of the veil |
//! | 12-13 | Bits 11-0: the part of the graphics ROM that the window shows |
//! | 18-1B | For each layer, bits 6-0: the bank of its settings. Bit 7: they are by line |
//! | 1C | The bank of the backdrop and the veil |
//! | 1E-1F | For each layer, four bits. 8: on. 4: deep tiles. 1: a tall map |

use super::layout::REGISTERS;
use crate::memory::bytes_at;

pub const LAYERS: usize = 4;
/// Anything with a higher number than these is not drawn.
pub const PRIORITIES: u8 = 8;
/// Games leave garbage in lines that they do not use, which MAME tells by a map below this bank.
pub const FIRST_MAP_BANK: usize = 0x0A;

#[derive(Clone, Copy)]
pub struct Registers([u8; 0x20]);

/// What the registers say of a layer that is on.
#[derive(Clone, Copy)]
pub struct Layer {
    pub number: usize,
    pub settings_bank: usize,
    pub by_line: bool,
    pub deep: bool,
    pub tall: bool,
}

impl Registers {
    pub fn of(memory: &[u8]) -> Self {
        Self(bytes_at(memory, REGISTERS.start))
    }

    /// One of a row of nibbles that starts at the top of a byte.
    fn nibble(&self, byte: usize, index: usize) -> u8 {
        self.0[byte + index / 2] >> (4 - index % 2 * 4) & 0xF
    }

    pub fn sprite_alpha(&self, choice: usize) -> u8 {
        self.0[choice]
    }

    pub fn sprite_priority(&self, choice: usize) -> u8 {
        self.nibble(0x08, choice)
    }

    pub fn veil_priority(&self) -> u8 {
        self.nibble(0x0B, 1)
    }

    pub fn rom_bank(&self) -> usize {
        usize::from(u16::from_be_bytes([self.0[0x12], self.0[0x13]]) & 0xFFF)
    }

    pub fn line_bank(&self) -> usize {
        self.0[0x1C].into()
    }

    /// The layers that are on, from back to front.
    pub fn layers(&self) -> impl Iterator<Item = Layer> {
        (0..LAYERS).filter_map(|number| {
            let (bank, mode) = (self.0[0x18 + number], self.nibble(0x1E, number));
            let (settings_bank, by_line) = (usize::from(bank & 0x7F), bank & 0x80 != 0);
            (mode & 8 != 0).then_some(Layer {
                number,
                settings_bank,
                by_line,
                deep: mode & 4 != 0,
                tall: mode & 1 != 0,
            })
        })
    }

    /// A bit for each bank that the picture may depend on. Any line of a layer can name any map.
    pub fn shown_banks(&self) -> u32 {
        let bit = |bank: usize| 1u32.unbounded_shl(bank as u32);
        let of_layer = |layer: Layer| bit(layer.settings_bank) | u32::MAX << FIRST_MAP_BANK;
        self.layers().map(of_layer).fold(bit(self.line_bank()), |all, more| all | more)
    }
}
