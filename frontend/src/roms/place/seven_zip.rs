//! A set as a 7z archive.

use std::io::{self, BufReader};

use sevenz_rust2::{Archive, BlockDecoder, Error, Password};

use super::seven_zip_header::{directory_size, nonsense};
use super::{Listing, Member, SharedReader, Store, Visit, refusal};

/// Room for some thousands of files. The reader makes up to 200 bytes of each byte here before it finds a fault.
const DIRECTORY_LIMIT: u64 = 256 << 10;

/// 7-Zip's largest preset. The decoder's memory grows with its output, up to the size of the dictionary.
const DICTIONARY_LIMIT_KIB: usize = 256 << 10;

/// What the decoder counts besides its dictionary.
const DECODER_KIB: usize = 1 << 10;

/// How much of a solid block may be unpacked and thrown away on the way to a ROM.
const SKIP_LIMIT: u64 = 2 << 30;

/// The longest chain that 7-Zip builds is BCJ2's. Each coder may have a dictionary.
const CODER_LIMIT: usize = 4;

struct SevenZip {
    archive: Archive,
    reader: SharedReader,
}

pub fn list(reader: SharedReader) -> Listing {
    let mut buffered = BufReader::new(reader.clone());
    let archive = match directory_size(&mut buffered)? {
        0 => Archive::default(),
        1..=DIRECTORY_LIMIT => {
            Archive::read_with_memory_limit(&mut buffered, &Password::empty(), DICTIONARY_LIMIT_KIB + DECODER_KIB)
                .map_err(explain)?
        }
        _ => return Err(refusal(format!("its directory is over the limit of {} KiB", DIRECTORY_LIMIT >> 10))),
    };
    let files = archive.files.iter().zip(&archive.stream_map.file_block_index).enumerate();
    let members = files.map(|(index, (file, block))| Member {
        // An empty file is in no block.
        block: block.unwrap_or(usize::MAX),
        ..Member::new(index, &file.name, file.size, file.has_crc.then_some(file.crc as u32))
    });
    let members = members.filter(|member| !archive.files[member.index].is_directory).collect();
    Ok((members, Box::new(SevenZip { archive, reader })))
}

impl Store for SevenZip {
    fn unpack(&self, members: &[&Member], visit: &mut Visit) -> io::Result<()> {
        let Some(last) = members.last().filter(|member| member.block < self.archive.blocks.len()) else {
            return Ok(());
        };
        let first = self.archive.stream_map.block_first_file_index[last.block];
        let is_wanted = |index| members.binary_search_by_key(&index, |member| member.index).is_ok();
        let skipped =
            (first..last.index).filter(|&index| !is_wanted(index)).map(|index| self.archive.files[index].size);
        if skipped.fold(0, u64::saturating_add) > SKIP_LIMIT {
            let limit = SKIP_LIMIT >> 30;
            return Err(refusal(format!("other files before it in its solid block are over the limit of {limit} GiB")));
        }
        if self.archive.blocks[last.block].coders.len() > CODER_LIMIT {
            return Err(refusal(format!("it passes through more than the limit of {CODER_LIMIT} coders")));
        }

        let (password, mut reader) = (Password::empty(), BufReader::with_capacity(64 << 10, self.reader.clone()));
        let memory = DICTIONARY_LIMIT_KIB + DECODER_KIB;
        let decoder = BlockDecoder::new_with_memory_limit(1, memory, last.block, &self.archive, &password, &mut reader);
        let mut index = first;
        let unpacked = decoder.for_each_entries(&mut |_, contents| {
            if is_wanted(index) {
                visit(contents)?;
            }
            index += 1;
            Ok(index <= last.index)
        });
        unpacked.map(drop).map_err(explain)
    }
}

fn explain(error: Error) -> io::Error {
    match error {
        // The crate's errors print as their names in its source, also from inside those of a reader.
        Error::Io(error, _) => error.downcast().map_or_else(|error| error, explain),
        Error::UnsupportedCompressionMethod(method) if method.contains("AES") => refusal("it needs a password"),
        Error::UnsupportedCompressionMethod(method) => {
            refusal(format!("compression method {method} is not supported; pack it with LZMA2"))
        }
        Error::MaxMemLimited { .. } => {
            refusal(format!("its dictionary is over the limit of {} MiB", DICTIONARY_LIMIT_KIB >> 10))
        }
        Error::ChecksumVerificationFailed | Error::NextHeaderCrcMismatch => {
            io::Error::other("a checksum is not the one listed")
        }
        Error::Other(reason) | Error::Unsupported(reason) => io::Error::other(reason),
        _ => nonsense(),
    }
}
