//! The operators that have the same place in each channel, kept field by field so that they load as lanes.
//!
//! This file has what happens to one of them at a time: keys, new settings and the turns of SSG-type envelopes.

use serde::{Deserialize, Serialize};

use super::CHANNELS;
use super::lanes::{Lanes, PerChannel};
use super::registers::{Operator, SsgShape};
use super::tables::PACES;
use crate::opl::envelope::{self, INSTANT_ATTACK};

pub const SILENCE: i32 = envelope::SILENCE as i32;
/// An SSG-type envelope ends or starts again here, and is mirrored about half of it.
pub const SSG_END: i32 = 0x200;
/// SSG-type envelopes fall four times as fast as others.
pub const SSG_SPEED_BITS: i32 = 2;
const LONGEST_SSG_STRIDE: u32 = 8 << SSG_SPEED_BITS;
/// MAME takes an envelope that has got this far to be silent.
pub const QUIET: i32 = 0x380;

pub const ATTACK: i32 = 0;
pub const DECAY: i32 = 1;
pub const SUSTAIN: i32 = 2;
pub const RELEASE: i32 = 3;

/// A phase has 20 bits. They are kept at the top of a lane, where they wrap by themselves.
const PHASE_SHIFT: i32 = 12;
/// A detuned step wraps at 17 bits.
const STEP_MASK: i32 = 0x1_FFFF;

/// The registers in the form that samples use.
#[derive(Clone, Copy, Debug, Default)]
pub struct Patch {
    pub note_step: PerChannel,
    detune: PerChannel,
    multiple: PerChannel,
    pub attenuation: PerChannel,
    pub knee: PerChannel,
    /// The two halves of each stage's pace.
    pub spacings: [PerChannel; 4],
    pub strides: [PerChannel; 4],
    /// These two are masks.
    pub has_tremolo: PerChannel,
    pub ssg_type: PerChannel,
    instant: [bool; CHANNELS],
}

impl Patch {
    /// What a sample adds to the phases.
    #[inline(always)]
    pub fn step<L: Lanes>(&self, first: usize) -> L {
        let detuned = L::load(&self.note_step, first).add(L::load(&self.detune, first)).and(L::splat(STEP_MASK));
        detuned.mul(L::load(&self.multiple, first)).shr(L::splat(1)).shl(L::splat(PHASE_SHIFT))
    }
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Row {
    /// It is 0 once a note is over, so that it does not matter whether a silent channel is played.
    pub phase: PerChannel,
    pub stage: PerChannel,
    /// The envelope's.
    pub attenuation: PerChannel,
    /// A mask of the SSG-type envelopes that are upside down.
    pub inverted: PerChannel,
    #[serde(skip)]
    pub patch: Patch,
}

impl Default for Row {
    fn default() -> Self {
        let [phase, stage, attenuation, inverted] = [0, RELEASE, SILENCE, 0].map(|all| PerChannel([all; CHANNELS]));
        Self { phase, stage, attenuation, inverted, patch: Patch::default() }
    }
}

impl Row {
    /// Has an operator take up its registers and its key.
    #[inline]
    pub fn settle(&mut self, channel: usize, registers: &Operator, key_code: u8, keyed: bool) {
        let (patch, rates, shape) = (&mut self.patch, registers.rates(key_code), registers.ssg_shape());
        let paces = &*PACES;
        for (stage, rate) in rates.into_iter().enumerate() {
            let pace = paces[usize::from(rate)];
            (patch.spacings[stage].0[channel], patch.strides[stage].0[channel]) = (pace.spacing, pace.strides);
        }
        patch.instant[channel] = rates[ATTACK as usize] >= INSTANT_ATTACK;
        if patch.instant[channel] {
            patch.strides[ATTACK as usize].0[channel] = 0;
        }
        patch.detune.0[channel] = registers.detune(key_code);
        patch.multiple.0[channel] = registers.multiple();
        patch.attenuation.0[channel] = registers.attenuation();
        patch.knee.0[channel] = registers.knee();
        patch.has_tremolo.0[channel] = -i32::from(registers.has_tremolo());
        patch.ssg_type.0[channel] = -i32::from(shape.is_some());

        // Every operator comes here before it plays, so this also mends what a damaged state holds.
        self.stage.0[channel] &= RELEASE;
        self.attenuation.0[channel] &= SILENCE;
        let mut inverted = self.inverted.0[channel] != 0;
        match (keyed, self.stage.0[channel]) {
            (true, RELEASE) => {
                self.attack(channel);
                self.phase.0[channel] = 0;
                inverted = shape.is_some_and(|shape| shape.inverts);
            }
            (false, ATTACK | DECAY | SUSTAIN) => {
                self.stage.0[channel] = RELEASE;
                if inverted {
                    self.attenuation.0[channel] = (SSG_END - self.attenuation.0[channel]) & SILENCE;
                }
            }
            _ => {}
        }
        self.inverted.0[channel] = -i32::from(inverted && keyed && shape.is_some());
        if self.has_faded(channel, SILENCE) {
            self.phase.0[channel] = 0;
        }
    }

    /// Whether an operator is released, and at least this quiet.
    #[inline]
    pub fn has_faded(&self, channel: usize, attenuation: i32) -> bool {
        (self.stage.0[channel] == RELEASE) & (self.attenuation.0[channel] >= attenuation)
    }

    /// Does what an SSG-type envelope does before a sample. Gives the envelope ticks, if any, that can pass before it
    /// has more to do.
    pub fn turn_ssg(&mut self, channel: usize, shape: SsgShape) -> u32 {
        let (stage, attenuation) = (self.stage.0[channel], self.attenuation.0[channel]);
        if attenuation < SSG_END {
            return ((SSG_END - attenuation) as u32).div_ceil(LONGEST_SSG_STRIDE);
        }
        if stage == RELEASE {
            (self.attenuation.0[channel], self.phase.0[channel]) = (SILENCE, 0);
            return u32::MAX;
        }
        if shape.holds {
            let loud = shape.inverts != shape.alternates;
            self.inverted.0[channel] = -i32::from(loud);
            if stage != ATTACK {
                self.attenuation.0[channel] = if loud { SSG_END } else { SILENCE };
                return u32::MAX;
            }
        } else {
            if shape.alternates {
                self.inverted.0[channel] ^= -1;
            } else {
                self.phase.0[channel] = 0;
            }
            if stage != ATTACK {
                self.attack(channel);
            }
        }
        0
    }

    fn attack(&mut self, channel: usize) {
        self.stage.0[channel] = ATTACK;
        if self.patch.instant[channel] {
            self.attenuation.0[channel] = 0;
        }
    }
}
