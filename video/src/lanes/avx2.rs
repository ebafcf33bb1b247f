//! Sixteen lanes in AVX2.
//!
//! Two invariants make this module sound:
//!
//! 1. [`Vector`] is private, and only [`Present::run`] lends it out. So its methods run only on a host with AVX2.
//! 2. Memory is reached only through slices that have been cut to the size of a vector.

#![allow(unsafe_code)]

use std::arch::asm;
use std::arch::x86_64::*;

use super::{Lanes, Work, instructions};

/// Proof that the host has AVX2.
#[derive(Clone, Copy, Debug)]
pub struct Present(());

impl Present {
    pub fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx2").then_some(Self(()))
    }

    pub fn run(self, work: impl Work) {
        #[target_feature(enable = "avx2")]
        fn with_avx2(work: impl Work) {
            work.run::<Vector>();
        }
        // SAFETY: only `detect` makes a `Present`.
        unsafe { with_avx2(work) }
    }
}

#[derive(Clone, Copy)]
struct Vector(__m256i);

impl Lanes for Vector {
    const COUNT: usize = 16;

    #[inline(always)]
    fn splat(value: u16) -> Self {
        // SAFETY: invariant 1.
        Self(unsafe { _mm256_set1_epi16(value.cast_signed()) })
    }

    #[inline(always)]
    fn load(from: &[u16]) -> Self {
        let numbers = *from.first_chunk().expect("lines have slack");
        // SAFETY: the sizes are equal, and any bits are a valid vector.
        Self(unsafe { std::mem::transmute::<[u16; Self::COUNT], __m256i>(numbers) })
    }

    #[inline(always)]
    fn store_where(self, wanted: Self, to: &mut [u16]) {
        // SAFETY: invariants 1 and 2.
        unsafe {
            let merged = _mm256_blendv_epi8(Self::load(to).0, self.0, _mm256_srai_epi16::<15>(wanted.0));
            _mm256_storeu_si256(to[..Self::COUNT].as_mut_ptr().cast(), merged);
        }
    }

    /// No instruction moves words between the halves. So this swaps the words of each pair, then reverses the pairs.
    #[inline(always)]
    fn reversed_if(self, reverse: bool) -> Self {
        // SAFETY: invariant 1.
        unsafe {
            let bytes = _mm256_broadcastsi128_si256(_mm_set_epi64x(0x0F0E_0D0C_0B0A_0908, 0x0706_0504_0302_0100));
            let bytes = _mm256_xor_si256(bytes, _mm256_set1_epi8(2 * i8::from(reverse)));
            let pairs = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
            let pairs = _mm256_xor_si256(pairs, _mm256_set1_epi32(7 * i32::from(reverse)));
            Self(_mm256_permutevar8x32_epi32(_mm256_shuffle_epi8(self.0, bytes), pairs))
        }
    }

    #[inline(always)]
    fn mul_high(self, other: Self) -> Self {
        // SAFETY: invariant 1.
        Self(unsafe { mul_high(self.0, other.0) })
    }

    instructions! {
        and: _mm256_and_si256, or: _mm256_or_si256, xor: _mm256_xor_si256, add: _mm256_add_epi16,
        min: _mm256_min_epu16, mul: _mm256_mullo_epi16;
        shifts shl: _mm256_sll_epi16, shr: _mm256_srl_epi16
    }
}

/// The intrinsic is written as a 32-bit multiplication. With one factor fixed for a loop, the compiler keeps it as one,
/// which takes seven instructions.
#[inline]
#[target_feature(enable = "avx2")]
fn mul_high(a: __m256i, b: __m256i) -> __m256i {
    let product;
    // SAFETY: it touches only these registers.
    unsafe {
        asm!("vpmulhuw {}, {}, {}", lateout(ymm_reg) product, in(ymm_reg) a, in(ymm_reg) b,
            options(pure, nomem, nostack, preserves_flags));
    }
    product
}
