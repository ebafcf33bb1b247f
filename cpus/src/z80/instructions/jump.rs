//! Jumps, calls and returns.

use flyback_drc::{Exec, Flow, Word};

use crate::z80::cycles;
use crate::z80::flags::Condition;
use crate::z80::registers::{BC, WZ, advance};

/// The cycles that adding a distance to the program counter takes.
pub const RELATIVE: u32 = 5;

/// The target passes through WZ.
#[inline(always)]
pub fn to<E: Exec>(e: &mut E, flow: Flow, target: Word<E>) {
    e.set(WZ, target);
    e.jump(flow, target);
}

/// It costs the same, and loads WZ, whether or not it is taken.
#[inline(always)]
pub fn absolute_if(e: &mut impl Exec, condition: Condition) {
    let target = cycles::fetch_word(e);
    let (flag, wanted) = condition.test(e);
    e.set(WZ, e.constant(target));
    e.branch(flag, wanted, target, 0);
}

#[inline(always)]
pub fn relative(e: &mut impl Exec, taken: bool) {
    let distance = cycles::fetch_byte(e) as i8;
    if taken {
        e.charge(RELATIVE);
        to(e, Flow::Jump, e.constant(e.pc().wrapping_add(distance as u32) & 0xFFFF));
    }
}

/// `DJNZ`.
#[inline(always)]
pub fn count_down(e: &mut impl Exec) {
    advance(e, BC, -0x100);
    let taken = e.decide(e.get(BC).not_below(0x100));
    relative(e, taken);
}

#[inline(always)]
pub fn call(e: &mut impl Exec, taken: bool) {
    let target = cycles::immediate_word(e);
    if taken {
        e.charge(1);
        enter(e, Flow::Call, target);
    } else {
        e.set(WZ, target);
    }
}

/// Pushes the program counter, and goes to `target`.
#[inline(always)]
pub fn enter<E: Exec>(e: &mut E, flow: Flow, target: Word<E>) {
    cycles::push(e, e.constant(e.pc()));
    to(e, flow, target);
}

#[inline(always)]
pub fn leave(e: &mut impl Exec) {
    let target = cycles::pop(e);
    to(e, Flow::Return, target);
}
