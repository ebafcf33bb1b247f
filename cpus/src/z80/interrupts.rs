//! The ways into a handler.

use flyback_drc::{Exec, Flow, Sequence, Word};

use super::cycles::{self, MEMORY, OPCODE};
use super::flags::{self, PV};
use super::instructions::{control, jump};
use super::registers::{HPN, I, IFF1, LAST, Last};
use super::{opcodes, service};

const NMI_HANDLER: u32 = 0x66;
const MODE_1_HANDLER: u32 = 0x38;

/// The opcode fetch that acknowledges INT has two wait states.
const WAIT_STATES: u32 = 2;

const JP: u8 = 0xC3;
const CALL: u8 = 0xCD;

/// NMI leaves IFF2 alone, for `RETN`.
pub struct Nmi;

impl Sequence for Nmi {
    fn run<E: Exec>(self, e: &mut E) {
        e.set(IFF1, e.constant(0));
        dummy_fetch(e);
        e.charge(1);
        jump::enter(e, Flow::Jump, e.constant(NMI_HANDLER));
    }
}

/// INT, with the byte that the device has put on the bus.
pub struct Int {
    pub mode: u32,
    pub byte: u8,
}

impl Sequence for Int {
    fn run<E: Exec>(self, e: &mut E) {
        // `LD A,I` and `LD A,R` copy IFF2 so late that they see it cleared.
        let too_late = e.get(LAST).equals(Last::ReadIff2 as u32);
        e.set(HPN, e.get(HPN) ^ ((too_late & flags::parity_or_overflow(e)) * PV));
        control::disable(e);
        e.charge(WAIT_STATES);
        match (self.mode, self.byte) {
            (0, JP) => {
                dummy_fetch(e);
                let target = device_word(e);
                jump::to(e, Flow::Jump, target);
            }
            (0, CALL) => {
                dummy_fetch(e);
                let target = device_word(e);
                e.charge(1);
                jump::enter(e, Flow::Jump, target);
            }
            (0, opcode) => opcodes::execute(e, opcode),
            (1, _) => {
                dummy_fetch(e);
                e.charge(1);
                jump::enter(e, Flow::Jump, e.constant(MODE_1_HANDLER));
            }
            (_, vector) => {
                dummy_fetch(e);
                e.charge(1);
                cycles::push(e, e.constant(e.pc()));
                let target = cycles::read_word(e, (e.get(I) << 8) | u32::from(vector));
                jump::to(e, Flow::Jump, target);
            }
        }
    }
}

/// An opcode fetch that does not move the program counter.
fn dummy_fetch(e: &mut impl Exec) {
    cycles::refresh(e);
    e.charge(OPCODE);
    Last::Other.note(e);
}

/// The address that follows `JP` or `CALL` from the device.
fn device_word<E: Exec>(e: &mut E) -> Word<E> {
    let [low, high] = [(); 2].map(|()| {
        let byte = e.service(service::ACKNOWLEDGE, e.constant(0));
        e.charge(MEMORY);
        byte
    });
    low | (high << 8)
}
