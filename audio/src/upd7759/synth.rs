//! The half of the chip that lives on the audio worker.

use flyback_core::shared_rom::SharedRom;
use serde::{Deserialize, Serialize};

use super::phrase::{Block, FETCH_TICKS, Reader, START_TICKS, fetch};
use crate::rack::{Run, Unit};

/// The size of the step for each of a nibble's magnitudes, at each of the decoder's ranges.
const STEPS: [[u8; 8]; 16] = [
    [0, 0, 1, 2, 3, 5, 7, 10],
    [0, 1, 2, 3, 4, 6, 8, 13],
    [0, 1, 2, 4, 5, 7, 10, 15],
    [0, 1, 3, 4, 6, 9, 13, 19],
    [0, 2, 3, 5, 8, 11, 15, 23],
    [0, 2, 4, 7, 10, 14, 19, 29],
    [0, 3, 5, 8, 12, 16, 22, 33],
    [1, 4, 7, 10, 15, 20, 29, 43],
    [1, 4, 8, 13, 18, 25, 35, 53],
    [1, 6, 10, 16, 22, 31, 43, 64],
    [2, 7, 12, 19, 27, 37, 51, 76],
    [2, 9, 16, 24, 34, 46, 64, 96],
    [3, 11, 19, 29, 41, 57, 79, 117],
    [4, 13, 24, 36, 50, 69, 96, 143],
    [4, 16, 29, 44, 62, 85, 118, 175],
    [6, 20, 36, 54, 76, 104, 144, 214],
];
/// How each magnitude moves the range.
const ADAPTATION: [i8; 8] = [-1, -1, 0, 0, 1, 2, 2, 3];
const TOP_RANGE: u8 = STEPS.len() as u8 - 1;
const NEGATIVE: u8 = 1 << 3;
/// From the converter's 9 bits to a speaker's 16.
const GAIN: i32 = 128;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Decoder {
    level: i16,
    range: u8,
}

impl Decoder {
    #[inline]
    fn decode(&mut self, nibble: u8) {
        let magnitude = usize::from(nibble & 7);
        let step = i16::from(STEPS[usize::from(self.range.min(TOP_RANGE))][magnitude]);
        self.level = self.level.wrapping_add(if nibble & NEGATIVE != 0 { -step } else { step });
        self.range = self.range.saturating_add_signed(ADAPTATION[magnitude]).min(TOP_RANGE);
    }
}

/// A phrase that is playing.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Playing {
    reader: Reader,
    block: Block,
    nibbles_played: u16,
    decoder: Decoder,
    /// The ticks until the next nibble or header is due. It is negative when a fetch has held that up.
    due: i16,
    /// The ticks until the last fetch of two nibbles is over. Only periods that the data sheet forbids have to wait.
    fetching: i16,
}

impl Playing {
    /// Takes the next nibble or header, and tells whether the phrase goes on.
    #[inline]
    fn step(&mut self, rom: &[u8]) -> bool {
        if self.nibbles_played < self.block.nibbles {
            let byte = fetch(rom, self.block.address.wrapping_add(u32::from(self.nibbles_played / 2)));
            let is_first = self.nibbles_played.is_multiple_of(2);
            self.decoder.decode(if is_first { byte >> 4 } else { byte });
            if is_first {
                self.fetching = self.due + FETCH_TICKS as i16;
            }
            self.nibbles_played += 1;
            self.due += i16::from(self.block.period);
            return true;
        }
        let Some(block) = self.reader.next(rom) else { return false };
        if block.silences {
            self.decoder = Decoder::default();
        }
        self.due += block.pause as i16;
        (self.block, self.nibbles_played) = (block, 0);
        true
    }
}

pub struct Speech {
    playing: Option<Playing>,
    rom: SharedRom,
    levels: Vec<i32>,
}

impl Speech {
    pub fn new(rom: SharedRom) -> Self {
        Self { playing: None, rom, levels: Vec::new() }
    }
}

impl Unit for Speech {
    /// The phrase to play from now on.
    type Command = Option<Reader>;
    type State = Option<Playing>;

    fn apply(&mut self, phrase: Option<Reader>) {
        let (block, decoder) = Default::default();
        let due = START_TICKS as i16;
        self.playing = phrase.map(|reader| Playing { reader, block, nibbles_played: 0, decoder, due, fetching: 0 });
    }

    fn render(&mut self, _stream: usize, run: &mut Run) {
        let Some(playing) = &mut self.playing else { return };
        self.levels.clear();
        while self.levels.len() < run.len() {
            let wait = playing.due.max(playing.fetching).max(0);
            if wait == 0 && !playing.step(&self.rom) {
                self.playing = None;
                break;
            }
            let ticks = (wait as usize).min(run.len() - self.levels.len());
            self.levels.resize(self.levels.len() + ticks, GAIN * i32::from(playing.decoder.level));
            playing.due -= ticks as i16;
            playing.fetching = (playing.fetching.max(0) - ticks as i16).max(0);
        }
        run.add(0, 0, &self.levels);
    }

    fn state(&self) -> Option<Playing> {
        self.playing.clone()
    }

    fn is_valid(playing: &Option<Playing>) -> bool {
        let longest = FETCH_TICKS as i16;
        playing.as_ref().is_none_or(|playing| playing.due >= -longest && playing.fetching <= longest)
    }

    fn restore(&mut self, playing: Option<Playing>) {
        self.playing = playing;
    }
}
