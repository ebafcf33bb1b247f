//! Scores of timed accesses, and our chip playing them.

use std::num::NonZeroUsize;
use std::sync::mpsc::{Receiver, channel};

use super::super::*;

pub const CLOCK: Clock = Clock::new(28_636_350);
pub const RATE: u32 = 37_286;
const FRAME: Time = Time::from_micros(16_667);

#[derive(Clone, Copy)]
pub enum Access {
    Read(u32),
    Write(u32, u8),
}

#[derive(Default)]
pub struct Score {
    pub memory: SharedRom,
    pub accesses: Vec<(Time, Access)>,
    /// Of the accesses that are added next.
    pub cycle: u64,
}

impl Score {
    pub fn now(&self) -> Time {
        CLOCK.time_of(self.cycle)
    }

    /// Writes fall a little after their cycle and reads later still, so that no emulator's rounding can reorder them
    /// with what happens a whole number of cycles later.
    pub fn write(&mut self, port: u32, value: u8) {
        self.accesses.push((self.now() + Time::from_picos(5_000), Access::Write(port, value)));
    }

    pub fn read(&mut self, port: u32) {
        self.accesses.push((self.now() + Time::from_picos(15_000), Access::Read(port)));
        self.cycle += 1;
    }

    pub fn fm(&mut self, register: u16, value: u8) {
        let port = 2 * u32::from(register >> 8);
        self.write(port, register as u8);
        self.write(port + 1, value);
    }

    pub fn wave(&mut self, register: u8, value: u8) {
        self.write(4, register);
        self.write(5, value);
    }

    /// Goes to the middle of a later sample.
    pub fn wait(&mut self, samples: u64) {
        let halves = Clock::new(2 * u64::from(RATE));
        self.cycle = CLOCK.cycles_at(halves.time_of((halves.cycles_at(self.now()) | 1) + 2 * samples));
    }
}

/// What a score gives.
#[derive(Default, PartialEq)]
pub struct Take {
    pub sound: Vec<i16>,
    pub reads: Vec<u8>,
}

pub struct Player {
    pub chip: Ymf278b,
    pub now: Time,
    /// How often the sound is mixed.
    pub frame: Time,
    output: Receiver<Vec<[i16; 2]>>,
}

impl Player {
    pub fn new(score: &Score, threads: usize) -> Self {
        let mut config = Config::default();
        (config.sample_rate, config.processors) = (RATE, NonZeroUsize::new(threads).unwrap());
        let (sink, output) = channel();
        let sink = Box::new(move |sound: &[_]| drop(sink.send(sound.to_vec())));
        Self { chip: Ymf278b::new(&config, CLOCK, score.memory.clone(), sink), now: Time::ZERO, frame: FRAME, output }
    }

    pub fn play_to(&mut self, score: &Score, end: Time) -> Take {
        let mut reads = Vec::new();
        let mut rest = &score.accesses[score.accesses.partition_point(|&(time, _)| time < self.now)..];
        while self.now < end {
            self.now = end.min(self.now + self.frame);
            for &(time, access) in rest.split_off(..rest.partition_point(|&(time, _)| time < self.now)).unwrap() {
                match access {
                    Access::Read(port) => reads.push(self.chip.read(time, port)),
                    Access::Write(port, value) => self.chip.write(time, port, value),
                }
            }
            self.chip.advance(self.now);
        }
        self.chip.flush();
        Take { sound: self.output.try_iter().flatten().map(|[left, _]| left).collect(), reads }
    }
}
