//! The last stage: total volume, boost, limiter and mute.

use serde::{Deserialize, Serialize};

use super::channel::GAIN_BITS;

const FULL_SCALE: i32 = 1 << 15;

/// | Register | Bits | Meaning |
/// | --- | --- | --- |
/// | 0 | 0 | MUTE. Bit 1, DOEN, turns on the digital output, which no board of ours uses. |
/// | 1 | All | VLMA, the total volume. 128 is unity. |
/// | 2 | 0-2 | BSL, a boost of 6 dB a step |
/// | 2 | 4-6 | CPL, the limiter: 2 clips at 7/8 of full scale, and 3 at 3/4 |
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Output {
    control: u8,
    volume: u8,
    shaping: u8,
}

impl Output {
    pub fn write(&mut self, register: u8, value: u8) {
        match register {
            0 => self.control = value,
            1 => self.volume = value,
            2 => self.shaping = value,
            _ => {}
        }
    }

    /// The function from a sum of channels to a level.
    pub fn stage(self) -> impl Fn(i32) -> i16 {
        let volume = if self.control & 1 != 0 { 0 } else { i32::from(self.volume) };
        let shift = GAIN_BITS - u32::from(self.shaping & 7);
        let highest = match self.shaping >> 4 & 7 {
            1 => FULL_SCALE - 1,
            2 => FULL_SCALE / 8 * 7,
            3 => FULL_SCALE / 4 * 3,
            _ => FULL_SCALE,
        };
        let lowest = if highest == FULL_SCALE - 1 { -FULL_SCALE } else { -highest };
        move |sum| {
            let level = (sum.wrapping_mul(volume) >> shift).max(lowest).min(highest);
            // MAME's full scale is 32,767 either way, which brings every level one step nearer to zero.
            (level - level.signum()) as i16
        }
    }
}
