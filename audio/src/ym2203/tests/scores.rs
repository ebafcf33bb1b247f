//! Seeded random scores.

use flyback_core::time::Time;

use super::{CLOCK, RATE, sockets};
use crate::rack::tests::Score;
use crate::rack::tests::sets::{COMBATSC, LABYRUNR};
use crate::yamaha::composer::Composer;

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Fm,
    /// FM with SSG-type envelopes on most operators.
    SsgEnvelopes,
    Ssg,
    /// All three, with changes of prescaler.
    Mixed,
    Ports,
    Csm,
    Garbage,
}

/// Odd seeds play on the one chip of `combatsc`, and even ones on the two of `labyrunr`.
pub fn random(kind: Kind, seed: u64) -> Score {
    let set = if seed % 2 == 1 { &COMBATSC } else { &LABYRUNR };
    let length = match kind {
        Kind::Csm | Kind::Garbage => Time::from_micros(400_000),
        Kind::Ports => Time::from_seconds(1),
        _ => Time::from_seconds(3),
    };
    let sockets = sockets(set);
    let composer = Composer::new(Score::new(set, CLOCK, RATE, length), sockets[0].ports, seed);
    let phrase: fn(&mut Composer) = match kind {
        Kind::Fm => |composer| fm(composer, 0),
        Kind::SsgEnvelopes => |composer| fm(composer, 0x08),
        Kind::Ssg => ssg,
        Kind::Mixed => mixed,
        Kind::Ports => ports,
        Kind::Csm => return composer.fill_without_ties(csm),
        Kind::Garbage => return composer.garbage(),
    };
    let on_any_chip = |composer: &mut Composer| {
        composer.ports = sockets[composer.random.usize(..sockets.len())].ports;
        phrase(composer);
    };
    if matches!(kind, Kind::Ports) { composer.fill_without_ties(on_any_chip) } else { composer.fill(on_any_chip) }
}

fn pitch(composer: &mut Composer, register: u8) {
    composer.scramble(register + 4, 0xFF, 0);
    composer.scramble(register, 0xFF, 0);
}

fn voice(composer: &mut Composer, channel: u8) {
    for place in 0..4 {
        composer.operator((0..7).map(|field| 0x30 + 16 * field + 4 * place + channel));
    }
    pitch(composer, 0xA0 + channel);
    composer.scramble(0xB0 + channel, 0xFF, 0);
}

fn fm(composer: &mut Composer, ssg_type: u8) {
    let (channel, register) = (composer.random.u8(..3), composer.random.u8(0x10..));
    match composer.random.u8(..30) {
        0..5 => {
            composer.set(0x28, channel);
            composer.score.wait(composer.random.u64(..12));
            voice(composer, channel);
            if ssg_type != 0 {
                for operator in (channel..16).step_by(4) {
                    composer.scramble(0x90 + operator, 0xFF, ssg_type);
                    [0x60, 0x70].into_iter().for_each(|base| composer.scramble(base + operator, 0xFF, 0x10));
                }
            }
            composer.scramble(0x28, 0x0C, 0xF0 | channel);
        }
        5..8 => composer.scramble(0x28, 0xFF, 0),
        8 => composer.set(0x28, channel),
        9 => composer.scramble(0x27, 0xFE, 0),
        10..13 => pitch(composer, 0xA0 | register & 0x0B),
        _ if matches!(register, 0x27 | 0x2D..=0x2F) => {}
        // MAME 0.251 differs on a low byte of a pitch that does not follow a high byte of its own.
        _ if register & 0xF4 == 0xA0 => {}
        _ => composer.scramble(register, 0xFF, 0),
    }
    composer.pause(11);
}

fn ssg(composer: &mut Composer) {
    let register = composer.random.u8(..16);
    let short = matches!(register, 0..6 | 11 | 12) && composer.random.bool();
    let high_byte = matches!(register, 1 | 3 | 5 | 12);
    composer.scramble(
        register,
        if !short {
            0xFF
        } else if high_byte {
            0x00
        } else {
            0x07
        },
        0,
    );
    if register == 12 && !composer.one_in(4) {
        composer.set(12, 0);
    }
    composer.pause(11);
}

fn prescale(composer: &mut Composer) {
    composer.score.write(composer.ports[0], composer.random.u8(0x2D..=0x2F));
}

fn mixed(composer: &mut Composer) {
    match composer.random.u8(..20) {
        0 => prescale(composer),
        1..8 => ssg(composer),
        8 => fm(composer, 0x08),
        _ => fm(composer, 0),
    }
}

fn ports(composer: &mut Composer) {
    let register = composer.random.u8(..0x14);
    // Each write is in the middle of a sample, where rounding cannot move it.
    composer.score.wait(1);
    match composer.random.u8(..20) {
        0 => composer.scramble(0x24, 0xFF, 0xF8),
        1 => composer.scramble(0x25, 0xFF, 0),
        2 => composer.scramble(0x26, 0xFF, 0xFC),
        3 if composer.one_in(8) => [0x24, 0x26].into_iter().for_each(|register| composer.scramble(register, 0xFF, 0)),
        4..6 => composer.scramble(0x27, 0x7F, 0),
        6..10 => composer.scramble(0x27, 0x7F, 0x0F),
        10 => prescale(composer),
        11..14 => composer.scramble(register, 0xFF, 0),
        14..17 => {
            composer.score.write(composer.ports[0], register);
            composer.score.read(composer.ports[1]);
        }
        _ => {}
    }
    let spans = [64, 96, 192, 72 * composer.random.u64(1..40), composer.random.u64(2..2000)];
    composer.read_across(composer.ports[0], &spans);
}

/// MAME 0.251 presses only the first operator, so the others have no attack.
fn csm(composer: &mut Composer) {
    composer.with_a_write_at_each_tick(100, (6, 72), |composer| {
        let channel = composer.random.u8(1..3);
        match composer.random.u8(..10) {
            0..3 => {
                voice(composer, channel);
                composer.scramble(0xB0 + channel, 0xFF, 0x07);
                composer.scramble(0x50 + channel, 0xC1, 0x1E);
                (1..4).for_each(|place| composer.set(0x50 + 4 * place + channel, 0));
            }
            3 => pitch(composer, 0xA8 + channel),
            4 => composer.scramble(0x28, 0x53, 0),
            5 => composer.scramble(0x25, 0xFF, 0),
            6 => composer.scramble(0x27, 0xFF, 0),
            _ => {
                composer.scramble(0x24, 0xFF, 0xE0);
                composer.scramble(0x27, 0x3F, 0x81);
            }
        }
    });
}

/// Channel 3's keys are pressed for one tick in a hundred.
pub fn struck(by_timer: bool) -> Score {
    let mut composer = with_voices(1);
    composer.set(0x24, ((1024 - 100) / 4) as u8);
    composer.set(0x27, if by_timer { 0x81 } else { 0x41 });
    composer.score.wait(6);
    composer.fill(|composer| {
        for (ticks, keys) in [(99, 0xF2), (1, 0x02)] {
            composer.score.wait(6 * ticks);
            if !by_timer {
                composer.set(0x28, keys);
            }
        }
    })
}

/// A short score that has set up all channels, and all six pitches.
pub fn with_voices(seed: u64) -> Composer {
    let score = Score::new(&COMBATSC, CLOCK, RATE, Time::from_micros(100_000));
    let mut composer = Composer::new(score, sockets(&COMBATSC)[0].ports, seed);
    for channel in 0..3 {
        voice(&mut composer, channel);
        pitch(&mut composer, 0xA8 + channel);
    }
    (0x50..0x60).for_each(|register| composer.set(register, 0x1F));
    composer
}
