//! Rotates, shifts and bit tests.

use flyback_drc::{Exec, Word};

use crate::z80::cycles;
use crate::z80::flags::{self, H};
use crate::z80::registers::{A, CARRY, HL, Half, SZ, WZ, set_wrapped};

/// RLC, RRC, RL, RR, SLA, SRA, SLL or SRL, as `field` says. It sets only C.
#[inline(always)]
fn shifted<E: Exec>(e: &mut E, field: u8, byte: Word<E>) -> Word<E> {
    let goes_left = field & 1 == 0;
    let carry = if goes_left { byte >> 7 } else { byte & 1 };
    let entering = match field {
        0 | 1 => carry,
        2 | 3 => e.get(CARRY),
        5 => byte >> 7,
        6 => e.constant(1),
        _ => e.constant(0),
    };
    e.set(CARRY, carry);
    if goes_left { ((byte << 1) & 0xFF) | entering } else { (byte >> 1) | (entering << 7) }
}

#[inline(always)]
pub fn shift<E: Exec>(e: &mut E, field: u8, byte: Word<E>) -> Word<E> {
    let result = shifted(e, field, byte);
    flags::set_result(e, result, flags::parity::<E>(result, 0));
    result
}

/// The one-byte rotates, which leave S, Z and P/V alone.
#[inline(always)]
pub fn rotate_a(e: &mut impl Exec, field: u8) {
    let result = shifted(e, field, e.get(A));
    e.set(A, result);
    flags::set_lesser(e, result, flags::only_pv(e));
}

/// `RLD` or `RRD`. From A and the byte at HL, `rotate` gives A's new low digit and the byte to write.
#[inline]
pub fn rotate_digits<E: Exec>(e: &mut E, rotate: impl FnOnce(Word<E>, Word<E>) -> (Word<E>, Word<E>)) {
    let (a, address) = (e.get(A), e.get(HL));
    let (digit, byte) = rotate(a, cycles::read(e, address));
    e.charge(4);
    cycles::write(e, address, byte);
    let result = (a & 0xF0) | digit;
    e.set(A, result);
    set_wrapped(e, WZ, address + 1);
    flags::set_result(e, result, flags::parity::<E>(result, 0));
}

#[inline(always)]
fn test<E: Exec>(e: &mut E, bit: u8, byte: Word<E>, xy: Word<E>) {
    let result = byte & (1 << bit);
    e.set(SZ, result);
    flags::set_lesser(e, xy, flags::parity::<E>(result, H));
}

#[inline(always)]
pub fn test_register(e: &mut impl Exec, bit: u8, half: Half) {
    let byte = half.get(e);
    test(e, bit, byte, byte);
}

/// X and Y come from WZ.
#[inline(always)]
pub fn test_memory<E: Exec>(e: &mut E, bit: u8, address: Word<E>) {
    let byte = cycles::read(e, address);
    e.charge(1);
    test(e, bit, byte, e.get(WZ) >> 8);
}
