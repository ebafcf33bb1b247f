//! The loops in AVX2.
//!
//! Two invariants make this module sound:
//!
//! 1. An [`Avx2`] comes only from [`Avx2::detect`], so code that holds one runs on a host with AVX2.
//! 2. Memory is reached only through references to arrays of exactly the size that is loaded or stored.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Drawing, Ink, Loops, Palette, Plain, SKIP, Stamp, TILE_SIZE};

/// An integer, for which any bits are valid.
trait Lane {}
impl Lane for u16 {}
impl Lane for u32 {}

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
    fn load<T: Lane, const N: usize>(self, from: &[T; N]) -> __m256i {
        const { assert!(size_of::<[T; N]>() == size_of::<__m256i>()) };
        // SAFETY: invariants 1 and 2.
        unsafe { _mm256_loadu_si256(from.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store<T: Lane, const N: usize>(self, to: &mut [T; N], value: __m256i) {
        const { assert!(size_of::<[T; N]>() == size_of::<__m256i>()) };
        // SAFETY: invariants 1 and 2.
        unsafe { _mm256_storeu_si256(to.as_mut_ptr().cast(), value) }
    }

    #[inline(always)]
    fn all(self, value: u16) -> __m256i {
        // SAFETY: invariant 1.
        unsafe { _mm256_set1_epi16(value.cast_signed()) }
    }

    /// Sixteen bytes in both halves of a vector, since a byte shuffle cannot cross from one half to the other.
    #[inline(always)]
    fn load_twice(self, from: &[u8; 16]) -> __m256i {
        // SAFETY: invariants 1 and 2.
        unsafe { _mm256_broadcastsi128_si256(_mm_loadu_si128(from.as_ptr().cast())) }
    }

    /// The shuffle that picks `columns` from a row of pens, and widens each pen to 16 bits.
    #[inline(always)]
    fn picker(self, columns: &[u8; TILE_SIZE]) -> __m256i {
        const ZERO_UPPER_BYTE: i16 = i16::from_le_bytes([0, SKIP]);
        // SAFETY: invariants 1 and 2.
        unsafe {
            let columns = _mm256_cvtepu8_epi16(_mm_loadu_si128(columns.as_ptr().cast()));
            _mm256_or_si256(columns, _mm256_set1_epi16(ZERO_UPPER_BYTE))
        }
    }

    /// [`Loops::stamp`], where `inked` makes a line of new colour numbers from the pens and the old numbers.
    #[inline(always)]
    fn stamp_with(self, stamp: Stamp, numbers: &mut [u16], pitch: usize, inked: impl Fn(__m256i, __m256i) -> __m256i) {
        let picker = self.picker(stamp.columns);
        stamp.for_each_line(
            numbers,
            pitch,
            #[inline(always)]
            |row, line| {
                let old = self.load(line);
                // SAFETY: invariant 1.
                self.store(line, unsafe {
                    let pens = _mm256_shuffle_epi8(self.load_twice(row), picker);
                    _mm256_blendv_epi8(inked(pens, old), old, _mm256_cmpeq_epi16(pens, _mm256_setzero_si256()))
                });
            },
        );
    }
}

impl Loops for Avx2 {
    #[inline(always)]
    fn stamp(self, stamp: Stamp, ink: Ink, numbers: &mut [u16], pitch: usize) {
        // SAFETY: invariant 1.
        unsafe {
            match ink {
                Ink::Cover { base } => self.stamp_with(
                    stamp,
                    numbers,
                    pitch,
                    #[inline(always)]
                    |pens, _| _mm256_or_si256(pens, self.all(base)),
                ),
                Ink::Flat(value) => self.stamp_with(
                    stamp,
                    numbers,
                    pitch,
                    #[inline(always)]
                    |_, _| self.all(value),
                ),
                Ink::Merge { mask, shift } => self.stamp_with(
                    stamp,
                    numbers,
                    pitch,
                    #[inline(always)]
                    |pens, old| {
                        let bits = _mm256_sll_epi16(
                            _mm256_and_si256(pens, self.all(mask.into())),
                            _mm_cvtsi32_si128(shift.into()),
                        );
                        _mm256_or_si256(old, bits)
                    },
                ),
            }
        }
    }

    /// The gather instruction is no faster than plain loads, so the gain is only in runs of colour 0.
    #[inline(always)]
    fn look_up(self, numbers: &[u16], palette: &Palette, pixels: &mut [u32]) {
        let (number_runs, last_numbers) = numbers.as_chunks::<16>();
        let (pixel_runs, last_pixels) = pixels.as_chunks_mut::<16>();
        let backdrop = palette[0];
        for (numbers, pixels) in number_runs.iter().zip(pixel_runs) {
            let run = self.load(numbers);
            // SAFETY: invariant 1.
            let all_zero = unsafe { _mm256_testz_si256(run, run) != 0 };
            if all_zero { pixels.fill(backdrop) } else { Plain.look_up(numbers, palette, pixels) }
        }
        Plain.look_up(last_numbers, palette, last_pixels);
    }

    #[inline(always)]
    fn nibbles(self, pens: u32, flip: bool, palette: &[u32; 16], pixels: &mut [u32; 8]) {
        /// For each pixel, the left shift that brings its pen to the top four bits.
        const SHIFTS: [[u32; 8]; 2] = [[28, 24, 20, 16, 12, 8, 4, 0], [0, 4, 8, 12, 16, 20, 24, 28]];
        let (halves, _) = palette.as_chunks::<8>();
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

    #[inline(always)]
    fn stencil(self, bits: u8, ink: u32, paper: Option<u32>, pixels: &mut [u32; 8]) {
        // SAFETY: invariant 1.
        unsafe {
            let at_top =
                _mm256_sllv_epi32(_mm256_set1_epi8(bits.cast_signed()), self.load(&[0_u32, 1, 2, 3, 4, 5, 6, 7]));
            let under = match paper {
                Some(paper) => _mm256_set1_epi32(paper.cast_signed()),
                None => self.load(pixels),
            };
            let (under, ink) = (_mm256_castsi256_ps(under), _mm256_castsi256_ps(_mm256_set1_epi32(ink.cast_signed())));
            self.store(pixels, _mm256_castps_si256(_mm256_blendv_ps(under, ink, _mm256_castsi256_ps(at_top))));
        }
    }
}
