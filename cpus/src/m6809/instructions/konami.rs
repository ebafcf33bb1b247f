//! The 052001's own instructions.

use flyback_core::bus::Width::{Byte, Word as Half};
use flyback_drc::{Exec, Word};

use super::arithmetic;
use crate::m6809::opcodes::{Instruction, Konami, Unary};
use crate::m6809::registers::{B, CARRY, NEGATIVE, NONZERO, OVERFLOW, Register, U, X, Y};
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
        Konami::Shift(op) => {
            let count = s.read(place, false);
            shift(s, op, count);
        }
    }
    s.idle(idle);
}

/// Stores an item of a register's size at X, and counts it in U.
fn put<E: Exec>(s: &mut Step<E>, size: Register, item: Word<E>) {
    let destination = s.advance(Register::X, 1 + i32::from(size.is_wide()));
    s.write(Place::Memory(destination), size.is_wide(), item);
    s.advance(Register::U, -1);
}

/// Shifts or rotates D `count` times. With 0, no flag changes.
fn shift<E: Exec>(s: &mut Step<E>, op: Unary, count: Word<E>) {
    let d = s.get(Register::D);
    let bounded = count.below(17).select(count, 17);
    // The result, with the carry in bit 16.
    let whole = match op {
        Unary::ShiftLeft => d << bounded,
        Unary::ShiftRight | Unary::ShiftRightSigned => {
            let extended = if op == Unary::ShiftRight { d } else { d.sign_extend(Half) };
            extended.shr_signed(bounded) & 0xFFFF | (d << 1 >> bounded) << 16
        }
        _ => {
            let turns = count - count.divide(17) * 17;
            let left = if op == Unary::RotateLeft { turns } else { -turns + 17 };
            let ring = s.e.get(CARRY).bit(8) << 16 | d;
            ring << left | ring >> (-left + 17)
        }
    };
    let result = whole & 0xFFFF;
    s.set(Register::D, result);
    let overflow = if op == Unary::ShiftLeft { s.constant(0) } else { s.e.get(OVERFLOW) };
    for (flag, value) in [(CARRY, whole >> 8), (OVERFLOW, overflow), (NEGATIVE, result >> 8), (NONZERO, result)] {
        s.e.set(flag, count.select(value, s.e.get(flag)));
    }
}
