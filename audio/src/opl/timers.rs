//! The two timers and their flags. They are worked out when asked, in cycles of the chip's clock.
//!
//! | Register | Meaning |
//! | --- | --- |
//! | 2, 3 | What timers 1 and 2 count up from, every 4 and 16 ticks |
//! | 4 | Bit 7 clears the flags and nothing else. Otherwise 6 and 5 clear and mask the flags, and 0 and 1 run the timers |

use serde::{Deserialize, Serialize};

const TICKS_PER_COUNT: [u64; 2] = [4, 16];
/// Each timer's bit in the status, which is also its mask's in the control register.
const FLAGS: [u8; 2] = [0x40, 0x20];
/// In the status, some flag is up. In the control register, clear them.
const IRQ: u8 = 0x80;

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Timer {
    preset: u8,
    masked: bool,
    /// Whether it has overflowed, as of the last write. A masked flag is only hidden.
    flag: bool,
    /// The cycle of the first overflow after the last write, if it runs.
    overflow: Option<u64>,
}

impl Timer {
    /// The cycle from which the status shows the flag.
    fn shows_from(&self) -> Option<u64> {
        if self.flag { Some(0) } else { self.overflow }.filter(|_| !self.masked)
    }
}

/// `TICK` is the clock cycles in a tick.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Timers<const TICK: u64>([Timer; 2]);

impl<const TICK: u64> Timers<TICK> {
    /// The cycle from which the interrupt is raised, unless a write comes first.
    pub fn irq_from(&self) -> Option<u64> {
        self.flags_from().min()
    }

    /// The top three bits of the status.
    pub fn status(&self, cycle: u64) -> u8 {
        let shown = self.0.iter().zip(FLAGS).filter(|(timer, _)| timer.shows_from().is_some_and(|from| from <= cycle));
        shown.fold(0, |status, (_, flag)| status | flag | IRQ)
    }

    /// A new preset counts from the next overflow or start.
    pub fn set_preset(&mut self, cycle: u64, timer: usize, preset: u8) {
        self.catch_up(cycle);
        self.0[timer].preset = preset;
    }

    /// Writes the control register when the chip has made `ticks` ticks.
    pub fn control(&mut self, cycle: u64, ticks: u64, value: u8) {
        self.catch_up(cycle);
        // Timer 2's divider runs freely, so its first count is short.
        let head_starts = [0, ticks % TICKS_PER_COUNT[1] * TICK];
        for (index, timer) in self.0.iter_mut().enumerate() {
            timer.flag &= value & (IRQ | FLAGS[index]) == 0;
            if value & IRQ == 0 {
                let first = cycle + Self::period(index, timer.preset) - head_starts[index];
                timer.masked = value & FLAGS[index] != 0;
                timer.overflow = (value >> index & 1 != 0).then_some(timer.overflow.unwrap_or(first));
            }
        }
    }

    /// The cycle of the first timer's next overflow after the last write, and its period, if it runs.
    pub fn first_overflows(&self) -> Option<(u64, u64)> {
        self.0[0].overflow.map(|next| (next, Self::period(0, self.0[0].preset)))
    }

    /// The cycles from which each flag shows, unless a write comes first.
    pub fn flags_from(&self) -> impl Iterator<Item = u64> {
        self.0.iter().filter_map(Timer::shows_from)
    }

    fn period(timer: usize, preset: u8) -> u64 {
        (256 - u64::from(preset)) * TICKS_PER_COUNT[timer] * TICK
    }

    fn catch_up(&mut self, cycle: u64) {
        for (index, timer) in self.0.iter_mut().enumerate() {
            if let Some(since) = timer.overflow.and_then(|overflow| cycle.checked_sub(overflow)) {
                let period = Self::period(index, timer.preset);
                (timer.flag, timer.overflow) = (true, Some(cycle + period - since % period));
            }
        }
    }
}
