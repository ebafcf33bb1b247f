//! The video of the Capcom CPS-3: the PPU, which draws sprites and tilemaps from one display list, and the SS chip,
//! which lays text over them.
//!
//! | Address | Contents |
//! | --- | --- |
//! | 04000000-0407FFFF | Sprite RAM |
//! | 04080000-040BFFFF | Colour RAM |
//! | 040C0000-040C00AF | PPU registers |
//! | 04100000-041FFFFF | One bank of character RAM |
//! | 05040000-0504FFFF | Text RAM, on odd bytes |
//! | 05050000-0505002B | Text registers, on odd bytes |
//!
//! Not modelled: screen flip, line zoom, fine scrolling of the text, the 24 kHz mode, and the time that DMA takes.

mod bus;
mod dma;
mod draw;
mod layout;
mod list;
mod registers;
mod text;

use std::time::Duration;

use flyback_core::host::{Config, Frame, FrameSink};
use flyback_core::state::StateError;
use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

pub use self::dma::Dma;
use self::dma::DmaState;
use self::draw::Cps3Painter;
use self::layout::{LIST, PLANE_HEIGHT, PLANE_WIDTH, REGISTERS};
use self::list::Group;
use self::registers::{LIST_CONTROL, PALETTE_SOURCE, ShownBlocks};
use crate::memory::VideoMemory;
use crate::renderer::{Raster, Renderer};
use crate::screen::{Screen, Timing};

/// The dot clock of the normal mode.
pub const PIXEL_CLOCK: Clock = Clock::new(42_954_545).divided_by(5);

/// 59.6 frames a second. The wide mode has a faster dot clock, and the same lines and frames.
const TIMING: Timing = Timing { pixel_clock: PIXEL_CLOCK, clocks_per_line: 546, lines_per_frame: 264 };

const NORMAL_WIDTH: usize = 384;
const NORMAL_HEIGHT: usize = 224;

/// All that decides the future of a [`Cps3Video`].
#[derive(Clone, Serialize, Deserialize)]
pub struct Cps3VideoState {
    raster: Raster,
    dma: DmaState,
}

impl Cps3VideoState {
    /// Refuses a decoded state that the chips cannot be in.
    pub fn check(&self) -> Result<(), StateError> {
        let Screen { width, height, .. } = self.raster.screen;
        if self.raster.memory.len() != REGISTERS.end() {
            Err(StateError::Invalid("video memory"))
        } else if !(1..=PLANE_WIDTH).contains(&width) || !(1..=PLANE_HEIGHT).contains(&height) {
            Err(StateError::Invalid("screen size"))
        } else if !self.raster.is_consistent() {
            Err(StateError::Invalid("unfinished frame"))
        } else {
            Ok(())
        }
    }

    /// Whether the frame in progress is one that a board at `now` could be in.
    pub fn is_at(&self, now: Time) -> bool {
        self.raster.screen.is_at(&TIMING, now)
    }
}

/// The video chips, their memories and their screen, as the emulation thread sees them.
pub struct Cps3Video {
    state: Cps3VideoState,
    renderer: Renderer<Cps3Painter>,
    /// Derived from the tilemap registers, so that a write to sprite RAM need not decode them.
    shown_blocks: ShownBlocks,
    /// One transfer of character DMA, on its way to character RAM.
    unpacked: Vec<u8>,
}

impl Cps3Video {
    /// The chips at power-on. `sink` gets every frame.
    pub fn new(config: &Config, sink: FrameSink) -> Self {
        let mut memory = VideoMemory::new(REGISTERS);
        memory.put(LIST.start, Group::END.to_be_bytes());
        memory.put(REGISTERS.at(PALETTE_SOURCE), dma::FLASH_START.to_be_bytes());
        let raster = Raster::new(NORMAL_WIDTH, NORMAL_HEIGHT, memory);
        Self {
            renderer: Renderer::new(config, TIMING, Cps3Painter::new(), &raster, sink),
            shown_blocks: registers::shown_blocks(&raster.memory),
            state: Cps3VideoState { raster, dma: DmaState::default() },
            unpacked: Vec::new(),
        }
    }

    /// Pulls the reset line, which reaches only the DMA controllers.
    pub fn reset(&mut self) {
        self.state.dma.reset();
        self.state.raster.memory.put(REGISTERS.at(LIST_CONTROL), [0; 2]);
    }

    /// When [`vblank`](Self::vblank) is due. Only that and [`restore`](Self::restore) change it.
    pub fn next_vblank(&self) -> Time {
        self.state.raster.screen.next_vblank(&TIMING)
    }

    /// Completes the frame.
    pub fn vblank(&mut self) {
        let raster = &mut self.state.raster;
        let (width, height) = registers::next_size(&raster.memory, &raster.screen);
        self.renderer.end_frame(raster, width, height);
    }

    /// The frames completed since power-on.
    pub fn frame_number(&self) -> u64 {
        self.state.raster.screen.frame
    }

    /// The last completed frame, or a black one.
    pub fn screenshot(&mut self) -> Frame {
        self.renderer.screenshot()
    }

    /// Waits until every completed frame has reached the sink, and gives the host time that drawing has taken.
    pub fn flush(&mut self) -> Duration {
        self.renderer.flush()
    }

    /// The state to save, which is the same on every thread count. In mid-frame this waits for the closed lines.
    pub fn state(&mut self) -> &Cps3VideoState {
        self.renderer.prepare_save(&mut self.state.raster);
        &self.state
    }

    /// Returns to a state, which must have passed its [`check`](Cps3VideoState::check).
    pub fn restore(&mut self, state: Cps3VideoState) {
        self.state.dma = state.dma;
        self.renderer.restore(&mut self.state.raster, state.raster);
        self.shown_blocks = registers::shown_blocks(&self.state.raster.memory);
    }

    #[inline(always)]
    fn memory(&self) -> &[u8] {
        &self.state.raster.memory
    }

    /// Comes before any change to the picture.
    #[inline(always)]
    fn catch_up(&mut self, now: Time) {
        self.renderer.catch_up(&mut self.state.raster, now);
    }
}
