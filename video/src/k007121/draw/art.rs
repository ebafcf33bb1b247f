//! A chip's graphics ROM and PROMs, as the board wires them.

use std::array::from_fn;

use flyback_core::shared_rom::SharedRom;

use super::loops::{Block, COLOUR, COVERS, Inks, OPAQUE, TILE};
use crate::k007121::registers::Cover;

const PROM_SIZE: usize = 256;
/// The codes that the board's logic moves together.
const RUN_CODES: usize = 64;
const CODES: usize = 1 << 14;

/// One of the board's PROMs, which are four bits wide. Past the last there are zeros.
pub fn prom(proms: &[u8], number: usize) -> [u8; PROM_SIZE] {
    from_fn(|at| proms.get(number * PROM_SIZE + at).map_or(0, |byte| byte & 0xF))
}

/// What a chip's dots carry in place of a colour.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Signal {
    Colour,
    ColourCode,
}

/// The dots for each colour code and pen, which `ink` makes of the signal and of whether the colour is opaque.
fn inks(prom: Option<[u8; PROM_SIZE]>, signal: Signal, ink: impl Fn(u8, bool) -> u8) -> [Inks; 16] {
    from_fn(|code| {
        from_fn(|pen| {
            let colour = prom.map_or(pen as u8, |prom| prom[16 * code + pen]) & COLOUR;
            ink(if signal == Signal::Colour { colour } else { code as u8 }, colour != 0)
        })
    })
}

/// The inks of each colour code.
pub fn sprite_inks(prom: Option<[u8; PROM_SIZE]>, signal: Signal) -> [Inks; 16] {
    inks(prom, signal, |value, is_opaque| if is_opaque { value | OPAQUE } else { 0 })
}

/// The inks of each [`Cover`] and colour code.
pub fn tile_inks(prom: Option<[u8; PROM_SIZE]>, signal: Signal) -> [[Inks; 16]; 3] {
    [Cover::Nowhere, Cover::WhereOpaque, Cover::Everywhere].map(|cover| {
        inks(prom, signal, |value, is_opaque| {
            let covers = matches!((cover, is_opaque), (Cover::Everywhere, _) | (Cover::WhereOpaque, true));
            value | TILE | if is_opaque { OPAQUE } else { 0 } | if covers { COVERS } else { 0 }
        })
    })
}

/// A graphics ROM, in whole runs of blocks.
pub fn graphics(mut bytes: Vec<u8>) -> SharedRom {
    bytes.resize(bytes.len().max(1).next_multiple_of(RUN_CODES * size_of::<Block>()), 0);
    SharedRom::new(bytes)
}

/// A graphics ROM, as the tilemap or the sprites see it.
pub struct Blocks {
    rom: SharedRom,
    in_rom: fn(u16, u8) -> u16,
    bank: u8,
    /// For each run of codes, what to add to a code to make the number of its block.
    shifts: [u16; CODES / RUN_CODES],
}

impl Blocks {
    pub fn new(rom: SharedRom, in_rom: fn(u16, u8) -> u16) -> Self {
        let mut blocks = Self { rom, in_rom, bank: 0, shifts: [0; _] };
        blocks.shifts = blocks.shifts_in(0);
        blocks
    }

    fn shifts_in(&self, bank: u8) -> [u16; CODES / RUN_CODES] {
        let runs = self.rom.len() / size_of::<Block>() / RUN_CODES;
        from_fn(|run| {
            let code = (run * RUN_CODES) as u16;
            let run_in_rom = usize::from((self.in_rom)(code, bank)) / RUN_CODES % runs;
            ((run_in_rom * RUN_CODES) as u16).wrapping_sub(code)
        })
    }

    /// Follows the board's graphics bank, and says whether that moved any block.
    pub fn set_bank(&mut self, bank: u8) -> bool {
        std::mem::replace(&mut self.bank, bank) != bank && {
            let shifts = self.shifts_in(bank);
            std::mem::replace(&mut self.shifts, shifts) != shifts
        }
    }

    #[inline(always)]
    pub fn all(&self) -> &[Block] {
        self.rom.as_chunks().0
    }

    /// The place in [`all`](Self::all) of a 14-bit code.
    #[inline(always)]
    pub fn number(&self, code: u16) -> usize {
        code.wrapping_add(self.shifts[usize::from(code) % CODES / RUN_CODES]).into()
    }
}
