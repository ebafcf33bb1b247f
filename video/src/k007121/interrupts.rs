//! The three lines to the CPU. Each stays raised until its enable bit is cleared.

use flyback_core::time::Time;
use serde::{Deserialize, Serialize};

use super::registers::Registers;
use super::{FIRST_LINE, HEIGHT};
use crate::screen::Timing;

/// The line on which a frame begins, as the chip counts them.
const VBLANK_LINE: u64 = (FIRST_LINE + HEIGHT) as u64;

/// The lines that are raised.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Interrupts {
    /// At the end of each frame.
    pub irq: bool,
    /// At the end of every other frame.
    pub firq: bool,
    /// Eight or four times a frame.
    pub nmi: bool,
}

impl Interrupts {
    pub(super) fn vblank(&mut self, registers: Registers, frames_completed: u64) {
        self.irq |= registers.irq_enabled();
        self.firq |= registers.firq_enabled() && frames_completed % 2 == 1;
    }

    pub(super) fn clear_disabled(&mut self, registers: Registers) {
        self.irq &= registers.irq_enabled();
        self.firq &= registers.firq_enabled();
        self.nmi &= registers.nmi_enabled();
    }
}

/// When, after `now`, the chosen bit of the line counter next rises.
pub fn next_nmi(timing: &Timing, registers: Registers, now: Time) -> Time {
    let (bit, total) = (registers.nmi_line_bit(), timing.lines_per_frame);
    let lines_done = timing.pixel_clock.cycles_at(now) / timing.clocks_per_line;
    let line = (lines_done + VBLANK_LINE) % total;
    let rise = (line + 1 + bit).next_multiple_of(2 * bit) - bit;
    let rise = if rise < total { rise } else { total + bit };
    timing.pixel_clock.time_of((lines_done + rise - line) * timing.clocks_per_line)
}
