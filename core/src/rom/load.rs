//! Filling a system's regions from its files.

use std::fmt;

use super::{Bios, Dump, RomFile, RomRegion, bios_choices};

/// A place that has the files of a set: folders and archives, or a test's own images.
pub trait RomSource: Sync {
    /// The contents of `file`, exactly `file.size` bytes long.
    fn read(&self, file: &RomFile) -> Result<Vec<u8>, RomFault>;

    /// The contents of each of `files`. A source can do better than one by one.
    fn read_all(&self, files: &[&RomFile]) -> Vec<Result<Vec<u8>, RomFault>> {
        files.iter().map(|file| self.read(file)).collect()
    }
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
    /// The best dump is known to be faulty. The system still runs.
    #[error("ROM NEEDS REDUMP")]
    BadDump,
    /// No dump exists. The system still runs.
    #[error("NO GOOD DUMP KNOWN")]
    NoDump,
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
    /// Of the files' own CRCs, in order.
    checksum: crc32fast::Hasher,
}

impl Roms {
    /// Reads and checks the files of `regions`, with the default BIOS.
    pub fn load<'a>(regions: impl IntoIterator<Item = &'a RomRegion>, from: &dyn RomSource) -> Result<Self, RomError> {
        Self::load_with_bios(regions, None, from)
    }

    /// The same, with one of [`bios_choices`].
    pub fn load_with_bios<'a>(
        regions: impl IntoIterator<Item = &'a RomRegion>,
        bios: Option<&Bios>,
        from: &dyn RomSource,
    ) -> Result<Self, RomError> {
        let regions = Vec::from_iter(regions);
        let bios = bios.or_else(|| bios_choices(regions.iter().copied()).first().copied());
        let chosen =
            |region: &RomRegion| region.files.iter().filter(move |file| file.bios.is_none() || file.bios == bios);
        let mut contents = from.read_all(&Vec::from_iter(regions.iter().flat_map(|region| chosen(region)))).into_iter();

        let (mut roms, mut errors) = (Self::default(), Vec::new());
        for region in regions {
            let mut image = Vec::new();
            for (file, read) in chosen(region).zip(&mut contents) {
                match roms.check(file, read) {
                    Ok(bytes) => place(&mut image, file, bytes),
                    Err(fault) => errors.push(RomProblem { file: file.name, fault }),
                }
            }
            roms.regions.push((region.tag, image));
        }
        if errors.is_empty() { Ok(roms) } else { Err(RomError(errors)) }
    }

    fn check(&mut self, file: &RomFile, read: Result<Vec<u8>, RomFault>) -> Result<Vec<u8>, RomFault> {
        let mut warn = |fault| self.warnings.push(RomProblem { file: file.name, fault });
        if file.dump == Dump::Missing {
            warn(RomFault::NoDump);
            let size = file.size as usize;
            return Ok(read.ok().filter(|bytes| bytes.len() == size).unwrap_or_else(|| vec![0; size]));
        }
        let bytes = read?;
        if bytes.len() != file.size as usize {
            return Err(RomFault::WrongSize { expected: file.size, found: bytes.len() as u64 });
        }
        let found = crc32fast::hash(&bytes);
        self.checksum.update(&found.to_le_bytes());
        match file.crc() {
            Some(expected) if found != expected => warn(RomFault::WrongChecksum { expected, found }),
            _ if matches!(file.dump, Dump::Bad(_)) => warn(RomFault::BadDump),
            _ => {}
        }
        Ok(bytes)
    }

    /// The files that loaded but are not good dumps.
    pub fn warnings(&self) -> &[RomProblem] {
        &self.warnings
    }

    /// Tells these contents from any others that the system could be given.
    pub(crate) fn checksum(&self) -> u32 {
        self.checksum.clone().finalize()
    }

    /// Hands over a region's contents, or `None` if the system has no such region.
    pub fn take(&mut self, tag: &str) -> Option<Vec<u8>> {
        let index = self.regions.iter().position(|(other, _)| *other == tag)?;
        Some(self.regions.swap_remove(index).1)
    }
}

/// Lays a file's contents into its region. A file that starts an empty region becomes it, without a copy.
fn place(image: &mut Vec<u8>, file: &RomFile, mut bytes: Vec<u8>) {
    let start = file.offset as usize;
    bytes.truncate(file.size.saturating_sub(file.unused) as usize);
    if file.swapped && !file.bytewise {
        bytes.as_chunks_mut::<2>().0.iter_mut().for_each(|pair| pair.reverse());
    }
    if let Some(offset) = file.second_half {
        let second = bytes.split_off(bytes.len() / 2);
        place(image, &RomFile { offset, swapped: false, second_half: None, ..*file }, second);
    }
    if file.bytewise {
        image.resize(image.len().max((start & !1) + 2 * bytes.len()), 0);
        image
            .iter_mut()
            .skip(start ^ usize::from(file.swapped))
            .step_by(2)
            .zip(bytes)
            .for_each(|(to, byte)| *to = byte);
    } else if file.interleaved {
        let (first_long, lane) = (start / 4, start / 2 % 2);
        image.resize(image.len().max(4 * first_long + 2 * bytes.len()), 0);
        let longs = image.as_chunks_mut::<2>().0.as_chunks_mut::<2>().0.iter_mut().skip(first_long);
        longs.zip(bytes.as_chunks().0).for_each(|(long, &pair)| long[lane] = pair);
    } else if image.is_empty() && start == 0 {
        *image = bytes;
    } else {
        image.resize(image.len().max(start + bytes.len()), 0);
        image[start..][..bytes.len()].copy_from_slice(&bytes);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rom::Checksums;

    /// Has each file whose name is digits, with the name as its contents.
    struct Digits;

    impl RomSource for Digits {
        fn read(&self, file: &RomFile) -> Result<Vec<u8>, RomFault> {
            file.name.parse::<u32>().map(|_| file.name.into()).map_err(|_| RomFault::Missing("here".into()))
        }
    }

    const NINE: Checksums = Checksums::new(0xCBF4_3926, "f7c3bc1d808e04732adf679965ccc34ca7ae3441");

    const fn at(offset: u32, name: &'static str, dump: Dump) -> RomFile {
        RomFile { offset, ..RomFile::new(name, name.len() as u32, dump) }
    }

    #[test]
    fn a_wrong_bad_or_missing_dump_is_only_a_warning() {
        const FILES: &[RomFile] = &[
            at(0, "123456789", Dump::Good(NINE)),
            at(21, "0", Dump::Good(NINE)),
            at(10, "123456789", Dump::Bad(NINE)),
            at(22, "u1", Dump::Missing),
        ];
        let mut roms = Roms::load(&[RomRegion { tag: "cpu", files: FILES }], &Digits).unwrap();
        let warnings = Vec::from_iter(roms.warnings().iter().map(RomProblem::to_string));
        let wrong = "0 WRONG CHECKSUMS (expected: CRC(cbf43926) found: CRC(f4dbdf21))";
        assert_eq!(warnings, [wrong, "123456789 ROM NEEDS REDUMP", "u1 NO GOOD DUMP KNOWN"]);
        assert_eq!(roms.take("cpu").unwrap(), b"123456789\x00123456789\0\x000\0\0");
    }

    #[test]
    fn files_can_be_interleaved_swapped_and_cut_short() {
        const FILES: &[RomFile] = &[
            RomFile { interleaved: true, swapped: true, ..at(2, "1234", Dump::BuiltIn) },
            RomFile { interleaved: true, unused: 2, ..at(0, "567890", Dump::BuiltIn) },
            RomFile { swapped: true, ..at(8, "12", Dump::BuiltIn) },
        ];
        let mut roms = Roms::load(&[RomRegion { tag: "cpu", files: FILES }], &Digits).unwrap();
        assert_eq!(roms.take("cpu").unwrap(), b"5621784321");
    }

    #[test]
    fn files_can_take_every_other_byte_or_be_split_in_two() {
        const FILES: &[RomFile] = &[
            RomFile { bytewise: true, ..at(3, "12", Dump::BuiltIn) },
            RomFile { bytewise: true, ..at(2, "34", Dump::BuiltIn) },
            RomFile { second_half: Some(0), ..at(6, "5678", Dump::BuiltIn) },
            RomFile { bytewise: true, swapped: true, ..at(8, "90", Dump::BuiltIn) },
        ];
        let mut roms = Roms::load(&[RomRegion { tag: "cpu", files: FILES }], &Digits).unwrap();
        assert_eq!(roms.take("cpu").unwrap(), b"78314256\x009\x000");
    }

    #[test]
    fn every_missing_or_short_file_is_named() {
        const FILES: &[RomFile] = &[at(0, "a.u1", Dump::BuiltIn), RomFile::new("12", 3, Dump::BuiltIn)];
        let error = Roms::load(&[RomRegion { tag: "cpu", files: FILES }], &Digits).unwrap_err().to_string();
        assert_eq!(error, "a.u1 NOT FOUND (tried in here)\n12 WRONG LENGTH (expected: 00000003 found: 00000002)");
    }

    #[test]
    fn only_the_chosen_bios_is_loaded_and_the_first_is_the_default() {
        const fn of(bios: &'static Bios, name: &'static str) -> RomFile {
            RomFile { bios: Some(bios), ..at(0, name, Dump::BuiltIn) }
        }
        const OLD: Bios = Bios { name: "old", description: "Old" };
        const NEW: Bios = Bios { name: "new", description: "New" };
        const LOST: Bios = Bios { name: "lost", description: "Lost" };
        const FILES: &[RomFile] = &[of(&OLD, "1"), of(&NEW, "2"), of(&LOST, "x"), at(1, "3", Dump::BuiltIn)];
        let regions = [RomRegion { tag: "cpu", files: FILES }];
        assert_eq!(bios_choices(&regions), [&OLD, &NEW, &LOST]);
        let image = |bios| Roms::load_with_bios(&regions, bios, &Digits).ok()?.take("cpu");
        assert_eq!([None, Some(&NEW), Some(&LOST)].map(image), [Some(b"13".into()), Some(b"23".into()), None]);
    }
}
