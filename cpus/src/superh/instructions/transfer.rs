//! Data transfer.

use flyback_core::bus::Width;
use flyback_drc::{Exec, Reg, Word};

#[inline(always)]
pub fn load<E: Exec>(e: &mut E, width: Width, n: Reg, address: Word<E>) {
    let value = e.load_signed(width, address);
    e.set(n, value);
}

#[inline(always)]
pub fn literal<E: Exec>(e: &mut E, width: Width, n: Reg, address: Word<E>) {
    let value = e.load_literal(width, address);
    e.set(n, value);
}

/// Writes to `@-pointer`.
#[inline(always)]
pub fn push<E: Exec>(e: &mut E, width: Width, pointer: Reg, value: Word<E>) {
    let address = e.get(pointer) - width.bytes();
    e.store(width, address, value);
    e.set(pointer, address);
}

/// Reads from `@pointer+`.
#[inline(always)]
pub fn pop<E: Exec>(e: &mut E, width: Width, pointer: Reg) -> Word<E> {
    let value = e.load_signed(width, e.get(pointer));
    e.set(pointer, e.get(pointer) + width.bytes());
    value
}

/// If `n` is the pointer, the value wins over the increment.
#[inline(always)]
pub fn pop_into<E: Exec>(e: &mut E, width: Width, n: Reg, pointer: Reg) {
    let value = pop(e, width, pointer);
    e.set(n, value);
}

#[inline(always)]
pub fn swap_bytes<E: Exec>(e: &mut E, n: Reg, m: Reg) {
    let value = e.get(m);
    e.set(n, (value & 0xFFFF_0000) | ((value & 0xFF) << 8) | ((value >> 8) & 0xFF));
}
