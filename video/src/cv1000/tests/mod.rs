//! The chip alone. `tests/cv1000/scenes` holds it against MAME.

mod busy;
mod drawing;
mod garbage;
mod model;
mod states;

use flyback_core::state;

use super::*;

const RAM_BYTES: usize = 1 << 20;

const START: u32 = 0x04;
const LIST: u32 = 0x08;
const STATUS: u32 = 0x10;
const SCROLL: u32 = 0x14;
const CLIP: u32 = 0x40;

const UNCLIPPED: [u16; 2] = [0xC000, 0];
const WHITE: u16 = 0xFFFF;

/// A chip, its work RAM and the time.
struct Rig {
    video: Cv1000Video,
    ram: Vec<u8>,
    now: Time,
}

impl Rig {
    fn new() -> Self {
        Self::with(Unit::fastest(), 1)
    }

    fn with(unit: Unit, processors: usize) -> Self {
        let mut config = Config::default();
        config.processors = processors.try_into().unwrap();
        Self::of(Cv1000Video::on_unit(unit, &config, Box::new(|_| {})))
    }

    fn of(video: Cv1000Video) -> Self {
        Self { video, ram: vec![0; RAM_BYTES], now: Time::ZERO }
    }

    fn write(&mut self, offset: u32, value: u32) -> bool {
        self.video.write(self.now, offset, Width::Long, value, &self.ram)
    }

    /// Writes a register of X, and the one of Y after it.
    fn place(&mut self, offset: u32, x: u32, y: u32) {
        self.write(offset, x);
        self.write(offset + 4, y);
    }

    /// Runs a list, which wraps around the end of RAM if it is long. Gives its busy time in nanoseconds.
    fn run(&mut self, list: &[u16]) -> u64 {
        const ADDRESS: usize = 0x0C7F_FFC2;
        for (address, word) in (ADDRESS..).step_by(2).zip(list.iter().chain(&[0xF000])) {
            self.ram[(address % RAM_BYTES) ^ 2..][..2].copy_from_slice(&word.to_le_bytes());
        }
        self.write(LIST, ADDRESS as u32);
        assert!(self.write(START, 1));
        (self.video.ready_at() - self.now).picos() / 1000
    }

    fn end_frame(&mut self) -> Vec<u32> {
        self.now = self.video.next_vblank();
        self.video.vblank();
        self.video.screenshot().pixels
    }

    fn save(&mut self) -> Vec<u8> {
        state::encode(self.video.state())
    }
}

fn upload(x: u16, y: u16, width: u16, pixels: &[u16]) -> Vec<u16> {
    [&[0x2000, 0, 0x9999, 0x9999, x, y, width - 1, (pixels.len() / usize::from(width) - 1) as u16], pixels].concat()
}

/// A draw with no tint and no blending.
fn copy(from: [u16; 2], to: [i16; 2], [width, height]: [u16; 2]) -> [u16; 10] {
    [0x1000, 0, from[0], from[1], to[0] as u16, to[1] as u16, width - 1, height - 1, 0x80, 0x8080]
}

#[test]
fn registers_answer_at_any_width() {
    let mut rig = Rig::new();
    let read = |offset, width| rig.video.read(Time::ZERO, offset, width, 0x1234_5678);
    assert_eq!([0x04, 0x10, 0x14, 0x24, 0x28].map(|offset| read(offset, Width::Long)), [0, 0x10, 0, !0, !0]);
    assert_eq!([read(0x13, Width::Byte), read(0x50, Width::Word), read(0x53, Width::Byte)], [0x10, 0x1234, 0x78]);

    let mut write = |offset, width, value| rig.video.write(Time::ZERO, offset, width, value, &[]);
    let starts =
        [write(4, Width::Byte, 1), write(7, Width::Byte, 1), write(6, Width::Word, 1), write(4, Width::Long, 2)];
    assert_eq!(starts, [false, true, true, false]);
    write(SCROLL + 2, Width::Byte, 1);
    write(SCROLL + 3, Width::Byte, 2);
    rig.run(&upload(0x102, 0, 1, &[WHITE]));
    assert_eq!(rig.end_frame()[..2], [0xF8F8F8, 0]);
}

#[test]
fn a_list_shows_in_the_frame_in_which_it_starts() {
    for processors in [1, 2] {
        let frames = Arc::new(parking_lot::Mutex::new(Vec::new()));
        let (sink, mut config) = (Arc::clone(&frames), Config::default());
        config.processors = processors.try_into().unwrap();
        let mut rig = Rig::of(Cv1000Video::new(&config, Box::new(move |frame| sink.lock().push(frame.pixels[0]))));
        for blue in 1..=3 {
            rig.now = rig.video.next_vblank() - Time::from_picos(1);
            rig.run(&upload(400 * blue, 0, 1, &[blue]));
            rig.place(SCROLL, 400 * u32::from(blue), 0);
            rig.video.vblank();
        }
        rig.video.flush();
        assert_eq!(*frames.lock(), [8, 16, 24]);
        assert_eq!(rig.video.next_vblank(), Time::from_picos(4 * 16_661_562_500));
    }
}

#[test]
fn the_clip_window_reaches_32_pixels_past_the_screen() {
    let mut rig = Rig::new();
    rig.place(CLIP, 1000, 1000);
    let white = upload(0, 0, 500, &[WHITE; 500 * 400]);
    rig.run(&[&white[..], &copy([0, 0], [950, 950], [500, 400])].concat());
    let mut lit = |x, y| {
        rig.place(SCROLL, x, y);
        rig.end_frame()[0] != 0
    };
    assert_eq!([lit(968, 968), lit(1351, 1271)], [true; 2]);
    assert_eq!([lit(967, 968), lit(968, 967), lit(1352, 1271), lit(1351, 1272)], [false; 4]);
}
