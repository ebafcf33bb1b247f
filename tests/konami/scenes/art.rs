//! Seeded graphics ROMs and PROMs.

use std::ops::Range;

use fastrand::Rng;

use super::boards::Board;

/// The low six bits of a code, which no bank changes, say whether its block is clear, has no pen 0, or has holes.
pub const CLEAR: Range<u8> = 0..2;
pub const SOLID: Range<u8> = 2..24;

#[derive(Clone)]
pub struct Art {
    pub graphics: [Vec<u8>; 2],
    pub proms: Vec<u8>,
}

/// Four pens, each over a ragged part of the block, so that any flip shows.
fn block(rng: &mut Rng, number: usize) -> [u8; 32] {
    let style = number as u8 % 64;
    if CLEAR.contains(&style) {
        return [0; 32];
    }
    let mut pens = [(); 4].map(|()| rng.u8(1..16));
    pens[0] *= u8::from(SOLID.contains(&style));
    let (edge, specks) = (rng.usize(4..12), rng.u64(..) & rng.u64(..));
    let pen = |at: usize| pens[if at % 8 + at / 8 > edge { 0 } else { 1 + (specks >> at & 1) as usize + at / 40 }];
    std::array::from_fn(|byte| pen(2 * byte) << 4 | pen(2 * byte + 1))
}

/// Haunted Castle's logic as MAME draws it, for the address lines that the board gives the PROM.
fn logic(address: u8) -> u8 {
    let [latch, second_is_tile, first_is_tile] = [7, 6, 5].map(|line| address >> line & 1 != 0);
    (address & 0xF == 0 || !second_is_tile && (latch || !first_is_tile)).into()
}

impl Art {
    pub fn new(board: Board) -> Self {
        let (plan, rng) = (board.plan(), &mut Rng::with_seed(board as u64));
        let graphics = [0, 1].map(|chip| {
            let blocks = if chip < plan.chips.len() { plan.graphics_size / 32 } else { 0 };
            Vec::from_iter((0..blocks).map(|number| block(rng, number))).into_flattened()
        });
        let entry = |at: usize| match (board, at >> 8, at as u8 % 16) {
            // MAME passes Fast Lane's sprites through the first row of the tiles' PROM.
            (Board::FastLane, _, pen) if at < 16 => pen,
            (Board::HauntedCastle, 4, _) => logic(at as u8),
            // For MAME a tile is clear where its pen is 0, and for the boards where its colour is.
            (_, 1, 0) | (Board::CombatSchool, 3, 0) => 0,
            (_, 1, _) | (Board::CombatSchool, 3, _) => rng.u8(1..16),
            (_, _, 0) if rng.u8(..8) != 0 => 0,
            _ => rng.u8(..16),
        };
        Self { graphics, proms: (0..plan.proms << 8).map(entry).collect() }
    }
}
