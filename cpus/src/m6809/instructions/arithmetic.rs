//! Arithmetic and logic, in 8 or 16 bits, and the flags that they set.

use std::ops::{BitAnd, BitOr, BitXor};

use flyback_core::bus::Width::Byte;
use flyback_drc::{Exec, Word};

use crate::m6809::opcodes::{Binary, Idle, Unary};
use crate::m6809::registers::{A, B, CARRY, HALF, NEGATIVE, NONZERO, OVERFLOW, Register};
use crate::m6809::step::{Place, Step};

/// How far to shift a value right for its top bits to be where a byte's are.
#[inline(always)]
fn excess(is_wide: bool) -> u32 {
    8 * u32::from(is_wide)
}

#[inline(always)]
fn mask(is_wide: bool) -> u32 {
    0xFF << excess(is_wide) | 0xFF
}

/// Sets N and Z by a value.
#[inline(always)]
pub fn describe<E: Exec>(s: &mut Step<E>, is_wide: bool, value: Word<E>) {
    s.e.set(NEGATIVE, value >> excess(is_wide));
    s.e.set(NONZERO, value);
}

/// The same, and clears V.
#[inline(always)]
pub fn test<E: Exec>(s: &mut Step<E>, is_wide: bool, value: Word<E>) {
    describe(s, is_wide, value);
    s.e.set(OVERFLOW, s.constant(0));
}

/// For an operation that is neither an addition nor a subtraction.
#[inline(always)]
pub fn logic<T: BitAnd<Output = T> + BitOr<Output = T> + BitXor<Output = T>>(op: Binary, a: T, b: T) -> T {
    match op {
        Binary::Or => a | b,
        Binary::Xor => a ^ b,
        _ => a & b,
    }
}

/// Sets the flags, and gives the result if the operation keeps one.
#[inline]
pub fn binary<E: Exec>(s: &mut Step<E>, op: Binary, is_wide: bool, a: Word<E>, b: Word<E>) -> Option<Word<E>> {
    let uses_carry = matches!(op, Binary::AddWithCarry | Binary::SubtractWithCarry);
    let carry = if uses_carry { s.e.get(CARRY).bit(8) } else { s.constant(0) };
    let (whole, overflow) = match op {
        Binary::Add | Binary::AddWithCarry | Binary::TestSum => {
            let sum = a + b + carry;
            if !is_wide {
                s.e.set(HALF, a ^ b ^ sum);
            }
            (sum, (a ^ sum) & (b ^ sum))
        }
        Binary::Subtract | Binary::SubtractWithCarry | Binary::Compare => {
            let difference = a - b - carry;
            (difference, (a ^ b) & (a ^ difference))
        }
        Binary::And | Binary::Or | Binary::Xor | Binary::TestBits => {
            let result = logic(op, a, b);
            test(s, is_wide, result);
            return (op != Binary::TestBits).then_some(result);
        }
    };
    let result = whole & mask(is_wide);
    s.e.set(CARRY, whole >> excess(is_wide));
    s.e.set(OVERFLOW, overflow >> excess(is_wide));
    describe(s, is_wide, result);
    (!matches!(op, Binary::Compare | Binary::TestSum)).then_some(result)
}

/// Reads an operand, and writes back what is made of it.
#[inline(always)]
pub fn modify<E: Exec>(s: &mut Step<E>, op: Unary, place: Place<E>, is_wide: bool, idle: Idle) {
    // Clearing a byte reads it first.
    let before = if op == Unary::Clear && is_wide { s.constant(0) } else { s.read(place, is_wide) };
    let after = unary(s, op, is_wide, before);
    s.idle(idle);
    if op != Unary::Test {
        s.write(place, is_wide, after);
    }
}

/// Sets the flags, and gives the result.
#[inline]
pub fn unary<E: Exec>(s: &mut Step<E>, op: Unary, is_wide: bool, value: Word<E>) -> Word<E> {
    let (excess, zero) = (excess(is_wide), s.constant(0));
    let sign = 0x80 << excess;
    let carry_in = || s.e.get(CARRY).bit(8);
    // The result before it is cut to size, and the new carry and overflow if they change.
    let (whole, carry, overflow) = match op {
        Unary::Negate | Unary::NegateWithCarry | Unary::Absolute => {
            let whole = match op {
                Unary::NegateWithCarry => -value - carry_in(),
                Unary::Absolute => (value & sign).select(-value, value),
                _ => -value,
            };
            (whole, Some(whole >> excess), Some((value & whole) >> excess))
        }
        Unary::Complement => (!value, Some(s.constant(0x100)), Some(zero)),
        Unary::Increment | Unary::Decrement | Unary::DecrementWithCarry => {
            let (whole, overflow) = if op == Unary::Increment {
                (value + 1, !value & (value + 1))
            } else {
                (value - 1, value & !(value - 1))
            };
            // As in MAME, a word carries where a byte does not.
            let carry = if op == Unary::DecrementWithCarry { Some(!whole) } else { is_wide.then(|| whole >> excess) };
            (whole, carry, Some(overflow >> excess))
        }
        Unary::ShiftLeft | Unary::RotateLeft => {
            let whole = value << 1 | if op == Unary::RotateLeft { carry_in() } else { zero };
            // As in MAME, rotating a word clears V.
            let overflow = if op == Unary::RotateLeft && is_wide { zero } else { (value ^ whole) >> excess };
            (whole, Some(whole >> excess), Some(overflow))
        }
        Unary::ShiftRight => (value >> 1, Some(value << 8), None),
        Unary::ShiftRightSigned => (value >> 1 | value & sign, Some(value << 8), None),
        Unary::RotateRight => (value >> 1 | carry_in() << (7 + excess), Some(value << 8), None),
        Unary::Test => (value, None, Some(zero)),
        Unary::Clear => (zero, Some(zero), Some(zero)),
        Unary::ClearKeepingCarry => (zero, None, Some(zero)),
    };
    for (flag, value) in [(CARRY, carry), (OVERFLOW, overflow)] {
        value.inspect(|&value| s.e.set(flag, value));
    }
    let result = whole & mask(is_wide);
    describe(s, is_wide, result);
    result
}

/// `MUL`. The carry is bit 7, for rounding to A.
pub fn multiply<E: Exec>(s: &mut Step<E>) {
    let product = s.e.get(A) * s.e.get(B);
    s.set(Register::D, product);
    s.e.set(NONZERO, product);
    s.e.set(CARRY, product << 1);
}

/// `DAA`.
pub fn decimal_adjust<E: Exec>(s: &mut Step<E>) {
    let (a, carry) = (s.e.get(A), s.e.get(CARRY) & 0x100);
    let low = (s.e.get(HALF) & 0x10 | (a & 0x0F).not_below(10)).select(0x06, 0);
    let sum = a + low + (carry | a.not_below(0x9A)).select(0x60, 0);
    s.e.set(A, sum & 0xFF);
    s.e.set(CARRY, carry | sum);
    test(s, false, sum & 0xFF);
}

/// `SEX`.
pub fn sign_extend<E: Exec>(s: &mut Step<E>) {
    let b = s.e.get(B);
    s.e.set(A, b.sign_extend(Byte) >> 24);
    describe(s, false, b);
}
