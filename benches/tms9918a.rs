//! The TI-99/4A's video alone, on one thread: whole frames, with and without a CPU at the ports.

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use fastrand::Rng;
use flyback_core::host::Config;
use flyback_core::time::Time;
use flyback_video::tms9918a::Tms9918a;

const NAMES: usize = 0x3800;
const LIST: usize = 0x3B00;
/// Registers 0 to 7. Sprites are 32 dots across.
const GRAPHICS: [u8; 8] = [0, 0x43, 0x0E, 0x80, 0, 0x76, 3, 0xF4];
const BITMAP: [u8; 8] = [2, 0x43, 0x0E, 0xFF, 3, 0x76, 3, 0xF4];
const TEXT: [u8; 8] = [0, 0x53, 0x0E, 0x80, 0, 0x76, 3, 0xF4];

/// What the CPU does every 20 µs.
type Access = fn(&mut Tms9918a, Time);

/// Random RAM, with four sprites on every line that never touch.
fn chip(registers: [u8; 8]) -> Tms9918a {
    let (mut config, mut rng) = (Config::default(), Rng::with_seed(1));
    config.processors = 1.try_into().unwrap();
    let mut chip = Tms9918a::new(&config, Box::new(|frame| _ = black_box(frame)));
    (0..0x4000).for_each(|address| chip.write_ram(|| Time::ZERO, address, rng.u8(..)));
    let list = (0..32).flat_map(|sprite: u8| [sprite / 4 * 32, sprite % 4 * 60, sprite, 1 + sprite % 15]);
    (LIST..).zip(list).for_each(|(address, byte)| chip.write_ram(|| Time::ZERO, address, byte));
    let bytes = (0x80..0x88).zip(registers).flat_map(|(number, value)| [value, number]);
    bytes.for_each(|byte| chip.write_control(|| Time::ZERO, byte));
    chip
}

fn write_name(chip: &mut Tms9918a, now: Time) {
    let address = NAMES + (now.picos() >> 24) as usize % 0x200;
    chip.write_ram(|| now, address, !chip.ram()[address]);
}

fn frames(criterion: &mut Criterion) {
    let cases: [(_, _, Option<Access>); 5] = [
        ("text", TEXT, None),
        ("graphics", GRAPHICS, None),
        ("bitmap", BITMAP, None),
        ("bitmap, written on every line", BITMAP, Some(write_name)),
        ("bitmap, polled on every line", BITMAP, Some(|chip, now| _ = black_box(chip.read_status(now)))),
    ];
    for (name, registers, access) in cases {
        let (mut chip, mut now) = (chip(registers), Time::ZERO);
        let mut run_to_event = || {
            while let Some(access) = access.filter(|_| now < chip.next_event()) {
                access(&mut chip, now);
                now = now + Time::from_micros(20);
            }
            chip.read_status(chip.next_event());
            chip.handle_event()
        };
        criterion.bench_function(&format!("tms9918a/{name}"), |bencher| bencher.iter(|| while !run_to_event() {}));
    }
}

criterion_group!(benches, frames);
criterion_main!(benches);
