//! The CPS-3's video chips alone, on one thread: whole frames, and what the CPU's writes and DMA cost.

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use fastrand::Rng;
use flyback_core::bus::Width;
use flyback_core::host::Config;
use flyback_core::time::Time;
use flyback_video::cps3::{Cps3Video, PIXEL_CLOCK};

const SPRITE_RAM: u32 = 0x0400_0000;
const ENTRIES: u32 = SPRITE_RAM + 0x4000;
const LINE_SCROLLS: u32 = SPRITE_RAM + 0xF000;
const MAPS: u32 = SPRITE_RAM + 0x1_0000;
const COLOUR_RAM: u32 = 0x0408_0000;
const GLOBAL_SCROLLS: u32 = 0x040C_0000;
const TILEMAPS: u32 = 0x040C_0020;
const ZOOM_X: u32 = 0x040C_006C;
const ZOOM_Y: u32 = 0x040C_007C;
const LIST_CONTROL: u32 = 0x040C_0080;
const CHARACTER_CONTROL: u32 = 0x040C_0098;
const PALETTE_DMA: u32 = 0x040C_00A0;
const CHARACTER_RAM: u32 = 0x0410_0000;
const TEXT_MAP: u32 = 0x0504_0000;
const GLYPHS: u32 = 0x0504_8000;

const FLASH_START: u32 = 0x20_0000;
const CLOCKS_PER_LINE: u64 = 546;
const TILES: u32 = 2048;
const BLANK_CELL: u32 = TILES << 17;
/// Makes a group impose a palette in the upper half of colour RAM, which takes a second plane to draw.
const UPPER_COLOURS: u32 = 0x6100_0000;
const MAP_BYTES: u32 = 0x4000;

struct Stage {
    video: Cps3Video,
    rng: Rng,
    now: Time,
    graphics: Vec<u8>,
}

impl Stage {
    /// Random tiles and colours, one line of text, and a list of tilemaps and of sprites that average 37 pixels a
    /// side. A third of the sprites are scaled. The nearer a tilemap is, the more of it is blank.
    fn new(tilemaps: u32, sprites: u32) -> Self {
        let mut config = Config::default();
        config.processors = 1.try_into().unwrap();
        let video = Cps3Video::new(&config, Box::new(|frame| _ = black_box(frame)));
        let mut rng = Rng::with_seed(1);
        let graphics = (0..0x2_0000).map(|_| rng.u8(..) & rng.u8(..)).collect();
        let mut stage = Self { video, rng, now: Time::ZERO, graphics };
        stage.zoom(0x40);
        stage.fill(COLOUR_RAM, 0x1_0000, |rng| rng.u32(..));
        stage.fill(CHARACTER_RAM, TILES * 64, |rng| rng.u32(..) & (0x3F3F_3F3F * rng.u32(..3).min(1)));
        stage.fill(GLYPHS + 64, 64 * 16, |rng| rng.u32(..));
        stage.fill(TEXT_MAP + 256, 48, |rng| rng.u32(1..64) << 16);
        for (tilemap, percent) in (0..tilemaps).zip([100, 60, 20]) {
            let cell = |rng: &mut Rng| if rng.u32(..100) < percent { cell(rng) } else { BLANK_CELL };
            stage.fill(MAPS + tilemap * MAP_BYTES, 64 * 64, cell);
        }
        stage.fill(LINE_SCROLLS, 1024, |rng| rng.u32(..));

        let mut entries = Vec::new();
        for tilemap in 0..tilemaps {
            stage.write(TILEMAPS + 16 * tilemap, &[0x0025_0013 * tilemap, 0x8000, (0x0F10 + 4 * tilemap) << 16]);
            entries.extend([0, 128].into_iter().flat_map(|top| [0, 1005 - top, 0x7F00_0004 | tilemap << 4, 0]));
        }
        for sprite in 0..sprites {
            let rng = &mut stage.rng;
            let (columns, rows) = (rng.u32(1..4), rng.u32(1..4));
            let scale = if sprite % 3 == 0 { rng.u32(4..16) } else { 8 };
            let shape = ((scale << rows) - 1) << 24 | ((scale << columns) - 1) << 16 | rows << 2 | columns;
            entries.extend([cell(rng), rng.u32(..384) << 16 | (1006 - rng.u32(..224)), shape, 0]);
        }
        stage.write(ENTRIES, &entries);
        stage.write(SPRITE_RAM, &[(entries.len() as u32 / 4) << 16 | 0x400, 0, 0, 0, 1 << 31]);
        stage
    }

    fn write(&mut self, address: u32, longs: &[u32]) {
        for (address, &long) in (address..).step_by(4).zip(longs) {
            if let Some(dma) =
                self.video.write(self.now, black_box(address), black_box(Width::Long), long, &self.graphics)
            {
                self.video.finish_dma(dma);
            }
        }
    }

    fn fill(&mut self, address: u32, count: u32, mut long: impl FnMut(&mut Rng) -> u32) {
        let longs = Vec::from_iter((0..count).map(|_| long(&mut self.rng)));
        self.write(address, &longs);
    }

    fn zoom(&mut self, zoom: u32) {
        self.write(ZOOM_X, &[zoom]);
        self.write(ZOOM_Y, &[zoom]);
    }

    /// Moves every sprite, as a game does, and draws the frame in `bands` bands.
    fn frame(&mut self, bands: u64) {
        self.write(GLOBAL_SCROLLS, &[(self.video.frame_number() as u32 % 16) << 16]);
        self.write(LIST_CONTROL, &[9]);
        self.write(LIST_CONTROL, &[8]);
        let end = self.video.next_vblank();
        for lines_left in (1..bands).rev() {
            self.now = end - PIXEL_CLOCK.time_of(CLOCKS_PER_LINE * lines_left + 1);
            self.write(TILEMAPS, &[(lines_left as u32) << 16]);
        }
        self.now = end;
        self.video.vblank();
    }
}

/// Any tile, with any flips, in one of 32 palettes of 64 colours.
fn cell(rng: &mut Rng) -> u32 {
    rng.u32(..TILES - 16) << 17 | rng.u32(..4) << 11 | 1 << 9 | rng.u32(..32)
}

fn frames(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("renderer/frame");
    let mut bench = |name, stage: &mut Stage, bands| _ = group.bench_function(name, |b| b.iter(|| stage.frame(bands)));
    bench("nearly empty", &mut Stage::new(0, 4), 1);
    bench("3 tilemaps", &mut Stage::new(3, 0), 1);

    let mut busy = Stage::new(3, 300);
    bench("3 tilemaps and 300 sprites", &mut busy, 1);
    bench("the same in 224 bands", &mut busy, 224);
    busy.zoom(0x50);
    bench("the same zoomed out", &mut busy, 1);
    busy.zoom(0x40);
    busy.write(SPRITE_RAM + 8, &[UPPER_COLOURS]);
    bench("the same in the upper colours", &mut busy, 1);
    busy.write(SPRITE_RAM + 8, &[0]);
    (0..3).for_each(|tilemap| busy.write(TILEMAPS + 16 * tilemap + 4, &[0xC000]));
    bench("the same with line scroll", &mut busy, 1);

    let mut text = Stage::new(0, 0);
    text.fill(TEXT_MAP, 64 * 64, |rng| rng.u32(1..64) << 16);
    bench("full of text", &mut text, 1);
}

/// What the emulation thread pays.
fn transfers(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("renderer/bus");
    let mut stage = Stage::new(3, 300);
    // Every round changes the memory, since storing the same value is cheaper.
    let mut round = 0;
    let mut next = || {
        round ^= 1;
        round
    };

    let longs = [[1; 4096], [2; 4096]];
    group.throughput(Throughput::Elements(4096));
    group.bench_function("sprite RAM writes", |b| b.iter(|| stage.write(MAPS, &longs[next() as usize])));
    group.bench_function("colours by DMA", |b| {
        b.iter(|| stage.write(PALETTE_DMA, &[FLASH_START + 2 * next(), 0, 0x5050_0050, 4096 << 16 | 2]));
    });

    group.throughput(Throughput::Bytes(0x1_0000));
    for (name, command) in [("6-bit tiles by DMA", 2), ("8-bit tiles by DMA", 3)] {
        group.bench_function(name, |b| {
            b.iter(|| {
                let dictionary = [4 << 21, 0, FLASH_START];
                let transfer = [command << 21 | 0x1FFF, 0x4_0000, FLASH_START + next()];
                stage.write(CHARACTER_RAM, &[dictionary, transfer, [1 << 24; 3]].concat());
                stage.write(CHARACTER_CONTROL, &[0x40 << 16]);
            });
        });
    }
}

criterion_group!(benches, frames, transfers);
criterion_main!(benches);
