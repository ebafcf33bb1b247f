//! The Hitachi SH-3, and the SH7709S that surrounds it with peripherals.
//!
//! | File | Job |
//! | --- | --- |
//! | `exceptions.rs` | Reset, entering a handler, and the register banks |
//! | `sh7709s/` | The chip |

mod exceptions;
mod sh7709s;
#[cfg(test)]
mod tests;

use flyback_drc::{Exec, Flow, Word};

use self::exceptions::{ILLEGAL_INSTRUCTION, ILLEGAL_SLOT, TRAP, enter, set_sr, tell_mask};
pub use self::sh7709s::{Irq, Pins, Port, Sh7709s, Sh7709sState};
use crate::superh::instructions::{Position, branch, system};
use crate::superh::registers::{self, MD, SH3_FIELDS, SPC, SSR};
use crate::superh::{Generation, Model, service};

/// The SH-3's ways. It has two modes, and keeps what an exception saves in registers.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sh3;

impl Model for Sh3 {
    const GENERATION: Generation = Generation::Sh3;
    const REGISTERS: &'static [&'static str] = registers::NAMES;

    fn sr<E: Exec>(self, e: &E) -> Word<E> {
        registers::join(e, SH3_FIELDS)
    }

    fn load_sr<E: Exec>(self, e: &mut E, value: Word<E>) {
        set_sr(e, value);
        tell_mask(e);
    }

    #[inline(always)]
    fn is_privileged<E: Exec>(self, e: &mut E) -> bool {
        e.decide(e.get(MD))
    }

    #[inline(always)]
    fn after_control_move<E: Exec>(self, _: &mut E) {}

    /// The slot sees the new SR. The chip is told last, since nothing can be expected after a service.
    fn rte<E: Exec>(self, e: &mut E) {
        if !self.is_privileged(e) {
            return system::refuse(self, e);
        }
        let target = e.get(SPC);
        set_sr(e, e.get(SSR));
        if branch::slot(self, e, Position::Slot(target), target) {
            tell_mask(e);
            e.jump(Flow::Jump, target);
        }
    }

    fn trapa<E: Exec>(self, e: &mut E, number: u8) {
        e.service(service::TRAP, e.constant(4 * u32::from(number)));
        enter(e, TRAP, e.pc());
    }

    /// The handler would return to the illegal word itself.
    fn illegal<E: Exec>(self, e: &mut E) {
        enter(e, ILLEGAL_INSTRUCTION, e.pc().wrapping_sub(2));
    }

    /// The handler would return to the branch.
    fn illegal_slot<E: Exec>(self, e: &mut E, _: Word<E>) {
        enter(e, ILLEGAL_SLOT, e.pc().wrapping_sub(4));
    }
}
