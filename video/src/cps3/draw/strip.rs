//! A few lines of the plane of colour numbers.

use std::ops::Range;

use super::Palette;
use super::ink::Inks;
use crate::cps3::registers::UNIT_ZOOM;
use crate::pixels::{Loops, Stamp, TILE_SIZE};

/// Strips lie on multiples of this many lines.
pub const STRIP_LINES: usize = 32;

/// A stamp that is partly off the screen falls into a margin, so none is ever clipped in X. The right margin of one
/// line is the left margin of the next.
const MARGIN: usize = TILE_SIZE;

/// A colour number has 17 bits. The low 16 have a plane to themselves, so that a line of a stamp is one vector.
#[derive(Default)]
pub struct Strip {
    lines: Range<i32>,
    width: usize,
    pitch: usize,
    lower: Vec<u16>,
    /// Bit 16, shifted down by one. Few strips set it, and this plane is empty until something may.
    upper: Vec<u16>,
}

impl Strip {
    /// Moves to other lines, and fills them with the backdrop, colour 0.
    #[inline(always)]
    pub fn clear(&mut self, lines: Range<usize>, width: usize) {
        self.width = width;
        self.pitch = width.next_multiple_of(TILE_SIZE) + MARGIN;
        self.upper.clear();
        self.lower.clear();
        self.lower.resize(lines.len() * self.pitch + MARGIN, 0);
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
    pub fn stamp(&mut self, loops: impl Loops, x: i32, y: i32, stamp: Stamp, inks: Inks) {
        let at = (y - self.lines.start) as usize * self.pitch + (x + MARGIN as i32) as usize;
        loops.stamp(stamp, inks.lower(), &mut self.lower[at..], self.pitch);
        let upper = if self.upper.is_empty() { inks.raising() } else { inks.raising().or(inks.lowering()) };
        if let Some(ink) = upper {
            if self.upper.is_empty() {
                self.open_upper();
            }
            loops.stamp(stamp, ink, &mut self.upper[at..], self.pitch);
        }
    }

    #[cold]
    fn open_upper(&mut self) {
        self.upper.resize(self.lower.len(), 0);
    }

    /// Zooms line `y`, and looks it up. Pixels beyond the strip's width repeat its last column.
    #[inline(always)]
    pub fn show(&self, loops: impl Loops, y: usize, zoom: usize, palette: &Palette, pixels: &mut [u32]) {
        let start = (y - self.lines.start as usize) * self.pitch + MARGIN;
        let (lower, upper) = (&self.lower[start..][..self.width], self.upper.get(start..start + self.width));
        let colour = |lower: u16, upper: u16| palette[usize::from(lower) | usize::from(upper) << 1];
        let column = |x: usize| (x * zoom / UNIT_ZOOM).min(self.width - 1);
        match (upper, zoom) {
            (None, UNIT_ZOOM) => loops.look_up(lower, palette.first_chunk().expect("it has two halves"), pixels),
            (Some(upper), UNIT_ZOOM) => {
                pixels
                    .iter_mut()
                    .zip(lower)
                    .zip(upper)
                    .for_each(|((pixel, &lower), &upper)| *pixel = colour(lower, upper));
            }
            (None, _) => pixels.iter_mut().zip((0..).map(column)).for_each(|(pixel, x)| *pixel = colour(lower[x], 0)),
            (Some(upper), _) => {
                pixels.iter_mut().zip((0..).map(column)).for_each(|(pixel, x)| *pixel = colour(lower[x], upper[x]));
            }
        }
    }
}

/// A coordinate of the PPU, which has ten bits and a sign among them.
#[inline(always)]
pub fn wrap(coordinate: i32) -> i16 {
    (coordinate << 22 >> 22) as i16
}
