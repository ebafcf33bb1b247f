//! Reset, and the way into an exception handler.

use flyback_core::bus::Width;
use flyback_drc::{Exec, Flow, Sequence, Word};

use super::Sh2;
use crate::superh::instructions::transfer::push;
use crate::superh::registers::{I, R15, VBR};
use crate::superh::{ENTRY_CYCLES, Model};

pub const ILLEGAL_INSTRUCTION: u8 = 4;
pub const ILLEGAL_SLOT: u8 = 6;
pub const CPU_ADDRESS_ERROR: u8 = 9;
pub const DMA_ADDRESS_ERROR: u8 = 10;

/// Pushes SR and `resume`, and goes to the handler. `mask` becomes the interrupt mask.
#[cold]
pub fn enter<E: Exec>(e: &mut E, vector: u8, resume: Word<E>, mask: Option<u8>) {
    push(e, Width::Long, R15, Sh2.sr(e));
    push(e, Width::Long, R15, resume);
    if let Some(level) = mask {
        e.set(I, e.constant(level.into()));
    }
    let handler = e.load(Width::Long, e.get(VBR) + 4 * u32::from(vector));
    e.jump(Flow::Jump, handler);
}

/// An exception that comes between instructions: an interrupt, with its level, or an address error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exception {
    pub vector: u8,
    pub level: Option<u8>,
}

impl Sequence for Exception {
    fn run<E: Exec>(self, e: &mut E) {
        e.charge(ENTRY_CYCLES);
        enter(e, self.vector, e.constant(e.pc()), self.level);
    }
}

/// Each kind of reset has its own two vectors, for the program counter and the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Reset {
    PowerOn = 0,
    Manual = 8,
}

impl Sequence for Reset {
    fn run<E: Exec>(self, e: &mut E) {
        let vectors = e.constant(self as u32);
        let start = e.load(Width::Long, vectors);
        let stack = e.load(Width::Long, vectors + 4);
        e.set(R15, stack);
        e.set(VBR, e.constant(0));
        e.set(I, e.constant(0xF));
        e.jump(Flow::Jump, start);
    }
}
