//! The loops in AVX-512, sixteen pixels at a time. A whole palette fits the registers, so no colour is loaded singly.
//!
//! The one invariant is that an [`Avx512`] exists only on a host that has it. All memory is reached by safe code.

#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Canvas, Columns, FIRST_FADING_PEN, FRACTION_BITS, ROW_READ, SOLID, Weight, lanes_at, pens_at};

const LANES: usize = 16;

/// Proof that the host has AVX-512BW.
#[derive(Clone, Copy)]
pub struct Avx512(());

impl Avx512 {
    /// Only the processors that also have VBMI2 keep their clock up under wide vectors.
    #[inline]
    pub fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx512vbmi2") && is_x86_feature_detected!("avx512bw")).then_some(Self(()))
    }

    pub fn lay(self, job: &Columns, canvas: Canvas) {
        // SAFETY: `self` is proof of AVX-512BW.
        unsafe { if job.brush.deep { weigh::<true>(job, canvas) } else { weigh::<false>(job, canvas) } }
    }
}

#[target_feature(enable = "avx512bw")]
fn weigh<const DEEP: bool>(job: &Columns, canvas: Canvas) {
    let all = |value: u16| _mm512_set1_epi16(value.cast_signed());
    match job.brush.weight {
        Weight::ByPen(most) if DEEP => draw::<DEEP>(job, canvas, |old, colours, pens| {
            let pens = _mm512_or_si512(pens, _mm512_slli_epi32::<16>(pens));
            let left = _mm512_xor_si512(pens, all(0xFF));
            let widened = _mm512_or_si512(_mm512_slli_epi16::<2>(left), _mm512_srli_epi16::<4>(left));
            let fades = _mm512_cmpgt_epi16_mask(pens, all(FIRST_FADING_PEN.into()));
            mix(old, colours, _mm512_mask_mov_epi16(all(most), fades, widened))
        }),
        Weight::ByPen(SOLID) | Weight::Even(SOLID) => draw::<DEEP>(job, canvas, |_, colours, _| colours),
        Weight::ByPen(even) | Weight::Even(even) => draw::<DEEP>(job, canvas, |old, new, _| mix(old, new, all(even))),
    }
}

/// As in AVX2: each channel gains its share of the difference.
#[inline]
#[target_feature(enable = "avx512bw")]
fn mix(old: __m512i, colours: __m512i, weights: __m512i) -> __m512i {
    const LOW_BYTES: u64 = 0x5555_5555_5555_5555;
    let gain = |old, new| _mm512_mullo_epi16(_mm512_sub_epi16(new, old), weights);
    let low = gain(_mm512_maskz_mov_epi8(LOW_BYTES, old), _mm512_maskz_mov_epi8(LOW_BYTES, colours));
    let high = gain(_mm512_srli_epi16::<8>(old), _mm512_srli_epi16::<8>(colours));
    _mm512_add_epi8(old, _mm512_mask_mov_epi8(high, LOW_BYTES, _mm512_srli_epi16::<8>(low)))
}

/// Each permutation looks in 32 colours, and the three high bits of a pen choose between the eight results. As a
/// function or with closures, this is too big for the compiler to inline.
macro_rules! look_up {
    ($palette:ident, $pens:ident, $at:expr) => {{
        let at: usize = $at;
        _mm512_permutex2var_epi32(vector($palette[at / LANES]), $pens, vector($palette[at / LANES + 1]))
    }};
    ($palette:ident, $pens:ident, $at:expr, $bit:literal $(, $lower:literal)*) => {
        _mm512_mask_mov_epi32(
            look_up!($palette, $pens, $at $(, $lower)*),
            _mm512_test_epi32_mask($pens, _mm512_set1_epi32($bit)),
            look_up!($palette, $pens, $at + $bit $(, $lower)*),
        )
    };
}

/// `inked` makes pixels from the old ones, the colours and the pens.
#[inline]
#[target_feature(enable = "avx512bw")]
fn draw<const DEEP: bool>(job: &Columns, canvas: Canvas, inked: impl Fn(__m512i, __m512i, __m512i) -> __m512i) {
    let all = |value| _mm512_set1_epi32(value);
    let steps = vector(std::array::from_fn(|lane| (lane as i32 * job.brush.step).cast_unsigned()));
    let rank = job.brush.rank.map(|rank| all(rank.into()));

    for column in job.columns {
        let (palette, tile) = (job.palette(column).as_chunks().0, &job.tiles[column.tile as usize..]);
        for done in (0..column.width).step_by(LANES) {
            let x = usize::from(column.x + done);
            let start = all(i32::from(column.start) + i32::from(done) * job.brush.step);
            let at = _mm512_srai_epi32::<FRACTION_BITS>(_mm512_add_epi32(start, steps));
            let inside = !u16::MAX.unbounded_shl((column.width - done).into());
            let picker = _mm512_cvtepi32_epi8(if DEEP { at } else { _mm512_srli_epi32::<1>(at) });
            let shifts = _mm512_slli_epi32::<2>(_mm512_andnot_si512(at, all(1)));

            for ((&row, pixels), ranks) in job.rows.iter().zip(&mut *canvas.pixels).zip(&mut *canvas.ranks) {
                // SAFETY: any bits are valid for both types.
                let row = unsafe { transmute::<[u8; ROW_READ], __m128i>(*pens_at(tile, row)) };
                let mut pens = _mm512_cvtepu8_epi32(_mm_shuffle_epi8(row, picker));
                if !DEEP {
                    pens = _mm512_and_si512(_mm512_srlv_epi32(pens, shifts), all(0xF));
                }
                let mut shown = _mm512_mask_test_epi32_mask(inside, pens, pens);
                if DEEP && shown == 0 {
                    continue;
                }
                if let Some(rank) = rank {
                    let ranks = lanes_at(ranks, x);
                    shown = _mm512_mask_cmple_epi32_mask(shown, vector(*ranks), rank);
                    *ranks = array(_mm512_mask_mov_epi32(vector(*ranks), shown, rank));
                }
                let colours = if DEEP {
                    look_up!(palette, pens, 0, 0x80, 0x40, 0x20)
                } else {
                    _mm512_permutexvar_epi32(pens, vector(palette[0]))
                };
                let pixels = lanes_at(pixels, x);
                *pixels = array(_mm512_mask_mov_epi32(vector(*pixels), shown, inked(vector(*pixels), colours, pens)));
            }
        }
    }
}

#[inline(always)]
fn vector(lanes: [u32; LANES]) -> __m512i {
    // SAFETY: any bits are valid for both types.
    unsafe { transmute(lanes) }
}

#[inline(always)]
fn array(vector: __m512i) -> [u32; LANES] {
    // SAFETY: any bits are valid for both types.
    unsafe { transmute(vector) }
}
