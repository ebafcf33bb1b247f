//! A channel of two operators, and the ways that channels make a sound alone or in pairs.

use serde::{Deserialize, Serialize};

use super::lfo::Tick;
use super::operator::Operator;
use super::tables::Tables;

/// | Base | Field | Bits |
/// | --- | --- | --- |
/// | 0xA0 | `pitch_low` | F-number 7-0 |
/// | 0xB0 | `pitch_high` | 5 key, 4-2 block, 1-0 F-number 9-8 |
/// | 0xC0 | `routing` | 7-4 outputs D to A, 3-1 feedback, 0 connection |
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Channel {
    pub pitch_low: u8,
    pub pitch_high: u8,
    pub routing: u8,
    pub operators: [Operator; 2],
    /// The first operator's last output, and what that was one and two ticks before.
    pub feedback: [i16; 3],
}

impl Channel {
    pub fn f_number(&self) -> u32 {
        u32::from(self.pitch_high & 3) << 8 | u32::from(self.pitch_low)
    }

    pub fn block(&self) -> u32 {
        u32::from(self.pitch_high >> 2 & 7)
    }

    pub fn keyed(&self) -> bool {
        self.pitch_high & 0x20 != 0
    }

    pub fn outputs(&self) -> u8 {
        self.routing >> 4
    }

    pub fn feedback_depth(&self) -> u8 {
        self.routing >> 1 & 7
    }

    pub fn additive(&self) -> bool {
        self.routing & 1 != 0
    }

    /// Whether it is silent until the next key-on, and ticks move only its phases.
    pub fn is_over(&self) -> bool {
        self.operators.iter().all(Operator::is_over) && self.feedback == [0; 3]
    }

    #[inline]
    pub fn tick(&mut self, tick: Tick) {
        let [last, before, _] = self.feedback;
        self.feedback = [last, last, before];
        self.operators.iter_mut().for_each(|operator| operator.tick(tick));
    }

    /// Stands in for [`first`](Self::first) in the modes in which the channel has no feedback.
    #[inline]
    fn without_feedback(&mut self) -> &[Operator; 2] {
        self.feedback[0] = 0;
        &self.operators
    }

    /// The output of the first operator, which modulates itself.
    #[inline]
    fn first(&mut self, tables: &Tables, tick: Tick) -> i32 {
        let depth = self.feedback_depth();
        let sum = i32::from(self.feedback[1]) + i32::from(self.feedback[2]);
        let level = self.operators[0].level(tables, tick, if depth == 0 { 0 } else { sum >> (10 - depth) });
        self.feedback[0] = level as i16;
        level
    }

    #[inline]
    pub fn two_operators(&mut self, tables: &Tables, tick: Tick) -> i32 {
        Chain::from(self.first(tables, tick)).then(self.additive(), &self.operators[1], tables, tick).sum()
    }

    /// By the two connection bits: 1→2→3→4, 1 + 2→3→4, 1→2 + 3→4, or 1 + 2→3 + 4.
    #[inline]
    pub fn four_operators(&mut self, partner: &mut Self, tables: &Tables, tick: Tick) -> i32 {
        let (ours, theirs) = (self.additive(), partner.additive());
        let [third, fourth] = partner.without_feedback();
        Chain::from(self.first(tables, tick))
            .then(ours, &self.operators[1], tables, tick)
            .then(theirs && !ours, third, tables, tick)
            .then(theirs && ours, fourth, tables, tick)
            .sum()
    }

    /// Like two operators, but the first is never heard.
    #[inline]
    pub fn bass_drum(&mut self, tables: &Tables, tick: Tick) -> i32 {
        Chain::from(self.first(tables, tick)).then(self.additive(), &self.operators[1], tables, tick).last
    }

    /// The hi-hat and snare drum of this channel, and the tom-tom and cymbal of `next`.
    #[inline]
    pub fn small_drums(&mut self, next: &mut Self, tables: &Tables, tick: Tick) -> [i32; 4] {
        let ([hi_hat, snare], [tom, cymbal]) = (self.without_feedback(), next.without_feedback());
        let bit = |operator: &Operator, bit: u32| operator.phase() >> bit & 1 != 0;
        // Square waves of unrelated pitches, which ring like metal.
        let ring = bit(hi_hat, 2) != bit(hi_hat, 7) || bit(hi_hat, 3) || bit(cymbal, 3) != bit(cymbal, 5);
        let half = |second: bool| if second { 0x200 } else { 0 };
        let hi_hat_phase = half(ring) + if ring == tick.noise { 0xD0 } else { 0x34 };
        let snare_phase = half(bit(hi_hat, 8)) + if bit(hi_hat, 8) == tick.noise { 0x100 } else { 0 };
        [
            hi_hat.level_at(tables, tick, hi_hat_phase),
            snare.level_at(tables, tick, snare_phase),
            tom.level(tables, tick, 0),
            cymbal.level_at(tables, tick, half(ring) + 0x100),
        ]
    }
}

/// Operators in a row, each of which either modulates the next or is heard.
struct Chain {
    heard: i32,
    last: i32,
}

impl Chain {
    #[inline]
    fn from(level: i32) -> Self {
        Self { heard: 0, last: level }
    }

    #[inline]
    fn then(self, apart: bool, next: &Operator, tables: &Tables, tick: Tick) -> Self {
        let (heard, modulation) = if apart { (self.sum(), 0) } else { (self.heard, self.last >> 1) };
        Self { heard, last: next.level(tables, tick, modulation) }
    }

    #[inline]
    fn sum(&self) -> i32 {
        self.heard + self.last
    }
}
