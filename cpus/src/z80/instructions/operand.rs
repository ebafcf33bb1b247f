//! The 8-bit operand, where it is `(HL)` or `(IX+d)`, or is read and written back.

use flyback_drc::{Exec, Word};

use crate::z80::cycles;
use crate::z80::decode::Instruction;
use crate::z80::registers::{HL, Half, WZ};

/// The cycles that adding a displacement takes.
pub const INDEXING: u32 = 5;

/// The register field that names memory.
pub const MEMORY_FIELD: u8 = 6;

/// The index register plus the displacement that `i` holds.
#[inline(always)]
pub fn displaced<E: Exec>(e: &mut E, i: Instruction) -> Word<E> {
    let address = e.get(i.index) + i.displacement as i8 as u32;
    e.set(WZ, address & 0xFFFF);
    address
}

/// The address of the memory operand, but not the time that it takes to add.
#[inline(always)]
pub fn fetch_displaced<E: Exec>(e: &mut E, i: Instruction) -> Word<E> {
    let displacement = cycles::fetch_byte(e) as u8;
    displaced(e, Instruction { displacement, ..i })
}

#[inline(always)]
pub fn address<E: Exec>(e: &mut E, i: Instruction) -> Word<E> {
    if i.index == HL {
        return e.get(HL);
    }
    let address = fetch_displaced(e, i);
    e.charge(INDEXING);
    address
}

#[inline(always)]
pub fn read<E: Exec>(e: &mut E, i: Instruction) -> Word<E> {
    let address = address(e, i);
    cycles::read(e, address)
}

#[inline(always)]
pub fn modify<E: Exec>(e: &mut E, half: Half, change: impl FnOnce(&mut E, Word<E>) -> Word<E>) {
    let result = change(e, half.get(e));
    half.set(e, result);
}

#[inline(always)]
fn modify_at<E: Exec>(e: &mut E, address: Word<E>, change: impl FnOnce(&mut E, Word<E>) -> Word<E>) -> Word<E> {
    let byte = cycles::read(e, address);
    e.charge(1);
    let result = change(e, byte);
    cycles::write(e, address, result);
    result
}

#[inline(always)]
pub fn modify_memory<E: Exec>(e: &mut E, i: Instruction, change: impl FnOnce(&mut E, Word<E>) -> Word<E>) {
    let address = address(e, i);
    modify_at(e, address, change);
}

/// After DD CB or FD CB the operand is always in memory, and a register that the opcode names gets the result too.
#[inline(always)]
pub fn modify_indexed<E: Exec>(e: &mut E, i: Instruction, change: impl FnOnce(&mut E, Word<E>) -> Word<E>) {
    let address = displaced(e, i);
    let result = modify_at(e, address, change);
    if i.z() != MEMORY_FIELD {
        i.plain_half(i.z()).set(e, result);
    }
}
