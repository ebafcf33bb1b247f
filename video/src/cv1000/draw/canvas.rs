//! An area that is lifted out of video memory to be drawn on, and kept line by line.
//!
//! Draws read video memory and write a canvas. So they need not mind the edges of the target's strips, and any number
//! of threads can draw at once, each on a canvas of its own.

use std::ops::Range;

use super::memory::{Line, Memory, STRIP_WIDTH};
use crate::cv1000::area::Area;

#[derive(Default)]
pub struct Canvas {
    pub area: Area,
    /// Whole strips. Each line has a spare strip before it, and so does the end, for vectors that overhang.
    cells: Vec<Line>,
}

impl Canvas {
    /// Takes a copy of `area`.
    pub fn lift(&mut self, memory: &Memory, area: Area) {
        self.area = area;
        let pitch = self.cells_per_line();
        self.cells.resize(self.cells.len().max(pitch * area.height() as usize + 1), [0; _]);
        for (column, strip) in (1..).zip(self.strips()) {
            let cells = self.cells[column..].iter_mut().step_by(pitch);
            cells.zip(memory.lines(strip, area.lines())).for_each(|(cell, line)| *cell = *line);
        }
    }

    pub fn put_back(&self, memory: &mut Memory) {
        for (column, strip) in (1..).zip(self.strips()) {
            let cells = self.cells[column..].iter().step_by(self.cells_per_line());
            cells.zip(memory.lines_mut(strip, self.area.lines())).for_each(|(cell, line)| *line = *cell);
        }
    }

    #[inline(always)]
    pub fn pixels(&mut self) -> &mut [u16] {
        self.cells.as_flattened_mut()
    }

    /// How far apart the lines are in [`pixels`](Self::pixels).
    #[inline(always)]
    pub fn pitch(&self) -> i32 {
        self.cells_per_line() as i32 * STRIP_WIDTH
    }

    /// Where in [`pixels`](Self::pixels) the top left corner of video memory would be.
    #[inline(always)]
    pub fn origin(&self) -> i32 {
        (1 - self.strips().start) * STRIP_WIDTH - self.area.top * self.pitch()
    }

    #[inline(always)]
    fn strips(&self) -> Range<i32> {
        self.area.left / STRIP_WIDTH..(self.area.right + STRIP_WIDTH - 1) / STRIP_WIDTH
    }

    /// An odd number, so that a column spreads over all the sets of the host's cache.
    #[inline(always)]
    fn cells_per_line(&self) -> usize {
        (self.strips().len() + 1) | 1
    }
}
