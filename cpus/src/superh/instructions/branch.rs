//! Branches. A delayed branch runs its slot within the same step, so nothing can come between them.

use flyback_drc::{Exec, Flow, Word};

use super::Position;
use crate::superh::decode::{Class, Instruction};
use crate::superh::registers::{PR, T};
use crate::superh::{ENTRY_CYCLES, Model, opcodes};

/// What taking a conditional branch adds to its cost.
const TAKEN_CYCLES: u32 = 2;
const TAKEN_DELAYED_CYCLES: u32 = 1;

#[inline(always)]
fn target(e: &impl Exec, displacement: u32) -> u32 {
    e.pc().wrapping_add(2).wrapping_add(displacement << 1)
}

/// Runs the delay slot of a branch to `target` and says so, or else enters the handler for an illegal slot.
#[inline(never)]
pub fn slot<M: Model, E: Exec>(cpu: M, e: &mut E, position: Position<E>, target: Word<E>) -> bool {
    let instruction = Instruction::fetch::<M>(e);
    let legal = match instruction.row().class {
        Class::Plain => true,
        Class::Control => cpu.is_privileged(e),
        Class::Branch | Class::Delayed => false,
    };
    if legal {
        opcodes::execute(cpu, e, instruction, position);
    } else {
        e.charge(ENTRY_CYCLES);
        cpu.illegal_slot(e, target);
    }
    legal
}

#[inline(always)]
pub fn conditional<E: Exec>(e: &mut E, when: bool, displacement: u32) {
    e.branch(e.get(T), when, target(e, displacement), TAKEN_CYCLES);
}

#[inline(always)]
pub fn conditional_delayed<E: Exec>(cpu: impl Model, e: &mut E, when: bool, displacement: u32) {
    let (t, target) = (e.get(T), target(e, displacement));
    if slot(cpu, e, Position::ConditionalSlot { t, when, target }, e.constant(target)) {
        e.branch(t, when, target, TAKEN_DELAYED_CYCLES);
    }
}

#[inline(always)]
pub fn delayed<E: Exec>(cpu: impl Model, e: &mut E, flow: Flow, target: Word<E>) {
    if slot(cpu, e, Position::Slot(target), target) {
        e.jump(flow, target);
    }
}

#[inline(always)]
pub fn call<E: Exec>(cpu: impl Model, e: &mut E, target: Word<E>) {
    e.set(PR, e.constant(e.pc().wrapping_add(2)));
    delayed(cpu, e, Flow::Call, target);
}
