//! The graphics ROM: tiles of 16 by 16 pens, row by row, at four or eight bits a pen.

use flyback_core::shared_rom::SharedRom;

use crate::pixels::TILE_SIZE;
use crate::pixels::columns::ROW_READ;

const DEEP_TILE_SIZE: usize = TILE_SIZE * TILE_SIZE;
/// The largest sprite.
const MAX_RUN: usize = 256 * DEEP_TILE_SIZE;
/// What 19 bits of deep tiles reach.
const MAX_SIZE: usize = DEEP_TILE_SIZE << 19;

/// The bytes in a row of a tile.
#[inline(always)]
pub const fn row_size(deep: bool) -> u32 {
    TILE_SIZE as u32 / if deep { 1 } else { 2 }
}

/// The bytes in a tile.
#[inline(always)]
pub const fn tile_size(deep: bool) -> u32 {
    TILE_SIZE as u32 * row_size(deep)
}

#[derive(Clone)]
pub struct Graphics {
    /// The ROM and then its start again, so that a sprite's run of tiles never has to wrap.
    bytes: SharedRom,
    size: u32,
}

impl Graphics {
    pub fn new(mut bytes: Vec<u8>) -> Self {
        let size = bytes.len().clamp(MAX_RUN + ROW_READ, MAX_SIZE).next_multiple_of(DEEP_TILE_SIZE);
        bytes.resize(size, 0);
        bytes.reserve_exact(MAX_RUN + ROW_READ);
        bytes.extend_from_within(..MAX_RUN + ROW_READ);
        Self { bytes: SharedRom::new(bytes), size: size as u32 }
    }

    /// The ROM itself.
    pub fn rom(&self) -> &[u8] {
        &self.bytes[..self.size as usize]
    }

    /// Bytes in which any sprite can be read on from the offset of its first tile.
    #[inline(always)]
    pub fn tiles(&self) -> &[u8] {
        &self.bytes
    }

    /// The offset of a tile.
    #[inline(always)]
    pub fn offset_of(&self, tile: u32, deep: bool) -> u32 {
        let offset = tile * tile_size(deep);
        if offset < self.size { offset } else { offset % self.size }
    }
}
