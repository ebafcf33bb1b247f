//! The status of the YM2151 and the YM2203: two timers and the busy flag. A read is three comparisons of times.
//!
//! | Register, from the chip's first | Meaning |
//! | --- | --- |
//! | 0, 1 | Bits 9-2 and 1-0 of what timer A counts up from, at every tick of the FM part |
//! | 2 | What timer B counts up from, every 16 ticks |
//! | Control | 5-4 lower the flags of B and A, 3-2 let overflows raise them, 1-0 run the timers |

use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

use super::csm::Overflows;

const BUSY: u8 = 0x80;
const TICKS_PER_COUNT_B: u64 = 16;

/// When a write comes, by the chip's clock.
#[derive(Clone, Copy)]
pub struct Moment {
    clock: Clock,
    now: Time,
    pub cycle: u64,
    cycles_per_tick: u64,
}

impl Moment {
    pub fn new(clock: Clock, now: Time, cycles_per_tick: u64) -> Self {
        Self { clock, now, cycle: clock.cycles_at(now), cycles_per_tick }
    }
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Timer {
    /// The cycle of the first overflow after the last write, if it runs.
    overflow: Option<u64>,
    /// The time from which its flag is up, unless a write comes first.
    flag_from: Time,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Status {
    presets: [u8; 3],
    timers: [Timer; 2],
    busy_until: Time,
}

impl Default for Status {
    fn default() -> Self {
        Self { presets: [0; 3], timers: [Timer { overflow: None, flag_from: Time::NEVER }; 2], busy_until: Time::ZERO }
    }
}

impl Status {
    #[inline]
    pub fn read(&self, now: Time) -> u8 {
        let [a, b] = self.timers.map(|timer| u8::from(timer.flag_from <= now));
        a | b << 1 | if now < self.busy_until { BUSY } else { 0 }
    }

    #[inline]
    pub fn irq_from(&self) -> Time {
        self.timers[0].flag_from.min(self.timers[1].flag_from)
    }

    #[inline]
    pub fn next_change(&self, now: Time) -> Time {
        let changes = [self.busy_until, self.timers[0].flag_from, self.timers[1].flag_from];
        changes.into_iter().filter(|&time| time > now).min().unwrap_or(Time::NEVER)
    }

    #[inline]
    pub fn stay_busy_until(&mut self, time: Time) {
        self.busy_until = time;
    }

    /// A new preset counts from the next overflow or start.
    pub fn set_preset(&mut self, moment: Moment, register: u8, value: u8) {
        self.catch_up(moment);
        self.presets[usize::from(register)] = value;
    }

    /// Writes the control register when the FM part has made `ticks` ticks.
    pub fn control(&mut self, moment: Moment, ticks: u64, value: u8) {
        self.catch_up(moment);
        // Timer B's divider runs freely, so its first count is short.
        let head_starts = [0, ticks % TICKS_PER_COUNT_B];
        let periods = self.periods();
        for (index, timer) in self.timers.iter_mut().enumerate() {
            let [runs, raises, lowers] = [0, 2, 4].map(|bit| value >> (bit + index) & 1 != 0);
            let first = moment.cycle + (periods[index] - head_starts[index]) * moment.cycles_per_tick;
            timer.overflow = runs.then_some(timer.overflow.unwrap_or(first));
            if lowers || timer.flag_from > moment.now {
                let raising = timer.overflow.filter(|_| raises);
                timer.flag_from = raising.map_or(Time::NEVER, |cycle| moment.clock.time_of(cycle));
            }
        }
    }

    /// Counts the overflows so far. This must come before any change in the length of a tick.
    pub fn catch_up(&mut self, moment: Moment) {
        for index in 0..self.timers.len() {
            self.timers[index].overflow = self.overflows(index, moment).map(|overflows| overflows.next);
        }
    }

    /// The overflows of timer A or B that are still to come.
    pub fn overflows(&self, timer: usize, moment: Moment) -> Option<Overflows> {
        let period = self.periods()[timer] * moment.cycles_per_tick;
        self.timers[timer].overflow.map(|next| Overflows { next, period }.after(moment.cycle))
    }

    /// In ticks.
    fn periods(&self) -> [u64; 2] {
        let [a_high, a_low, b] = self.presets.map(u64::from);
        [1024 - (a_high << 2 | a_low & 3), (256 - b) * TICKS_PER_COUNT_B]
    }
}
