//! How long a list keeps the blitter busy.
//!
//! The figures are buffi's, from a logic analyser on a board, as MAME has used them since 2023. Video memory is DDR
//! SDRAM that moves four pixels a clock, and each of its rows holds a square of 32 by 32 pixels.

use flyback_core::time::Time;
use serde::{Deserialize, Serialize};

use super::area::Area;

const VIDEO_CLOCK_NANOS: u64 = 13;
const PIXELS_PER_CLOCK: u64 = 4;
const ROW_SIDE: u64 = 32;
/// After reading from a row of the source.
const SOURCE_ROW_CLOCKS: u64 = 6;
/// Between reading and writing a row of the target, and after writing it.
const TARGET_ROW_CLOCKS: u64 = 20 + 11;
const CLOCKS_PER_DRAW: u64 = 12;

/// Work RAM gives four bytes a clock.
const BUS_CLOCK_NANOS: u64 = 20;
const UPLOAD_HEADER_BYTES: u64 = 16;

/// The list is fetched in chunks, which takes time of its own only while there is nothing to draw.
const CHUNK_BYTES: u64 = 64;
const CHUNK_NANOS: u64 = 700;
const DRAW_BYTES: u64 = 20;
/// As the model counts it, although the operation has two words.
const CLIP_BYTES: u64 = 2;

/// Once a line, the screen takes video memory away from the blitter.
const LINE_NANOS: u64 = 63_600;
const LINE_FETCH_NANOS: u64 = 2160;

/// The blitter may be given this much work at once. Filling all of video memory takes a third of it.
const MAX_BACKLOG_NANOS: u64 = 1_000_000_000;

/// In the long run it may be given this many times what a board can do. No scale of the busy time comes near that.
const MAX_OVERLOAD: u64 = 8;

pub const MAX_PERCENT: u32 = 1000;

const PICOS_PER_NANO: u64 = 1000;

/// Adds up the operations of one list.
#[derive(Default)]
pub struct Meter {
    nanos: u64,
    /// Read since the last operation that did any work, and not yet paid for.
    idle_bytes: u64,
}

impl Meter {
    /// A draw that leaves `target` after clipping. The source's corner is the one in the list.
    #[inline]
    pub fn draw(&mut self, source_x: i32, source_y: i32, target: Area) {
        let (width, height) = (target.width() as u64, target.height() as u64);
        let rows = |x, y| rows_opened(x, width) * rows_opened(y, height);
        // The target is read and written, in aligned groups of pixels.
        let groups = (target.right as u64).div_ceil(PIXELS_PER_CLOCK) - target.left as u64 / PIXELS_PER_CLOCK;
        let transfers = width * height / PIXELS_PER_CLOCK + 2 * groups * height;
        let pauses = SOURCE_ROW_CLOCKS * rows(source_x, source_y) + TARGET_ROW_CLOCKS * rows(target.left, target.top);
        self.work((transfers + pauses + CLOCKS_PER_DRAW) * VIDEO_CLOCK_NANOS);
    }

    pub fn upload(&mut self, pixels: usize) {
        self.work((UPLOAD_HEADER_BYTES + 2 * pixels as u64) / 4 * BUS_CLOCK_NANOS);
    }

    /// A draw that is clipped away.
    pub fn hidden_draw(&mut self) {
        self.idle(DRAW_BYTES);
    }

    pub fn clip(&mut self) {
        self.idle(CLIP_BYTES);
    }

    fn work(&mut self, nanos: u64) {
        (self.nanos, self.idle_bytes) = (self.nanos + nanos, 0);
    }

    fn idle(&mut self, bytes: u64) {
        self.idle_bytes += bytes;
        self.nanos += self.idle_bytes / CHUNK_BYTES * CHUNK_NANOS;
        self.idle_bytes %= CHUNK_BYTES;
    }

    /// The time so far, without the screen's share.
    pub fn nanos(&self) -> u64 {
        self.nanos
    }
}

/// Along one axis. The blitter works in pieces as large as a row, and a piece that straddles two rows opens both.
#[inline]
fn rows_opened(start: i32, length: u64) -> u64 {
    let offset = start as u64 % ROW_SIDE;
    length / ROW_SIDE * (1 + u64::from(offset > 0))
        + match length % ROW_SIDE {
            0 => 0,
            rest => 1 + u64::from(offset + rest > ROW_SIDE),
        }
}

/// The work that the blitter has been given.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Load {
    /// When the busy flag drops.
    pub ready_at: Time,
    /// When a blitter [`MAX_OVERLOAD`] times as fast would have finished every list.
    backlog_ends: Time,
}

impl Load {
    /// The most work that a list which starts `now` may hold, in nanoseconds.
    ///
    /// Garbage can ask for hours of drawing in one write, and write again at once. This limit ties the host's work
    /// to emulated time.
    pub fn allowance(&self, now: Time) -> u64 {
        MAX_BACKLOG_NANOS.saturating_sub((self.backlog_ends - now).picos() / PICOS_PER_NANO * MAX_OVERLOAD)
    }

    /// Starts a list of so much work, with its busy time scaled to `percent`.
    pub fn start(&mut self, now: Time, nanos: u64, percent: u32) {
        self.backlog_ends = self.backlog_ends.max(now) + Time::from_picos(nanos * PICOS_PER_NANO / MAX_OVERLOAD);
        let with_screen = nanos + nanos / LINE_NANOS * LINE_FETCH_NANOS;
        self.ready_at = now + Time::from_picos(with_screen * PICOS_PER_NANO * u64::from(percent) / 100);
    }

    /// Whether lists started by `now` could have left it so.
    pub fn is_at(&self, now: Time) -> bool {
        let longest = Time::from_picos(2 * MAX_BACKLOG_NANOS * PICOS_PER_NANO * u64::from(MAX_PERCENT) / 100);
        self.ready_at.max(self.backlog_ends) <= now + longest
    }
}
