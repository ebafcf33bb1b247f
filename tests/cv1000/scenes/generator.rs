//! Seeded random scenes.
//!
//! The first 64 have one blend pair each, with every combination of flips, transparency and tint. The others mix all
//! modes with uploads, clipping, wrapping and draws that read the screen. Bits that mean nothing are random too.

use fastrand::Rng;

use super::place::{MEMORY, Rectangle, SCREEN, View, both};
use super::script::{RAM_BYTES, Scene, Step};

pub const PAIRS: usize = 64;
const SCENES: usize = 160;

pub const DRAW: u16 = 0x1000;
pub const UPLOAD: u16 = 0x2000;
pub const CLIP: u16 = 0xC000;
pub const BLEND: u16 = 0x200;
pub const NO_TINT: [u16; 2] = [0x80, 0x8080];

/// Pictures to draw from. The first runs off the bottom of memory, and the second ends at its right edge.
const SHEETS: [Rectangle; 2] =
    [Rectangle { at: [1024, 4096 - 120], size: [320, 240] }, Rectangle { at: [8192 - 100, 2000], size: [100, 100] }];

pub fn scenes() -> Vec<Scene> {
    let scene = |number: usize| {
        let mut rng = Rng::with_seed(number as u64);
        let kind = if number < PAIRS { View::plain } else { [View::plain, View::shifted, View::wrapped][number % 3] };
        let mut writer = Writer { view: kind(&mut rng), rng, steps: Vec::new(), list: Vec::new(), is_clipped: true };
        if number == 0 {
            writer.sheets();
        }
        writer.begin();
        if number < PAIRS {
            writer.one_pair(number as u16);
        } else {
            (0..3).for_each(|_| writer.medley());
        }
        writer.steps
    };
    (0..SCENES).map(scene).collect()
}

struct Writer {
    rng: Rng,
    view: View,
    steps: Scene,
    list: Vec<Vec<u16>>,
    is_clipped: bool,
}

impl Writer {
    /// Coloured discs with noise in them. Some of the pixels between the discs are opaque too.
    fn sheets(&mut self) {
        let [Rectangle { at: [x, y], size: [width, height] }, second] = SHEETS;
        let halves = [y, 0].map(|y| Rectangle { at: [x, y], size: [width, height / 2] });
        for area in halves.into_iter().chain([second]) {
            self.upload(area, |rng, [x, y]| {
                let distance = (x % 40 - 20).pow(2) + (y % 40 - 20).pow(2);
                let colour = [x / 2, y / 3, distance / 8].map(|level| (level + rng.i32(0..4)) as u16 % 32);
                u16::from(distance < 300 || rng.u8(..8) == 0) << 15 | colour[0] << 10 | colour[1] << 5 | colour[2]
            });
        }
    }

    /// Sets the registers, and covers all that earlier scenes left on the screen.
    fn begin(&mut self) {
        for (axis, offset) in [(0, 0), (1, 4)] {
            let wraps = MEMORY[axis] * self.rng.i32(-3..3);
            self.write(0x14 + offset, (self.view.scroll[axis] + wraps) as u32);
            self.write(0x40 + offset, self.view.window[axis] as u32);
        }
        self.clip(false);
        for part in self.view.shown() {
            let (source, flips) = (SHEETS[0].part(&mut self.rng, part.size), self.rng.u16(..4) << 10);
            self.draw(flips, NO_TINT, source, part.at);
        }
        self.clip(true);
    }

    /// A grid of 8 by 4, whose outer cells cross the edges of the screen.
    fn one_pair(&mut self, pair: u16) {
        for cell in 0..32u16 {
            let mode = (cell & 3) << 10 | (cell & 4) << 6 | BLEND | (pair / 8) << 4 | (pair % 8);
            let tint = if cell & 8 == 0 { NO_TINT } else { self.tint() };
            let size = [self.rng.i32(30..46), self.rng.i32(50..70)];
            let source = SHEETS[0].part(&mut self.rng, size);
            let place = [i32::from(cell % 8) * 42 - 8, i32::from(cell / 8) * 64 - 8];
            self.draw(mode, tint, source, both(|axis| self.view.scroll[axis] + place[axis]));
        }
        self.run();
    }

    /// One list of anything.
    fn medley(&mut self) {
        for _ in 0..50 {
            let (rng, shown) = (&mut self.rng, self.view.shown());
            let longest = [8, 40, 70, 130][rng.usize(..4)];
            let size = both(|_| rng.i32(1..longest));
            let on_screen = shown[rng.usize(..shown.len())].part(rng, size);
            let anywhere = both(|axis| on_screen.at[axis] + rng.i32(-size[axis]..=size[axis]));
            let (source, to) = match rng.u8(..20) {
                0 => {
                    self.clip(!self.is_clipped);
                    continue;
                }
                1 => {
                    self.noise(on_screen);
                    continue;
                }
                // Some of these cross the right edge.
                2 | 3 => {
                    let Rectangle { at: [x, y], size } = SHEETS[1].part(rng, size);
                    (Rectangle { at: [(x + rng.i32(0..30)).min(MEMORY[0] - 1), y], size }, anywhere)
                }
                4 => (on_screen, anywhere),
                5 => (on_screen, [anywhere[0], on_screen.at[1]]),
                6 => (on_screen, on_screen.at.map(|place| place + rng.i32(-1..=1))),
                _ => (SHEETS[0].part(rng, size), anywhere),
            };
            let mode = self.rng.u16(..0x1000);
            let tint = if self.rng.bool() { NO_TINT } else { self.tint() };
            if !self.is_clipped || !self.view.shows_margin(Rectangle { at: to, size: source.size }) {
                self.draw(mode, tint, source, to);
            }
        }
        self.run();
    }

    /// A small upload. At the right edge of memory it runs over, though never from the last line, as MAME would crash.
    fn noise(&mut self, Rectangle { at: [x, y], size: [width, height] }: Rectangle) {
        let x = if self.view.scroll[0] + SCREEN[0] > MEMORY[0] && self.rng.bool() { MEMORY[0] - 9 } else { x };
        let size = [width.min(31), height.min(19)];
        self.upload(Rectangle { at: [x, y.min(MEMORY[1] - 20)], size }, |rng, _| rng.u16(..));
    }

    fn tint(&mut self) -> [u16; 2] {
        let near_none = NO_TINT.map(|word| word + (self.rng.u16(..) & 0x0707) - (word >> 5));
        if self.rng.u8(..4) == 0 { near_none } else { both(|_| self.rng.u16(..)) }
    }

    /// X and Y as a list has them.
    fn words(&mut self, numbers: [i32; 2]) -> [u16; 2] {
        both(|axis| (numbers[axis] + MEMORY[axis] * self.rng.i32(0..16)) as u16)
    }

    fn draw(&mut self, mode: u16, tint: [u16; 2], source: Rectangle, to: [i32; 2]) {
        let alphas = both(|_| [0, 0xFF, self.rng.u8(..), self.rng.u8(..), self.rng.u8(..)][self.rng.usize(..5)]);
        let (from, size) = (self.words(source.at), self.words(source.size.map(|side| side - 1)));
        self.list
            .push([[DRAW | mode, u16::from_be_bytes(alphas)], from, to.map(|place| place as u16), size, tint].concat());
    }

    fn upload(&mut self, Rectangle { at, size }: Rectangle, pixel: impl Fn(&mut Rng, [i32; 2]) -> u16) {
        let header =
            [[UPLOAD | self.rng.u16(..0x1000), 0], [0x9999; 2], self.words(at), self.words(size.map(|side| side - 1))];
        let pixels = (0..size[0] * size[1]).map(|index| pixel(&mut self.rng, [index % size[0], index / size[0]]));
        self.list.push(header.concat().into_iter().chain(pixels).collect());
    }

    fn clip(&mut self, to_window: bool) {
        self.list.push(vec![CLIP | self.rng.u16(..0x1000), u16::from(to_window) << self.rng.u16(..16)]);
        self.is_clipped = to_window;
    }

    /// Ends the list, at times with an unknown operation, and starts it. The draw behind the end must not run.
    fn run(&mut self) {
        self.list.push(vec![[0x0000, 0xF000, 0x3000, 0xE000][self.rng.usize(..4)] | self.rng.u16(..0x1000)]);
        self.draw(0, NO_TINT, SHEETS[1], self.view.scroll);
        // A list that is short enough to miss the guest may wrap around the end of RAM.
        let may_wrap = self.list.concat().len() < 0x1000 && self.rng.bool();
        let address =
            if may_wrap { RAM_BYTES - 2 * self.rng.u32(1..500) } else { 2 * self.rng.u32(0x40_0000..0x70_0000) };
        self.steps.push(Step::Store { address, operations: std::mem::take(&mut self.list) });
        let area = [0x0C00_0000, 0xAC00_0000, 0][self.rng.usize(..3)];
        self.write(0x08, area | address);
        self.write(0x04, 1);
        self.is_clipped = true;
    }

    fn write(&mut self, offset: u32, value: u32) {
        self.steps.push(Step::Write { offset, value });
    }
}
