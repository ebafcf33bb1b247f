//! One stay in compiled code: its cycles, its calls back into Rust, and why it ended.

use flyback_core::memory::{Access, Watcher};

use crate::ir::Request;
use crate::run::Run;

/// Names a region for as long as the process runs.
pub type RegionId = u32;

/// Why compiled code stopped. The CPU's state is exact in every case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// It has no code for the next step.
    Jump,
    /// Too few cycles are left.
    Budget,
    /// A guard of this region failed.
    Guard(RegionId),
    /// The jump at `from`, in `region`, went somewhere new.
    NewTarget { region: RegionId, from: u32 },
}

/// Compiled code counts the cycles `left` before `horizon` rather than the time.
pub struct Excursion<'r, 'a> {
    pub run: &'r mut Run<'a>,
    horizon: u64,
    watcher: Watcher,
}

impl<'r, 'a> Excursion<'r, 'a> {
    /// Keeps `left` well inside 32 bits.
    const LONGEST: u64 = 1 << 30;

    /// A stay that lasts until `horizon` at most.
    pub fn new(run: &'r mut Run<'a>, horizon: u64, watcher: Watcher) -> Self {
        Self { horizon: horizon.min(run.end).min(run.state.cycles + Self::LONGEST), run, watcher }
    }

    #[inline(always)]
    pub fn left(&self) -> i32 {
        self.horizon.wrapping_sub(self.run.state.cycles) as i32
    }

    /// Brings the CPU's cycle count up to date.
    #[inline(always)]
    pub fn set_left(&mut self, left: i32) {
        self.run.state.cycles = self.horizon.wrapping_sub(i64::from(left) as u64);
    }

    /// Serves a call-out. Afterwards nothing is [`left`](Self::left) if any translation has gone stale.
    #[inline(always)]
    pub fn call(&mut self, request: Request, address: u32, value: u32) -> u32 {
        let run = &mut *self.run;
        let mut result = 0;
        match request {
            Request::Read(width) => match run.locate(Access::READ, address, width) {
                Some(at) => result = run.memory.load(at, width),
                None => result = run.bus_read(address, width),
            },
            Request::Write(width) => match run.locate(Access::WRITE, address, width) {
                Some(at) => run.memory.store(at, width, value),
                None => run.bus_write(address, width, value),
            },
            Request::Service(code) => result = run.service(code, value),
            Request::HoldInterrupts => run.state.held_at = run.state.cycles,
        }
        let end = if run.memory.has_changes(self.watcher) { run.state.cycles } else { run.end };
        self.horizon = self.horizon.min(end);
        result
    }
}
