//! The sine and the envelope's rates, in the forms that suit lanes.

use std::array::from_fn;
use std::sync::LazyLock;

use crate::opl;
use crate::opl::envelope::{FASTEST, spacing_bits, stride};

/// The steps of attenuation in which a level halves.
pub const OCTAVE: usize = 64;
/// The steps in a quarter of the sine.
pub const QUARTER: usize = 256;
pub const SINE_ENTRIES: usize = OCTAVE * QUARTER;

/// A quarter of the sine at each attenuation of the first octave, and an entry of slack. The other octaves are shifts
/// of these, so one look-up does the work of the chip's two ROMs.
pub type Sines = [u16; SINE_ENTRIES + 1];

pub static SINES: LazyLock<Box<Sines>> = LazyLock::new(|| {
    Box::new(from_fn(|index| opl::tables::TABLES.level(0, (index % QUARTER) as u32, (index / QUARTER) as u32) as u16))
});

/// How an envelope moves at one rate.
#[derive(Clone, Copy)]
pub struct Pace {
    /// It has a turn whenever the envelope counter is a multiple of two to this power.
    pub spacing: i32,
    /// How far it moves at each turn of eight, a nibble each from the lowest.
    pub strides: i32,
}

pub static PACES: LazyLock<[Pace; FASTEST as usize + 1]> = LazyLock::new(|| {
    from_fn(|rate| Pace {
        spacing: spacing_bits(rate as u8) as i32,
        strides: (0..8).map(|turn| stride(rate as u8, turn) << (4 * turn)).sum::<u32>() as i32,
    })
});
