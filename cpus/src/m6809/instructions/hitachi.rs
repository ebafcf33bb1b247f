//! The HD6309's own instructions.

use flyback_core::bus::Width::{Byte, Word as Half};
use flyback_drc::{Exec, Word};

use super::{arithmetic, flow};
use crate::m6809::opcodes::{Binary, Hitachi, Idle, Instruction};
use crate::m6809::registers::{CARRY, DIVISION_TRAP, HALF, ILLEGAL_TRAP, MD, NEGATIVE, NONZERO, OVERFLOW, Register};
use crate::m6809::step::{Place, Step};

const TRAP_VECTOR: u16 = 0xFFF0;

/// The bytes of `TFM`.
const MOVE_LENGTH: u32 = 3;

/// Notes the cause in MD, and enters the trap's handler.
#[cold]
pub fn trap<E: Exec>(s: &mut Step<E>, cause: u32) {
    s.e.set(MD, s.e.get(MD) | cause);
    flow::software_interrupt(s, TRAP_VECTOR, [2; 2]);
}

#[inline(never)]
pub fn execute<E: Exec>(s: &mut Step<E>, op: Hitachi, instruction: &Instruction, place: Place<E>, early_byte: u8) {
    let &Instruction { register, idle, .. } = instruction;
    match op {
        Hitachi::InMemory(op) => {
            let before = s.read(place, false);
            let after = arithmetic::binary(s, op, false, before, s.constant(early_byte.into()));
            s.idle(idle);
            after.inspect(|&after| s.write(place, false, after));
            return;
        }
        Hitachi::Between(op) => between(s, op),
        Hitachi::Bit(..) | Hitachi::LoadBit | Hitachi::StoreBit => return bit(s, op, place, early_byte, idle),
        Hitachi::LoadQ | Hitachi::StoreQ => {
            let second = if let Place::Memory(address) = place { Place::Memory(address + 2) } else { place };
            for (half, place) in [(Register::D, place), (Register::W, second)] {
                if op == Hitachi::LoadQ {
                    let value = s.read(place, true);
                    s.set(half, value);
                } else {
                    s.write(place, true, s.get(half));
                }
            }
            describe_q(s);
            s.e.set(OVERFLOW, s.constant(0));
        }
        Hitachi::PushW => {
            s.idle(idle);
            return s.push(register, [Register::W].into_iter());
        }
        Hitachi::PullW => s.pull(register, [Register::W].into_iter()),
        Hitachi::SignExtendW => {
            s.set(Register::D, s.get(Register::W).sign_extend(Half) >> 16);
            describe_q(s);
        }
        Hitachi::LoadMode => {
            let value = s.read(place, false);
            s.set(Register::Md, value);
            arithmetic::test(s, false, value);
        }
        Hitachi::TestMode => {
            let value = s.read(place, false) & s.get(Register::Md);
            arithmetic::test(s, false, value);
        }
        Hitachi::Move(from_step, to_step) => return move_block(s, [from_step, to_step], idle),
        Hitachi::Product => {
            let product = s.read(place, true).sign_extend(Half) * s.get(Register::D).sign_extend(Half);
            s.set(Register::D, product >> 16);
            s.set(Register::W, product & 0xFFFF);
            describe_q(s);
            [CARRY, OVERFLOW].into_iter().for_each(|flag| s.e.set(flag, s.constant(0)));
        }
        Hitachi::Divide => {
            let divisor = s.read(place, register.is_wide());
            if !s.e.decide(divisor) {
                return trap(s, DIVISION_TRAP);
            }
            divide(s, register.is_wide(), divisor);
        }
        Hitachi::Illegal => return trap(s, ILLEGAL_TRAP),
    }
    s.idle(idle);
}

/// Sets N and Z by D and W together.
fn describe_q<E: Exec>(s: &mut Step<E>) {
    s.e.set(NEGATIVE, s.get(Register::A));
    s.e.set(NONZERO, s.get(Register::D) | s.get(Register::W));
}

/// `ADDR` and its like. If only one of the two registers has 16 bits, the other stands for the pair that it is in.
fn between<E: Exec>(s: &mut Step<E>, op: Binary) {
    let mut registers = Register::pair(s.dialect, s.fetch());
    let is_wide = registers.iter().any(|register| register.is_wide());
    for register in registers.iter_mut().filter(|register| is_wide && !register.is_wide()) {
        *register = match register {
            Register::A | Register::B => Register::D,
            Register::E | Register::F => Register::W,
            _ => Register::Zero,
        };
    }
    let [from, to] = registers;
    let half_carry = s.e.get(HALF);
    let result = arithmetic::binary(s, op, is_wide, s.get(to), s.get(from));
    s.e.set(HALF, half_carry);
    result.inspect(|&result| s.set(to, result));
    if is_wide && !matches!(op, Binary::And | Binary::Or | Binary::Xor) {
        s.idle([1, 0]);
    }
}

/// The postbyte is `rrsssddd`: a register, the source's bit and the destination's.
fn bit<E: Exec>(s: &mut Step<E>, op: Hitachi, place: Place<E>, postbyte: u8, idle: Idle) {
    let register = [Register::Cc, Register::A, Register::B, Register::Zero][usize::from(postbyte >> 6)];
    let [from, to] = [postbyte >> 3 & 7, postbyte & 7].map(u32::from);
    let (in_memory, in_register) = (s.read(place, false), s.get(register));
    let with_bit = |byte: Word<E>, bit: Word<E>| byte & !(1 << to) | bit << to;
    s.idle(idle);
    match op {
        Hitachi::StoreBit => s.write(place, false, with_bit(in_memory, in_register.bit(from))),
        Hitachi::Bit(op, inverts) => {
            let bit = arithmetic::logic(op, in_register.bit(to), in_memory.bit(from) ^ u32::from(inverts));
            s.set(register, with_bit(in_register, bit));
        }
        _ => s.set(register, with_bit(in_register, in_memory.bit(from))),
    }
}

/// `TFM`. Each step moves one byte and comes back to the instruction, so an interrupt can come between two.
fn move_block<E: Exec>(s: &mut Step<E>, steps: [i8; 2], idle: Idle) {
    use Register::*;
    let registers @ [from, to] = Register::pair(s.dialect, s.fetch());
    if !registers.iter().all(|register| matches!(register, D | X | Y | U | S)) {
        return trap(s, ILLEGAL_TRAP);
    }
    if !s.e.decide(s.get(W)) {
        return s.idle(idle);
    }
    // The three fetches have paid for this byte.
    let source = s.advance(from, steps[0].into());
    let byte = s.e.load(Byte, source);
    let destination = s.advance(to, steps[1].into());
    s.e.store(Byte, destination, byte);
    s.advance(W, -1);
    s.set(Pc, s.get(Pc) - MOVE_LENGTH);
}

/// `DIVD`, or if `is_wide`, `DIVQ`. Both are signed, and the remainder has the dividend's sign.
fn divide<E: Exec>(s: &mut Step<E>, is_wide: bool, divisor: Word<E>) {
    let (d, w) = (s.get(Register::D), s.get(Register::W));
    let (dividend, divisor, bits) = if is_wide {
        (d << 16 | w, divisor.sign_extend(Half), 16)
    } else {
        (d.sign_extend(Half), divisor.sign_extend(Byte), 8)
    };
    let size = |value: Word<E>| value.less(0).select(-value, value);
    let quotient_size = size(dividend).divide(size(divisor));
    let quotient = (dividend ^ divisor).less(0).select(-quotient_size, quotient_size);
    let remainder = dividend - quotient * divisor;
    let mask = (1 << bits) - 1;

    // A quotient with one bit too many is still delivered. With more, the chip gives up.
    let overflows = quotient_size.not_below(1 << (bits - 1));
    let gives_up = quotient_size.not_below(1 << bits);
    s.e.set(OVERFLOW, overflows << 7);
    s.e.set(CARRY, quotient << 8);
    if is_wide {
        s.e.set(NEGATIVE, quotient >> 8 | gives_up.select(d >> 8, 0));
        s.e.set(NONZERO, quotient & mask);
        s.set(Register::D, gives_up.select(d, remainder & mask));
        s.set(Register::W, gives_up.select(w, quotient & mask));
    } else {
        s.e.set(NEGATIVE, gives_up.select(d >> 8, quotient));
        s.e.set(NONZERO, gives_up | quotient & mask);
        s.set(Register::D, gives_up.select(size(dividend), (remainder & mask) << 8 | quotient & mask));
    }
}
