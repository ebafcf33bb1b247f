//! Plays a run: samples through which only phases, envelopes and noise change.
//!
//! The envelopes go through the whole run first, then the oscillators, then the mix.

use super::envelope::Envelopes;
use super::lanes::{Lanes, PerChannel, Work};
use super::pipeline::{DEPTH, Oscillators, Pipeline};
use super::row::SILENCE;
use super::tables::{Sines, attenuation_in, damping};
use super::{Fm, LONGEST_RUN, OPERATORS, SAMPLES_PER_TICK};

const CHANNEL_BITS: PerChannel = PerChannel([1, 2, 4, 8, 16, 32, 64, 128]);
/// The YM2151's noise takes the place of the last channel's last operator.
const NOISE_LANE: PerChannel = PerChannel([0, 0, 0, 0, 0, 0, 0, -1]);

/// Room for a run to work in.
pub struct Scratch {
    /// Each row's before the run's first envelope tick, and after each tick.
    dampings: [[PerChannel; OPERATORS]; LONGEST_RUN / SAMPLES_PER_TICK + 1],
    /// What each step of the pipeline gives.
    levels: [PerChannel; LONGEST_RUN + DEPTH],
}

impl Default for Scratch {
    fn default() -> Self {
        Self { dampings: [Default::default(); _], levels: [Default::default(); _] }
    }
}

pub struct Run<'a> {
    pub fm: &'a mut Fm,
    pub sines: &'a Sines,
    pub scratch: &'a mut Scratch,
    /// For each sample, -1 if the noise is low and otherwise 0. Empty if the noise is off.
    pub noise: &'a [i32],
    pub sums: &'a mut [[i32; 2]],
}

impl Run<'_> {
    /// Moves a row's state to the end of the run, and notes its dampings on the way. Gives its oscillators as they were
    /// at the start, and clears in `over` the lanes in which it is not over.
    #[inline(always)]
    fn advance<L: Lanes>(&mut self, index: usize, first: usize, over: &mut L) -> Oscillators<L> {
        let ((first_tick, mut count), samples) = (self.fm.next_tick(), self.sums.len());
        let ticks = samples.saturating_sub(first_tick).div_ceil(SAMPLES_PER_TICK);
        let row = &mut self.fm.rows[index];
        let tremolo = L::load(&self.fm.tremolo, first).and(L::load(&row.patch.has_tremolo, first));
        let more = L::load(&row.patch.attenuation, first).add(tremolo);
        let mut envelopes = Envelopes::<L>::new(row, first);
        let heard = envelopes.can_be_heard(more);

        let mut present = damping(envelopes.total(more));
        present.store(&mut self.scratch.dampings[0][index], first);
        for dampings in &mut self.scratch.dampings[1..][..ticks] {
            if envelopes.is_due(count) {
                envelopes.tick(count);
                present = damping(envelopes.total(more));
            }
            present.store(&mut dampings[index], first);
            count = count.wrapping_add(1);
        }

        let (phase, step) = (L::load(&row.phase, first), row.patch.step::<L>(first));
        let (stage, attenuation, are_over) = (envelopes.stage, envelopes.attenuation, envelopes.are_over());
        are_over.select(L::splat(0), phase.add(step.mul(L::splat(samples as i32)))).store(&mut row.phase, first);
        stage.store(&mut row.stage, first);
        attenuation.store(&mut row.attenuation, first);
        *over = over.and(are_over);
        Oscillators::new(index, phase, step, heard)
    }

    /// Leaves each channel's levels in the scratch, and gives the first row's last two outputs.
    #[inline(always)]
    fn oscillate<L: Lanes>(&mut self, first: usize, rows: [Oscillators<L>; OPERATORS]) -> [L; 2] {
        let (fm, Scratch { dampings, levels }) = (&*self.fm, &mut *self.scratch);
        let lead = SAMPLES_PER_TICK - fm.next_tick().0;
        let dampings_at = |sample: usize| &dampings[(sample + lead) / SAMPLES_PER_TICK];
        let noisy = L::load(&NOISE_LANE, first).and(L::splat(-i32::from(!self.noise.is_empty())));
        let tonal = noisy.xor(L::splat(-1));

        let feedback = [L::load(&fm.feedback[0], first), L::load(&fm.feedback[1], first)];
        let mut pipeline = Pipeline::new(self.sines, &fm.wiring, first, rows, feedback);
        let mut in_flight = [&dampings[0]; OPERATORS];
        let (feeding, draining) = levels[..self.sums.len() + DEPTH].split_at_mut(self.sums.len());
        for (sample, level) in feeding.iter_mut().enumerate() {
            in_flight = [dampings_at(sample), in_flight[0], in_flight[1], in_flight[2]];
            let [fourth, others] = pipeline.step(true, in_flight);
            fourth.and(tonal).add(others).store(level, first);
        }
        let feedback = pipeline.feedback();
        for level in draining {
            in_flight = [in_flight[0], in_flight[0], in_flight[1], in_flight[2]];
            let [fourth, others] = pipeline.step(false, in_flight);
            fourth.and(tonal).add(others).store(level, first);
        }

        for (sample, (level, &sign)) in levels[DEPTH..].iter_mut().zip(self.noise).enumerate() {
            // Noise skips the logarithms: its level falls in a straight line.
            let attenuation = attenuation_in(L::load(&dampings_at(sample)[OPERATORS - 1], first));
            let noise = L::splat(SILENCE).sub(attenuation).shl(L::splat(1)).xor(L::splat(sign)).sub(L::splat(sign));
            L::load(level, first).add(noise.and(noisy)).store(level, first);
        }
        feedback
    }
}

impl Work for Run<'_> {
    #[inline(always)]
    fn run<L: Lanes>(&mut self, first: usize) {
        let mut over = L::splat(-1);
        let mut rows = [Oscillators::new(0, over, over, false); OPERATORS];
        for (index, oscillators) in rows.iter_mut().enumerate() {
            *oscillators = self.advance(index, first, &mut over);
        }
        let [last, before] = self.oscillate(first, rows);

        let fm = &mut *self.fm;
        let (left, right) = (L::load(&fm.wiring.sides[0], first), L::load(&fm.wiring.sides[1], first));
        for (sums, level) in self.sums.iter_mut().zip(&self.scratch.levels[DEPTH..]) {
            L::mix(L::load(level, first).and(left), L::load(level, first).and(right), sums);
        }

        last.store(&mut fm.feedback[0], first);
        before.store(&mut fm.feedback[1], first);
        let asleep = over.and(last.or(before).equals(L::splat(0))).and(L::load(&CHANNEL_BITS, first));
        fm.awake &= asleep.xor(L::splat(-1)).common_bits() as u8;
    }
}
