//! The sine and the envelope's rates, in the forms that suit lanes.

use std::array::from_fn;
use std::sync::LazyLock;

use super::lanes::Lanes;
use super::row::SILENCE;
use crate::opl::envelope::{FASTEST, spacing_bits, stride};
use crate::opl::tables::{TABLES, Tables};

/// The top ten bits of a phase are the place in the sine. Modulation moves only those.
pub const PLACE_SHIFT: i32 = 22;
/// The steps of attenuation in which a level halves.
const OCTAVE: usize = 64;
/// The places in a quarter of the sine.
const QUARTER: usize = 256;
pub const QUARTERS_ENTRIES: usize = OCTAVE * QUARTER;
/// Where a [`damping`] has its count of bits.
pub const SHIFT_FIELD: i32 = 27;

pub struct Sines {
    pub roms: &'static Tables,
    /// After an entry of slack, a quarter of the sine at each attenuation of the first octave. The other octaves are
    /// shifts of these, so in SIMD, where look-ups are dear, one does the work of the chip's two.
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
    pub quarters: Box<[u16; 1 + QUARTERS_ENTRIES]>,
}

pub static SINES: LazyLock<Sines> = LazyLock::new(|| {
    let level = |entry: usize| TABLES.level(0, (entry % QUARTER) as u32, (entry / QUARTER) as u32) as u16;
    Sines { roms: &TABLES, quarters: Box::new(from_fn(|index| index.checked_sub(1).map_or(0, level))) }
});

/// An attenuation in the form that look-ups take. It is in bits 17-8, which makes bits 13-0 the start of its quarter.
/// Bits 31-27 are the shift for its octave, of an entry that is in the top half of a lane.
#[inline(always)]
pub fn damping<L: Lanes>(attenuation: L) -> L {
    let shift = attenuation.shr(L::splat(OCTAVE.ilog2() as i32)).add(L::splat(16));
    attenuation.shl(L::splat(QUARTER.ilog2() as i32)).or(shift.shl(L::splat(SHIFT_FIELD)))
}

#[inline(always)]
pub fn attenuation_in<L: Lanes>(damping: L) -> L {
    damping.shr(L::splat(QUARTER.ilog2() as i32)).and(L::splat(SILENCE))
}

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
