//! Arithmetic and logic, in 8 and 16 bits.

use flyback_drc::{Exec, Reg, Word};

use crate::z80::flags::{self, H, N};
use crate::z80::registers::{A, CARRY, HL, HPN, SZ, WZ, XY, set_wrapped};

/// The operation that `field` names, on A and `b`: ADD, ADC, SUB, SBC, AND, XOR, OR or CP.
#[inline(always)]
pub fn operate<E: Exec>(e: &mut E, field: u8, b: Word<E>) {
    let a = e.get(A);
    let result = match field {
        0 => add(e, a, b, a + b),
        1 => add(e, a, b, a + b + e.get(CARRY)),
        2 => subtract(e, a, b),
        3 => subtract_with_carry(e, a, b),
        4 => logical(e, a & b, H),
        5 => logical(e, a ^ b, 0),
        6 => logical(e, a | b, 0),
        _ => {
            subtract(e, a, b);
            return e.set(XY, b);
        }
    };
    e.set(A, result);
}

/// Sets all flags but C for an `exact` sum or difference of `a` and `b`, and gives its low byte.
#[inline(always)]
fn outcome<E: Exec>(e: &mut E, a: Word<E>, b: Word<E>, exact: Word<E>, subtracts: bool) -> Word<E> {
    let (result, carries) = (exact & 0xFF, a ^ b ^ exact);
    flags::set_result(e, result, if subtracts { carries | N } else { carries });
    result
}

#[inline(always)]
fn add<E: Exec>(e: &mut E, a: Word<E>, b: Word<E>, sum: Word<E>) -> Word<E> {
    e.set(CARRY, sum >> 8);
    outcome(e, a, b, sum, false)
}

#[inline(always)]
fn subtract<E: Exec>(e: &mut E, a: Word<E>, b: Word<E>) -> Word<E> {
    e.set(CARRY, a.below(b));
    outcome(e, a, b, a - b, true)
}

#[inline(always)]
fn subtract_with_carry<E: Exec>(e: &mut E, a: Word<E>, b: Word<E>) -> Word<E> {
    let difference = a - b - e.get(CARRY);
    e.set(CARRY, difference >> 31);
    outcome(e, a, b, difference, true)
}

#[inline(always)]
fn logical<E: Exec>(e: &mut E, result: Word<E>, half_carry: u32) -> Word<E> {
    e.set(CARRY, e.constant(0));
    flags::set_result(e, result, flags::parity::<E>(result, half_carry));
    result
}

#[inline(always)]
pub fn increment<E: Exec>(e: &mut E, byte: Word<E>) -> Word<E> {
    let result = (byte + 1) & 0xFF;
    flags::set_result(e, result, byte ^ (byte + 1));
    result
}

#[inline(always)]
pub fn decrement<E: Exec>(e: &mut E, byte: Word<E>) -> Word<E> {
    let result = (byte - 1) & 0xFF;
    flags::set_result(e, result, (byte ^ (byte - 1)) | N);
    result
}

#[inline(always)]
pub fn negate(e: &mut impl Exec) {
    let result = subtract(e, e.constant(0), e.get(A));
    e.set(A, result);
}

#[inline]
pub fn decimal_adjust<E: Exec>(e: &mut E) {
    let (a, hpn) = (e.get(A), e.get(HPN));
    let units = (a & 0xF).not_below(10) | (hpn & H);
    let tens = a.not_below(0x9A) | e.get(CARRY);
    let correction = units.select(0x06, 0) | tens.select(0x60, 0);
    let result = (hpn & N).select(a - correction, a + correction) & 0xFF;
    e.set(A, result);
    e.set(CARRY, tens);
    flags::set_result(e, result, flags::parity::<E>(result, 0) | ((a ^ result) & H) | (hpn & N));
}

#[inline(always)]
pub fn complement(e: &mut impl Exec) {
    let result = e.get(A) ^ 0xFF;
    e.set(A, result);
    flags::set_lesser(e, result, e.get(HPN) | (H | N));
}

#[inline(always)]
pub fn set_carry(e: &mut impl Exec) {
    change_carry(e, e.constant(1), flags::only_pv(e));
}

#[inline(always)]
pub fn complement_carry(e: &mut impl Exec) {
    let carry = e.get(CARRY);
    change_carry(e, carry ^ 1, flags::only_pv(e) | (carry * H));
}

/// X and Y come from A, and also stay set unless the instruction before computed them.
#[inline(always)]
fn change_carry<E: Exec>(e: &mut E, carry: Word<E>, hpn: Word<E>) {
    e.set(CARRY, carry);
    flags::set_lesser(e, e.get(A) | flags::are_fresh(e).select(0, e.get(XY)), hpn);
}

/// `ADD HL,rr`, which leaves S, Z and P/V alone.
#[inline(always)]
pub fn add_pair(e: &mut impl Exec, to: Reg, from: Reg) {
    let (a, b) = (e.get(to), e.get(from));
    let sum = a + b;
    set_wrapped(e, WZ, a + 1);
    set_wrapped(e, to, sum);
    e.set(CARRY, sum >> 16);
    flags::set_lesser(e, sum >> 8, flags::only_pv(e) | (((a ^ b ^ sum) >> 8) & H));
}

#[inline(always)]
pub fn add_pair_with_carry(e: &mut impl Exec, from: Reg) {
    let b = e.get(from);
    pair_outcome(e, b, e.get(HL) + b + e.get(CARRY), 0);
}

#[inline(always)]
pub fn subtract_pair_with_carry(e: &mut impl Exec, from: Reg) {
    let b = e.get(from);
    pair_outcome(e, b, e.get(HL) - b - e.get(CARRY), N);
}

/// The flags are those of the high byte, but Z is of both.
#[inline(always)]
fn pair_outcome<E: Exec>(e: &mut E, b: Word<E>, exact: Word<E>, subtracts: u32) {
    let (a, result) = (e.get(HL), exact & 0xFFFF);
    set_wrapped(e, WZ, a + 1);
    e.set(HL, result);
    e.set(CARRY, exact.bit(16));
    e.set(SZ, (result >> 8) | result.differs(0));
    flags::set_lesser(e, result >> 8, ((a ^ b ^ exact) >> 8) | subtracts);
}
