//! Lays a program of ours out as the files of MAME's `daraku` set: a PS3-V1 with a horizontal monitor.

use std::path::Path;

use anyhow::Result;

use crate::set_files::{self, Chip, check_size, swap_pairs};
use crate::sh_cc::{Layer, Program};

/// The set whose file names we borrow.
pub const SET_NAME: &str = "daraku";

const MIB: usize = 1 << 20;
const PROGRAM_BYTES: usize = MIB;
const SAMPLE_BYTES: usize = 4 * MIB;

/// The pairs of graphics chips, and the bytes that each pair holds.
const GRAPHICS: [([&str; 2], usize); 7] = [
    (["0l.u4", "0h.u13"], 8 * MIB),
    (["1l.u3", "1h.u12"], 8 * MIB),
    (["2l.u2", "2h.u20"], 8 * MIB),
    (["3l.u1", "3h.u19"], 8 * MIB),
    (["4l.u10", "4h.u31"], 8 * MIB),
    (["5l.u9", "5h.u30"], 8 * MIB),
    (["6l.u8", "6h.u37"], 4 * MIB),
];

const LAYER: Layer =
    Layer { folder: "psikyo", cpu: "sh2", sources: &["crt0.s", "start.c", "video.c", "../common/memory.c"] };

/// A program as the board's chips see it, and only as long as it needs to be.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Images {
    /// The program ROM, big-endian. It begins with the reset PC and stack pointer.
    pub program: Vec<u8>,
    /// Tiles of 16 by 16 pens, row by row: a byte a pen, or two pens a byte with the left one in the high bits.
    pub graphics: Vec<u8>,
    /// What the YMF278B reads.
    pub samples: Vec<u8>,
}

impl Images {
    /// Compiles `program` with the C layer in `demos/psikyo`. The other images are left empty.
    pub fn compile(program: &Program) -> Result<Self> {
        Ok(Self { program: program.image(&LAYER)?, ..Self::default() })
    }

    /// Writes the set as the folder `rompath/daraku`.
    pub fn write_folder(&self, rompath: &Path) -> Result<()> {
        set_files::write_folder(&rompath.join(SET_NAME), &self.chips()?)
    }

    /// The contents of `daraku.zip`. Equal images give equal bytes, on any host and at any time.
    pub fn zip(&self) -> Result<Vec<u8>> {
        set_files::zip(&self.chips()?)
    }

    fn chips(&self) -> Result<Vec<Chip>> {
        check_size("program", &self.program, PROGRAM_BYTES)?;
        check_size("graphics", &self.graphics, GRAPHICS.iter().map(|(_, size)| size).sum())?;
        check_size("sample", &self.samples, SAMPLE_BYTES)?;
        let mut chips = vec![
            Chip { name: "prog.u16".into(), data: Vec::new(), size: MIB },
            Chip { name: "sound.u32".into(), data: self.samples.clone(), size: SAMPLE_BYTES },
            Chip { name: "eeprom-daraku.bin".into(), data: Vec::new(), size: 256 },
        ];
        chips.extend(pair(["3_prog_h.u17", "4_prog_l.u18"], &swap_pairs(&self.program), PROGRAM_BYTES));
        let mut rest = self.graphics.as_slice();
        for (names, size) in GRAPHICS {
            let part;
            (part, rest) = rest.split_at(size.min(rest.len()));
            chips.extend(pair(names, part, size));
        }
        Ok(chips)
    }
}

/// Two 16-bit chips side by side on a 32-bit bus, which hold `size` bytes between them.
fn pair(names: [&str; 2], image: &[u8], size: usize) -> [Chip; 2] {
    [0, 1].map(|lane| {
        let data = image.chunks(2).skip(lane).step_by(2).flatten().copied().collect();
        Chip { name: names[lane].into(), data, size: size / 2 }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_long_is_shared_between_two_chips() {
        let graphics = [vec![0; 8 * MIB], vec![1, 2, 3, 4, 5]].concat();
        let chips = Images { program: vec![1, 2, 3, 4], graphics, samples: Vec::new() }.chips().unwrap();
        let file = |name| chips.iter().find(|chip| chip.name == name).unwrap().data.as_slice();
        assert_eq!(["3_prog_h.u17", "4_prog_l.u18"].map(file), [[2, 1], [4, 3]]);
        assert_eq!(["1l.u3", "1h.u12"].map(file), [&[1, 2, 5][..], &[3, 4]]);
    }
}
