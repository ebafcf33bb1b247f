//! ROM sets: what a system needs, and the regions loaded from it.

use std::fmt;

/// One dump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RomFile {
    /// MAME's name for the file.
    pub name: &'static str,
    /// The size in bytes.
    pub size: u32,
    /// The CRC-32 of a good dump, or `None` for a built-in program, which has no fixed one.
    pub crc: Option<u32>,
}

/// Memory that is filled from files, laid end to end.
#[derive(Clone, Copy, Debug)]
pub struct RomRegion {
    /// MAME's name for the region.
    pub tag: &'static str,
    /// Its files.
    pub files: &'static [RomFile],
}

/// A place that has the files of a set: folders and archives, or a test's own images.
pub trait RomSource: Sync {
    /// The contents of `file`, exactly `file.size` bytes long.
    fn read(&self, file: &RomFile) -> Result<Vec<u8>, RomFault>;
}

/// What is wrong with one file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RomFault {
    /// It is in none of these places.
    #[error("NOT FOUND (tried in {0})")]
    Missing(String),
    /// It has another size.
    #[error("WRONG LENGTH (expected: {expected:08x} found: {found:08x})")]
    WrongSize {
        /// The size of a good dump.
        expected: u32,
        /// The size of this one.
        found: u64,
    },
    /// It, or its archive, cannot be read, for this reason.
    #[error("CANNOT BE READ ({0})")]
    Unreadable(String),
    /// It has other contents. The system still runs.
    #[error("WRONG CHECKSUMS (expected: CRC({expected:08x}) found: CRC({found:08x}))")]
    WrongChecksum {
        /// The CRC-32 of a good dump.
        expected: u32,
        /// The CRC-32 of this one.
        found: u32,
    },
}

/// A file and its fault.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{file} {fault}")]
pub struct RomProblem {
    /// The file's name.
    pub file: &'static str,
    /// What is wrong with it.
    pub fault: RomFault,
}

/// Every file that keeps a system from running.
#[derive(Clone, Debug, thiserror::Error)]
pub struct RomError(pub Vec<RomProblem>);

impl fmt::Display for RomError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.iter().map(RomProblem::to_string).collect::<Vec<_>>().join("\n"))
    }
}

/// A system's regions, loaded.
#[derive(Clone, Debug, Default)]
pub struct Roms {
    regions: Vec<(&'static str, Vec<u8>)>,
    warnings: Vec<RomProblem>,
}

impl Roms {
    /// Reads and checks every file of `regions`.
    pub fn load<'a>(regions: impl IntoIterator<Item = &'a RomRegion>, from: &dyn RomSource) -> Result<Self, RomError> {
        let mut roms = Self::default();
        let mut errors = Vec::new();
        for region in regions {
            let mut contents = Vec::new();
            for file in region.files {
                match roms.read_checked(file, from) {
                    Ok(bytes) if contents.is_empty() => contents = bytes,
                    Ok(bytes) => contents.extend(bytes),
                    Err(fault) => errors.push(RomProblem { file: file.name, fault }),
                }
            }
            roms.regions.push((region.tag, contents));
        }
        if errors.is_empty() { Ok(roms) } else { Err(RomError(errors)) }
    }

    fn read_checked(&mut self, file: &RomFile, from: &dyn RomSource) -> Result<Vec<u8>, RomFault> {
        let bytes = from.read(file)?;
        if bytes.len() != file.size as usize {
            return Err(RomFault::WrongSize { expected: file.size, found: bytes.len() as u64 });
        }
        if let Some(expected) = file.crc {
            let found = crc32fast::hash(&bytes);
            if found != expected {
                self.warnings.push(RomProblem { file: file.name, fault: RomFault::WrongChecksum { expected, found } });
            }
        }
        Ok(bytes)
    }

    /// The files that loaded but are not good dumps.
    pub fn warnings(&self) -> &[RomProblem] {
        &self.warnings
    }

    /// Hands over a region's contents, or `None` if the system has no such region.
    pub fn take(&mut self, tag: &str) -> Option<Vec<u8>> {
        let index = self.regions.iter().position(|(other, _)| *other == tag)?;
        Some(self.regions.swap_remove(index).1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Has each file whose name is digits, with the name as its contents.
    struct Digits;

    impl RomSource for Digits {
        fn read(&self, file: &RomFile) -> Result<Vec<u8>, RomFault> {
            file.name.parse::<u32>().map(|_| file.name.into()).map_err(|_| RomFault::Missing("here".into()))
        }
    }

    #[test]
    fn a_wrong_checksum_is_only_a_warning() {
        let files = &[
            RomFile { name: "123456789", size: 9, crc: Some(0xCBF4_3926) },
            RomFile { name: "0", size: 1, crc: Some(1) },
        ];
        let mut roms = Roms::load(&[RomRegion { tag: "cpu", files }], &Digits).unwrap();
        assert_eq!(roms.warnings().iter().map(|warning| warning.file).collect::<Vec<_>>(), ["0"]);
        assert_eq!(roms.take("cpu").unwrap(), b"1234567890");
    }

    #[test]
    fn every_missing_or_short_file_is_named() {
        let files = &[RomFile { name: "a.u1", size: 1, crc: None }, RomFile { name: "12", size: 3, crc: None }];
        let error = Roms::load(&[RomRegion { tag: "cpu", files }], &Digits).unwrap_err().to_string();
        assert_eq!(error, "a.u1 NOT FOUND (tried in here)\n12 WRONG LENGTH (expected: 00000003 found: 00000002)");
    }
}
