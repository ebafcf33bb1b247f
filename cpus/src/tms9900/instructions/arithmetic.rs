//! Moves, arithmetic, logic and shifts. A byte is worked on in the high half of a word, so both set the status alike.

use flyback_core::bus::Width;
use flyback_drc::{Exec, Word};

use crate::tms9900::opcodes::{Binary, Shift, Unary};
use crate::tms9900::status::{CARRY, EQUAL, OVERFLOW, PARITY, compare, result};
use crate::tms9900::step::{MACHINE_CYCLE, Operand, Step};

#[inline(always)]
fn add<E: Exec>(e: &mut E, a: Word<E>, b: Word<E>, carry: u32) -> Word<E> {
    let sum = a + b + carry;
    e.set(CARRY, sum >> 16);
    e.set(OVERFLOW, ((sum ^ a) & (sum ^ b)).bit(15));
    sum
}

#[inline(always)]
fn subtract<E: Exec>(e: &mut E, a: Word<E>, b: Word<E>) -> Word<E> {
    add(e, a, b ^ 0xFFFF, 1)
}

/// Works on a destination that has been read, and writes it back unless it was only compared.
#[inline(always)]
fn apply<E: Exec>(s: &mut Step<E>, op: Binary, is_byte: bool, source: Word<E>, destination: &Operand<E>) {
    let (e, old) = (&mut *s.e, destination.value(is_byte));
    let new = match op {
        Binary::Move => source,
        Binary::Add => add(e, old, source, 0),
        Binary::Subtract => subtract(e, old, source),
        Binary::SetOnes => old | source,
        Binary::SetZeros => old & !source,
        Binary::And => old & source,
        Binary::Xor => old ^ source,
        Binary::CompareOnes => return e.set(EQUAL, (source & !old).equals(0)),
        Binary::CompareZeros => return e.set(EQUAL, (source & old).equals(0)),
        Binary::Compare => {
            if is_byte {
                e.set(PARITY, source);
            }
            return compare(e, source, old);
        }
    };
    let new = result(e, new);
    if is_byte {
        e.set(PARITY, new);
    }
    s.think(1);
    s.put(destination, destination.with(is_byte, new));
}

/// The twelve instructions with two general operands.
#[inline(always)]
pub fn general<E: Exec>(s: &mut Step<E>, op: Binary, is_byte: bool) {
    let (from, to) = (s.specifier(0), s.specifier(6));
    let source = s.operand(from, is_byte).value(is_byte);
    let destination = s.operand(to, is_byte);
    apply(s, op, is_byte, source, &destination);
}

/// A general operand, and the register that goes with it.
fn source_and_register<E: Exec>(s: &mut Step<E>) -> (Word<E>, Operand<E>) {
    let source = s.source(false).word;
    s.think(1);
    (source, s.register(s.field(6)))
}

/// `COC`, `CZC` and `XOR`.
pub fn to_register<E: Exec>(s: &mut Step<E>, op: Binary) {
    let (source, destination) = source_and_register(s);
    apply(s, op, false, source, &destination);
}

/// `AI`, `ANDI`, `ORI` and `CI`.
pub fn immediate<E: Exec>(s: &mut Step<E>, op: Binary) {
    let ahead = s.ahead();
    s.think(1);
    let register = s.register(s.field(0));
    s.think(1);
    let value = s.fetch(ahead);
    let value = s.e.constant(value);
    if op == Binary::Compare { compare(s.e, register.word, value) } else { apply(s, op, false, value, &register) }
}

pub fn load_immediate<E: Exec>(s: &mut Step<E>) {
    s.think(1);
    let value = s.fetch(None);
    let value = result(s.e, s.e.constant(value));
    s.think(2);
    s.set_register(s.field(0), value);
}

pub fn unary<E: Exec>(s: &mut Step<E>, op: Unary) {
    let operand = s.source(false);
    let (e, old) = (&mut *s.e, operand.word);
    let new = match op {
        Unary::Fill(word) => e.constant(word.into()),
        Unary::Swap => (old << 8) | (old >> 8),
        Unary::Invert => !old,
        Unary::Negate => subtract(e, e.constant(0), old),
        Unary::Increment(by) => add(e, old, e.constant(by.into()), 0),
        Unary::Decrement(by) => subtract(e, old, e.constant(by.into())),
    };
    if !matches!(op, Unary::Fill(_) | Unary::Swap) {
        result(e, new);
    }
    s.think(1);
    s.put(&operand, new);
}

/// The status describes the operand as it was. One that is not negative is not written.
pub fn absolute<E: Exec>(s: &mut Step<E>) {
    let operand = s.source(false);
    result(s.e, operand.word);
    s.e.set(CARRY, s.e.constant(0));
    s.e.set(OVERFLOW, operand.word.equals(0x8000));
    if s.e.decide(operand.word.bit(15)) {
        s.lengthen(2);
        s.think(2);
        s.put(&operand, -operand.word);
    }
}

fn set_pair<E: Exec>(s: &mut Step<E>, first: Word<E>, second: Word<E>) {
    s.set_register(s.field(6), first);
    s.think(1);
    s.set_register(s.field(6) + 1, second);
}

pub fn multiply<E: Exec>(s: &mut Step<E>) {
    let (source, register) = source_and_register(s);
    let product = source * register.word;
    s.think(18);
    set_pair(s, product >> 16, product);
}

pub fn divide<E: Exec>(s: &mut Step<E>) {
    let (divisor, high) = source_and_register(s);
    let overflows = high.word.not_below(divisor);
    s.e.set(OVERFLOW, overflows);
    if s.e.decide(overflows) {
        return;
    }
    s.lengthen(36);
    s.think(1);
    let dividend = (high.word << 16) | s.register(s.field(6) + 1).word;
    let quotient = dividend.divide(divisor);
    let remainder = dividend - quotient * divisor;
    s.think(32);
    s.e.charge_up_to(16 * MACHINE_CYCLE, significant_bits(s.e, remainder) * MACHINE_CYCLE);
    set_pair(s, quotient, remainder);
}

/// Of a 16-bit value.
fn significant_bits<E: Exec>(e: &E, value: Word<E>) -> Word<E> {
    let (count, top) = [8, 4, 2, 1].into_iter().fold((e.constant(0), value), |(count, rest), half| {
        let drop = (rest >> half).select(half, 0);
        (count + drop, rest >> drop)
    });
    count + top
}

/// A count of 0 means the low four bits of R0, where 0 means 16.
pub fn shift<E: Exec>(s: &mut Step<E>, op: Shift) {
    s.think(1);
    let operand = s.register(s.field(0));
    s.think(1);
    let mut count = s.e.constant(s.field(4));
    if s.field(4) == 0 {
        s.lengthen(4);
        s.think(1);
        count = ((s.register(0).word - 1) & 15) + 1;
        s.think(2);
    }
    s.e.charge_up_to(16 * MACHINE_CYCLE, count * MACHINE_CYCLE);

    let (old, signed) = (operand.word, operand.word.sign_extend(Width::Word));
    let (new, carry) = if op == Shift::Left {
        let new = old << count;
        s.e.set(OVERFLOW, new.sign_extend(Width::Word).differs(signed << count));
        (new, new.bit(16))
    } else {
        let wide = match op {
            Shift::RightArithmetic => signed,
            Shift::RightCircular => old | (old << 16),
            _ => old,
        };
        (wide >> count, (wide >> (count - 1)) & 1)
    };
    s.e.set(CARRY, carry);
    let new = result(s.e, new);
    s.put(&operand, new);
}
