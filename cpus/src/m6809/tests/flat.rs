//! A chip with nothing but 64 KiB of RAM, and its registers as programs see them.

use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::host::Engine;
use flyback_core::memory::{Access, Block, Layout, Memory};
use flyback_core::processor::Processor;
use flyback_core::time::Clock;
use flyback_drc::{Exec, Sequence, Services, Tuning};

use crate::m6809::registers::{REQUESTS, Register};
use crate::m6809::step::Step;
use crate::m6809::{Chip, Dialect, Model, Pins};
use crate::testing::config;

pub const CLOCK: Clock = Clock::new(3_000_000);
pub const SPACE: u32 = 0x1_0000;

pub struct Unwired;

impl Bus for Unwired {
    fn read(&mut self, _: &mut Slice, _: u32, _: Width) -> u32 {
        unreachable!()
    }

    fn write(&mut self, _: &mut Slice, _: u32, _: Width, _: u32) {
        unreachable!()
    }
}

impl Services for Unwired {
    fn service(&mut self, _: &mut Slice, _: u8, _: u32) -> u32 {
        unreachable!()
    }
}

impl Pins for Unwired {
    fn irq(&self) -> bool {
        false
    }
}

/// Writes a register, or reads it into one that is free between runs.
struct Probe(Dialect, Register, Option<u32>);

impl Sequence for Probe {
    fn run<E: Exec>(self, e: &mut E) {
        let mut s = Step::begin(e, self.0);
        match self.2 {
            Some(value) => s.set(self.1, s.constant(value)),
            None => s.e.set(REQUESTS, s.get(self.1)),
        }
        s.end();
    }
}

impl<M: Model> Chip<M> {
    pub(super) fn get(&mut self, memory: &mut Memory, register: Register) -> u32 {
        self.core.perform(memory, &mut Unwired, Probe(M::DIALECT, register, None));
        let value = self.core.get(REQUESTS);
        self.core.set(REQUESTS, 0);
        value
    }

    pub(super) fn set(&mut self, memory: &mut Memory, register: Register, value: u32) {
        self.core.perform(memory, &mut Unwired, Probe(M::DIALECT, register, Some(value)));
    }

    /// Runs one step.
    pub(super) fn step(&mut self, memory: &mut Memory, pins: &mut impl Pins) {
        self.run(memory, pins, CLOCK.time_of(self.cycles() + 1));
    }
}

pub struct Flat<M> {
    pub cpu: Chip<M>,
    pub memory: Memory,
    pub ram: Block,
}

impl<M: Model> Flat<M> {
    /// It has come out of reset, at address 0. A recompiler compiles each step as soon as it has seen it.
    pub fn new(engine: Engine) -> Self {
        let mut tuning = Tuning::default();
        (tuning.hot, tuning.longest_run, tuning.failures_per_step) = (1, 1, 0);
        let mut memory = Memory::new(SPACE);
        let mut cpu = Chip::tuned("cpu", CLOCK, &mut memory, &config(engine, 1), tuning);
        let ram = memory.add_ram("RAM", SPACE, Layout::Little);
        memory.map(cpu.space(), 0, ram, Access::RAM);
        cpu.step(&mut memory, &mut Unwired);
        Self { cpu, memory, ram }
    }

    pub fn step(&mut self) {
        self.cpu.step(&mut self.memory, &mut Unwired);
    }

    pub fn get(&mut self, register: Register) -> u32 {
        self.cpu.get(&mut self.memory, register)
    }
}
