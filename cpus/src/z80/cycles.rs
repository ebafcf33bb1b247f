//! The machine cycles that instructions are made of. The bus sees each access as its cycle begins, as in MAME.

use flyback_core::bus::Width;
use flyback_drc::{Exec, Word};

use super::registers::{R, SP, set_wrapped};
use super::service;

/// The clock cycles in each kind of machine cycle, unless an instruction stretches it.
pub const OPCODE: u32 = 4;
pub const MEMORY: u32 = 3;
const PORT: u32 = 4;

/// Counts the refresh that ends each opcode fetch.
#[inline(always)]
pub fn refresh(e: &mut impl Exec) {
    e.set(R, e.get(R) + 1);
}

/// Begins an opcode fetch. How long that lasts depends on the opcode.
#[inline(always)]
pub fn fetch_opcode(e: &mut impl Exec) -> u8 {
    e.fetch(Width::Byte) as u8
}

#[inline(always)]
pub fn fetch_byte(e: &mut impl Exec) -> u32 {
    let byte = e.fetch(Width::Byte);
    e.charge(MEMORY);
    byte
}

#[inline(always)]
pub fn fetch_word(e: &mut impl Exec) -> u32 {
    fetch_byte(e) | fetch_byte(e) << 8
}

/// A byte of the instruction, as a value.
#[inline(always)]
pub fn immediate<E: Exec>(e: &mut E) -> Word<E> {
    let byte = fetch_byte(e);
    e.constant(byte)
}

#[inline(always)]
pub fn immediate_word<E: Exec>(e: &mut E) -> Word<E> {
    let word = fetch_word(e);
    e.constant(word)
}

#[inline(always)]
pub fn read<E: Exec>(e: &mut E, address: Word<E>) -> Word<E> {
    let byte = e.load(Width::Byte, address);
    e.charge(MEMORY);
    byte
}

#[inline(always)]
pub fn read_word<E: Exec>(e: &mut E, address: Word<E>) -> Word<E> {
    read(e, address) | (read(e, address + 1) << 8)
}

/// Writes the low byte of `value`.
#[inline(always)]
pub fn write<E: Exec>(e: &mut E, address: Word<E>, value: Word<E>) {
    e.store(Width::Byte, address, value);
    e.charge(MEMORY);
}

#[inline(always)]
pub fn push<E: Exec>(e: &mut E, word: Word<E>) {
    let top = e.get(SP);
    write(e, top - 1, word >> 8);
    write(e, top - 2, word);
    set_wrapped(e, SP, top - 2);
}

#[inline(always)]
pub fn pop<E: Exec>(e: &mut E) -> Word<E> {
    let top = e.get(SP);
    let word = read_word(e, top);
    set_wrapped(e, SP, top + 2);
    word
}

#[inline(always)]
pub fn input<E: Exec>(e: &mut E, port: Word<E>) -> Word<E> {
    let byte = e.service(service::INPUT, port);
    e.charge(PORT);
    byte
}

/// `value` must fit in a byte.
#[inline(always)]
pub fn output<E: Exec>(e: &mut E, port: Word<E>, value: Word<E>) {
    e.service(service::OUTPUT, (port << 8) | value);
    e.charge(PORT);
}
