//! The sound ROM: a phrase for each sample, and then one for each song.

use anyhow::Result;

use crate::amm::{Ending, Phrase, RATE, encode, sound_rom};
use crate::retrace::sound::Sample;

/// Effects are encoded with this peak, and played at up to this volume, of 128.
const EFFECT_PEAK: f32 = 0.8;
pub const LOUDEST_EFFECT: u32 = 72;
/// The encoder's noise, as a share of the sound's power. This gives about 35 kbit/s.
const NOISE: f64 = 0.04;

pub struct Take {
    pub sound: Vec<f32>,
    pub ending: Ending,
}

/// Plays a sample at the chip's rate.
#[derive(Clone, Copy, Default)]
pub struct Voice<'a> {
    sample: Option<&'a Sample>,
    place: f64,
    pub pitch: f64,
    pub level: f32,
}

impl<'a> Voice<'a> {
    pub fn start(&mut self, sample: &'a Sample) {
        (self.sample, self.place) = (Some(sample), 0.0);
    }

    /// The next value: an average under a triangle two of the chip's samples wide, which leaves little to alias.
    pub fn next(&mut self) -> f32 {
        let Some(Sample { rate, values, loops, .. }) = self.sample else { return 0.0 };
        let step = self.pitch * f64::from(*rate) / f64::from(RATE);
        let reach = step.max(1.0);
        let (mut sum, mut total) = (0.0, 0.0);
        for index in self.place.ceil() as usize..=(self.place + 2.0 * reach) as usize {
            let weight = (reach - (index as f64 - self.place - reach).abs()) as f32;
            sum += weight * values.get(if *loops { index % values.len() } else { index }).unwrap_or(&0.0);
            total += weight;
        }
        self.place += step;
        self.level * sum / total
    }
}

pub fn rom(samples: &[Sample], songs: &[Take]) -> Result<Vec<u8>> {
    let effect = |sample: &Sample| {
        let mut voice = Voice { sample: Some(sample), place: 0.0, pitch: 1.0, level: EFFECT_PEAK };
        let length = sample.values.len() * RATE as usize / sample.rate as usize;
        Take { sound: (0..length).map(|_| voice.next()).collect(), ending: Ending::Stops }
    };
    let effects = Vec::from_iter(samples.iter().map(effect));
    let phrase = |take: &Take| Phrase { bytes: encode(&take.sound, take.ending, NOISE), table: 0 };
    sound_rom(&Vec::from_iter(effects.iter().chain(songs).map(phrase)), &[])
}
