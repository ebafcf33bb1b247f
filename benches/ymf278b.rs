//! The host time for one emulated second of the YMF278B at 48 kHz, with the worker's jobs run inline.

use std::hint::black_box;
use std::num::NonZeroUsize;

use criterion::Criterion;
use flyback_audio::ymf278b::Ymf278b;
use flyback_core::host::Config;
use flyback_core::shared_rom::SharedRom;
use flyback_core::time::{Clock, Time};

const FRAMES_A_SECOND: u64 = 60;
const WAVE_PORT: u32 = 4;
/// Twelve bits from address 0x100, a long loop, and an envelope that holds.
const HEADER: [u8; 12] = [0x40, 0x01, 0x00, 0, 0, 0x40, 0x00, 0, 0xF0, 0, 0xFF, 0];

fn write(chip: &mut Ymf278b, now: Time, port: u32, register: u8, value: u8) {
    chip.write(now, port, register);
    chip.write(now, port + 1, value);
}

fn playing(voices: u8, channels: u8) -> Ymf278b {
    let mut config = Config::default();
    (config.processors, config.sample_rate) = (NonZeroUsize::MIN, 48_000);
    let mut memory = vec![0; 0x2_0000];
    fastrand::Rng::with_seed(1).fill(&mut memory);
    memory[..HEADER.len()].copy_from_slice(&HEADER);
    let sink = Box::new(|sound: &[_]| _ = black_box(sound));
    let mut chip = Ymf278b::new(&config, Clock::new(28_636_350), SharedRom::new(memory), sink);
    write(&mut chip, Time::ZERO, 2, 0x05, 3);
    for voice in 0..voices {
        for (row, value) in [(0x08, 0), (0x20, 10 * voice), (0x68, 0x80)] {
            write(&mut chip, Time::ZERO, WAVE_PORT, row + voice, value);
        }
    }
    for (port, channel) in (0..channels).map(|channel| (2 * u32::from(channel / 9), channel % 9)) {
        let first = channel / 3 * 8 + channel % 3;
        let operators = [first, first + 3].map(|operator| [(0x20 + operator, 0xE1), (0x60 + operator, 0xF0)]);
        for &(register, value) in
            operators.as_flattened().iter().chain(&[(0xC0 + channel, 0x38), (0xB0 + channel, 0x31)])
        {
            write(&mut chip, Time::ZERO, port, register, value);
        }
    }
    chip
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for (name, voices, channels) in [("silent", 0, 0), ("24 voices", 24, 0), ("18 FM channels", 0, 18)] {
        let mut chip = playing(voices, channels);
        let mut frames = (1..).map(|frame| Clock::new(FRAMES_A_SECOND).time_of(frame));
        criterion.bench_function(&format!("ymf278b/{name}"), |bencher| {
            bencher.iter(|| {
                for now in frames.by_ref().take(FRAMES_A_SECOND as usize) {
                    chip.advance(now);
                    // A music driver sets its levels at every frame, a few microseconds a voice.
                    for voice in 0..voices {
                        write(&mut chip, now + Time::from_micros(10 * u64::from(voice)), WAVE_PORT, 0x50 + voice, 0x21);
                    }
                }
            });
        });
    }
    criterion.final_summary();
}
