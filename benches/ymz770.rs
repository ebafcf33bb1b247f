//! The host time for one emulated second of the YMZ770, with the worker's jobs run inline.

use std::hint::black_box;
use std::num::NonZeroUsize;

use criterion::Criterion;
use flyback_audio::ymz770::{Wiring, Ymz770};
use flyback_core::host::Config;
use flyback_core::shared_rom::SharedRom;
use flyback_core::time::{Clock, Time};
use flyback_tools::amm::{Ending, Phrase, RATE, encode, sound_rom};

const FRAMES_A_SECOND: usize = 60;

/// Noise in every band, and a sequence that only waits, as the games' mostly do.
fn rom() -> SharedRom {
    let mut random = fastrand::Rng::with_seed(1);
    let noise = Vec::from_iter((0..RATE).map(|_| random.f32() / 4.0 - 0.125));
    let phrase = Phrase { bytes: encode(&noise, Ending::Loops, 1e-3), table: 0 };
    SharedRom::new(sound_rom(&[phrase], &[[vec![[0x0E, 0]; 1000], vec![[0x0F, 0]]].concat()]).unwrap())
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    let mut config = Config::default();
    config.processors = NonZeroUsize::MIN;
    for channels in [8, 1, 0] {
        let sink = Box::new(|sound: &[_]| _ = black_box(sound));
        let mut chip = Ymz770::new(&config, Clock::new(16_384_000), rom(), Wiring::RightOnly, sink);
        let writes = (0..channels).flat_map(|channel| [0x41 + 4 * channel, 64, 0x43 + 4 * channel, 3, 0x81, 3]);
        (0..).zip(writes.chain([0x01, 128])).for_each(|(offset, value)| chip.write(Time::ZERO, offset, value));
        let mut frames = (1..).map(|frame| Clock::new(FRAMES_A_SECOND as u64).time_of(frame));
        criterion.bench_function(&format!("ymz770/{channels} channels at 48 kHz"), |bencher| {
            bencher.iter(|| frames.by_ref().take(FRAMES_A_SECOND).for_each(|now| chip.advance(now)));
        });
    }
    criterion.final_summary();
}
