//! Lays a program of ours out as the files of MAME's `dsmbl` set: a CV1000-D with a horizontal monitor.

use std::path::Path;

use anyhow::Result;
use flyback_core::rom::{RomFault, RomFile, RomSource};

use crate::set_files::{self, Chip, check_size, swap_pairs};
use crate::sh_cc::{Layer, Program};

/// The set whose file names we borrow.
pub const SET_NAME: &str = "dsmbl";

const PROGRAM_BYTES: usize = 4 << 20;
const SOUND_CHIP_BYTES: usize = 4 << 20;
const NAND_PAGES: usize = 0x1_0000;
const PAGE_DATA_BYTES: usize = 2048;
const PAGE_BYTES: usize = PAGE_DATA_BYTES + 64;

const LAYER: Layer = Layer {
    folder: "cv1000",
    cpu: "sh3",
    sources: &["crt0.s", "start.c", "nand.c", "serial.c", "text.c", "../common/memory.c", "../common/console.c"],
};

/// A program as the board's chips see it, and only as long as it needs to be.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Images {
    /// The boot flash, big-endian. The CPU starts at its first byte.
    pub program: Vec<u8>,
    /// The data of the NAND flash, 2,048 bytes a page. The spare bytes of those pages are left erased.
    pub nand: Vec<u8>,
    /// The sound flash, as the YMZ770 reads it.
    pub sound: Vec<u8>,
}

impl Images {
    /// Compiles `program` with the C layer in `demos/cv1000`. The other images are left empty.
    pub fn compile(program: &Program) -> Result<Self> {
        Ok(Self { program: program.image(&LAYER)?, ..Self::default() })
    }

    /// Writes the set as the folder `rompath/dsmbl`.
    pub fn write_folder(&self, rompath: &Path) -> Result<()> {
        set_files::write_folder(&rompath.join(SET_NAME), &self.chips()?)
    }

    /// The contents of `dsmbl.zip`. Equal images give equal bytes, on any host and at any time.
    pub fn zip(&self) -> Result<Vec<u8>> {
        set_files::zip(&self.chips()?)
    }

    fn chips(&self) -> Result<Vec<Chip>> {
        check_size("program", &self.program, PROGRAM_BYTES)?;
        check_size("NAND", &self.nand, NAND_PAGES * PAGE_DATA_BYTES)?;
        check_size("sound", &self.sound, 2 * SOUND_CHIP_BYTES)?;
        let mut nand = Vec::new();
        for page in self.nand.chunks(PAGE_DATA_BYTES) {
            nand.extend(page);
            nand.resize(nand.len().next_multiple_of(PAGE_BYTES), 0xFF);
        }
        let (u23, u24) = self.sound.split_at(self.sound.len().min(SOUND_CHIP_BYTES));
        let chips = [
            ("u4", swap_pairs(&self.program), PROGRAM_BYTES),
            ("u2", nand, NAND_PAGES * PAGE_BYTES),
            ("u23", swap_pairs(u23), SOUND_CHIP_BYTES),
            ("u24", swap_pairs(u24), SOUND_CHIP_BYTES),
        ];
        Ok(chips.map(|(name, data, size)| Chip { name: name.into(), data, size }).into())
    }
}

/// Stands in for the files of any CV1000 set, whose names all end in their chips' places on the board.
impl RomSource for Images {
    fn read(&self, file: &RomFile) -> Result<Vec<u8>, RomFault> {
        let chips = self.chips().map_err(|error| RomFault::Unreadable(error.to_string()))?;
        let chip = chips.into_iter().find(|chip| file.name.ends_with(&chip.name));
        let chip = chip.ok_or_else(|| RomFault::Missing("the images".into()))?;
        let size = file.size as usize;
        if chip.data.len() > size {
            return Err(RomFault::WrongSize { expected: file.size, found: chip.data.len() as u64 });
        }
        Ok(Chip { size, ..chip }.contents())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_swapped_and_nand_pages_gain_their_spare_bytes() {
        let nand = [vec![1; PAGE_DATA_BYTES], vec![2]].concat();
        let sound = [vec![0; SOUND_CHIP_BYTES], vec![5, 6]].concat();
        let chips = Images { program: vec![1, 2, 3], nand, sound }.chips().unwrap();
        assert_eq!(chips[0].data, [2, 1, 0, 3]);
        assert_eq!(chips[1].data[PAGE_DATA_BYTES - 1..][..2], [1, 0xFF]);
        assert_eq!(chips[1].data[PAGE_BYTES - 1..][..3], [0xFF, 2, 0xFF]);
        assert_eq!(chips[3].data, [6, 5]);
    }
}
