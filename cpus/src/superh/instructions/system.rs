//! System control.

use flyback_core::bus::Width;
use flyback_drc::{Exec, Reg, Word};

use super::transfer;
use crate::superh::{ENTRY_CYCLES, Model, service};

#[inline(always)]
pub fn copy<E: Exec>(cpu: impl Model, e: &mut E, to: Reg, value: Word<E>) {
    e.set(to, value);
    cpu.after_control_move(e);
}

#[inline(always)]
pub fn push<E: Exec>(cpu: impl Model, e: &mut E, pointer: Reg, value: Word<E>) {
    transfer::push(e, Width::Long, pointer, value);
    cpu.after_control_move(e);
}

#[inline(always)]
pub fn pop<E: Exec>(cpu: impl Model, e: &mut E, to: Reg, pointer: Reg) {
    transfer::pop_into(e, Width::Long, to, pointer);
    cpu.after_control_move(e);
}

pub fn load_sr<E: Exec>(cpu: impl Model, e: &mut E, value: Word<E>) {
    cpu.load_sr(e, value);
    cpu.after_control_move(e);
}

pub fn pop_sr<E: Exec>(cpu: impl Model, e: &mut E, pointer: Reg) {
    let value = transfer::pop(e, Width::Long, pointer);
    load_sr(cpu, e, value);
}

pub fn sleep<E: Exec>(e: &mut E) {
    e.service(service::SLEEP, e.constant(0));
}

/// A privileged instruction in user mode.
#[cold]
pub fn refuse<E: Exec>(cpu: impl Model, e: &mut E) {
    e.charge(ENTRY_CYCLES);
    cpu.illegal(e);
}
