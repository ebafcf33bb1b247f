//! An EPROM and a counter that stand in for GROMs. It has all 8 KiB of each, does not wrap between them, never
//! holds READY, and leaves it to the console's GROMs to give the address.

use serde::{Deserialize, Serialize};

/// The address of a cartridge's first GROM.
const FIRST_ADDRESS: u16 = 0x6000;

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Counter {
    address: u16,
    awaits_low_byte: bool,
}

pub struct GromEmulator {
    contents: Vec<u8>,
    pub counter: Counter,
}

impl GromEmulator {
    pub fn new(contents: Vec<u8>) -> Self {
        Self { contents, counter: Counter::default() }
    }

    /// `None` if the address is the console's.
    #[inline]
    pub fn read_data(&mut self) -> Option<u8> {
        let address = self.counter.address;
        self.counter = Counter { address: address.wrapping_add(1), awaits_low_byte: false };
        address.checked_sub(FIRST_ADDRESS).map(|offset| self.contents.get(usize::from(offset)).copied().unwrap_or(0))
    }

    #[inline]
    pub fn write_address(&mut self, byte: u8) {
        let Counter { address, awaits_low_byte } = self.counter;
        let high = if awaits_low_byte { address << 8 } else { 0 };
        self.counter = Counter { address: high | u16::from(byte), awaits_low_byte: !awaits_low_byte };
    }
}
