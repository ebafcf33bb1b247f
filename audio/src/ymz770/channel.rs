//! One of the eight channels.
//!
//! A channel always plays the frame that it has decoded to its end, so a key takes up to 72 ms to be heard.

use serde::{Deserialize, Serialize};

use super::amm::{Cursor, Decoder, FRAME_SAMPLES};
use super::key::Key;
use super::rom;

/// Volumes and pans have this many fraction bits.
pub const GAIN_BITS: u32 = 7;
const PAN_RIGHT: u8 = 1 << GAIN_BITS;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Channel {
    phrase: u8,
    volume: u8,
    /// The right side's share. Above [`PAN_RIGHT`], the left side's is negative.
    pan: u8,
    loops: bool,
    pub playing: bool,
    /// The phrase has no frame after the one in `frame`.
    ending: bool,
    cursor: Cursor,
    decoder: Decoder,
    frame: Vec<i16>,
    /// The samples of `frame` that have been heard.
    played: usize,
}

impl Default for Channel {
    fn default() -> Self {
        Self {
            phrase: 0,
            volume: 0,
            pan: PAN_RIGHT / 2,
            loops: false,
            playing: false,
            ending: false,
            cursor: Cursor::default(),
            decoder: Decoder::default(),
            frame: Vec::new(),
            played: 0,
        }
    }
}

impl Channel {
    pub const REGISTERS: u8 = 4;

    pub fn is_valid(&self) -> bool {
        self.played <= self.frame.len() && self.frame.len() <= FRAME_SAMPLES
    }

    pub fn is_sounding(&self) -> bool {
        self.playing || self.played < self.frame.len()
    }

    pub fn write(&mut self, register: u8, value: u8, rom: &[u8]) {
        match register {
            0 => self.phrase = value,
            1 => self.volume = value,
            2 => self.pan = value << 3,
            _ => self.set_key(Key(value), rom),
        }
    }

    fn set_key(&mut self, key: Key, rom: &[u8]) {
        if key.starts(self.playing) {
            (self.cursor, self.ending, self.playing) = (rom::phrase(rom, self.phrase), false, true);
        }
        self.playing &= !key.stops();
        self.loops = key.loops();
    }

    /// Adds the channel's next samples to the left and right sums.
    pub fn play(&mut self, rom: &[u8], [mut left, mut right]: [&mut [i32]; 2]) {
        let (volume, pan) = (i32::from(self.volume), i32::from(self.pan));
        while !left.is_empty() && (self.played < self.frame.len() || self.playing && self.fetch(rom)) {
            let run = &self.frame[self.played..];
            let run = &run[..run.len().min(left.len())];
            for ((left, right), &sample) in left.iter_mut().zip(&mut *right).zip(run) {
                // Neither product can overflow, and saying so lets a checked build vectorise the loop.
                let level = i32::from(sample).wrapping_mul(volume) >> GAIN_BITS;
                *left = left.wrapping_add(level.wrapping_mul(i32::from(PAN_RIGHT) - pan) >> GAIN_BITS);
                *right = right.wrapping_add(level.wrapping_mul(pan) >> GAIN_BITS);
            }
            (left, right) = (&mut left[run.len()..], &mut right[run.len()..]);
            self.played += run.len();
            if !self.is_sounding() {
                self.fall_silent();
            }
        }
    }

    /// Decodes the frame that plays next, or stops. A loop leads to whichever phrase the register now names.
    fn fetch(&mut self, rom: &[u8]) -> bool {
        if self.ending || !self.decode(rom) {
            if self.loops {
                self.cursor = rom::phrase(rom, self.phrase);
                self.playing = self.decode(rom);
            } else {
                self.fall_silent();
            }
        }
        self.playing
    }

    fn decode(&mut self, rom: &[u8]) -> bool {
        let found = self.decoder.decode(rom, &mut self.cursor, &mut self.frame).is_some();
        if found {
            (self.played, self.ending) = (0, self.frame.len() < FRAME_SAMPLES);
        }
        found
    }

    fn fall_silent(&mut self) {
        (self.playing, self.played, self.decoder) = (false, 0, Decoder::default());
        self.frame.clear();
    }
}
