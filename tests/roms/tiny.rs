//! A system of three small files, and ways to lay them out.

use std::fs;
use std::io::{Cursor, Write};
use std::num::NonZeroUsize;
use std::path::Path;

use flyback_core::rom::{Checksums, Dump, RomFault, RomFile, RomRegion, RomSource};
use flyback_core::system::System;
use flyback_frontend::RomPath;
use tempfile::TempDir;
use zip::write::SimpleFileOptions;

pub const BOOT: &[u8] = b"boot, boot, boot, boot, boot, boot, boot, boot, boot and reboot.";
pub const TILES: &[u8] = b"tile, tile, tile, tile, tile, tile, tile, tile, tile and retile.";
/// As long as `BOOT` and `TILES`, but no good dump.
pub const OTHER: &[u8] = &[b'?'; BOOT.len()];

const SIZE: u32 = BOOT.len() as u32;
const TILE_DUMP: Dump = Dump::Good(Checksums::new(0x8097_602C, "9ba3c026da76a3421759c0d7a8620350313f1ab2"));

/// Two chips hold the same tiles, so a merged set has them once.
pub const FILES: &[RomFile] = &[
    RomFile::new("boot.u2", SIZE, Dump::Good(Checksums::new(0x24E9_793A, "14ac670f7a2548ce505776f672b83b3b6842bb44"))),
    RomFile { offset: SIZE, ..RomFile::new("tiles.u7", SIZE, TILE_DUMP) },
    RomFile { offset: 2 * SIZE, ..RomFile::new("tiles.u8", SIZE, TILE_DUMP) },
];

pub type Found = Result<Vec<u8>, RomFault>;
pub type Layout<'a> = &'a [(&'a str, &'a [u8])];

/// The set `clone` of `parent`.
pub fn system() -> System {
    let base = *flyback_machines::find("sfiiin").unwrap();
    System { name: "clone", parent: Some("parent"), roms: &[&[RomRegion { tag: "all", files: FILES }]], ..base }
}

pub fn all_good() -> [Found; 3] {
    [BOOT, TILES, TILES].map(|contents| Ok(contents.into()))
}

pub fn zip(members: Layout) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in members {
        writer.start_file(*name, SimpleFileOptions::default()).unwrap();
        writer.write_all(contents).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

pub fn write(root: &Path, files: Layout) {
    for (name, contents) in files {
        let path = root.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }
}

/// The paths `a` and `b` under `root`.
pub fn rom_path(root: &Path, threads: usize) -> RomPath {
    RomPath::new(&system(), &["a", "b"].map(|path| root.join(path))).with_threads(NonZeroUsize::new(threads).unwrap())
}

pub fn read(source: &RomPath) -> [Found; 3] {
    source.read_all(&Vec::from_iter(FILES)).try_into().unwrap()
}

/// Lays out `files` and reads the set, which must come out the same on any number of threads.
pub fn search(files: Layout) -> [Found; 3] {
    let root = TempDir::new().unwrap();
    write(root.path(), files);
    let [alone, shared] = [1, 4].map(|threads| read(&rom_path(root.path(), threads)));
    assert_eq!(alone, shared);
    alone
}

/// Asserts that a file is unreadable, with all of `words` in the reason.
#[track_caller]
pub fn assert_unreadable(found: &Found, words: &[&str]) {
    let is_right = matches!(found, Err(RomFault::Unreadable(why)) if words.iter().all(|word| why.contains(word)));
    assert!(is_right, "expected {words:?}: {found:?}");
}
