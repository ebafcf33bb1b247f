//! A few lines of the plane of colour numbers.

use std::ops::Range;

use crate::cps3::layout::CHARACTER_RAM;
use crate::pixels::{Loops, Stamp, TILE_SIZE, Tile};

/// Strips lie on multiples of this many lines.
pub const STRIP_LINES: usize = 16;

/// A stamp that is partly off the screen falls into a margin, so none is ever clipped in X. The right margin of one
/// line is the left margin of the next.
const MARGIN: usize = TILE_SIZE;

#[derive(Default)]
pub struct Strip {
    lines: Range<i32>,
    width: usize,
    pitch: usize,
    numbers: Vec<u32>,
}

impl Strip {
    /// Moves to other lines, and fills them with the backdrop, colour 0.
    #[inline(always)]
    pub fn clear(&mut self, lines: Range<usize>, width: usize) {
        self.width = width;
        self.pitch = width.next_multiple_of(TILE_SIZE) + MARGIN;
        self.numbers.clear();
        self.numbers.resize(lines.len() * self.pitch + MARGIN, 0);
        self.lines = lines.start as i32..lines.end as i32;
    }

    #[inline(always)]
    pub fn width(&self) -> i32 {
        self.width as i32
    }

    /// Those of `height` lines from `top` on that are in the strip.
    #[inline(always)]
    pub fn clip(&self, top: i32, height: i32) -> Range<i32> {
        top.max(self.lines.start)..(top + height).min(self.lines.end)
    }

    /// Whether a stamp at `x` would show.
    #[inline(always)]
    pub fn reaches(&self, x: i32) -> bool {
        x > -(TILE_SIZE as i32) && x < self.width()
    }

    /// Draws a stamp that [reaches](Self::reaches) the strip, and whose lines are all in it.
    #[inline(always)]
    pub fn stamp(&mut self, loops: impl Loops, x: i32, y: i32, stamp: Stamp) {
        let at = (y - self.lines.start) as usize * self.pitch + (x + MARGIN as i32) as usize;
        loops.stamp(stamp, &mut self.numbers[at..], self.pitch);
    }

    #[inline(always)]
    pub fn line(&self, y: usize) -> &[u32] {
        &self.numbers[(y - self.lines.start as usize) * self.pitch + MARGIN..][..self.width]
    }
}

/// A tile of character RAM. Its number wraps.
#[inline(always)]
pub fn tile(memory: &[u8], number: usize) -> &Tile {
    let (tiles, _) = CHARACTER_RAM.of(memory).as_chunks();
    &tiles[number % tiles.len()]
}

/// A coordinate of the PPU, which has ten bits and a sign among them.
#[inline(always)]
pub fn wrap(coordinate: i32) -> i16 {
    (coordinate << 22 >> 22) as i16
}
