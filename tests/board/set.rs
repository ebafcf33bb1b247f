//! Lays a script out as the files of any CPS-3 set, with a mark of its own on each flash chip.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use flyback_core::rom::{RomFault, RomFile, RomSource};
use flyback_core::state::Digest;
use flyback_core::system::System;

use crate::guest;
use crate::keys::{cipher, encipher_into};
use crate::script::Script;

/// The program SIMMs.
pub const SIMMS: [u32; 2] = [0x0600_0000, 0x0680_0000];
/// Where in each is a [`routine`] whose literal is the SIMM's number.
pub const ROUTINE: u32 = 0x100;
/// Where each chip has eight bytes that no other has. The rest is zeros.
const MARKS: [usize; 3] = [0, 0x10_0000, 0x1F_FFF8];

/// A routine that gives its literal, which the CPU reads as data. Only its code is enciphered for `address`.
pub fn routine(system: &System, address: u32, literal: u32) -> [u32; 3] {
    let cipher = cipher(system);
    // mov.l literal,r0; rts; nop; nop
    [0xD001_000B ^ cipher.mask(address), 0x0009_0009 ^ cipher.mask(address + 4), literal]
}

pub struct Set {
    pub system: &'static System,
    pub script: Script,
    /// How many soft resets to give, each when the script has ended. The last pass's log counts.
    pub resets: u32,
}

impl Set {
    pub fn new(name: &str, write: impl FnOnce(&mut Script, &System)) -> Self {
        let (system, mut script) = (flyback_machines::find(name).unwrap(), Script::default());
        write(&mut script, system);
        Self { system, script, resets: 0 }
    }

    fn contents(&self, file: &RomFile) -> Vec<u8> {
        let mut bytes = vec![0; file.size as usize];
        let Some((_, place)) = file.name.split_once("-simm") else {
            encipher_into(&mut bytes, self.system, &guest::boot_rom(&self.script.steps));
            return bytes;
        };
        for at in MARKS {
            bytes[at..][..8].copy_from_slice(&Digest::of(format!("{place} {at}").as_bytes()).to_be_bytes());
        }
        let (simm, chip) = place.split_once('.').unwrap();
        let (simm, chip): (u32, usize) = (simm.parse().unwrap(), chip.parse().unwrap());
        if let Some(base) = SIMMS.get(simm as usize - 1) {
            let longs = routine(self.system, base + ROUTINE, simm);
            bytes[ROUTINE as usize / 4..][..longs.len()].copy_from_slice(&longs.map(|long| long.to_be_bytes()[chip]));
        }
        bytes
    }

    pub fn write_folder(&self, rompath: &Path) {
        let folder = rompath.join(self.system.name);
        fs::create_dir(&folder).unwrap();
        for file in self.system.files() {
            File::create(folder.join(file.name)).unwrap().write_all(&self.contents(file)).unwrap();
        }
    }
}

impl RomSource for Set {
    fn read(&self, file: &RomFile) -> Result<Vec<u8>, RomFault> {
        Ok(self.contents(file))
    }
}
