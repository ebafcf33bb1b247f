//! Logic on bytes in memory, and shifts.

use flyback_core::bus::Width;
use flyback_drc::{Exec, Reg, Word};

use crate::superh::registers::{GBR, R0, T};

/// Changes the byte at `@(R0,GBR)`.
#[inline(always)]
pub fn modify<E: Exec>(e: &mut E, change: impl FnOnce(Word<E>) -> Word<E>) {
    let address = e.get(GBR) + e.get(R0);
    let byte = e.load(Width::Byte, address);
    e.store(Width::Byte, address, change(byte));
}

/// Tests the byte at `@(R0,GBR)`.
#[inline(always)]
pub fn test<E: Exec>(e: &mut E, mask: u32) {
    let byte = e.load(Width::Byte, e.get(GBR) + e.get(R0));
    e.set(T, (byte & mask).equals(0));
}

/// Test and set.
#[inline(always)]
pub fn tas<E: Exec>(e: &mut E, n: Reg) {
    let byte = e.load(Width::Byte, e.get(n));
    e.set(T, byte.equals(0));
    e.store(Width::Byte, e.get(n), byte | 0x80);
}

/// Moves the top bit of `n` to T, and `shifted` to `n`.
#[inline(always)]
pub fn shift_left<E: Exec>(e: &mut E, n: Reg, shifted: Word<E>) {
    e.set(T, e.get(n) >> 31);
    e.set(n, shifted);
}

/// Moves the bottom bit of `n` to T, and `shifted` to `n`.
#[inline(always)]
pub fn shift_right<E: Exec>(e: &mut E, n: Reg, shifted: Word<E>) {
    e.set(T, e.get(n) & 1);
    e.set(n, shifted);
}

/// `SHAD` and `SHLD`. A negative count shifts right by 1 to 32, which takes two shifts.
#[inline(always)]
pub fn shift_by<E: Exec>(e: &mut E, n: Reg, m: Reg, right: impl Fn(Word<E>, Word<E>) -> Word<E>) {
    let (value, count) = (e.get(n), e.get(m));
    e.set(n, count.less(0).select(right(right(value, e.constant(1)), !count), value << count));
}
