//! The Konami boards' video alone, on one thread: whole frames, and what the CPU's writes cost.

#[path = "../machines/src/konami/pictures.rs"]
mod pictures;

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use fastrand::Rng;
use flyback_core::host::Config;
use flyback_core::time::Time;
use flyback_video::k007121::{K007121Video, Window, Wiring};

const LIST: u32 = 0x1000;
/// The bits of a sprite's last byte that give each size, and how many such sprites fill the chip's time.
const SPRITES_16X16: (u8, u32) = (0, 66);
const SPRITES_8X8: (u8, u32) = (6, 264);

struct Stage {
    video: K007121Video,
    wiring: &'static Wiring,
    rng: Rng,
    now: Time,
}

impl Stage {
    /// Maps and full lists whose codes reach all over the ROMs, with every sprite on the screen.
    fn new(wiring: &'static Wiring, (size, sprites): (u8, u32)) -> Self {
        let (mut config, mut rng) = (Config::default(), Rng::with_seed(1));
        config.processors = 1.try_into().unwrap();
        let mut bytes = |count| Vec::from_iter((0..count).map(|_| rng.u8(..) * rng.u8(..3).min(1)));
        let (graphics, proms) = (vec![bytes(0x8_0000), bytes(0x8_0000)], bytes(0x500));
        let video = K007121Video::new(&config, wiring, graphics, &proms, Box::new(|frame| _ = black_box(frame)));
        let mut stage = Self { video, wiring, rng, now: Time::ZERO };
        for chip in 0..2 {
            stage.fill(chip, 0, LIST, |rng, _| rng.u8(..));
            stage.fill(chip, LIST, 5 * sprites, |rng, at| match at % 5 {
                2 => rng.u8(16..224),
                3 => rng.u8(..224),
                4 => rng.u8(..) & 0xF0 | size,
                _ => rng.u8(..),
            });
            let layout = if wiring.window == Window::Wide { 0x10 } else { 0 };
            stage.set(chip, &[(3, layout | 0x24), (5, 0xE4), (6, 0x0F)]);
            (0..32).for_each(|strip| stage.video.write_scroll(|| stage.now, chip, strip, stage.rng.u8(..)));
        }
        stage
    }

    fn fill(&mut self, chip: usize, offset: u32, count: u32, mut value: impl FnMut(&mut Rng, u32) -> u8) {
        (0..count).for_each(|at| self.video.write_ram(|| self.now, chip, offset + at, value(&mut self.rng, at)));
    }

    fn set(&mut self, chip: usize, registers: &[(u32, u8)]) {
        registers.iter().for_each(|&(index, value)| _ = self.video.write_register(|| self.now, chip, index, value));
    }

    fn with(mut self, registers: &[(u32, u8)]) -> Self {
        (0..2).for_each(|chip| self.set(chip, registers));
        self
    }

    /// Draws a frame in `bands`, each with its own X scroll. Nothing that was derived from the last frame still holds.
    fn frame(&mut self, bands: u64) {
        let (end, frame) = (self.video.next_vblank(), self.video.frame_number() as u8);
        for chip in 0..2 {
            [0, LIST].into_iter().for_each(|offset| self.fill(chip, offset, 1, |_, _| frame));
            self.set(chip, &[(0, frame), (2, frame.wrapping_mul(3))]);
        }
        self.video.write_palette(|| self.now, 0, frame);
        for band in (1..bands).rev() {
            self.now = end - self.wiring.pixel_clock().time_of(u64::from(Wiring::TOTAL[0]) * 224 * band / bands);
            self.set(0, &[(0, (band / 4) as u8 ^ band as u8 & 1)]);
        }
        self.now = end;
        self.video.handle_event();
    }
}

fn stages() -> [(&'static str, Stage, u64); 11] {
    let stage = |wiring| Stage::new(wiring, SPRITES_16X16);
    [
        ("Contra", stage(&pictures::CONTRA), 1),
        ("Contra with the smallest sprites", Stage::new(&pictures::CONTRA, SPRITES_8X8), 1),
        ("Contra flipped", stage(&pictures::CONTRA).with(&[(7, 0x08)]), 1),
        ("Contra cut at every line", stage(&pictures::CONTRA), 224),
        ("Combat School", stage(&pictures::COMBAT_SCHOOL), 1),
        ("Combat School with row scroll", stage(&pictures::COMBAT_SCHOOL).with(&[(1, 0x02)]), 1),
        ("Flak Attack", stage(&pictures::FLAK_ATTACK), 1),
        ("Haunted Castle", stage(&pictures::HAUNTED_CASTLE), 1),
        ("Labyrinth Runner", stage(&pictures::LABYRINTH_RUNNER), 1),
        ("Labyrinth Runner with column scroll", stage(&pictures::LABYRINTH_RUNNER).with(&[(1, 0x06)]), 1),
        ("Fast Lane", stage(&pictures::FAST_LANE), 1),
    ]
}

fn frames(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("k007121/frame");
    group.throughput(Throughput::Elements(1));
    for (name, mut stage, bands) in stages() {
        group.bench_function(name, |b| b.iter(|| stage.frame(bands)));
    }
}

/// What the emulation thread pays.
fn writes(criterion: &mut Criterion) {
    let mut stage = Stage::new(&pictures::CONTRA, SPRITES_16X16);
    let mut group = criterion.benchmark_group("k007121/bus");
    group.throughput(Throughput::Elements(2048));
    for (name, offset) in [("sprite writes", LIST), ("map writes", 0)] {
        group.bench_function(name, |b| b.iter(|| stage.fill(0, black_box(offset), 2048, |rng, _| rng.u8(..))));
    }
}

criterion_group!(benches, frames, writes);
criterion_main!(benches);
