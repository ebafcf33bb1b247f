//! The serial port through which a game configures the FPGA.
//!
//! The bitstream is not run. Its four known revisions draw alike in MAME, so it is only counted and named.

use serde::{Deserialize, Serialize};

const SELECT: u8 = 1 << 3;
const CLOCK: u8 = 1 << 4;
const DATA: u8 = 1 << 5;

/// The length of a bitstream for the Altera EP1C12.
const BITS: u32 = 2_323_240;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Firmware {
    pins: u8,
    bits: u32,
    /// Of the bytes, which come lowest bit first.
    sum: u8,
}

impl Firmware {
    /// Drives the pins. With the bitstream's last bit, gives the name of its revision.
    pub fn write(&mut self, pins: u8) -> Option<&'static str> {
        let rising = pins & !std::mem::replace(&mut self.pins, pins);
        if pins & SELECT == 0 || rising & CLOCK == 0 || self.bits >= BITS {
            return None;
        }
        self.sum = self.sum.wrapping_add(u8::from(pins & DATA != 0) << (self.bits % 8));
        self.bits += 1;
        (self.bits == BITS).then_some(match self.sum {
            0x03 => "A",
            0x3E => "B",
            0xF9 => "C",
            0xE1 => "D",
            _ => "unknown",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bitstream_is_named_once_by_its_sum() {
        let mut firmware = Firmware::default();
        assert_eq!([0, CLOCK | DATA].map(|pins| firmware.write(pins)), [None; 2]);
        let byte = |index| [0xF0, 0xF1].get(index as usize).copied().unwrap_or(0u8);
        let names = Vec::from_iter((0..BITS + 9).filter_map(|bit| {
            let pins = SELECT | ((byte(bit / 8) >> (bit % 8) & 1) * DATA);
            let names = [pins, pins | CLOCK, pins | CLOCK].map(|pins| firmware.write(pins));
            Some((bit, names.into_iter().flatten().next()?))
        }));
        assert_eq!(names, [(BITS - 1, "D")]);
    }
}
