//! The multiplier's 64-bit results.

use flyback_core::bus::Width;
use flyback_drc::{Exec, Reg, Word};

use super::arithmetic::overflowed;
use super::transfer::pop;
use crate::superh::registers::{MACH, MACL, S};

/// `DMULS.L` and `DMULU.L`, which differ in the high half.
#[inline(always)]
pub fn double<E: Exec>(e: &mut E, n: Reg, m: Reg, high: impl Fn(Word<E>, Word<E>) -> Word<E>) {
    e.set(MACH, high(e.get(n), e.get(m)));
    e.set(MACL, e.get(n) * e.get(m));
}

#[inline(always)]
pub fn clear<E: Exec>(e: &mut E) {
    e.set(MACH, e.constant(0));
    e.set(MACL, e.constant(0));
}

/// MACH and MACL plus a 64-bit product, high half first.
#[inline(always)]
fn accumulated<E: Exec>(e: &E, high: Word<E>, low: Word<E>) -> (Word<E>, Word<E>) {
    let sum = e.get(MACL) + low;
    (e.get(MACH) + high + sum.below(low), sum)
}

/// With S set, MACL alone accumulates, and saturates. An overflow then sets the lowest bit of MACH.
pub fn mac_w<E: Exec>(e: &mut E, n: Reg, m: Reg) {
    let product = pop(e, Width::Word, n) * pop(e, Width::Word, m);
    let (high, low) = accumulated(e, product.shr_signed(31), product);
    let overflow = overflowed::<E>(e.get(MACL), product, low) & e.get(S);
    e.set(MACH, e.get(S).select(e.get(MACH) | overflow, high));
    e.set(MACL, overflow.select(product.shr_signed(31) ^ 0x7FFF_FFFF, low));
}

/// With S set, the sum saturates at 48 bits.
pub fn mac_l<E: Exec>(e: &mut E, n: Reg, m: Reg) {
    let (a, b) = (pop(e, Width::Long, n), pop(e, Width::Long, m));
    let (high, low) = accumulated(e, a.mul_high_signed(b), a * b);
    let overflow = high.sign_extend(Width::Word).differs(high) & e.get(S);
    let sign = high.shr_signed(31);
    e.set(MACH, overflow.select(sign ^ 0x7FFF, high));
    e.set(MACL, overflow.select(!sign, low));
}
