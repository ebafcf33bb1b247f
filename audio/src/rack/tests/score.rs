//! Timed accesses to a sound chip, and what they give.

use flyback_core::shared_rom::SharedRom;
use flyback_core::state::Digest;
use flyback_core::time::{Clock, Time};

use super::sets::Set;
use crate::mixer::Sample;

/// Each has an address in the space of the set's sound CPU, less the set's base.
#[derive(Clone, Copy, Debug)]
pub enum Access {
    Read(u32),
    Write(u32, u8),
}

#[derive(Clone)]
pub struct Score {
    /// Where MAME has the chip.
    pub set: &'static Set,
    pub clock: Clock,
    /// The rate of the chip's samples, at which both emulators record.
    pub rate: u32,
    pub length: Time,
    /// Files of the set, such as sample ROMs.
    pub roms: Vec<(&'static str, SharedRom)>,
    /// Lua that MAME runs first.
    pub prelude: String,
    pub accesses: Vec<(Time, Access)>,
    /// Of the accesses that are added next.
    pub cycle: u64,
}

impl Score {
    /// An empty score. MAME's file is a sample out in its first 20 ms, so a score for MAME should start with a wait.
    pub fn new(set: &'static Set, clock: Clock, rate: u32, length: Time) -> Self {
        let (roms, prelude, accesses) = Default::default();
        Self { set, clock, rate, length, roms, prelude, accesses, cycle: 0 }
    }

    /// The named file, which is empty if the score has none.
    pub fn rom(&self, name: &str) -> SharedRom {
        self.roms.iter().find(|(file, _)| *file == name).map(|(_, rom)| rom.clone()).unwrap_or_default()
    }

    pub fn now(&self) -> Time {
        self.clock.time_of(self.cycle)
    }

    pub fn is_full(&self) -> bool {
        self.now() >= self.length
    }

    /// Writes fall a little after their cycle and reads later still, so that no emulator's rounding can reorder them
    /// with what happens a whole number of cycles later.
    pub fn write(&mut self, address: u32, value: u8) {
        self.accesses.push((self.now() + Time::from_picos(5_000), Access::Write(address, value)));
    }

    /// Takes a cycle.
    pub fn read(&mut self, address: u32) {
        self.accesses.push((self.now() + Time::from_picos(15_000), Access::Read(address)));
        self.cycle += 1;
    }

    /// Goes to the middle of a later sample.
    pub fn wait(&mut self, samples: u64) {
        let halves = Clock::new(2 * u64::from(self.rate));
        self.cycle = self.clock.cycles_at(halves.time_of((halves.cycles_at(self.now()) | 1) + 2 * samples));
    }
}

/// What a score gives.
#[derive(Default, PartialEq)]
pub struct Take {
    pub sound: Vec<Sample>,
    pub reads: Vec<u8>,
}

impl Take {
    pub fn is_silent(&self) -> bool {
        self.sound.iter().all(|&sample| sample == [0; 2])
    }

    /// Of the sound and the values read.
    pub fn hash(&self) -> u64 {
        let sound = self.sound.as_flattened().iter().flat_map(|level| level.to_le_bytes());
        Digest::of(&Vec::from_iter(sound.chain(self.reads.iter().copied())))
    }
}
