//! Three 32-bit timers that count down.
//!
//! | Offset | Register | Contents |
//! | --- | --- | --- |
//! | 00 | TOCR | Bit 0 makes TCLK an output |
//! | 02 | TSTR | A start bit for each timer |
//! | 04, 10, 1C | TCOR | What an underflow loads |
//! | 08, 14, 20 | TCNT | The count |
//! | 0C, 18, 24 | TCR | Bit 8 underflow, 5 interrupt enable, 2-0 the clock |

use serde::{Deserialize, Serialize};

const UNDERFLOW: u16 = 1 << 8;
const INTERRUPT_ENABLE: u16 = 1 << 5;

const FIRST_TIMER: u32 = 4;
const TIMER_SIZE: u32 = 12;
const TCOR: u32 = 0;
const TCNT: u32 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Timer {
    tcor: u32,
    tcnt: u32,
    tcr: u16,
}

impl Default for Timer {
    fn default() -> Self {
        Self { tcor: u32::MAX, tcnt: u32::MAX, tcr: 0 }
    }
}

impl Timer {
    /// A tick is this power of two of the core's cycles: the modules' clock over 4, 16, 64 or 256. The calendar's
    /// clock is taken as 1024, as in MAME, and the TCLK pin never ticks.
    fn prescaler(&self) -> Option<u32> {
        let choice = u32::from(self.tcr & 7);
        (choice <= 4).then_some(4 + 2 * choice)
    }

    fn count(&mut self, ticks: u64) {
        match ticks.checked_sub(u64::from(self.tcnt) + 1) {
            None => self.tcnt -= ticks as u32,
            Some(later) => {
                self.tcr |= UNDERFLOW;
                self.tcnt = self.tcor - (later % (u64::from(self.tcor) + 1)) as u32;
            }
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tmu {
    timers: [Timer; 3],
    tocr: u8,
    tstr: u8,
}

impl Tmu {
    /// The prescaler of a timer that is running.
    fn pace(&self, index: usize) -> Option<u32> {
        self.timers[index].prescaler().filter(|_| self.tstr >> index & 1 != 0)
    }

    /// Counts the ticks between two of the core's cycles.
    pub fn count(&mut self, from: u64, to: u64) {
        for index in 0..self.timers.len() {
            if let Some(shift) = self.pace(index) {
                self.timers[index].count((to >> shift).saturating_sub(from >> shift));
            }
        }
    }

    /// The cycle after `now` at which a flag rises.
    pub fn next_underflow(&self, now: u64) -> u64 {
        let rise = |(index, timer): (usize, &Timer)| {
            let shift = self.pace(index).filter(|_| timer.tcr & UNDERFLOW == 0)?;
            Some(((now >> shift) + u64::from(timer.tcnt) + 1) << shift)
        };
        self.timers.iter().enumerate().filter_map(rise).fold(u64::MAX, u64::min)
    }

    /// One bit for each timer that wants an interrupt.
    pub fn requests(&self) -> u32 {
        let wants = |timer: &Timer| !timer.tcr & (UNDERFLOW | INTERRUPT_ENABLE) == 0;
        self.timers.iter().rfold(0, |bits, timer| bits << 1 | u32::from(wants(timer)))
    }

    /// The timer at an offset, and the offset of the 32-bit word within it.
    fn locate(offset: u32) -> Option<(usize, u32)> {
        offset.checked_sub(FIRST_TIMER).map(|offset| ((offset / TIMER_SIZE) as usize, (offset % TIMER_SIZE) & !3))
    }

    pub fn is_counter(offset: u32) -> bool {
        matches!(Self::locate(offset), Some((_, TCNT)))
    }

    pub fn read(&self, offset: u32) -> u32 {
        match Self::locate(offset) {
            None => u32::from_be_bytes([self.tocr, 0, self.tstr, 0]),
            Some((index, TCOR)) => self.timers[index].tcor,
            Some((index, TCNT)) => self.timers[index].tcnt,
            Some((index, _)) => u32::from(self.timers[index].tcr) << 16,
        }
    }

    /// The flag can only be cleared.
    pub fn write(&mut self, offset: u32, value: u32) {
        match Self::locate(offset) {
            None => (self.tocr, self.tstr) = ((value >> 24) as u8 & 1, (value >> 8) as u8 & 7),
            Some((index, TCOR)) => self.timers[index].tcor = value,
            Some((index, TCNT)) => self.timers[index].tcnt = value,
            Some((index, _)) => {
                // Only timer 2 has the two bits that control input capture.
                let writable = if index == 2 { 0xFF } else { 0x3F };
                let tcr = &mut self.timers[index].tcr;
                *tcr = (value >> 16) as u16 & (writable | *tcr & UNDERFLOW);
            }
        }
    }
}
