//! The loops for any host, in a form that the compiler can vectorise.

use super::{Ink, Loops, MIRRORED, Palette, STRAIGHT, Stamp, TILE_SIZE};

/// These define what the other loops must do.
#[derive(Clone, Copy)]
pub struct Plain;

impl Loops for Plain {
    #[inline(always)]
    fn stamp(self, stamp: Stamp, ink: Ink, numbers: &mut [u16], pitch: usize) {
        match ink {
            Ink::Cover { base } => stamp_with(stamp, numbers, pitch, |pen, _| base | pen),
            Ink::Flat(value) => stamp_with(stamp, numbers, pitch, |_, _| value),
            Ink::Merge { mask, shift } => {
                stamp_with(stamp, numbers, pitch, |pen, old| old | (pen & u16::from(mask)) << shift);
            }
        }
    }

    #[inline(always)]
    fn look_up(self, numbers: &[u16], palette: &Palette, pixels: &mut [u32]) {
        for (pixel, &number) in pixels.iter_mut().zip(numbers) {
            *pixel = palette[usize::from(number)];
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

    #[inline(always)]
    fn stencil(self, bits: u8, ink: u32, paper: Option<u32>, pixels: &mut [u32; 8]) {
        for (x, pixel) in pixels.iter_mut().enumerate() {
            *pixel = if bits << x & 0x80 != 0 { ink } else { paper.unwrap_or(*pixel) };
        }
    }
}

/// [`Loops::stamp`], where `inked` makes a new colour number from a pen and the old number.
#[inline(always)]
fn stamp_with(stamp: Stamp, numbers: &mut [u16], pitch: usize, inked: impl Fn(u16, u16) -> u16) {
    let lay = |pens: [u8; TILE_SIZE], line: &mut [u16; TILE_SIZE]| {
        for (number, pen) in line.iter_mut().zip(pens.map(u16::from)) {
            let clear = u16::from(pen == 0).wrapping_neg();
            *number = *number & clear | inked(pen, *number) & !clear;
        }
    };
    // Picking pens one by one is the slow part, and only a scaled tile needs it.
    if *stamp.columns == STRAIGHT {
        stamp.for_each_line(numbers, pitch, |row, line| lay(*row, line));
    } else if *stamp.columns == MIRRORED {
        stamp.for_each_line(numbers, pitch, |row, line| lay(u128::from_le_bytes(*row).to_be_bytes(), line));
    } else {
        stamp.for_each_line(numbers, pitch, |row, line| {
            lay(stamp.columns.map(|column| row.get(usize::from(column)).copied().unwrap_or(0)), line);
        });
    }
}
