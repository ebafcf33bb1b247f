//! The inner loops of drawing, plain and in SIMD.
//!
//! Drawing code is a [`Drawing`], generic over [`Loops`] and marked `#[inline(always)]` all the way down. It is thus
//! compiled once for each instruction set, with the loops inside it, and [`draw`] picks one at run time.

#[cfg(target_arch = "x86_64")]
mod avx2;

/// The width and height of a [`Tile`], and the width of a [`Stamp`].
pub const TILE_SIZE: usize = 16;

/// In [`Stamp::columns`], a pixel to leave alone.
pub const SKIP: u8 = 0x80;

/// One pen a byte, row by row. Pen 0 is clear.
pub type Tile = [u8; TILE_SIZE * TILE_SIZE];

/// What a pen other than 0 does to the colour number under it.
#[derive(Clone, Copy, Debug)]
pub enum Ink {
    /// Replaces it with `base | pen`.
    Cover { base: u32 },
    /// Sets the bits `base | (pen & mask) << shift` in it.
    Merge { base: u32, mask: u8, shift: u8 },
}

/// A tile, stretched over 16 pixels of any number of lines. Flips and scaling are all in the two tables.
#[derive(Clone, Copy)]
pub struct Stamp<'a> {
    pub tile: &'a Tile,
    /// The column of the tile that each pixel shows, or [`SKIP`].
    pub columns: &'a [u8; TILE_SIZE],
    /// The row of the tile that each line shows.
    pub rows: &'a [u8],
    pub ink: Ink,
}

/// The loops that have a version for each instruction set.
pub trait Loops: Copy {
    /// Draws at the start of `numbers`, whose lines are `pitch` apart.
    fn stamp(self, stamp: Stamp, numbers: &mut [u32], pitch: usize);

    /// Turns colour numbers, modulo `N`, into as many pixels. `N` is a power of two.
    fn look_up<const N: usize>(self, numbers: &[u32], palette: &[u32; N], pixels: &mut [u32]);

    /// Draws eight 4-bit pens, the lowest first unless `flip`. Pen 0 is clear.
    fn nibbles(self, pens: u32, flip: bool, palette: &[u32; 16], pixels: &mut [u32; 8]);
}

/// Code that uses [`Loops`].
pub trait Drawing {
    fn draw(self, loops: impl Loops);
}

/// Runs `drawing` with the fastest loops that the host has.
pub fn draw(drawing: impl Drawing) {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = avx2::Avx2::detect() {
        return avx2.run(drawing);
    }
    drawing.draw(Plain);
}

/// The loops for any host, which define what the others must do.
#[derive(Clone, Copy)]
pub struct Plain;

impl Loops for Plain {
    #[inline(always)]
    fn stamp(self, stamp: Stamp, numbers: &mut [u32], pitch: usize) {
        for (line, &row) in stamp.rows.iter().enumerate() {
            let row = &stamp.tile[usize::from(row) % TILE_SIZE * TILE_SIZE..][..TILE_SIZE];
            let pens = stamp.columns.map(|column| row.get(usize::from(column)).copied().unwrap_or(0));
            for (number, pen) in numbers[line * pitch..][..TILE_SIZE].iter_mut().zip(pens) {
                *number = match stamp.ink {
                    _ if pen == 0 => *number,
                    Ink::Cover { base } => base | u32::from(pen),
                    Ink::Merge { base, mask, shift } => *number | base | u32::from(pen & mask) << shift,
                };
            }
        }
    }

    #[inline(always)]
    fn look_up<const N: usize>(self, numbers: &[u32], palette: &[u32; N], pixels: &mut [u32]) {
        for (pixel, &number) in pixels.iter_mut().zip(numbers) {
            *pixel = palette[number as usize % N];
        }
    }

    #[inline(always)]
    fn nibbles(self, pens: u32, flip: bool, palette: &[u32; 16], pixels: &mut [u32; 8]) {
        for (x, pixel) in pixels.iter_mut().enumerate() {
            let pen = pens >> (4 * if flip { 7 - x } else { x }) & 15;
            if pen != 0 {
                *pixel = palette[pen as usize];
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::array::from_fn;

    use fastrand::Rng;

    use super::*;

    /// Runs every loop on random input from a seed, and keeps all the output.
    struct Exercise<'a>(u64, &'a mut Vec<u32>);

    impl Drawing for Exercise<'_> {
        fn draw(self, loops: impl Loops) {
            const PITCH: usize = 37;
            let Self(seed, output) = self;
            let mut rng = Rng::with_seed(seed);
            let palette: [u32; 256] = from_fn(|_| rng.u32(..));
            let mut numbers = vec![0; PITCH * 24];
            for _ in 0..rng.usize(1..8) {
                let tile = &from_fn(|_| rng.u8(..) * rng.u8(..2));
                let columns = &from_fn(|_| if rng.u8(..8) == 0 { SKIP } else { rng.u8(..16) });
                let rows = &Vec::from_iter((0..rng.usize(..20)).map(|_| rng.u8(..16)));
                let (base, mask, shift) = (rng.u32(..), rng.u8(..), rng.u8(..24));
                let ink = if rng.bool() { Ink::Cover { base } } else { Ink::Merge { base, mask, shift } };
                loops.stamp(Stamp { tile, columns, rows, ink }, &mut numbers[rng.usize(..3 * PITCH)..], PITCH);
            }
            let mut pixels = vec![0; rng.usize(8..numbers.len())];
            loops.look_up(&numbers[..pixels.len()], &palette, &mut pixels);
            loops.nibbles(rng.u32(..), rng.bool(), palette.first_chunk().unwrap(), pixels.first_chunk_mut().unwrap());
            output.extend(numbers.into_iter().chain(pixels));
        }
    }

    #[test]
    fn the_hosts_loops_equal_the_plain_ones() {
        for seed in 0..2000 {
            let (mut fast, mut plain) = (Vec::new(), Vec::new());
            draw(Exercise(seed, &mut fast));
            Exercise(seed, &mut plain).draw(Plain);
            assert_eq!(fast, plain, "seed {seed}");
        }
    }
}
