//! The Texas Instruments TMS9900. `docs/tms9900.md` says what is not modelled.
//!
//! Its space maps [`Layout::Big`](flyback_core::memory::Layout::Big) blocks, in pages of 256 bytes. Fill one with
//! [`Memory::write`](flyback_core::memory::Memory::write), by bytes or by words, at the guest's own offsets. In a
//! block's raw contents, the guest's byte `n` is at `n ^ 3`.
//!
//! A board lengthens the accesses to a range with
//! [`Memory::set_wait_states`](flyback_core::memory::Memory::set_wait_states), and a single one with
//! [`Slice::stall`](flyback_core::bus::Slice::stall).
//!
//! | File | Job |
//! | --- | --- |
//! | `opcodes.rs` | The table: encoding, cost, name and meaning |
//! | `status.rs` | The registers, with the status bits apart |
//! | `step.rs` | One instruction's accesses, operands and cycles |
//! | `instructions/` | The meanings |
//! | `chip.rs`, `wires.rs` | Reset, interrupts and idling; the pins and the CRU |
//! | `disassemble.rs`, `assemble.rs` | Text, both ways, from the table |

mod assemble;
mod chip;
mod disassemble;
mod instructions;
mod opcodes;
mod status;
mod step;
#[cfg(test)]
mod tests;
mod wires;

use flyback_core::bus::Width;
use flyback_drc::{Exec, Guest};

pub use self::assemble::Syntax;
pub use self::chip::{Tms9900, Tms9900State};
pub use self::wires::{External, Pins};

/// The core alone, without its pins.
struct Core;

impl Guest for Core {
    const REGISTERS: &'static [&'static str] = status::NAMES;
    const ALIGNMENT: Width = Width::Word;

    #[inline(always)]
    fn step<E: Exec>(e: &mut E) {
        instructions::run(e, None);
    }

    fn disassemble(address: u32, fetch: &dyn Fn(u32, Width) -> Option<u32>) -> Vec<(u32, String)> {
        let text = disassemble::instruction(address, &|at| fetch(at, Width::Word));
        vec![(address, text.unwrap_or_else(|| "?".to_owned()))]
    }
}
