//! The 16-bit free-running timer. Its capture and clock pins are not connected.
//!
//! | Offset | Register | Contents |
//! | --- | --- | --- |
//! | 0 | TIER | An interrupt enable for each flag |
//! | 1 | FTCSR | Bit 3 match A, 2 match B, 1 overflow; bit 0 makes match A clear the counter |
//! | 2, 3 | FRC | The counter |
//! | 4, 5 | OCRA or OCRB | The values to match |
//! | 6 | TCR | Bits 1-0: the clock divided by 8, 32 or 128, or the pin |
//! | 7 | TOCR | Bit 4 picks OCRB |
//! | 8, 9 | FICR | The captured count |

use serde::{Deserialize, Serialize};

use super::intc::Source;

const MATCH_A: u8 = 1 << 3;
const MATCH_B: u8 = 1 << 2;
const OVERFLOW: u8 = 1 << 1;
const CLEAR_ON_A: u8 = 1;
const SELECT_B: u8 = 1 << 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Frt {
    tier: u8,
    ftcsr: u8,
    frc: u16,
    ocr: [u16; 2],
    tcr: u8,
    tocr: u8,
    /// Carries the other half of a 16-bit register over the 8-bit bus.
    temp: u8,
}

impl Default for Frt {
    fn default() -> Self {
        Self { tier: 0, ftcsr: 0, frc: 0, ocr: [u16::MAX; 2], tcr: 0, tocr: 0, temp: 0 }
    }
}

impl Frt {
    /// The log of the cycles in a tick, unless the counter stands still.
    pub fn prescaler(&self) -> Option<u32> {
        [3, 5, 7].get(usize::from(self.tcr & 3)).copied()
    }

    /// The ticks until the counter next returns to 0, and the length of every lap after that.
    fn laps(&self) -> (u64, u64) {
        let top = if self.ftcsr & CLEAR_ON_A != 0 { self.ocr[0] } else { u16::MAX };
        let first_top = if self.frc <= top { top } else { u16::MAX };
        (u64::from(first_top - self.frc) + 1, u64::from(top) + 1)
    }

    /// For each flag that is clear and will rise, the ticks until then. It rises as the counter leaves the value.
    fn coming(self) -> impl Iterator<Item = (u8, u64)> {
        let (first, lap) = self.laps();
        let flags = [(MATCH_A, self.ocr[0]), (MATCH_B, self.ocr[1]), (OVERFLOW, u16::MAX)];
        flags.into_iter().filter(move |(flag, _)| self.ftcsr & flag == 0).filter_map(move |(flag, value)| {
            let this_lap = value.checked_sub(self.frc).map(u64::from).filter(|&ahead| ahead < first);
            let next_lap = (u64::from(value) < lap).then_some(first + u64::from(value));
            Some((flag, this_lap.or(next_lap)? + 1))
        })
    }

    pub fn ticks_to_event(&self) -> Option<u64> {
        self.coming().map(|(_, ticks)| ticks).min()
    }

    pub fn count(&mut self, ticks: u64) {
        let (first, lap) = self.laps();
        self.ftcsr = self.coming().filter(|&(_, due)| due <= ticks).fold(self.ftcsr, |flags, (flag, _)| flags | flag);
        self.frc = if ticks < first { self.frc + ticks as u16 } else { ((ticks - first) % lap) as u16 };
    }

    pub fn request(&self) -> Option<Source> {
        match self.ftcsr & self.tier {
            raised if raised & (MATCH_A | MATCH_B) != 0 => Some(Source::FrtCompare),
            raised => (raised & OVERFLOW != 0).then_some(Source::FrtOverflow),
        }
    }

    fn ocr(&mut self) -> &mut u16 {
        &mut self.ocr[usize::from(self.tocr & SELECT_B != 0)]
    }

    pub fn read(&mut self, offset: u32) -> u8 {
        match offset {
            0 => self.tier | 1,
            1 => self.ftcsr,
            2 => {
                self.temp = self.frc as u8;
                (self.frc >> 8) as u8
            }
            3 => self.temp,
            4 => (*self.ocr() >> 8) as u8,
            5 => *self.ocr() as u8,
            6 => self.tcr,
            7 => self.tocr | 0xE0,
            _ => 0,
        }
    }

    pub fn write(&mut self, offset: u32, value: u8) {
        let both = u16::from_be_bytes([self.temp, value]);
        match offset {
            0 => self.tier = value & 0x8E,
            // A flag can only be cleared.
            1 => self.ftcsr = self.ftcsr & value | value & CLEAR_ON_A,
            2 | 4 => self.temp = value,
            3 => self.frc = both,
            5 => *self.ocr() = both,
            6 => self.tcr = value & 0x83,
            7 => self.tocr = value & 0x13,
            _ => {}
        }
    }
}
