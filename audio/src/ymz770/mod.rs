//! The Yamaha YMZ770C: eight channels that play compressed phrases from a ROM, and eight sequencers that play
//! register writes from it. It cannot be read, and has no interrupt.
//!
//! | Register | Meaning |
//! | --- | --- |
//! | 0x00 to 0x02 | Mute, total volume, boost and limiter |
//! | 0x40 + 4 × channel | Phrase, volume (128 is unity), pan (0 left to 16 right), key |
//! | 0x80 + 16 × sequencer | Sequence, key, timer high, timer low; at + 6, the channels that stop with it |
//!
//! Not modelled: the sequencers' triggers, and any sample rate but the clock's 1,024th.

mod amm;
mod channel;
mod key;
pub mod layer2;
mod output;
mod rom;
mod sequencer;
mod synth;
#[cfg(test)]
mod tests;

use std::time::Duration;

use flyback_core::host::{Config, SoundSink};
use flyback_core::shared_rom::SharedRom;
use flyback_core::state::StateError;
use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

use crate::mixer::{Mixer, MixerState};
use synth::{Chip, Command, Player};

const CLOCKS_PER_SAMPLE: u64 = 1024;

/// Which of the chip's outputs reach the speakers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wiring {
    /// Each output has a speaker.
    Stereo,
    /// The right output feeds the only speaker, and so both of the host's.
    RightOnly,
}

/// All that decides the chip's future sound.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Ymz770State {
    register: u8,
    chip: Chip,
    mixer: MixerState,
}

impl Ymz770State {
    /// Checks a loaded state, whose board has reached `now`.
    pub fn check(&self, now: Time) -> Result<(), StateError> {
        if self.chip.is_valid() { self.mixer.check(1, now) } else { Err(StateError::Invalid("YMZ770")) }
    }
}

/// The chip as its board sees it.
pub struct Ymz770 {
    /// The number of the register that the next data goes to.
    register: u8,
    mixer: Mixer<Player>,
}

impl Ymz770 {
    /// The chip at power-on. `rom` is in the chip's byte order, and may have any size.
    pub fn new(config: &Config, clock: Clock, rom: SharedRom, wiring: Wiring, sink: SoundSink) -> Self {
        let rate = clock.divided_by(CLOCKS_PER_SAMPLE).cycles_at(Time::from_seconds(1)) as u32;
        Self { register: 0, mixer: Mixer::new(config, Player::new(rom, wiring), &[rate], sink) }
    }

    /// Silences the channels and stops the sequencers. As in MAME, registers 0 to 2 keep their values.
    pub fn reset(&mut self, now: Time) {
        self.mixer.send(now, Command::Reset);
    }

    /// Writes a register's number at an even offset, or its value at an odd one.
    pub fn write(&mut self, now: Time, offset: u32, value: u8) {
        if offset & 1 == 0 {
            self.register = value;
        } else {
            self.mixer.send(now, Command::Write { register: self.register, value });
        }
    }

    /// A write with the /SEL pin low, which plays one of the ROM's lists of register writes.
    pub fn simple_access(&mut self, now: Time, code: u8) {
        self.mixer.send(now, Command::SimpleAccess(code));
    }

    /// Has the worker play up to `now`. Call it at every frame.
    pub fn advance(&mut self, now: Time) {
        self.mixer.advance(now);
    }

    /// Waits for the worker, and gives the host time that it has spent.
    pub fn flush(&mut self) -> Duration {
        self.mixer.flush()
    }

    /// Waits for the worker, and gives the state.
    pub fn state(&mut self) -> Ymz770State {
        let (mixer, chip) = self.mixer.save(|player| player.chip.clone());
        Ymz770State { register: self.register, chip, mixer }
    }

    /// Returns to a state that has passed [`Ymz770State::check`].
    pub fn restore(&mut self, state: Ymz770State) {
        self.register = state.register;
        self.mixer.restore(state.mixer, |player| player.chip = state.chip);
    }
}
