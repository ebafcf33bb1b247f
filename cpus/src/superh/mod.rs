//! The instruction set that the SH-2 and SH-3 share.
//!
//! Instructions cost the cycles that the programming manuals list. Pipeline stalls, cache misses and wait states
//! are not modelled, so a program gets more done in a frame than on the real chips, as it does in MAME.
//!
//! | File | Job |
//! | --- | --- |
//! | `opcodes.rs` | The one table: encoding, cost, syntax and meaning |
//! | `decode.rs` | From a word to its row |
//! | `instructions/` | The meanings, by the manual's classes |
//! | `registers.rs` | The registers, with SR in its parts |
//! | `disassemble.rs` | Text from the table |
//! | `dma.rs` | What the chips' DMA controllers have in common |

mod decode;
mod disassemble;
pub mod dma;
pub mod instructions;
mod opcodes;
pub mod registers;
#[cfg(test)]
pub mod tests;

use std::marker::PhantomData;

use flyback_core::bus::Width;
use flyback_drc::{Exec, Guest, Word};

use self::decode::Instruction;
use self::instructions::Position;

/// Which instructions a core has, and what they cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generation {
    Sh2,
    Sh3,
}

/// The cost of entering any handler, which is that of `TRAPA`.
pub const ENTRY_CYCLES: u32 = 8;

/// The codes of [`Exec::service`].
pub mod service {
    /// Interrupts up to the argument's level are now kept out.
    pub const MASK: u8 = 0;
    /// Stop until an interrupt.
    pub const SLEEP: u8 = 1;
    /// An SH-3 has entered a handler. The argument is for EXPEVT.
    pub const EVENT: u8 = 2;
    /// The argument is for an SH-3's TRA.
    pub const TRAP: u8 = 3;
}

/// What differs between the generations: the status register, and the ways into and out of a handler.
///
/// A model has no fields. It is passed by value so that the rows of the table stay short.
pub trait Model: Copy + Default + 'static {
    const GENERATION: Generation;
    const REGISTERS: &'static [&'static str];

    /// The whole of SR.
    fn sr<E: Exec>(self, e: &E) -> Word<E>;

    /// Sets SR, and tells the chip of the new mask.
    fn load_sr<E: Exec>(self, e: &mut E, value: Word<E>);

    /// Whether privileged instructions may run.
    fn is_privileged<E: Exec>(self, e: &mut E) -> bool;

    /// Ends each move to or from a control or system register.
    fn after_control_move<E: Exec>(self, e: &mut E);

    fn rte<E: Exec>(self, e: &mut E);

    fn trapa<E: Exec>(self, e: &mut E, number: u8);

    /// The word just fetched may not run.
    fn illegal<E: Exec>(self, e: &mut E);

    /// The word just fetched may not run in the slot of a branch to `target`.
    fn illegal_slot<E: Exec>(self, e: &mut E, target: Word<E>);
}

/// A core alone, without its chip.
pub struct Core<M>(PhantomData<M>);

impl<M: Model> Guest for Core<M> {
    const REGISTERS: &'static [&'static str] = M::REGISTERS;
    const ALIGNMENT: Width = Width::Word;

    #[inline(always)]
    fn step<E: Exec>(e: &mut E) {
        let instruction = Instruction::fetch::<M>(e);
        opcodes::execute(M::default(), e, instruction, Position::Inline);
    }

    fn disassemble(address: u32, fetch: &dyn Fn(u32, Width) -> Option<u32>) -> Vec<(u32, String)> {
        let decode = |word| Instruction::decode(M::GENERATION, word as u16);
        disassemble::step(address, |address| fetch(address, Width::Word).map(decode))
    }
}
