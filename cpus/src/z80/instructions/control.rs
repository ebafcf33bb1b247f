//! The instructions that concern the CPU itself: halting, the interrupt enables, I and R.

use flyback_drc::{Exec, Flow, Word};

use super::jump;
use crate::z80::flags::{self, PV};
use crate::z80::registers::{A, IFF1, IFF2, Last, PENDING, R, R7};
use crate::z80::{cycles, service};

#[inline(always)]
fn ask(e: &mut impl Exec, code: u8) {
    e.service(code, e.constant(0));
}

#[inline(always)]
pub fn halt(e: &mut impl Exec) {
    ask(e, service::HALT);
}

#[inline(always)]
pub fn disable(e: &mut impl Exec) {
    e.set(IFF1, e.constant(0));
    e.set(IFF2, e.constant(0));
}

/// It troubles the chip only if INT is up, so that a loop with `EI` in it can be idle.
#[inline(always)]
pub fn enable(e: &mut impl Exec) {
    e.set(IFF1, e.constant(1));
    e.set(IFF2, e.constant(1));
    Last::Enable.note(e);
    if e.decide(e.get(PENDING)) {
        ask(e, service::ENABLED);
    }
}

/// `RETN`, and `RETI`, which does the same. It can return to any instruction, so to the recompiler it is a plain jump.
#[inline]
pub fn leave_handler(e: &mut impl Exec) {
    e.set(IFF1, e.get(IFF2));
    let is_wanted = e.decide(e.get(PENDING) & e.get(IFF2));
    let target = cycles::pop(e);
    if is_wanted {
        ask(e, service::ENABLED);
    }
    jump::to(e, Flow::Jump, target);
}

/// A DD or FD before another prefix is a step of its own, or a run of them would be one without end.
/// The next step begins at the prefix that has just been read, so that fetch must not count.
#[inline]
pub fn cancel_prefix(e: &mut impl Exec) {
    Last::Prefix.note(e);
    e.set(R, e.get(R) - 1);
    e.jump(Flow::Jump, e.constant(e.pc().wrapping_sub(1)));
}

/// `LD R,A`.
#[inline]
pub fn load_refresh(e: &mut impl Exec) {
    e.set(R, e.get(A));
    e.set(R7, e.get(A) & 0x80);
    ask(e, service::REFRESH);
}

/// `LD A,R`.
#[inline]
pub fn read_refresh(e: &mut impl Exec) {
    read_special(e, (e.get(R) & 0x7F) | e.get(R7));
    ask(e, service::REFRESH);
}

/// Puts I or R in A, and IFF2 in P/V.
#[inline(always)]
pub fn read_special<E: Exec>(e: &mut E, byte: Word<E>) {
    e.set(A, byte);
    flags::set_result(e, byte, e.get(IFF2) * PV);
    Last::ReadIff2.note(e);
}
