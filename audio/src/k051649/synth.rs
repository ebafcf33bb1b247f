//! The half of the chip that lives on the audio worker.
//!
//! A sample is the sum of the output over its clocks. The output is not worked out clock by clock: each step of a voice
//! adds its size to the differences between samples, shared between the two that it falls across.

use serde::{Deserialize, Serialize};

use super::registers::{Registers, STEPS, VOICES};
use crate::rack::{Run, Unit};

/// A voice's 12-bit product loses this many bits on its way to the sum.
const DROPPED_BITS: u32 = 4;
/// More than any sample can be.
const SUM_LIMIT: u32 = 1 << 20;

pub enum Action {
    Write { register: u8, value: u8 },
    Reset,
}

pub struct Command {
    /// How many clocks of the next sample come first.
    pub clock: u8,
    pub action: Action,
}

/// What the worker knows of the chip.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Generators {
    registers: Registers,
    /// The clocks of the next sample that have been run.
    clocks_run: u8,
    /// What the next sample will be if the output stays as it is.
    next_sample: i32,
}

pub struct Scc {
    generators: Generators,
    clocks_per_sample: u32,
    differences: Vec<i32>,
}

#[inline]
fn scale(byte: i8, volume: i32) -> i32 {
    (i32::from(byte) * volume) >> DROPPED_BITS
}

impl Scc {
    pub fn new(clocks_per_sample: u8) -> Self {
        Self { generators: Generators::default(), clocks_per_sample: clocks_per_sample.into(), differences: Vec::new() }
    }

    fn output(&self) -> i32 {
        let registers = &self.generators.registers;
        let step = |voice: usize| usize::from(registers.oscillators[voice].step);
        (0..VOICES).map(|voice| scale(registers.wave(voice)[step(voice)], registers.volume(voice))).sum()
    }

    /// Runs up to `end` clocks from the start of the next sample. `differences` must reach a sample past that.
    fn run_to(generators: &mut Generators, width: u32, end: u64, differences: &mut [i32]) {
        let (registers, start) = (&mut generators.registers, u64::from(generators.clocks_run));
        for voice in 0..VOICES {
            let (volume, oscillator) = (registers.volume(voice), registers.oscillators[voice]);
            let first = start + u64::from(oscillator.countdown);
            if volume != 0 && first < end {
                let (wave, length) = (registers.wave(voice), u32::from(oscillator.period) + 1);
                let (whole, part) = ((length / width) as usize, length % width);
                let (mut sample, mut within) = ((first as u32 / width) as usize, first as u32 % width);
                let mut step = usize::from(oscillator.step) % STEPS;
                let mut level = scale(wave[step], volume);
                for _ in 0..(end - first).div_ceil(length.into()) {
                    step = (step + 1) % STEPS;
                    let before = std::mem::replace(&mut level, scale(wave[step], volume));
                    let pair = &mut differences[sample..sample + 2];
                    pair[0] += (level - before) * (width - within) as i32;
                    pair[1] += (level - before) * within as i32;
                    within += part;
                    let carry = within >= width;
                    within -= if carry { width } else { 0 };
                    sample += whole + usize::from(carry);
                }
            }
            registers.oscillators[voice].skip(end.saturating_sub(start));
        }
    }
}

impl Unit for Scc {
    type Command = Command;
    type State = Generators;

    fn apply(&mut self, Command { clock, action }: Command) {
        let (clock, mut differences) = (clock.max(self.generators.clocks_run), [0; 2]);
        Self::run_to(&mut self.generators, self.clocks_per_sample, clock.into(), &mut differences);
        let before = self.output();
        match action {
            Action::Write { register, value } => self.generators.registers.write(register, value),
            Action::Reset => self.generators.registers.reset(),
        }
        let clocks_left = self.clocks_per_sample.saturating_sub(clock.into()) as i32;
        self.generators.next_sample += differences[0] + (self.output() - before) * clocks_left;
        self.generators.clocks_run = clock;
    }

    fn render(&mut self, _stream: usize, run: &mut Run) {
        let (width, count) = (self.clocks_per_sample, run.len());
        let (first, end) = (self.generators.next_sample, count as u64 * u64::from(width));
        if first == 0 && (0..VOICES).all(|voice| self.generators.registers.volume(voice) == 0) {
            Self::run_to(&mut self.generators, width, end, &mut []);
        } else {
            let steady = self.output() * width as i32;
            self.differences.clear();
            self.differences.extend([first, steady - first]);
            self.differences.resize(count + 1, 0);
            Self::run_to(&mut self.generators, width, end, &mut self.differences);
            let mut sum = 0;
            for difference in &mut self.differences {
                sum += *difference;
                *difference = sum;
            }
            run.add(0, 0, &self.differences[..count]);
            self.generators.next_sample = sum;
        }
        self.generators.clocks_run = 0;
    }

    fn state(&self) -> Generators {
        self.generators.clone()
    }

    fn is_valid(state: &Generators) -> bool {
        state.registers.is_valid() && state.next_sample.unsigned_abs() < SUM_LIMIT
    }

    fn restore(&mut self, state: Generators) {
        self.generators = state;
    }
}
