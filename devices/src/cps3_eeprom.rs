//! The CPS-3's 93C46 EEPROM, as seen through the gate array that speaks its serial protocol.
//!
//! | Offset | Read | Write |
//! | --- | --- | --- |
//! | 0x080 + 2n | 0 | Stores word n |
//! | 0x100 + 2n | 0, and fetches word n into the latch | |
//! | 0x180 + 2n | 0 | Ignored. Games write here before each store, so it is probably an erase |
//! | 0x200 | The busy flag, which is always clear: transfers take no time here | |
//! | 0x202 | The latch | |

use flyback_core::bus::{Lanes, Width};
use serde::{Deserialize, Serialize};

const BYTES: u32 = 128;
const STORE: u32 = 0x080;
const FETCH: u32 = 0x100;
const LATCH: u32 = 0x202;

/// 64 words of 16 bits, and the latch that reads pass through. A fresh one holds zeros.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Cps3Eeprom {
    /// The words in pairs, as they lie on the bus.
    longs: [u32; BYTES as usize / 4],
    latch: u16,
}

impl Cps3Eeprom {
    /// The size of its [`contents`](Self::contents).
    pub const SIZE: usize = BYTES as usize;

    /// The words as MAME's file has them on a little-endian host: each pair as one long.
    pub fn contents(&self) -> Vec<u8> {
        self.longs.iter().flat_map(|long| long.to_le_bytes()).collect()
    }

    /// Takes what [`contents`](Self::contents) gave.
    pub fn set_contents(&mut self, bytes: &[u8; Self::SIZE]) {
        self.longs = std::array::from_fn(|index| u32::from_le_bytes(bytes.as_chunks().0[index]));
    }

    /// Reads at an offset from the interface's base.
    pub fn read(&mut self, offset: u32, width: Width) -> u32 {
        if offset & !1 == LATCH {
            return Lanes::of(offset, width).read(self.latch.into());
        }
        if let Some(long) = self.long(FETCH, offset) {
            // Only an access that covers a pair's first byte picks its first word.
            self.latch = if offset.is_multiple_of(4) { *long >> 16 } else { *long } as u16;
        }
        0
    }

    /// Writes at an offset from the interface's base.
    pub fn write(&mut self, offset: u32, width: Width, value: u32) {
        if let Some(long) = self.long(STORE, offset) {
            *long = Lanes::of(offset, width).write(*long, value);
        }
    }

    fn long(&mut self, window: u32, offset: u32) -> Option<&mut u32> {
        self.longs.get_mut(offset.checked_sub(window)? as usize / 4)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn word(eeprom: &mut Cps3Eeprom, index: u32) -> u32 {
        assert_eq!(eeprom.read(FETCH + 2 * index, Width::Word), 0);
        eeprom.read(LATCH, Width::Word)
    }

    #[test]
    fn every_word_comes_back_through_the_latch() {
        let mut eeprom = Cps3Eeprom::default();
        (0..64).for_each(|index| eeprom.write(STORE + 2 * index, Width::Word, 0xA500 + index));
        (0..64).for_each(|index| assert_eq!(word(&mut eeprom, index), 0xA500 + index));
    }

    #[test]
    fn a_store_changes_only_its_lanes_and_no_other_window_stores() {
        let mut eeprom = Cps3Eeprom::default();
        eeprom.write(STORE, Width::Long, 0x1122_3344);
        eeprom.write(STORE + 2, Width::Byte, 0xAB);
        [0, FETCH, 0x180, 0x200].into_iter().for_each(|offset| eeprom.write(offset, Width::Long, 0));
        assert_eq!([word(&mut eeprom, 0), word(&mut eeprom, 1)], [0x1122, 0xAB44]);
    }
}
