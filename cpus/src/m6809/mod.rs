//! The Motorola MC6809 and its two descendants: Hitachi's HD6309 and Konami's 052001.
//!
//! The three share their meanings, and differ in their tables. `docs/m6809.md` says what is not modelled.
//!
//! | File | Job |
//! | --- | --- |
//! | `opcodes/` | The tables: encoding, cost, name and meaning |
//! | `postbytes.rs` | The same for the indexed modes |
//! | `registers.rs` | The registers, with the flags apart |
//! | `step.rs` | One instruction's fetches, operand and cycles |
//! | `instructions/` | The meanings |
//! | `chip.rs` | Reset, the interrupt lines and waiting |
//! | `disassemble.rs`, `assemble.rs` | Text, both ways, from the tables |

mod assemble;
mod chip;
mod disassemble;
mod instructions;
mod opcodes;
mod postbytes;
mod registers;
mod step;
#[cfg(test)]
mod tests;

use std::marker::PhantomData;

use flyback_core::bus::Width;
use flyback_core::memory::Memory;
use flyback_drc::{Exec, Guest, Services};

pub use self::chip::{Chip, ChipState, Line, Pins};

/// The MC6809.
pub type Mc6809 = Chip<Motorola>;
/// The HD6309.
pub type Hd6309 = Chip<Hitachi>;
/// The 052001.
pub type Konami = Chip<Konami052001>;

/// One of the three instruction sets. It is also the [assembler](crate::assembler)'s encoder for that set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// The MC6809's.
    Motorola,
    /// The HD6309's.
    Hitachi,
    /// The 052001's.
    Konami,
}

/// Picks a [`Chip`]'s dialect.
pub trait Model: Sized + 'static {
    /// Its instruction set.
    const DIALECT: Dialect;

    /// Runs the core. It is here so that the instructions are built once, in this crate, and not in each that has a board.
    #[doc(hidden)]
    fn run_core(chip: &mut Chip<Self>, memory: &mut Memory, wires: &mut dyn Services, end: u64);
}

macro_rules! models {
    ($($model:ident $dialect:ident,)*) => {$(
        /// A [`Model`].
        pub enum $model {}

        impl Model for $model {
            const DIALECT: Dialect = Dialect::$dialect;

            #[inline(never)]
            fn run_core(chip: &mut Chip<Self>, memory: &mut Memory, wires: &mut dyn Services, end: u64) {
                chip.core.run(memory, wires, end);
            }
        }
    )*};
}

models! {
    Motorola Motorola,
    Hitachi Hitachi,
    Konami052001 Konami,
}

/// The codes of [`Exec::service`].
mod service {
    /// A request is no longer masked.
    pub const UNMASKED: u8 = 0;
    /// Stop until any request.
    pub const SYNC: u8 = 1;
    /// Stop until an interrupt, for which the registers are already on the stack.
    pub const WAIT: u8 = 2;
    /// Stop until a reset.
    pub const HANG: u8 = 3;
    /// The argument is for the 052001's output lines.
    pub const LINES: u8 = 4;
}

/// A core alone, without its pins.
struct Core<M>(PhantomData<M>);

impl<M: Model> Guest for Core<M> {
    const REGISTERS: &'static [&'static str] = registers::names(M::DIALECT);
    const ALIGNMENT: Width = Width::Byte;

    #[inline(always)]
    fn step<E: Exec>(e: &mut E) {
        instructions::run(e, M::DIALECT);
    }

    fn disassemble(address: u32, fetch: &dyn Fn(u32, Width) -> Option<u32>) -> Vec<(u32, String)> {
        let text = disassemble::instruction(M::DIALECT, address, &|at| fetch(at, Width::Byte).map(|byte| byte as u8));
        vec![(address, text.map_or_else(|| "?".to_owned(), |(text, _)| text))]
    }
}
