//! A sequencer: it reads pairs of a register number and a value from the ROM, one pair a sample.

use serde::{Deserialize, Serialize};

use super::key::Key;
use super::rom;

const SQSN: u8 = 0;
const SQON: u8 = 1;
const TMRH: u8 = 2;
const TMRL: u8 = 3;
const SQOF: u8 = 6;

/// Numbers that are not registers, but commands to the sequencer that reads them.
const WAIT: u8 = 0x0E;
const END: u8 = 0x0F;
/// A wait lasts this many samples, and as many again for each count in the timer.
const TICK_SAMPLES: u32 = 32;

/// What a sequencer asks of the rest of the chip.
pub enum Request {
    Write {
        register: u8,
        value: u8,
    },
    /// Stops the channels whose bits are set.
    Stop(u8),
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Sequencer {
    sequence: u8,
    timer: u16,
    /// The channels to stop when the sequence ends, loops or is stopped.
    channels: u8,
    loops: bool,
    playing: bool,
    address: u32,
    /// The samples that pass before the next pair.
    delay: u32,
}

impl Sequencer {
    pub const REGISTERS: u8 = 16;

    pub fn start_at(&mut self, address: u32) {
        (self.address, self.delay, self.playing) = (address, 0, true);
    }

    pub fn write(&mut self, register: u8, value: u8, rom: &[u8]) -> Option<Request> {
        let [high, low] = self.timer.to_be_bytes();
        match register {
            SQSN => self.sequence = value,
            SQON => return self.set_key(Key(value), rom),
            TMRH => self.timer = u16::from_be_bytes([value, low]),
            TMRL => self.timer = u16::from_be_bytes([high, value]),
            SQOF => self.channels = value,
            _ => {}
        }
        None
    }

    fn set_key(&mut self, key: Key, rom: &[u8]) -> Option<Request> {
        self.loops = key.loops();
        if key.starts(self.playing) {
            self.start_at(rom::sequence(rom, self.sequence));
        }
        (key.stops() && std::mem::take(&mut self.playing)).then_some(Request::Stop(self.channels))
    }

    /// Runs for one sample.
    #[inline]
    pub fn step(&mut self, rom: &[u8]) -> Option<Request> {
        if self.idle_samples() > 0 {
            self.skip(1);
            return None;
        }
        let [register, value] = [0, 1].map(|byte| rom::byte(rom, self.address.wrapping_add(byte)));
        self.address = self.address.wrapping_add(2);
        match register {
            WAIT => {
                self.delay = TICK_SAMPLES * (u32::from(self.timer) + 1) - 1;
                None
            }
            END => {
                (self.address, self.playing) = (rom::sequence(rom, self.sequence), self.loops);
                Some(Request::Stop(self.channels))
            }
            _ => Some(Request::Write { register, value }),
        }
    }

    /// The samples for which it is sure to do nothing.
    #[inline]
    pub fn idle_samples(&self) -> u32 {
        if self.playing { self.delay } else { u32::MAX }
    }

    /// Lets some of those pass.
    #[inline]
    pub fn skip(&mut self, samples: u32) {
        self.delay = self.delay.saturating_sub(samples);
    }
}
