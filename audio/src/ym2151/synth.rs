//! The half of the chip that lives on the audio worker.

use serde::{Deserialize, Serialize};

use super::lfo::{Lfo, Swing};
use super::noise::Noise;
use super::note::Note;
use crate::rack::{Run, Unit};
use crate::yamaha::csm::{Csm, Schedule};
use crate::yamaha::fm::{CHANNELS, Fm, LONGEST_RUN, Workspace, channels_in};
use crate::yamaha::{Clocks, converted};

const NOISE_CHANNEL: usize = CHANNELS - 1;
/// MAME looks for channels that have faded after each write, and otherwise once in so many samples. It stops playing
/// them, which is heard only in the noise, whose level falls in a straight line.
const REVIEW_PERIOD: u16 = 4097;

pub enum Command {
    Write { register: u8, value: u8 },
    Csm(Schedule),
    Reset,
}

/// What the worker knows of the chip.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Generators {
    fm: Fm,
    notes: [Note; CHANNELS],
    lfo: Lfo,
    noise: Noise,
    csm: Csm,
    until_review: u16,
    noise_has_faded: bool,
    /// What the settled channels that are awake have taken from the LFO.
    #[serde(skip)]
    swing: Swing,
    /// These two have a bit for each settled channel that is sensitive to it.
    #[serde(skip)]
    with_vibrato: u8,
    #[serde(skip)]
    with_tremolo: u8,
}

impl Generators {
    fn write(&mut self, register: u8, value: u8) {
        self.until_review = 0;
        let (channel, lfo) = (usize::from(register) % CHANNELS, &mut self.lfo.settings);
        match register {
            0x01 => lfo.held = value & 2 != 0,
            0x08 => self.fm.change(usize::from(value) % CHANNELS).keys = value >> 3 & 15,
            0x0F => self.noise.control = value,
            0x18 => lfo.rate = value,
            0x19 if value & 0x80 == 0 => lfo.tremolo_depth = value,
            0x19 => lfo.vibrato_depth = value & 0x7F,
            0x1B => lfo.waveform = value,
            0x20..0x28 => self.fm.change(channel).wiring = value,
            0x28..0x30 => self.change_note(channel).key_code = value,
            0x30..0x38 => self.change_note(channel).fraction = value,
            0x38..0x40 => self.change_note(channel).sensitivity = value,
            0x40.. => self.fm.change(channel).operator_at(register / 8).0[usize::from(register - 0x40) / 32] = value,
            _ => {}
        }
    }

    fn change_note(&mut self, channel: usize) -> &mut Note {
        self.fm.unsettle(1 << channel);
        &mut self.notes[channel]
    }

    fn reset(&mut self) {
        self.fm.reset();
        (self.notes, self.lfo.settings, self.noise.control, self.csm, self.until_review) = Default::default();
    }

    /// Readies the next sample. Gives the samples, at least that one, that can be played in one run, and whether any
    /// channel is awake.
    fn prepare(&mut self, clocks: &Clocks) -> (usize, bool) {
        if self.csm.reach(clocks, self.fm.samples()) {
            self.fm.unsettle(u8::MAX);
            self.until_review = 0;
        }
        let (swing, step_length) = self.lfo.foresee(&self.noise);
        self.fm.unsettled().for_each(|channel| self.settle(channel, swing));
        let awake = self.fm.awake();
        self.follow(swing, awake);
        if self.until_review == 0 {
            (self.until_review, self.noise_has_faded) = (REVIEW_PERIOD, self.fm.is_quiet(NOISE_CHANNEL));
        }

        let mut steady = self.csm.steady_for(clocks, self.fm.samples()).min(self.until_review.into());
        let settings = &self.lfo.settings;
        let sways = |channels: u8, depth: u8| channels & awake != 0 && depth != 0;
        if sways(self.with_vibrato, settings.vibrato_depth) || sways(self.with_tremolo, settings.tremolo_depth) {
            steady = steady.min(step_length as usize);
        }
        if awake == 0 { (steady, false) } else { (steady.min(LONGEST_RUN), true) }
    }

    fn settle(&mut self, channel: usize, swing: Swing) {
        let note = self.notes[channel];
        self.fm.settle(channel, note.pitches(self.fm.channel(channel), swing), self.csm.pressed());
        self.fm.set_tremolo(channel, note.tremolo(swing));
        let with = |channels: u8, has: bool| channels & !(1 << channel) | u8::from(has) << channel;
        self.with_vibrato = with(self.with_vibrato, note.has_vibrato());
        self.with_tremolo = with(self.with_tremolo, note.has_tremolo());
    }

    /// A channel that sleeps need not follow the LFO, since it settles when it wakes.
    fn follow(&mut self, swing: Swing, awake: u8) {
        if swing.vibrato != self.swing.vibrato {
            for channel in channels_in(self.with_vibrato & awake) {
                self.fm.tune(channel, self.notes[channel].pitches(self.fm.channel(channel), swing));
            }
        }
        if swing.tremolo != self.swing.tremolo {
            for channel in channels_in(self.with_tremolo & awake) {
                self.fm.set_tremolo(channel, self.notes[channel].tremolo(swing));
            }
        }
        self.swing = swing;
    }

    fn play(&mut self, sums: &mut [[i32; 2]], workspace: &mut Workspace) {
        if self.noise.enabled() && !self.noise_has_faded && sums.len() <= LONGEST_RUN {
            let signs = &mut [0; LONGEST_RUN][..sums.len()];
            self.noise.foresee(signs);
            self.fm.play(sums, signs, workspace);
        } else {
            self.fm.play(sums, &[], workspace);
        }
        self.lfo.skip(sums.len() as u32, &mut self.noise);
        self.until_review -= sums.len() as u16;
    }
}

pub struct Opm {
    clocks: Clocks,
    generators: Generators,
    workspace: Workspace,
    sums: Vec<[i32; 2]>,
    levels: Vec<i16>,
}

impl Opm {
    pub fn new(clocks: Clocks) -> Self {
        let (generators, workspace, sums, levels) = Default::default();
        Self { clocks, generators, workspace, sums, levels }
    }
}

impl Unit for Opm {
    type Command = Command;
    type State = Generators;

    fn apply(&mut self, command: Command) {
        match command {
            Command::Write { register, value } => self.generators.write(register, value),
            Command::Csm(schedule) => self.generators.csm.follow(schedule),
            Command::Reset => self.generators.reset(),
        }
    }

    fn render(&mut self, _stream: usize, run: &mut Run) {
        self.sums.clear();
        self.sums.resize(run.len(), [0; 2]);
        let (mut rest, mut heard) = (&mut self.sums[..], false);
        while !rest.is_empty() {
            let (steady, awake) = self.generators.prepare(&self.clocks);
            let sums;
            (sums, rest) = rest.split_at_mut(steady.min(rest.len()));
            self.generators.play(sums, &mut self.workspace);
            heard |= awake;
        }
        if heard {
            for side in 0..2 {
                self.levels.clear();
                self.levels.extend(self.sums.iter().map(|sums| converted(sums[side])));
                run.add(side, 0, &self.levels);
            }
        }
    }

    fn state(&self) -> Generators {
        self.generators.clone()
    }

    fn restore(&mut self, state: Generators) {
        self.generators = state;
    }
}
