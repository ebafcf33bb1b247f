//! A CPU core on whichever engine the host chose.

use std::collections::BTreeMap;
use std::marker::PhantomData;
use std::time::{Duration, Instant};

use flyback_core::host::{Config, Engine};
use flyback_core::memory::{Access, Memory, Space};
use flyback_core::processor::{Processor, ProcessorStats, Trace};
use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

use crate::guest::{Guest, REGISTERS, Reg, Sequence, Services};
use crate::interpreter::{Tracer, interpret, perform};
use crate::recompiler::Recompiler;
use crate::run::{Run, State};
use crate::tuning::Tuning;

/// A core's state, with each register under its name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SavedCpu {
    pc: u32,
    cycles: u64,
    interrupts_held: bool,
    registers: BTreeMap<String, u32>,
}

/// The registers of the guest `G`, and an engine to run its instructions.
pub struct Cpu<G> {
    tag: &'static str,
    clock: Clock,
    space: Space,
    state: State,
    recompiler: Option<Box<Recompiler>>,
    trace: Option<Trace>,
    cycles_run: u64,
    run_time: Duration,
    guest: PhantomData<fn() -> G>,
}

impl<G: Guest> Cpu<G> {
    /// A core with every register 0. It must always run on this `memory`.
    pub fn new(tag: &'static str, clock: Clock, memory: &mut Memory, space: Space, config: &Config) -> Self {
        Self::tuned(tag, clock, memory, space, config, Tuning::default())
    }

    /// The same, with other thresholds for the recompiler.
    pub fn tuned(
        tag: &'static str,
        clock: Clock,
        memory: &mut Memory,
        space: Space,
        config: &Config,
        tuning: Tuning,
    ) -> Self {
        const { assert!(G::REGISTERS.len() <= REGISTERS) };
        let recompiles = config.engine != Engine::Interpreter;
        Self {
            tag,
            clock,
            space,
            state: State { registers: [0; REGISTERS], pc: 0, cycles: 0, held_at: u64::MAX },
            recompiler: recompiles.then(|| Box::new(Recompiler::new::<G>(memory, space, config, tuning))),
            trace: None,
            cycles_run: 0,
            run_time: Duration::ZERO,
            guest: PhantomData,
        }
    }

    /// Its clock.
    pub fn clock(&self) -> Clock {
        self.clock
    }

    /// Its address space.
    pub fn space(&self) -> Space {
        self.space
    }

    /// The time that it has reached.
    pub fn now(&self) -> Time {
        self.clock.time_of(self.state.cycles)
    }

    /// Reads a register.
    pub fn get(&self, reg: Reg) -> u32 {
        self.state.registers[reg.index()]
    }

    /// Writes a register.
    pub fn set(&mut self, reg: Reg, value: u32) {
        self.state.registers[reg.index()] = value;
    }

    /// Sets the address of the next instruction.
    pub fn set_pc(&mut self, pc: u32) {
        self.state.pc = self.space.wrap(pc);
        if let Some(recompiler) = &mut self.recompiler {
            recompiler.arrived = true;
        }
    }

    /// Whether the last step keeps interrupts out for one more.
    pub fn interrupts_held(&self) -> bool {
        self.state.held_at == self.state.cycles
    }

    /// Lets time pass up to `cycle` with nothing running, as when the core sleeps or is kept off the bus.
    pub fn wait_until(&mut self, cycle: u64) {
        let held = self.interrupts_held();
        self.state.cycles = self.state.cycles.max(cycle);
        if held {
            self.state.held_at = self.state.cycles;
        }
    }

    /// Runs steps until the cycle count reaches `end`, or the earlier end that an access asks for.
    /// While a [trace](Processor::trace) is kept it may stop sooner.
    pub fn run(&mut self, memory: &mut Memory, bus: &mut dyn Services, end: u64) {
        if end <= self.state.cycles {
            return;
        }
        let start = Instant::now();
        let mut run = Run::new(self.state, self.clock, self.space, memory, bus);
        (run.end, run.trace) = (end, self.trace.as_mut());
        match &mut self.recompiler {
            Some(recompiler) => recompiler.run::<G>(&mut run),
            None if run.trace.is_some() => interpret::<G, _>(&mut run, &mut Tracer::default(), |_, _| false),
            None => interpret::<G, _>(&mut run, &mut (), |_, _| false),
        }
        self.cycles_run += run.state.cycles - self.state.cycles;
        self.state = run.state;
        self.run_time += start.elapsed();
    }

    /// Does what the core does between instructions, such as entering an interrupt.
    pub fn perform(&mut self, memory: &mut Memory, bus: &mut dyn Services, sequence: impl Sequence) {
        let mut run = Run::new(self.state, self.clock, self.space, memory, bus);
        run.trace = self.trace.as_mut();
        perform(&mut run, sequence);
        self.state = run.state;
        self.set_pc(self.state.pc);
    }

    /// The state, which is the same on every engine.
    pub fn save(&self) -> SavedCpu {
        let registers = G::REGISTERS.iter().map(|&name| name.to_owned()).zip(self.state.registers).collect();
        SavedCpu { pc: self.state.pc, cycles: self.state.cycles, interrupts_held: self.interrupts_held(), registers }
    }

    /// Returns to a saved state. A register that it lacks becomes 0.
    pub fn restore(&mut self, saved: &SavedCpu) {
        for (register, &name) in self.state.registers.iter_mut().zip(G::REGISTERS) {
            *register = saved.registers.get(name).copied().unwrap_or(0);
        }
        self.state.pc = self.space.wrap(saved.pc);
        self.state.cycles = saved.cycles.min(self.clock.cycles_at(Time::NEVER));
        self.state.held_at = if saved.interrupts_held { self.state.cycles } else { u64::MAX };
        if let Some(recompiler) = &mut self.recompiler {
            recompiler.time_moved();
        }
    }
}

impl<G: Guest> Processor for Cpu<G> {
    fn tag(&self) -> &'static str {
        self.tag
    }

    fn cycles(&self) -> u64 {
        self.state.cycles
    }

    fn pc(&self) -> u32 {
        self.state.pc
    }

    fn register_names(&self) -> &'static [&'static str] {
        G::REGISTERS
    }

    fn registers(&self) -> &[u32] {
        &self.state.registers[..G::REGISTERS.len()]
    }

    fn disassemble(&self, memory: &Memory, address: u32) -> Vec<(u32, String)> {
        let fetch = |address, width| memory.peek(self.space, Access::FETCH, self.space.wrap(address), width);
        G::disassemble(address, &fetch)
    }

    fn stats(&self) -> ProcessorStats {
        let mut stats = self.recompiler.as_ref().map_or_else(ProcessorStats::default, |recompiler| recompiler.stats);
        stats.interpreted_cycles = self.cycles_run - stats.compiled_cycles - stats.skipped_cycles;
        stats.run_time = self.run_time;
        stats
    }

    fn trace(&mut self) -> &mut Trace {
        self.trace.get_or_insert_default()
    }
}
