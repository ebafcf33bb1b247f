//! What the instructions do, where that takes more than the one expression in the table.
//!
//! Everything here is inlined into the interpreter's one `match`.

pub mod arithmetic;
pub mod branch;
pub mod logic;
pub mod multiply;
pub mod system;
pub mod transfer;

use flyback_drc::{Exec, Word};

/// Where an instruction is, which decides what it sees as the program counter.
pub enum Position<E: Exec> {
    Inline,
    /// In the delay slot of a jump to this address.
    Slot(Word<E>),
    /// In the slot of a branch to `target`, which is taken if the old value of T equals `when`.
    ConditionalSlot {
        t: Word<E>,
        when: bool,
        target: u32,
    },
}

impl<E: Exec> Position<E> {
    /// The program counter, which has run ahead to 2 past the instruction that comes next.
    #[inline(always)]
    pub fn pc(&self, e: &E) -> Word<E> {
        let next = match *self {
            Self::Inline => e.constant(e.pc()),
            Self::Slot(target) => target,
            Self::ConditionalSlot { t, when, target } => t.equals(u32::from(when)).select(target, e.pc()),
        };
        next + 2
    }
}
