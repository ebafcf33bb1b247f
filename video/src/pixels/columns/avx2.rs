//! The loops in AVX2, eight pixels at a time.
//!
//! The one invariant is that an [`Avx2`] exists only on a host that has it. All memory is reached by safe code.

#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Canvas, Columns, FIRST_FADING_PEN, FRACTION_BITS, ROW_READ, SOLID, Weight, lanes_at, pens_at};
use crate::pixels::avx2::Avx2;

const LANES: usize = 8;

pub fn lay(_: Avx2, job: &Columns, canvas: Canvas) {
    // SAFETY: the first argument is proof of AVX2.
    unsafe {
        match (job.brush.deep, job.brush.rank.is_some()) {
            (false, false) => weigh::<false, false>(job, canvas),
            (false, true) => weigh::<false, true>(job, canvas),
            (true, false) => weigh::<true, false>(job, canvas),
            (true, true) => weigh::<true, true>(job, canvas),
        }
    }
}

#[target_feature(enable = "avx2")]
fn weigh<const DEEP: bool, const RANKED: bool>(job: &Columns, canvas: Canvas) {
    match job.brush.weight {
        Weight::ByPen(most) if DEEP => {
            let most = _mm256_set1_epi16(most.cast_signed());
            draw::<DEEP, RANKED>(job, canvas, |old, colours, pens, hidden| {
                let pens = _mm256_or_si256(pens, _mm256_slli_epi32::<16>(pens));
                let left = _mm256_xor_si256(pens, _mm256_set1_epi16(0xFF));
                let widened = _mm256_or_si256(_mm256_slli_epi16::<2>(left), _mm256_srli_epi16::<4>(left));
                let fades = _mm256_cmpgt_epi16(pens, _mm256_set1_epi16(FIRST_FADING_PEN.into()));
                mix(old, colours, _mm256_andnot_si256(hidden, _mm256_blendv_epi8(most, widened, fades)))
            });
        }
        Weight::ByPen(SOLID) | Weight::Even(SOLID) => {
            draw::<DEEP, RANKED>(job, canvas, |old, colours, _, hidden| _mm256_blendv_epi8(colours, old, hidden));
        }
        Weight::ByPen(weight) | Weight::Even(weight) => {
            let weight = _mm256_set1_epi16(weight.cast_signed());
            draw::<DEEP, RANKED>(job, canvas, |old, colours, _, hidden| {
                mix(old, colours, _mm256_andnot_si256(hidden, weight))
            });
        }
    }
}

/// `weights` has each pixel's in both of its halves. The differences wrap, but each sum fits its 16 bits.
#[inline]
#[target_feature(enable = "avx2")]
fn mix(old: __m256i, colours: __m256i, weights: __m256i) -> __m256i {
    let low_bytes = _mm256_set1_epi16(0xFF);
    let gain = |old, new| _mm256_mullo_epi16(_mm256_sub_epi16(new, old), weights);
    let red_and_blue = gain(_mm256_and_si256(old, low_bytes), _mm256_and_si256(colours, low_bytes));
    let green = gain(_mm256_srli_epi16::<8>(old), _mm256_srli_epi16::<8>(colours));
    _mm256_add_epi8(old, _mm256_or_si256(_mm256_srli_epi16::<8>(red_and_blue), _mm256_andnot_si256(low_bytes, green)))
}

/// `inked` makes pixels from the old ones, the colours, the pens, and a mask of those that must not change.
#[inline]
#[target_feature(enable = "avx2")]
fn draw<const DEEP: bool, const RANKED: bool>(
    job: &Columns,
    canvas: Canvas,
    inked: impl Fn(__m256i, __m256i, __m256i, __m256i) -> __m256i,
) {
    let all = |value| _mm256_set1_epi32(value);
    let lanes = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
    let steps = _mm256_mullo_epi32(lanes, all(job.brush.step));
    let rank = all(job.brush.rank.unwrap_or(0).into());

    for column in job.columns {
        let (palette, tile) = (job.palette(column), &job.tiles[column.tile as usize..]);
        let [low_colours, high_colours] = [0, 1].map(|half| vector(palette.as_chunks().0[half]));
        let mut done = 0;
        while done < i32::from(column.width) {
            let x = usize::from(column.x) + done as usize;
            let positions = _mm256_add_epi32(all(i32::from(column.start) + done * job.brush.step), steps);
            let at = _mm256_srai_epi32::<{ FRACTION_BITS as i32 }>(positions);
            // A negative byte makes the shuffle give pen 0.
            let past_the_end = _mm256_cmpgt_epi32(lanes, all(i32::from(column.width) - done - 1));
            let picker = narrow(_mm256_or_si256(if DEEP { at } else { _mm256_srli_epi32::<1>(at) }, past_the_end));
            let shifts = _mm256_slli_epi32::<2>(_mm256_andnot_si256(at, all(1)));
            done += LANES as i32;

            for ((&row, pixels), ranks) in job.rows.iter().zip(&mut *canvas.pixels).zip(&mut *canvas.ranks) {
                let bytes = _mm_shuffle_epi8(half_vector(*pens_at(tile, row)), picker);
                let mut pens = _mm256_cvtepu8_epi32(bytes);
                let colours = if DEEP {
                    // Eight plain loads beat the gather instruction, by far on the hosts that have it in microcode.
                    let bytes = _mm_cvtsi128_si64(bytes);
                    if bytes == 0 {
                        continue;
                    }
                    vector(std::array::from_fn(|lane| palette[usize::from((bytes >> (8 * lane)) as u8)]))
                } else {
                    pens = _mm256_and_si256(_mm256_srlv_epi32(pens, shifts), all(0xF));
                    let [low, high] = [low_colours, high_colours].map(|half| _mm256_permutevar8x32_epi32(half, pens));
                    _mm256_blendv_epi8(low, high, _mm256_cmpgt_epi32(pens, all(LANES as i32 - 1)))
                };
                let mut hidden = _mm256_cmpeq_epi32(pens, _mm256_setzero_si256());
                if RANKED {
                    let ranks = lanes_at(ranks, x);
                    let old = vector(*ranks);
                    *ranks = array(_mm256_max_epi32(old, _mm256_andnot_si256(hidden, rank)));
                    hidden = _mm256_or_si256(hidden, _mm256_cmpgt_epi32(old, rank));
                }
                let pixels = lanes_at(pixels, x);
                *pixels = array(inked(vector(*pixels), colours, pens, hidden));
            }
        }
    }
}

/// Makes each lane a signed byte, in the first eight.
#[inline]
#[target_feature(enable = "avx2")]
fn narrow(longs: __m256i) -> __m128i {
    let words = _mm_packs_epi32(_mm256_castsi256_si128(longs), _mm256_extracti128_si256::<1>(longs));
    _mm_packs_epi16(words, words)
}

#[inline(always)]
fn vector(lanes: [u32; LANES]) -> __m256i {
    // SAFETY: any bits are valid for both types.
    unsafe { transmute(lanes) }
}

#[inline(always)]
fn half_vector(bytes: [u8; ROW_READ]) -> __m128i {
    // SAFETY: any bits are valid for both types.
    unsafe { transmute(bytes) }
}

#[inline(always)]
fn array(vector: __m256i) -> [u32; LANES] {
    // SAFETY: any bits are valid for both types.
    unsafe { transmute(vector) }
}
