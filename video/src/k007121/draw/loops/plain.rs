//! The loops for any host, which say what the others must do.

use std::array::from_fn;

use super::{
    BLOCK_SIZE, Block, COLOUR, COVERS, DoublePatch, Loops, PITCH, Patch, RUN, Run, Shades, Stamp, TILE, Verdicts, case,
};

#[derive(Clone, Copy)]
pub struct Plain;

#[inline(always)]
fn row_of(Stamp { block, inks, flips }: Stamp, y: usize) -> [u8; BLOCK_SIZE] {
    let flipped = |position: usize, flip: u8| if flips & flip == 0 { position } else { BLOCK_SIZE - 1 - position };
    let pens = u32::from_be_bytes(block.as_chunks().0[flipped(y, 2)]);
    from_fn(|x| inks[(pens >> (28 - 4 * flipped(x, 1)) & 0xF) as usize])
}

/// [`Loops::lay`] for only the top `rows` of the patch.
#[inline(always)]
pub fn lay_rows(stamp: Stamp, patch: &mut Patch, rows: usize) {
    for (y, line) in patch.chunks_mut(PITCH).enumerate().take(rows) {
        line.iter_mut().zip(row_of(stamp, y)).for_each(|(old, new)| *old = if new == 0 { *old } else { new });
    }
}

#[inline(always)]
fn shade(shades: &Shades, chip: usize, dot: u8) -> u32 {
    let shade = |channel: usize| shades[2 * chip + usize::from(dot & TILE != 0)][channel][usize::from(dot & COLOUR)];
    u32::from_le_bytes([shade(0), shade(1), shade(2), 0])
}

impl Loops for Plain {
    fn prefetch(self, _: &Block) {}

    #[inline(always)]
    fn put(self, stamp: Stamp, patch: &mut Patch) {
        for (y, line) in patch.chunks_mut(PITCH).enumerate() {
            line[..BLOCK_SIZE].copy_from_slice(&row_of(stamp, y));
        }
    }

    #[inline(always)]
    fn put_two(self, [left, right]: &[Stamp; 2], patch: &mut DoublePatch) {
        self.put(*left, patch.first_chunk_mut().expect("it holds two"));
        self.put(*right, patch.last_chunk_mut().expect("it holds two"));
    }

    #[inline(always)]
    fn lay(self, stamp: Stamp, patch: &mut Patch) {
        lay_rows(stamp, patch, BLOCK_SIZE);
    }

    #[inline(always)]
    fn merge(self, tiles: &Run, sprites: &Run, dots: &mut Run) {
        *dots = from_fn(|x| if (sprites[x] == 0) | (tiles[x] & COVERS != 0) { tiles[x] } else { sprites[x] });
    }

    #[inline(always)]
    fn reverse(self, from: &Run, to: &mut Run) {
        *to = from_fn(|x| from[RUN - 1 - x]);
    }

    #[inline(always)]
    fn shade_one(self, dots: &Run, shades: &Shades, pixels: &mut [u32; RUN]) {
        *pixels = dots.map(|dot| shade(shades, 0, dot));
    }

    #[inline(always)]
    fn shade_two(self, dots: [&Run; 2], verdicts: &Verdicts, shades: &Shades, pixels: &mut [u32; RUN]) {
        *pixels = from_fn(|x| {
            let winner = usize::from(verdicts[usize::from(dots[0][x] & COLOUR)] >> case(dots[0][x], dots[1][x]) & 1);
            shade(shades, winner, dots[winner][x])
        });
    }

    #[inline(always)]
    fn shade_by_code(self, dots: &Run, codes: &Run, palette: &[u32; 512], pixels: &mut [u32; RUN]) {
        let numbers: [u16; RUN] =
            from_fn(|x| u16::from(dots[x] & TILE | codes[x] & COLOUR) << 4 | u16::from(dots[x] & COLOUR));
        for (pixel, number) in pixels.iter_mut().zip(numbers) {
            *pixel = palette[usize::from(number) % palette.len()];
        }
    }
}
