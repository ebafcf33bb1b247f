//! What all operators share: the count of ticks, and the tremolo, vibrato and noise that follow from it.

use serde::{Deserialize, Serialize};

/// Vibrato holds each of its positions for this many ticks.
const VIBRATO_HOLD: u64 = 1024;
pub const VIBRATO_POSITIONS: usize = 8;
const TREMOLO_HOLD: u64 = 64;
const TREMOLO_PERIOD: u64 = 210 * TREMOLO_HOLD;
const NOISE_TAPS: u32 = 1 << 22 | 1 << 8 | 1 << 7 | 1;
const NOISE_OUTPUT: u32 = 1 << 23;

/// The shared signals at one tick.
#[derive(Clone, Copy)]
pub struct Tick {
    /// The envelope counter.
    pub count: u32,
    /// An attenuation.
    pub tremolo: u8,
    /// The position in the vibrato's cycle.
    pub vibrato: u8,
    pub noise: bool,
}

/// It runs from power-on, whatever the registers say.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Lfo {
    ticks: u64,
    noise: u32,
}

impl Default for Lfo {
    fn default() -> Self {
        Self { ticks: 0, noise: 1 }
    }
}

impl Lfo {
    #[inline]
    pub fn tick(&mut self, deep_tremolo: bool) -> Tick {
        let along = self.ticks % TREMOLO_PERIOD;
        // The way down starts from the top of the step in which the way up ended.
        let height = if along < TREMOLO_PERIOD / 2 { along } else { TREMOLO_PERIOD + 63 - along };
        let vibrato = vibrato_position(self.ticks) as u8;
        self.skip(1);
        let tremolo = (height >> if deep_tremolo { 7 } else { 9 }) as u8;
        Tick { count: self.ticks as u32, tremolo, vibrato, noise: self.noise & NOISE_OUTPUT != 0 }
    }

    #[inline]
    pub fn skip(&mut self, ticks: u32) {
        self.ticks = self.ticks.wrapping_add(ticks.into());
        for _ in 0..ticks / 8 {
            // Eight bits at once. Each is the sum of the far taps, and of the bit before it.
            let mut new = (self.noise >> 15 ^ self.noise >> 1 ^ self.noise) as u8 ^ (self.noise << 7) as u8;
            for bits in [1, 2, 4] {
                new ^= new >> bits;
            }
            self.noise = self.noise << 8 | u32::from(new);
        }
        for _ in 0..ticks % 8 {
            self.noise = self.noise << 1 | (self.noise & NOISE_TAPS).count_ones() & 1;
        }
    }

    /// The ticks, from the next, for which tremolo and vibrato stay as they then are.
    pub fn steady_for(&self) -> u32 {
        (TREMOLO_HOLD - self.ticks % TREMOLO_HOLD) as u32
    }

    /// How many of the next `ticks` ticks vibrato spends at each position.
    pub fn vibrato_times(&self, mut ticks: u32) -> [u32; VIBRATO_POSITIONS] {
        let (mut times, mut at) = ([0; VIBRATO_POSITIONS], self.ticks);
        while ticks > 0 {
            let held = ticks.min((VIBRATO_HOLD - at % VIBRATO_HOLD) as u32);
            times[vibrato_position(at)] += held;
            (at, ticks) = (at.wrapping_add(held.into()), ticks - held);
        }
        times
    }
}

#[inline]
fn vibrato_position(ticks: u64) -> usize {
    (ticks / VIBRATO_HOLD) as usize % VIBRATO_POSITIONS
}
