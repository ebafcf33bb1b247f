//! Decides when the interpreter keeps a profile.
//!
//! Profiling halves the interpreter's speed. That is soon repaid if the code gets compiled, but a guest can have more
//! code than the compiler gets through, or keep rewriting it. So once too much has been interpreted, only short
//! windows are profiled, and the interpreter *coasts* between them.

use crate::guest::Guest;
use crate::interpreter::{Observer, interpret};
use crate::run::Run;

/// Each interpreted cycle adds to a backlog, and this many compiled or skipped ones take one away.
const REPAYMENT: u64 = 16;

/// The cycles in a window, and on average between two.
const WINDOW: u64 = 1 << 11;
const GAP: u64 = 1 << 16;

/// What an arrival in a window counts for. It is more than its share of the time, as the compiler had better not rest.
const WINDOW_WEIGHT: u32 = 128;

/// Coasting stops this often to see whether the compiler is free.
const STRETCH: u64 = 1 << 12;

pub struct Sampler {
    /// The backlog at which sampling begins.
    patience: u64,
    /// In units of `1 / REPAYMENT` cycles.
    backlog: u64,
    /// The cycles left of the window, and then of the gap after it.
    window: u64,
    gap: u64,
    /// Varies the gaps, so that the windows do not fall in step with a guest's loop.
    jitter: u32,
}

impl Sampler {
    pub fn new(patience: u32) -> Self {
        Self { patience: u64::from(patience) * REPAYMENT, backlog: 0, window: 0, gap: 0, jitter: 0 }
    }

    fn is_sampling(&self) -> bool {
        self.backlog > self.patience
    }

    /// Whether code that is not compiled should be run by [`coast`](Self::coast).
    pub fn coasts(&self) -> bool {
        self.window == 0 && self.is_sampling()
    }

    /// The heat that an arrival adds.
    pub fn weight(&self) -> u32 {
        if self.is_sampling() { WINDOW_WEIGHT } else { 1 }
    }

    pub fn open_window(&mut self) {
        self.jitter = self.jitter.wrapping_add(0x9E37_79B9);
        (self.window, self.gap) = (WINDOW, GAP / 2 + u64::from(self.jitter) % GAP);
    }

    pub fn count_compiled(&mut self, cycles: u64) {
        self.backlog = self.backlog.saturating_sub(cycles);
    }

    pub fn count_profiled(&mut self, cycles: u64) {
        self.window = self.window.saturating_sub(cycles);
        self.owe(cycles);
    }

    fn owe(&mut self, cycles: u64) {
        self.backlog = (self.backlog + cycles * REPAYMENT).min(self.patience + self.patience / 2 + 1);
    }

    /// Interprets with no profile, up to a jump that `may_be_compiled` or that comes after `pause`.
    pub fn coast<G: Guest>(&mut self, run: &mut Run, pause: u64, may_be_compiled: impl Fn(u32) -> bool) {
        let start = run.state.cycles;
        let pause = pause.min(start + STRETCH);
        interpret::<G, _>(run, &mut Jumped(false), |run, jumped| {
            jumped.0 && (may_be_compiled(run.code_address()) || run.state.cycles >= pause)
        });
        let cycles = run.state.cycles - start;
        self.owe(cycles);
        self.gap = self.gap.saturating_sub(cycles);
        if self.gap == 0 {
            self.open_window();
        }
    }
}

/// Whether the last step went anywhere but on to the next.
struct Jumped(bool);

impl Observer for Jumped {
    #[inline(always)]
    fn step(&mut self, _: &mut Run) {
        self.0 = false;
    }

    #[inline(always)]
    fn branch(&mut self) {
        self.0 = true;
    }

    #[inline(always)]
    fn jump(&mut self, _: &Run) {
        self.0 = true;
    }
}
