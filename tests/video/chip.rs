//! The video chips by themselves, driven as a guest program would drive them.

use std::sync::{Arc, Mutex};

use flyback_core::bus::Width;
use flyback_core::host::{Config, Frame};
use flyback_core::time::Time;
use flyback_video::cps3::{Cps3Video, Dma, PIXEL_CLOCK};

pub use crate::pictures::hash;

pub const SPRITE_RAM: u32 = 0x0400_0000;
pub const COLOUR_RAM: u32 = 0x0408_0000;
pub const REGISTERS: u32 = 0x040C_0000;
pub const CHARACTER_WINDOW: u32 = 0x0410_0000;
pub const TEXT_RAM: u32 = 0x0504_0000;
pub const TEXT_REGISTERS: u32 = 0x0505_0000;

pub const STATUS: u32 = REGISTERS + 0x0C;
pub const TILEMAPS: u32 = REGISTERS + 0x20;
pub const H_BLANK_END: u32 = REGISTERS + 0x62;
pub const ZOOM_X: u32 = REGISTERS + 0x6E;
pub const V_BLANK_END: u32 = REGISTERS + 0x72;
pub const ZOOM_Y: u32 = REGISTERS + 0x7E;
pub const LIST_CONTROL: u32 = REGISTERS + 0x82;
pub const CHARACTER_BANK: u32 = REGISTERS + 0x86;
pub const CHARACTER_LIST: u32 = REGISTERS + 0x96;
pub const CHARACTER_CONTROL: u32 = REGISTERS + 0x98;
pub const PALETTE_SOURCE: u32 = REGISTERS + 0xA0;
pub const PALETTE_DESTINATION: u32 = REGISTERS + 0xA4;
pub const PALETTE_FADE: u32 = REGISTERS + 0xA8;
pub const PALETTE_LENGTH: u32 = REGISTERS + 0xAC;

/// The bus address of byte `offset` of text RAM.
pub const fn text_byte(offset: u32) -> u32 {
    TEXT_RAM + 2 * offset + 1
}

/// One action of a guest program.
#[derive(Clone, Debug)]
pub enum Step {
    Write {
        address: u32,
        width: Width,
        value: u32,
    },
    /// Consecutive 32-bit writes.
    Fill {
        address: u32,
        longs: Vec<u32>,
    },
    /// Writes what a read gives, which brings that into the picture.
    Copy {
        from: u32,
        to: u32,
        width: Width,
    },
    /// Waits until every DMA has ended.
    Settle,
}

pub fn with_processors(count: usize) -> Config {
    let mut config = Config::default();
    config.processors = count.try_into().unwrap();
    config
}

pub struct Chip<'a> {
    pub video: Cps3Video,
    graphics: &'a [u8],
    now: Time,
    frames: Arc<Mutex<Vec<Frame>>>,
}

impl<'a> Chip<'a> {
    pub fn new(processors: usize, graphics: &'a [u8]) -> Self {
        let frames = Arc::new(Mutex::new(Vec::new()));
        let sink = Arc::clone(&frames);
        let sink = Box::new(move |frame: &Frame| sink.lock().unwrap().push(frame.clone()));
        let mut video = Cps3Video::new(&with_processors(processors), sink);
        video.reset();
        Self { video, graphics, now: Time::ZERO, frames }
    }

    /// Moves time to the middle of the line that is `lines_left` before the end of the frame.
    pub fn move_beam(&mut self, lines_left: u64) {
        self.now = self.video.next_vblank() - PIXEL_CLOCK.time_of(546 * lines_left + 273);
    }

    pub fn write(&mut self, address: u32, width: Width, value: u32) -> Option<Dma> {
        self.video.write(self.now, address, width, value, self.graphics)
    }

    /// Takes the steps in no time.
    pub fn play(&mut self, steps: &[Step]) {
        for step in steps {
            match *step {
                Step::Write { address, width, value } => drop(self.write(address, width, value)),
                Step::Fill { address, ref longs } => {
                    for (address, &long) in (address..).step_by(4).zip(longs) {
                        self.write(address, Width::Long, long);
                    }
                }
                Step::Copy { from, to, width } => drop(self.write(to, width, self.video.read(from, width))),
                Step::Settle => [Dma::List, Dma::Transfer].into_iter().for_each(|dma| self.video.finish_dma(dma)),
            }
        }
    }

    pub fn copy_list(&mut self) {
        self.write(LIST_CONTROL, Width::Word, 9);
        assert_eq!(self.write(LIST_CONTROL, Width::Word, 8), Some(Dma::List));
        self.video.finish_dma(Dma::List);
    }

    /// Ends the frame, and gives what the sink got.
    pub fn end_frame(&mut self) -> Frame {
        self.now = self.video.next_vblank();
        self.video.vblank();
        self.video.flush();
        let frames = std::mem::take(&mut *self.frames.lock().unwrap());
        let [frame] = frames.try_into().expect("the sink gets each frame once");
        frame
    }

    /// The first frame that has the size which the registers now give.
    pub fn settled_frame(&mut self) -> Frame {
        self.end_frame();
        self.end_frame()
    }
}
