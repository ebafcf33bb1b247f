//! The CPS-3's sound: sixteen voices of signed 8-bit PCM from flash, with no envelope, filter or interrupt.
//!
//! | Offset | Register |
//! | --- | --- |
//! | 0x000 + 0x20 × voice | The voice's eight longs: addresses, step, loop and volumes |
//! | 0x200 | Keys: 16 bits, one a voice. 0 to 1 starts the sample, 0 silences it. A voice that ends keeps its bit. |
//! | 0x202 on | Reads 0 and ignores writes |
//!
//! Not modelled: the real chip is reported to reach only the first 16 MB of flash. Here, as in MAME, it reaches all.

mod synth;
#[cfg(test)]
mod tests;
mod voice;

use std::time::Duration;

use flyback_core::bus::{Lanes, Width};
use flyback_core::host::{Config, SoundSink};
use flyback_core::shared_rom::SharedRom;
use flyback_core::state::StateError;
use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

use crate::mixer::{Mixer, MixerState};
use synth::{Command, Voices};
use voice::{Registers, Voice};

const VOICES: usize = 16;
const CLOCKS_PER_SAMPLE: u64 = 384;
/// The offset of the long whose high half is the keys.
const KEYS: u32 = 0x200;
const KEYS_SHIFT: u32 = 16;

/// All that decides the chip's future sound.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Cps3SoundState {
    voices: [Voice; VOICES],
    keys: u16,
    mixer: MixerState,
}

impl Cps3SoundState {
    /// Checks a loaded state, whose board has reached `now`.
    pub fn check(&self, now: Time) -> Result<(), StateError> {
        self.mixer.check(1, now)
    }
}

/// The chip as its board sees it. It keeps a copy of the registers, so that a read never waits for the worker.
pub struct Cps3Sound {
    registers: [Registers; VOICES],
    keys: u16,
    mixer: Mixer<Voices>,
}

impl Cps3Sound {
    /// The chip at power-on. `samples` is the flash in the CPU's byte order.
    ///
    /// The sample rate is rounded down to whole hertz, as in MAME, which lowers the pitch by 25 parts in a million.
    pub fn new(config: &Config, clock: Clock, samples: SharedRom, sink: SoundSink) -> Self {
        let rate = clock.divided_by(CLOCKS_PER_SAMPLE).cycles_at(Time::from_seconds(1)) as u32;
        let mixer = Mixer::new(config, Voices::new(samples), &[rate], sink);
        Self { registers: Default::default(), keys: 0, mixer }
    }

    /// Reads a register, which changes nothing.
    pub fn read(&self, offset: u32, width: Width) -> u32 {
        Lanes::of(offset, width).read(self.long_at(offset))
    }

    /// Writes a register.
    pub fn write(&mut self, now: Time, offset: u32, width: Width, value: u32) {
        let value = Lanes::of(offset, width).write(self.long_at(offset), value);
        match offset & !3 {
            ..KEYS => {
                let (voice, long) = voice_and_long(offset);
                self.registers[voice].0[long] = value;
                self.mixer.send(now, Command::Register { voice: voice as u8, long: long as u8, value });
            }
            KEYS => {
                self.keys = (value >> KEYS_SHIFT) as u16;
                self.mixer.send(now, Command::Keys(self.keys));
            }
            _ => {}
        }
    }

    fn long_at(&self, offset: u32) -> u32 {
        match offset & !3 {
            ..KEYS => {
                let (voice, long) = voice_and_long(offset);
                self.registers[voice].0[long]
            }
            KEYS => u32::from(self.keys) << KEYS_SHIFT,
            _ => 0,
        }
    }

    /// Tells the chip that from `now` on, the flash has `bytes` at `offset`.
    pub fn samples_changed(&mut self, now: Time, offset: usize, bytes: &[u8]) {
        for (offset, &value) in (offset..=u32::MAX as usize).zip(bytes) {
            self.mixer.send(now, Command::Flash { offset: offset as u32, value });
        }
    }

    /// Sends the sound up to `now` on its way to the sink. Call it at every frame.
    pub fn advance(&mut self, now: Time) {
        self.mixer.advance(now);
    }

    /// Waits until the sink has the sound up to the last [`advance`](Self::advance), and gives the host time that
    /// the worker has spent.
    pub fn flush(&mut self) -> Duration {
        self.mixer.flush()
    }

    /// Waits for the worker, and gives the state. The flash is the board's to save.
    pub fn state(&mut self) -> Cps3SoundState {
        let (mixer, voices) = self.mixer.save(|synth| synth.voices);
        Cps3SoundState { voices, keys: self.keys, mixer }
    }

    /// Returns to a state that has passed [`Cps3SoundState::check`], with the flash as it was then.
    pub fn restore(&mut self, state: Cps3SoundState, samples: SharedRom) {
        let Cps3SoundState { voices, keys, mixer } = state;
        (self.registers, self.keys) = (voices.map(|voice| voice.registers), keys);
        self.mixer.restore(mixer, |synth| (synth.voices, synth.keys, synth.flash) = (voices, keys, samples));
    }
}

fn voice_and_long(offset: u32) -> (usize, usize) {
    let long = offset as usize / size_of::<u32>();
    (long / Registers::LONGS, long % Registers::LONGS)
}
