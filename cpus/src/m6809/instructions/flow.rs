//! Branches, and the ways into and out of a handler.

use flyback_drc::{Exec, Sequence};

use crate::m6809::chip::Line;
use crate::m6809::opcodes::{Condition, Idle, Mode};
use crate::m6809::registers::{
    self, ARMED, CARRY, EFI, ENTIRE, FIRQ_MASK, FIRQ_SAVES_ALL, IRQ_MASK, MD, NEGATIVE, NONZERO, OVERFLOW, Register,
};
use crate::m6809::step::Step;
use crate::m6809::{Dialect, service};

const FIRQ_VECTOR: u16 = 0xFFF6;
const IRQ_VECTOR: u16 = 0xFFF8;
const SWI_VECTOR: u16 = 0xFFFA;
const NMI_VECTOR: u16 = 0xFFFC;
const RESET_VECTOR: u16 = 0xFFFE;

#[inline(always)]
pub fn branch<E: Exec>(s: &mut Step<E>, condition: Condition, when: bool, mode: Mode, idle: Idle) {
    let target = s.target(mode);
    s.idle(idle);
    let extra = u32::from(mode == Mode::Long && !s.is_native && s.dialect != Dialect::Konami);
    let e = &mut *s.e;
    let less = || (e.get(NEGATIVE) ^ e.get(OVERFLOW)) & 0x80;
    let equal = || e.get(NONZERO).equals(0);
    // Not 0 if the condition fails.
    let fails = match condition {
        Condition::Always if when => {
            e.charge(extra);
            return s.set(Register::Pc, s.constant(target));
        }
        Condition::Always => return,
        Condition::NotEqual => return e.branch(e.get(NONZERO), when, target, extra),
        Condition::Higher => e.get(CARRY) & 0x100 | equal(),
        Condition::NoCarry => e.get(CARRY) & 0x100,
        Condition::NoOverflow => e.get(OVERFLOW) & 0x80,
        Condition::Plus => e.get(NEGATIVE) & 0x80,
        Condition::NotLess => less(),
        Condition::Greater => less() | equal(),
    };
    e.branch(fails, !when, target, extra);
}

/// What lies between CC and PC on the stack, when everything has been saved.
fn saved_registers(is_native: bool) -> impl DoubleEndedIterator<Item = Register> {
    use Register::*;
    [D, W, Dp, X, Y, U].into_iter().filter(move |&register| register != W || is_native)
}

/// Pushes PC and CC, and perhaps the rest.
pub fn save<E: Exec>(s: &mut Step<E>, is_entire: bool) {
    let others = saved_registers(s.is_native).filter(|_| is_entire);
    s.push(Register::S, [Register::Cc].into_iter().chain(others).chain([Register::Pc]));
}

/// The same, with the flag E saying which.
pub fn mark_and_save<E: Exec>(s: &mut Step<E>, is_entire: bool) {
    s.e.set(EFI, s.e.get(EFI) & !ENTIRE | if is_entire { ENTIRE } else { 0 });
    save(s, is_entire);
}

/// Sets some masks, and goes to the handler whose address is at `vector`.
pub fn enter<E: Exec>(s: &mut Step<E>, vector: u16, masks: u32) {
    s.e.set(EFI, s.e.get(EFI) | masks);
    s.e.charge(1);
    let handler = s.load_word(s.constant(vector.into()));
    s.e.charge(1);
    s.set(Register::Pc, handler);
}

pub fn software_interrupt<E: Exec>(s: &mut Step<E>, vector: u16, idle: Idle) {
    s.idle(idle);
    mark_and_save(s, true);
    enter(s, vector, if vector == SWI_VECTOR { IRQ_MASK | FIRQ_MASK } else { 0 });
}

pub fn return_from_interrupt<E: Exec>(s: &mut Step<E>, idle: Idle) {
    s.idle(idle);
    s.pull(Register::S, [Register::Cc].into_iter());
    let is_entire = s.e.decide(s.e.get(EFI) & ENTIRE);
    s.pull(Register::S, saved_registers(s.is_native).filter(|_| is_entire).chain([Register::Pc]));
    s.e.charge(1);
}

/// `CWAI`.
pub fn wait<E: Exec>(s: &mut Step<E>, idle: Idle) {
    let cc = s.get(Register::Cc) & u32::from(s.fetch());
    // The chip looks at the lines itself once it waits.
    registers::set_cc(s.e, cc);
    s.idle(idle);
    mark_and_save(s, true);
    s.e.service(service::WAIT, s.constant(0));
}

/// The response to a line.
pub struct Interrupt {
    pub dialect: Dialect,
    pub line: Line,
    /// Whether `CWAI` has saved the registers.
    pub is_saved: bool,
}

impl Sequence for Interrupt {
    fn run<E: Exec>(self, e: &mut E) {
        let mut s = Step::begin(e, self.dialect);
        if !self.is_saved {
            s.e.charge(3);
            let is_entire = self.line != Line::Firq || s.e.decide(s.e.get(MD) & FIRQ_SAVES_ALL);
            mark_and_save(&mut s, is_entire);
        }
        match self.line {
            Line::Irq => enter(&mut s, IRQ_VECTOR, IRQ_MASK),
            Line::Firq => enter(&mut s, FIRQ_VECTOR, IRQ_MASK | FIRQ_MASK),
            Line::Nmi => enter(&mut s, NMI_VECTOR, IRQ_MASK | FIRQ_MASK),
        }
        s.end();
    }
}

/// The response to the reset line.
pub struct Reset(pub Dialect);

impl Sequence for Reset {
    fn run<E: Exec>(self, e: &mut E) {
        let mut s = Step::begin(e, self.0);
        s.set(Register::Dp, s.constant(0));
        s.set(Register::Md, s.constant(0));
        s.e.set(ARMED, s.constant(0));
        enter(&mut s, RESET_VECTOR, IRQ_MASK | FIRQ_MASK);
        s.end();
    }
}
