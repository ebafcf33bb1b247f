//! A row's envelopes in lanes, from the start of a run to its end.

use super::lanes::{Lanes, PerChannel};
use super::row::{ATTACK, DECAY, QUIET, RELEASE, Row, SILENCE, SSG_END, SSG_SPEED_BITS, SUSTAIN};

/// The bits of the counter that must be 0 at a turn of the slowest rate.
const SLOWEST: i32 = 0x7FF;
/// From this attenuation on, the sine is all zeros.
const INAUDIBLE: i32 = 0x340;

pub struct Envelopes<'a, L> {
    row: &'a Row,
    first: usize,
    pub stage: L,
    pub attenuation: L,
    /// The pace of the present stage.
    spacing: L,
    strides: L,
    /// The stage is over once the attenuation is below `least` or above `most`.
    least: L,
    most: L,
    /// No lane has a turn while the counter has any of these bits.
    idle_bits: u32,
    /// Some lane's stage is over. It moves on at the next tick.
    turning: bool,
    ssg_type: bool,
}

impl<'a, L: Lanes> Envelopes<'a, L> {
    #[inline(always)]
    pub fn new(row: &'a Row, first: usize) -> Self {
        let zero = L::splat(0);
        let mut envelopes = Self {
            row,
            first,
            stage: L::load(&row.stage, first),
            attenuation: L::load(&row.attenuation, first),
            spacing: zero,
            strides: zero,
            least: zero,
            most: zero,
            idle_bits: 0,
            turning: false,
            ssg_type: L::load(&row.patch.ssg_type, first).any(),
        };
        envelopes.take_up_stage();
        envelopes.turning = envelopes.stage_is_over().any();
        envelopes
    }

    /// Whether a tick can change anything when the counter is `count`.
    #[inline(always)]
    pub fn is_due(&self, count: u32) -> bool {
        self.turning || count & self.idle_bits == 0
    }

    #[inline(always)]
    pub fn tick(&mut self, count: u32) {
        if self.turning {
            // An attack that ends at a sustain level of 0 skips the decay.
            for _ in 0..2 {
                self.stage = self.stage.sub(self.stage_is_over());
                self.take_up_stage();
            }
        }
        let count = L::splat(count as i32);
        let turn = count.shr(self.spacing);
        let due = turn.shl(self.spacing).equals(count);
        let stride = self.strides.shr(turn.and(L::splat(7)).shl(L::splat(2))).and(L::splat(15)).and(due);

        let rise = self.attenuation.xor(L::splat(-1)).mul(stride).sar(L::splat(4));
        let mut fall = stride;
        if self.ssg_type {
            let faster = stride.shl(L::splat(SSG_SPEED_BITS)).and(L::splat(SSG_END).exceeds(self.attenuation));
            fall = self.lanes(&self.row.patch.ssg_type).select(faster, stride);
        }
        self.attenuation = self.attenuation.add(self.is_in(ATTACK).select(rise, fall)).min(L::splat(SILENCE));
        self.turning = self.stage_is_over().any();
    }

    /// The attenuation that is heard, with `more` from the total level and the tremolo.
    #[inline(always)]
    pub fn total(&self, more: L) -> L {
        let mut attenuation = self.attenuation;
        if self.ssg_type {
            let mirrored = L::splat(SSG_END).sub(attenuation).or(attenuation.exceeds(L::splat(QUIET)));
            attenuation = self.lanes(&self.row.inverted).select(mirrored.and(L::splat(SILENCE)), attenuation);
        }
        attenuation.add(more).min(L::splat(SILENCE))
    }

    /// Whether some lane can be heard before its key or registers change.
    #[inline(always)]
    pub fn can_be_heard(&self, more: L) -> bool {
        let may_rise = self.is_in(ATTACK).or(self.lanes(&self.row.inverted));
        L::splat(INAUDIBLE).exceeds(may_rise.select(more, self.attenuation.add(more))).any()
    }

    /// A mask of the lanes in which nothing matters until the next key-on.
    #[inline(always)]
    pub fn are_over(&self) -> L {
        self.is_in(RELEASE).and(self.attenuation.equals(L::splat(SILENCE)))
    }

    #[inline(always)]
    fn lanes(&self, numbers: &PerChannel) -> L {
        L::load(numbers, self.first)
    }

    #[inline(always)]
    fn is_in(&self, stage: i32) -> L {
        self.stage.equals(L::splat(stage))
    }

    #[inline(always)]
    fn stage_is_over(&self) -> L {
        self.least.exceeds(self.attenuation).or(self.attenuation.exceeds(self.most))
    }

    #[inline(always)]
    fn by_stage(&self, [attack, decay, sustain, release]: &[PerChannel; 4]) -> L {
        let late = self.is_in(SUSTAIN).select(self.lanes(sustain), self.lanes(release));
        self.is_in(ATTACK).select(self.lanes(attack), self.is_in(DECAY).select(self.lanes(decay), late))
    }

    #[inline(always)]
    fn take_up_stage(&mut self) {
        let (patch, one) = (&self.row.patch, L::splat(1));
        self.spacing = self.by_stage(&patch.spacings);
        self.strides = self.by_stage(&patch.strides);
        self.least = self.is_in(ATTACK).and(one);
        self.most = self.is_in(DECAY).select(self.lanes(&patch.knee).sub(one), L::splat(SILENCE));
        let spent = self.attenuation.equals(L::splat(SILENCE)).and(self.stage.exceeds(L::splat(ATTACK)));
        self.idle_bits = (one.shl(self.spacing).sub(one).or(spent).common_bits() & SLOWEST) as u32;
    }
}
