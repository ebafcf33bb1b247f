//! The four-operator FM synthesis of the YM2151 and the YM2203, apart from their register maps, pitches and LFO.
//!
//! A chip changes a [`Channel`]'s registers, has it [`settle`](Fm::settle) before the next sample, and
//! [`play`](Fm::play)s runs of samples through which its settings stand still.

mod envelope;
mod lanes;
mod pipeline;
mod registers;
mod row;
mod run;
mod tables;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use lanes::{PerChannel, Wide, Work};
use pipeline::Wiring;
pub use registers::Channel;
use row::{QUIET, Row, SILENCE};
use run::{Run, Scratch};
use tables::SINES;

pub const CHANNELS: usize = 8;
pub const OPERATORS: usize = 4;
/// The most samples in one call of [`Fm::play`].
pub const LONGEST_RUN: usize = 96;
/// Envelopes move at every third sample.
const SAMPLES_PER_TICK: usize = 3;

/// What an operator takes from its note.
#[derive(Clone, Copy)]
pub struct Pitch {
    /// Before detune and the multiple. A cycle is 2²⁰.
    pub step: u32,
    /// The octave, and the quarter of it.
    pub key_code: u8,
}

/// What [`Fm::play`] needs of the host.
pub struct Workspace {
    wide: Option<Wide>,
    scratch: Box<Scratch>,
}

impl Default for Workspace {
    fn default() -> Self {
        Self { wide: Wide::detect(), scratch: Box::default() }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Fm {
    channels: [Channel; CHANNELS],
    rows: [Row; OPERATORS],
    /// The first row's last output, and the one before.
    feedback: [PerChannel; 2],
    /// Since power-on.
    samples: u64,
    /// A bit for each channel whose operators have taken up its registers. They do so at a sample, so a key that is
    /// lifted and pressed between two samples starts no note.
    #[serde(skip)]
    settled: u8,
    /// A bit for each settled channel that samples can change.
    #[serde(skip)]
    awake: u8,
    #[serde(skip)]
    wiring: Wiring,
    #[serde(skip)]
    tremolo: PerChannel,
}

impl Fm {
    pub fn reset(&mut self) {
        *self = Self { samples: self.samples, ..Self::default() };
    }

    pub fn samples(&self) -> u64 {
        self.samples
    }

    pub fn channel(&self, channel: usize) -> &Channel {
        &self.channels[channel]
    }

    /// A channel's registers, to be changed.
    pub fn change(&mut self, channel: usize) -> &mut Channel {
        self.unsettle(1 << channel);
        &mut self.channels[channel]
    }

    /// Notes that something outside the registers has changed for the channels with these bits.
    pub fn unsettle(&mut self, channels: u8) {
        self.settled &= !channels;
    }

    /// The channels that must settle before the next sample.
    pub fn unsettled(&self) -> impl Iterator<Item = usize> + use<> {
        channels_in(!self.settled)
    }

    /// Has a channel take up its registers, its pitches and its keys. `pressed` holds all four keys down.
    pub fn settle(&mut self, channel: usize, pitches: [Pitch; OPERATORS], pressed: bool) {
        self.settled |= 1 << channel;
        self.tune(channel, pitches);
        let (registers, wiring) = (&self.channels[channel], &mut self.wiring);
        for (index, row) in self.rows.iter_mut().enumerate() {
            let keyed = pressed || registers.keys >> index & 1 != 0;
            row.settle(channel, &registers.operators[index], pitches[index].key_code, keyed);
        }
        let echoes = self.feedback.iter().any(|outputs| outputs.0[channel] != 0);
        if echoes || !self.rows.iter().all(|row| row.has_faded(channel, SILENCE)) {
            self.awake |= 1 << channel;
        }
        for (masks, sources) in wiring.connections.iter_mut().zip(registers.connections()) {
            for (source, mask) in masks.iter_mut().enumerate() {
                mask.0[channel] = -i32::from(sources >> source & 1);
            }
        }
        wiring.feedback.0[channel] = registers.feedback();
        for (mask, heard) in wiring.sides.iter_mut().zip(registers.sides()) {
            mask.0[channel] = -i32::from(heard);
        }
    }

    /// Changes only the phase steps, as vibrato does.
    #[inline]
    pub fn tune(&mut self, channel: usize, pitches: [Pitch; OPERATORS]) {
        for (row, pitch) in self.rows.iter_mut().zip(pitches) {
            row.patch.note_step.0[channel] = pitch.step as i32;
        }
    }

    /// Sets the attenuation of those of a channel's operators that have tremolo.
    pub fn set_tremolo(&mut self, channel: usize, attenuation: u16) {
        self.tremolo.0[channel] = attenuation.into();
    }

    /// Whether all of a channel's operators are released and nearly silent.
    pub fn is_quiet(&self, channel: usize) -> bool {
        self.rows.iter().all(|row| row.has_faded(channel, QUIET))
    }

    /// A bit for each channel that has to be played. All must have settled.
    #[inline]
    pub fn awake(&self) -> u8 {
        self.awake
    }

    /// Does what a channel's SSG-type envelopes do before a sample. Gives the samples, at least one, that can be played
    /// before they have more to do.
    pub fn turn_ssg(&mut self, channel: usize) -> usize {
        let mut ticks = LONGEST_RUN as u32;
        for (row, registers) in self.rows.iter_mut().zip(&self.channels[channel].operators) {
            ticks = registers.ssg_shape().map_or(ticks, |shape| row.turn_ssg(channel, shape).min(ticks));
        }
        ticks.checked_sub(1).map_or(1, |later| self.next_tick().0 + 1 + SAMPLES_PER_TICK * later as usize)
    }

    /// Adds the next samples to `sums`, left and right. If `noise` is not empty, it has the sign of the YM2151's noise
    /// at each of them. While no channel is [`awake`](Self::awake), a run may have any length.
    pub fn play(&mut self, sums: &mut [[i32; 2]], noise: &[i32], workspace: &mut Workspace) {
        let (awake, samples) = (self.awake, sums.len() as u64);
        let mut run = Run { fm: self, sines: &SINES, scratch: &mut workspace.scratch, noise, sums };
        match workspace.wide {
            // A channel that plays alone is quicker in the plain loop.
            Some(wide) if awake.count_ones() > 1 => wide.run(&mut run),
            _ => channels_in(awake).for_each(|channel| run.run::<i32>(channel)),
        }
        self.samples = self.samples.wrapping_add(samples);
    }

    /// The samples before the one at which the envelopes next tick, and the value that their counter then has.
    #[inline]
    fn next_tick(&self) -> (usize, u32) {
        let (ticks, along) = (self.samples / SAMPLES_PER_TICK as u64, self.samples % SAMPLES_PER_TICK as u64);
        (SAMPLES_PER_TICK - 1 - along as usize, (ticks + 1) as u32)
    }
}

/// The numbers of the bits that are set.
#[inline]
pub fn channels_in(mut bits: u8) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let channel = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        channel
    })
}
