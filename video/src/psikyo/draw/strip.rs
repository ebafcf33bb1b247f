//! A few lines of the picture, while they are drawn.

use std::ops::Range;

use crate::pixels::columns::{Canvas, Line, PITCH, mix};
use crate::psikyo::WIDTH;

/// A strip never crosses a multiple of this.
pub const STRIP_LINES: usize = 32;

pub struct Strip {
    /// Which lines of the screen it holds.
    pub lines: Range<usize>,
    pixels: Vec<Line>,
    /// For each pixel, the place in the list of the last sprite there, of those that need it kept.
    ranks: Vec<Line>,
}

impl Default for Strip {
    fn default() -> Self {
        let blank = vec![Line([0; PITCH]); STRIP_LINES];
        Self { lines: 0..0, pixels: blank.clone(), ranks: blank }
    }
}

impl Strip {
    /// Moves to `lines`, and fills each with its `backdrop`.
    #[inline(always)]
    pub fn start(&mut self, lines: Range<usize>, backdrop: impl Fn(usize) -> u32) {
        for (line, y) in self.pixels.iter_mut().zip(lines.clone()) {
            line.0[..WIDTH].fill(backdrop(y));
        }
        self.lines = lines;
    }

    pub fn clear_ranks(&mut self) {
        self.ranks[..self.lines.len()].fill(Line([0; PITCH]));
    }

    /// The strip from line `y` of the screen down.
    #[inline(always)]
    pub fn canvas(&mut self, y: usize) -> Canvas<'_> {
        let first = y - self.lines.start;
        Canvas { pixels: &mut self.pixels[first..], ranks: &mut self.ranks[first..] }
    }

    /// Mixes a colour into the whole of line `y`.
    #[inline(always)]
    pub fn veil(&mut self, y: usize, colour: u32, weight: u16) {
        if weight != 0 {
            for pixel in &mut self.pixels[y - self.lines.start].0[..WIDTH] {
                *pixel = mix(*pixel, colour, weight);
            }
        }
    }

    #[inline(always)]
    pub fn copy_to(&self, frame: &mut [u32]) {
        for (to, line) in frame.chunks_exact_mut(WIDTH).zip(&self.pixels[..self.lines.len()]) {
            to.copy_from_slice(&line.0[..WIDTH]);
        }
    }
}
