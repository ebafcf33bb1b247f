//! The first bank as an OPL2 plays it: one output, a tick for each sample, and waveforms only if they are enabled.

use std::mem::replace;

use super::channel::Channel;
use super::lfo::Tick;
use super::operator::Oscillator;
use super::tables::{TABLES, Tables};
use super::{BANK_CHANNELS, BASS_DRUM, DRUM_GAIN, Fm, Role, SMALL_DRUMS};

/// What an OPL2 has and an OPL3 lacks.
#[derive(Clone, Copy)]
pub struct Mode {
    pub waveforms: bool,
    /// Holds every key down.
    pub pressed: bool,
}

/// A channel that plays a note, through a span of ticks in which its pitches and levels stand still.
#[derive(Clone, Copy, Default)]
struct Voice {
    channel: usize,
    oscillators: [Oscillator; 2],
    /// As in [`Channel`].
    feedback: [i32; 3],
    /// In 1,024ths.
    feedback_gain: i32,
    /// All ones if both operators are heard, and 0 if the first modulates the second.
    additive: i32,
}

impl Voice {
    fn new(index: usize, channel: &Channel) -> Self {
        Self {
            channel: index,
            oscillators: Default::default(),
            feedback: channel.feedback.map(i32::from),
            feedback_gain: 1 << channel.feedback_depth() & !1,
            additive: -i32::from(channel.additive()),
        }
    }

    /// An OPL2 drops each operator's lowest bit, and takes the first's output a tick late.
    #[inline]
    fn next(&mut self, tables: &Tables) -> i32 {
        let ([first, second], [last, before, _]) = (&mut self.oscillators, self.feedback);
        self.feedback = [first.next(tables, ((last + before) * self.feedback_gain) >> 10), last, before];
        let late = last >> 1;
        (late & self.additive) + (second.next(tables, late & !self.additive) >> 1)
    }
}

impl Fm {
    /// Must follow any change in the [`Mode`].
    pub fn unsettle(&mut self) {
        self.settled = false;
    }

    /// Adds the next samples to `sums`, and tells whether any channel played.
    pub fn render_opl2(&mut self, mode: Mode, sums: &mut [i32]) -> bool {
        if !replace(&mut self.settled, true) {
            // Only a damaged state can have joined channels.
            self.four_operators = 0;
            let waveform_mask = if mode.waveforms { 3 } else { 0 };
            (0..BANK_CHANNELS).for_each(|channel| self.settle(channel, waveform_mask, mode.pressed));
        }
        let awake = self.pass_over_the_silent::<BANK_CHANNELS>(sums.len() as u32);
        if !awake.contains(&true) {
            self.lfo.skip(sums.len() as u32);
            return false;
        }
        let has_drums = matches!(self.role(BASS_DRUM), Role::BassDrum);
        let (notes, drums) = awake.split_at(if has_drums { BASS_DRUM } else { BANK_CHANNELS });
        if drums.contains(&true) {
            self.play_drums(awake[BASS_DRUM], awake[SMALL_DRUMS], sums);
        }
        self.play_notes(notes, sums);
        true
    }

    /// Leaves the LFO where it is.
    fn play_drums(&mut self, bass: bool, small: bool, sums: &mut [i32]) {
        let (tables, mut lfo, deep_tremolo) = (&*TABLES, self.lfo, self.deep_tremolo());
        let [bass_drum, hi_hat, tom, ..] = &mut self.channels[BASS_DRUM..] else { unreachable!() };
        for sum in sums {
            let tick = lfo.tick(deep_tremolo);
            if bass {
                bass_drum.tick(tick);
                *sum += DRUM_GAIN * (bass_drum.bass_drum(tables, tick) >> 1);
            }
            if small {
                hi_hat.tick(tick);
                tom.tick(tick);
                *sum += DRUM_GAIN * hi_hat.small_drums(tom, tables, tick).iter().map(|level| level >> 1).sum::<i32>();
            }
        }
    }

    /// The channels take turns at each sample, so that none waits for its own feedback.
    fn play_notes(&mut self, awake: &[bool], mut sums: &mut [i32]) {
        let (mut voices, mut count) = ([Voice::default(); BANK_CHANNELS], 0);
        for index in (0..awake.len()).filter(|&index| awake[index]) {
            voices[count] = Voice::new(index, &self.channels[index]);
            count += 1;
        }
        let (tables, voices) = (&*TABLES, &mut voices[..count]);

        while !sums.is_empty() {
            let mut ticks = self.lfo.steady_for().min(sums.len() as u32);
            let tick = self.lfo.tick(self.deep_tremolo());
            self.start_span(voices, tick, &mut ticks);
            self.lfo.skip(ticks - 1);
            let span;
            (span, sums) = sums.split_at_mut(ticks as usize);
            for sum in span {
                *sum += voices.iter_mut().map(|voice| voice.next(tables)).sum::<i32>();
            }
            for voice in &*voices {
                let channel = &mut self.channels[voice.channel];
                channel.operators.iter_mut().zip(&voice.oscillators).for_each(|(operator, end)| operator.end_span(end));
                channel.feedback = voice.feedback.map(|level| level as i16);
            }
        }
    }

    fn start_span(&mut self, voices: &mut [Voice], tick: Tick, ticks: &mut u32) {
        for voice in voices {
            for (oscillator, operator) in voice.oscillators.iter_mut().zip(&mut self.channels[voice.channel].operators)
            {
                *oscillator = operator.start_span(tick, ticks);
            }
        }
    }
}
