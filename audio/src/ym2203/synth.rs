//! The half of the chip that lives on the audio worker.

use serde::{Deserialize, Serialize};

use super::TIMER_CONTROL;
use super::pitches::{CHANNELS, Pitches, SPECIAL_CHANNEL};
use super::prescaler::{Prescaler, THIRDS};
use super::ssg::{self, Ssg, Trace};
use crate::rack::{Run, Unit};
use crate::yamaha::csm::{Csm, Schedule};
use crate::yamaha::fm::{Channel, Fm, LONGEST_RUN, Workspace};
use crate::yamaha::{Clocks, converted};

/// It follows the SSG's three.
const FM_OUTPUT: usize = ssg::CHANNELS;
const KEYS: u8 = 0x28;

pub enum Command {
    Write { register: u8, value: u8 },
    Prescaler(Prescaler),
    Csm(Schedule),
    Reset,
}

/// What the worker knows of the chip.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Generators {
    prescaler: Prescaler,
    ssg: Ssg,
    fm: Fm,
    pitches: Pitches,
    csm: Csm,
    /// As of the FM part's last tick.
    fm_level: i16,
    /// Since power-on.
    samples: u64,
}

impl Generators {
    fn write(&mut self, register: u8, value: u8) {
        let channel = usize::from(if register == KEYS { value } else { register } % 4);
        match register {
            ..0x10 => self.ssg.write(register.into(), value),
            TIMER_CONTROL => {
                self.pitches.special = value >> 6 != 0;
                self.fm.unsettle(1 << SPECIAL_CHANNEL);
            }
            _ if channel == CHANNELS => {}
            KEYS => self.fm.change(channel).keys = value >> 4,
            0x30..0xA0 => self.fm.change(channel).operator_at(register / 4).0[usize::from(register / 16 - 3)] = value,
            0xA0..0xB0 => self.fm.unsettle(1 << self.pitches.write(register, value)),
            0xB0..0xB4 => self.fm.change(channel).wiring = value | Channel::BOTH_SIDES,
            _ => {}
        }
    }

    /// Makes the FM part's ticks, of which the first is at `sample`. Tells whether any channel played.
    fn play_fm(&mut self, clocks: &Clocks, mut sample: u64, mut rest: &mut [[i32; 2]], space: &mut Workspace) -> bool {
        let (fm, spacing) = (&mut self.fm, self.prescaler.samples_per_fm_tick());
        let mut heard = false;
        while !rest.is_empty() {
            if self.csm.reach(clocks, sample) {
                fm.unsettle(1 << SPECIAL_CHANNEL);
            }
            for channel in fm.unsettled() {
                fm.settle(channel, self.pitches.of(channel), self.csm.pressed() && channel == SPECIAL_CHANNEL);
            }
            let mut steady = self.csm.steady_for(clocks, sample).div_ceil(spacing).min(rest.len());
            if fm.awake() != 0 {
                steady = (0..CHANNELS).map(|channel| fm.turn_ssg(channel)).fold(steady.min(LONGEST_RUN), usize::min);
                heard = true;
            }
            let sums;
            (sums, rest) = rest.split_at_mut(steady);
            fm.play(sums, &[], space);
            sample = sample.wrapping_add((steady * spacing) as u64);
        }
        heard
    }
}

pub struct Opn {
    clocks: Clocks,
    generators: Generators,
    traces: [Trace; ssg::CHANNELS],
    workspace: Workspace,
    sums: Vec<[i32; 2]>,
    levels: Vec<i16>,
}

impl Opn {
    pub fn new(clocks: Clocks) -> Self {
        let (generators, traces, workspace, sums, levels) = Default::default();
        Self { clocks, generators, traces, workspace, sums, levels }
    }

    fn render_ssg(&mut self, run: &mut Run) {
        let Generators { prescaler, ssg, samples, .. } = &mut self.generators;
        let spacing = prescaler.thirds_per_ssg_tick();
        ssg.render(run.len(), wait(samples.wrapping_mul(THIRDS as u64), spacing), spacing, &mut self.traces);
        for (output, trace) in self.traces.iter().enumerate().filter(|(_, trace)| !trace.samples.is_empty()) {
            run.add(output, 0, &trace.samples);
        }
    }

    fn render_fm(&mut self, run: &mut Run) {
        let generators = &mut self.generators;
        let spacing = generators.prescaler.samples_per_fm_tick();
        let first = wait(generators.samples, spacing);
        self.sums.clear();
        self.sums.resize(run.len().saturating_sub(first).div_ceil(spacing), [0; 2]);
        let sample = generators.samples.wrapping_add(first as u64);
        if !generators.play_fm(&self.clocks, sample, &mut self.sums, &mut self.workspace) && generators.fm_level == 0 {
            return;
        }

        // Each tick writes as many samples as the longest has, which is quicker than a loop of unknown length.
        const LONGEST: usize = 6;
        self.levels.resize(run.len() + LONGEST, 0);
        self.levels[..LONGEST].fill(generators.fm_level);
        for (tick, sums) in self.sums.iter().enumerate() {
            generators.fm_level = converted(sums[0]);
            self.levels[first + tick * spacing..][..LONGEST].fill(generators.fm_level);
        }
        run.add(FM_OUTPUT, 0, &self.levels[..run.len()]);
    }
}

/// How far it is from `place` to a multiple of `spacing`.
fn wait(place: u64, spacing: usize) -> usize {
    (spacing - (place % spacing as u64) as usize) % spacing
}

impl Unit for Opn {
    type Command = Command;
    type State = Generators;

    fn apply(&mut self, command: Command) {
        let generators = &mut self.generators;
        match command {
            Command::Write { register, value } => generators.write(register, value),
            Command::Prescaler(prescaler) => generators.prescaler = prescaler,
            Command::Csm(schedule) => generators.csm.follow(schedule),
            Command::Reset => {
                generators.fm.reset();
                (generators.ssg, generators.pitches, generators.csm, generators.fm_level) = Default::default();
            }
        }
    }

    fn render(&mut self, _stream: usize, run: &mut Run) {
        self.render_ssg(run);
        self.render_fm(run);
        self.generators.samples = self.generators.samples.wrapping_add(run.len() as u64);
    }

    fn state(&self) -> Generators {
        self.generators.clone()
    }

    fn restore(&mut self, state: Generators) {
        self.generators = state;
    }
}
