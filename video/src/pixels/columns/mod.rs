//! Lays columns of scaled tiles over true-colour pixels, with blending and ranking.
//!
//! A column is what one tile, or a stack of tiles, covers on the screen. Its pens are picked in the same way on every
//! line, so that is worked out once.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod plain;

use std::ops::Range;

pub use self::plain::mix;
use super::TILE_SIZE;

/// Positions in a tile have this many bits of fraction.
pub const FRACTION_BITS: u32 = 10;
/// The step at full size.
pub const UNIT_STEP: i32 = 1 << FRACTION_BITS;
/// The weight with which a colour replaces what is under it.
pub const SOLID: u16 = 256;

/// The pixels in a line of a [`Canvas`]. An odd number of the host's cache lines spreads a column over all its sets.
/// Whole vectors are stored, so columns must end 16 pixels before it does.
pub const PITCH: usize = 336;

/// A row is read as this many bytes, whatever its depth.
pub const ROW_READ: usize = 16;

/// The first of the 64 pens that fade out.
const FIRST_FADING_PEN: u8 = 0xC0;

/// One line of pixels, or of their ranks.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Line(pub [u32; PITCH]);

/// Lines to draw on.
pub struct Canvas<'a> {
    pub pixels: &'a mut [Line],
    pub ranks: &'a mut [Line],
}

/// How much a pen's colour counts against what is under it, out of [`SOLID`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weight {
    /// The same for every pen.
    Even(u16),
    /// The last 64 pens fade out. The first of them, and all before it, have this weight: 255 or 256.
    ByPen(u16),
}

/// Widens six bits of weight to eight.
pub const fn widen(weight: u8) -> u16 {
    (weight << 2 | weight >> 4) as u16
}

/// What a tile covers of each line.
#[derive(Clone, Copy, Debug)]
pub struct Column {
    pub x: u16,
    pub width: u16,
    /// The position in the tile of the first pixel.
    pub start: u16,
    /// The colour of pen 0. There must be 256 from there on.
    pub palette: u16,
    /// The offset of the tile's bytes.
    pub tile: u32,
}

/// Cuts a run of pixels where it passes from tile to tile. The first is at `position`, and each is `step` further.
/// Gives each tile's number along the way, and its column with the palette and the tile left 0.
#[inline(always)]
pub fn cut(mut pixels: Range<i32>, mut position: i32, step: i32) -> impl Iterator<Item = (usize, Column)> {
    const TILE_SPAN: i32 = TILE_SIZE as i32 * UNIT_STEP;
    std::iter::from_fn(move || {
        (!pixels.is_empty()).then(|| {
            let (number, start) = (position.div_euclid(TILE_SPAN), position.rem_euclid(TILE_SPAN));
            let room = if step < 0 { start } else { TILE_SPAN - 1 - start };
            let steps = if step.abs() == UNIT_STEP { room >> FRACTION_BITS } else { room / step.abs() };
            let width = (steps + 1).min(pixels.end - pixels.start);
            let column =
                Column { x: pixels.start as u16, width: width as u16, start: start as u16, palette: 0, tile: 0 };
            pixels.start += width;
            position += width * step;
            (number as usize, column)
        })
    })
}

/// How pens become pixels. Pen 0 is always clear.
#[derive(Clone, Copy, Debug)]
pub struct Brush {
    /// Whether a pen is a byte. Otherwise it is half of one, the high half first.
    pub deep: bool,
    /// What the position in the tile gains from one pixel to the next.
    pub step: i32,
    pub weight: Weight,
    /// If there is one, pixels of a higher rank are left alone, and the others take this rank.
    pub rank: Option<u16>,
}

/// Some columns of equal height.
#[derive(Clone, Copy)]
pub struct Columns<'a> {
    pub tiles: &'a [u8],
    pub colours: &'a [u32],
    pub brush: Brush,
    pub columns: &'a [Column],
    /// For each line, the offset of its pens from a column's tile.
    pub rows: &'a [u32],
}

impl Columns<'_> {
    /// Draws from the first line of `canvas` on, with the fastest loops that the host has.
    #[inline]
    pub fn lay(&self, canvas: Canvas) {
        #[cfg(target_arch = "x86_64")]
        if let Some(host) = avx512::Avx512::detect() {
            return host.lay(self, canvas);
        } else if let Some(host) = super::avx2::Avx2::detect() {
            return avx2::lay(host, self, canvas);
        }
        plain::lay(self, canvas);
    }

    #[inline(always)]
    fn palette(&self, column: &Column) -> &[u32; 256] {
        self.colours[usize::from(column.palette)..].first_chunk().expect("a palette has 256 colours")
    }
}

#[inline(always)]
fn pens_at(tile: &[u8], row: u32) -> &[u8; ROW_READ] {
    tile[row as usize..row as usize + ROW_READ].as_array().expect("the lengths are equal")
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn lanes_at<const N: usize>(line: &mut Line, x: usize) -> &mut [u32; N] {
    line.0[x.min(PITCH - N)..].first_chunk_mut().expect("a vector is left of the line")
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    #[test]
    fn the_hosts_loops_equal_the_plain_ones() {
        assert_equal_to_plain(|job, canvas| job.lay(canvas));
        #[cfg(target_arch = "x86_64")]
        if let Some(host) = crate::pixels::avx2::Avx2::detect() {
            assert_equal_to_plain(|job, canvas| avx2::lay(host, job, canvas));
        }
    }

    fn assert_equal_to_plain(lay: impl Fn(&Columns, Canvas)) {
        let mut rng = Rng::with_seed(0);
        let tiles = Vec::from_iter((0..0x1000).map(|at| if at & 0x60 == 0 { 0 } else { rng.u8(..) * rng.u8(..2) }));
        let colours = Vec::from_iter((0..0x400).map(|_| rng.u32(..1 << 24)));
        let (mut fast, mut plain) = ([[Line([0; PITCH]); 4]; 2], [[Line([0; PITCH]); 4]; 2]);
        for round in 0..20_000 {
            let step = [UNIT_STEP, rng.i32(1..3 * UNIT_STEP), rng.i32(1..0x1_0000)][rng.usize(..3)];
            let step = if rng.bool() { step } else { -step };
            let weights = [Weight::Even(SOLID), Weight::Even(rng.u16(..SOLID)), Weight::ByPen(rng.u16(255..=SOLID))];
            let rank = rng.bool().then(|| round / 32 + rng.u16(..8));
            let brush = Brush { deep: rng.bool(), step, weight: weights[rng.usize(..3)], rank };
            let left = rng.i32(0..320);
            let columns = cut(left..rng.i32(left..=320), rng.i32(0..1 << 20), step);
            let columns =
                columns.map(|(_, column)| Column { palette: rng.u16(..0x300), tile: rng.u32(..0x800), ..column });
            let columns = &Vec::from_iter(columns);
            let rows = &Vec::from_iter((0..rng.usize(..=4)).map(|_| rng.u32(..0x700)));
            let job = Columns { tiles: &tiles, colours: &colours, brush, columns, rows };

            let [pixels, ranks] = &mut fast;
            lay(&job, Canvas { pixels, ranks });
            let [pixels, ranks] = &mut plain;
            plain::lay(&job, Canvas { pixels, ranks });
            let equal = fast.as_flattened().iter().zip(plain.as_flattened()).all(|(fast, plain)| fast.0 == plain.0);
            assert!(equal, "round {round}: {brush:?}");
        }
    }
}
