//! Thirty-two lanes in AVX-512.
//!
//! Two invariants make this module sound:
//!
//! 1. [`Vector`] is private, and only [`Present::run`] lends it out. So its methods run only on a host with AVX-512BW.
//! 2. Memory is reached only through slices that have been cut to the size of a vector.

#![allow(unsafe_code)]

use std::arch::asm;
use std::arch::x86_64::*;

use super::{Lanes, Work, instructions};

/// Proof that the host has AVX-512BW.
#[derive(Clone, Copy, Debug)]
pub struct Present(());

impl Present {
    /// VBMI2 is not used. It marks the processors that run wide vectors without dropping their clock.
    pub fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx512bw") && is_x86_feature_detected!("avx512vbmi2")).then_some(Self(()))
    }

    pub fn run(self, work: impl Work) {
        #[target_feature(enable = "avx512bw")]
        fn with_avx512(work: impl Work) {
            work.run::<Vector>();
        }
        // SAFETY: only `detect` makes a `Present`.
        unsafe { with_avx512(work) }
    }
}

#[derive(Clone, Copy)]
struct Vector(__m512i);

impl Lanes for Vector {
    const COUNT: usize = 32;

    #[inline(always)]
    fn splat(value: u16) -> Self {
        // SAFETY: invariant 1.
        Self(unsafe { _mm512_set1_epi16(value.cast_signed()) })
    }

    #[inline(always)]
    fn load(from: &[u16]) -> Self {
        let numbers = *from.first_chunk().expect("lines have slack");
        // SAFETY: the sizes are equal, and any bits are a valid vector.
        Self(unsafe { std::mem::transmute::<[u16; Self::COUNT], __m512i>(numbers) })
    }

    #[inline(always)]
    fn store_where(self, wanted: Self, to: &mut [u16]) {
        // SAFETY: invariants 1 and 2.
        unsafe {
            _mm512_mask_storeu_epi16(to[..Self::COUNT].as_mut_ptr().cast(), _mm512_movepi16_mask(wanted.0), self.0)
        }
    }

    #[inline(always)]
    fn reversed_if(self, reverse: bool) -> Self {
        const STRAIGHT: [u16; 32] = [
            0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28,
            29, 30, 31,
        ];
        let order = Self::load(&STRAIGHT).xor(Self::splat(31 * u16::from(reverse)));
        // SAFETY: invariant 1.
        Self(unsafe { _mm512_permutexvar_epi16(order.0, self.0) })
    }

    #[inline(always)]
    fn mul_high(self, other: Self) -> Self {
        // SAFETY: invariant 1.
        Self(unsafe { mul_high(self.0, other.0) })
    }

    instructions! {
        and: _mm512_and_si512, or: _mm512_or_si512, xor: _mm512_xor_si512, add: _mm512_add_epi16,
        min: _mm512_min_epu16, mul: _mm512_mullo_epi16;
        shifts shl: _mm512_sll_epi16, shr: _mm512_srl_epi16
    }
}

/// Not the intrinsic, for the reason that `avx2.rs` gives.
#[inline]
#[target_feature(enable = "avx512bw")]
fn mul_high(a: __m512i, b: __m512i) -> __m512i {
    let product;
    // SAFETY: it touches only these registers.
    unsafe {
        asm!("vpmulhuw {}, {}, {}", lateout(zmm_reg) product, in(zmm_reg) a, in(zmm_reg) b,
            options(pure, nomem, nostack, preserves_flags));
    }
    product
}
