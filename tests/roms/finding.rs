//! Which file stands for a ROM.

use flyback_core::rom::RomFault;
use tempfile::TempDir;

use crate::tiny::*;

fn boot(files: Layout) -> Found {
    let [boot, ..] = search(files);
    boot
}

#[test]
fn split_merged_and_non_merged_sets_load() {
    let (own, shared) = ([("boot.u2", BOOT)], [("boot.u2", OTHER), ("tiles.u7", TILES), ("tiles.u8", TILES)]);
    let merged = [("boot.u2", OTHER), ("tiles.u7", TILES), ("clone/boot.u2", BOOT)];
    assert_eq!(search(&[("a/clone.zip", &zip(&own)), ("b/parent.zip", &zip(&shared))]), all_good());
    assert_eq!(search(&[("a/parent.zip", &zip(&merged))]), all_good());
    assert_eq!(search(&[("a/clone.zip", &zip(&[own[0], shared[1], shared[2]]))]), all_good());
    let unpacked = [("a/parent/boot.u2", OTHER), ("a/parent/tiles.u7", TILES), ("a/parent/clone/boot.u2", BOOT)];
    assert_eq!(search(&unpacked), all_good());
}

#[test]
fn letter_case_and_inner_folders_do_not_matter() {
    for path in ["b/Clone/BOOT.U2", "b/clone/clone/boot.u2"] {
        assert_eq!(boot(&[(path, OTHER)]).unwrap(), OTHER, "{path}");
    }
    for member in ["Boot.u2", "some/földer/BOOT.U2", "folder\\boot.u2"] {
        assert_eq!(boot(&[("b/PARENT.ZIP", &zip(&[(member, OTHER)]))]).unwrap(), OTHER, "{member}");
    }
}

#[test]
fn the_checksum_outranks_the_name_wherever_it_is() {
    assert_eq!(search(&[("a/clone/10", BOOT), ("a/clone/20", TILES), ("a/clone/30", OTHER)]), all_good());
    assert_eq!(search(&[("a/clone/boot.u2", TILES), ("a/clone/tiles.u7", BOOT)]), all_good());
    assert_eq!(boot(&[("a/clone.zip", &zip(&[("boot.u2", OTHER)])), ("b/parent/renamed", BOOT)]).unwrap(), BOOT);
    assert_eq!(boot(&[("a/clone/boot.u2", OTHER), ("b/parent.zip", &zip(&[("renamed", BOOT)]))]).unwrap(), BOOT);
}

#[test]
fn of_wrong_dumps_the_nearest_is_taken() {
    let far = &[0; BOOT.len()][..];
    assert_eq!(boot(&[("a/parent/boot.u2", far), ("b/clone/boot.u2", OTHER)]).unwrap(), OTHER);
    assert_eq!(boot(&[("a/clone.zip", &zip(&[("boot.u2", OTHER)])), ("b/clone/boot.u2", far)]).unwrap(), OTHER);
    assert_eq!(boot(&[("a/clone.zip", &zip(&[("boot.u2", far)])), ("a/clone/boot.u2", OTHER)]).unwrap(), OTHER);
    let merged = zip(&[("brother/boot.u2", far), ("boot.u2", far), ("clone/boot.u2", OTHER)]);
    assert_eq!(boot(&[("a/parent.zip", &merged)]).unwrap(), OTHER);
}

#[test]
fn a_preferred_set_keeps_its_changes_and_borrows_the_rest() {
    let root = TempDir::new().unwrap();
    write(root.path(), &[("a/clone/boot.u2", BOOT), ("a/clone/tiles.u7", TILES), ("hack/boot.u2", OTHER)]);
    let found = read(&rom_path(root.path(), 1).preferring(&root.path().join("hack")));
    assert_eq!(found.map(Result::unwrap), [OTHER, TILES, TILES]);
}

/// A zip whose directory is sound, and whose first member is not.
fn damaged(members: Layout) -> Vec<u8> {
    let mut bytes = zip(members);
    bytes[30 + members[0].0.len() + 5] ^= 0x55;
    bytes
}

#[test]
fn a_bad_copy_does_not_hide_a_good_one() {
    let damaged = damaged(&[("boot.u2", BOOT)]);
    let bad = [("a/clone/boot.u2", &BOOT[1..]), ("a/clone.7z", b"not an archive"), ("a/clone.zip", &damaged)];
    assert_eq!(boot(&[&bad[..], &[("b/parent/boot.u2", BOOT)]].concat()).unwrap(), BOOT);
}

#[test]
fn another_revision_does_not_stand_in_for_a_damaged_file() {
    let merged = damaged(&[("clone/boot.u2", BOOT), ("boot.u2", OTHER)]);
    assert_unreadable(&boot(&[("a/parent.zip", &merged)]), &["parent.zip: boot.u2: damaged"]);
}

#[test]
fn each_fault_is_told_apart() {
    assert_eq!(boot(&[("a/clone.txt/boot.u2", BOOT)]), Err(RomFault::Missing("clone parent".into())));
    let wrong_size = Err(RomFault::WrongSize { expected: 64, found: 1000 });
    assert_eq!(boot(&[("a/clone/boot.u2", &[0; 1000])]), wrong_size);
    assert_eq!(boot(&[("a/clone.zip", &zip(&[("boot.u2", &[0; 1000])]))]), wrong_size);
    assert_unreadable(&boot(&[("a/clone.zip", &zip(&[("boot.u2", BOOT)])[..50])]), &["clone.zip: damaged: cut short"]);
    assert_unreadable(&boot(&[("a/clone.7z", &[0; 50])]), &["clone.7z: damaged: not a 7z"]);
}

#[test]
#[cfg(unix)]
fn a_loop_of_links_and_an_endless_device_are_passed_over() {
    let root = TempDir::new().unwrap();
    write(root.path(), &[("a/clone/tiles.u7", TILES)]);
    for (target, link) in [(".", "a/clone/again"), ("/dev/zero", "a/clone/boot.u2"), ("/dev/zero", "a/clone.zip")] {
        std::os::unix::fs::symlink(target, root.path().join(link)).unwrap();
    }
    let missing = Err(RomFault::Missing("clone parent".into()));
    assert_eq!(read(&rom_path(root.path(), 1))[..2], [missing, Ok(TILES.into())]);
}
