//! The FM part's six pitches: one for each channel, and three more for channel 3's first three operators.
//!
//! | Register | Meaning |
//! | --- | --- |
//! | 0xA0-0xA2 | F-number 7-0. A write takes the latch too |
//! | 0xA4-0xA6 | The latch: 5-3 block, 2-0 F-number 10-8 |
//! | 0xA8-0xAE | The same for operators 3, 1 and 2 of channel 3, with a latch of their own |

use serde::{Deserialize, Serialize};

use crate::yamaha::fm::{OPERATORS, Pitch};

pub const CHANNELS: usize = 3;
pub const SPECIAL_CHANNEL: usize = 2;

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Bank {
    latch: u8,
    pitches: [u16; CHANNELS],
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Pitches {
    banks: [Bank; 2],
    /// Channel 3 uses the second bank.
    pub special: bool,
}

impl Pitches {
    /// Gives the channel whose pitches may have changed. The address must not be one of the gaps.
    pub fn write(&mut self, register: u8, value: u8) -> usize {
        let (second, index) = (register & 8 != 0, usize::from(register & 3));
        let bank = &mut self.banks[usize::from(second)];
        if register & 4 == 0 {
            bank.pitches[index] = u16::from_be_bytes([bank.latch, value]);
        } else {
            bank.latch = value;
        }
        if second { SPECIAL_CHANNEL } else { index }
    }

    pub fn of(&self, channel: usize) -> [Pitch; OPERATORS] {
        let own = self.banks[0].pitches.get(channel).copied().unwrap_or(0);
        let [third, first, second] = self.banks[1].pitches;
        let apart = self.special && channel == SPECIAL_CHANNEL;
        if apart { [first, second, third, own].map(pitch) } else { [pitch(own); OPERATORS] }
    }
}

fn pitch(registers: u16) -> Pitch {
    let (block, f_number) = ((registers >> 11 & 7) as u8, u32::from(registers & 0x7FF));
    let quarter = match f_number >> 7 {
        0..7 => 0,
        7 => 1,
        8 => 2,
        _ => 3,
    };
    Pitch { step: (f_number << block) / 2, key_code: 4 * block + quarter }
}
