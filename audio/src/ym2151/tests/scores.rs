//! Seeded random scores.

use flyback_core::time::Time;

use super::{CLOCK, RATE, base};
use crate::rack::tests::Score;
use crate::rack::tests::sets::{CONTRA, FLKATCK};
use crate::yamaha::composer::Composer;

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// Notes on so many channels, the last among them, and writes to any register.
    Notes(u8),
    /// Noise that fades, with long waits between writes.
    Drums,
    /// Chords that clip.
    Loud,
    Timers,
    Csm,
    Garbage,
}

/// Odd seeds play in `contra`, and even ones in `flkatck`.
pub fn random(kind: Kind, seed: u64) -> Score {
    let set = if seed % 2 == 1 { &CONTRA } else { &FLKATCK };
    let length = match kind {
        Kind::Csm | Kind::Garbage => Time::from_micros(400_000),
        Kind::Loud | Kind::Timers => Time::from_seconds(1),
        _ => Time::from_seconds(4),
    };
    let composer = Composer::new(Score::new(set, CLOCK, RATE, length), [base(set), base(set) + 1], seed);
    match kind {
        Kind::Notes(channels) => composer.fill(|composer| notes(composer, channels)),
        Kind::Drums => composer.fill(drum),
        Kind::Loud => composer.fill(loud),
        Kind::Timers => composer.fill_without_ties(timers),
        Kind::Csm => composer.fill_without_ties(csm),
        Kind::Garbage => composer.garbage(),
    }
}

fn voice(composer: &mut Composer, channel: u8) {
    for place in 0..4 {
        composer.operator((0..6).map(|field| 0x40 + 32 * field + 8 * place + channel));
    }
    (4..8).for_each(|row| composer.scramble(8 * row + channel, 0xFF, 0));
}

fn notes(composer: &mut Composer, channels: u8) {
    let (channel, register) = (7 - composer.random.u8(..channels), composer.random.u8(..));
    match composer.random.u8(..40) {
        0..6 => {
            composer.set(0x08, channel);
            composer.score.wait(composer.random.u64(..2));
            voice(composer, channel);
            composer.scramble(0x08, 0x80, 0x78 | channel);
        }
        6..9 => composer.scramble(0x08, 0xF8, channel),
        9..11 => composer.set(0x08, channel),
        11 => composer.scramble(0x18, 0xFF, 0),
        12 => composer.scramble(0x18, 0xFF, 0xE0),
        13..15 => composer.scramble(0x19, 0xFF, 0),
        15 => composer.scramble(0x19, 0x80, 0),
        16 => composer.scramble(0x1B, 0xFF, 0),
        17 => composer.scramble(0x0F, 0xFF, 0),
        18 => composer.scramble(0x01, 0xFD | register & register >> 1, 0),
        19..22 if register % 32 != 0x08 => {
            composer.scramble(register % 32, if register % 32 == 0x14 { 0x7F } else { 0xFF }, 0)
        }
        22..28 => composer.scramble(0x20 | register & 0x18 | channel, 0xFF, 0),
        _ => composer.scramble(register.max(0x40) & 0xF8 | channel, 0xFF, 0),
    }
    composer.pause(9);
}

fn drum(composer: &mut Composer) {
    voice(composer, 7);
    composer.scramble(0x0F, 0xFF, 0x80);
    composer.scramble(0x27, 0xFF, 0x40);
    composer.scramble(0x7F, 0x03, 0);
    [0xE7, 0xEF, 0xF7].into_iter().for_each(|register| composer.scramble(register, 0xFF, 0x0C));
    composer.scramble(0xFF, 0xF1, 0x08);
    composer.set(0x08, 0x7F);
    composer.pause(10);
    composer.set(0x08, 0x07);
    for _ in 0..2 {
        composer.score.wait(composer.random.u64(1..12_000));
        composer.set(0x02, 0);
    }
}

fn loud(composer: &mut Composer) {
    let channel = composer.random.u8(..8);
    voice(composer, channel);
    composer.scramble(0x20 + channel, 0xFF, 0x07);
    (0..4).for_each(|place| composer.scramble(0x60 + 8 * place + channel, 0x03, 0));
    composer.set(0x08, channel);
    composer.score.wait(1);
    composer.set(0x08, 0x78 | channel);
    composer.pause(7);
}

fn timers(composer: &mut Composer) {
    match composer.random.u8(..16) {
        0 => composer.scramble(0x10, 0xFF, 0xF8),
        1 => composer.scramble(0x11, 0xFF, 0),
        2 => composer.scramble(0x12, 0xFF, 0xFC),
        3 if composer.one_in(8) => [0x10, 0x12].into_iter().for_each(|register| composer.scramble(register, 0xFF, 0)),
        4..6 => composer.scramble(0x14, 0x7F, 0),
        6..10 => composer.scramble(0x14, 0x7F, 0x0F),
        10 => composer.score.read(composer.ports[0]),
        11 => composer.score.write(composer.ports[0], 0),
        _ => {}
    }
    let spans = [64, 64 * composer.random.u64(1..40), composer.random.u64(2..2000)];
    composer.read_across(composer.ports[1], &spans);
}

/// MAME 0.251 presses only the first operator of each channel, so the others have no attack.
fn csm(composer: &mut Composer) {
    composer.with_a_write_at_each_tick(100, (1, 64), |composer| {
        let channel = composer.random.u8(..8);
        match composer.random.u8(..10) {
            0..4 => {
                voice(composer, channel);
                composer.scramble(0x20 + channel, 0xFF, 0x07);
                composer.scramble(0x80 + channel, 0xC1, 0x1E);
                (1..4).for_each(|place| composer.set(0x80 + 8 * place + channel, 0));
            }
            4 => composer.scramble(0x08, 0x2F, 0),
            5 => composer.scramble(0x10, 0xFF, 0xE0),
            6 => composer.scramble(0x11, 0xFF, 0),
            7 => composer.scramble(0x14, 0xFF, 0),
            _ => {
                composer.scramble(0x10, 0xFF, 0xE0);
                composer.scramble(0x14, 0xFF, 0x81);
            }
        }
    });
}

/// Every key is pressed for one sample in a hundred.
pub fn struck(by_timer: bool) -> Score {
    let mut composer = Composer::new(Score::new(&CONTRA, CLOCK, RATE, Time::from_micros(100_000)), [0, 1], 1);
    (0..8).for_each(|channel| voice(&mut composer, channel));
    (0x80..0xA0).for_each(|register| composer.set(register, 0x1F));
    composer.set(0x10, ((1024 - 100) / 4) as u8);
    composer.set(0x14, if by_timer { 0x81 } else { 0x01 });
    composer.score.wait(1);
    composer.fill(|composer| {
        for (samples, keys) in [(99, 0x78), (1, 0)] {
            composer.score.wait(samples);
            (0..8).filter(|_| !by_timer).for_each(|channel| composer.set(0x08, keys | channel));
        }
    })
}
