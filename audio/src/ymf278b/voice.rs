//! One of the 24 wave voices.

use serde::{Deserialize, Serialize};

use super::registers::VoiceRegisters;
use super::tone::Tone;
use crate::opl::envelope::{Envelope, SILENCE, Shape};
use crate::opl::tables::TABLES;

/// As in MAME, a voice is not heard once its envelope is more than 48 dB down.
const FAINTEST: u32 = 0x200;
const LEVEL_FRACTION_BITS: u32 = 10;
/// How far the level glides in a sample. At 44.1 kHz the whole range takes 156 ms going softer, and 78 ms louder.
const GLIDE_SOFTER: u32 = 19;
const GLIDE_LOUDER: u32 = 38;
/// The LFO's phase goes up by this for each of the 256 steps of its triangle.
const LFO_STEP: u32 = 1 << 10;
const LFO_QUARTER: u32 = 64 * LFO_STEP;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Voice {
    pub registers: VoiceRegisters,
    tone: Tone,
    /// Of the next sample, with 16 fraction bits.
    position: u32,
    envelope: Envelope,
    /// On its way to the total level.
    level: u32,
    lfo_phase: u32,
}

impl Default for Voice {
    fn default() -> Self {
        let (registers, tone, envelope) = Default::default();
        Self { registers, tone, position: 0, envelope, level: 0x7F << LEVEL_FRACTION_BITS, lfo_phase: 0 }
    }
}

impl Voice {
    pub fn load(&mut self, tone: Tone) {
        self.tone = tone;
        self.envelope.mute();
    }

    /// Adds the voice's next samples to `sums`, when the chip has made `made`.
    ///
    /// It goes in runs through which the gain and the pitch stand still. For a silent voice that is one empty run.
    pub fn play(&mut self, memory: &[u8], mut made: u32, mut sums: &mut [[i32; 2]]) {
        let registers = self.registers;
        let (shape, speed) = (registers.shape(), registers.lfo_speed());
        let target = registers.total_level() << LEVEL_FRACTION_BITS;
        if self.envelope.set_key(registers.keyed(), &shape) {
            self.position = 0;
            if registers.resets_lfo() {
                self.lfo_phase = 0;
            }
        }
        if registers.level_direct() {
            self.level = target;
        }

        while !sums.is_empty() {
            made = made.wrapping_add(1);
            // The envelope counter moves at every other sample.
            self.envelope.tick(made / 2, &shape);
            self.drift(1, speed, target);

            let heard = self.envelope.attenuation() <= FAINTEST;
            // Otherwise it is not heard again before a key-on, which starts the tone afresh.
            let moves = heard || self.envelope.is_rising();
            let steady = self.envelope_rest(made, &shape).min(if moves { self.rest(speed, target) } else { u32::MAX });
            let more = steady.min(sums.len() as u32 - 1);
            let (run, rest) = sums.split_at_mut(1 + more as usize);
            if moves {
                let gains = if heard { self.gains() } else { [0; 2] };
                self.position = self.tone.play(memory, self.position, self.step(), gains, run);
            }
            self.drift(more, speed, target);
            (made, sums) = (made.wrapping_add(more), rest);
        }
    }

    /// Moves the LFO and the level on.
    #[inline]
    fn drift(&mut self, samples: u32, speed: u32, target: u32) {
        self.lfo_phase = self.lfo_phase.wrapping_add(samples.wrapping_mul(speed));
        let loudest = self.level.saturating_sub(samples.saturating_mul(GLIDE_LOUDER));
        self.level = target.clamp(loudest, self.level.saturating_add(samples.saturating_mul(GLIDE_SOFTER)));
    }

    /// The samples after number `made` in which the envelope does nothing.
    #[inline]
    fn envelope_rest(&self, made: u32, shape: &Shape) -> u32 {
        self.envelope.spacing(shape).map_or(u32::MAX, |counts| match made.wrapping_add(1) & (2 * counts - 1) {
            0 | 1 => 0,
            along => 2 * counts - along,
        })
    }

    /// The samples to come in which the LFO and the level change nothing.
    #[inline]
    fn rest(&self, speed: u32, target: u32) -> u32 {
        if self.level != target {
            0
        } else if self.registers.vibrato_depth() != 0 || self.registers.tremolo_depth() != 0 {
            (LFO_STEP - 1 - self.lfo_phase % LFO_STEP) / speed
        } else {
            u32::MAX
        }
    }

    #[inline]
    fn gains(&self) -> [i32; 2] {
        let tremolo = triangle(self.lfo_phase) * self.registers.tremolo_depth() / 128;
        // A step of the total level is four of the envelope's.
        let attenuation = self.envelope.attenuation() + tremolo + (self.level >> (LEVEL_FRACTION_BITS - 2));
        self.registers.pan().map(|pan| TABLES.gain((attenuation + pan).min(SILENCE)))
    }

    #[inline]
    fn step(&self) -> u32 {
        // Vibrato runs a quarter of a cycle ahead of tremolo, so that it starts in tune.
        let swing = triangle(self.lfo_phase.wrapping_add(LFO_QUARTER)) as i32 - 64;
        self.registers.step().wrapping_add_signed((swing * self.registers.vibrato_depth()) >> 7)
    }
}

/// From 0 up to 127 and back.
#[inline]
fn triangle(phase: u32) -> u32 {
    let step = phase / LFO_STEP % 256;
    step.min(255 - step)
}
