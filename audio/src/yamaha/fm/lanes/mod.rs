//! Arithmetic on one number for each channel: one channel at a time, or all eight in SIMD.
//!
//! Code that uses it is generic over [`Lanes`] and marked `#[inline(always)]` all the way down, with no closures
//! around the arithmetic. It is thus compiled once for each instruction set.

#[cfg(target_arch = "x86_64")]
mod avx2;

use serde::{Deserialize, Serialize};

use super::CHANNELS;
use super::tables::{PLACE_SHIFT, Sines, attenuation_in};

/// A number for each channel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[repr(align(32))]
pub struct PerChannel(pub [i32; CHANNELS]);

/// A vector of signed 32-bit numbers. Arithmetic wraps. A *mask* has all ones or all zeros in each lane.
pub trait Lanes: Copy {
    fn splat(value: i32) -> Self;

    /// The numbers of the channels from `first` on.
    fn load(from: &PerChannel, first: usize) -> Self;
    fn store(self, to: &mut PerChannel, first: usize);

    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;

    /// These two give masks.
    fn equals(self, other: Self) -> Self;
    fn exceeds(self, other: Self) -> Self;

    /// Shifts are by fewer than 32 bits. `shr` brings in zeros, and `sar` the sign.
    fn shl(self, bits: Self) -> Self;
    fn shr(self, bits: Self) -> Self;
    fn sar(self, bits: Self) -> Self;

    /// By this mask.
    fn select(self, set: Self, clear: Self) -> Self;

    /// Whether this mask is set in some lane.
    fn any(self) -> bool;

    /// The bits that all lanes have.
    fn common_bits(self) -> i32;

    /// The sine at these phases, which must be odd, with a [`damping`](super::tables::damping).
    fn sine(self, damping: Self, sines: &Sines) -> Self;

    /// Adds all lanes of each side to its sum.
    fn mix(left: Self, right: Self, sums: &mut [i32; 2]);
}

/// Code that uses [`Lanes`].
pub trait Work {
    fn run<L: Lanes>(&mut self, first: usize);
}

/// The host's way to play all channels at once, if it has one.
#[derive(Clone, Copy, Debug)]
pub enum Wide {
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Present),
}

impl Wide {
    pub fn detect() -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        if let Some(present) = avx2::Present::detect() {
            return Some(Self::Avx2(present));
        }
        None
    }

    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
    pub fn run(self, work: &mut impl Work) {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(present) => present.run(work),
        }
    }
}

/// Defines methods of [`Lanes`] that take two vectors and give one.
macro_rules! operations {
    (|$a:ident, $b:ident| $($method:ident: $result:expr,)*) => {
        $(#[inline(always)]
        fn $method(self, $b: Self) -> Self {
            let $a = self;
            $result
        })*
    };
}

impl Lanes for i32 {
    operations! { |a, b|
        and: a & b,
        or: a | b,
        xor: a ^ b,
        add: a.wrapping_add(b),
        sub: a.wrapping_sub(b),
        mul: a.wrapping_mul(b),
        min: Ord::min(a, b),
        equals: -i32::from(a == b),
        exceeds: -i32::from(a > b),
        shl: a.wrapping_shl(b as u32),
        shr: (a as u32).wrapping_shr(b as u32) as i32,
        sar: a.wrapping_shr(b as u32),
    }

    #[inline(always)]
    fn splat(value: i32) -> Self {
        value
    }

    #[inline(always)]
    fn load(from: &PerChannel, first: usize) -> Self {
        from.0[first % CHANNELS]
    }

    #[inline(always)]
    fn store(self, to: &mut PerChannel, first: usize) {
        to.0[first % CHANNELS] = self;
    }

    #[inline(always)]
    fn select(self, set: Self, clear: Self) -> Self {
        if self != 0 { set } else { clear }
    }

    #[inline(always)]
    fn any(self) -> bool {
        self != 0
    }

    #[inline(always)]
    fn common_bits(self) -> i32 {
        self
    }

    #[inline(always)]
    fn sine(self, damping: Self, sines: &Sines) -> Self {
        sines.roms.level(0, self as u32 >> PLACE_SHIFT, attenuation_in(damping) as u32)
    }

    #[inline(always)]
    fn mix(left: Self, right: Self, sums: &mut [i32; 2]) {
        *sums = [sums[0].wrapping_add(left), sums[1].wrapping_add(right)];
    }
}
