//! The cipher in the SH-2 of a CPS-3 security cartridge.
//!
//! The chip XORs what it reads from the boot ROM and the program flash with a mask. The mask
//! depends only on the address and two keys, so one operation both enciphers and deciphers.

/// A cartridge's pair of keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cps3Cipher {
    key1: u32,
    key2: u32,
}

impl Cps3Cipher {
    /// The cipher of the cartridge that holds these keys. Zero keys do not switch it off.
    pub const fn new(key1: u32, key2: u32) -> Self {
        Self { key1, key2 }
    }

    /// What to XOR with the aligned 32-bit word that holds `address`. Both halves are equal.
    #[inline]
    pub fn mask(self, address: u32) -> u32 {
        let (address_high, address_low) = halves((address & !3) ^ self.key1);
        let (key_high, key_low) = halves(self.key2);
        let first = round(!address_low, key_low);
        let second = round(first ^ !address_high, key_high);
        let half = u32::from(second ^ address_low ^ key_low);
        half << 16 | half
    }
}

#[inline]
fn halves(word: u32) -> (u16, u16) {
    ((word >> 16) as u16, word as u16)
}

#[inline]
fn round(value: u16, key: u16) -> u16 {
    let sum = value.wrapping_add(value.rotate_left(2));
    sum.rotate_left(4) ^ (sum & (value ^ key))
}

#[cfg(test)]
mod tests {
    use super::*;

    const THIRD_STRIKE: Cps3Cipher = Cps3Cipher::new(0xA554_32B4, 0x0C12_9981);

    /// The expected values are what MAME 0.251 reads from zero-filled ROMs.
    #[test]
    fn masks_equal_mames_in_boot_rom_flash_and_cache_ram() {
        let addresses = [0, 0x1_FEC8, 0x0600_0000, 0x0680_0004, 0xC000_0000];
        let red_earth = Cps3Cipher::new(0x9E30_0AB1, 0xA175_B82C);
        for (cipher, halves) in [
            (THIRD_STRIKE, [0xFF10, 0xA461, 0x4F11, 0xBEC7, 0x3F0D]),
            (red_earth, [0xD8A5, 0x2878, 0xDCA7, 0x3FC3, 0x98B9]),
        ] {
            assert_eq!(addresses.map(|at| cipher.mask(at)), halves.map(|half| half * 0x1_0001));
        }
    }

    #[test]
    fn zero_keys_still_encipher() {
        assert_eq!(Cps3Cipher::new(0, 0).mask(0), 0x0537_0537);
    }

    #[test]
    fn the_bytes_of_a_word_share_its_mask() {
        assert_eq!(THIRD_STRIKE.mask(0x0600_0003), THIRD_STRIKE.mask(0x0600_0000));
    }
}
