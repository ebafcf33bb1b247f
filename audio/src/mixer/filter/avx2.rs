//! The filter in AVX2, eight output samples at a time.
//!
//! Its invariant: the vector code is entered only after the host has been asked whether it has AVX2.

#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Block, Cursor, Filter, HALF, TAP_BITS};

const LANES: usize = 8;

/// Fills all of `levels` that it can, and gives the rest.
pub fn apply_to_most<'a>(
    filter: &Filter,
    samples: &[i16],
    cursor: &mut Cursor,
    levels: &'a mut [i32],
) -> &'a mut [i32] {
    if !is_x86_feature_detected!("avx2") {
        return levels;
    }
    let (groups, rest) = levels.as_chunks_mut();
    // SAFETY: the host has AVX2.
    *cursor = unsafe {
        match filter.blocks_per_phase {
            1 => apply::<1>(filter, samples, *cursor, groups),
            2 => apply::<2>(filter, samples, *cursor, groups),
            4 => apply::<4>(filter, samples, *cursor, groups),
            6 => apply::<6>(filter, samples, *cursor, groups),
            _ => apply::<0>(filter, samples, *cursor, groups),
        }
    };
    rest
}

/// `BLOCKS` is the filter's length, so that short ones are unrolled, or 0 for any.
#[target_feature(enable = "avx2")]
fn apply<const BLOCKS: usize>(
    filter: &Filter,
    samples: &[i16],
    mut cursor: Cursor,
    groups: &mut [[i32; LANES]],
) -> Cursor {
    let blocks = if BLOCKS == 0 { filter.blocks_per_phase } else { BLOCKS };
    for group in groups {
        let mut sums = [_mm256_setzero_si256(); LANES];
        for sum in &mut sums {
            let (taps, window) = cursor.take(&filter.blocks, samples, blocks);
            for (taps, window) in taps.iter().zip(window) {
                *sum = _mm256_add_epi32(*sum, _mm256_madd_epi16(vector(taps), vector(window)));
            }
        }
        let levels = _mm256_add_epi32(totals(sums), _mm256_set1_epi32(HALF));
        // SAFETY: the sizes are equal, and any bits are valid numbers.
        *group = unsafe { transmute::<__m256i, [i32; LANES]>(_mm256_srai_epi32::<{ TAP_BITS as i32 }>(levels)) };
    }
    cursor
}

#[inline(always)]
fn vector(block: &Block) -> __m256i {
    // SAFETY: the sizes are equal, and any bits are a valid vector.
    unsafe { transmute(*block) }
}

/// Each lane is the total of one vector's lanes.
#[inline]
#[target_feature(enable = "avx2")]
fn totals([a, b, c, d, e, f, g, h]: [__m256i; LANES]) -> __m256i {
    let first = _mm256_hadd_epi32(_mm256_hadd_epi32(a, b), _mm256_hadd_epi32(c, d));
    let second = _mm256_hadd_epi32(_mm256_hadd_epi32(e, f), _mm256_hadd_epi32(g, h));
    _mm256_add_epi32(_mm256_permute2x128_si256::<0x20>(first, second), _mm256_permute2x128_si256::<0x31>(first, second))
}
