//! Skips idle loops, in whole iterations, so that nothing observable changes.
//!
//! Now and then the interpreter takes a short walk. If it comes back to the same address with the same registers
//! and memory, having read nothing that can change, then it will do so again and again until the next event. That
//! needs no knowledge of the guest, and finds loops that span routines or poll a register.

use flyback_core::bus::Width;

use crate::guest::{Guest, REGISTERS};
use crate::interpreter::{Address, Observer, interpret};
use crate::run::{Run, State};

/// The longest loop found, in steps.
const MAX_STEPS: u32 = 256;

/// The most words of memory that a loop may write and put back, as a stack does.
const MAX_WORDS: usize = 12;

/// The cycles between walks. They double as walks fail, so a guest that never idles pays next to nothing.
const SHORTEST_GAP: u64 = 1 << 14;
const FAILURES_PER_DOUBLING: u32 = 4;
const MAX_DOUBLINGS: u32 = 6;

#[derive(Default)]
pub struct IdleFinder {
    /// The cycle at which the next walk is due.
    due: u64,
    failures: u32,
    walk: Walk,
}

#[derive(Default)]
struct Walk {
    /// The arena offset and first value of each word written.
    written: Vec<(u32, u32)>,
    disturbed: bool,
}

impl Observer for Walk {
    fn store(&mut self, run: &mut Run, _: Address, at: u32, _: Width) {
        let word = at & !3;
        if !self.written.iter().any(|&(other, _)| other == word) {
            self.written.push((word, run.memory.load(word, Width::Long)));
            self.disturbed |= self.written.len() > MAX_WORDS;
        }
    }

    fn bus_read(&mut self, run: &Run, address: Address, width: Width) {
        self.disturbed |= !run.is_steady(address.value, width);
    }

    fn bus_write(&mut self, _: Address) {
        self.disturbed = true;
    }

    fn bus_fetch(&mut self) {
        self.disturbed = true;
    }

    fn service(&mut self, run: &Run, code: u8, argument: u32) {
        self.disturbed |= !run.is_steady_service(code, argument);
    }
}

/// The registers that an idle loop must leave as they were.
fn uncounted<G: Guest>(mut state: State) -> [u32; REGISTERS] {
    if let Some(counter) = G::COUNTER {
        state.registers[counter.index()] = 0;
    }
    state.registers
}

impl IdleFinder {
    /// The cycle at which to call [`walk`](Self::walk), give or take a few.
    pub fn due(&self) -> u64 {
        self.due
    }

    /// Interprets a few steps and, if they are an idle loop, skips towards the end. Gives the cycles skipped.
    pub fn walk<G: Guest>(&mut self, run: &mut Run) -> u64 {
        let start = run.state;
        let (mut steps, mut idle) = (0, false);
        self.walk.written.clear();
        self.walk.disturbed = false;
        interpret::<G, _>(run, &mut self.walk, |run, walk| {
            steps += 1;
            idle = run.state.pc == start.pc
                && !walk.disturbed
                && uncounted::<G>(run.state) == uncounted::<G>(start)
                && walk.written.iter().all(|&(at, first)| run.memory.load(at, Width::Long) == first);
            idle || walk.disturbed || steps == MAX_STEPS
        });

        if !idle {
            let doublings = (self.failures / FAILURES_PER_DOUBLING).min(MAX_DOUBLINGS);
            self.failures = self.failures.saturating_add(1);
            self.due = run.state.cycles + (SHORTEST_GAP << doublings);
            return 0;
        }
        // The last iteration is left to run, so that the run ends on the same step as it would have.
        let period = run.state.cycles - start.cycles;
        let iterations = (run.end - run.state.cycles - 1) / period;
        if let Some(counter) = G::COUNTER {
            let count = &mut run.state.registers[counter.index()];
            let each = count.wrapping_sub(start.registers[counter.index()]);
            *count = count.wrapping_add(each.wrapping_mul(iterations as u32));
        }
        let skipped = iterations * period;
        run.state.cycles += skipped;
        self.failures = 0;
        self.due = run.end + u64::from(MAX_STEPS);
        skipped
    }
}
