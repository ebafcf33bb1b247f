//! The meanings.

mod arithmetic;
mod cru;
pub mod flow;

use flyback_drc::{Exec, Sequence};

use super::opcodes::{Op, Row, decode};
use super::step::{MACHINE_CYCLE, Step};

/// Runs the next instruction, or else one that `X` has read in place of a fetch.
#[inline]
pub fn run<E: Exec>(e: &mut E, substitute: Option<u32>) {
    let s = &mut Step::begin(e, MACHINE_CYCLE);
    s.opcode = substitute.unwrap_or_else(|| s.fetch(None));
    let &Row { op, cycles, .. } = decode(s.opcode);
    s.owed = u32::from(cycles) - MACHINE_CYCLE;
    match op {
        Op::Words(binary) | Op::Bytes(binary) => arithmetic::general(s, binary, matches!(op, Op::Bytes(_))),
        Op::ToRegister(binary) => arithmetic::to_register(s, binary),
        Op::Immediate(binary) => arithmetic::immediate(s, binary),
        Op::LoadImmediate => arithmetic::load_immediate(s),
        Op::Unary(unary) => arithmetic::unary(s, unary),
        Op::Absolute => arithmetic::absolute(s),
        Op::Multiply => arithmetic::multiply(s),
        Op::Divide => arithmetic::divide(s),
        Op::Shift(shift) => arithmetic::shift(s, shift),
        Op::Jump(condition) => return flow::jump(s, condition),
        Op::Branch => return flow::branch(s),
        Op::BranchAndLink => return flow::branch_and_link(s),
        Op::BranchAndLoadWorkspace => return flow::branch_and_load_workspace(s),
        Op::Extended => return flow::extended(s),
        Op::Return => return flow::return_with_workspace(s),
        Op::Execute => flow::execute(s),
        Op::LoadWorkspace => flow::load_workspace(s),
        Op::LoadMask => flow::load_mask(s),
        Op::StoreWorkspace => flow::store_workspace(s),
        Op::StoreStatus => flow::store_status(s),
        Op::LoadCru => cru::load(s),
        Op::StoreCru => cru::store(s),
        Op::SetBit(value) => cru::set_bit(s, value),
        Op::TestBit => cru::test_bit(s),
        Op::External => cru::external(s),
        Op::Illegal => {}
    }
    s.finish();
}

/// The instruction that `X` has read.
pub struct Substitute(pub u16);

impl Sequence for Substitute {
    fn run<E: Exec>(self, e: &mut E) {
        run(e, Some(self.0.into()));
    }
}
