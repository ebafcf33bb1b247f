//! What each instruction does.

mod arithmetic;
pub mod flow;
mod hitachi;
mod konami;
mod transfer;
mod undocumented;

use flyback_drc::{Exec, Flow, Word};

use super::opcodes::{Hitachi, Instruction, Op};
use super::registers::{ARMED, B, ILLEGAL_TRAP, NONZERO, Register, X};
use super::step::{Place, Step};
use super::{Dialect, service};

/// The MC6809 heeds the first of a row of prefixes. So that a step has an end, it stops after this many.
const MOST_PREFIXES: usize = 8;

/// Fetches and runs one instruction. The dialect is no type parameter, so that the three share their host code.
#[inline(never)]
pub fn run<E: Exec>(e: &mut E, dialect: Dialect) {
    let mut step = Step::begin(e, dialect);
    let s = &mut step;
    let mut instruction = dialect.decode(0, s.fetch());
    if let Op::Prefix(page) = instruction.op {
        for _ in 0..MOST_PREFIXES {
            instruction = dialect.decode(page, s.fetch());
            if !matches!(instruction.op, Op::Prefix(_)) {
                break;
            }
        }
    }
    let early_byte = if instruction.has_early_byte() { s.fetch() } else { 0 };
    match s.locate(instruction) {
        Some(place) => execute(s, instruction, place, early_byte),
        None => hitachi::trap(s, ILLEGAL_TRAP),
    }
    step.end();
}

impl Instruction {
    /// Whether a byte comes between the opcode and the address.
    #[inline(always)]
    pub fn has_early_byte(&self) -> bool {
        matches!(self.op, Op::Hitachi(Hitachi::InMemory(_) | Hitachi::Bit(..) | Hitachi::LoadBit | Hitachi::StoreBit))
    }
}

#[inline(always)]
fn execute<E: Exec>(s: &mut Step<E>, instruction: &Instruction, place: Place<E>, early_byte: u8) {
    let &Instruction { op, register, mode, idle } = instruction;
    let is_wide = register.is_wide();
    match op {
        Op::Load => {
            let value = s.read(place, is_wide);
            arithmetic::test(s, is_wide, value);
            load(s, register, value);
        }
        Op::Store => {
            let value = s.get(register);
            arithmetic::test(s, is_wide, value);
            s.write(place, is_wide, value);
        }
        Op::LoadAddress => {
            let Place::Memory(address) = place else { return };
            let address = address & 0xFFFF;
            if matches!(register, Register::X | Register::Y) {
                s.e.set(NONZERO, address);
            }
            load(s, register, address);
        }
        Op::Binary(op) => {
            let operand = s.read(place, is_wide);
            if let Some(result) = arithmetic::binary(s, op, is_wide, s.get(register), operand) {
                s.set(register, result);
            }
        }
        Op::Unary(op) => return arithmetic::modify(s, op, place, is_wide, idle),
        Op::Flags(op) => {
            let (cc, mask) = (s.get(Register::Cc), s.read(place, false));
            s.set(Register::Cc, arithmetic::logic(op, cc, mask));
        }
        Op::AddBToX => s.e.set(X, (s.e.get(X) + s.e.get(B)) & 0xFFFF),
        Op::Multiply => arithmetic::multiply(s),
        Op::DecimalAdjust => arithmetic::decimal_adjust(s),
        Op::SignExtend => arithmetic::sign_extend(s),
        Op::Transfer => transfer::copy(s),
        Op::Exchange => transfer::exchange(s),
        Op::Push | Op::Pull => return transfer::stack(s, op == Op::Push, register, idle),
        Op::Branch(condition, when) => return flow::branch(s, condition, when, mode, idle),
        Op::Jump | Op::Call => {
            let target = if let Place::Memory(address) = place { address } else { s.constant(0) + s.target(mode) };
            s.idle(idle);
            if op == Op::Call {
                s.push(Register::S, [Register::Pc].into_iter());
                s.flow = Flow::Call;
            }
            return s.set(Register::Pc, target);
        }
        Op::Return => {
            s.idle(idle);
            s.pull(Register::S, [Register::Pc].into_iter());
            s.flow = Flow::Return;
            return s.e.charge(1);
        }
        Op::ReturnFromInterrupt => return flow::return_from_interrupt(s, idle),
        Op::SoftwareInterrupt(vector) => return flow::software_interrupt(s, vector, idle),
        Op::Wait => return flow::wait(s, idle),
        Op::Sync => {
            s.idle(idle);
            s.e.service(service::SYNC, s.constant(0));
            return;
        }
        Op::Nop | Op::Prefix(_) => {}
        Op::Undocumented(op) => return undocumented::execute(s, op, instruction),
        Op::Hitachi(op) => return hitachi::execute(s, op, instruction, place, early_byte),
        Op::Konami(op) => return konami::execute(s, op, instruction, place),
    }
    s.idle(idle);
}

/// Gives a register a new value. The first for S lets NMI in.
#[inline(always)]
fn load<E: Exec>(s: &mut Step<E>, register: Register, value: Word<E>) {
    s.set(register, value);
    if register == Register::S {
        s.e.set(ARMED, s.constant(1));
    }
}
