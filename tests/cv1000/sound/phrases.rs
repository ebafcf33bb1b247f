//! Seeded random phrases, over every field of the AMM format.

use std::array;

use fastrand::Rng;
use flyback_audio::ymz770::layer2::{self, SLOTS};
use flyback_tools::amm::{Band, Frame, Mode, Phrase, Stream};

#[derive(Clone, Copy)]
pub struct Form<'a> {
    pub modes: &'a [Mode],
    /// MAME 0.251 misreads the samples that joint stereo shares. It gets such frames as the plain stereo that they
    /// stand for, and only those with silent shared bands as they are.
    pub for_mame: bool,
}

pub fn random(random: &mut Rng, form: Form) -> Phrase {
    let mut stream = Stream::default();
    let table = random.u8(..5);
    for _ in 0..random.choice([0, 0, 1, 1, 2, 5]).unwrap() {
        // MAME 0.251 ignores the mark of the older form, so such frames say in their header what they should imply.
        let frame = match random.u8(..8) {
            0 => Frame { older: true, ..frame(random, form, SLOTS, Some(table)) },
            1 => Frame { slots: random.usize(SLOTS..=48), ..frame(random, form, SLOTS, None) },
            _ => frame(random, form, SLOTS, None),
        };
        stream.put_frame(&frame);
        put_gap(random, &mut stream);
    }
    let slots = if random.u8(..6) == 0 { 0 } else { random.usize(..SLOTS) };
    stream.put_frame(&frame(random, form, slots, None));
    Phrase { bytes: stream.into_bytes(), table }
}

/// Nothing, zeros, or twelve ones that do not begin a frame.
fn put_gap(random: &mut Rng, stream: &mut Stream) {
    match random.u8(..6) {
        0 => stream.put(random.u32(..64), 0_u8),
        1 => stream.put(20, 0xFFF << 8 | random.choice([0b000_u32, 0b001, 0b011, 0b100]).unwrap() << 5),
        _ => {}
    }
}

fn frame(random: &mut Rng, form: Form, slots: usize, table: Option<u8>) -> Frame {
    let table = table.unwrap_or(random.u8(..5));
    let (mut mode, rate) = (*random.choice(form.modes).unwrap(), random.u8(..8));
    // One frame in twenty is loud enough to clip.
    let loudest = if random.u8(..20) == 0 { 0 } else { 15 };
    let bands = layer2::allocation_table(table).unwrap().map(|choices| {
        array::from_fn(|_| Band {
            allocation: random.u8(..choices.len() as u8),
            selection: random.u8(..4),
            scales: array::from_fn(|_| random.u8(loudest..64)),
            codes: array::from_fn(|_| random.u16(..)),
        })
    });
    let mut bands: Vec<[Band; 2]> = bands.collect();
    for (pair, choices) in bands.iter_mut().zip(layer2::allocation_table(table).unwrap()) {
        for band in pair {
            // Up to the base, so that the codes beyond the highest level occur too.
            let (base, _) = layer2::granule_code(choices[usize::from(band.allocation)]);
            band.codes = band.codes.map(|code| (u32::from(code) % base) as u16);
        }
    }
    if let Mode::Joint(bound) = mode {
        let silent = random.bool();
        for [left, right] in bands.iter_mut().skip(4 * (usize::from(bound) + 1)) {
            left.allocation *= u8::from(!silent);
            (right.allocation, right.codes) = (left.allocation, left.codes);
        }
        if form.for_mame && !silent {
            mode = Mode::Stereo;
        }
    }
    Frame { slots, rate, older: false, mode, table, bands }
}
