//! A chip's graphics ROM and PROMs, as the board wires them.

use std::array::from_fn;
use std::sync::Arc;

use super::Aligned;
use super::loops::{Block, COLOUR, COVERS, Inks, OPAQUE, TILE};
use crate::k007121::registers::Cover;

const PROM_SIZE: usize = 256;
/// The codes that the board's logic moves together.
const PAGE_CODES: usize = 64;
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

/// The blocks of a run of codes.
type Page = Aligned<[Block; PAGE_CODES]>;

/// A graphics ROM, in which no block straddles two of the host's cache lines. It has at least one page.
#[derive(Clone)]
pub struct Rom(Arc<[Page]>);

impl Rom {
    pub fn new(mut bytes: Vec<u8>) -> Self {
        bytes.resize(bytes.len().max(1).next_multiple_of(size_of::<Page>()), 0);
        Self(bytes.as_chunks().0.as_chunks().0.iter().copied().map(Aligned).collect())
    }
}

/// A graphics ROM, as the tilemap or the sprites see it.
pub struct Blocks {
    rom: Rom,
    in_rom: fn(u16, u8) -> u16,
    bank: u8,
    /// The page of the ROM for each run of codes.
    pages: [u16; CODES / PAGE_CODES],
}

impl Blocks {
    pub fn new(rom: Rom, in_rom: fn(u16, u8) -> u16) -> Self {
        let mut blocks = Self { rom, in_rom, bank: 0, pages: [0; _] };
        blocks.pages = blocks.pages_in(0);
        blocks
    }

    fn pages_in(&self, bank: u8) -> [u16; CODES / PAGE_CODES] {
        from_fn(|run| {
            (usize::from((self.in_rom)((run * PAGE_CODES) as u16, bank)) / PAGE_CODES % self.rom.0.len()) as u16
        })
    }

    /// Follows the board's graphics bank, and says whether that moved any block.
    pub fn set_bank(&mut self, bank: u8) -> bool {
        std::mem::replace(&mut self.bank, bank) != bank && {
            let pages = self.pages_in(bank);
            std::mem::replace(&mut self.pages, pages) != pages
        }
    }

    /// The block for a 14-bit code.
    #[inline(always)]
    pub fn get(&self, code: u16) -> &Block {
        let code = usize::from(code) % CODES;
        &self.rom.0[usize::from(self.pages[code / PAGE_CODES])].0[code % PAGE_CODES]
    }
}
