//! Loads and exchanges.

use flyback_drc::{Exec, Reg, Word};

use super::operand::{self, INDEXING};
use crate::z80::cycles::{self, MEMORY};
use crate::z80::decode::Instruction;
use crate::z80::flags;
use crate::z80::registers::{A, AF2, BC, BC2, DE, DE2, HL, HL2, SP, WZ, set_wrapped};

#[inline(always)]
pub fn from_memory(e: &mut impl Exec, i: Instruction) {
    let byte = operand::read(e, i);
    i.plain_half(i.y()).set(e, byte);
}

#[inline(always)]
pub fn to_memory(e: &mut impl Exec, i: Instruction) {
    let address = operand::address(e, i);
    cycles::write(e, address, i.plain_half(i.z()).get(e));
}

/// The displacement is added while the byte is fetched.
#[inline(always)]
pub fn immediate_to_memory(e: &mut impl Exec, i: Instruction) {
    let indexed = i.index != HL;
    let address = if indexed { operand::fetch_displaced(e, i) } else { e.get(HL) };
    let byte = cycles::immediate(e);
    if indexed {
        e.charge(INDEXING - MEMORY);
    }
    cycles::write(e, address, byte);
}

#[inline(always)]
pub fn load_a<E: Exec>(e: &mut E, address: Word<E>) {
    let byte = cycles::read(e, address);
    e.set(A, byte);
    set_wrapped(e, WZ, address + 1);
}

#[inline(always)]
pub fn store_a<E: Exec>(e: &mut E, address: Word<E>) {
    cycles::write(e, address, e.get(A));
    latch_after_a(e, address);
}

/// What writing A to an address or a port leaves in WZ.
#[inline(always)]
pub fn latch_after_a<E: Exec>(e: &mut E, address: Word<E>) {
    e.set(WZ, (e.get(A) << 8) | ((address + 1) & 0xFF));
}

#[inline(always)]
pub fn load_pair(e: &mut impl Exec, pair: Reg) {
    let address = cycles::immediate_word(e);
    let word = cycles::read_word(e, address);
    e.set(pair, word);
    set_wrapped(e, WZ, address + 1);
}

#[inline(always)]
pub fn store_pair(e: &mut impl Exec, pair: Reg) {
    let (address, word) = (cycles::immediate_word(e), e.get(pair));
    cycles::write(e, address, word);
    cycles::write(e, address + 1, word >> 8);
    set_wrapped(e, WZ, address + 1);
}

#[inline(always)]
pub fn af<E: Exec>(e: &E) -> Word<E> {
    (e.get(A) << 8) | flags::join(e)
}

#[inline(always)]
pub fn set_af<E: Exec>(e: &mut E, word: Word<E>) {
    e.set(A, word >> 8);
    flags::split(e, word);
}

#[inline(always)]
pub fn exchange(e: &mut impl Exec, one: Reg, other: Reg) {
    let first = e.get(one);
    e.set(one, e.get(other));
    e.set(other, first);
}

#[inline(always)]
pub fn exchange_af(e: &mut impl Exec) {
    let current = af(e);
    set_af(e, e.get(AF2));
    e.set(AF2, current);
}

#[inline(always)]
pub fn exchange_pairs(e: &mut impl Exec) {
    exchange(e, BC, BC2);
    exchange(e, DE, DE2);
    exchange(e, HL, HL2);
}

/// `EX (SP),HL`, which writes the high byte first.
#[inline]
pub fn exchange_top(e: &mut impl Exec, pair: Reg) {
    let (top, ours) = (e.get(SP), e.get(pair));
    let theirs = cycles::read_word(e, top);
    e.charge(1);
    cycles::write(e, top + 1, ours >> 8);
    cycles::write(e, top, ours);
    e.charge(2);
    e.set(pair, theirs);
    e.set(WZ, theirs);
}
