//! Reset, the way into a handler, and the register banks that these switch.

use flyback_drc::{Exec, Flow, Reg, Sequence, Word};

use super::Sh3;
use crate::superh::registers::{self, BL, I, MD, R0_BANK, RB, SH3_FIELDS, SPC, SSR, VBR};
use crate::superh::{ENTRY_CYCLES, Model, service};

/// The codes that EXPEVT shows. A power-on reset is 0.
const MANUAL_RESET: u16 = 0x020;
pub const READ_ADDRESS_ERROR: u16 = 0x0E0;
pub const WRITE_ADDRESS_ERROR: u16 = 0x100;
pub const TRAP: u16 = 0x160;
pub const ILLEGAL_INSTRUCTION: u16 = 0x180;
pub const ILLEGAL_SLOT: u16 = 0x1A0;
pub const DMA_ADDRESS_ERROR: u16 = 0x5C0;

const RESET_ADDRESS: u32 = 0xA000_0000;
/// The handlers' distances from VBR.
const EXCEPTION_HANDLER: u32 = 0x100;
const INTERRUPT_HANDLER: u32 = 0x600;

/// MD, RB and BL.
const HANDLER_MODE: u32 = 0x7000_0000;
/// The mask that no interrupt passes.
pub const ALL_LEVELS: u32 = 0xF;

/// R0 to R7 are always the bank in use, so a change of bank swaps them with the other.
pub fn set_sr<E: Exec>(e: &mut E, value: Word<E>) {
    let bank = |e: &E| e.get(MD) & e.get(RB);
    let before = bank(e);
    registers::split(e, SH3_FIELDS, value);
    let changed = before ^ bank(e);
    for (used, spare) in (0..8).map(|index| (Reg(index), Reg(R0_BANK.0 + index))) {
        let (a, b) = (e.get(used), e.get(spare));
        e.set(used, changed.select(b, a));
        e.set(spare, changed.select(a, b));
    }
}

pub fn tell_mask<E: Exec>(e: &mut E) {
    e.service(service::MASK, e.get(BL).select(ALL_LEVELS, e.get(I)));
}

fn save<E: Exec>(e: &mut E, resume: u32) {
    e.set(SPC, e.constant(resume));
    e.set(SSR, Sh3.sr(e));
    set_sr(e, e.get(SSR) | HANDLER_MODE);
}

/// Goes to the exception handler, which would return to `resume`. While BL is set, it resets the core instead.
#[cold]
pub fn enter<E: Exec>(e: &mut E, code: u16, resume: u32) {
    let blocked = e.get(BL);
    save(e, resume);
    let handler = blocked.select(RESET_ADDRESS, e.get(VBR) + EXCEPTION_HANDLER);
    e.set(VBR, blocked.select(0, e.get(VBR)));
    e.set(I, blocked.select(ALL_LEVELS, e.get(I)));
    e.service(service::EVENT, blocked.select(u32::from(MANUAL_RESET), u32::from(code)));
    e.jump(Flow::Jump, handler);
}

/// What the core does between instructions.
#[derive(Clone, Copy)]
pub enum Entry {
    PowerOn,
    Interrupt,
    /// An address error, by its code.
    Fault(u16),
}

impl Sequence for Entry {
    fn run<E: Exec>(self, e: &mut E) {
        match self {
            Self::PowerOn => {
                set_sr(e, e.constant(HANDLER_MODE | ALL_LEVELS << 4));
                e.set(VBR, e.constant(0));
                e.jump(Flow::Jump, e.constant(RESET_ADDRESS));
            }
            Self::Interrupt => {
                e.charge(ENTRY_CYCLES);
                save(e, e.pc());
                e.jump(Flow::Jump, e.get(VBR) + INTERRUPT_HANDLER);
            }
            Self::Fault(code) => {
                e.charge(ENTRY_CYCLES);
                enter(e, code, e.pc());
            }
        }
    }
}
