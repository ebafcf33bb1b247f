//! Turns the screen's part of video memory into a frame.

use super::memory::{Line, Memory, STRIP_WIDTH, STRIPS};
use crate::cv1000::area::{MEMORY_HEIGHT, MEMORY_WIDTH, SCREEN_WIDTH};
use crate::lanes::{Lanes, Work};

/// The strips that a line of the screen can touch.
const SPAN: usize = (SCREEN_WIDTH / STRIP_WIDTH + 1) as usize;

/// The lines that are gathered at a time. They fit the host's first-level cache.
const LINES: usize = 16;

pub struct Shot<'a> {
    pub memory: &'a Memory,
    /// The screen's top left corner. It wraps at the edges of video memory.
    pub scroll: (u32, u32),
    pub pixels: &'a mut [u32],
}

impl Work for Shot<'_> {
    /// The compiler finds the vectors in this by itself.
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let (x, top) = ((self.scroll.0 % MEMORY_WIDTH as u32) as i32, (self.scroll.1 % MEMORY_HEIGHT as u32) as i32);
        let mut band: [[Line; SPAN]; LINES] = [[[0; _]; _]; _];
        for (top, pixels) in (top..).step_by(LINES).zip(self.pixels.chunks_mut(LINES * SCREEN_WIDTH as usize)) {
            for (column, strip) in (0..SPAN).zip(x / STRIP_WIDTH..) {
                let strip = self.memory.lines(strip % STRIPS, 0..MEMORY_HEIGHT);
                for (y, line) in (top as usize..).zip(&mut band) {
                    line[column] = strip[y % MEMORY_HEIGHT as usize];
                }
            }
            for (line, pixels) in band.iter().zip(pixels.as_chunks_mut::<{ SCREEN_WIDTH as usize }>().0) {
                widen(&line.as_flattened()[(x % STRIP_WIDTH) as usize..][..pixels.len()], pixels);
            }
        }
    }
}

/// As in MAME, the three low bits of each channel stay 0.
#[inline(always)]
fn widen(from: &[u16], to: &mut [u32]) {
    for (to, &from) in to.iter_mut().zip(from) {
        let pixel = u32::from(from);
        *to = (pixel & 0x7C00) << 9 | (pixel & 0x03E0) << 6 | (pixel & 0x001F) << 3;
    }
}
