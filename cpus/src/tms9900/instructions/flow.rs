//! Jumps, context switches and the chip's own registers.

use flyback_drc::{Exec, Flow, Sequence, Word};

use crate::tms9900::opcodes::{Condition, mode, target};
use crate::tms9900::status::{self, EXTENDED, IN_XOP, LEVELS, MASK, URGENCY, WP};
use crate::tms9900::step::{EVEN, MACHINE_CYCLE, Operand, Step};
use crate::tms9900::wires::service;

/// Where `BL` leaves its return address, and `XOP` its operand's.
const LINK: u32 = 11;

/// Where a context switch leaves the old context.
const OLD_WP: u32 = 13;
const OLD_PC: u32 = 14;
const OLD_STATUS: u32 = 15;

/// A vector is a workspace pointer and a program counter.
const VECTOR_SIZE: u32 = 4;
const XOP_VECTORS: u32 = 0x0040;
const LOAD_VECTOR: u32 = 0xFFFC;

const TRAP_CYCLES: u32 = 26;

#[inline(always)]
pub fn jump<E: Exec>(s: &mut Step<E>, condition: Condition) {
    let target = target(s.opcode, s.e.pc());
    if condition == Condition::Always {
        s.lengthen(1);
        return s.jump(Flow::Jump, s.e.constant(target));
    }
    s.finish();
    let (flag, when) = status::test(s.e, condition);
    s.e.branch(flag, when, target, MACHINE_CYCLE);
}

pub fn branch<E: Exec>(s: &mut Step<E>) {
    let is_return = s.opcode & 0x3F == mode::INDIRECT << 4 | LINK;
    let target = s.source(false).address;
    s.jump(if is_return { Flow::Return } else { Flow::Jump }, target);
}

pub fn branch_and_link<E: Exec>(s: &mut Step<E>) {
    let target = s.source(false).address;
    s.think(2);
    s.set_register(LINK, s.e.constant(s.e.pc()));
    s.jump(Flow::Call, target);
}

/// Moves to a new workspace, and gives the old one.
fn enter_workspace<E: Exec>(s: &mut Step<E>, wp: Word<E>) -> Word<E> {
    s.e.set(WP, wp & EVEN);
    std::mem::replace(&mut s.wp, wp & EVEN)
}

/// Saves the old context in the new workspace, and gives the address of the vector's routine.
fn switch_context<E: Exec>(s: &mut Step<E>, vector: &Operand<E>, old_wp: Word<E>) -> Word<E> {
    for (register, word) in [(OLD_STATUS, status::gather(s.e)), (OLD_PC, s.e.constant(s.e.pc())), (OLD_WP, old_wp)] {
        s.think(1);
        s.set_register(register, word);
    }
    s.think(1);
    s.read(vector.address + 2, vector.is_fixed).word
}

/// Goes to a routine, whose first instruction no interrupt comes before.
fn call<E: Exec>(s: &mut Step<E>, routine: Word<E>) {
    s.finish();
    s.e.hold_interrupts();
    s.e.jump(Flow::Call, routine & EVEN);
}

pub fn branch_and_load_workspace<E: Exec>(s: &mut Step<E>) {
    let vector = s.source(false);
    let old_wp = enter_workspace(s, vector.word);
    s.think(1);
    let routine = switch_context(s, &vector, old_wp);
    call(s, routine);
}

/// `XOP`.
pub fn extended<E: Exec>(s: &mut Step<E>) {
    let argument = s.source(false).address;
    s.think(3);
    let vector = s.read(s.e.constant(XOP_VECTORS + VECTOR_SIZE * s.field(6)), true);
    let old_wp = enter_workspace(s, vector.word);
    s.think(1);
    s.set_register(LINK, argument);
    let routine = switch_context(s, &vector, old_wp);
    s.e.set(EXTENDED, s.e.get(EXTENDED) | IN_XOP);
    call(s, routine);
}

/// What takes the chip through a vector between instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    Reset,
    Load,
    Interrupt(u32),
}

impl Sequence for Trap {
    fn run<E: Exec>(self, e: &mut E) {
        let s = &mut Step::begin(e, TRAP_CYCLES);
        let (vector, mask) = match self {
            Self::Reset => (0, 0),
            Self::Load => (LOAD_VECTOR, 0),
            Self::Interrupt(level) => (VECTOR_SIZE * level, level.saturating_sub(1)),
        };
        if self == Self::Reset {
            status::scatter(s.e, s.e.constant(0));
        }
        s.think(3);
        let vector = s.read(s.e.constant(vector), true);
        let old_wp = enter_workspace(s, vector.word);
        let routine = switch_context(s, &vector, old_wp);
        s.e.set(MASK, s.e.constant(mask));
        call(s, routine);
    }
}

/// Whether a new mask lets a waiting request in.
fn unmasks<E: Exec>(e: &mut E, mask: Word<E>) -> bool {
    e.decide((e.get(URGENCY) + (mask & (LEVELS - 1))).not_below(LEVELS))
}

/// `RTWP`.
pub fn return_with_workspace<E: Exec>(s: &mut Step<E>) {
    s.think(2);
    let [status, pc, wp] = [OLD_STATUS, OLD_PC, OLD_WP].map(|register| s.register(register).word);
    if unmasks(s.e, status) {
        s.e.service(service::UNMASKED, status);
    }
    status::scatter(s.e, status);
    enter_workspace(s, wp);
    s.jump(Flow::Return, pc);
}

/// `X`. No engine can compile an opcode that is data, so the chip runs it between runs of the core.
pub fn execute<E: Exec>(s: &mut Step<E>) {
    let opcode = s.source(false).word;
    s.e.service(service::EXECUTE, opcode);
}

fn immediate<E: Exec>(s: &mut Step<E>) -> Word<E> {
    s.think(1);
    let word = s.fetch(None);
    s.e.constant(word)
}

/// `LWPI`.
pub fn load_workspace<E: Exec>(s: &mut Step<E>) {
    let wp = immediate(s);
    enter_workspace(s, wp);
}

/// `LIMI`.
pub fn load_mask<E: Exec>(s: &mut Step<E>) {
    let mask = immediate(s) & (LEVELS - 1);
    if unmasks(s.e, mask) {
        s.e.service(service::UNMASKED, mask);
    }
    s.e.set(MASK, mask);
}

/// `STWP`.
pub fn store_workspace<E: Exec>(s: &mut Step<E>) {
    s.think(2);
    s.set_register(s.field(0), s.wp);
}

/// `STST`.
pub fn store_status<E: Exec>(s: &mut Step<E>) {
    s.think(2);
    s.set_register(s.field(0), status::gather(s.e));
}
