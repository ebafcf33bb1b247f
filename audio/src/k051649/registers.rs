//! The registers and oscillators. Each half of the chip has a copy.

use serde::{Deserialize, Serialize};

pub const VOICES: usize = 5;
pub const STEPS: usize = 32;
const SHARED_WAVE: usize = 3;

const PERIODS: u8 = 0x80;
const VOLUMES: u8 = 0x8A;
const KEYS: u8 = 0x8F;
/// The bit that is not decoded in the numbers of those three.
const MIRROR: u8 = 0x10;
pub const TEST: u8 = 0xE0;

/// In [`TEST`]: a write to a period restarts the voice's wave.
const RESTART: u8 = 1 << 5;
/// In [`TEST`]: all waves are read-only, and turn with their voices. The shared one turns with the fifth.
const ROTATE_ALL: u8 = 1 << 6;
/// In [`TEST`]: the shared wave is read-only, and turns with the fourth voice.
const ROTATE_SHARED: u8 = 1 << 7;

const MAX_PERIOD: u16 = 0xFFF;
/// A voice with a shorter period stands still, and is silent.
const MIN_PERIOD: u16 = 9;
const MAX_VOLUME: u8 = 15;

/// Steps a voice through its wave.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Oscillator {
    pub period: u16,
    /// The clocks before the one that takes the next step.
    pub countdown: u16,
    pub step: u8,
}

impl Oscillator {
    pub fn runs(self) -> bool {
        self.period >= MIN_PERIOD
    }

    pub fn skip(&mut self, clocks: u64) {
        if !self.runs() {
            return;
        }
        match clocks.checked_sub(u64::from(self.countdown) + 1) {
            None => self.countdown -= clocks as u16,
            Some(rest) => {
                let length = u64::from(self.period) + 1;
                self.step = ((u64::from(self.step) + 1 + rest / length) % STEPS as u64) as u8;
                self.countdown = self.period - (rest % length) as u16;
            }
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Registers {
    waves: [[i8; STEPS]; SHARED_WAVE + 1],
    pub oscillators: [Oscillator; VOICES],
    volumes: [u8; VOICES],
    keys: u8,
    test: u8,
}

impl Default for Registers {
    fn default() -> Self {
        let (waves, oscillators) = Default::default();
        Self { waves, oscillators, volumes: [MAX_VOLUME; VOICES], keys: 0, test: 0 }
    }
}

impl Registers {
    pub fn is_period(register: u8) -> bool {
        (PERIODS..VOLUMES).contains(&(register & !MIRROR))
    }

    pub fn is_valid(&self) -> bool {
        let in_range = |each: &Oscillator| each.period.max(each.countdown) <= MAX_PERIOD && each.step < STEPS as u8;
        self.oscillators.iter().all(in_range) && self.volumes.iter().all(|&volume| volume <= MAX_VOLUME)
    }

    pub fn reset(&mut self) {
        *self = Self { waves: self.waves, ..Self::default() };
    }

    pub fn wave(&self, voice: usize) -> &[i8; STEPS] {
        &self.waves[voice.min(SHARED_WAVE)]
    }

    /// The voice's volume, or 0 if it is not heard.
    pub fn volume(&self, voice: usize) -> i32 {
        let heard = self.keys >> voice & 1 != 0 && self.oscillators[voice].runs();
        if heard { self.volumes[voice].into() } else { 0 }
    }

    /// What a read gives after the oscillators have run for `elapsed` more clocks.
    pub fn read(&self, register: u8, elapsed: u64) -> u8 {
        let index = usize::from(register) / STEPS;
        let Some(wave) = self.waves.get(index) else { return 0 };
        let turned_by = match (index, self.test & (ROTATE_ALL | ROTATE_SHARED)) {
            (SHARED_WAVE, ROTATE_SHARED) => Some(SHARED_WAVE),
            (_, 0 | ROTATE_SHARED) => None,
            (SHARED_WAVE, ROTATE_ALL) => Some(SHARED_WAVE + 1),
            _ => Some(index),
        };
        let turn = turned_by.map_or(0, |voice| {
            let mut oscillator = self.oscillators[voice];
            oscillator.skip(elapsed);
            oscillator.step
        });
        wave[usize::from(register + turn) % STEPS] as u8
    }

    pub fn write(&mut self, register: u8, value: u8) {
        match register & !MIRROR {
            ..PERIODS => {
                let index = usize::from(register) / STEPS;
                let locks = if index == SHARED_WAVE { ROTATE_ALL | ROTATE_SHARED } else { ROTATE_ALL };
                if self.test & locks == 0 {
                    self.waves[index][usize::from(register) % STEPS] = value as i8;
                }
            }
            register @ PERIODS..VOLUMES => {
                let oscillator = &mut self.oscillators[usize::from(register - PERIODS) / 2];
                if self.test & RESTART != 0 {
                    (oscillator.step, oscillator.countdown) = (0, 0);
                } else if !oscillator.runs() {
                    oscillator.countdown = 0;
                }
                let mut bytes = oscillator.period.to_le_bytes();
                bytes[usize::from(register & 1)] = value;
                oscillator.period = u16::from_le_bytes(bytes) & MAX_PERIOD;
            }
            register @ VOLUMES..KEYS => self.volumes[usize::from(register - VOLUMES)] = value & MAX_VOLUME,
            KEYS => self.keys = value,
            TEST.. => self.test = value,
            _ => {}
        }
    }
}
