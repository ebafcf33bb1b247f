//! The oscillators of all four rows, in lanes.
//!
//! An operator's output is the end of a long chain of dependent instructions. So each row trails the one before by a
//! sample, and all four are in flight at once.

use super::OPERATORS;
use super::lanes::{Lanes, PerChannel};
use super::tables::{PLACE_SHIFT, Sines};

/// The steps that a sample takes after its first.
pub const DEPTH: usize = OPERATORS - 1;

/// The channels' wiring as lanes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wiring {
    /// Masks of the earlier operators that go to the second, the third, the fourth, and the output.
    pub connections: [[PerChannel; OPERATORS - 1]; OPERATORS],
    /// From 0, which is none, to 7.
    pub feedback: PerChannel,
    /// Masks for left and right.
    pub sides: [PerChannel; 2],
}

#[derive(Clone, Copy)]
pub struct Oscillators<L> {
    phase: L,
    step: L,
    heard: bool,
}

impl<L: Lanes> Oscillators<L> {
    /// A row's at the start of a run. The steps before its first sample reaches it give levels that nothing uses.
    #[inline(always)]
    pub fn new(row: usize, phase: L, step: L, heard: bool) -> Self {
        Self { phase: phase.sub(step.mul(L::splat(row as i32))).or(L::splat(1)), step, heard }
    }

    #[inline(always)]
    fn next(&mut self, modulation: L, damping: L, sines: &Sines) -> L {
        if !self.heard {
            return L::splat(0);
        }
        self.phase = self.phase.add(self.step);
        self.phase.add(modulation).sine(damping, sines)
    }
}

pub struct Pipeline<'a, L> {
    sines: &'a Sines,
    wiring: &'a Wiring,
    first: usize,
    rows: [Oscillators<L>; OPERATORS],
    feedback_shift: L,
    feedback_mask: L,
    /// The last outputs of the first three rows, latest first.
    ones: [L; 3],
    twos: [L; 2],
    three: L,
}

impl<'a, L: Lanes> Pipeline<'a, L> {
    #[inline(always)]
    pub fn new(
        sines: &'a Sines,
        wiring: &'a Wiring,
        first: usize,
        rows: [Oscillators<L>; 4],
        feedback: [L; 2],
    ) -> Self {
        let (depth, zero) = (L::load(&wiring.feedback, first).and(L::splat(7)), L::splat(0));
        Self {
            sines,
            wiring,
            first,
            rows,
            // The sum of two outputs moves the place in the sine by `2^depth / 1024` of itself.
            feedback_shift: depth.add(L::splat(PLACE_SHIFT - 10)),
            feedback_mask: depth.exceeds(zero).shl(L::splat(PLACE_SHIFT)),
            ones: [feedback[0], feedback[1], zero],
            twos: [zero; 2],
            three: zero,
        }
    }

    #[inline(always)]
    pub fn feedback(&self) -> [L; 2] {
        [self.ones[0], self.ones[1]]
    }

    /// Starts a sample if `feed`, and finishes the one that started [`DEPTH`] steps before. Each row takes its damping
    /// from its own place in its own element of `dampings`. Gives the level of the fourth operator, and the sum of the
    /// others that are heard.
    #[inline(always)]
    pub fn step(&mut self, feed: bool, dampings: [&[PerChannel; OPERATORS]; OPERATORS]) -> [L; 2] {
        let ([one_1, one_2, one_3], [two_1, two_2], three_1) = (self.ones, self.twos, self.three);
        let feedback = one_1.add(one_2).shl(self.feedback_shift).and(self.feedback_mask);
        let one = if feed { self.next(0, feedback, dampings) } else { L::splat(0) };
        let two = self.next(1, self.modulation([one_1]), dampings);
        let three = self.next(2, self.modulation([one_2, two_1]), dampings);
        let four = self.next(3, self.modulation([one_3, two_2, three_1]), dampings);
        (self.ones, self.twos, self.three) = ([one, one_1, one_2], [two, two_1], three);
        [four, self.sum([one_3, two_2, three_1], OPERATORS - 1)]
    }

    #[inline(always)]
    fn next(&mut self, row: usize, modulation: L, dampings: [&[PerChannel; OPERATORS]; OPERATORS]) -> L {
        self.rows[row].next(modulation, L::load(&dampings[row][row], self.first), self.sines)
    }

    /// For the row after those that gave `outputs`. An output moves the place in the sine by half its level.
    #[inline(always)]
    fn modulation<const ROW: usize>(&self, outputs: [L; ROW]) -> L {
        self.sum(outputs, ROW - 1).shr(L::splat(1)).shl(L::splat(PLACE_SHIFT))
    }

    /// Of those `outputs` that a set of connections picks.
    #[inline(always)]
    fn sum<const COUNT: usize>(&self, outputs: [L; COUNT], connections: usize) -> L {
        let mut sum = L::splat(0);
        for (output, mask) in outputs.into_iter().zip(&self.wiring.connections[connections]) {
            sum = sum.add(output.and(L::load(mask, self.first)));
        }
        sum
    }
}
