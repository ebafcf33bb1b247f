//! The Hitachi SH-2: its instruction set, and the SH7604 that surrounds it with peripherals.
//!
//! Instructions cost the cycles that the programming manual lists. Pipeline stalls, cache misses and wait states
//! are not modelled, so a program gets more done in a frame than on the real chip, as it does in MAME.
//!
//! | File | Job |
//! | --- | --- |
//! | `opcodes.rs` | The one table: encoding, cost, syntax and meaning |
//! | `instructions/` | The meanings, by the manual's classes |
//! | `exceptions.rs` | Reset, and entering a handler |
//! | `registers.rs` | The registers, with SR in its parts |
//! | `disassemble.rs` | Text from the table |
//! | `sh7604/` | The chip |

mod disassemble;
mod exceptions;
mod instructions;
mod opcodes;
mod registers;
mod sh7604;
#[cfg(test)]
mod tests;

use flyback_core::bus::Width;
use flyback_drc::{Exec, Guest};

use self::instructions::Position;
use self::opcodes::Instruction;
pub use self::sh7604::{Pins, Sh7604, Sh7604State};

/// The core alone.
struct Sh2;

/// The codes of [`Exec::service`].
mod service {
    /// The interrupt mask is now the argument.
    pub const MASK: u8 = 0;
    /// Stop until an interrupt.
    pub const SLEEP: u8 = 1;
}

impl Guest for Sh2 {
    const REGISTERS: &'static [&'static str] = registers::NAMES;
    const ALIGNMENT: Width = Width::Word;

    #[inline(always)]
    fn step<E: Exec>(e: &mut E) {
        let instruction = Instruction::fetch(e);
        opcodes::execute(e, instruction, Position::Inline);
    }

    fn disassemble(address: u32, fetch: &dyn Fn(u32, Width) -> Option<u32>) -> Vec<(u32, String)> {
        disassemble::step(address, |address| fetch(address, Width::Word).map(Instruction::new))
    }
}
