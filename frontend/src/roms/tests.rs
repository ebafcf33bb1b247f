use std::io::Write;

use flyback_core::rom::{Checksums, Dump};
use tempfile::TempDir;
use zip::write::SimpleFileOptions;

use super::*;

const GOOD: &[u8] = b"123456789";
const OTHER: &[u8] = b"987654321";
const ROM: RomFile =
    RomFile::new("boot.u2", 9, Dump::Good(Checksums::new(0xCBF4_3926, "f7c3bc1d808e04732adf679965ccc34ca7ae3441")));

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in members {
        writer.start_file(*name, SimpleFileOptions::default()).unwrap();
        writer.write_all(contents).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// Lays out `files`, and reads the ROM for the set `clone` of `parent` from the paths `a` and `b`.
fn search(files: &[(&str, &[u8])]) -> Result<Vec<u8>, RomFault> {
    let root = TempDir::new().unwrap();
    for (name, contents) in files {
        let path = root.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }
    RomPath::of_sets(vec!["clone", "parent"], &["a", "b"].map(|path| root.path().join(path))).read(&ROM)
}

#[test]
fn letter_case_and_folders_inside_an_archive_do_not_matter() {
    assert_eq!(search(&[("b/Clone/BOOT.U2", OTHER)]).unwrap(), OTHER);
    for member in ["Boot.u2", "some/folder/BOOT.U2", "folder\\boot.u2"] {
        assert_eq!(search(&[("b/PARENT.ZIP", &zip(&[(member, OTHER)]))]).unwrap(), OTHER, "{member}");
    }
}

#[test]
fn the_set_comes_before_its_parent_and_the_first_path_before_the_second() {
    assert_eq!(search(&[("a/parent/boot.u2", GOOD), ("b/clone/boot.u2", OTHER)]).unwrap(), OTHER);
    assert_eq!(search(&[("a/clone/boot.u2", OTHER), ("b/clone/boot.u2", GOOD)]).unwrap(), OTHER);
}

#[test]
fn in_an_archive_the_checksum_outranks_the_name() {
    assert_eq!(search(&[("a/parent.zip", &zip(&[("boot.u2", OTHER), ("clone/renamed", GOOD)]))]).unwrap(), GOOD);
}

#[test]
fn a_bad_copy_does_not_hide_a_good_one() {
    let files = [("a/clone/boot.u2", &GOOD[1..]), ("a/clone.zip", b"not a zip"), ("b/parent/boot.u2", GOOD)];
    assert_eq!(search(&files).unwrap(), GOOD);
}

#[test]
fn each_fault_is_told_apart() {
    assert_eq!(search(&[]), Err(RomFault::Missing("clone parent".into())));
    let wrong_size = Err(RomFault::WrongSize { expected: 9, found: 1000 });
    assert_eq!(search(&[("a/clone/boot.u2", &[0; 1000])]), wrong_size);
    assert_eq!(search(&[("a/clone.zip", &zip(&[("boot.u2", &[0; 1000])]))]), wrong_size);
    let cut = search(&[("a/clone.zip", &zip(&[("boot.u2", GOOD)])[..50])]);
    assert!(matches!(&cut, Err(RomFault::Unreadable(why)) if why.contains("clone.zip")), "{cut:?}");
}

#[test]
fn a_damaged_archive_never_gives_wrong_contents() {
    let whole = zip(&[("other", OTHER), ("boot.u2", GOOD)]);
    let mut random = fastrand::Rng::with_seed(1);
    let mut refused = 0;
    for _ in 0..2000 {
        let mut bytes = whole.clone();
        for _ in 0..random.usize(1..4) {
            bytes[random.usize(..whole.len())] = random.u8(..);
        }
        match Archive::new("set.zip".into(), Cursor::new(bytes)).and_then(|archive| archive.read(&ROM)) {
            Ok(Some(contents)) => assert_eq!(contents, GOOD),
            _ => refused += 1,
        }
    }
    assert!(refused > 100, "{refused}");
}
