//! Seeded random scores: a sound ROM, and the CPU's writes.
//!
//! The two emulators' frames drift apart, so the CPU writes only in a few early ones. After that sequencer 0 conducts,
//! with writes to every register but its own, and the others play short sequences of the same kind.

use std::path::Path;
use std::sync::LazyLock;

use fastrand::Rng;
use flyback_tools::amm::{Phrase, sound_rom};
use flyback_tools::cv1000_set::Images;
use flyback_tools::sh_cc::Program;

use super::phrases::{self, Form};

pub type Pair = [u8; 2];

/// Where in the program flash the guest finds its lists.
const LISTS: usize = 0x1_0000;
/// The blanks that come early in the same sample in both emulators.
const AGREED_FRAMES: [usize; 5] = [1, 2, 4, 6, 11];
const WAIT: Pair = [0x0E, 0];
const END: Pair = [0x0F, 0];

static GUEST: LazyLock<Images> = LazyLock::new(|| {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cv1000/sound/guest.c");
    Images::compile(&Program::new().file(source).flag(format!("-DLISTS={LISTS}"))).unwrap()
});

/// The set in which the CPU makes one list of writes in each of the agreed frames.
pub fn images(lists: &[Vec<Pair>], phrases: &[Phrase], sequences: &[Vec<Pair>]) -> Images {
    let mut images = Images { sound: sound_rom(phrases, sequences).unwrap(), ..GUEST.clone() };
    images.program.resize(LISTS, 0);
    for frame in 1..1000 {
        let list = AGREED_FRAMES.iter().zip(lists).find(|(agreed, _)| **agreed == frame);
        let list = list.map_or(&[][..], |(_, list)| list);
        images.program.extend([&[list.len() as u8], list.as_flattened()].concat());
    }
    images
}

pub fn random(seed: u64, form: Form) -> Images {
    let random = &mut Rng::with_seed(seed);
    let phrases = Vec::from_iter((0..256).map(|_| phrases::random(random, form)));
    let mut sequence = |number| {
        let length = if number == 0 { 4000 } else { random.usize(..40) };
        let mut steps = Vec::from_iter((0..length).map(|_| if random.u8(..4) == 0 { write(random) } else { WAIT }));
        steps.extend([WAIT, END]);
        steps
    };
    let sequences = Vec::from_iter((0..256).map(&mut sequence));
    let mut lists = AGREED_FRAMES.map(|_| Vec::from_iter((0..20).map(|_| write(random))));
    lists[0].extend([[0x01, 128], [0x81, 3]]);
    images(&lists, &phrases, &sequences)
}

/// Mostly what keeps the chip audible, with noise in the unused bits.
fn write(random: &mut Rng) -> Pair {
    let (channel, sequencer) = (0x40 + 4 * random.u8(..8), 0x80 + 16 * random.u8(1..8));
    let (any, seldom) = (random.u8(..), random.u8(..8) == 0);
    match random.u8(..32) {
        0 => [0x00, if seldom { any } else { any & !1 }],
        1 => [0x01, any],
        2 => [0x02, if seldom { any } else { any & !6 }],
        3 => [[0x03, 0x10, 0x3F, 0x60, 0x7F][random.usize(..5)], any],
        4..10 => [channel, any],
        10..13 => [channel + 1, any],
        13..16 => [channel + 2, any],
        16..24 => [channel + 3, any],
        24 => [sequencer, any.max(1)],
        25..28 => [sequencer + 1, any],
        28 => [sequencer + 2, u8::from(seldom)],
        29 => [sequencer + 3, if seldom { any } else { any % 4 }],
        30 => [sequencer + 6, any & random.u8(..) & random.u8(..)],
        _ => [sequencer + random.choice([4, 5, 7, 8, 15]).unwrap(), any],
    }
}
