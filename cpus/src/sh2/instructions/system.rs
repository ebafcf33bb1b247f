//! System control. No interrupt is taken straight after a move to or from a control or system register.

use flyback_core::bus::Width;
use flyback_drc::{Exec, Reg, Word};

use super::transfer;
use crate::sh2::exceptions::{self, ILLEGAL_INSTRUCTION};
use crate::sh2::registers::{I, set_sr};
use crate::sh2::service;

#[inline(always)]
pub fn copy<E: Exec>(e: &mut E, to: Reg, value: Word<E>) {
    e.set(to, value);
    e.hold_interrupts();
}

#[inline(always)]
pub fn push<E: Exec>(e: &mut E, pointer: Reg, value: Word<E>) {
    transfer::push(e, Width::Long, pointer, value);
    e.hold_interrupts();
}

#[inline(always)]
pub fn pop<E: Exec>(e: &mut E, to: Reg, pointer: Reg) {
    transfer::pop_into(e, Width::Long, to, pointer);
    e.hold_interrupts();
}

pub fn load_sr<E: Exec>(e: &mut E, value: Word<E>) {
    set_sr(e, value);
    e.service(service::MASK, e.get(I));
    e.hold_interrupts();
}

pub fn pop_sr<E: Exec>(e: &mut E, pointer: Reg) {
    let value = transfer::pop(e, Width::Long, pointer);
    load_sr(e, value);
}

pub fn sleep<E: Exec>(e: &mut E) {
    e.service(service::SLEEP, e.constant(0));
}

pub fn trapa<E: Exec>(e: &mut E, vector: u8) {
    exceptions::enter(e, vector, e.constant(e.pc()), None);
}

/// The handler would return to the illegal word itself.
pub fn illegal<E: Exec>(e: &mut E) {
    exceptions::enter(e, ILLEGAL_INSTRUCTION, e.constant(e.pc().wrapping_sub(2)), None);
}
