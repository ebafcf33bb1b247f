//! Eight lanes in AVX2.
//!
//! Two invariants make this module sound:
//!
//! 1. [`Vector`] is private, and only [`Present::run`] lends it out. So its methods run only on a host with AVX2.
//! 2. The one access through a pointer masks its indices, and its table has an entry to spare.

#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{CHANNELS, Lanes, PerChannel, Work};
use crate::yamaha::fm::tables::{PLACE_SHIFT, QUARTERS_ENTRIES, SHIFT_FIELD, Sines};

/// Proof that the host has AVX2.
#[derive(Clone, Copy, Debug)]
pub struct Present(());

impl Present {
    pub fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx2").then_some(Self(()))
    }

    pub fn run(self, work: &mut impl Work) {
        #[target_feature(enable = "avx2")]
        fn with_avx2(work: &mut impl Work) {
            work.run::<Vector>(0);
        }
        // SAFETY: only `detect` makes a `Present`.
        unsafe { with_avx2(work) }
    }
}

#[derive(Clone, Copy)]
struct Vector(__m256i);

impl Vector {
    #[inline(always)]
    fn numbers(self) -> [i32; CHANNELS] {
        // SAFETY: the sizes are equal, and any bits are valid numbers.
        unsafe { transmute(self.0) }
    }
}

macro_rules! instructions {
    ($($method:ident: $intrinsic:ident,)*) => {
        $(#[inline(always)]
        fn $method(self, other: Self) -> Self {
            // SAFETY: invariant 1.
            Self(unsafe { $intrinsic(self.0, other.0) })
        })*
    };
}

impl Lanes for Vector {
    instructions! {
        and: _mm256_and_si256,
        or: _mm256_or_si256,
        xor: _mm256_xor_si256,
        add: _mm256_add_epi32,
        sub: _mm256_sub_epi32,
        mul: _mm256_mullo_epi32,
        min: _mm256_min_epi32,
        equals: _mm256_cmpeq_epi32,
        exceeds: _mm256_cmpgt_epi32,
        shl: _mm256_sllv_epi32,
        shr: _mm256_srlv_epi32,
        sar: _mm256_srav_epi32,
    }

    #[inline(always)]
    fn splat(value: i32) -> Self {
        // SAFETY: invariant 1.
        Self(unsafe { _mm256_set1_epi32(value) })
    }

    #[inline(always)]
    fn load(from: &PerChannel, _first: usize) -> Self {
        // SAFETY: the sizes are equal, and any bits are a valid vector.
        Self(unsafe { transmute::<[i32; CHANNELS], __m256i>(from.0) })
    }

    #[inline(always)]
    fn store(self, to: &mut PerChannel, _first: usize) {
        to.0 = self.numbers();
    }

    #[inline(always)]
    fn select(self, set: Self, clear: Self) -> Self {
        // SAFETY: invariant 1.
        Self(unsafe { _mm256_blendv_epi8(clear.0, set.0, self.0) })
    }

    #[inline(always)]
    fn any(self) -> bool {
        // SAFETY: invariant 1.
        unsafe { _mm256_movemask_epi8(self.0) != 0 }
    }

    #[inline(always)]
    fn common_bits(self) -> i32 {
        self.numbers().into_iter().fold(-1, |common, bits| common & bits)
    }

    #[inline(always)]
    fn sine(self, damping: Self, sines: &Sines) -> Self {
        // SAFETY: invariants 1 and 2. Each lane reads the entry that it wants and the one before.
        unsafe {
            // Twice the phase is negative in the falling quarters. A phase is odd, so negating it mirrors its place.
            let place = Self(_mm256_abs_epi32(self.add(self).0)).shr(Self::splat(PLACE_SHIFT + 1));
            let indices = place.or(damping).and(Self::splat(QUARTERS_ENTRIES as i32 - 1));
            let pairs = Self(_mm256_i32gather_epi32::<2>(sines.quarters.as_ptr().cast(), indices.0));
            Self(_mm256_sign_epi32(pairs.shr(damping.shr(Self::splat(SHIFT_FIELD))).0, self.0))
        }
    }

    #[inline(always)]
    fn mix(left: Self, right: Self, sums: &mut [i32; 2]) {
        // SAFETY: invariant 1. The last sizes are equal, and any bits are valid numbers.
        let [left, right, ..] = unsafe {
            let four = _mm256_add_epi32(_mm256_unpacklo_epi32(left.0, right.0), _mm256_unpackhi_epi32(left.0, right.0));
            let two = _mm_add_epi32(_mm256_castsi256_si128(four), _mm256_extracti128_si256::<1>(four));
            transmute::<__m128i, [i32; 4]>(_mm_add_epi32(two, _mm_unpackhi_epi64(two, two)))
        };
        i32::mix(left, right, sums);
    }
}
