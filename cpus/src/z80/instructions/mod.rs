//! What the instructions mean, by the manual's groups.

pub mod arithmetic;
pub mod bits;
pub mod block;
pub mod control;
pub mod jump;
pub mod operand;
pub mod port;
pub mod transfer;

use flyback_drc::Exec;

use super::cycles::{self, OPCODE};
use super::decode::Stream;

/// The instruction stream of a running core.
pub struct Fetcher<'e, E>(pub &'e mut E);

impl<E: Exec> Stream for Fetcher<'_, E> {
    #[inline(always)]
    fn after_prefix(&mut self) -> u8 {
        self.0.charge(OPCODE);
        cycles::refresh(self.0);
        cycles::fetch_opcode(self.0)
    }

    /// The opcode comes in a plain read, with no refresh.
    #[inline(always)]
    fn after_both_prefixes(&mut self) -> [u8; 2] {
        self.0.charge(OPCODE);
        [cycles::fetch_byte(self.0) as u8, cycles::fetch_opcode(self.0)]
    }
}
