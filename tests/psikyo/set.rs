//! Lays a script out as the files of any Psikyo set. Every other file is noise of its own.

use std::fs;
use std::path::Path;

use fastrand::Rng;
use flyback_core::rom::{RomFault, RomFile, RomSource};
use flyback_core::state::Digest;
use flyback_core::system::System;

use crate::guest;
use crate::script::{Places, Script};

/// What a graphics chip has of a shallow tile.
const HALF_TILE: usize = 64;
/// A file repeats after this many of those. It is prime, so that a wrong address line shows.
const PERIOD: usize = 251;

pub struct Set {
    pub system: &'static System,
    pub script: Script,
}

impl Set {
    pub fn new(name: &str, write: impl FnOnce(&mut Script)) -> Self {
        let mut script = Script::new(Places::of(name));
        write(&mut script);
        Self { system: flyback_machines::find(name).unwrap(), script }
    }

    fn contents(&self, file: &RomFile) -> Vec<u8> {
        let region = self.system.regions().find(|region| region.files.contains(file)).unwrap();
        let mut noise = vec![0; PERIOD * HALF_TILE];
        Rng::with_seed(Digest::of(file.name.as_bytes())).fill(&mut noise);
        if region.tag == "gfx1" {
            cut_holes(&mut noise);
        }
        let mut bytes = noise.repeat((file.size as usize).div_ceil(noise.len()));
        bytes.truncate(file.size as usize);
        if region.tag == "maincpu" && file.offset < 4 {
            let program = guest::program(self.script.at.interrupt_control(), &self.script.steps);
            assert!(program.len() < 1 << 20, "the script fits the ROM");
            for (pair, long) in bytes.chunks_mut(2).zip(program.chunks(4)) {
                pair.copy_from_slice(&[1, 0].map(|byte| long[file.offset as usize + byte]));
            }
        }
        bytes
    }

    pub fn write_folder(&self, rompath: &Path) {
        let folder = rompath.join(self.system.name);
        fs::create_dir(&folder).unwrap();
        self.system.files().for_each(|file| fs::write(folder.join(file.name), self.contents(file)).unwrap());
    }
}

/// Makes some tiles clear, leaves some solid, and gives the rest holes. Both chips of a pair get the same ones.
fn cut_holes(pens: &mut [u8]) {
    let mut rng = Rng::with_seed(1);
    for (number, tile) in pens.chunks_mut(HALF_TILE).enumerate() {
        let percent_clear = if number < 2 { 20 } else { [0, 40, 70, 100, 100][rng.usize(..5)] };
        tile.chunks_mut(3).filter(|_| rng.u8(..100) < percent_clear).for_each(|run| run.fill(0));
    }
}

impl RomSource for Set {
    fn read(&self, file: &RomFile) -> Result<Vec<u8>, RomFault> {
        Ok(self.contents(file))
    }
}
