//! The 8-bit watchdog, which can also be an interval timer. A write is 16 bits, with a key in its high byte.
//!
//! | Read at | Written at, with key | Register | Contents |
//! | --- | --- | --- | --- |
//! | 0 | 0, A5 | WTCSR | Bit 7 overflow, 6 watchdog mode, 5 enable, 2-0 clock |
//! | 1 | 0, 5A | WTCNT | The counter |
//! | 3 | 2, A5 for bit 7 and 5A for the rest | RSTCSR | Bit 7 has bitten, 6 reset enable, 5 manual reset |

use serde::{Deserialize, Serialize};

use crate::sh2::exceptions::Reset;

const OVERFLOW: u8 = 1 << 7;
const WATCHDOG_MODE: u8 = 1 << 6;
const ENABLE: u8 = 1 << 5;

const BITTEN: u8 = 1 << 7;
const RESET_ENABLE: u8 = 1 << 6;
const MANUAL_RESET: u8 = 1 << 5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Wdt {
    wtcsr: u8,
    wtcnt: u8,
    rstcsr: u8,
    /// Set only until the end of the instruction in which it bit.
    #[serde(skip)]
    reset: Option<Reset>,
}

impl Wdt {
    /// The log of the cycles in a tick.
    pub fn prescaler(&self) -> u32 {
        [1, 6, 7, 8, 9, 10, 12, 13][usize::from(self.wtcsr & 7)]
    }

    pub fn ticks_to_event(&self) -> Option<u64> {
        let matters = self.wtcsr & WATCHDOG_MODE != 0 || self.wtcsr & OVERFLOW == 0;
        (self.wtcsr & ENABLE != 0 && matters).then_some(256 - u64::from(self.wtcnt))
    }

    pub fn count(&mut self, ticks: u64) {
        if self.wtcsr & ENABLE == 0 {
            return;
        }
        let overflows = ticks >= 256 - u64::from(self.wtcnt);
        self.wtcnt = self.wtcnt.wrapping_add(ticks as u8);
        if overflows && self.wtcsr & WATCHDOG_MODE != 0 {
            let kind = if self.rstcsr & MANUAL_RESET != 0 { Reset::Manual } else { Reset::PowerOn };
            let reset = (self.rstcsr & RESET_ENABLE != 0).then_some(kind);
            *self = Self { wtcsr: 0, wtcnt: 0, rstcsr: self.rstcsr | BITTEN, reset };
        } else if overflows {
            self.wtcsr |= OVERFLOW;
        }
    }

    pub fn requests(&self) -> bool {
        self.wtcsr & OVERFLOW != 0
    }

    pub fn take_reset(&mut self) -> Option<Reset> {
        self.reset.take()
    }

    pub fn read(&self, offset: u32) -> u8 {
        match offset {
            0 => self.wtcsr | 0x18,
            1 => self.wtcnt,
            3 => self.rstcsr | 0x1F,
            _ => 0xFF,
        }
    }

    pub fn write(&mut self, offset: u32, word: u16) {
        match (offset, word.to_be_bytes()) {
            (0, [0xA5, value]) => {
                self.wtcsr = self.wtcsr & value & OVERFLOW | value & (WATCHDOG_MODE | ENABLE | 7);
                if value & ENABLE == 0 {
                    self.wtcnt = 0;
                }
            }
            (0, [0x5A, value]) => self.wtcnt = value,
            (2, [0xA5, value]) => self.rstcsr &= value | !BITTEN,
            (2, [0x5A, value]) => self.rstcsr = self.rstcsr & BITTEN | value & (RESET_ENABLE | MANUAL_RESET),
            _ => {}
        }
    }
}
