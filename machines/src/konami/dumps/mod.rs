//! The names, places and checksums of each set's files. Graphics are loaded with each row's pixels in order.

mod combat_school;
mod contra;
mod fast_lane;
mod flak_attack;
mod haunted_castle;
mod labyrinth_runner;

use flyback_core::rom::{Checksums, Dump, RomFile, RomRegion};

pub use self::combat_school::*;
pub use self::contra::*;
pub use self::fast_lane::*;
pub use self::flak_attack::*;
pub use self::haunted_castle::*;
pub use self::labyrinth_runner::*;

const KIB: u32 = 1 << 10;

macro_rules! regions {
    (parent $parent:expr; $($tag:literal: $files:expr,)+) => {
        regions!($($tag: merged($files, $parent),)+)
    };
    ($($tag:literal: $files:expr,)+) => {
        &[$(RomRegion { tag: $tag, files: &$files }),+]
    };
}
use regions;

const fn whole(name: &'static str, size: u32, offset: u32, crc: u32, sha1: &str) -> RomFile {
    RomFile { offset, ..RomFile::new(name, size, Dump::Good(Checksums::new(crc, sha1))) }
}

const fn half(name: &'static str, size: u32, offset: u32, crc: u32, sha1: &str) -> RomFile {
    RomFile { bytewise: true, ..whole(name, size, offset, crc, sha1) }
}

/// Graphics chips that have the right-hand pixels of each word first.
const fn swapped<const N: usize>(mut files: [RomFile; N]) -> [RomFile; N] {
    let mut index = 0;
    while index < N {
        files[index].swapped = true;
        index += 1;
    }
    files
}

/// A chip whose second half comes just before its first.
const fn split(name: &'static str, size: u32, offset: u32, crc: u32, sha1: &str) -> RomFile {
    RomFile { second_half: Some(offset - size / 2), ..whole(name, size, offset, crc, sha1) }
}

const fn unread(name: &'static str, size: u32, offset: u32) -> RomFile {
    RomFile { offset, ..RomFile::new(name, size, Dump::Missing) }
}

/// A clone's files. Each that its parent has too, under any name, is known by the first such name.
const fn merged<const N: usize>(mut files: [RomFile; N], parent: &[RomRegion]) -> [RomFile; N] {
    let mut index = 0;
    while index < N {
        files[index].merge = name_in(parent, &files[index]);
        index += 1;
    }
    files
}

const fn name_in(mut regions: &[RomRegion], wanted: &RomFile) -> Option<&'static str> {
    while let [RomRegion { files, .. }, other_regions @ ..] = regions {
        let mut files = *files;
        while let [file, other_files @ ..] = files {
            if let (Some(one), Some(other)) = (file.checksums(), wanted.checksums())
                && one.crc == other.crc
            {
                return Some(file.name);
            }
            files = other_files;
        }
        regions = other_regions;
    }
    None
}
