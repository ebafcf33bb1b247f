//! The chip on its own, with a palette from which each pixel's colour number can be read back.

mod beam;
mod garbage;
mod interrupts;
mod model;
mod sprites;
mod tiles;

use flyback_core::host::Config;
use flyback_core::time::{Clock, Time};

use super::{K007121Video, Mixer, Socket, Window, Wiring};

const NARROW: Wiring = Wiring {
    crystal: Clock::new(24_000_000),
    window: Window::Narrow,
    first: Socket::BARE,
    mixer: Mixer::Single,
    palette_size: 0x400,
    palette_is_big_endian: false,
};
const WIDE: Wiring = Wiring { window: Window::Wide, ..NARROW };

const LINE_MICROS: u64 = 64;
const FRAME_MICROS: u64 = 264 * LINE_MICROS;

/// What a tile adds to its colour.
const TILE: u32 = 0x10;

/// Bits of register 3.
const WIDE_LAYOUT: u8 = 0x10;
/// Bits of register 7.
const FLIP: u8 = 0x08;

fn config(processors: usize) -> Config {
    let mut config = Config::default();
    config.processors = processors.try_into().unwrap();
    config
}

/// The one pen of a block of [`Bench::new`]. Block 0 is clear.
fn pen_of(code: usize) -> u32 {
    if code == 0 { 0 } else { 1 + (code as u32 - 1) % 15 }
}

struct Bench {
    video: K007121Video,
    now: Time,
}

/// Colour numbers, line by line.
type Picture = Vec<Vec<u32>>;

impl Bench {
    fn new(wiring: &'static Wiring) -> Self {
        Self::with_art(wiring, &[], |code, _, _| pen_of(code))
    }

    /// `pen` is given the code, X and Y.
    fn with_art(wiring: &'static Wiring, proms: &[u8], pen: impl Fn(usize, usize, usize) -> u32) -> Self {
        let pair = |at: usize| pen(at / 32, at % 4 * 2, at / 4 % 8) << 4 | pen(at / 32, at % 4 * 2 + 1, at / 4 % 8);
        let rom = Vec::from_iter((0..0x8_0000).map(|at| pair(at) as u8));
        let mut video = K007121Video::new(&config(1), wiring, vec![rom.clone(), rom], proms, Box::new(|_| {}));
        for (offset, byte) in (0..).zip((0..512).flat_map(u16::to_le_bytes)) {
            video.write_palette(|| Time::ZERO, offset, byte);
        }
        Self { video, now: Time::ZERO }
    }

    fn set(&mut self, register: u32, value: u8) -> bool {
        self.video.write_register(|| self.now, 0, register, value)
    }

    fn scroll(&mut self, offset: u32, value: u8) {
        self.video.write_scroll(|| self.now, 0, offset, value);
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) {
        (offset..).zip(bytes).for_each(|(offset, &byte)| self.video.write_ram(|| self.now, 0, offset, byte));
    }

    /// Columns from 32 on are the second map's.
    fn cell(&mut self, column: u32, row: u32, attribute: u8, code: u8) {
        let at = column / 32 * 0x800 + row * 32 + column % 32;
        self.write(at, &[attribute]);
        self.write(at + 0x400, &[code]);
    }

    /// Fills both maps with the code for each column and row.
    fn fill(&mut self, attribute: u8, code: impl Fn(u32, u32) -> u32) {
        (0..64 * 32).for_each(|cell| self.cell(cell % 64, cell / 64, attribute, code(cell % 64, cell / 64) as u8));
    }

    fn run_to(&mut self, time: Time) {
        while self.video.next_event() <= time {
            self.video.handle_event();
        }
        self.now = time;
    }

    /// Goes a little way into a line of this frame's picture.
    fn run_into_line(&mut self, y: u64) {
        self.run_to(Time::from_micros(self.video.frame_number() * FRAME_MICROS + (40 + y) * LINE_MICROS + 1));
    }

    fn finish_frame(&mut self) -> Picture {
        self.run_to(self.video.next_vblank());
        let frame = self.video.screenshot();
        let number = |pixel: &u32| pixel >> 19 | (pixel >> 11 & 0x1F) << 5;
        frame.pixels.chunks(frame.width).map(|line| line.iter().map(number).collect()).collect()
    }

    /// The first frame in which the sprites in RAM show.
    fn picture(&mut self) -> Picture {
        self.finish_frame();
        self.finish_frame()
    }
}
