//! The Zilog Z80, as the NMOS part behaves, undocumented instructions and flags included.
//!
//! Not modelled: wait states, bus requests, the refresh address and the daisy chain.
//!
//! | File | Job |
//! | --- | --- |
//! | `opcodes.rs` | The one table: encoding, cost, syntax and meaning |
//! | `decode.rs` | From prefixes and an opcode to their row |
//! | `instructions/` | The meanings, by the manual's groups |
//! | `cycles.rs` | The machine cycles that they are made of |
//! | `registers.rs`, `flags.rs` | The registers, with F in its parts |
//! | `interrupts.rs` | Entering a handler |
//! | `chip.rs`, `wires.rs` | The chip, and what joins it to a board |
//! | `disassemble.rs`, `encode.rs` | Text from the table, and bytes from text |

mod chip;
mod cycles;
mod decode;
mod disassemble;
mod encode;
mod flags;
mod instructions;
mod interrupts;
mod opcodes;
mod registers;
#[cfg(test)]
mod tests;
mod wires;

use flyback_core::bus::Width;
use flyback_drc::{Exec, Guest, Reg};

pub use self::chip::{Pins, Z80, Z80State};
pub use self::encode::Zilog;

/// The codes of [`Exec::service`].
mod service {
    /// Reads the port that the argument names.
    pub const INPUT: u8 = 0;
    /// Writes the argument's low byte to the port in the bits above it.
    pub const OUTPUT: u8 = 1;
    /// Stop until an interrupt.
    pub const HALT: u8 = 2;
    /// Interrupts have been enabled while one is pending.
    pub const ENABLED: u8 = 3;
    /// R has been read or loaded, so the loop around this instruction is not idle.
    pub const REFRESH: u8 = 4;
    /// Reads a byte from the device that interrupts.
    pub const ACKNOWLEDGE: u8 = 5;
}

/// The core alone, without its pins.
struct Core;

impl Guest for Core {
    const REGISTERS: &'static [&'static str] = registers::NAMES;
    const ALIGNMENT: Width = Width::Byte;
    const COUNTER: Option<Reg> = Some(registers::R);

    #[inline(always)]
    fn step<E: Exec>(e: &mut E) {
        let opcode = cycles::fetch_opcode(e);
        opcodes::execute(e, opcode);
    }

    fn disassemble(address: u32, fetch: &dyn Fn(u32, Width) -> Option<u32>) -> Vec<(u32, String)> {
        let listed = disassemble::instruction(address as u16, |at| Some(fetch(at.into(), Width::Byte)? as u8));
        vec![(address, listed.map_or_else(|| "(not in memory)".to_owned(), |(text, _)| text))]
    }
}
