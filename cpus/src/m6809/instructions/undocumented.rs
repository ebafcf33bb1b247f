//! The MC6809's accidental instructions that are no form of a documented one.

use flyback_drc::Exec;

use super::{arithmetic, flow};
use crate::m6809::opcodes::{Instruction, Undocumented};
use crate::m6809::registers::Register;
use crate::m6809::service;
use crate::m6809::step::Step;

#[cold]
pub fn execute<E: Exec>(s: &mut Step<E>, op: Undocumented, &Instruction { register, idle, .. }: &Instruction) {
    s.idle(idle);
    match op {
        Undocumented::Trap(vector) => {
            flow::save(s, true);
            flow::enter(s, vector, 0);
        }
        Undocumented::StoreImmediate => {
            let value = s.get(register);
            s.fetch();
            arithmetic::test(s, register.is_wide(), value);
            if register.is_wide() {
                let last_byte = s.advance(Register::Pc, 1);
                s.store(last_byte, value);
            }
        }
        Undocumented::ShiftFlags => {
            let cc = s.get(Register::Cc);
            let next = s.load(s.get(Register::Pc));
            s.set(Register::Cc, ((cc & next) << 1 | (cc & 4) >> 1) & 0xFF);
        }
        Undocumented::Hang => drop(s.e.service(service::HANG, s.constant(0))),
    }
}
