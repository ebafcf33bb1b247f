//! Plays a run: samples through which only phases, envelopes and noise change.
//!
//! An operator's output is the end of a long chain of dependent instructions, so each row plays the whole run before
//! the next starts. Only the first row, with its feedback, then has to wait for the sample before.

use std::ops::Range;

use super::envelope::Envelopes;
use super::lanes::{Lanes, PerChannel, Work};
use super::row::{Row, SILENCE};
use super::tables::{OCTAVE, QUARTER, Sines};
use super::{CHANNELS, Fm, LONGEST_RUN, OPERATORS, SAMPLES_PER_TICK};

/// The top ten bits of a phase are the place in the sine. Modulation moves only those.
const PLACE_SHIFT: i32 = 22;
/// The YM2151's noise takes the place of the last channel's last operator.
const NOISE_LANE: PerChannel = {
    let mut lanes = [0; CHANNELS];
    lanes[CHANNELS - 1] = -1;
    PerChannel(lanes)
};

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

/// Room for the outputs of the first three rows.
pub struct Scratch([[PerChannel; OPERATORS - 1]; LONGEST_RUN]);

impl Default for Scratch {
    fn default() -> Self {
        Self([Default::default(); LONGEST_RUN])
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

/// A row's oscillators, at a steady attenuation.
struct Oscillators<'a, L> {
    sines: &'a Sines,
    phase: L,
    step: L,
    attenuation: L,
}

impl<L: Lanes> Oscillators<'_, L> {
    /// The next sample, with the phase moved by the top ten bits of `modulation`.
    #[inline(always)]
    fn next(&mut self, modulation: L) -> L {
        self.phase = self.phase.add(self.step);
        let phase = self.phase.add(modulation);
        let falling = phase.shl(L::splat(1)).sar(L::splat(31));
        let place = phase.shl(L::splat(2)).xor(falling).shr(L::splat(PLACE_SHIFT + 2));
        let curve = self.attenuation.and(L::splat(OCTAVE as i32 - 1)).shl(L::splat(QUARTER.ilog2() as i32));
        let octaves = self.attenuation.shr(L::splat(OCTAVE.ilog2() as i32));
        curve.or(place).look_up(self.sines, octaves).signed_as(phase)
    }
}

/// What the rows of a run have in common.
#[derive(Clone, Copy)]
struct Pass<'a, L> {
    sines: &'a Sines,
    first: usize,
    tremolo: L,
    samples: usize,
    /// The sample of the first envelope tick, and the counter's value at it.
    first_tick: (usize, u32),
}

impl<L: Lanes> Pass<'_, L> {
    /// Moves a row through the run, and calls `play` for each span between changes in its envelopes. If it cannot be
    /// heard and `needed` is false, there is one span, without oscillators.
    #[inline(always)]
    fn over(&self, row: &mut Row, needed: bool, mut play: impl FnMut(Range<usize>, Option<&mut Oscillators<L>>)) {
        let (first, patch) = (self.first, &row.patch);
        let mut envelopes = Envelopes::<L>::new(row, first);
        let more = L::load(&patch.attenuation, first).add(self.tremolo.and(L::load(&patch.has_tremolo, first)));
        let (phase, step) = (L::load(&row.phase, first), L::load(&patch.step, first));
        let mut oscillators = Oscillators { sines: self.sines, phase, step, attenuation: more };
        let heard = needed || envelopes.can_be_heard(more);

        let (mut start, (mut tick, mut count)) = (0, self.first_tick);
        loop {
            let idle = envelopes.idle_ticks(count);
            (tick, count) = (tick + SAMPLES_PER_TICK * idle as usize, count.wrapping_add(idle));
            if heard {
                oscillators.attenuation = envelopes.total(more);
                play(start..tick.min(self.samples), Some(&mut oscillators));
            }
            if tick >= self.samples {
                break;
            }
            envelopes.tick(count);
            (start, tick, count) = (tick, tick + SAMPLES_PER_TICK, count.wrapping_add(1));
        }
        if !heard {
            play(0..self.samples, None);
        }

        let phase = envelopes.are_over().select(L::splat(0), phase.add(step.mul(L::splat(self.samples as i32))));
        let (stage, attenuation) = (envelopes.stage, envelopes.attenuation);
        phase.store(&mut row.phase, first);
        stage.store(&mut row.stage, first);
        attenuation.store(&mut row.attenuation, first);
    }

    /// The sum of those `outputs` that `connections` pick.
    #[inline(always)]
    fn sum(&self, outputs: &[PerChannel], connections: &[PerChannel; OPERATORS - 1]) -> L {
        let mut sum = L::splat(0);
        for (output, mask) in outputs.iter().zip(connections) {
            sum = sum.add(L::load(output, self.first).and(L::load(mask, self.first)));
        }
        sum
    }

    /// An operator's output moves another's place in the sine by half its level.
    #[inline(always)]
    fn modulation(&self, outputs: &[PerChannel], connections: &[PerChannel; OPERATORS - 1]) -> L {
        self.sum(outputs, connections).shr(L::splat(1)).shl(L::splat(PLACE_SHIFT))
    }

    #[inline(always)]
    fn first_row(&self, fm: &mut Fm, scratch: &mut Scratch) {
        let depth = L::load(&fm.wiring.feedback, self.first);
        let shift = depth.add(L::splat(PLACE_SHIFT - 10));
        let places = depth.exceeds(L::splat(0)).shl(L::splat(PLACE_SHIFT));
        let (mut last, mut before) = (L::load(&fm.feedback[0], self.first), L::load(&fm.feedback[1], self.first));
        self.over(
            &mut fm.rows[0],
            false,
            #[inline(always)]
            |span, mut oscillators| {
                for outputs in &mut scratch.0[span] {
                    let level = match &mut oscillators {
                        Some(oscillators) => oscillators.next(last.add(before).shl(shift).and(places)),
                        None => L::splat(0),
                    };
                    (last, before) = (level, last);
                    level.store(&mut outputs[0], self.first);
                }
            },
        );
        last.store(&mut fm.feedback[0], self.first);
        before.store(&mut fm.feedback[1], self.first);
    }

    #[inline(always)]
    fn middle_row<const ROW: usize>(&self, fm: &mut Fm, scratch: &mut Scratch) {
        let connections = fm.wiring.connections[ROW - 1];
        self.over(
            &mut fm.rows[ROW],
            false,
            #[inline(always)]
            |span, mut oscillators| {
                for outputs in &mut scratch.0[span] {
                    let level = match &mut oscillators {
                        Some(oscillators) => oscillators.next(self.modulation(&outputs[..ROW], &connections)),
                        None => L::splat(0),
                    };
                    level.store(&mut outputs[ROW], self.first);
                }
            },
        );
    }

    #[inline(always)]
    fn last_row(&self, fm: &mut Fm, scratch: &Scratch, noise: &[i32], sums: &mut [[i32; 2]]) {
        let Wiring { connections: [.., connections, heard], sides: [left, right], .. } = &fm.wiring;
        let (left, right) = (L::load(left, self.first), L::load(right, self.first));
        self.over(
            &mut fm.rows[OPERATORS - 1],
            !noise.is_empty(),
            #[inline(always)]
            |span, mut oscillators| {
                for ((outputs, sums), sample) in scratch.0[span.clone()].iter().zip(&mut sums[span.clone()]).zip(span) {
                    let mut level = L::splat(0);
                    if let Some(oscillators) = &mut oscillators {
                        level = oscillators.next(self.modulation(outputs, connections));
                        if let Some(&sign) = noise.get(sample) {
                            // Noise skips the logarithms: its level falls in a straight line.
                            let size = L::splat(SILENCE).sub(oscillators.attenuation).shl(L::splat(1));
                            level = L::load(&NOISE_LANE, self.first).select(size.signed_as(L::splat(sign)), level);
                        }
                    }
                    level = level.add(self.sum(outputs, heard));
                    L::mix(level.and(left), level.and(right), sums);
                }
            },
        );
    }
}

impl Work for Run<'_> {
    #[inline(always)]
    fn run<L: Lanes>(&mut self, first: usize) {
        let Self { fm, sines, scratch, noise, sums } = self;
        let tremolo = L::load(&fm.tremolo, first);
        let pass = Pass { sines, first, tremolo, samples: sums.len(), first_tick: fm.next_tick() };
        pass.first_row(fm, scratch);
        pass.middle_row::<1>(fm, scratch);
        pass.middle_row::<2>(fm, scratch);
        pass.last_row(fm, scratch, noise, sums);
    }
}
