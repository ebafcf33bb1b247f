//! Lays programs, graphics, PROMs and samples of ours out as the files of any set on a Konami 007121 board.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use flyback_core::rom::{RomError, RomFault, RomFile, RomSource, Roms};
use flyback_core::system::System;

use crate::set_files::{self, Chip, check_size};

const KIB: usize = 1 << 10;
const PROGRAM_BYTES: usize = 32 * KIB;

/// For each board, where its `maincpu` region has the program and the banks, and the size of the banks.
const BOARDS: [(&str, [usize; 3]); 6] = [
    ("konami/combatsc.cpp", [160 * KIB, 0, 160 * KIB]),
    ("konami/contra.cpp", [96 * KIB, 0, 96 * KIB]),
    ("konami/fastlane.cpp", [0, 32 * KIB, 64 * KIB]),
    ("konami/flkatck.cpp", [32 * KIB, 0, 32 * KIB]),
    ("konami/hcastle.cpp", [32 * KIB, 64 * KIB, 128 * KIB]),
    ("konami/labyrunr.cpp", [32 * KIB, 64 * KIB, 96 * KIB]),
];

/// A program as the board's chips see it. Each image is only as long as it needs to be.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Images {
    /// What the main CPU sees from 0x8000, up to its vectors.
    pub program: Vec<u8>,
    /// Its banks, from the first. Flak Attack has three, and then what it always sees at 0x6000.
    pub banks: Vec<u8>,
    /// The sound CPU's 32 KiB, which a Z80 sees from 0, and Contra's 6809 from 0x8000.
    pub sound_program: Vec<u8>,
    /// For each 007121, tiles of 8 by 8 pens, row by row: two pens a byte, with the left one in the high bits.
    pub graphics: [Vec<u8>; 2],
    /// The colour tables, of 256 bytes each. With two 007121s, each has one for sprites and then one for tiles.
    pub proms: Vec<u8>,
    /// What the µPD7759 or each 007232 reads.
    pub samples: [Vec<u8>; 2],
}

/// The files of one set.
pub struct Set {
    /// The system that runs them.
    pub system: &'static System,
    chips: Vec<Chip>,
}

impl Images {
    /// Shares the images out among the files of the set `name`. One that the set has no room for is refused.
    pub fn lay_out(&self, name: &str) -> Result<Set> {
        let system = flyback_machines::find(name).with_context(|| format!("there is no set {name}"))?;
        let board = BOARDS.iter().find(|(source, _)| *source == system.source);
        let (_, [program_at, banks_at, banks_size]) = *board.with_context(|| format!("{name} has no 007121"))?;
        check_size("program", &self.program, PROGRAM_BYTES)?;
        check_size("bank", &self.banks, banks_size)?;
        let mut main = vec![0; (program_at + self.program.len()).max(banks_at + self.banks.len())];
        main[program_at..][..self.program.len()].copy_from_slice(&self.program);
        main[banks_at..][..self.banks.len()].copy_from_slice(&self.banks);

        let images: [(&str, &[&str], &[u8]); 7] = [
            ("program", &["maincpu"], &main),
            ("sound program", &["audiocpu"], &self.sound_program),
            ("first graphics", &["gfx", "gfx1", "k007121_1"], &self.graphics[0]),
            ("second graphics", &["gfx2", "k007121_2"], &self.graphics[1]),
            ("PROM", &["proms"], &self.proms),
            ("first sample", &["upd", "k007232", "k007232_1"], &self.samples[0]),
            ("second sample", &["k007232_2"], &self.samples[1]),
        ];
        for (what, tags, image) in images {
            let files = system.regions().filter(|region| tags.contains(&region.tag)).flat_map(|region| region.files);
            let size =
                files.map(|file| place(file, file.size as usize / 2 - 1).max(place(file, file.size as usize - 1)));
            let size = size.max().map_or(0, |last| last + 1).next_multiple_of(2);
            ensure!(size > 0 || image.is_empty(), "{name} has no chip for the {what} image");
            check_size(what, image, size)?;
        }
        let chips = system.regions().flat_map(|region| {
            let image = images.iter().find(|(_, tags, _)| tags.contains(&region.tag)).map_or(&[][..], |found| found.2);
            region.files.iter().map(|file| chip(file, image))
        });
        Ok(Set { system, chips: chips.collect() })
    }
}

/// Where in its region a byte of a file goes.
fn place(file: &RomFile, index: usize) -> usize {
    let (start, half) = (file.offset as usize, file.size as usize / 2);
    let unswapped = match file.second_half {
        Some(second) if index >= half => second as usize + index - half,
        _ if file.bytewise => start + 2 * index,
        _ => start + index,
    };
    unswapped ^ usize::from(file.swapped)
}

fn chip(file: &RomFile, image: &[u8]) -> Chip {
    let size = file.size as usize;
    let mut data = Vec::from_iter((0..size).map(|index| image.get(place(file, index)).copied().unwrap_or(0)));
    data.truncate(data.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1));
    Chip { name: file.name.into(), data, size }
}

impl Set {
    /// Writes the files to the set's folder in `rompath`.
    pub fn write_folder(&self, rompath: &Path) -> Result<()> {
        set_files::write_folder(&rompath.join(self.system.name), &self.chips)
    }

    /// The contents of the set's zip. Equal images give equal bytes, on any host and at any time.
    pub fn zip(&self) -> Result<Vec<u8>> {
        set_files::zip(&self.chips)
    }

    /// The regions, for a machine in this process.
    pub fn roms(&self) -> Result<Roms, RomError> {
        Roms::load(self.system.regions(), self)
    }
}

impl RomSource for Set {
    fn read(&self, file: &RomFile) -> Result<Vec<u8>, RomFault> {
        let chip = self.chips.iter().find(|chip| chip.name == file.name);
        chip.map(Chip::contents).ok_or_else(|| RomFault::Missing(self.system.name.into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_files_are_in_the_order_of_their_chips() {
        let images = Images { program: vec![1], banks: vec![2], graphics: [vec![3, 4], vec![]], ..Images::default() };
        let byte = |set: &str, name: &str, offset: usize| {
            let set = images.lay_out(set).unwrap();
            set.chips.iter().find(|chip| chip.name == name).unwrap().contents()[offset]
        };
        assert_eq!([byte("tricktrp", "771e04", 0x8000), byte("tricktrp", "771e04", 0)], [1, 2]);
        assert_eq!([byte("tricktrp", "771e01c", 0), byte("labyrunr", "771d01.14a", 0)], [3, 4]);
        assert_eq!([byte("contra", "633m03.18a", 0x8000), byte("contra", "633e05.7f", 0)], [1, 4]);
    }

    #[test]
    fn an_image_that_does_not_fit_is_refused() {
        let error = |images: Images, name| images.lay_out(name).err().unwrap().to_string();
        let none = Images::default;
        assert_eq!(error(none(), "daraku"), "daraku has no 007121");
        assert_eq!(error(Images { proms: vec![0], ..none() }, "mx5000"), "mx5000 has no chip for the PROM image");
        assert_eq!(
            error(Images { proms: vec![0; 257], ..none() }, "fastlane"),
            "the PROM image is 257 bytes, but the board holds 256"
        );
    }
}
