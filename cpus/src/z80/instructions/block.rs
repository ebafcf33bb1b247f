//! The block instructions. One that repeats does one byte a step, and jumps back to itself.
//!
//! Going back changes WZ and some flags, which only an interrupt or an instruction that overwrites itself can see.

use flyback_drc::{Exec, Flow, Word};

use super::jump::RELATIVE;
use crate::z80::cycles;
use crate::z80::flags::{self, H, N, PV};
use crate::z80::registers::{A, BC, CARRY, DE, HL, HPN, Half, SZ, WZ, XY, advance, set_wrapped};

/// Which way an instruction goes, and whether it repeats, from bits 3 to 5 of its opcode.
#[inline(always)]
fn manner(field: u8) -> (i32, bool) {
    (if field & 1 == 0 { 1 } else { -1 }, field & 2 != 0)
}

#[inline(always)]
fn own_address(e: &impl Exec) -> u32 {
    e.pc().wrapping_sub(2) & 0xFFFF
}

#[inline(always)]
fn go_back(e: &mut impl Exec) {
    let address = e.constant(own_address(e));
    e.charge(RELATIVE);
    e.set(XY, address >> 8);
    set_wrapped(e, WZ, address + 1);
    e.jump(Flow::Jump, address);
}

/// X and Y, from bits 3 and 1.
#[inline(always)]
fn scattered<E: Exec>(value: Word<E>) -> Word<E> {
    (value & 8) | ((value & 2) << 4)
}

/// `LDI`, `LDD`, `LDIR` and `LDDR`.
#[inline(always)]
pub fn load<E: Exec>(e: &mut E, field: u8) {
    let (direction, repeats) = manner(field);
    advance(e, BC, -1);
    let again = repeats && e.decide(e.get(BC));
    let byte = cycles::read(e, e.get(HL));
    cycles::write(e, e.get(DE), byte);
    e.charge(2);
    advance(e, HL, direction);
    advance(e, DE, direction);
    if again {
        flags::set_lesser(e, byte, e.constant(PV));
        go_back(e);
    } else {
        flags::set_lesser(e, scattered::<E>(e.get(A) + byte), e.get(BC).select(PV, 0));
    }
}

/// `CPI`, `CPD`, `CPIR` and `CPDR`. Going back depends on the byte, which may come from the bus, so it is a branch.
#[inline]
pub fn compare<E: Exec>(e: &mut E, field: u8) {
    let (direction, repeats) = manner(field);
    let (a, byte) = (e.get(A), cycles::read(e, e.get(HL)));
    e.charge(5);
    advance(e, HL, direction);
    advance(e, WZ, direction);
    advance(e, BC, -1);
    let (result, has_more) = ((a - byte) & 0xFF, e.get(BC).differs(0));
    let half_carry = (a ^ byte ^ result) & H;
    e.set(SZ, result);
    flags::set_lesser(e, scattered::<E>(result - (half_carry >> 4)), half_carry | (has_more * PV) | N);
    if repeats {
        let (again, address) = (has_more & result.differs(0), own_address(e));
        e.set(XY, again.select(address >> 8, e.get(XY)));
        e.set(WZ, again.select((address + 1) & 0xFFFF, e.get(WZ)));
        e.branch(again, true, address, RELATIVE);
    }
}

/// `INI`, `IND`, `INIR` and `INDR`. The port has B as it was.
#[inline]
pub fn input(e: &mut impl Exec, field: u8) {
    let port = e.get(BC);
    let (direction, again) = count_down(e, field);
    let byte = cycles::input(e, port);
    cycles::write(e, e.get(HL), byte);
    advance(e, HL, direction);
    set_wrapped(e, WZ, port + direction as u32);
    end_transfer(e, byte, e.get(WZ), again);
}

/// `OUTI`, `OUTD`, `OTIR` and `OTDR`. The port has B as it has become.
#[inline]
pub fn output(e: &mut impl Exec, field: u8) {
    let (direction, again) = count_down(e, field);
    let (port, byte) = (e.get(BC), cycles::read(e, e.get(HL)));
    cycles::output(e, port, byte);
    advance(e, HL, direction);
    set_wrapped(e, WZ, port + direction as u32);
    end_transfer(e, byte, e.get(HL), again);
}

/// Counts B down. Gives the direction, and whether the instruction will go back.
#[inline(always)]
fn count_down(e: &mut impl Exec, field: u8) -> (i32, bool) {
    let (direction, repeats) = manner(field);
    advance(e, BC, -0x100);
    (direction, repeats && e.decide(Half::B.get(e)))
}

/// The flags come from B, from the byte moved, and from adding that to the low byte of `address`.
#[inline]
fn end_transfer<E: Exec>(e: &mut E, byte: Word<E>, address: Word<E>, again: bool) {
    let (b, sum, negative) = (Half::B.get(e), byte + (address & 0xFF), byte >> 7);
    let (carry, parity_of) = (sum >> 8, (sum & 7) ^ b);
    e.set(CARRY, carry);
    flags::set_result(e, b, flags::parity::<E>(parity_of, 0) | (carry * H) | (negative * N));
    if again {
        // On the way back the adder takes B once more, up or down by the carry.
        let moved = negative.select(b - carry, b + carry);
        e.set(HPN, flags::parity::<E>(parity_of ^ (moved & 7), 0) | ((b ^ moved) & H) | (negative * N));
        go_back(e);
    }
}
