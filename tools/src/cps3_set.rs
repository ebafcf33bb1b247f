//! Lays a program of ours out as the files of MAME's `sfiii3n` set.

use std::path::Path;

use anyhow::Result;
use flyback_devices::cps3_cipher::Cps3Cipher;

use crate::set_files::{self, Chip, check_size};

/// The set whose file names and keys we borrow.
pub const SET_NAME: &str = "sfiii3n";
/// Where the CPU finds the first byte of [`Images::program`].
pub const PROGRAM_ADDRESS: u32 = 0x0600_0000;
/// The cipher of the set's cartridge.
pub const CIPHER: Cps3Cipher = Cps3Cipher::new(0xA554_32B4, 0x0C12_9981);

const BOOT_FILE: &str = "sfiii3_japan_nocd.29f400.u2";
const BOOT_BYTES: usize = 512 << 10;
const CHIP_BYTES: usize = 2 << 20;

/// SIMMs whose chips together hold one image.
struct Bank {
    simms: &'static [usize],
    chips_per_simm: usize,
    /// How many chips sit side by side on the bus, each giving one byte.
    lanes: usize,
}

const PROGRAM: Bank = Bank { simms: &[1, 2], chips_per_simm: 4, lanes: 4 };
const GRAPHICS: Bank = Bank { simms: &[3, 4, 5, 6], chips_per_simm: 8, lanes: 2 };

/// A program as the CPU sees it: not enciphered, big-endian, and only as long as it needs to be.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Images {
    /// The boot ROM, from address 0. It begins with the reset PC and stack pointer.
    pub boot: Vec<u8>,
    /// SIMMs 1 and 2, from [`PROGRAM_ADDRESS`].
    pub program: Vec<u8>,
    /// SIMMs 3 to 6. The sound chip reads this with each pair of bytes swapped.
    pub graphics: Vec<u8>,
}

impl Images {
    /// Writes the set as the folder `rompath/sfiii3n`.
    pub fn write_folder(&self, rompath: &Path) -> Result<()> {
        set_files::write_folder(&rompath.join(SET_NAME), &self.chips()?)
    }

    /// The contents of `sfiii3n.zip`. Equal images give equal bytes, on any host and at any time.
    pub fn zip(&self) -> Result<Vec<u8>> {
        set_files::zip(&self.chips()?)
    }

    fn chips(&self) -> Result<Vec<Chip>> {
        check_size("boot", &self.boot, BOOT_BYTES)?;
        check_size("program", &self.program, PROGRAM.bytes())?;
        check_size("graphics", &self.graphics, GRAPHICS.bytes())?;
        let boot = Chip { name: BOOT_FILE.into(), data: encipher(&self.boot, 0), size: BOOT_BYTES };
        let mut chips = vec![boot];
        chips.extend(PROGRAM.split(&encipher(&self.program, PROGRAM_ADDRESS)));
        chips.extend(GRAPHICS.split(&self.graphics));
        Ok(chips)
    }
}

impl Bank {
    fn chip_count(&self) -> usize {
        self.simms.len() * self.chips_per_simm
    }

    fn bytes(&self) -> usize {
        self.chip_count() * CHIP_BYTES
    }

    fn split(&self, image: &[u8]) -> impl Iterator<Item = Chip> {
        (0..self.chip_count()).map(move |chip| {
            let simm = self.simms[chip / self.chips_per_simm];
            let lane = chip % self.lanes;
            let first_byte = (chip - lane) * CHIP_BYTES + lane;
            let bytes = image.iter().skip(first_byte).step_by(self.lanes).take(CHIP_BYTES);
            Chip {
                name: format!("sfiii3-simm{simm}.{}", chip % self.chips_per_simm),
                data: bytes.copied().collect(),
                size: CHIP_BYTES,
            }
        })
    }
}

/// The padding after an image is left unenciphered, because enciphered zeros do not compress.
fn encipher(image: &[u8], base: u32) -> Vec<u8> {
    let mask = |address: u32| CIPHER.mask(address).to_be_bytes()[address as usize % 4];
    image.iter().zip(base..).map(|(byte, address)| byte ^ mask(address)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file<'a>(chips: &'a [Chip], name: &str) -> &'a [u8] {
        &chips.iter().find(|chip| chip.name == name).unwrap().data
    }

    #[test]
    fn a_program_word_is_enciphered_and_spread_over_four_chips() {
        let images = Images { program: vec![0x12, 0x34, 0x56, 0x78], ..Images::default() };
        let chips = images.chips().unwrap();
        let word = [0, 1, 2, 3].map(|chip| file(&chips, &format!("sfiii3-simm1.{chip}"))[0]);
        assert_eq!(u32::from_be_bytes(word), 0x1234_5678 ^ 0x4F11_4F11);
        assert_eq!(chips.len(), 41);
    }

    #[test]
    fn graphics_fill_one_pair_of_chips_and_then_the_next() {
        let mut graphics = vec![0; 2 * CHIP_BYTES];
        graphics[..4].copy_from_slice(&[1, 2, 3, 4]);
        graphics.extend([5, 6]);
        let chips = Images { graphics, ..Images::default() }.chips().unwrap();
        assert_eq!(file(&chips, "sfiii3-simm3.0")[..2], [1, 3]);
        assert_eq!(file(&chips, "sfiii3-simm3.1")[..2], [2, 4]);
        assert_eq!(file(&chips, "sfiii3-simm3.2"), [5]);
        assert_eq!(file(&chips, "sfiii3-simm3.3"), [6]);
    }

    #[test]
    fn an_image_too_big_for_its_chips_is_refused() {
        let images = Images { boot: vec![0; BOOT_BYTES + 1], ..Images::default() };
        assert!(images.zip().unwrap_err().to_string().contains("boot image is 524289 bytes"));
    }
}
