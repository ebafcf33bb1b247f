//! Branches. A delayed branch runs its slot within the same step, so nothing can come between them.

use flyback_core::bus::Width;
use flyback_drc::{Exec, Flow, Word};

use super::Position;
use super::transfer::pop;
use crate::sh2::exceptions::{self, ENTRY_CYCLES, ILLEGAL_SLOT};
use crate::sh2::opcodes::{self, Class, Instruction};
use crate::sh2::registers::{I, PR, R15, T, set_sr};
use crate::sh2::service;

/// What taking a conditional branch adds to its cost.
const TAKEN_CYCLES: u32 = 2;
const TAKEN_DELAYED_CYCLES: u32 = 1;

#[inline(always)]
fn target(e: &impl Exec, displacement: u32) -> u32 {
    e.pc().wrapping_add(2).wrapping_add(displacement << 1)
}

/// Runs the delay slot and says so, or else enters the handler for an illegal slot, which returns to `target`.
#[inline(never)]
fn slot<E: Exec>(e: &mut E, position: Position<E>, target: Word<E>) -> bool {
    let instruction = Instruction::fetch(e);
    let legal = instruction.row().class == Class::Plain;
    if legal {
        opcodes::execute(e, instruction, position);
    } else {
        e.charge(ENTRY_CYCLES);
        exceptions::enter(e, ILLEGAL_SLOT, target, None);
    }
    legal
}

#[inline(always)]
pub fn conditional<E: Exec>(e: &mut E, when: bool, displacement: u32) {
    e.branch(e.get(T), when, target(e, displacement), TAKEN_CYCLES);
}

#[inline(always)]
pub fn conditional_delayed<E: Exec>(e: &mut E, when: bool, displacement: u32) {
    let (t, target) = (e.get(T), target(e, displacement));
    if slot(e, Position::ConditionalSlot { t, when, target }, e.constant(target)) {
        e.branch(t, when, target, TAKEN_DELAYED_CYCLES);
    }
}

#[inline(always)]
pub fn delayed<E: Exec>(e: &mut E, flow: Flow, target: Word<E>) {
    if slot(e, Position::Slot(target), target) {
        e.jump(flow, target);
    }
}

#[inline(always)]
pub fn call<E: Exec>(e: &mut E, target: Word<E>) {
    e.set(PR, e.constant(e.pc().wrapping_add(2)));
    delayed(e, Flow::Call, target);
}

/// Return from exception. It can return to any instruction, so to the recompiler it is a plain jump.
pub fn rte<E: Exec>(e: &mut E) {
    let target = pop(e, Width::Long, R15);
    let sr = pop(e, Width::Long, R15);
    set_sr(e, sr);
    e.service(service::MASK, e.get(I));
    delayed(e, Flow::Jump, target);
}
