//! Archives that 7-Zip made.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::tiny::*;

/// Each archive, 7-Zip's switches for it, and why we refuse it, if we do.
const ARCHIVES: &[(&str, &str, Option<&str>)] = &[
    ("solid.7z", "", None),
    ("plain.7z", "-mhc=off", None),
    ("separate.7z", "-mhc=off -ms=off -m0=LZMA", None),
    ("filtered.7z", "-mhc=off -mf=BCJ2", None),
    ("deflate.7z", "-m0=Deflate", None),
    ("ppmd.7z", "-m0=PPMd", Some("method PPMD is not supported")),
    ("secret.7z", "-px", Some("needs a password")),
    ("secret-names.7z", "-px -mhe=on", Some("needs a password")),
    ("deflate.zip", "", None),
    ("lzma.zip", "-mm=LZMA", None),
    ("bzip2.zip", "-mm=BZip2", Some("method not supported: 12")),
    ("secret.zip", "-px", Some("needs a password")),
];

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/roms/archives").join(name)
}

pub fn archive(name: &str) -> Vec<u8> {
    fs::read(path(name)).unwrap()
}

/// The names of those that load.
pub fn readable() -> impl Iterator<Item = &'static str> {
    ARCHIVES.iter().filter(|(.., refusal)| refusal.is_none()).map(|&(name, ..)| name)
}

/// Where the search will find an archive of the kind that `name` has.
pub fn place_for(name: &str) -> String {
    format!("a/clone.{}", name.rsplit('.').next().unwrap())
}

#[test]
fn each_method_loads_or_is_refused_by_name() {
    for (name, _, refusal) in ARCHIVES {
        let found = search(&[(&place_for(name), &archive(name))]);
        match refusal {
            Some(reason) => assert_unreadable(&found[0], &["clone.", reason]),
            None => assert_eq!(found, all_good(), "{name}"),
        }
    }
}

#[test]
#[ignore = "needs 7-Zip"]
fn record_the_archives_with_7_zip() {
    let root = tempfile::tempdir().unwrap();
    let files = [("about.txt", &b"Not a ROM."[..]), ("BOOT.U2", BOOT), ("empty", b""), ("old-name.bin", TILES)];
    write(&root.path().join("set"), &files);
    for (name, switches, _) in ARCHIVES {
        let mut command = Command::new("7z");
        command.current_dir(&root).args(["a", "-mtm=off", name, "set"]).args(switches.split_whitespace());
        assert!(command.output().unwrap().status.success());
        fs::copy(root.path().join(name), path(name)).unwrap();
    }
}
