//! Palette DMA, which fades colours on their way from flash to colour RAM.

use flyback_core::time::Time;

use super::Flash;
use crate::cps3::Cps3Video;
use crate::cps3::layout::{COLOUR_RAM, REGISTERS, bit, bits, long};
use crate::cps3::registers::{PALETTE_DESTINATION, PALETTE_FADE, PALETTE_SOURCE};

const FULL: u16 = 31;
/// The bit of a colour that is stored and never shown.
const SPARE_BIT: u16 = 0x8000;

/// What each of the 32 levels of one channel fades to.
///
/// | Bits of `control` | Meaning |
/// | --- | --- |
/// | 6 | Fade |
/// | 5 | Toward white, not black |
/// | 4-0 | Brightness: 0 is darkest either way |
fn fade_table(control: u32) -> [u16; 32] {
    let brightness = bits(control, 4, 0) as u16;
    std::array::from_fn(|level| match (bit(control, 6), bit(control, 5), level as u16) {
        (false, _, level) => level,
        (true, false, level) => level * brightness / 32,
        (true, true, level) => FULL - (FULL - level) * (FULL - brightness) / 32,
    })
}

impl Cps3Video {
    pub(super) fn transfer_colours(&mut self, now: Time, length: u32, flash: Flash) {
        let [source, destination, fade] =
            [PALETTE_SOURCE, PALETTE_DESTINATION, PALETTE_FADE].map(|offset| long(self.memory(), REGISTERS, offset));
        let [red, green, blue] = [bits(fade, 30, 24), bits(fade, 22, 16), bits(fade, 6, 0)].map(fade_table);
        for index in 0..length {
            // Both sides take the second word of each long first, which shows when an address or the length is odd.
            let from = Flash::address(source.wrapping_add(index) ^ 1);
            let to = bits(destination.wrapping_add(index) ^ 1, 16, 0) as usize;
            let colour = u16::from_be_bytes(flash.pair(from));
            let channel = |table: &[u16; 32], shift: u16| table[usize::from(colour >> shift & FULL)] << shift;
            let faded = colour & SPARE_BIT | channel(&red, 0) | channel(&green, 5) | channel(&blue, 10);
            self.store(now, COLOUR_RAM.at(2 * to), faded.to_be_bytes(), true);
        }
    }
}
