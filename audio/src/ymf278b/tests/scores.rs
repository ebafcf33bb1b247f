//! Seeded random scores. They reach every register and mode, and avoid only the few cases in which the manual says
//! that we differ from MAME.

use fastrand::Rng;
use flyback_core::time::Time;

use super::rig::Opl4Score;
use crate::rack::tests::{Access, Score};

pub const LENGTH: Time = Time::from_seconds(4);
const MEMORY_BYTES: usize = 4 << 20;
const KEY_ROW: u8 = 4;
const RHYTHM: u8 = 0x20;

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Wave,
    Fm,
    /// Both at once, through the mix registers.
    Mixed,
    /// Timers, flags and reading back, at any cycle.
    Ports,
}

struct Composer {
    score: Score,
    random: Rng,
    /// The voices and FM channels in use. Few leave the sound unclipped and let parts fall asleep.
    voices: Vec<u8>,
    channels: Vec<u16>,
    rhythm: u8,
}

pub fn random(kind: Kind, seed: u64) -> Score {
    let mut random = Rng::with_seed(seed);
    let score = Score::with_memory(memory(&mut random), LENGTH);
    let crowded = seed.is_multiple_of(3);
    let voices = (0..24).filter(|_| crowded || random.u8(..3) == 0).collect();
    let channels = (0..9).chain(0x100..0x109).filter(|&channel| crowded || channel < 9 || random.bool()).collect();
    let mut composer = Composer { score, random, voices, channels, rhythm: 0 };
    // MAME's file is a sample out in its first 20 ms.
    composer.score.wait(800);
    match kind {
        Kind::Ports => composer.score.read(0),
        _ => composer.score.fm(0x105, 3),
    }
    while composer.score.now() < LENGTH {
        match kind {
            Kind::Wave => composer.wave_phrase(),
            Kind::Fm => composer.fm_phrase(),
            Kind::Mixed => composer.mixed_phrase(),
            Kind::Ports => composer.port_phrase(),
        }
    }
    keep_device_number(&mut composer.score);
    composer.score
}

/// MAME 0.251 lets a write clear the device's number, and later releases do not.
fn keep_device_number(score: &mut Score) {
    let mut register = 0;
    for (_, access) in &mut score.accesses {
        match access {
            Access::Write(4, value) => register = *value,
            Access::Write(5, value) if register == 2 => *value |= 0x20,
            _ => {}
        }
    }
}

/// Noise, in which any slip shows. That gives tones of every format and envelope, and most are given a short loop.
fn memory(random: &mut Rng) -> Vec<u8> {
    let mut memory = vec![0; MEMORY_BYTES];
    memory.as_chunks_mut().0.iter_mut().for_each(|bytes| *bytes = random.u64(..).to_le_bytes());
    for bank in memory.chunks_mut(512 << 10) {
        for header in bank.chunks_mut(12).take(512) {
            if random.u8(..8) != 0 {
                let bits = random.u32(1..14);
                let length = random.u16(1..1 << bits);
                header[3..5].copy_from_slice(&random.u16(..length).to_be_bytes());
                header[5..7].copy_from_slice(&length.wrapping_neg().to_be_bytes());
                header[8] |= 0x80;
            }
        }
    }
    memory
}

impl Composer {
    fn pause(&mut self) {
        let bits = self.random.u32(..9);
        self.score.wait(1 + self.random.u64(..1 << bits));
    }

    fn wave_phrase(&mut self) {
        let voice = self.voices[self.random.usize(..self.voices.len())];
        match self.random.u8(..16) {
            0..3 => {
                self.voice_register(voice, KEY_ROW, 0x7F, 0);
                self.score.wait(self.random.u64(..2));
                [1, 2, 0, 3].into_iter().for_each(|row| self.voice_register(voice, row, 0xFF, 0));
                self.voice_register(voice, KEY_ROW, 0x3F, 0x80);
            }
            3 => self.score.wave(2, self.random.u8(..)),
            4 => self.score.wave(0xF9, self.random.u8(..)),
            _ => {
                let row = self.random.u8(..10);
                self.voice_register(voice, row, 0xFF, 0);
            }
        }
        self.pause();
    }

    fn voice_register(&mut self, voice: u8, row: u8, random_bits: u8, set_bits: u8) {
        let mut value = self.random.u8(..) & random_bits | set_bits;
        match row {
            // The data sheet forbids octave -8.
            2 if value >> 4 == 8 => value &= 0x1F,
            3 if self.random.u8(..4) != 0 => value &= 0x3F,
            _ => {}
        }
        self.score.wave(8 + 24 * row + voice, value);
    }

    fn fm_phrase(&mut self) {
        let channel = self.channels[self.random.usize(..self.channels.len())];
        let value = self.random.u8(..);
        match self.random.u8(..100) {
            0 => self.change_fm_mode(),
            1 => self.score.fm(0x08, value),
            2..20 => {
                self.score.fm(0xB0 + channel, value & 0x1F);
                self.score.wait(self.random.u64(..2));
                for (base, set_bits) in [(0x20, 0), (0x40, 0), (0x60, 0x80), (0x80, 0), (0xE0, 0)] {
                    for operator in operators(channel) {
                        let random_bits = if base == 0x40 { 0xDF } else { 0xFF };
                        self.score.fm(base + operator, self.random.u8(..) & random_bits | set_bits);
                    }
                }
                self.score.fm(0xC0 + channel, self.random.u8(..));
                self.score.fm(0xB0 + channel, value | 0x20);
            }
            20..30 => self.score.fm(0xBD, value & !RHYTHM | self.rhythm),
            30..50 => self.score.fm([0xA0, 0xB0, 0xC0][self.random.usize(..3)] + channel, value),
            _ => {
                let register = self.random.u16(0x20..0x100) | channel & 0x100;
                // Without NEW both banks reach the rhythm register.
                self.score.fm(if register as u8 == 0xBD { 0xBE } else { register }, value);
            }
        }
        self.pause();
    }

    /// Pairs the channels anew and turns rhythm on or off, once all have fallen silent.
    fn change_fm_mode(&mut self) {
        self.score.fm(0x105, 3);
        self.score.fm(0xBD, self.rhythm);
        for channel in (0..9).chain(0x100..0x109) {
            self.score.fm(0xB0 + channel, 0);
            operators(channel).into_iter().for_each(|operator| self.score.fm(0x80 + operator, 0x0F));
        }
        self.score.wait(200);
        self.rhythm = self.random.u8(..) & RHYTHM;
        self.score.fm(0xBD, self.rhythm);
        self.score.fm(0x104, self.random.u8(..));
        self.score.fm(0x105, if self.random.u8(..4) == 0 { 2 } else { 3 });
    }

    fn mixed_phrase(&mut self) {
        match self.random.u8(..20) {
            0 => self.score.wave(0xF8, self.random.u8(..)),
            1..10 => self.wave_phrase(),
            _ => self.fm_phrase(),
        }
    }

    fn port_phrase(&mut self) {
        let value = self.random.u8(..);
        match self.random.u8(..24) {
            0 => self.score.fm(0x105, value | if self.random.u8(..3) == 0 { 0 } else { 3 }),
            1..3 => self.score.fm(self.random.u16(2..=3), value | 0xF0),
            3 => self.score.fm(self.random.u16(2..=3) | self.random.u16(..2) << 8, value | 0xC0),
            4..7 => self.score.fm(4, value & 0x7F | self.random.u8(..4)),
            7..10 => self.score.fm(4, value | 0x80),
            10 => self.score.write(self.random.u32(..8), value),
            11 => self.score.wave(self.random.u8(2..=6), value),
            12 => {
                self.score.wave(5, value | 0xFC);
                self.score.write(4, 6);
                (0..5).for_each(|_| self.score.read(5));
            }
            13..15 => self.score.wave(self.random.u8(..), value),
            15..18 => {
                self.score.write(4, if self.random.bool() { value } else { value % 8 });
                self.score.read(5);
            }
            18 => self.score.read(self.random.u32(..8)),
            _ => {}
        }
        // Each flag is read on its last cycle and on the next, and at others by chance.
        let start = self.score.cycle;
        let tick = 684 * self.random.u64(1..64);
        let edge = [56, 88, tick, tick, self.random.u64(2..20_000)][self.random.usize(..5)];
        self.score.cycle = start + edge - 1;
        (0..2).for_each(|_| self.score.read(0));
    }
}

/// The offsets of a channel's operators' registers.
fn operators(channel: u16) -> [u16; 2] {
    let first = (channel & 0x100) + channel % 16 / 3 * 8 + channel % 16 % 3;
    [first, first + 3]
}
