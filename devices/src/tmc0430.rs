//! The TMC0430 graphics read-only memory, or GROM: 6 KiB behind one byte-wide port, with its own address counter.
//!
//! Up to eight share a bus. All follow every access, so they hold the same address, and its top three bits name the
//! one that answers for data. That one always has the next byte ready in its buffer, so the counter is one ahead.
//!
//! | Access | Effect | Clocks until READY |
//! | --- | --- | --- |
//! | Read data | Gives the buffer, fills it and counts | 4 |
//! | Read address | Gives the high byte, and copies the low byte over it | 4 |
//! | Write address | Shifts the byte in from below | 4 |
//! | Write address again | The same, then fills the buffer and counts | 3 |
//! | Write data | Nothing | 4 |

use serde::{Deserialize, Serialize};

/// The addresses that one chip answers for.
pub const SPAN: usize = 0x2000;
/// The edges of the chips' clock that an access waits for, unless it completes an address.
pub const ACCESS_CLOCKS: u32 = 4;
const SEEK_CLOCKS: u32 = 3;

const CHIPS: usize = 8;
const QUARTER: usize = SPAN / 4;
const OFFSET_MASK: u16 = SPAN as u16 - 1;

/// All that changes in the chips.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct GromState {
    address: u16,
    /// The address as it was last written. Its top bits name the chip, even after a read has spoiled the counter's.
    written: u16,
    awaits_low_byte: bool,
    buffers: [u8; CHIPS],
}

/// The GROMs on one bus. A place without a chip reads as 0.
pub struct Groms {
    contents: Box<[u8; CHIPS * SPAN]>,
    /// Any value is a possible one.
    pub state: GromState,
}

impl Default for Groms {
    fn default() -> Self {
        Self { contents: Box::new([0; CHIPS * SPAN]), state: GromState::default() }
    }
}

impl Groms {
    /// Fits a chip for each [`SPAN`] of `image`, from the number `first` up to 7.
    ///
    /// A chip has no last quarter. There it selects the second and third at once, and gives their OR.
    pub fn fit(&mut self, first: usize, image: &[u8]) {
        for (chip, image) in self.contents.chunks_mut(SPAN).skip(first).zip(image.chunks(SPAN)) {
            chip[..image.len()].copy_from_slice(image);
            for offset in 0..QUARTER {
                chip[3 * QUARTER + offset] = chip[QUARTER + offset] | chip[2 * QUARTER + offset];
            }
        }
    }

    /// Reads the data port.
    #[inline]
    pub fn read_data(&mut self) -> u8 {
        self.state.awaits_low_byte = false;
        self.prefetch()
    }

    /// Reads the address port.
    #[inline]
    pub fn read_address(&mut self) -> u8 {
        let [high, low] = self.state.address.to_be_bytes();
        (self.state.address, self.state.awaits_low_byte) = (u16::from_be_bytes([low, low]), false);
        high
    }

    /// Writes the address port, and gives the clock edges until READY.
    #[inline]
    pub fn write_address(&mut self, byte: u8) -> u32 {
        let state = &mut self.state;
        state.address = state.address << 8 | u16::from(byte);
        state.written = state.address;
        state.awaits_low_byte ^= true;
        if state.awaits_low_byte {
            return ACCESS_CLOCKS;
        }
        self.prefetch();
        SEEK_CLOCKS
    }

    /// Gives what the buffer held before. The counter wraps within its chip.
    #[inline]
    fn prefetch(&mut self) -> u8 {
        let GromState { address, written, buffers, .. } = &mut self.state;
        let chip = *written & !OFFSET_MASK;
        let next = self.contents[usize::from(chip | *address & OFFSET_MASK)];
        *address = chip | address.wrapping_add(1) & OFFSET_MASK;
        std::mem::replace(&mut buffers[usize::from(chip) / SPAN], next)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Chip 1 alone, in which each byte is the high byte of its offset, plus 1.
    fn at(address: u16) -> Groms {
        let mut groms = Groms::default();
        groms.fit(1, &Vec::from_iter((0..3 * QUARTER).map(|offset| (offset >> 8) as u8 + 1)));
        assert_eq!(address.to_be_bytes().map(|byte| groms.write_address(byte)), [4, 3]);
        groms
    }

    #[test]
    fn the_counter_is_one_ahead_and_reading_it_spoils_it() {
        let mut groms = at(0x2134);
        assert_eq!([(); 3].map(|()| groms.read_address()), [0x21, 0x35, 0x35]);
    }

    #[test]
    fn the_last_quarter_is_the_or_of_the_two_before_and_wraps_to_the_first() {
        let mut groms = at(0x3FFF);
        assert_eq!([groms.read_data(), groms.read_data(), groms.read_address()], [0x10 | 0x18, 0x01, 0x20]);
    }

    #[test]
    fn a_place_without_a_chip_reads_zero_and_still_counts() {
        let mut groms = at(0x4100);
        assert_eq!([groms.read_data(), groms.read_address(), groms.read_address()], [0, 0x41, 0x02]);
    }

    #[test]
    fn a_read_forgets_half_an_address() {
        let mut groms = at(0x2000);
        groms.write_address(0x55);
        groms.read_data();
        assert_eq!([0x23, 0x00].map(|byte| groms.write_address(byte)), [4, 3]);
        assert_eq!(groms.read_data(), 4);
    }
}
