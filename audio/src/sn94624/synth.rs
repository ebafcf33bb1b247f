//! The half of the chip that lives on the audio worker. It works from edge to edge, not sample by sample.

use serde::{Deserialize, Serialize};

use crate::rack::{Run, Unit};

const NOISE: usize = 3;
const NOISE_REGISTER: u8 = 6;
const LATCH: u8 = 0x80;
const SILENT: u8 = 15;
/// Each is 2 dB below the one before. The output swings down from 0.
const LEVELS: [i16; 16] = [8191, 6506, 5168, 4105, 3260, 2590, 2057, 1634, 1298, 1031, 819, 650, 516, 410, 326, 0];

/// The bit at which the noise's shift register is fed, and all that it holds after a write to the noise register.
const NOISE_SEED: u16 = 1 << 14;
const WHITE: u8 = 4;
const AT_THIRD_VOICE: u8 = 3;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Voice {
    /// In samples. A voice's register holds 1,024 as 0. Until the first write this is 0, which acts as 1.
    period: u16,
    /// The samples before the one that has the next edge.
    wait: u16,
    attenuation: u8,
}

impl Voice {
    fn level(self) -> i16 {
        LEVELS[usize::from(self.attenuation & SILENT)]
    }

    /// Moves on by `count` samples. Gives the first that has an edge, which may be later, and the edges' distance.
    fn pass(&mut self, count: usize) -> (usize, usize) {
        let (first, period) = (usize::from(self.wait), usize::from(self.period.max(1)));
        self.wait = (first + count.saturating_sub(first).next_multiple_of(period) - count) as u16;
        (first, period)
    }
}

/// What the worker knows of the chip. Every value of every field is safe.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Generators {
    voices: [Voice; 4],
    outputs: [bool; 4],
    shift_register: u16,
    noise_control: u8,
    /// The register that a byte without [`LATCH`] goes to.
    register: u8,
}

impl Default for Generators {
    fn default() -> Self {
        Self {
            voices: [Voice { period: 0, wait: 0, attenuation: SILENT }; 4],
            outputs: [false; 4],
            shift_register: NOISE_SEED,
            noise_control: 0,
            register: 3,
        }
    }
}

#[derive(Default)]
pub struct Psg {
    generators: Generators,
    /// First the changes of level at each sample, and then the levels.
    samples: Vec<i16>,
}

impl Unit for Psg {
    type Command = u8;
    type State = Generators;

    fn apply(&mut self, value: u8) {
        let Generators { voices, shift_register, noise_control, register, .. } = &mut self.generators;
        if value & LATCH != 0 {
            *register = value >> 4 & 7;
        }
        let voice = &mut voices[usize::from(*register / 2 % 4)];
        if *register % 2 == 1 {
            voice.attenuation = value & 0x0F;
        } else if *register == NOISE_REGISTER {
            *noise_control = value & 7;
            *shift_register = NOISE_SEED;
            voice.period = 32 << (value & 3);
        } else {
            let (bits, shift) = if value & LATCH != 0 { (0x00F, 0) } else { (0x3F0, 4) };
            let period = voice.period & 0x3FF & !bits | u16::from(value) << shift & bits;
            voice.period = if period == 0 { 0x400 } else { period };
        }
        if *noise_control & 3 == AT_THIRD_VOICE {
            voices[NOISE].period = voices[2].period.saturating_mul(2);
        }
    }

    fn render(&mut self, _stream: usize, run: &mut Run) {
        let Generators { voices, outputs: [squares @ .., noise], shift_register, noise_control, .. } =
            &mut self.generators;
        let (count, is_heard) = (run.len(), voices.iter().any(|voice| voice.level() != 0));
        let samples = &mut self.samples;
        samples.clear();
        samples.resize(if is_heard { count } else { 0 }, 0);

        for (voice, square) in voices.iter_mut().zip(squares) {
            let ((first, period), level) = (voice.pass(count), voice.level());
            if level != 0 {
                let mut change = if *square { level } else { -level };
                samples[0] -= change.max(0);
                for sample in samples.iter_mut().skip(first).step_by(period) {
                    *sample += change;
                    change = -change;
                }
            }
            *square ^= count.saturating_sub(first).div_ceil(period) % 2 == 1;
        }

        let ((first, period), level) = (voices[NOISE].pass(count), voices[NOISE].level());
        let taps = if *noise_control & WHITE != 0 { 0b11 } else { 0b01 };
        if level != 0 {
            samples[0] -= level * i16::from(*noise);
        }
        for edge in (first..count).step_by(period) {
            let fed = *shift_register & taps;
            *shift_register = *shift_register >> 1 | (((fed ^ fed >> 1) & 1) * NOISE_SEED);
            let before = std::mem::replace(noise, *shift_register & 1 != 0);
            if level != 0 {
                samples[edge] += level * (i16::from(before) - i16::from(*noise));
            }
        }

        if is_heard {
            let mut sum = 0;
            for sample in samples.iter_mut() {
                sum += *sample;
                *sample = sum;
            }
            run.add(0, 0, samples);
        }
    }

    fn state(&self) -> Generators {
        self.generators.clone()
    }

    fn restore(&mut self, state: Generators) {
        self.generators = state;
    }
}
