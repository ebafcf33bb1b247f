//! The noise generator. Its shift register moves twice a sample, and is read at the pitch that is set.

use serde::{Deserialize, Serialize};

const SHIFTS_PER_SAMPLE: u32 = 2;
/// A new bit is the complement of the sum of the bits that came in so many shifts before.
const TAPS: [u32; 2] = [14, 17];

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Noise {
    /// Bit 7 enables it, and bits 4-0 are its pitch.
    pub control: u8,
    /// The 17 bits of the register, and above them those that have left it.
    bits: u32,
    /// The shifts since it was last read.
    count: u8,
    low: bool,
}

impl Default for Noise {
    fn default() -> Self {
        Self { control: 0, bits: 1, count: 0, low: false }
    }
}

impl Noise {
    pub fn enabled(&self) -> bool {
        self.control & 0x80 != 0
    }

    /// The last eight bits to leave the register.
    pub fn byte(&self) -> u8 {
        (self.bits >> TAPS[1]) as u8
    }

    /// Gives -1 for each of the next samples at which the noise is low, and otherwise 0, but does not move on.
    pub fn foresee(mut self, signs: &mut [i32]) {
        for sign in signs {
            for _ in 0..SHIFTS_PER_SAMPLE {
                self.shift(1);
                let due = u32::from(self.count) + 1 >= self.period();
                (self.count, self.low) = if due { (0, self.byte() & 1 != 0) } else { (self.count + 1, self.low) };
            }
            *sign = -i32::from(self.low);
        }
    }

    pub fn skip(&mut self, samples: u32) {
        let (shifts, period) = (SHIFTS_PER_SAMPLE * samples, self.period());
        let Some(after_first) = shifts.checked_sub(period.saturating_sub(self.count.into()).max(1)) else {
            self.count += shifts as u8;
            return self.shift(shifts);
        };
        let after_last = after_first % period;
        self.shift(shifts - after_last);
        (self.count, self.low) = (after_last as u8, self.byte() & 1 != 0);
        self.shift(after_last);
    }

    /// In shifts.
    fn period(&self) -> u32 {
        32 - u32::from(self.control & 31)
    }

    #[inline]
    fn shift(&mut self, mut shifts: u32) {
        while shifts > 0 {
            let step = shifts.min(TAPS[0]);
            let new = !(self.bits >> (TAPS[0] - step) ^ self.bits >> (TAPS[1] - step));
            self.bits = self.bits << step | new & ((1 << step) - 1);
            shifts -= step;
        }
    }
}
