//! Arithmetic on many 16-bit numbers at once, plain and in SIMD.
//!
//! Code that uses it is a [`Work`], generic over [`Lanes`] and marked `#[inline(always)]` all the way down, with no
//! closures around the arithmetic. It is thus compiled once for each instruction set.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod plain;

pub use self::plain::Plain;

/// No [`Lanes::COUNT`] is larger. Loads and stores are whole vectors, so a line of pixels needs slack.
pub const MAX_LANES: usize = 32;

/// A vector of unsigned 16-bit numbers. Arithmetic wraps.
pub trait Lanes: Copy {
    const COUNT: usize;

    fn splat(value: u16) -> Self;

    /// The first `COUNT` numbers.
    fn load(from: &[u16]) -> Self;

    /// Stores, over the first `COUNT` numbers, the lanes in which `wanted` has its top bit set.
    fn store_where(self, wanted: Self, to: &mut [u16]);

    /// Starts to fetch a cache line, if the host can. Any address is harmless.
    #[inline(always)]
    fn prefetch(_address: *const u16) {}

    /// The lanes in reverse order if `reverse`. There is no branch, since a sprite's flip cannot be predicted.
    fn reversed_if(self, reverse: bool) -> Self;

    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn add(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;

    /// The upper halves of the products.
    fn mul_high(self, other: Self) -> Self;

    /// `bits` is a constant below 16.
    fn shl(self, bits: i32) -> Self;

    /// `bits` is a constant below 16.
    fn shr(self, bits: i32) -> Self;

    /// All ones in the first `count` lanes, and zeros in any others. `count` may be any number.
    #[inline(always)]
    fn first(count: i32) -> Self {
        const EDGE: &[u16] = [[u16::MAX; MAX_LANES], [0; MAX_LANES]].as_flattened();
        Self::load(&EDGE[MAX_LANES - count.clamp(0, MAX_LANES as i32) as usize..])
    }
}

/// Code that uses [`Lanes`].
pub trait Work {
    fn run<L: Lanes>(self);
}

/// An instruction set that the host has.
#[derive(Clone, Copy, Debug)]
pub enum Unit {
    Plain,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Present),
    #[cfg(target_arch = "x86_64")]
    Avx512(avx512::Present),
}

impl Unit {
    /// The host's instruction sets, slowest first.
    pub fn all() -> impl Iterator<Item = Self> {
        let units = [
            Some(Self::Plain),
            #[cfg(target_arch = "x86_64")]
            avx2::Present::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            avx512::Present::detect().map(Self::Avx512),
        ];
        units.into_iter().flatten()
    }

    pub fn fastest() -> Self {
        Self::all().last().unwrap_or(Self::Plain)
    }

    pub fn run(self, work: impl Work) {
        match self {
            // As wide as the vectors that every 64-bit host has, which the compiler then uses.
            Self::Plain => work.run::<Plain<8>>(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(present) => present.run(work),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(present) => present.run(work),
        }
    }
}

/// Defines methods of [`Lanes`] that are one x86 instruction each, on a type that wraps a vector.
#[cfg(target_arch = "x86_64")]
macro_rules! instructions {
    ($($method:ident: $intrinsic:ident),*; shifts $($shift:ident: $shifter:ident),*) => {
        #[inline(always)]
        fn prefetch(address: *const u16) {
            // SAFETY: it is only a hint, which never faults.
            unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
        }
        $(#[inline(always)]
        fn $method(self, other: Self) -> Self {
            // SAFETY: invariant 1 of the module that uses this macro.
            Self(unsafe { $intrinsic(self.0, other.0) })
        })*
        $(#[inline(always)]
        fn $shift(self, bits: i32) -> Self {
            // SAFETY: the same.
            Self(unsafe { $shifter(self.0, _mm_cvtsi32_si128(bits)) })
        })*
    };
}
#[cfg(target_arch = "x86_64")]
use instructions;
