//! The instructions that reach the CRU, a space of 4,096 single bits, and the five that only signal on its lines.

use flyback_drc::{Exec, Word};

use crate::tms9900::opcodes::{bit_count, displacement};
use crate::tms9900::status::{EQUAL, MASK, PARITY, result};
use crate::tms9900::step::Step;
use crate::tms9900::wires::{External, Transfer, service};

/// It holds twice the number of the first bit.
const BASE: u32 = 12;

/// Moves `count` bits. That takes a machine cycle each.
fn transfer<E: Exec>(s: &mut Step<E>, code: u8, first: Word<E>, count: u32, bits: Word<E>) -> Word<E> {
    s.e.service(code, Transfer::pack::<E>(first, count, bits))
}

fn base<E: Exec>(s: &mut Step<E>) -> Word<E> {
    let base = s.register(BASE).word >> 1;
    s.think(1);
    base
}

/// A byte, in the high half, sets the parity too.
fn set_status<E: Exec>(s: &mut Step<E>, is_byte: bool, value: Word<E>) {
    result(s.e, value);
    if is_byte {
        s.e.set(PARITY, value);
    }
}

/// `LDCR`. Up to eight bits make a byte operand.
pub fn load<E: Exec>(s: &mut Step<E>) {
    let count = bit_count(s.opcode);
    let is_byte = count <= 8;
    let value = s.source(is_byte).value(is_byte);
    set_status(s, is_byte, value);
    s.think(4);
    let first = base(s);
    transfer(s, service::WRITE_CRU, first, count, if is_byte { value >> 8 } else { value });
}

/// `STCR`. The chip shifts on until the first bit is the lowest of the byte or word.
pub fn store<E: Exec>(s: &mut Step<E>) {
    let count = bit_count(s.opcode);
    let is_byte = count <= 8;
    let operand = s.source(is_byte);
    s.think(1);
    let first = base(s);
    s.think(1);
    let bits = transfer(s, service::READ_CRU, first, count, s.e.constant(0));
    let (value, shifts) = if is_byte { (bits << 8, 8 - count) } else { (bits, 16 - count) };
    set_status(s, is_byte, value);
    s.lengthen(shifts);
    s.think(9 + shifts);
    s.put(&operand, operand.with(is_byte, value));
}

/// `SBO` and `SBZ`.
pub fn set_bit<E: Exec>(s: &mut Step<E>, value: bool) {
    s.think(2);
    let bit = base(s) + displacement(s.opcode).cast_unsigned();
    transfer(s, service::WRITE_CRU, bit, 1, s.e.constant(value.into()));
}

/// `TB`.
pub fn test_bit<E: Exec>(s: &mut Step<E>) {
    s.think(1);
    let bit = base(s) + displacement(s.opcode).cast_unsigned();
    let value = transfer(s, service::READ_CRU, bit, 1, s.e.constant(0));
    s.e.set(EQUAL, value);
}

/// `IDLE`, `RSET`, `CKON`, `CKOF` and `LREX`.
pub fn external<E: Exec>(s: &mut Step<E>) {
    if External::of(s.opcode) == External::Reset {
        s.e.set(MASK, s.e.constant(0));
    }
    s.think(2);
    s.e.service(service::EXTERNAL, s.e.constant(s.opcode));
}
