//! Taking the checksums of files whose set is not known.

use std::path::Path;

use flyback_core::rom::{Checksums, RomFile, Sha1};

use super::place::{Kind, Member, Place};

/// A loose file, or one in an archive.
#[non_exhaustive]
pub struct StrayFile {
    /// Its name without folders, and with no control characters.
    pub name: String,
    /// Its checksums, `None` if it could be no known ROM and so was not read, or why it cannot be read.
    pub checksums: Result<Option<Checksums>, String>,
}

/// The file at `path`, or the files in it if it is an archive. Only those that could be one of `known` are read.
pub fn identify(path: &Path, known: &[&RomFile]) -> Result<Vec<StrayFile>, String> {
    let kind = Kind::at(path).filter(|&kind| kind != Kind::Folder);
    let place = kind.map_or_else(|| Place::file(path), |kind| Place::open(path, kind))?;
    let could_be_known = |member: &Member| {
        let mut sized = known.iter().filter(|file| u64::from(file.size) == member.size).filter_map(|file| file.crc());
        sized.any(|crc| member.crc.is_none_or(|own| own == crc))
    };

    let unread = |member: &Member| StrayFile { name: member.name.clone(), checksums: Ok(None) };
    let mut files = Vec::from_iter(place.members.iter().map(unread));
    let wanted = Vec::from_iter((0..files.len()).filter(|&index| could_be_known(&place.members[index])));
    for block in wanted.chunk_by(|&a, &b| place.members[a].block == place.members[b].block) {
        let mut digests = vec![sha1_smol::Sha1::new(); block.len()];
        let crcs = place.read(block, &mut |index, chunk| {
            digests[index].update(chunk);
            Ok(())
        });
        for ((&index, crc), digest) in block.iter().zip(crcs).zip(digests) {
            files[index].checksums = crc.map(|crc| Some(Checksums { crc, sha1: Sha1(digest.digest().bytes()) }));
        }
    }
    // As in MAME, an empty entry of an archive is not a file.
    let listed = files.into_iter().zip(&place.members).filter(|(_, member)| kind.is_none() || member.size > 0);
    Ok(listed.map(|(file, _)| file).collect())
}
