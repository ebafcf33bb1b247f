//! Damaged and lying archives: no panic, no hang, no large allocation, and never wrong contents.

use std::io::{Cursor, Write};
use std::path::Path;

use fastrand::Rng;
use flyback_core::rom::RomFault;
use flyback_frontend::identify;
use tempfile::TempDir;
use zip::write::SimpleFileOptions;

use crate::formats::{archive, place_for, readable};
use crate::tiny::*;

/// The largest that a well-formed LZMA header can make the decoder's tables is 6 MiB.
const MEMORY_LIMIT: u64 = 8 << 20;

const START_HEADER: usize = 32;

/// Loads and identifies an archive on this thread, where allocations are counted.
#[track_caller]
fn load(root: &Path, name: &str, bytes: &[u8]) -> [Found; 3] {
    let place = place_for(name);
    write(root, &[(&place, bytes)]);
    let mut found = None;
    let memory = allocation_counter::measure(|| {
        found = Some(read(&rom_path(root, 1)));
        drop(identify(&root.join(&place), &Vec::from_iter(FILES)));
    });
    assert!(memory.bytes_max < MEMORY_LIMIT, "{} bytes for {name} as {bytes:02x?}", memory.bytes_max);
    found.unwrap()
}

fn load_boot(name: &str, bytes: &[u8]) -> Found {
    let [boot, ..] = load(TempDir::new().unwrap().path(), name, bytes);
    boot
}

/// A 7z archive's packed streams, and its directory.
fn split(archive: &[u8]) -> (Vec<u8>, Vec<u8>) {
    let offset = u64::from_le_bytes(archive[12..20].try_into().unwrap());
    let (streams, directory) = archive[START_HEADER..].split_at(offset as usize);
    (streams.into(), directory.into())
}

/// A 7z archive whose checksums are right, so that a fault in its directory gets past them.
fn join(streams: &[u8], directory: &[u8]) -> Vec<u8> {
    let [offset, size] = [streams, directory].map(|part| (part.len() as u64).to_le_bytes());
    let pointer = [&offset[..], &size, &crc32fast::hash(directory).to_le_bytes()].concat();
    [&b"7z\xBC\xAF\x27\x1C\0\x04"[..], &crc32fast::hash(&pointer).to_le_bytes(), &pointer, streams, directory].concat()
}

/// A number in 7z's longest form.
fn number(value: u64) -> Vec<u8> {
    [&[0xFF][..], &value.to_le_bytes()].concat()
}

/// A 7z archive with the first `old` in its directory changed to `new`.
fn edited(name: &str, edits: &[(&[u8], &[u8])]) -> Vec<u8> {
    let (streams, mut directory) = split(&archive(name));
    for (old, new) in edits {
        let start = directory.windows(old.len()).position(|window| window == *old).unwrap();
        directory.splice(start..start + old.len(), new.iter().copied());
    }
    join(&streams, &directory)
}

fn spoil(bytes: &mut Vec<u8>, random: &mut Rng) {
    for _ in 0..random.usize(1..4) {
        let at = random.usize(..bytes.len());
        let large = random.u64(..) >> random.u32(..56);
        match random.u8(..12) {
            0 => bytes.truncate(at + 1),
            1 => bytes.insert(at, random.u8(..)),
            2 | 3 => drop(bytes.splice(at..=at, number(large))),
            4 | 5 => bytes[at..].iter_mut().zip(large.to_le_bytes()).take(4).for_each(|(byte, new)| *byte = new),
            6 => bytes[at..].iter_mut().take(random.usize(1..9)).for_each(|byte| *byte = 0xFF),
            7 | 8 => bytes[at] ^= 1 << random.u8(..8),
            _ => bytes[at] = random.u8(..),
        }
    }
}

/// Sizes and counts have 64 bits in this form.
fn zip64() -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    writer.set_raw_zip64_extensible_data_sector(Box::new([]));
    for (name, contents) in [("boot.u2", BOOT), ("renamed", TILES)] {
        writer.start_file(name, SimpleFileOptions::default().large_file(true)).unwrap();
        writer.write_all(contents).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[test]
fn random_damage_gives_the_right_contents_or_an_error() {
    let mut random = Rng::with_seed(3);
    for (name, whole) in readable().map(|name| (name, archive(name))).chain([("64.zip", zip64())]) {
        let (root, mut loaded, mut refused) = (TempDir::new().unwrap(), 0, 0);
        for _ in 0..1000 {
            let mut bytes = whole.clone();
            if name.ends_with("7z") && random.bool() {
                let (streams, mut directory) = split(&whole);
                spoil(&mut directory, &mut random);
                bytes = join(&streams, &directory);
            } else {
                spoil(&mut bytes, &mut random);
            }
            for (found, good) in load(root.path(), name, &bytes).into_iter().zip(all_good()) {
                assert!(found.is_err() || found == good, "{name} as {bytes:02x?}");
                *if found.is_ok() { &mut loaded } else { &mut refused } += 1;
            }
        }
        assert!(loaded > 0 && refused > 500, "{name}: {loaded} loaded, {refused} refused");
    }
}

#[test]
fn an_archive_cut_anywhere_is_named() {
    for name in ["solid.7z", "deflate.zip"] {
        let (root, whole) = (TempDir::new().unwrap(), archive(name));
        for length in 0..whole.len() {
            assert_unreadable(&load(root.path(), name, &whole[..length])[0], &["clone.", "damaged"]);
        }
    }
}

#[test]
fn a_zip_member_larger_than_its_rom_is_never_unpacked() {
    let size = 2 * MEMORY_LIMIT;
    let mut bomb = zip(&[("boot.u2", &vec![0; size as usize])]);
    assert_eq!(load_boot("bomb.zip", &bomb), Err(RomFault::WrongSize { expected: 64, found: size }));

    let directory = bomb.windows(4).rposition(|window| window == b"PK\x01\x02").unwrap();
    for size_field in [22, directory + 24] {
        bomb[size_field..][..4].copy_from_slice(&64_u32.to_le_bytes());
    }
    assert_unreadable(&load_boot("liar.zip", &bomb), &["clone.zip: boot.u2: damaged"]);
}

#[test]
fn a_7z_dictionary_costs_nothing_up_to_the_limit_and_is_refused_past_it() {
    // LZMA2, and its one property: 32 stands for 256 MiB, and 40 for 4 GiB.
    let with = |size| load_boot("plain.7z", &edited("plain.7z", &[(b"\x21\x21\x01\x00", &[0x21, 0x21, 1, size])]));
    assert_eq!(with(32).unwrap(), BOOT);
    for size in [33, 40] {
        assert_unreadable(&with(size), &["dictionary is over the limit of 256 MiB"]);
    }
}

#[test]
fn a_vast_7z_directory_is_refused_before_it_is_unpacked() {
    // One stream of 16 bytes, through LZMA2, that is said to give 200 MiB.
    let packed = [&b"\x17\x06\0\x01\x09\x10\0\x07\x0B\x01\0\x01\x21\x21\x01\0\x0C"[..], &number(200 << 20), b"\0\0"];
    for directory in [packed.concat(), vec![1; 300 << 10]] {
        let found = load_boot("vast.7z", &join(&[0; 16], &directory));
        assert_unreadable(&found, &["directory is over the limit of 256 KiB"]);
    }
}

#[test]
fn a_vast_file_ahead_of_a_rom_in_a_solid_block_is_not_waded_through() {
    // The block's size, and the sizes of its first two files.
    let (block, files) = (b"\x0C\x80\x8A", b"\x09\x40\x0A");
    let vast_block = [&[0x0C][..], &number((1 << 40) + 128)].concat();
    let vast_files = [&b"\x09\x40"[..], &number(1 << 40)].concat();
    let bytes = edited("plain.7z", &[(block, &vast_block), (files, &vast_files)]);
    let [.., tiles] = load(TempDir::new().unwrap().path(), "plain.7z", &bytes);
    assert_unreadable(&tiles, &["over the limit of 2 GiB"]);
}
