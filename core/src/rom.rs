//! ROM sets: what a system needs, and the regions loaded from it.

mod load;

use std::fmt;

pub use self::load::{RomError, RomFault, RomProblem, RomSource, Roms};

/// What identifies a dump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Checksums {
    /// The CRC-32.
    pub crc: u32,
    /// The SHA-1.
    pub sha1: Sha1,
}

impl Checksums {
    /// From a CRC-32 and the 40 hex digits of a SHA-1.
    pub const fn new(crc: u32, sha1: &str) -> Self {
        Self { crc, sha1: Sha1::from_hex(sha1) }
    }
}

impl fmt::Display for Checksums {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "CRC({:08x}) SHA1({})", self.crc, self.sha1)
    }
}

/// A SHA-1 digest. It prints as MAME's does, in lower-case hex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sha1(pub [u8; 20]);

impl Sha1 {
    /// In a table of sets, a mistyped digest fails the build.
    const fn from_hex(digits: &str) -> Self {
        assert!(digits.len() == 40, "a SHA-1 has 40 digits");
        let (mut bytes, mut index) = ([0; 20], 0);
        while index < 40 {
            let digit = (digits.as_bytes()[index] as char).to_digit(16).expect("a SHA-1 is in hex");
            bytes[index / 2] = bytes[index / 2] << 4 | digit as u8;
            index += 1;
        }
        Self(bytes)
    }
}

impl fmt::Display for Sha1 {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}

/// How well a chip's contents are known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dump {
    /// Exactly.
    Good(Checksums),
    /// The best dump is known to be faulty: MAME's `baddump`.
    Bad(Checksums),
    /// No one has read the chip, and the system runs without it: MAME's `nodump`.
    Missing,
    /// It is part of a built-in program, which has no fixed checksums.
    BuiltIn,
}

/// One of the firmware versions that `-bios` chooses between.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bios {
    /// What `-bios` calls it.
    pub name: &'static str,
    /// The full title.
    pub description: &'static str,
}

/// One chip's file. Tables spell it `RomFile { offset, ..RomFile::new(name, size, dump) }`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RomFile {
    /// MAME's name for the file.
    pub name: &'static str,
    /// The size in bytes.
    pub size: u32,
    /// What it should hold.
    pub dump: Dump,
    /// Where in its region it starts.
    pub offset: u32,
    /// Whether each pair of its bytes changes places as it is loaded.
    pub swapped: bool,
    /// Whether it is one half of a 32-bit bus, so that each pair of its bytes is followed by another file's.
    pub interleaved: bool,
    /// Whether it is one half of a 16-bit bus, so that each of its bytes is followed by another file's. If it is
    /// also `swapped`, it is the two halves that change places.
    pub bytewise: bool,
    /// Where in its region its second half starts, if that does not follow the first.
    pub second_half: Option<u32>,
    /// How many bytes at its end the board does not reach. They are checked, but not loaded.
    pub unused: u32,
    /// Its name in the parent set, if that has it too.
    pub merge: Option<&'static str>,
    /// The one BIOS that it is loaded for, if it is not for all.
    pub bios: Option<&'static Bios>,
}

impl RomFile {
    /// A file at the start of its region, which is this set's own and is always loaded.
    pub const fn new(name: &'static str, size: u32, dump: Dump) -> Self {
        Self {
            name,
            size,
            dump,
            offset: 0,
            swapped: false,
            interleaved: false,
            bytewise: false,
            second_half: None,
            unused: 0,
            merge: None,
            bios: None,
        }
    }

    /// The checksums of the best dump, if there is one.
    pub const fn checksums(&self) -> Option<Checksums> {
        match self.dump {
            Dump::Good(checksums) | Dump::Bad(checksums) => Some(checksums),
            Dump::Missing | Dump::BuiltIn => None,
        }
    }

    /// The CRC-32 of the best dump, if there is one.
    pub fn crc(&self) -> Option<u32> {
        self.checksums().map(|checksums| checksums.crc)
    }
}

/// Memory that is filled from files. It ends where its last file does, and gaps hold zeros.
#[derive(Clone, Copy, Debug)]
pub struct RomRegion {
    /// MAME's name for the region.
    pub tag: &'static str,
    /// Its files.
    pub files: &'static [RomFile],
}

/// The BIOS choices that the files of `regions` name, in order. The first is the default.
pub fn bios_choices<'a>(regions: impl IntoIterator<Item = &'a RomRegion>) -> Vec<&'static Bios> {
    let mut choices = Vec::new();
    for bios in regions.into_iter().flat_map(|region| region.files).filter_map(|file| file.bios) {
        if !choices.contains(&bios) {
            choices.push(bios);
        }
    }
    choices
}
