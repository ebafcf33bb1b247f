//! The Psikyo video chip alone, on one thread: whole frames, and what the CPU's writes cost.

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use fastrand::Rng;
use flyback_core::bus::Width::Long;
use flyback_core::host::Config;
use flyback_core::time::Time;
use flyback_video::psikyo::{Mode, Part, PsikyoVideo};

const BANK: u32 = 0x800;
const LIST_BANK: u32 = 7;
const LINE_BANK: u32 = 8;
const SETTINGS_BANK: u32 = 9;
const WAVE_BANK: u32 = 0x0A;
const FIRST_MAP: u32 = 0x0C;
/// Deep tiles. Tile 0 is blank.
const TILES: u32 = 2048;
const DEEP: u32 = 1 << 23;

struct Stage {
    video: PsikyoVideo,
    rng: Rng,
    now: Time,
}

impl Stage {
    /// Layers of which the nearer are the emptier, and sprites that average 40 pixels a side, of which half are zoomed,
    /// half are blended and an eighth have a higher priority. A third of all runs of eight pens are clear.
    fn new(layers: u32, sprites: u32, deep: bool) -> Self {
        let (mut config, mut rng) = (Config::default(), Rng::with_seed(1));
        config.processors = 1.try_into().unwrap();
        let runs =
            (0..TILES * 32).flat_map(|run| if run < 32 || run % 32 < 11 { [0; 8] } else { rng.u64(..).to_be_bytes() });
        let video = PsikyoVideo::new(&config, Mode::Lines224, runs.collect(), Box::new(|frame| _ = black_box(frame)));
        let mut stage = Self { video, rng, now: Time::ZERO };
        stage.fill(Part::ColourRam, 0, 0x1400, |rng, _| rng.u32(..));
        stage.fill(Part::ZoomRam, 0, 128, |rng, _| 0x400 << 16 | rng.u32(0x2AA..0x800));

        let mut modes = 0;
        for (layer, percent) in (0..layers).zip([100, 60, 20]) {
            let map = FIRST_MAP + layer;
            let cell =
                |rng: &mut Rng, _| if rng.u32(..100) < percent { rng.u32(..256) << 24 | rng.u32(1..TILES) } else { 0 };
            stage.fill(Part::VideoRam, map * BANK, 512, cell);
            stage.fill(Part::VideoRam, SETTINGS_BANK * BANK + 0x3F0 + 4 * layer, 1, |rng, _| rng.u32(..));
            stage.fill(Part::VideoRam, SETTINGS_BANK * BANK + 0x7F0 + 4 * layer, 1, |_, _| (2 * layer) << 24 | map);
            modes |= (if deep { 0xC000 } else { 0x8000 }) >> (4 * layer);
        }
        stage.fill(Part::VideoRam, 0, 4 * sprites, |rng, long| match long % 4 {
            0 => (rng.i32(-20..204) << 16 | rng.i32(-20..300) & 0xFFFF).cast_unsigned(),
            1 => rng.u32(..) & 0x8300_8300 | (rng.u32(..256) * 0x1_0001) | u32::from(rng.u8(..8) == 0) << 12,
            _ => rng.u32(..) & 0xFF30_0000 | if deep { DEEP } else { 0 } | rng.u32(1..TILES),
        });
        let last = |pair| if 2 * pair + 2 >= sprites { 0x4000 } else { 0 };
        stage.fill(Part::VideoRam, LIST_BANK * BANK, 512, |_, pair| (2 * pair) << 16 | (2 * pair + 1) | last(pair));
        let registers = [0x0000_2080, 0, 0x3500_0007, 0, 0, 0, SETTINGS_BANK * 0x0101_0101, LINE_BANK << 24 | modes];
        stage.fill(Part::Registers, 0, 8, |_, long| registers[long as usize]);
        stage
    }

    fn fill(&mut self, part: Part, offset: u32, longs: u32, mut value: impl FnMut(&mut Rng, u32) -> u32) {
        for long in 0..longs {
            self.video.write(|| self.now, part, offset + 4 * long, Long, value(&mut self.rng, long));
        }
    }

    /// Gives layer 0 a scroll and a zoom of its own on each line.
    fn with_line_zoom(mut self) -> Self {
        self.fill(Part::VideoRam, WAVE_BANK * BANK, 256, |_, y| y);
        self.fill(Part::VideoRam, WAVE_BANK * BANK + BANK / 2, 256, |_, y| (y / 4) << 16 | FIRST_MAP);
        self.fill(Part::Registers, 0x18, 1, |_, _| (0x80 | WAVE_BANK) << 24 | (SETTINGS_BANK * 0x01_0101));
        self
    }

    fn with_veil(mut self) -> Self {
        self.fill(Part::VideoRam, LINE_BANK * BANK + BANK / 2, 256, |_, _| 0x40);
        self
    }

    /// Draws a frame in `bands`, with a list that has to be decoded again.
    fn frame(&mut self, bands: u64) {
        let (end, mode) = (self.video.next_vblank(), Mode::Lines224);
        self.fill(Part::VideoRam, 0, 1, |rng, _| rng.u32(..));
        for band in (1..bands).rev() {
            self.now = end - mode.pixel_clock().time_of(u64::from(mode.total()[0]) * 224 * band / bands);
            self.fill(Part::ColourRam, 0, 1, |rng, _| rng.u32(..));
        }
        self.now = end;
        self.video.vblank();
    }
}

fn frames(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("psikyo/frame");
    group.throughput(Throughput::Elements(1));
    for (name, mut stage, bands) in [
        ("empty", Stage::new(0, 0, true), 1),
        ("veil", Stage::new(0, 0, true).with_veil(), 1),
        ("3 layers", Stage::new(3, 0, true), 1),
        ("1 layer with line zoom", Stage::new(1, 0, true).with_line_zoom(), 1),
        ("3 layers and 400 sprites", Stage::new(3, 400, true), 1),
        ("the same at 4 bits", Stage::new(3, 400, false), 1),
        ("the same cut at every line", Stage::new(3, 400, true), 224),
    ] {
        group.bench_function(name, |b| b.iter(|| stage.frame(bands)));
    }
}

/// What the emulation thread pays.
fn writes(criterion: &mut Criterion) {
    let mut stage = Stage::new(3, 400, true);
    let mut group = criterion.benchmark_group("psikyo/bus");
    group.throughput(Throughput::Elements(2048));
    for (name, bank) in [("sprite writes", 0), ("map writes", FIRST_MAP)] {
        group.bench_function(name, |b| b.iter(|| stage.fill(Part::VideoRam, bank * BANK, 2048, |rng, _| rng.u32(..))));
    }
}

criterion_group!(benches, frames, writes);
criterion_main!(benches);
