//! The names, places and checksums of each set's files.

mod ps3;
mod ps5;
mod ps5v2;

use flyback_core::rom::{Checksums, Dump, RomFile, RomRegion};

pub use self::ps3::*;
pub use self::ps5::*;
pub use self::ps5v2::*;

pub const PROGRAM: &str = "maincpu";
pub const GRAPHICS: &str = "gfx1";
pub const SAMPLES: &str = "ymf";
/// What the EEPROM holds until the game changes it.
pub const EEPROM: &str = "eeprom";

const MIB: u32 = 1 << 20;

macro_rules! regions {
    ($($tag:ident: $files:expr,)+) => {
        &[$(RomRegion { tag: $tag, files: $files }),+]
    };
}
use regions;

const fn whole(name: &'static str, size: u32, offset: u32, crc: u32, sha1: &str) -> RomFile {
    RomFile { offset, ..RomFile::new(name, size, Dump::Good(Checksums::new(crc, sha1))) }
}

const fn swapped(name: &'static str, size: u32, offset: u32, crc: u32, sha1: &str) -> RomFile {
    RomFile { swapped: true, ..whole(name, size, offset, crc, sha1) }
}

const fn half(name: &'static str, size: u32, offset: u32, crc: u32, sha1: &str) -> RomFile {
    RomFile { interleaved: true, ..whole(name, size, offset, crc, sha1) }
}

const fn swapped_half(name: &'static str, size: u32, offset: u32, crc: u32, sha1: &str) -> RomFile {
    RomFile { swapped: true, ..half(name, size, offset, crc, sha1) }
}

/// A chip of which the board reaches only the first `used` bytes.
const fn cut(file: RomFile, used: u32) -> RomFile {
    RomFile { unused: file.size - used, ..file }
}

/// A parent's files, as its clone has them.
const fn shared<const N: usize>(mut files: [RomFile; N]) -> [RomFile; N] {
    let mut index = 0;
    while index < N {
        files[index].merge = Some(files[index].name);
        index += 1;
    }
    files
}

/// Files that stand in for chips which nobody has read.
const fn bad<const N: usize>(mut files: [RomFile; N]) -> [RomFile; N] {
    let mut index = 0;
    while index < N {
        files[index].dump = Dump::Bad(files[index].checksums().expect("a stand-in has checksums"));
        index += 1;
    }
    files
}

/// Retrace borrows Daraku's file names so that MAME runs it too, and fits only the chips that it fills.
pub const RETRACE: &[RomRegion] = regions! {
    PROGRAM: &[built_in(DARAKU[0].files[0]), built_in(DARAKU[0].files[1])],
    GRAPHICS: &[built_in(DARAKU[1].files[0]), built_in(DARAKU[1].files[1])],
    SAMPLES: &[built_in(DARAKU[2].files[0])],
};

const fn built_in(file: RomFile) -> RomFile {
    RomFile { dump: Dump::BuiltIn, ..file }
}
