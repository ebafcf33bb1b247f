//! The inner loops of drawing, plain and in SIMD.
//!
//! Drawing code is a [`Drawing`], generic over [`Loops`] and marked `#[inline(always)]` all the way down. It is thus
//! compiled once for each instruction set, with the loops inside it, and [`draw`] picks one at run time.

#[cfg(target_arch = "x86_64")]
mod avx2;
pub mod columns;
mod plain;
mod stamp;

use self::plain::Plain;
pub use self::stamp::{Ink, MIRRORED, SKIP, STRAIGHT, Stamp, TILE_SIZE, Tile};

/// A pixel for each 16-bit colour number.
pub type Palette = [u32; 0x1_0000];

/// The loops that have a version for each instruction set.
pub trait Loops: Copy {
    /// Draws at the start of `numbers`, whose lines are `pitch` apart.
    fn stamp(self, stamp: Stamp, ink: Ink, numbers: &mut [u16], pitch: usize);

    /// Turns colour numbers into as many pixels.
    fn look_up(self, numbers: &[u16], palette: &Palette, pixels: &mut [u32]);

    /// Draws eight 4-bit pens, the lowest first unless `flip`. Pen 0 is clear.
    fn nibbles(self, pens: u32, flip: bool, palette: &[u32; 16], pixels: &mut [u32; 8]);

    /// Draws `ink` for each set bit, the highest first, and `paper`, if there is one, for each other.
    fn stencil(self, bits: u8, ink: u32, paper: Option<u32>, pixels: &mut [u32; 8]);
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

#[cfg(test)]
mod tests {
    use std::array::from_fn;

    use fastrand::Rng;

    use super::*;

    /// Runs every loop on random input from a seed, and keeps all the output.
    struct Exercise<'a>(u64, &'a Palette, &'a mut Vec<u32>);

    impl Drawing for Exercise<'_> {
        fn draw(self, loops: impl Loops) {
            const PITCH: usize = 37;
            let Self(seed, palette, output) = self;
            let mut rng = Rng::with_seed(seed);
            let mut numbers = vec![0; PITCH * 24];
            for _ in 0..rng.usize(1..8) {
                let tile = &from_fn(|_| rng.u8(..) * rng.u8(..2));
                let scaled = from_fn(|_| if rng.u8(..8) == 0 { SKIP } else { rng.u8(..16) });
                let columns = &[STRAIGHT, MIRRORED, scaled][rng.usize(..3)];
                let rows = &Vec::from_iter((0..rng.usize(..20)).map(|_| rng.u8(..16)));
                let (base, mask, shift) = (rng.u16(..), rng.u8(..), rng.u8(..16));
                let ink = [Ink::Cover { base }, Ink::Flat(base), Ink::Merge { mask, shift }][rng.usize(..3)];
                loops.stamp(Stamp { tile, columns, rows }, ink, &mut numbers[rng.usize(..3 * PITCH)..], PITCH);
            }
            let mut pixels = vec![0; rng.usize(8..numbers.len())];
            loops.look_up(&numbers[..pixels.len()], palette, &mut pixels);
            loops.nibbles(rng.u32(..), rng.bool(), palette.first_chunk().unwrap(), pixels.first_chunk_mut().unwrap());
            loops.stencil(rng.u8(..), rng.u32(..), rng.bool().then_some(5), pixels.last_chunk_mut().unwrap());
            output.extend(numbers.into_iter().map(u32::from).chain(pixels));
        }
    }

    #[test]
    fn the_hosts_loops_equal_the_plain_ones() {
        let mut rng = Rng::with_seed(0);
        let palette = from_fn(|_| rng.u32(..));
        for seed in 0..2000 {
            let (mut fast, mut plain) = (Vec::new(), Vec::new());
            draw(Exercise(seed, &palette, &mut fast));
            Exercise(seed, &palette, &mut plain).draw(Plain);
            assert_eq!(fast, plain, "seed {seed}");
        }
    }
}
