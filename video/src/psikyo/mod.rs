//! The Psikyo PS6406B: four layers, 1,024 zoomed sprites and a colour behind and over each line, blended in 24 bits.
//!
//! `docs/psikyo.md` has the formats. Not modelled, as nobody knows them: screen flip, the register that selects 240
//! lines, other places for the sprites and their list, and any limit on the pixels in a line.

mod bus;
mod draw;
mod graphics;
mod layout;
mod list;
mod registers;

use std::time::Duration;

use flyback_core::host::{Config, Frame, FrameSink};
use flyback_core::state::StateError;
use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

pub use self::bus::Part;
use self::draw::PsikyoPainter;
use self::graphics::Graphics;
use self::layout::LIST;
use self::registers::Registers;
use crate::memory::VideoMemory;
use crate::renderer::{Raster, Renderer};
use crate::screen::Timing;

const WIDTH: usize = 320;

/// The picture that a game sets up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// 224 lines, 60 times a second.
    Lines224,
    /// 240 lines, 61.68 times a second.
    Lines240,
}

impl Mode {
    /// The dot clock.
    pub const fn pixel_clock(self) -> Clock {
        self.timing().pixel_clock
    }

    /// The width and height of the picture.
    pub const fn visible(self) -> [u32; 2] {
        [WIDTH as u32, if matches!(self, Self::Lines224) { 224 } else { 240 }]
    }

    /// The width and height of the whole sweep.
    pub const fn total(self) -> [u32; 2] {
        [self.timing().clocks_per_line as u32, self.timing().lines_per_frame as u32]
    }

    /// Only the taller mode has been measured. The other has the round figures that MAME gives it.
    const fn timing(self) -> Timing {
        let (pixel_clock, clocks_per_line, lines_per_frame) = match self {
            Self::Lines224 => (Clock::new(60 * 512 * 256), 512, 256),
            Self::Lines240 => (Clock::new(57_272_700).divided_by(8), 443, 262),
        };
        Timing { pixel_clock, clocks_per_line, lines_per_frame }
    }
}

/// All that decides the future of a [`PsikyoVideo`].
#[derive(Clone, Serialize, Deserialize)]
pub struct PsikyoVideoState {
    raster: Raster,
}

/// The chip, its memories and its screen, as the emulation thread sees them.
pub struct PsikyoVideo {
    state: PsikyoVideoState,
    renderer: Renderer<PsikyoPainter>,
    timing: Timing,
    graphics: Graphics,
    /// A bit for each bank of video RAM that the picture may depend on. Derived from the registers.
    shown_banks: u32,
    /// The sprite list, on its way to the chip's own copy.
    latched: Vec<u8>,
}

impl PsikyoVideo {
    /// The chip at power-on, with its graphics ROM, past whose end tile numbers wrap. `sink` gets every frame.
    pub fn new(config: &Config, mode: Mode, graphics: Vec<u8>, sink: FrameSink) -> Self {
        let graphics = Graphics::new(graphics);
        let raster = Raster::new(WIDTH, mode.visible()[1] as usize, VideoMemory::new(LIST));
        Self {
            renderer: Renderer::new(config, mode.timing(), PsikyoPainter::new(graphics.clone()), &raster, sink),
            timing: mode.timing(),
            graphics,
            shown_banks: Registers::of(&raster.memory).shown_banks(),
            state: PsikyoVideoState { raster },
            latched: Vec::new(),
        }
    }

    /// When [`vblank`](Self::vblank) is due. Only that and [`restore`](Self::restore) change it.
    pub fn next_vblank(&self) -> Time {
        self.state.raster.screen.next_vblank(&self.timing)
    }

    /// Completes the frame, and takes the sprites for the next.
    pub fn vblank(&mut self) {
        let raster = &mut self.state.raster;
        self.renderer.end_frame(raster, WIDTH, raster.screen.height);
        list::latch(&mut raster.memory, &mut self.latched);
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
    pub fn state(&mut self) -> &PsikyoVideoState {
        self.renderer.prepare_save(&mut self.state.raster);
        &self.state
    }

    /// Refuses a decoded state that this chip cannot be in at `now`.
    pub fn check(&self, PsikyoVideoState { raster }: &PsikyoVideoState, now: Time) -> Result<(), StateError> {
        if raster.memory.len() != LIST.end() {
            Err(StateError::Invalid("video memory"))
        } else if (raster.screen.width, raster.screen.height) != (WIDTH, self.state.raster.screen.height) {
            Err(StateError::Invalid("screen size"))
        } else if !raster.is_consistent() {
            Err(StateError::Invalid("unfinished frame"))
        } else if !raster.screen.is_at(&self.timing, now) {
            Err(StateError::Invalid("frame number"))
        } else {
            Ok(())
        }
    }

    /// Returns to a state, which must have passed [`check`](Self::check).
    pub fn restore(&mut self, state: PsikyoVideoState) {
        self.renderer.restore(&mut self.state.raster, state.raster);
        self.shown_banks = Registers::of(&self.state.raster.memory).shown_banks();
    }
}
