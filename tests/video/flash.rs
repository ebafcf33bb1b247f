//! The graphics flash that all the scenes share: random data of each kind that DMA reads.

use std::ops::Range;

use fastrand::Rng;

pub const COLOURS: Range<u32> = 0..0x6_0000;
pub const TILES: Range<u32> = 0x6_0000..0x8_0000;
pub const SIX_BIT_CODES: Range<u32> = 0x8_0000..0x9_0000;
pub const EIGHT_BIT_CODES: Range<u32> = 0x9_0000..0xA_0000;
/// In the second pair of chips.
pub const DICTIONARIES: Range<u32> = 0x40_0000..0x40_1000;

/// A random even place in the first third of `range`, as a DMA source register names it.
pub fn source_in(rng: &mut Rng, range: Range<u32>) -> u32 {
    (range.start + rng.u32(..(range.end - range.start) / 3)) / 2 + 0x20_0000
}

/// A tile with a hole, a ragged edge and no symmetry, so that what lies below shows and so does every flip.
pub fn tile(rng: &mut Rng) -> [u8; 256] {
    let (hole_x, hole_y, radius) = (rng.i32(0..16), rng.i32(0..16), rng.i32(2..10));
    let top_pen = if rng.bool() { 63 } else { 255 };
    std::array::from_fn(|index| {
        let (x, y) = (index as i32 % 16 - hole_x, index as i32 / 16 - hole_y);
        if x * x + y * y < radius * radius || rng.u8(..8) == 0 { 0 } else { rng.u8(1..=top_pen) }
    })
}

/// Any byte is legal in compressed data. Favouring a few small ones makes runs begin often and end soon.
fn code(rng: &mut Rng) -> u8 {
    match rng.u8(..16) {
        0..4 => 0,
        4..8 => rng.u8(..3),
        8 => 0x40 + rng.u8(..8),
        9 if rng.u8(..4) == 0 => 0xFF,
        9..13 => rng.u8(..16),
        _ => rng.u8(..),
    }
}

pub fn contents() -> Vec<u8> {
    let mut rng = Rng::with_seed(0xF1A5);
    let mut flash = vec![0; DICTIONARIES.end as usize];
    let span = |range: Range<u32>| range.start as usize..range.end as usize;
    flash[span(COLOURS)].fill_with(|| rng.u8(..));
    flash[span(TILES)].as_chunks_mut().0.fill_with(|| tile(&mut rng));
    for range in [SIX_BIT_CODES, EIGHT_BIT_CODES, DICTIONARIES] {
        flash[span(range)].fill_with(|| code(&mut rng));
    }
    flash
}
