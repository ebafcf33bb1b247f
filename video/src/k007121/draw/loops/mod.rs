//! The inner loops, plain and in SIMD. They work on *dots*: one byte a pixel, on the way from a chip to the palette.
//!
//! | Bit of a dot | Meaning |
//! | --- | --- |
//! | 3-0 | The colour |
//! | 4 | [`TILE`] |
//! | 5 | [`OPAQUE`] |
//! | 7 | [`COVERS`] |
//!
//! Drawing code is a [`Drawing`], generic over [`Loops`] and marked `#[inline(always)]` all the way down.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod plain;

pub use self::plain::{Plain, lay_rows};

pub const COLOUR: u8 = 0x0F;
/// The dot is the tilemap's, not a sprite's.
pub const TILE: u8 = 0x10;
/// The colour from the PROM is not 0. A sprite's dot without this is 0 altogether.
pub const OPAQUE: u8 = 0x20;
/// The tilemap's dot is in front of any sprite's.
pub const COVERS: u8 = 0x80;

/// The dots that are handled at a time.
pub const RUN: usize = 32;
/// The distance between lines of dots.
pub const PITCH: usize = 9 * RUN;
/// The width and height of a [`Block`].
pub const BLOCK_SIZE: usize = 8;

/// Four bits a pen, row by row, with the left pen in the high half of a byte.
pub type Block = [u8; BLOCK_SIZE * BLOCK_SIZE / 2];
/// The dot for each pen.
pub type Inks = [u8; 16];
/// The lines that a block is drawn on, from its first dot to its last.
pub type Patch = [u8; (BLOCK_SIZE - 1) * PITCH + BLOCK_SIZE];
/// The same for two blocks side by side.
pub type DoublePatch = [u8; size_of::<Patch>() + BLOCK_SIZE];
pub type Run = [u8; RUN];

/// A block, as it is to be drawn.
#[derive(Clone, Copy)]
pub struct Stamp<'a> {
    pub block: &'a Block,
    pub inks: &'a Inks,
    /// X in bit 0, and Y in bit 1.
    pub flips: u8,
}

/// The logic between two chips. For each colour of the first there is a byte, in which the bit [`case`] is set if
/// the second wins.
pub type Verdicts = [u8; 16];

pub const fn case(first: u8, second: u8) -> u8 {
    (first & TILE) >> 4 | (second & (TILE | OPAQUE)) >> 3
}

/// The blue, green and red of the 16 colours of the first chip's sprites, of its tiles, and then of the second chip's.
pub type Shades = [[[u8; 16]; 3]; 4];

/// The loops that have a version for each instruction set.
pub trait Loops: Copy {
    /// Starts to fetch a block, if the host can.
    fn prefetch(self, block: &Block);

    /// Draws every dot of a block.
    fn put(self, stamp: Stamp, patch: &mut Patch);

    /// The same for two, in half as many stores.
    fn put_two(self, stamps: &[Stamp; 2], patch: &mut DoublePatch);

    /// Draws the dots of a block that are not 0.
    fn lay(self, stamp: Stamp, patch: &mut Patch);

    /// Gives a sprite's dot, unless it is 0 or the tile's covers it.
    fn merge(self, tiles: &Run, sprites: &Run, dots: &mut Run);

    fn reverse(self, from: &Run, to: &mut Run);

    /// Turns one chip's dots into pixels.
    fn shade_one(self, dots: &Run, shades: &Shades, pixels: &mut [u32; RUN]);

    /// Turns the winners of two chips' dots into pixels.
    fn shade_two(self, dots: [&Run; 2], verdicts: &Verdicts, shades: &Shades, pixels: &mut [u32; RUN]);

    /// Makes pixels of dots and of the colour codes that go with them.
    fn shade_by_code(self, dots: &Run, codes: &Run, palette: &[u32; 512], pixels: &mut [u32; RUN]);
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
    struct Exercise<'a>(u64, &'a mut Vec<u32>);

    fn bytes<const N: usize>(rng: &mut Rng) -> [u8; N] {
        from_fn(|_| rng.u8(..) * rng.u8(..4).min(1))
    }

    impl Drawing for Exercise<'_> {
        fn draw(self, loops: impl Loops) {
            let Self(seed, output) = self;
            let rng = &mut Rng::with_seed(seed);
            let stamp = Stamp { block: &bytes(rng), inks: &bytes(rng), flips: rng.u8(..4) };
            let (first, second, verdicts) = (&bytes(rng), &bytes(rng), &bytes(rng));
            let (shades, palette) = (&from_fn(|_| from_fn(|_| bytes(rng))), &from_fn(|_| rng.u32(..)));
            let (mut patches, mut runs, mut pixels) = ([bytes(rng); 2], [[0; RUN]; 2], [[0; RUN]; 3]);
            loops.put(stamp, &mut patches[0]);
            loops.lay(stamp, &mut patches[1]);
            let mut double = bytes(rng);
            loops.put_two(&[stamp, Stamp { block: &bytes(rng), inks: &bytes(rng), flips: rng.u8(..4) }], &mut double);
            loops.merge(first, second, &mut runs[0]);
            loops.reverse(first, &mut runs[1]);
            loops.shade_one(first, shades, &mut pixels[0]);
            loops.shade_two([first, second], verdicts, shades, &mut pixels[1]);
            loops.shade_by_code(first, second, palette, &mut pixels[2]);
            output.extend(
                patches.as_flattened().iter().chain(&double).chain(runs.as_flattened()).map(|&dot| u32::from(dot)),
            );
            output.extend(pixels.as_flattened());
        }
    }

    #[test]
    fn the_hosts_loops_equal_the_plain_ones() {
        for seed in 0..500 {
            let (mut fast, mut plain) = (Vec::new(), Vec::new());
            draw(Exercise(seed, &mut fast));
            Exercise(seed, &mut plain).draw(Plain);
            assert_eq!(fast, plain, "seed {seed}");
        }
    }
}
