//! The Hitachi SH-2, and the SH7604 that surrounds it with peripherals.
//!
//! | File | Job |
//! | --- | --- |
//! | `exceptions.rs` | Reset, and entering a handler |
//! | `sh7604/` | The chip |

mod exceptions;
mod sh7604;
#[cfg(test)]
mod tests;

use flyback_core::bus::Width;
use flyback_drc::{Exec, Flow, Word};

use self::exceptions::{ILLEGAL_INSTRUCTION, ILLEGAL_SLOT};
pub use self::sh7604::{Pins, Sh7604, Sh7604State};
use crate::superh::instructions::{branch, transfer};
use crate::superh::registers::{self, I, MD, R15, SH2_FIELDS};
use crate::superh::{Generation, Model, service};

/// The SH-2's ways. It has one mode, and keeps what an exception saves on the stack.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sh2;

impl Model for Sh2 {
    const GENERATION: Generation = Generation::Sh2;
    const REGISTERS: &'static [&'static str] = registers::NAMES.split_at(MD.0 as usize).0;

    fn sr<E: Exec>(self, e: &E) -> Word<E> {
        registers::join(e, SH2_FIELDS)
    }

    fn load_sr<E: Exec>(self, e: &mut E, value: Word<E>) {
        registers::split(e, SH2_FIELDS, value);
        e.service(service::MASK, e.get(I));
    }

    #[inline(always)]
    fn is_privileged<E: Exec>(self, _: &mut E) -> bool {
        true
    }

    /// No interrupt is taken straight after one.
    #[inline(always)]
    fn after_control_move<E: Exec>(self, e: &mut E) {
        e.hold_interrupts();
    }

    /// It can return to any instruction, so to the recompiler it is a plain jump.
    fn rte<E: Exec>(self, e: &mut E) {
        let target = transfer::pop(e, Width::Long, R15);
        let sr = transfer::pop(e, Width::Long, R15);
        self.load_sr(e, sr);
        branch::delayed(self, e, Flow::Jump, target);
    }

    fn trapa<E: Exec>(self, e: &mut E, number: u8) {
        exceptions::enter(e, number, e.constant(e.pc()), None);
    }

    /// The handler would return to the illegal word itself.
    fn illegal<E: Exec>(self, e: &mut E) {
        exceptions::enter(e, ILLEGAL_INSTRUCTION, e.constant(e.pc().wrapping_sub(2)), None);
    }

    /// The handler would return to the target.
    fn illegal_slot<E: Exec>(self, e: &mut E, target: Word<E>) {
        exceptions::enter(e, ILLEGAL_SLOT, target, None);
    }
}
