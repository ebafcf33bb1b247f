//! Seeded random scores.

use flyback_core::time::Time;

use super::{CLOCK, RATE};
use crate::rack::tests::Score;
use crate::rack::tests::sets::HCASTLE;
use crate::yamaha::composer::Composer;

const PORTS: [u32; 2] = [0xA000, 0xA001];
const WAVEFORMS: u8 = 0x20;
const RHYTHM: u8 = 0x20;

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// Notes on so many of the last channels, with drums at times, and writes to any register.
    Notes(u8),
    Timers,
    Csm,
    Garbage,
}

pub fn random(kind: Kind, seed: u64) -> Score {
    let length = match kind {
        Kind::Csm | Kind::Garbage => Time::from_micros(300_000),
        Kind::Timers => Time::from_seconds(1),
        Kind::Notes(_) => Time::from_seconds(4),
    };
    let mut composer = Composer::new(Score::new(&HCASTLE, CLOCK, RATE, length), PORTS, seed);
    // MAME 0.251 takes the waveforms to be always enabled.
    composer.set(0x01, WAVEFORMS);
    let mut rhythm = 0;
    match kind {
        Kind::Notes(channels) => composer.fill(|composer| notes(composer, channels, &mut rhythm)),
        Kind::Timers => composer.fill_without_ties(timers),
        Kind::Csm => composer.fill_without_ties(csm),
        Kind::Garbage => composer.garbage(),
    }
}

/// The offsets of a channel's operators' registers.
fn operators(channel: u8) -> [u8; 2] {
    let first = channel / 3 * 8 + channel % 3;
    [first, first + 3]
}

fn voice(composer: &mut Composer, channel: u8, attack: u8) {
    for (base, random_bits, set_bits) in [(0x20, 0xFF, 0), (0x40, 0xDF, 0), (0x60, 0xFF, attack), (0x80, 0xFF, 0)] {
        operators(channel).into_iter().for_each(|operator| composer.scramble(base + operator, random_bits, set_bits));
    }
    operators(channel).into_iter().for_each(|operator| composer.scramble(0xE0 + operator, 0xFF, 0));
    [0xA0, 0xC0].into_iter().for_each(|base| composer.scramble(base + channel, 0xFF, 0));
}

fn notes(composer: &mut Composer, channels: u8, rhythm: &mut u8) {
    let (channel, register) = (8 - composer.random.u8(..channels), composer.random.u8(..));
    match composer.random.u8(..100) {
        0..2 => switch_rhythm(composer, rhythm),
        2 => composer.scramble(0x08, 0x7F, 0),
        3..6 => composer.scramble(0x01, 0xFF, WAVEFORMS),
        6..24 => {
            composer.scramble(0xB0 + channel, 0xDF, 0);
            composer.score.wait(composer.random.u64(..2));
            voice(composer, channel, 0x80);
            composer.scramble(0xB0 + channel, 0xFF, 0x20);
        }
        24..36 => composer.scramble(0xBD, !RHYTHM, *rhythm),
        36..56 => composer.scramble(0xA0 + register % 3 * 16 + channel, 0xFF, 0),
        _ if matches!(register, 0x01 | 0x08 | 0xBD) => {}
        _ => composer.scramble(register, 0xFF, 0),
    }
    composer.pause(8);
}

/// Turns rhythm on or off, once its channels have fallen silent.
fn switch_rhythm(composer: &mut Composer, rhythm: &mut u8) {
    composer.set(0xBD, *rhythm);
    for channel in 6..9 {
        composer.scramble(0xB0 + channel, 0x1F, 0);
        operators(channel).into_iter().for_each(|operator| composer.set(0x80 + operator, 0x0F));
    }
    composer.score.wait(200);
    *rhythm ^= RHYTHM;
    composer.set(0xBD, *rhythm);
}

fn timers(composer: &mut Composer) {
    match composer.random.u8(..16) {
        0..2 => composer.scramble(0x02, 0xFF, 0xF0),
        2 => composer.scramble(0x03, 0xFF, 0xFC),
        3 if composer.one_in(8) => [0x02, 0x03].into_iter().for_each(|register| composer.scramble(register, 0xFF, 0)),
        4..6 => composer.scramble(0x04, 0x7F, 0),
        6..8 => composer.scramble(0x04, 0x1F, 0x03),
        8..11 => composer.scramble(0x04, 0xFF, 0x80),
        11 => composer.score.read(PORTS[1]),
        _ => {}
    }
    let spans = [4 * 72 * composer.random.u64(1..16), composer.random.u64(2..2000)];
    composer.read_across(PORTS[0], &spans);
}

/// MAME 0.251 presses only the first operator of each channel, so the second has no attack.
fn csm(composer: &mut Composer) {
    composer.with_a_write_at_each_tick(100, (1, 72), |composer| {
        let channel = composer.random.u8(..9);
        match composer.random.u8(..10) {
            0..4 => {
                voice(composer, channel, 0xE0);
                composer.scramble(0xC0 + channel, 0xFF, 0x01);
                composer.set(0x60 + operators(channel)[1], 0);
            }
            4..6 => composer.scramble(0xB0 + channel, 0xFF >> (2 + channel % 2), 0),
            6 => composer.scramble(0x08, 0xFF, 0),
            7 => composer.scramble(0x04, 0xFF, 0),
            _ => {
                composer.scramble(0x02, 0xFF, 0xE0);
                composer.scramble(0x04, 0x7F, 0x01);
                composer.scramble(0x08, 0xFF, 0x80);
            }
        }
    });
}

/// Every key is pressed for one sample in a hundred.
pub fn struck(by_timer: bool) -> Score {
    let mut composer = Composer::new(Score::new(&HCASTLE, CLOCK, RATE, Time::from_micros(100_000)), PORTS, 1);
    (0..9).for_each(|channel| voice(&mut composer, channel, 0xF0));
    (0xB0..0xB9).for_each(|register| composer.set(register, 0x1A));
    composer.set(0x02, (256 - 100 / 4) as u8);
    composer.set(0x04, 0x01);
    composer.set(0x08, if by_timer { 0x80 } else { 0 });
    composer.score.wait(1);
    composer.fill(|composer| {
        for (samples, value) in [(99, 0x3A), (1, 0x1A)] {
            composer.score.wait(samples);
            (0xB0..0xB9).filter(|_| !by_timer).for_each(|register| composer.set(register, value));
        }
    })
}

/// One note with these bits in register 1, and this waveform.
pub fn note(test: u8, waveform: u8) -> Score {
    let mut composer = Composer::new(Score::new(&HCASTLE, CLOCK, RATE, Time::from_micros(50_000)), PORTS, 1);
    for (register, value) in [(0x01, test), (0xE3, waveform), (0x63, 0xF0), (0xB0, 0x31)] {
        composer.set(register, value);
    }
    composer.score
}
