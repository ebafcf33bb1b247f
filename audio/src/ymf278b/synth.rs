//! The half of the chip that lives on the audio worker.

use flyback_core::shared_rom::SharedRom;
use serde::{Deserialize, Serialize};

use super::registers::{Change, MIX_AT_RESET};
use super::voice::Voice;
use super::{VOICES, ticks_in};
use crate::mixer::{Sample, Synth};
use crate::opl::{Fm, Levels, Timeline};

/// The gain of each setting of a mix register, with [`MIX_FRACTION_BITS`].
const MIX_GAINS: [i32; 8] = [2042, 1444, 1021, 722, 510, 361, 255, 0];
const MIX_FRACTION_BITS: u32 = 11;
const FULL_SCALE: i32 = 1 << 15;

pub enum Command {
    Fm { register: u16, value: u8 },
    Wave(Change),
    Reset,
}

/// What the worker knows of the chip.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Generators {
    fm: Fm,
    voices: [Voice; VOICES],
    mix: [u8; 2],
    /// Since power-on.
    samples: u64,
}

pub struct Opl4 {
    pub generators: Generators,
    memory: SharedRom,
    timeline: Timeline,
    fm_sums: Vec<Levels>,
    /// Of the voices that go to the mix, and of those that go to DO1.
    wave_sums: [Vec<[i32; 2]>; 2],
}

impl Opl4 {
    pub fn new(memory: SharedRom) -> Self {
        let (fm, voices, timeline, fm_sums, wave_sums) = Default::default();
        let generators = Generators { fm, voices, mix: MIX_AT_RESET, samples: 0 };
        Self { generators, memory, timeline, fm_sums, wave_sums }
    }
}

impl Synth for Opl4 {
    type Command = Command;

    fn apply(&mut self, command: Command) {
        let Generators { fm, voices, mix, .. } = &mut self.generators;
        match command {
            Command::Fm { register, value } => fm.write(register, value),
            Command::Wave(Change::Mix(value)) => *mix = value,
            Command::Wave(Change::Voice(voice, registers, tone)) => {
                let voice = &mut voices[usize::from(voice)];
                voice.registers = registers;
                if let Some(tone) = tone {
                    voice.load(tone);
                }
            }
            Command::Reset => {
                fm.reset();
                (*voices, *mix) = (Default::default(), MIX_AT_RESET);
            }
        }
    }

    fn render(&mut self, _chip: usize, output: &mut [Sample]) {
        let Generators { fm, voices, mix, samples } = &mut self.generators;
        let (made, count) = (*samples, output.len());
        *samples = made.wrapping_add(count as u64);

        // FM runs faster than the output, which takes its latest sample and drops those between.
        let within = made % super::SAMPLES_TO_REALIGN;
        let ticks_for = |samples: u32| (ticks_in(within + u64::from(samples)) - ticks_in(within)) as u32;
        fm.render(zeroed(&mut self.fm_sums, count), ticks_for, &mut self.timeline);

        let wave_sums = self.wave_sums.each_mut().map(|sums| zeroed(sums, count));
        for voice in voices {
            voice.play(&self.memory, made as u32, wave_sums[usize::from(voice.registers.bypasses_mix())]);
        }

        let [fm_gains, wave_gains] = mix.map(|mix| [mix, mix >> 3].map(|side| MIX_GAINS[usize::from(side & 7)]));
        let [mixed, do1] = &self.wave_sums;
        for (sample, (fm, (wave, do1))) in output.iter_mut().zip(self.fm_sums.iter().zip(mixed.iter().zip(do1))) {
            let do2 = |side: usize| (fm[side] * fm_gains[side] + wave[side] * wave_gains[side]) >> MIX_FRACTION_BITS;
            *sample = [speaker([fm[2], fm[3], do1[0], do1[1], do2(0), do2(1)]); 2];
        }
    }
}

fn zeroed<T: Copy + Default>(sums: &mut Vec<T>, count: usize) -> &mut [T] {
    sums.clear();
    sums.resize(count, T::default());
    sums
}

/// Joins the six outputs as MAME does: each clips, then their sum, and full scale becomes 32,767 either way.
#[inline]
fn speaker(outputs: [i32; 6]) -> i16 {
    let sum: i32 = outputs.iter().map(|&level| level.clamp(-FULL_SCALE, FULL_SCALE - 1)).sum();
    (sum.clamp(-FULL_SCALE, FULL_SCALE) * (FULL_SCALE - 1) / FULL_SCALE) as i16
}
