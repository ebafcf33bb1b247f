//! Moves between registers, and to and from the stacks.

use flyback_drc::{Exec, Flow, Word};

use super::load;
use crate::m6809::Dialect;
use crate::m6809::opcodes::Idle;
use crate::m6809::registers::Register;
use crate::m6809::step::Step;

/// What a register puts on the chip's 16-bit bus.
fn give<E: Exec>(s: &Step<E>, register: Register) -> Word<E> {
    let value = s.get(register);
    match (s.dialect, register) {
        (Dialect::Motorola, Register::Nil) => value | 0xFFFF,
        (Dialect::Konami, Register::Nil) => value | 0xFF,
        _ if register.is_wide() => value,
        (Dialect::Motorola, _) => value | 0xFF00,
        (Dialect::Hitachi, _) => value << 8 | value,
        (Dialect::Konami, _) => value,
    }
}

/// Gives a register its part of the bus.
fn take<E: Exec>(s: &mut Step<E>, register: Register, bus: Word<E>) {
    let value = match register {
        _ if register.is_wide() => bus,
        Register::A | Register::E | Register::Dp if s.dialect == Dialect::Hitachi => bus >> 8,
        _ => bus & 0xFF,
    };
    load(s, register, value);
}

/// `TFR`.
pub fn copy<E: Exec>(s: &mut Step<E>) {
    let [from, to] = Register::pair(s.dialect, s.fetch());
    take(s, to, give(s, from));
}

/// `EXG`.
pub fn exchange<E: Exec>(s: &mut Step<E>) {
    let [first, second] = Register::pair(s.dialect, s.fetch());
    let values = [give(s, first), give(s, second)];
    take(s, first, values[1]);
    take(s, second, values[0]);
}

/// `PSHS`, `PSHU`, `PULS` and `PULU`.
pub fn stack<E: Exec>(s: &mut Step<E>, pushes: bool, stack: Register, idle: Idle) {
    let list = s.fetch();
    let registers = stack.stacked().into_iter().enumerate().filter(|(bit, _)| list >> bit & 1 != 0);
    let registers = registers.map(|(_, register)| register);
    s.idle(idle);
    if pushes {
        s.push(stack, registers);
    } else {
        s.pull(stack, registers);
        s.flow = Flow::Return;
        s.e.charge(1);
    }
}
