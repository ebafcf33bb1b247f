//! The 052001's own instructions.

use flyback_core::bus::Width::Byte;
use flyback_drc::{Exec, Word};

use super::arithmetic;
use crate::m6809::opcodes::{Instruction, Konami, Unary};
use crate::m6809::registers::{A, B, CARRY, NONZERO, Register, U, X, Y};
use crate::m6809::service;
use crate::m6809::step::{Place, Step};

#[inline(never)]
pub fn execute<E: Exec>(s: &mut Step<E>, op: Konami, instruction: &Instruction, place: Place<E>) {
    let &Instruction { register, mode, idle, .. } = instruction;
    match op {
        Konami::SetLines => {
            let lines = s.read(place, false);
            s.e.service(service::LINES, lines);
        }
        Konami::Loop => {
            let carry = s.e.get(CARRY);
            let count = arithmetic::unary(s, Unary::Decrement, register.is_wide(), s.get(register));
            s.e.set(CARRY, carry);
            s.set(register, count);
            let target = s.target(mode);
            s.idle(idle);
            return s.e.branch(count, true, target, 0);
        }
        Konami::LongMultiply => {
            let product = s.e.get(X) * s.e.get(Y);
            s.e.set(X, product >> 16);
            s.e.set(Y, product & 0xFFFF);
            s.e.set(NONZERO, product);
            s.e.set(CARRY, product >> 7);
        }
        Konami::Divide => {
            let (dividend, divisor) = (s.e.get(X), s.e.get(B));
            let quotient = divisor.select(dividend.divide(divisor), 0);
            s.e.set(X, quotient);
            s.e.set(B, divisor.select(dividend - quotient * divisor, 0));
            s.e.set(NONZERO, quotient);
            s.e.set(CARRY, quotient << 1);
        }
        Konami::Move => {
            let source = s.advance(Register::Y, 1);
            let byte = s.load(source);
            put(s, Register::A, byte);
        }
        // Each step does one item and comes back to the instruction, with the fetch paying for the item's read.
        Konami::MoveBlock | Konami::Fill if s.e.decide(s.e.get(U)) => {
            let item = if op == Konami::Fill {
                s.get(register)
            } else {
                let source = s.advance(Register::Y, 1);
                s.e.load(Byte, source)
            };
            put(s, if op == Konami::Fill { register } else { Register::A }, item);
            s.set(Register::Pc, s.get(Register::Pc) - 1);
            return s.e.hold_interrupts();
        }
        Konami::MoveBlock | Konami::Fill => {}
        Konami::Shift(op) => shift(s, op, place),
    }
    s.idle(idle);
}

/// Stores an item of a register's size at X, and counts it in U.
fn put<E: Exec>(s: &mut Step<E>, size: Register, item: Word<E>) {
    let destination = s.advance(Register::X, 1 + i32::from(size.is_wide()));
    s.write(Place::Memory(destination), size.is_wide(), item);
    s.advance(Register::U, -1);
}

/// Shifts or rotates a word over and over, for a cycle each time. With a count of 0, no flag changes.
fn shift<E: Exec>(s: &mut Step<E>, op: Unary, place: Place<E>) {
    let (place, count) =
        if let Place::Immediate = place { (Place::Register(Register::D), Some(s.fetch())) } else { (place, None) };
    let mut value = s.read(place, true);
    for done in 0..u8::MAX {
        if !count.map_or_else(|| s.e.decide(s.e.get(A).not_below(u32::from(done) + 1)), |count| done < count) {
            break;
        }
        value = arithmetic::unary(s, op, true, value);
        s.e.charge(1);
    }
    s.write(place, true, value);
}
