//! TI's TMS9918A with 16 KiB of RAM: a background in one of four modes, 32 sprites, and an interrupt each frame.
//!
//! `docs/ti99-chips.md` says what is not modelled.

mod draw;
mod ports;
mod registers;
mod sprites;
mod status;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::time::Duration;

use flyback_core::host::{Config, Frame, FrameSink};
use flyback_core::state::StateError;
use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

use self::draw::Tms9918aPainter;
use self::ports::Ports;
use self::registers::{REGISTER_COUNT, REGISTERS, Registers};
use self::status::{FLAG_LINE, Status};
use crate::memory::VideoMemory;
use crate::renderer::{Raster, Renderer};
use crate::screen::Timing;

const ACTIVE_WIDTH: usize = 256;
const ACTIVE_HEIGHT: usize = 192;
/// The backdrop that shows on each side of the active area.
const BORDER: usize = 12;
const WIDTH: usize = ACTIVE_WIDTH + 2 * BORDER;
const HEIGHT: usize = ACTIVE_HEIGHT + 2 * BORDER;

const TIMING: Timing = Timing {
    pixel_clock: Tms9918a::PIXEL_CLOCK,
    clocks_per_line: Tms9918a::TOTAL[0] as u64,
    lines_per_frame: Tms9918a::TOTAL[1] as u64,
};

/// A line is settled, with its flags, when the beam reaches the active area: 37 dots after it starts.
const SETTLING: Time = Time::from_picos(37 * Time::from_seconds(1).picos() / PIXEL_HZ);
/// Half of the 10.738635 MHz crystal, rounded down as in MAME.
const PIXEL_HZ: u64 = 5_369_317;

/// The lines of the active area that are among some lines of the picture.
#[inline(always)]
fn active_part(lines: &Range<usize>) -> Range<usize> {
    let clamp = |line: usize| line.saturating_sub(BORDER).min(ACTIVE_HEIGHT);
    clamp(lines.start)..clamp(lines.end)
}

/// All that decides the future of a [`Tms9918a`].
#[derive(Clone, Serialize, Deserialize)]
pub struct Tms9918aState {
    raster: Raster,
    ports: Ports,
    status: Status,
    /// How many lines of this frame the status allows for.
    scanned_lines: usize,
    /// Whether this frame's first event has been handled.
    is_past_flag: bool,
}

/// The chip, its RAM and its screen, as the emulation thread sees them.
pub struct Tms9918a {
    state: Tms9918aState,
    renderer: Renderer<Tms9918aPainter>,
    // The rest is derived from the state.
    next_event: Time,
    /// When the first line that is not scanned settles.
    next_scan: Time,
    /// A bit for each page of the RAM that the picture depends on, and the same for the sprites alone.
    shown_pages: u64,
    sprite_pages: u64,
}

impl Tms9918a {
    /// The dot clock.
    pub const PIXEL_CLOCK: Clock = Clock::new(PIXEL_HZ);
    /// The width and height of the whole sweep.
    pub const TOTAL: [u32; 2] = [342, 262];
    /// The width and height of the picture, with its border.
    pub const VISIBLE: [u32; 2] = [WIDTH as u32, HEIGHT as u32];

    /// The chip at power-on, with the beam just below the picture. `sink` gets every frame.
    pub fn new(config: &Config, sink: FrameSink) -> Self {
        let raster = Raster::new(WIDTH, HEIGHT, VideoMemory::new(REGISTERS));
        let renderer = Renderer::new(config, TIMING, Tms9918aPainter, &raster, sink);
        let (ports, status) = Default::default();
        let state = Tms9918aState { raster, ports, status, scanned_lines: 0, is_past_flag: false };
        let mut chip =
            Self { state, renderer, next_event: Time::ZERO, next_scan: Time::ZERO, shown_pages: 0, sprite_pages: 0 };
        chip.find_times();
        chip
    }

    /// Clears the registers, the ports and the status. The beam and the RAM carry on.
    pub fn reset(&mut self, now: Time) {
        self.scan_to(now);
        (0..REGISTER_COUNT).for_each(|register| self.write_register(|| now, register, 0));
        (self.state.ports, self.state.status) = Default::default();
    }

    /// Whether /INT is active. Look again after an event, a read of the status, a write to the control port, a reset
    /// and a restore.
    #[inline]
    pub fn interrupt(&self) -> bool {
        self.state.status.frame_flag() && Registers::of(&self.state.raster.memory).interrupt_enabled()
    }

    /// When this frame ends.
    pub fn next_vblank(&self) -> Time {
        self.state.raster.screen.next_vblank(&TIMING)
    }

    /// When [`handle_event`](Self::handle_event) is due: at the frame flag, and at the end of the frame. No access
    /// moves it, and an instruction that runs past it still finds the chip as it is at its own time.
    #[inline]
    pub fn next_event(&self) -> Time {
        self.next_event
    }

    /// Does what is due at [`next_event`](Self::next_event), and says whether that ended a frame.
    pub fn handle_event(&mut self) -> bool {
        let ends_frame = self.state.is_past_flag;
        if ends_frame {
            self.renderer.end_frame(&mut self.state.raster, WIDTH, HEIGHT);
            self.state.scanned_lines = 0;
        } else {
            self.scan_lines(FLAG_LINE + 1);
        }
        self.state.is_past_flag = !ends_frame;
        self.find_times();
        ends_frame
    }

    #[inline(always)]
    fn draw_to(&mut self, now: Time) {
        self.renderer.catch_up(&mut self.state.raster, now - SETTLING);
    }

    #[inline(always)]
    fn scan_to(&mut self, now: Time) {
        if now >= self.next_scan {
            self.scan_to_beam(now);
        }
    }

    #[cold]
    fn scan_to_beam(&mut self, now: Time) {
        self.scan_lines(self.state.raster.screen.lines_begun(&TIMING, now - SETTLING));
        self.next_scan = self.settles(self.state.scanned_lines);
    }

    fn scan_lines(&mut self, end: usize) {
        let Tms9918aState { raster, status, scanned_lines, .. } = &mut self.state;
        status.scan(&raster.memory, *scanned_lines..end);
        *scanned_lines = end.max(*scanned_lines);
    }

    fn settles(&self, line: usize) -> Time {
        if line < HEIGHT { self.state.raster.screen.start_of_line(&TIMING, line) + SETTLING } else { Time::NEVER }
    }

    fn find_times(&mut self) {
        self.next_event = if self.state.is_past_flag { self.next_vblank() } else { self.settles(FLAG_LINE) };
        self.next_scan = self.settles(self.state.scanned_lines);
    }

    fn find_pages(&mut self) {
        let registers = Registers::of(&self.state.raster.memory);
        (self.shown_pages, self.sprite_pages) = (registers.shown_pages(), registers.sprite_pages());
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
    pub fn state(&mut self) -> &Tms9918aState {
        self.renderer.prepare_save(&mut self.state.raster);
        &self.state
    }

    /// Returns to a state that has passed [`Tms9918aState::check`].
    pub fn restore(&mut self, Tms9918aState { raster, ports, status, scanned_lines, is_past_flag }: Tms9918aState) {
        let state = &mut self.state;
        self.renderer.restore(&mut state.raster, raster);
        (state.ports, state.status, state.scanned_lines, state.is_past_flag) =
            (ports, status, scanned_lines, is_past_flag);
        self.find_times();
        self.find_pages();
    }
}

impl Tms9918aState {
    /// Refuses a decoded state that the chip cannot be in at `now`.
    pub fn check(&self, now: Time) -> Result<(), StateError> {
        let raster = &self.raster;
        if raster.memory.len() != REGISTERS.end() {
            Err(StateError::Invalid("video memory"))
        } else if (raster.screen.width, raster.screen.height) != (WIDTH, HEIGHT) {
            Err(StateError::Invalid("screen size"))
        } else if !raster.is_consistent() || self.scanned_lines > HEIGHT {
            Err(StateError::Invalid("unfinished frame"))
        } else if !raster.screen.is_at(&TIMING, now) {
            Err(StateError::Invalid("frame number"))
        } else {
            Ok(())
        }
    }
}
