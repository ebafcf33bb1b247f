//! The loops in AVX2, where a block is one vector and a table of 16 is one byte shuffle.
//!
//! Two invariants make this module sound:
//!
//! 1. An [`Avx2`] comes only from [`Avx2::detect`], so code that holds one runs on a host with AVX2.
//! 2. Memory is reached only through references to arrays of exactly the size that is loaded or stored.

#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{
    BLOCK_SIZE, Block, COLOUR, DoublePatch, Drawing, Loops, OPAQUE, PITCH, Patch, Plain, RUN, Run, Shades, Stamp, TILE,
    Verdicts,
};

/// Proof that the host has AVX2.
#[derive(Clone, Copy)]
pub struct Avx2(());

/// The order in which to take a block's rows, so that unpacking its pens leaves them in order. Then the same, flipped.
const ROW_ORDERS: [[u32; 8]; 2] = [[0, 1, 4, 5, 2, 3, 6, 7], [7, 6, 3, 2, 5, 4, 1, 0]];
/// The order of the dots of two rows, and the same flipped.
const DOT_ORDERS: [[u8; 16]; 2] =
    [[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15], [7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8]];

/// Above a dot's own bits while it is being shaded: it is the second chip's.
const SECOND: u8 = 2 * TILE;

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
    fn load(self, from: &Run) -> __m256i {
        // SAFETY: invariants 1 and 2.
        unsafe { _mm256_loadu_si256(from.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, to: &mut Run, dots: __m256i) {
        // SAFETY: invariants 1 and 2.
        unsafe { _mm256_storeu_si256(to.as_mut_ptr().cast(), dots) }
    }

    /// Sixteen bytes in both halves of a vector, since a byte shuffle cannot cross from one half to the other.
    #[inline(always)]
    fn load_twice(self, from: &[u8; 16]) -> __m256i {
        // SAFETY: invariants 1 and 2.
        unsafe { _mm256_broadcastsi128_si256(_mm_loadu_si128(from.as_ptr().cast())) }
    }

    #[inline(always)]
    fn all(self, byte: u8) -> __m256i {
        // SAFETY: invariant 1.
        unsafe { _mm256_set1_epi8(byte.cast_signed()) }
    }

    #[inline(always)]
    fn only(self, bits: u8, bytes: __m256i) -> __m256i {
        // SAFETY: invariant 1.
        unsafe { _mm256_and_si256(bytes, self.all(bits)) }
    }

    /// An index with its top bit set gives 0.
    #[inline(always)]
    fn look_up(self, table: &[u8; 16], indices: __m256i) -> __m256i {
        // SAFETY: invariant 1.
        unsafe { _mm256_shuffle_epi8(self.load_twice(table), indices) }
    }

    /// The dots of a block's top four rows, and of the others.
    #[inline(always)]
    fn ink(self, Stamp { block, inks, flips }: Stamp) -> [__m256i; 2] {
        // SAFETY: invariant 1. The transmuted types have one size, and any bits are valid in them.
        unsafe {
            let row_order = transmute::<[u32; 8], __m256i>(ROW_ORDERS[usize::from(flips >> 1 & 1)]);
            let dot_order = self.load_twice(&DOT_ORDERS[usize::from(flips & 1)]);
            let pens = _mm256_permutevar8x32_epi32(self.load(block), row_order);
            let left = self.look_up(inks, self.only(0xF, _mm256_srli_epi16::<4>(pens)));
            let right = self.look_up(inks, self.only(0xF, pens));
            let top = _mm256_shuffle_epi8(_mm256_unpacklo_epi8(left, right), dot_order);
            let bottom = _mm256_shuffle_epi8(_mm256_unpackhi_epi8(left, right), dot_order);
            [top, bottom]
        }
    }

    #[inline(always)]
    fn halves(self, vectors: [__m256i; 2]) -> [__m128i; 4] {
        // SAFETY: the types have one size, and any bits are valid in them.
        unsafe { transmute(vectors) }
    }

    #[inline(always)]
    fn load_rows(self, patch: &Patch, pair: usize) -> __m128i {
        let row = |y: usize| i64::from_le_bytes(*patch[y * PITCH..].first_chunk().expect("a patch has eight rows"));
        // SAFETY: invariant 1.
        unsafe { _mm_set_epi64x(row(2 * pair + 1), row(2 * pair)) }
    }

    #[inline(always)]
    fn store_rows(self, patch: &mut Patch, pair: usize, dots: __m128i) {
        // SAFETY: the types have one size, and any bits are valid in them.
        let [upper, lower] = unsafe { transmute::<__m128i, [u64; 2]>(dots) };
        patch[2 * pair * PITCH..][..BLOCK_SIZE].copy_from_slice(&upper.to_le_bytes());
        patch[(2 * pair + 1) * PITCH..][..BLOCK_SIZE].copy_from_slice(&lower.to_le_bytes());
    }

    /// Makes pixels of numbers below 16 times `GROUPS`.
    #[inline(always)]
    fn shade<const GROUPS: usize>(self, numbers: __m256i, shades: &Shades, pixels: &mut [u32; RUN]) {
        // SAFETY: invariants 1 and 2.
        unsafe {
            // Unpacking works within each half of a vector, so the fours are dealt out to the halves in turn.
            let numbers = _mm256_permutevar8x32_epi32(numbers, _mm256_setr_epi32(0, 2, 4, 6, 1, 3, 5, 7));
            let zero = _mm256_setzero_si256();
            let mut channels = [zero; 3];
            for (group, tables) in shades[..GROUPS].iter().enumerate() {
                // The numbers of other groups reach 0x80.
                let indices = _mm256_add_epi8(_mm256_xor_si256(numbers, self.all(16 * group as u8)), self.all(0x70));
                for (channel, table) in channels.iter_mut().zip(tables) {
                    *channel = _mm256_or_si256(*channel, self.look_up(table, indices));
                }
            }
            let [blue, green, red] = channels;
            let low = [_mm256_unpacklo_epi8(blue, green), _mm256_unpackhi_epi8(blue, green)];
            let high = [_mm256_unpacklo_epi8(red, zero), _mm256_unpackhi_epi8(red, zero)];
            let eights = pixels.as_chunks_mut::<8>().0;
            for half in 0..2 {
                _mm256_storeu_si256(eights[2 * half].as_mut_ptr().cast(), _mm256_unpacklo_epi16(low[half], high[half]));
                let second = _mm256_unpackhi_epi16(low[half], high[half]);
                _mm256_storeu_si256(eights[2 * half + 1].as_mut_ptr().cast(), second);
            }
        }
    }
}

impl Loops for Avx2 {
    #[inline(always)]
    fn prefetch(self, block: &Block) {
        // SAFETY: it is only a hint.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(block.as_ptr().cast()) }
    }

    #[inline(always)]
    fn put(self, stamp: Stamp, patch: &mut Patch) {
        for (pair, dots) in self.halves(self.ink(stamp)).into_iter().enumerate() {
            self.store_rows(patch, pair, dots);
        }
    }

    #[inline(always)]
    fn put_two(self, [left, right]: &[Stamp; 2], patch: &mut DoublePatch) {
        for (half, (left, right)) in self.ink(*left).into_iter().zip(self.ink(*right)).enumerate() {
            // SAFETY: invariant 1.
            let rows = unsafe { [_mm256_unpacklo_epi64(left, right), _mm256_unpackhi_epi64(left, right)] };
            for (y, dots) in [0, 2, 1, 3].into_iter().zip(self.halves(rows)) {
                let row: &mut [u8; 16] =
                    patch[(4 * half + y) * PITCH..].first_chunk_mut().expect("a patch has eight rows");
                // SAFETY: invariants 1 and 2.
                unsafe { _mm_storeu_si128(row.as_mut_ptr().cast(), dots) }
            }
        }
    }

    #[inline(always)]
    fn lay(self, stamp: Stamp, patch: &mut Patch) {
        for (pair, new) in self.halves(self.ink(stamp)).into_iter().enumerate() {
            let old = self.load_rows(patch, pair);
            // SAFETY: invariant 1.
            let dots = unsafe { _mm_blendv_epi8(new, old, _mm_cmpeq_epi8(new, _mm_setzero_si128())) };
            self.store_rows(patch, pair, dots);
        }
    }

    #[inline(always)]
    fn merge(self, tiles: &Run, sprites: &Run, dots: &mut Run) {
        let (tiles, sprites) = (self.load(tiles), self.load(sprites));
        // SAFETY: invariant 1.
        self.store(dots, unsafe {
            _mm256_blendv_epi8(sprites, tiles, _mm256_or_si256(tiles, _mm256_cmpeq_epi8(sprites, self.all(0))))
        });
    }

    #[inline(always)]
    fn reverse(self, from: &Run, to: &mut Run) {
        // SAFETY: invariant 1.
        self.store(to, unsafe {
            let eights = _mm256_shuffle_epi8(self.load(from), self.load_twice(&DOT_ORDERS[1]));
            _mm256_permute4x64_epi64::<0b00_01_10_11>(eights)
        });
    }

    #[inline(always)]
    fn shade_one(self, dots: &Run, shades: &Shades, pixels: &mut [u32; RUN]) {
        self.shade::<2>(self.only(TILE | COLOUR, self.load(dots)), shades, pixels);
    }

    #[inline(always)]
    fn shade_two(self, dots: [&Run; 2], verdicts: &Verdicts, shades: &Shades, pixels: &mut [u32; RUN]) {
        const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
        let (first, second) = (self.only(TILE | COLOUR, self.load(dots[0])), self.load(dots[1]));
        // SAFETY: invariant 1.
        let winners = unsafe {
            let flags = self.only(TILE | OPAQUE, second);
            let cases = _mm256_srli_epi16::<4>(_mm256_or_si256(self.only(TILE, first), _mm256_add_epi8(flags, flags)));
            let verdicts = _mm256_and_si256(self.look_up(verdicts, first), self.look_up(&BITS, cases));
            let second = _mm256_or_si256(self.only(TILE | COLOUR, second), self.all(SECOND));
            _mm256_blendv_epi8(second, first, _mm256_cmpeq_epi8(verdicts, self.all(0)))
        };
        self.shade::<4>(winners, shades, pixels);
    }

    /// The gather instruction is no faster than plain loads.
    #[inline(always)]
    fn shade_by_code(self, dots: &Run, codes: &Run, palette: &[u32; 512], pixels: &mut [u32; RUN]) {
        Plain.shade_by_code(dots, codes, palette, pixels);
    }
}
