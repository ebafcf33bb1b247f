//! The host time for one emulated second of CPS-3 sound, with the worker's jobs run inline.

use std::hint::black_box;
use std::num::NonZeroUsize;

use criterion::Criterion;
use flyback_audio::cps3::Cps3Sound;
use flyback_core::bus::Width;
use flyback_core::host::Config;
use flyback_core::shared_rom::SharedRom;
use flyback_core::time::{Clock, Time};

const CHIP_CLOCK: Clock = Clock::new(42_954_545).divided_by(3);
const CHIP_RATE: u32 = 37_286;
const FRAMES_A_SECOND: u64 = 60;
const FLASH_BASE: u32 = 0x40_0000;
const SAMPLE_BYTES: u32 = 0x1_0000;
const VOICE_BYTES: u32 = 0x20;
const VOLUMES: u32 = 0x1C;
const KEYS: u32 = 0x200;

/// A chip with `voices` looping, each on noise of its own at a pitch of its own.
fn playing(voices: u32, sample_rate: u32) -> Cps3Sound {
    let mut config = Config::default();
    (config.processors, config.sample_rate) = (NonZeroUsize::MIN, sample_rate);
    let mut flash = vec![0; (voices * SAMPLE_BYTES) as usize];
    fastrand::Rng::with_seed(1).fill(&mut flash);
    let mut chip = Cps3Sound::new(&config, CHIP_CLOCK, SharedRom::new(flash), Box::new(|sound| _ = black_box(sound)));
    for voice in 0..voices {
        let (start, step) = (FLASH_BASE + voice * SAMPLE_BYTES, 0x800 + 0x123 * voice);
        let end = (start + SAMPLE_BYTES).rotate_left(16);
        let longs = [0, start.rotate_left(16), 1, step << 16 | start & 0xFFFF, start >> 16, end, end, 0];
        for (long, value) in (0..).zip(longs) {
            chip.write(Time::ZERO, voice * VOICE_BYTES + 4 * long, Width::Long, value);
        }
    }
    chip.write(Time::ZERO, KEYS, Width::Word, (1 << voices) - 1);
    chip
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for (name, voices, sample_rate) in [
        ("mixer/16 voices at 48 kHz", 16, 48_000),
        ("mixer/16 voices at the chip's rate", 16, CHIP_RATE),
        ("mixer/no voices at 48 kHz", 0, 48_000),
    ] {
        let mut chip = playing(voices, sample_rate);
        let mut frames = (1..).map(|frame| Clock::new(FRAMES_A_SECOND).time_of(frame));
        criterion.bench_function(name, |bencher| {
            bencher.iter(|| {
                for now in frames.by_ref().take(FRAMES_A_SECOND as usize) {
                    chip.advance(now);
                    // A music driver works its envelopes at every frame, a few microseconds a voice.
                    for voice in 0..voices {
                        let time = now + Time::from_micros(10 * u64::from(voice));
                        chip.write(time, voice * VOICE_BYTES + VOLUMES, Width::Long, 0x1000_0800);
                    }
                }
            });
        });
    }
    criterion.final_summary();
}
