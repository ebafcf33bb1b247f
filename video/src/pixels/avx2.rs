//! The loops in AVX2.
//!
//! Two invariants make this module sound:
//!
//! 1. An [`Avx2`] comes only from [`Avx2::detect`], so code that holds one runs on a host with AVX2.
//! 2. Memory is reached only through references to arrays of exactly the size that is loaded or stored.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Drawing, Ink, Loops, Plain, SKIP, Stamp, TILE_SIZE};

/// Proof that the host has AVX2.
#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx2").then_some(Self(()))
    }

    /// Runs the copy of `drawing` that is compiled for AVX2.
    pub fn run(self, drawing: impl Drawing) {
        #[target_feature(enable = "avx2")]
        fn with_avx2(loops: Avx2, drawing: impl Drawing) {
            drawing.draw(loops);
        }
        // SAFETY: invariant 1.
        unsafe { with_avx2(self, drawing) }
    }

    #[inline(always)]
    fn load(self, from: &[u32; 8]) -> __m256i {
        // SAFETY: invariants 1 and 2.
        unsafe { _mm256_loadu_si256(from.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, to: &mut [u32; 8], value: __m256i) {
        // SAFETY: invariants 1 and 2.
        unsafe { _mm256_storeu_si256(to.as_mut_ptr().cast(), value) }
    }

    /// Sixteen bytes in both halves of a vector, since a byte shuffle cannot cross from one half to the other.
    #[inline(always)]
    fn load_twice(self, from: &[u8; 16]) -> __m256i {
        // SAFETY: invariants 1 and 2.
        unsafe { _mm256_broadcastsi128_si256(_mm_loadu_si128(from.as_ptr().cast())) }
    }

    /// The shuffle that picks eight `columns` from a row of pens, and widens each pen to 32 bits.
    #[inline(always)]
    fn picker(self, columns: &[u8; 8]) -> __m256i {
        const ZERO_UPPER_BYTES: i32 = i32::from_le_bytes([0, SKIP, SKIP, SKIP]);
        // SAFETY: invariants 1 and 2.
        unsafe {
            let columns = _mm256_cvtepu8_epi32(_mm_loadl_epi64(columns.as_ptr().cast()));
            _mm256_or_si256(columns, _mm256_set1_epi32(ZERO_UPPER_BYTES))
        }
    }

    /// [`Loops::stamp`], where `inked` makes eight new colour numbers from the pens and the old numbers.
    #[inline(always)]
    fn stamp_with(self, stamp: Stamp, numbers: &mut [u32], pitch: usize, inked: impl Fn(__m256i, __m256i) -> __m256i) {
        let (columns, _) = stamp.columns.as_chunks();
        let pickers = [self.picker(&columns[0]), self.picker(&columns[1])];
        let mut at = 0;
        for &row in stamp.rows {
            let row = self.load_twice(&stamp.tile.as_chunks().0[usize::from(row) % TILE_SIZE]);
            for (eight, picker) in numbers[at..at + TILE_SIZE].as_chunks_mut().0.iter_mut().zip(pickers) {
                let old = self.load(eight);
                // SAFETY: invariant 1.
                self.store(eight, unsafe {
                    let pens = _mm256_shuffle_epi8(row, picker);
                    _mm256_blendv_epi8(inked(pens, old), old, _mm256_cmpeq_epi32(pens, _mm256_setzero_si256()))
                });
            }
            at += pitch;
        }
    }
}

impl Loops for Avx2 {
    #[inline(always)]
    fn stamp(self, stamp: Stamp, numbers: &mut [u32], pitch: usize) {
        // SAFETY: invariant 1.
        unsafe {
            match stamp.ink {
                Ink::Cover { base } => {
                    let base = _mm256_set1_epi32(base.cast_signed());
                    self.stamp_with(
                        stamp,
                        numbers,
                        pitch,
                        #[inline(always)]
                        |pens, _| _mm256_or_si256(pens, base),
                    );
                }
                Ink::Merge { base, mask, shift } => {
                    let base = _mm256_set1_epi32(base.cast_signed());
                    let (mask, shift) = (_mm256_set1_epi32(mask.into()), _mm256_set1_epi32(shift.into()));
                    self.stamp_with(
                        stamp,
                        numbers,
                        pitch,
                        #[inline(always)]
                        |pens, old| {
                            let bits = _mm256_sllv_epi32(_mm256_and_si256(pens, mask), shift);
                            _mm256_or_si256(_mm256_or_si256(old, base), bits)
                        },
                    );
                }
            }
        }
    }

    /// The gather instruction is no faster than plain loads, so the gain is only in runs of colour 0.
    #[inline(always)]
    fn look_up<const N: usize>(self, numbers: &[u32], palette: &[u32; N], pixels: &mut [u32]) {
        let (number_runs, last_numbers) = numbers.as_chunks::<16>();
        let (pixel_runs, last_pixels) = pixels.as_chunks_mut::<16>();
        for (numbers, pixels) in number_runs.iter().zip(pixel_runs) {
            let (halves, _) = numbers.as_chunks();
            // SAFETY: invariant 1.
            let all_zero = unsafe {
                let any = _mm256_or_si256(self.load(&halves[0]), self.load(&halves[1]));
                _mm256_testz_si256(any, any) != 0
            };
            if all_zero { pixels.fill(palette[0]) } else { Plain.look_up(numbers, palette, pixels) }
        }
        Plain.look_up(last_numbers, palette, last_pixels);
    }

    #[inline(always)]
    fn nibbles(self, pens: u32, flip: bool, palette: &[u32; 16], pixels: &mut [u32; 8]) {
        /// For each pixel, the left shift that brings its pen to the top four bits.
        const SHIFTS: [[u32; 8]; 2] = [[28, 24, 20, 16, 12, 8, 4, 0], [0, 4, 8, 12, 16, 20, 24, 28]];
        let (halves, _) = palette.as_chunks();
        // SAFETY: invariant 1.
        unsafe {
            let at_top =
                _mm256_sllv_epi32(_mm256_set1_epi32(pens.cast_signed()), self.load(&SHIFTS[usize::from(flip)]));
            let pens = _mm256_srli_epi32::<28>(at_top);
            let low = _mm256_permutevar8x32_epi32(self.load(&halves[0]), pens);
            let high = _mm256_permutevar8x32_epi32(self.load(&halves[1]), pens);
            let colours = _mm256_blendv_epi8(low, high, _mm256_srai_epi32::<31>(at_top));
            let clear = _mm256_cmpeq_epi32(pens, _mm256_setzero_si256());
            let old = self.load(pixels);
            self.store(pixels, _mm256_blendv_epi8(colours, old, clear));
        }
    }
}
