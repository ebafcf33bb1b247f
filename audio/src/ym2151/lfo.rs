//! The low-frequency oscillator. A cycle has 256 steps, each of at least four samples.

use serde::{Deserialize, Serialize};

use super::noise::Noise;

const FRACTION_BITS: u32 = 22;
const LAST_STEP: u8 = u8::MAX;

/// The LFO's outputs, after their depths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Swing {
    pub tremolo: u8,
    pub vibrato: i8,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Settings {
    pub held: bool,
    /// A floating-point number: 7-4 exponent, 3-0 fraction.
    pub rate: u8,
    /// Bits 1-0: sawtooth, square, triangle or noise.
    pub waveform: u8,
    /// These two have seven bits.
    pub tremolo_depth: u8,
    pub vibrato_depth: u8,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Lfo {
    pub settings: Settings,
    phase: u32,
    /// The noise waveform's level at this step.
    random: u8,
    /// Its level at the last step 0. As in MAME, holding the LFO brings this back.
    first_random: u8,
}

impl Lfo {
    /// The outputs at the next sample, and the samples, at least that one, for which they last.
    #[inline]
    pub fn foresee(mut self, noise: &Noise) -> (Swing, u32) {
        self.enter_sample(noise);
        let step = self.step();
        let (tremolo, vibrato) = match self.settings.waveform & 3 {
            0 => (!step, step),
            1 => [(0xFF, 0x7F), (0, 0x80)][usize::from(step >> 7)],
            2 => {
                let height = if step < 0x80 { !step } else { step } << 1;
                (height, if step & 0x40 == 0 { !height } else { height })
            }
            _ => (self.random, self.random),
        };
        let scaled = |level: i32, depth: u8| (level * i32::from(depth & 0x7F)) >> 7;
        let swing = Swing {
            tremolo: scaled(tremolo.into(), self.settings.tremolo_depth) as u8,
            vibrato: scaled(vibrato.cast_signed().into(), self.settings.vibrato_depth) as i8,
        };
        (swing, 1 + self.samples_left_in_step())
    }

    /// Moves itself and the noise on.
    pub fn skip(&mut self, mut samples: u32, noise: &mut Noise) {
        while samples > 0 {
            self.enter_sample(noise);
            let more = self.samples_left_in_step().min(samples - 1);
            self.phase = self.phase.wrapping_add(more * self.speed());
            noise.skip(1 + more);
            samples -= 1 + more;
        }
    }

    fn step(&self) -> u8 {
        (self.phase >> FRACTION_BITS) as u8
    }

    fn speed(&self) -> u32 {
        let Settings { held, rate, .. } = self.settings;
        if held { 0 } else { u32::from(16 + rate % 16) << (rate / 16) }
    }

    #[inline]
    fn samples_left_in_step(&self) -> u32 {
        (!self.phase % (1 << FRACTION_BITS)).checked_div(self.speed()).unwrap_or(1 << FRACTION_BITS)
    }

    #[inline]
    fn enter_sample(&mut self, noise: &Noise) {
        let before = self.step();
        self.phase = if self.settings.held { 0 } else { self.phase.wrapping_add(self.speed()) };
        if self.step() != before {
            if before == LAST_STEP {
                self.first_random = noise.byte();
            }
            self.random = if self.step() == 0 { self.first_random } else { noise.byte() };
        }
    }
}
