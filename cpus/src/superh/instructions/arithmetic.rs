//! Addition, subtraction, comparison and the division step.

use flyback_drc::{Exec, Reg, Word};

use crate::superh::registers::{M, Q, T};

#[inline(always)]
pub fn addc<E: Exec>(e: &mut E, n: Reg, m: Reg) {
    let partial = e.get(n) + e.get(m);
    let sum = partial + e.get(T);
    e.set(T, partial.below(e.get(n)) | sum.below(partial));
    e.set(n, sum);
}

/// `SUBC` and `NEGC`.
#[inline(always)]
pub fn subtract_with_borrow<E: Exec>(e: &mut E, n: Reg, a: Word<E>, b: Word<E>) {
    let (partial, borrow) = (a - b, e.get(T));
    e.set(T, a.below(b) | partial.below(borrow));
    e.set(n, partial - borrow);
}

/// 1 if `sum`, which is `a + b`, has overflowed as a signed number.
#[inline(always)]
pub fn overflowed<E: Exec>(a: Word<E>, b: Word<E>, sum: Word<E>) -> Word<E> {
    ((a ^ sum) & (b ^ sum)) >> 31
}

#[inline(always)]
pub fn addv<E: Exec>(e: &mut E, n: Reg, m: Reg) {
    let (a, b) = (e.get(n), e.get(m));
    let sum = a + b;
    e.set(T, overflowed::<E>(a, b, sum));
    e.set(n, sum);
}

#[inline(always)]
pub fn subv<E: Exec>(e: &mut E, n: Reg, m: Reg) {
    let (a, b) = (e.get(n), e.get(m));
    let difference = a - b;
    e.set(T, overflowed::<E>(difference, b, a));
    e.set(n, difference);
}

/// Decrement and test.
#[inline(always)]
pub fn dt<E: Exec>(e: &mut E, n: Reg) {
    let count = e.get(n) - 1;
    e.set(n, count);
    e.set(T, count.equals(0));
}

/// Whether any byte is the same in both.
#[inline(always)]
pub fn cmp_str<E: Exec>(e: &mut E, n: Reg, m: Reg) {
    let changes = e.get(n) ^ e.get(m);
    // The lowest zero byte is the first to borrow.
    e.set(T, ((changes - 0x0101_0101) & !changes & 0x8080_8080).differs(0));
}

/// Begins a division, from the signs of the dividend and the divisor.
#[inline(always)]
pub fn div0<E: Exec>(e: &mut E, q: Word<E>, m: Word<E>) {
    e.set(Q, q);
    e.set(M, m);
    e.set(T, q ^ m);
}

/// One bit of non-restoring division: Q is the sign of the remainder, and T the bit of the quotient.
#[inline(always)]
pub fn div1<E: Exec>(e: &mut E, n: Reg, m: Reg) {
    let shifted_out = e.get(n) >> 31;
    let shifted = (e.get(n) << 1) | e.get(T);
    e.set(n, shifted);
    // Subtracting is adding to the complement and complementing again, and the carry is then the borrow.
    let flip = (e.get(Q) ^ e.get(M)) - 1;
    let augend = shifted ^ flip;
    let sum = augend + e.get(m);
    let signs_differ = shifted_out ^ sum.below(augend);
    e.set(n, sum ^ flip);
    e.set(Q, signs_differ ^ e.get(M));
    e.set(T, signs_differ ^ 1);
}
