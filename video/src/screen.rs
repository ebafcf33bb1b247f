//! Frame timing and the position of the beam.

use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

/// The sweep of the beam, blanking included.
#[derive(Clone, Copy, Debug)]
pub struct Timing {
    pub pixel_clock: Clock,
    pub clocks_per_line: u64,
    pub lines_per_frame: u64,
}

/// The frame in progress.
///
/// A frame begins with the vertical blank and ends with the last line of the picture. Power-on begins frame 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Screen {
    /// The frames completed.
    pub frame: u64,
    /// The pixels in a line of the picture.
    pub width: usize,
    /// The lines in the picture.
    pub height: usize,
}

impl Screen {
    /// When this frame ends.
    pub fn next_vblank(&self, timing: &Timing) -> Time {
        self.start_of_line(timing, self.height)
    }

    /// When the beam begins line `y` of the picture, from 0 to the height.
    pub fn start_of_line(&self, timing: &Timing, y: usize) -> Time {
        let line = self.final_line(timing).saturating_sub((self.height - y) as u64);
        timing.pixel_clock.time_of(line.saturating_mul(timing.clocks_per_line))
    }

    /// How many lines of the picture the beam has begun at `now`. No write can change those any more.
    pub fn lines_begun(&self, timing: &Timing, now: Time) -> usize {
        let begun = timing.pixel_clock.cycles_at(now) / timing.clocks_per_line + 1;
        let to_come = self.final_line(timing).saturating_sub(begun);
        (self.height as u64).saturating_sub(to_come) as usize
    }

    /// Whether this frame, from a loaded state, is one that a board at `now` could be in.
    pub fn is_at(&self, timing: &Timing, now: Time) -> bool {
        let frame = timing.pixel_clock.cycles_at(now) / (timing.clocks_per_line * timing.lines_per_frame);
        // A CPU that is held off the bus can overshoot the end of a frame, but not by a second.
        (frame.saturating_sub(60)..=frame).contains(&self.frame) && self.next_vblank(timing) < Time::NEVER
    }

    /// The lines from power-on to the end of this frame.
    fn final_line(&self, timing: &Timing) -> u64 {
        self.frame.saturating_add(1).saturating_mul(timing.lines_per_frame)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Ten lines of 100 µs.
    const TIMING: Timing = Timing { pixel_clock: Clock::new(1_000_000), clocks_per_line: 100, lines_per_frame: 10 };

    #[test]
    fn the_picture_follows_the_blank() {
        let screen = Screen { frame: 2, width: 80, height: 7 };
        let begun = |micros| screen.lines_begun(&TIMING, Time::from_micros(micros));
        assert_eq!([0, 2000, 2299, 2300, 2399, 2400, 2999, 9999].map(begun), [0, 0, 0, 1, 1, 2, 7, 7]);
        assert_eq!(screen.next_vblank(&TIMING), Time::from_micros(3000));
    }

    #[test]
    fn a_line_begins_at_its_exact_picosecond() {
        let timing = Timing { pixel_clock: Clock::new(42_954_545).divided_by(5), ..TIMING };
        let screen = Screen { frame: 1_234_567, width: 80, height: 7 };
        for y in 0..screen.height {
            let start = screen.start_of_line(&timing, y);
            assert_eq!(screen.lines_begun(&timing, start - Time::from_picos(1)), y);
            assert_eq!(screen.lines_begun(&timing, start), y + 1);
        }
    }
}
