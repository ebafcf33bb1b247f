//! The half of the chip that lives on the audio worker.

use flyback_core::shared_rom::SharedRom;

use super::VOICES;
use super::voice::{Pair, Voice};
use crate::mixer::{Sample, Synth};

/// The sum of voices at which the output clips. One voice at full volume reaches half of it.
const FULL_SCALE: i32 = 1 << 23;

pub enum Command {
    Register { voice: u8, long: u8, value: u32 },
    Keys(u16),
    Flash { offset: u32, value: u8 },
}

pub struct Voices {
    pub voices: [Voice; VOICES],
    pub keys: u16,
    pub flash: SharedRom,
    sums: Vec<Pair>,
}

impl Voices {
    pub fn new(flash: SharedRom) -> Self {
        Self { voices: Default::default(), keys: 0, flash, sums: Vec::new() }
    }
}

/// The voices that have their bit set in `keys`.
fn keyed(voices: &mut [Voice; VOICES], keys: u16) -> impl Iterator<Item = &mut Voice> {
    voices.iter_mut().enumerate().filter(move |(index, _)| keys >> index & 1 != 0).map(|(_, voice)| voice)
}

/// Brings a sum to 16 bits as MAME does: full scale is 32,767 either way, and fractions are dropped.
#[inline]
fn level(sum: i32) -> i16 {
    (i64::from(sum.clamp(-FULL_SCALE, FULL_SCALE)) * i64::from(i16::MAX) / i64::from(FULL_SCALE)) as i16
}

impl Synth for Voices {
    type Command = Command;

    fn apply(&mut self, command: Command) {
        match command {
            Command::Register { voice, long, value } => {
                self.voices[usize::from(voice)].registers.0[usize::from(long)] = value;
            }
            Command::Keys(keys) => {
                keyed(&mut self.voices, keys & !self.keys).for_each(Voice::key_on);
                self.keys = keys;
            }
            Command::Flash { offset, value } => {
                if self.flash.get(offset as usize).is_some_and(|&old| old != value) {
                    self.flash.make_mut()[offset as usize] = value;
                }
            }
        }
    }

    fn render(&mut self, _chip: usize, output: &mut [Sample]) {
        self.sums.clear();
        self.sums.resize(output.len(), Pair::default());
        for voice in keyed(&mut self.voices, self.keys) {
            voice.play(&self.flash, &mut self.sums);
        }
        for (sample, sum) in output.iter_mut().zip(&self.sums) {
            let [left, right] = sum.sides();
            *sample = [level(left), level(right)];
        }
    }
}
