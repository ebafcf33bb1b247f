//! A CPU as seen from outside, whatever its family: for reports and for comparing engines.

use std::time::Duration;

use crate::memory::Memory;

/// Where a CPU's cycles and the host's time went. Unlike the state, these differ from run to run.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ProcessorStats {
    /// Cycles that the interpreter ran.
    pub interpreted_cycles: u64,
    /// Cycles that compiled code ran.
    pub compiled_cycles: u64,
    /// Cycles of idle loops that were skipped.
    pub skipped_cycles: u64,
    /// Regions compiled.
    pub regions: u64,
    /// Times that compiled code left because an access was not what it had assumed.
    pub side_exits: u64,
    /// Regions dropped because their code or its mapping changed.
    pub invalidations: u64,
    /// The size of the regions in the cache now.
    pub cache_bytes: usize,
    /// Host time on the emulation thread, bus accesses included.
    pub run_time: Duration,
    /// Host time in the compiler.
    pub compile_time: Duration,
}

/// What a CPU did to the world outside its registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BusEvent {
    /// When.
    pub cycle: u64,
    /// Where.
    pub address: u32,
    /// The value written, or `None` for a read.
    pub written: Option<u32>,
}

/// What a CPU has done since its trace was last cleared.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    /// The address of each instruction interpreted.
    pub instructions: Vec<u32>,
    /// Each interpreted write to memory, as the instruction's address and the arena offset.
    pub stores: Vec<(u32, u32)>,
    /// Each access that went to the bus, on any engine, but for reads that are steady.
    pub bus: Vec<BusEvent>,
}

impl Trace {
    /// Starts afresh.
    pub fn clear(&mut self) {
        self.instructions.clear();
        self.stores.clear();
        self.bus.clear();
    }
}

/// A CPU of any family.
pub trait Processor {
    /// Its tag in the device tree.
    fn tag(&self) -> &'static str;

    /// The cycles since power-on.
    fn cycles(&self) -> u64;

    /// The address of the next instruction.
    fn pc(&self) -> u32;

    /// The names of the other registers.
    fn register_names(&self) -> &'static [&'static str];

    /// Their values, in the same order.
    fn registers(&self) -> &[u32];

    /// The instruction at `address`, or one line each for a delayed branch and its slot.
    fn disassemble(&self, memory: &Memory, address: u32) -> Vec<(u32, String)>;

    /// The figures so far.
    fn stats(&self) -> ProcessorStats;

    /// What it has done. From the first call on, it keeps a trace, and a recompiler ends each slice early, after
    /// one short run of compiled code.
    fn trace(&mut self) -> &mut Trace;
}
