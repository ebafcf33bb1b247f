//! Oscillators, a filter, and the recorder.

use super::Sample;
use crate::retrace::math::{ease, random, sin};

/// The state that a sound keeps from one value to the next.
pub struct Synth {
    /// Seconds since the start.
    pub time: f32,
    rate: f32,
    index: i32,
    phase: f32,
    low: f32,
    band: f32,
}

impl Synth {
    pub fn noise(&self) -> f32 {
        random(self.index, 0) * 2.0 - 1.0
    }

    /// Advances the one oscillator whose pitch may slide, and gives its phase in turns.
    pub fn sweep(&mut self, hertz: f32) -> f32 {
        self.phase = (self.phase + hertz / self.rate).fract();
        self.phase
    }

    /// A sawtooth of `harmonics` partials, which cannot alias.
    pub fn saw(&self, hertz: f32, harmonics: u16) -> f32 {
        let phase = (self.time * hertz).fract();
        (1..=harmonics).map(f32::from).map(|harmonic| sin(phase * harmonic) / harmonic).sum::<f32>() * 0.6
    }

    /// The one resonant low-pass filter. It is stable for cut-offs up to a sixth of the rate.
    pub fn low_pass(&mut self, input: f32, hertz: f32) -> f32 {
        const DAMPING: f32 = 0.7;
        let tuning = 2.0 * sin(hertz.min(self.rate / 6.0) / self.rate / 2.0);
        self.low += tuning * self.band;
        self.band += tuning * (input - self.low - DAMPING * self.band);
        self.low
    }
}

/// Rounds off peaks, which makes a sound denser.
pub fn drive(value: f32) -> f32 {
    value / (1.0 + value * value).sqrt()
}

/// Records a sound that plays once, fading its end so that it stops without a click.
pub fn once(name: &'static str, rate: u32, seconds: f32, mut sound: impl FnMut(&mut Synth) -> f32) -> Sample {
    record(name, rate, seconds, false, |synth| sound(synth) * ease(seconds, seconds * 0.8, synth.time))
}

/// Records a sound that repeats. Each of its pitches must fit `seconds` a whole number of times.
pub fn looped(name: &'static str, rate: u32, seconds: f32, sound: impl FnMut(&mut Synth) -> f32) -> Sample {
    record(name, rate, seconds, true, sound)
}

fn record(
    name: &'static str,
    rate: u32,
    seconds: f32,
    loops: bool,
    mut sound: impl FnMut(&mut Synth) -> f32,
) -> Sample {
    let mut synth = Synth { time: 0.0, rate: rate as f32, index: 0, phase: 0.0, low: 0.0, band: 0.0 };
    let value = |index| {
        (synth.index, synth.time) = (index, index as f32 / synth.rate);
        sound(&mut synth)
    };
    let values: Vec<f32> = (0..(seconds * rate as f32).round() as i32).map(value).collect();
    let peak = values.iter().fold(f32::EPSILON, |peak, value| peak.max(value.abs()));
    Sample { name, rate, values: values.iter().map(|value| value / peak).collect(), loops }
}
