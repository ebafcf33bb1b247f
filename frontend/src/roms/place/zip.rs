//! A set as a zip archive.

use std::io::{self, BufReader, Read};

use lzma_rust2::LzmaReader;

use zip::result::ZipError;
use zip::{CompressionMethod, ZipArchive, ZipReadOptions};

use super::{Listing, Member, SharedReader, Store, Visit, refusal};

struct Zip(ZipArchive<SharedReader>);

pub fn list(reader: SharedReader) -> Listing {
    let archive = ZipArchive::new(reader).map_err(explain)?;
    let mut members = Vec::new();
    for index in 0..archive.len() {
        let entry = archive.by_index_data(index).map_err(explain)?;
        // Archives come in any encoding, but MAME's names are ASCII.
        let path = String::from_utf8_lossy(entry.name_raw());
        members.push(Member::new(index, &path, entry.size(), Some(entry.crc32())));
    }
    Ok((members, Box::new(Zip(archive))))
}

impl Store for Zip {
    fn unpack(&self, members: &[&Member], visit: &mut Visit) -> io::Result<()> {
        let mut archive = self.0.clone();
        members.iter().try_for_each(|member| {
            let entry = self.0.by_index_data(member.index).map_err(explain)?;
            if entry.encrypted() {
                Err(refusal("it needs a password"))
            } else if entry.compression() == CompressionMethod::LZMA {
                visit(&mut lzma(archive.by_index_raw(member.index).map_err(explain)?, member.size)?)
            } else {
                // The visitor takes the checksum anyway.
                let options = ZipReadOptions::new().ignore_crc32(true);
                visit(&mut archive.by_index_with_options(member.index, options).map_err(explain)?)
            }
        })
    }
}

/// The zip crate would bring a second copy of the decoder that 7z needs, and trust the stated dictionary size.
fn lzma(mut packed: impl Read, size: u64) -> io::Result<impl Read> {
    let mut header = [0; 9];
    packed.read_exact(&mut header)?;
    let [_version, _, _length, _, properties, dictionary @ ..] = header;
    let dictionary = u32::from_le_bytes(dictionary).min(size.try_into().unwrap_or(u32::MAX));
    LzmaReader::new_with_props(BufReader::new(packed), size, properties, dictionary, None)
}

fn explain(error: ZipError) -> io::Error {
    match error {
        ZipError::Io(error) => error,
        ZipError::CompressionMethodNotSupported(method) => {
            refusal(format!("compression method {method} is not supported; pack it with Deflate"))
        }
        ZipError::UnsupportedArchive(reason) => refusal(reason),
        ZipError::InvalidArchive(reason) if reason.contains("EOCD") => io::Error::other("cut short, or not a zip"),
        other => io::Error::other(other),
    }
}
