//! The six games' security cartridges. Each holds the boot ROM and an SH-2 that deciphers with the game's keys.
//!
//! | Memory | Instruction fetch | Data read | On-chip DMA read | Write |
//! | --- | --- | --- | --- | --- |
//! | Boot ROM | Deciphered | Deciphered | Raw | Ignored |
//! | Program SIMMs | Deciphered | Deciphered, but raw in 2nd Impact | Raw | Raw |
//! | Cache RAM | Deciphered | Raw | Raw | Raw |

use flyback_core::bus::{Lanes, Width};
use flyback_core::memory::{Block, Memory};
use flyback_core::system::System;
use flyback_devices::cps3_cipher::Cps3Cipher;

use super::inputs::{ORBS, SIX_BUTTONS, STANDS};
use super::{Cps3, devices};

/// What data reads of the program SIMMs give.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum SimmData {
    Deciphered,
    Raw,
}

#[derive(Clone, Copy)]
pub(super) struct Cartridge {
    pub cipher: Cps3Cipher,
    pub simm_data: SimmData,
}

impl Cartridge {
    /// What the cipher XORs with an access.
    pub fn mask(self, address: u32, width: Width) -> u32 {
        Lanes::of(address, width).read(self.cipher.mask(address))
    }

    /// Deciphers, in place, a block that the CPU sees at `base`.
    pub fn decipher(self, memory: &mut Memory, block: Block, base: u32) {
        for (index, long) in memory.contents_mut(block).as_chunks_mut().0.iter_mut().enumerate() {
            let mask = self.cipher.mask(base.wrapping_add((index as u32) << 2));
            *long = (u32::from_le_bytes(*long) ^ mask).to_le_bytes();
        }
    }
}

/// What all of a game's sets share. `parent` is the set with the CD, whose folder may hold their files.
macro_rules! game {
    ($parent:literal, $year:literal, $key1:literal, $key2:literal, $simm_data:ident, $ports:expr) => {
        System {
            parent: Some($parent),
            year: $year,
            ports: $ports,
            manufacturer: "Capcom",
            ..System::on_board("capcom/cps3.cpp", devices, |system, roms, config, outputs| {
                let cartridge = Cartridge { cipher: Cps3Cipher::new($key1, $key2), simm_data: SimmData::$simm_data };
                Box::new(Cps3::new(system, cartridge, roms, config, outputs))
            })
        }
    };
}

pub(super) const RED_EARTH: System = game!("redearth", "1996", 0x9E30_0AB1, 0xA175_B82C, Deciphered, ORBS);
pub(super) const NEW_GENERATION: System = game!("sfiii", "1997", 0xB5FE_053E, 0xFC03_925A, Deciphered, SIX_BUTTONS);
pub(super) const SECOND_IMPACT: System = game!("sfiii2", "1997", 0, 0, Raw, SIX_BUTTONS);
pub(super) const JOJOS_VENTURE: System = game!("jojo", "1998", 0x0220_3EE3, 0x0130_1972, Deciphered, STANDS);
pub(super) const THIRD_STRIKE: System = game!("sfiii3", "1999", 0xA554_32B4, 0x0C12_9981, Deciphered, SIX_BUTTONS);
pub(super) const JOJOS_BIZARRE_ADVENTURE: System =
    game!("jojoba", "1999", 0x2332_3EE3, 0x0302_1972, Deciphered, STANDS);
