//! The host time for one emulated second of each of Konami's sampled-sound chips at 48 kHz, with the worker's jobs run
//! inline.

use std::hint::black_box;
use std::num::NonZeroUsize;

use criterion::Criterion;
use flyback_audio::k007232::K007232;
use flyback_audio::k051649::K051649;
use flyback_audio::rack::{Rack, RackBuilder, Route};
use flyback_audio::upd7759::Upd7759;
use flyback_core::host::Config;
use flyback_core::shared_rom::SharedRom;
use flyback_core::time::{Clock, Time};

const COLOUR_BURST: Clock = Clock::new(3_579_545);
const FRAMES_A_SECOND: u64 = 60;
const ROM_BYTES: usize = 128 << 10;
const ROUTE: Route = Route::mono(0.5);
/// The periods of a chord on A, from 110 to 880 Hz.
const CHORD: [u16; 5] = [1016, 507, 338, 201, 126];

/// What a guest does at each frame.
type Driver = Box<dyn FnMut(&mut Rack, Time)>;

fn noise(mask: u8) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..ROM_BYTES).map(|_| random.u8(..) & mask).collect()
}

/// Both voices loop at about 8 kHz.
fn k007232(rack: &mut RackBuilder) -> Driver {
    let mut chip = K007232::new(rack, COLOUR_BURST, [ROUTE; 2], SharedRom::new(noise(0x7F)));
    Box::new(move |rack, now| {
        if now == Time::ZERO {
            for (register, value) in [(0, 0x90), (1, 0x0F), (6, 0x98), (7, 0x0F), (13, 3), (5, 0), (11, 0)] {
                chip.write(rack, now, register, value);
            }
        }
        chip.set_volumes(rack, now + Time::from_micros(100), [[0xCC, 0], [0, 0xAA]]);
    })
}

/// Five voices, whose periods and volumes are written at every frame.
fn k051649(rack: &mut RackBuilder) -> Driver {
    let mut chip = K051649::new(rack, COLOUR_BURST, ROUTE);
    Box::new(move |rack, now| {
        if now == Time::ZERO {
            (0..0x80).zip(noise(0xFF)).for_each(|(register, value)| chip.write(rack, now, register, value));
        }
        let values = CHORD.into_iter().flat_map(u16::to_le_bytes).chain([12; 5]).chain([0x1F]);
        for (index, value) in (0..).zip(values) {
            chip.write(rack, now + Time::from_micros(10 * u64::from(index)), 0x80 + index, value);
        }
    })
}

/// One endless phrase at 8 kHz.
fn upd7759(rack: &mut RackBuilder) -> Driver {
    let mut rom = noise(0xBB);
    rom[..9].copy_from_slice(&[0, 0, 0, 0, 0, 0, 4, 0, 0]);
    rom[9..].iter_mut().step_by(129).for_each(|header| *header = 0x40 | 19);
    let mut chip = Upd7759::new(rack, Clock::new(640_000), ROUTE, SharedRom::new(rom));
    Box::new(move |rack, now| [true, false].into_iter().for_each(|high| chip.set_start_pin(rack, now, high)))
}

fn all_silent(rack: &mut RackBuilder) -> Driver {
    drop([k007232(rack), k051649(rack), upd7759(rack)]);
    Box::new(|_, _| {})
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    let mut config = Config::default();
    config.processors = NonZeroUsize::MIN;
    let fillers: [fn(&mut RackBuilder) -> Driver; 4] = [k007232, k051649, upd7759, all_silent];
    for (name, fill) in ["007232", "051649", "uPD7759", "all three, silent"].into_iter().zip(fillers) {
        let mut builder = RackBuilder::new();
        let mut drive = fill(&mut builder);
        let mut rack = builder.start(&config, Box::new(|sound| _ = black_box(sound)));
        let mut frames = (0..).map(|frame| Clock::new(FRAMES_A_SECOND).time_of(frame));
        criterion.bench_function(&format!("konami_sound/{name}"), |bencher| {
            bencher.iter(|| {
                for now in frames.by_ref().take(FRAMES_A_SECOND as usize) {
                    rack.advance(now);
                    drive(&mut rack, now);
                }
            });
        });
    }
    criterion.final_summary();
}
