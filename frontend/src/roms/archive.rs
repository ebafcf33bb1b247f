//! A set as a zip archive.

use std::io::{Read, Seek};

use flyback_core::rom::{RomFault, RomFile};
use parking_lot::Mutex;
use zip::ZipArchive;

use super::{Place, check_size, unreadable};

/// What the archive's directory says of one file.
struct Member {
    index: usize,
    /// The name without its folders. It stays as bytes, since archives come in any encoding.
    name: Vec<u8>,
    size: u64,
    crc: u32,
}

pub struct Archive<R> {
    /// What errors call it.
    name: String,
    members: Vec<Member>,
    zip: Mutex<ZipArchive<R>>,
}

impl<R: Read + Seek> Archive<R> {
    pub fn new(name: String, reader: R) -> Result<Self, RomFault> {
        let fault = |error| unreadable(&name, error);
        let zip = ZipArchive::new(reader).map_err(fault)?;
        let mut members = Vec::new();
        for index in 0..zip.len() {
            let entry = zip.by_index_data(index).map_err(fault)?;
            let name = entry.name_raw().rsplit(|byte| b"/\\".contains(byte)).next().unwrap_or_default().to_vec();
            members.push(Member { index, name, size: entry.size(), crc: entry.crc32() });
        }
        Ok(Self { name, members, zip: Mutex::new(zip) })
    }

    /// Revisions of a game share file names, so in a merged set only the checksum tells them apart.
    fn find(&self, file: &RomFile) -> Option<&Member> {
        let sized = || self.members.iter().filter(|member| member.size == u64::from(file.size));
        let is_named = |member: &&Member| member.name.eq_ignore_ascii_case(file.name.as_bytes());
        sized()
            .find(|member| Some(member.crc) == file.crc())
            .or_else(|| sized().find(is_named))
            .or_else(|| self.members.iter().find(is_named))
    }
}

impl<R: Read + Seek + Send> Place for Archive<R> {
    fn read(&self, file: &RomFile) -> Result<Option<Vec<u8>>, RomFault> {
        let Some(member) = self.find(file) else { return Ok(None) };
        check_size(file, member.size)?;
        // The directory may lie, so the ROM's own size bounds what is inflated.
        let mut contents = vec![0; file.size as usize];
        let mut zip = self.zip.lock();
        let mut reader = zip.by_index(member.index).map_err(|error| unreadable(&self.name, error))?;
        reader.read_exact(&mut contents).map_err(|error| unreadable(&self.name, error))?;
        if crc32fast::hash(&contents) != member.crc {
            return Err(unreadable(&self.name, "the archive is damaged"));
        }
        Ok(Some(contents))
    }
}
