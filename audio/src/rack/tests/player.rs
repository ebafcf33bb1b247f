//! Our chips playing a score.

use std::num::NonZeroUsize;
use std::sync::mpsc::{Receiver, channel};

use flyback_core::host::{Config, SoundSink};
use flyback_core::state::{StateError, decode, encode};
use flyback_core::time::Time;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::score::{Access, Score, Take};
use crate::mixer::Sample;
use crate::rack::{Rack, RackBuilder, RackState};

const FRAME: Time = Time::from_micros(16_667);

/// A board's sound, at the addresses that scores use.
pub trait Rig {
    fn new(score: &Score, config: &Config, sink: SoundSink) -> Self;
    fn read(&mut self, now: Time, address: u32) -> u8;
    fn write(&mut self, now: Time, address: u32, value: u8);
    fn advance(&mut self, now: Time);
    fn flush(&mut self);
    fn save(&mut self) -> Vec<u8>;
    fn load(&mut self, now: Time, state: &[u8]) -> Result<(), StateError>;
}

/// Chips that go in a rack, wired as in the score's set.
pub trait Wiring {
    /// What they keep outside the rack.
    type State: Serialize + DeserializeOwned;

    fn new(score: &Score, rack: &mut RackBuilder) -> Self;
    fn read(&mut self, rack: &mut Rack, now: Time, address: u32) -> u8;
    fn write(&mut self, rack: &mut Rack, now: Time, address: u32, value: u8);
    fn state(&self) -> Self::State;
    /// Checks the state first.
    fn restore(&mut self, now: Time, state: Self::State) -> Result<(), StateError>;
}

/// The [`Rig`] of a [`Wiring`].
pub struct Racked<W> {
    pub chips: W,
    pub rack: Rack,
}

impl<W: Wiring> Rig for Racked<W> {
    fn new(score: &Score, config: &Config, sink: SoundSink) -> Self {
        let mut builder = RackBuilder::new();
        Self { chips: W::new(score, &mut builder), rack: builder.start(config, sink) }
    }

    fn read(&mut self, now: Time, address: u32) -> u8 {
        self.chips.read(&mut self.rack, now, address)
    }

    fn write(&mut self, now: Time, address: u32, value: u8) {
        self.chips.write(&mut self.rack, now, address, value);
    }

    fn advance(&mut self, now: Time) {
        self.rack.advance(now);
    }

    fn flush(&mut self) {
        self.rack.flush();
    }

    fn save(&mut self) -> Vec<u8> {
        encode(&(self.chips.state(), self.rack.state()))
    }

    fn load(&mut self, now: Time, state: &[u8]) -> Result<(), StateError> {
        let (chips, rack): (W::State, RackState) = decode(state)?;
        rack.check(&self.rack, now)?;
        self.chips.restore(now, chips)?;
        self.rack.restore(rack);
        Ok(())
    }
}

pub struct Player<R> {
    pub rig: R,
    pub now: Time,
    /// How often the sound is mixed.
    pub frame: Time,
    output: Receiver<Vec<Sample>>,
}

impl<R: Rig> Player<R> {
    pub fn new(score: &Score, threads: usize) -> Self {
        let mut config = Config::default();
        (config.sample_rate, config.processors) = (score.rate, NonZeroUsize::new(threads).unwrap());
        let (sink, output) = channel();
        let sink = Box::new(move |sound: &[_]| drop(sink.send(sound.to_vec())));
        Self { rig: R::new(score, &config, sink), now: Time::ZERO, frame: FRAME, output }
    }

    /// Plays a whole score on one thread.
    pub fn play(score: &Score) -> Take {
        Self::new(score, 1).play_to(score, score.length)
    }

    pub fn play_to(&mut self, score: &Score, end: Time) -> Take {
        let mut reads = Vec::new();
        let mut rest = &score.accesses[score.accesses.partition_point(|&(time, _)| time < self.now)..];
        while self.now < end {
            self.now = end.min(self.now + self.frame);
            for &(time, access) in rest.split_off(..rest.partition_point(|&(time, _)| time < self.now)).unwrap() {
                match access {
                    Access::Read(address) => reads.push(self.rig.read(time, address)),
                    Access::Write(address, value) => self.rig.write(time, address, value),
                }
            }
            self.rig.advance(self.now);
        }
        self.rig.flush();
        Take { sound: self.output.try_iter().flatten().collect(), reads }
    }
}
