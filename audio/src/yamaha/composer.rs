//! What the three chips' seeded scores have in common.

use std::mem::replace;

use fastrand::Rng;
use flyback_core::time::{Clock, Time};

use crate::rack::tests::{Access, Score};

/// Writes random accesses into a score.
pub struct Composer {
    pub score: Score,
    pub random: Rng,
    /// The addresses of the chip's ports 0 and 1.
    pub ports: [u32; 2],
}

impl Composer {
    pub fn new(mut score: Score, ports: [u32; 2], seed: u64) -> Self {
        score.wait(u64::from(score.rate) / 40);
        Self { score, random: Rng::with_seed(seed), ports }
    }

    pub fn fill(mut self, mut phrase: impl FnMut(&mut Self)) -> Score {
        while !self.score.is_full() {
            phrase(&mut self);
        }
        self.score
    }

    /// Makes each write fall a little later in its cycle than the one before. A timer's overflow then comes before a
    /// write in the same cycle, however MAME rounds.
    pub fn fill_without_ties(self, phrase: impl FnMut(&mut Self)) -> Score {
        let (mut score, mut last, mut picos) = (self.fill(phrase), Time::ZERO, 0);
        for (time, _) in score.accesses.iter_mut().filter(|(_, access)| matches!(access, Access::Write(..))) {
            picos += 2 * u64::from(replace(&mut last, *time) != *time);
            *time = *time + Time::from_picos(picos);
        }
        assert!(score.accesses.is_sorted_by_key(|&(time, _)| time));
        score
    }

    pub fn set(&mut self, register: u8, value: u8) {
        self.score.write(self.ports[0], register);
        self.score.write(self.ports[1], value);
    }

    /// Writes a random value that has no more than `random_bits` and no less than `set_bits`.
    pub fn scramble(&mut self, register: u8, random_bits: u8, set_bits: u8) {
        let value = self.random.u8(..) & random_bits | set_bits;
        self.set(register, value);
    }

    pub fn one_in(&mut self, chances: u32) -> bool {
        self.random.u32(..chances) == 0
    }

    /// Short waits are as likely as long ones.
    pub fn pause(&mut self, most_bits: u32) {
        let bits = self.random.u32(..=most_bits);
        self.score.wait(1 + self.random.u64(..1 << bits));
    }

    /// Sets a four-operator chip's registers of one operator, mostly so that it can be heard.
    pub fn operator(&mut self, registers: impl IntoIterator<Item = u8>) {
        let usual = [(0xFF, 0), (0x9F, 0), (0xFF, 0x10), (0xEF, 0), (0xEF, 0), (0xFF, 0x04), (0xF7, 0)];
        for (register, usual) in registers.into_iter().zip(usual) {
            let (random_bits, set_bits) = if self.one_in(4) { (0xFF, 0) } else { usual };
            self.scramble(register, random_bits, set_bits);
        }
    }

    /// Reads the status on the last cycle of one of the `spans` and on the next.
    pub fn read_across(&mut self, status: u32, spans: &[u64]) {
        self.score.cycle += spans[self.random.usize(..spans.len())] - 1;
        (0..2).for_each(|_| self.score.read(status));
    }

    /// Goes through so many ticks of the FM part, and has `act` write in the middle of some.
    ///
    /// MAME presses CSM's keys as of its last access and lifts them at its next write, so each tick starts with a write
    /// to a register that does nothing.
    pub fn with_a_write_at_each_tick(&mut self, ticks: u32, tick: (u64, u64), mut act: impl FnMut(&mut Self)) {
        let (samples, cycles) = tick;
        let sample_clock = Clock::new(self.score.rate.into());
        for _ in 0..ticks {
            let next = (sample_clock.cycles_at(self.score.now()) + 1).next_multiple_of(samples);
            self.score.cycle = self.score.clock.cycles_at(sample_clock.time_of(next)) + 2;
            self.set(0x1F, 0);
            self.score.cycle += cycles / 2;
            if self.one_in(40) {
                act(self);
            }
        }
    }

    /// Any values at any ports, at any times.
    pub fn garbage(self) -> Score {
        self.fill(|composer| {
            let (port, register) = (composer.ports[composer.random.usize(..2)], composer.random.u8(..));
            match composer.random.u8(..10) {
                0 => composer.score.read(port),
                1 => composer.score.write(port, register),
                2..5 => composer.scramble(register % 0x30, 0xFF, 0),
                _ => composer.scramble(register, 0xFF, 0),
            }
            composer.score.cycle += composer.random.u64(..400);
        })
    }
}

/// Checks that a status stays as it is from `now` until `next_change`, and then changes.
pub fn changes_when_foreseen(now: Time, next_change: Time, status: impl Fn(Time) -> u8) {
    let last = (next_change - Time::from_picos(1)).min(now + Time::from_seconds(1000));
    assert!(next_change > now && status(last) == status(now));
    assert!(next_change == Time::NEVER || status(next_change) != status(now));
}
