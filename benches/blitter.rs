//! The CV1000's blitter alone, on one thread: whole frames, uploads and saving.

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use fastrand::Rng;
use flyback_core::bus::Width;
use flyback_core::host::Config;
use flyback_core::state;
use flyback_video::cv1000::Cv1000Video;

const START: u32 = 0x04;
/// The scroll registers and the clip window's, which all get the frame buffer's corner.
const CORNERS: [u32; 4] = [0x14, 0x18, 0x40, 0x44];
const CORNER: u16 = 32;
const SHEET_X: u16 = 1024;
const SHEET_SIDE: u16 = 1024;
const CELL: u16 = 64;

const TRANSPARENT: u16 = 0x100;
const ALPHA_BLEND: u16 = 0x204;
/// Multiplies source and target by each other, so that each pixel has its own factors.
const MULTIPLY: u16 = 0x221;

struct Stage {
    video: Cv1000Video,
    ram: Vec<u8>,
}

impl Stage {
    /// Video memory has a sheet of noise, and RAM has `list`.
    fn new(list: &[u16]) -> Self {
        let mut config = Config::default();
        config.processors = 1.try_into().unwrap();
        let video = Cv1000Video::new(&config, Box::new(|frame| _ = black_box(frame)));
        let mut stage = Self { video, ram: vec![0; 8 << 20] };
        CORNERS.into_iter().for_each(|register| stage.write(register, CORNER.into()));
        stage.store(&noise(SHEET_SIDE));
        stage.frame();
        stage.store(list);
        stage
    }

    fn write(&mut self, register: u32, value: u32) {
        self.video.write(self.video.ready_at(), register, Width::Long, value, &self.ram);
    }

    fn store(&mut self, list: &[u16]) {
        for (index, word) in list.iter().chain(&[0xF000]).enumerate() {
            self.ram.as_chunks_mut().0[index ^ 1] = word.to_le_bytes();
        }
    }

    fn frame(&mut self) {
        self.write(START, 1);
        self.video.vblank();
    }
}

/// Uploads a square to the sheet.
fn noise(side: u16) -> Vec<u16> {
    let mut rng = Rng::with_seed(1);
    let pixels = (0..usize::from(side).pow(2)).map(|_| rng.u16(..));
    [0x2000, 0, 0x9999, 0x9999, SHEET_X, 0, side - 1, side - 1].into_iter().chain(pixels).collect()
}

/// A background, and blits of 8 to `largest` pixels a side of which some are blended in `mode`.
fn scene(blits: usize, largest: u16, percent_blended: u8, mode: u16) -> Vec<u16> {
    let mut rng = Rng::with_seed(1);
    let mut list = vec![0x1000, 0, SHEET_X, 0, CORNER, CORNER, 319, 239, 0x80, 0x8080];
    for _ in 0..blits {
        let blend = if rng.u8(..100) < percent_blended { mode } else { 0 };
        let [column, row] = [(); 2].map(|()| rng.u16(..SHEET_SIDE / CELL) * CELL);
        let [width, height] = [(); 2].map(|()| rng.u16(8..=largest));
        let (x, y) = (CORNER + rng.u16(..320 - width), CORNER + rng.u16(..240 - height));
        let first = 0x1000 | rng.u16(..4) << 10 | TRANSPARENT | blend;
        list.extend([first, 0x9090, SHEET_X + column, row, x, y, width - 1, height - 1, 0x80, 0x8080]);
    }
    list
}

fn frames(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("blitter");
    let cases = [
        ("a background", scene(0, 48, 0, 0)),
        ("1500 blits, 40% blended", scene(1500, 48, 40, ALPHA_BLEND)),
        ("1500 blits, all multiplied", scene(1500, 48, 100, MULTIPLY)),
        ("5000 blended bullets", scene(5000, 16, 100, ALPHA_BLEND)),
        ("an upload of 256 by 256", noise(256)),
    ];
    for (name, list) in cases {
        let mut stage = Stage::new(&list);
        group.bench_function(name, |b| b.iter(|| stage.frame()));
    }

    let (mut stage, mut bytes) = (Stage::new(&scene(0, 48, 0, 0)), Vec::new());
    group.bench_function("a background and a state of 2 MiB", |b| {
        b.iter(|| {
            stage.frame();
            bytes.clear();
            state::encode_into(stage.video.state(), &mut bytes);
        });
    });
}

criterion_group!(benches, frames);
criterion_main!(benches);
