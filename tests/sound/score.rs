//! Seeded random scores: samples, and the register writes that play them.
//!
//! They cover every voice and register, writes of every width, loops from one byte long, steps from 0 to the most,
//! negative volumes, key changes, clipping, reading back, and programming the flash while it plays.

use fastrand::Rng;
use flyback_core::time::Clock;
use flyback_tools::cps3_set::Images;

use crate::guest::{self, LATENCY_CYCLES, STEP_CYCLES, Step};

pub const CHIP_RATE: u32 = 37_286;
const CPU_CLOCK: Clock = Clock::new(25_000_000);
const FRAME_CLOCK: Clock = Clock::new(42_954_545).divided_by(5 * 546 * 264);
const FRAMES: u64 = 300;

const SOUND: u32 = 0x240E_0000;
const SOUND_BYTES: u32 = 0x300;
const KEYS: u32 = SOUND + 0x200;
const VOICES: usize = 16;
const VOICE_BYTES: u32 = 0x20;
/// The longs of a voice that hold its start, its loop's high half, and its volumes.
const START: u32 = 1;
const LOOP_HIGH: u32 = 4;
const VOLUMES: u32 = 7;

const FLASH_BASE: u32 = 0x40_0000;
const FLASH_WINDOW: u32 = 0x2420_0000;
/// What the window shows at power-on.
const WINDOW_BYTES: u32 = 0x20_0000;
/// Enough to reach the second pair of chips.
const FLASH_BYTES: u32 = 0x60_0000;
const PAGE: u32 = 0x1_0000;
/// Pages at each end of the flash, for a voice to run into when its addresses change under it.
const MARGIN_PAGES: u32 = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Timbre {
    /// Every byte differs from its neighbours, so that any slip shows.
    Noise,
    /// Low tones with little clipping, on which different resamplers can agree.
    Smooth,
}

pub struct Score {
    random: Rng,
    timbre: Timbre,
    samples: Vec<u8>,
    /// For each voice, a page boundary that its start and loop stay below and its end does not. So any mixture of
    /// old and new halves is a sane address: MAME reads outside its own memory if a voice runs off the flash.
    pivots: [u32; VOICES],
    keys: u16,
    /// The bits to drop from volumes. At 0 much of the sound clips.
    quietness: u32,
}

impl Score {
    pub fn random(seed: u64, timbre: Timbre) -> Images {
        let mut random = Rng::with_seed(seed);
        let level = |byte: u32| match timbre {
            Timbre::Noise => random.u8(..),
            Timbre::Smooth => (((byte ^ 1) % 256).abs_diff(128) as i32 - 64) as u8,
        };
        let samples = (0..FLASH_BYTES).map(level).collect();
        let pivots = [(); VOICES].map(|()| PAGE * random.u32(MARGIN_PAGES..FLASH_BYTES / PAGE - MARGIN_PAGES));
        let quietness = if timbre == Timbre::Smooth { 1 } else { seed as u32 % 3 };
        let mut score = Self { random, timbre, samples, pivots, keys: 0, quietness };
        let frames = score.frames();
        guest::images(&frames, score.samples)
    }

    /// Gives each frame only as many steps as end before the next sample starts. Then the sample that first hears a
    /// write does not depend on how an emulator counts cycles.
    fn frames(&mut self) -> Vec<Vec<Step>> {
        let mut unset_voices = 0..VOICES;
        let mut phrase = Vec::new();
        let chip = Clock::new(CHIP_RATE.into());
        let frame = |number| {
            let blank = FRAME_CLOCK.time_of(number);
            let cycles = CPU_CLOCK.cycles_at(chip.time_of(chip.cycles_to_reach(blank)) - blank);
            let room = (cycles.saturating_sub(LATENCY_CYCLES) / STEP_CYCLES) as usize;
            let mut steps = Vec::new();
            while steps.len() + phrase.len() <= room {
                steps.append(&mut phrase);
                phrase = match unset_voices.next() {
                    Some(voice) => self.set_voice(voice),
                    None => self.phrase(),
                };
            }
            steps
        };
        (1..=FRAMES).map(frame).collect()
    }

    /// Steps that belong in one frame.
    fn phrase(&mut self) -> Vec<Step> {
        let voice = self.random.usize(..VOICES);
        let bit = 1 << voice;
        match self.random.u8(..20) {
            0..3 => {
                let release = self.set_keys(self.keys & !bit);
                [vec![release], self.set_voice(voice), vec![self.set_keys(self.keys | bit)]].concat()
            }
            3 => vec![self.set_keys(self.keys & !bit), self.set_keys(self.keys | bit)],
            4 => {
                let toggled = self.random.u16(..) & self.random.u16(..) & self.random.u16(..);
                vec![self.set_keys(self.keys ^ toggled)]
            }
            5 if self.timbre == Timbre::Noise => self.program_flash(voice),
            6 => {
                let from = if self.random.bool() { KEYS } else { SOUND + (self.random.u32(..SOUND_BYTES) & !1) };
                vec![Step::Copy { to: address_of(voice, VOLUMES) + 2 * self.random.u32(..2), from }]
            }
            7 => vec![Step::Long(self.random.u32(KEYS + 4..SOUND + SOUND_BYTES) & !3, self.random.u32(..))],
            _ => vec![self.change_register(voice)],
        }
    }

    fn set_keys(&mut self, keys: u16) -> Step {
        self.keys = keys;
        if self.random.bool() {
            Step::Word(KEYS, keys)
        } else {
            Step::Long(KEYS, u32::from(keys) << 16 | u32::from(self.random.u16(..)))
        }
    }

    fn set_voice(&mut self, voice: usize) -> Vec<Step> {
        (START..=VOLUMES).map(|long| Step::Long(address_of(voice, long), self.value(voice, long))).collect()
    }

    fn change_register(&mut self, voice: usize) -> Step {
        let long = self.random.u32(..=VOLUMES);
        let (address, value) = (address_of(voice, long), self.value(voice, long));
        let lane = self.random.u32(..4);
        match self.random.u8(..3) {
            0 => Step::Byte(address + lane, value.to_be_bytes()[lane as usize]),
            1 => Step::Word(address + (lane & 2), (value >> (16 - 8 * (lane & 2))) as u16),
            _ => Step::Long(address, value),
        }
    }

    /// A value for one long of a voice, with noise in the unused bits.
    fn value(&mut self, voice: usize, long: u32) -> u32 {
        let pivot = FLASH_BASE + self.pivots[voice];
        let noise = self.random.u32(..);
        match long {
            START => (pivot - 1 - self.up_to_bits(17)).rotate_left(16),
            2 => noise | u32::from(self.random.bool()),
            3 => self.step() << 16 | (pivot - 1 - self.up_to_bits(16)) & 0xFFFF,
            LOOP_HIGH => noise << 16 | (pivot - 1) >> 16,
            5 => (pivot + self.up_to_bits(16)).rotate_left(16),
            VOLUMES => self.volume() << 16 | self.volume(),
            _ => noise,
        }
    }

    /// A number that is as likely to be small as large.
    fn up_to_bits(&mut self, bits: u32) -> u32 {
        let least = if self.timbre == Timbre::Smooth { 10 } else { 0 };
        let bits = self.random.u32(least..=bits);
        self.random.u32(..1 << bits)
    }

    fn step(&mut self) -> u32 {
        match self.random.u8(..8) {
            0 if self.timbre == Timbre::Noise => [0, 1, 0x1000, 0xFFFF][self.random.usize(..4)],
            1 if self.timbre == Timbre::Noise => self.random.u32(..0x1_0000),
            _ => self.random.u32(0x200..0x3000),
        }
    }

    fn volume(&mut self) -> u32 {
        let volume = if self.random.u8(..16) == 0 { i16::MIN } else { self.random.i16(..) };
        u32::from((volume >> self.quietness) as u16)
    }

    /// Clears a word that the voice's loops pass through. The key write changes nothing, but has MAME bring its
    /// sound up to the present, which it does not do for the flash.
    fn program_flash(&mut self, voice: usize) -> Vec<Step> {
        let offset = self.pivots[voice] - 2 * self.random.u32(1..64);
        if offset >= WINDOW_BYTES {
            return Vec::new();
        }
        let command = [(0xAAA, 0xAAAA), (0x554, 0x5555), (0xAAA, 0xA0A0), (offset, 0)];
        let writes = command.map(|(offset, value)| Step::Word(FLASH_WINDOW + offset, value));
        [&[self.set_keys(self.keys)], &writes[..]].concat()
    }
}

fn address_of(voice: usize, long: u32) -> u32 {
    SOUND + voice as u32 * VOICE_BYTES + 4 * long
}
