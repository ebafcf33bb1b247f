//! The wrapping that states and replays share: a header of 64 bytes, and a deflated body.
//!
//! | Offset | Bytes | Contents, little-endian |
//! | --- | --- | --- |
//! | 0 | 8 | `FLYSTATE` or `FLYINPUT` |
//! | 8 | 4 | The format's version |
//! | 12 | 4 | The checksum of the ROM files |
//! | 16 | 32 | The system's name, padded with zeros |
//! | 48 | 4 | The size of the body |
//! | 52 | 4 | Its size when deflated |
//! | 56 | 8 | The XXH3 hash of the rest of the file |

use std::io::{self, Read, Write};
use std::ops::Range;
use std::path::Path;

use flate2::Compression;
use flate2::bufread::DeflateDecoder;
use flate2::write::DeflateEncoder;
use flyback_core::machine::Machine;
use flyback_core::state::Digest;

use super::disk;
use crate::{Error, tell};

/// The most that a body can hold, whether deflated or not.
pub const MAX_SIZE: usize = 512 << 20;

/// Every earlier one must still load: see `docs/saving.md`.
const FORMAT: u32 = 1;
/// The lowest level that packs a long run of zeros well.
const LEVEL: Compression = Compression::new(2);

const MAGIC: Range<usize> = 0..8;
const VERSION: Range<usize> = 8..12;
const ROMS: Range<usize> = 12..16;
const SYSTEM: Range<usize> = 16..48;
const BODY_SIZE: Range<usize> = 48..52;
const PACKED_SIZE: Range<usize> = 52..56;
const HASH: Range<usize> = 56..64;
const HEADER_SIZE: usize = HASH.end;

/// A kind of file.
#[derive(Clone, Copy)]
pub struct Kind {
    name: &'static str,
    magic: &'static [u8; 8],
    mames_magic: &'static [u8; 8],
}

pub const STATE: Kind = Kind { name: "state", magic: b"FLYSTATE", mames_magic: b"MAMESAVE" };
pub const REPLAY: Kind = Kind { name: "replay", magic: b"FLYINPUT", mames_magic: b"MAMEINP\0" };

/// The machine that a file was made on.
#[derive(Clone, Copy)]
pub struct Origin {
    system: &'static str,
    roms: u32,
}

impl Origin {
    pub fn of(machine: &Machine) -> Self {
        Self { system: machine.system().name, roms: machine.rom_checksum() }
    }
}

/// Why a file is of no use.
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error(transparent)]
    Unreadable(#[from] io::Error),
    #[error("it is not a Flyback {0}")]
    Foreign(&'static str),
    #[error("it was made by MAME, and only MAME can load it")]
    Mames,
    #[error("it is in format {0}, and this release of Flyback reads up to format {FORMAT}")]
    Later(u32),
    #[error("it holds more than the limit of {} MiB", MAX_SIZE >> 20)]
    TooLarge,
    #[error("it is cut short")]
    Cut,
    #[error("it is damaged: its checksum is wrong")]
    Damaged,
    #[error("it was made for the system {0:?}")]
    OtherSystem(String),
}

/// A file that has passed its checks.
pub struct Unpacked {
    /// As it was read.
    pub file: Vec<u8>,
    pub body: Vec<u8>,
}

impl Unpacked {
    /// Other files may be a patch that does no harm, so they are not refused.
    pub fn warn_of_other_roms(&self, path: &Path, machine: &Machine) {
        if number(&self.file, ROMS) != machine.rom_checksum() {
            tell(format_args!("Warning: {} was made with other ROM files, and may not run correctly", path.display()));
        }
    }
}

impl Kind {
    /// The whole of a file that holds `body`.
    pub fn pack(self, origin: Origin, body: &[u8]) -> io::Result<Vec<u8>> {
        let size = |size: usize| match size {
            ..=MAX_SIZE => Ok((size as u32).to_le_bytes()),
            _ => Err(io::Error::other(Refusal::TooLarge)),
        };
        let mut header = vec![0; HEADER_SIZE];
        header[MAGIC].copy_from_slice(self.magic);
        header[VERSION].copy_from_slice(&FORMAT.to_le_bytes());
        header[ROMS].copy_from_slice(&origin.roms.to_le_bytes());
        header[SYSTEM].iter_mut().zip(origin.system.bytes()).for_each(|(place, letter)| *place = letter);
        header[BODY_SIZE].copy_from_slice(&size(body.len())?);

        let mut encoder = DeflateEncoder::new(header, LEVEL);
        encoder.write_all(body)?;
        let mut file = encoder.finish()?;
        let packed_size = size(file.len() - HEADER_SIZE)?;
        file[PACKED_SIZE].copy_from_slice(&packed_size);
        let hash = hash(&file);
        file[HASH].copy_from_slice(&hash);
        Ok(file)
    }

    /// Reads and checks a file of `system`'s.
    pub fn read(self, path: &Path, system: &str) -> Result<Unpacked, Error> {
        disk::open(path).map_err(Refusal::from).and_then(|file| self.unpack(file, system)).map_err(Error::loading(path))
    }

    /// Memory grows only with the bytes that have come, whatever sizes the header claims.
    pub fn unpack(self, mut source: impl Read, system: &str) -> Result<Unpacked, Refusal> {
        let mut file = Vec::new();
        source.by_ref().take(HEADER_SIZE as u64).read_to_end(&mut file)?;
        self.check_header(&file)?;
        let [body_size, packed_size] = [BODY_SIZE, PACKED_SIZE].map(|field| number(&file, field) as usize);
        if body_size.max(packed_size) > MAX_SIZE {
            return Err(Refusal::TooLarge);
        }
        if source.take(packed_size as u64 + 1).read_to_end(&mut file)? < packed_size {
            return Err(Refusal::Cut);
        }
        if file[HASH] != hash(&file) {
            return Err(Refusal::Damaged);
        }
        let made_for = String::from_utf8_lossy(&file[SYSTEM]).trim_end_matches('\0').to_owned();
        if made_for != system {
            return Err(Refusal::OtherSystem(made_for));
        }
        let mut body = Vec::new();
        match DeflateDecoder::new(&file[HEADER_SIZE..]).take(body_size as u64 + 1).read_to_end(&mut body) {
            Ok(size) if size == body_size => Ok(Unpacked { file, body }),
            _ => Err(Refusal::Damaged),
        }
    }

    fn check_header(self, header: &[u8]) -> Result<(), Refusal> {
        if header.starts_with(self.mames_magic) {
            Err(Refusal::Mames)
        } else if !self.magic.starts_with(header.get(MAGIC).unwrap_or(header)) {
            Err(Refusal::Foreign(self.name))
        } else if header.len() < HEADER_SIZE {
            Err(Refusal::Cut)
        } else if number(header, VERSION) > FORMAT {
            Err(Refusal::Later(number(header, VERSION)))
        } else {
            Ok(())
        }
    }

    /// Whether MAME has a file of this kind at `path`.
    pub fn is_mames(self, path: &Path) -> bool {
        let mut magic = [0; MAGIC.end];
        disk::open(path).and_then(|mut file| file.read_exact(&mut magic)).is_ok() && magic == *self.mames_magic
    }
}

fn number(header: &[u8], field: Range<usize>) -> u32 {
    u32::from_le_bytes(header[field].try_into().expect("the field has four bytes"))
}

fn hash(file: &[u8]) -> [u8; 8] {
    let mut digest = Digest::default();
    digest.update(&file[..HASH.start]);
    digest.update(&file[HASH.end..]);
    digest.value().to_le_bytes()
}
