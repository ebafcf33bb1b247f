//! The lanes for any host, which define what the others must compute.

use super::Lanes;

#[derive(Clone, Copy)]
pub struct Plain<const N: usize>(pub [u16; N]);

impl<const N: usize> Plain<N> {
    #[inline(always)]
    fn each(mut self, other: Self, operation: impl Fn(u16, u16) -> u16) -> Self {
        for lane in 0..N {
            self.0[lane] = operation(self.0[lane], other.0[lane]);
        }
        self
    }
}

impl<const N: usize> Lanes for Plain<N> {
    const COUNT: usize = N;

    #[inline(always)]
    fn splat(value: u16) -> Self {
        Self([value; N])
    }

    #[inline(always)]
    fn load(from: &[u16]) -> Self {
        Self(*from.first_chunk().expect("lines have slack"))
    }

    #[inline(always)]
    fn store_where(self, wanted: Self, to: &mut [u16]) {
        let mask = wanted.each(wanted, |wanted, _| (wanted.cast_signed() >> 15).cast_unsigned());
        let old = Self::load(to);
        to[..N].copy_from_slice(&old.xor(old.xor(self).and(mask)).0);
    }

    #[inline(always)]
    fn reversed_if(self, reverse: bool) -> Self {
        let mut reversed = self;
        for lane in 0..N {
            reversed.0[lane] = self.0[N - 1 - lane];
        }
        if reverse { reversed } else { self }
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self.each(other, |a, b| a & b)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self.each(other, |a, b| a | b)
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        self.each(other, |a, b| a ^ b)
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.each(other, u16::wrapping_add)
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        self.each(other, u16::min)
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self.each(other, u16::wrapping_mul)
    }

    #[inline(always)]
    fn mul_high(self, other: Self) -> Self {
        self.each(other, |a, b| ((u32::from(a) * u32::from(b)) >> 16) as u16)
    }

    #[inline(always)]
    fn shl(self, bits: i32) -> Self {
        self.each(self, |a, _| a << bits)
    }

    #[inline(always)]
    fn shr(self, bits: i32) -> Self {
        self.each(self, |a, _| a >> bits)
    }
}
