//! The chip as the scores of `rack::tests` reach it.

use flyback_core::state::{decode, encode};

use super::super::*;
use crate::rack::tests::{Rig, Score, sets};

pub const CLOCK: Clock = Clock::new(28_636_350);
const RATE: u32 = 37_286;
const MEMORY_FILE: &str = "sound.u32";

pub trait Opl4Score {
    fn with_memory(memory: Vec<u8>, length: Time) -> Self;
    fn fm(&mut self, register: u16, value: u8);
    fn wave(&mut self, register: u8, value: u8);
}

impl Opl4Score for Score {
    fn with_memory(memory: Vec<u8>, length: Time) -> Self {
        Self { roms: vec![(MEMORY_FILE, SharedRom::new(memory))], ..Self::new(&sets::DARAKU, CLOCK, RATE, length) }
    }

    fn fm(&mut self, register: u16, value: u8) {
        let port = 2 * u32::from(register >> 8);
        self.write(port, register as u8);
        self.write(port + 1, value);
    }

    fn wave(&mut self, register: u8, value: u8) {
        self.write(4, register);
        self.write(5, value);
    }
}

impl Rig for Ymf278b {
    fn new(score: &Score, config: &Config, sink: SoundSink) -> Self {
        Self::new(config, CLOCK, score.rom(MEMORY_FILE), sink)
    }

    fn read(&mut self, now: Time, port: u32) -> u8 {
        self.read(now, port)
    }

    fn write(&mut self, now: Time, port: u32, value: u8) {
        self.write(now, port, value);
    }

    fn advance(&mut self, now: Time) {
        self.advance(now);
    }

    fn flush(&mut self) {
        self.flush();
    }

    fn save(&mut self) -> Vec<u8> {
        encode(&self.state())
    }

    fn load(&mut self, now: Time, state: &[u8]) -> Result<(), StateError> {
        let state: Ymf278bState = decode(state)?;
        state.check(now)?;
        self.restore(state);
        Ok(())
    }
}
