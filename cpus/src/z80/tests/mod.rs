//! The Z80's tests, and what they share.

mod board;
mod generator;
mod interrupts;
mod random;
mod recompiler;
mod text;
mod timing;
mod vectors;

use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::memory::Memory;
use flyback_drc::{Exec, Sequence, Services};

use super::Z80;
use super::instructions::transfer;
use super::registers::AF2;

/// What surrounds a core that makes no access.
struct Nothing;

impl Bus for Nothing {
    fn read(&mut self, _: &mut Slice, _: u32, _: Width) -> u32 {
        unreachable!()
    }

    fn write(&mut self, _: &mut Slice, _: u32, _: Width, _: u32) {
        unreachable!()
    }
}

impl Services for Nothing {
    fn service(&mut self, _: &mut Slice, _: u8, _: u32) -> u32 {
        unreachable!()
    }
}

struct ExchangeAf;

impl Sequence for ExchangeAf {
    fn run<E: Exec>(self, e: &mut E) {
        transfer::exchange_af(e);
    }
}

/// Sets AF, and gives what it was.
fn replace_af(cpu: &mut Z80, memory: &mut Memory, af: u32) -> u32 {
    let other = cpu.core.get(AF2);
    cpu.core.set(AF2, af);
    cpu.core.perform(memory, &mut Nothing, ExchangeAf);
    let old = cpu.core.get(AF2);
    cpu.core.set(AF2, other);
    old
}
