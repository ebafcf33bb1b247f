//! The host time for one emulated second of the YM2151, the YM2203 and the YM3812, mixed at 48 kHz, with the worker's
//! jobs run inline. Each voice starts a new note four times a second.

use std::hint::black_box;
use std::num::NonZeroUsize;

use criterion::Criterion;
use flyback_audio::rack::{Rack, RackBuilder, Route};
use flyback_audio::ym2151::Ym2151;
use flyback_audio::ym2203::Ym2203;
use flyback_audio::ym3812::Ym3812;
use flyback_core::host::Config;
use flyback_core::time::{Clock, Time};

const FRAMES_A_SECOND: u64 = 60;
const FRAMES_A_NOTE: u64 = 15;
const COLOUR_BURST: Clock = Clock::new(3_579_545);
/// About what a music driver takes for one register.
const WRITE_SPACING: Time = Time::from_micros(30);
/// A four-operator chip's registers for an operator whose envelope never rests.
const OPERATOR: [u8; 6] = [0x31, 0x18, 0x5A, 0x8C, 0x06, 0x37];

/// Registers and their values.
type Writes = Vec<(u8, u8)>;
type Chip = Box<dyn FnMut(&mut Rack, Time, u32, u8)>;

struct Case {
    name: &'static str,
    chip: fn(&mut RackBuilder) -> Chip,
    voices: u8,
    /// The writes that start a note, by its voice and a random number.
    note: fn(u8, u8) -> Writes,
}

fn ym2151(rack: &mut RackBuilder) -> Chip {
    let mut chip = Ym2151::new(rack, COLOUR_BURST, [Route::left(0.6), Route::right(0.6)]);
    Box::new(move |rack, now, port, value| chip.write(rack, now, port, value))
}

fn ym2203(rack: &mut RackBuilder) -> Chip {
    let mut chip = Ym2203::new(rack, Clock::new(3_000_000), [Route::mono(0.2); 4]);
    Box::new(move |rack, now, port, value| chip.write(rack, now, port, value))
}

fn ym3812(rack: &mut RackBuilder) -> Chip {
    let mut chip = Ym3812::new(rack, COLOUR_BURST, Route::mono(0.7));
    Box::new(move |rack, now, port, value| chip.write(rack, now, port, value))
}

fn ym2151_note(voice: u8, random: u8) -> Writes {
    let mut writes = vec![(0x08, voice), (0x20 + voice, 0xE8 + voice), (0x28 + voice, 0x20 + random % 64)];
    writes.extend((0..24).map(|index| (0x40 + 8 * index + voice, OPERATOR[usize::from(index / 4)])));
    [writes, vec![(0x08, 0x78 + voice)]].concat()
}

/// With vibrato and tremolo at 6 Hz.
fn ym2151_swaying_note(voice: u8, random: u8) -> Writes {
    [vec![(0x18, 0xCD), (0x19, 0x20), (0x19, 0xC0), (0x1B, 2), (0x38 + voice, 0x41)], ym2151_note(voice, random)]
        .concat()
}

/// An FM note and an SSG tone.
fn ym2203_note(voice: u8, random: u8) -> Writes {
    let mut writes = vec![(0x28, voice), (0xB0 + voice, 0x2A + voice), (0xA4 + voice, 0x22), (0xA0 + voice, random)];
    writes.extend((0..24).map(|index| (0x30 + 4 * index + voice, OPERATOR[usize::from(index / 4)])));
    [writes, vec![(0x28, 0xF0 + voice), (0x07, 0x38), (2 * voice, random | 0x40), (0x08 + voice, 12)]].concat()
}

fn ym3812_note(voice: u8, random: u8) -> Writes {
    let first = voice / 3 * 8 + voice % 3;
    let operator = |at: u8| [(0x20 + at, 0xC1), (0x40 + at, 0x10), (0x60 + at, 0xD5), (0x80 + at, 0x34)];
    let channel = [(0xB0 + voice, 0x11), (0xC0 + voice, 0x0A), (0xA0 + voice, random), (0xB0 + voice, 0x31)];
    [operator(first), operator(first + 3), channel].concat()
}

const CASES: [Case; 8] = [
    Case { name: "ym2151/silent", chip: ym2151, voices: 0, note: ym2151_note },
    Case { name: "ym2151/1 voice", chip: ym2151, voices: 1, note: ym2151_note },
    Case { name: "ym2151/8 voices", chip: ym2151, voices: 8, note: ym2151_note },
    Case { name: "ym2151/8 voices and the LFO", chip: ym2151, voices: 8, note: ym2151_swaying_note },
    Case { name: "ym2203/silent", chip: ym2203, voices: 0, note: ym2203_note },
    Case { name: "ym2203/3 voices and 3 tones", chip: ym2203, voices: 3, note: ym2203_note },
    Case { name: "ym3812/silent", chip: ym3812, voices: 0, note: ym3812_note },
    Case { name: "ym3812/9 voices", chip: ym3812, voices: 9, note: ym3812_note },
];

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    let mut config = Config::default();
    (config.processors, config.sample_rate) = (NonZeroUsize::MIN, 48_000);
    for case in CASES {
        let mut builder = RackBuilder::new();
        let mut write = (case.chip)(&mut builder);
        let mut rack = builder.start(&config, Box::new(|sound: &[_]| _ = black_box(sound)));
        let (mut frames, mut random) = (1.., fastrand::Rng::with_seed(1));
        criterion.bench_function(case.name, |bencher| {
            bencher.iter(|| {
                for frame in frames.by_ref().take(FRAMES_A_SECOND as usize) {
                    let (mut now, voice) = (Clock::new(FRAMES_A_SECOND).time_of(frame), (frame % FRAMES_A_NOTE) as u8);
                    rack.advance(now);
                    if voice < case.voices {
                        for (register, value) in (case.note)(voice, random.u8(..)) {
                            now = now + WRITE_SPACING;
                            write(&mut rack, now, 0, register);
                            write(&mut rack, now, 1, value);
                        }
                    }
                }
            });
        });
    }
    criterion.final_summary();
}
