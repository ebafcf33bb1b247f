//! Ini files, in MAME's format and with its order of precedence.

mod read;
mod syntax;
#[cfg(test)]
mod tests;
mod write;

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use self::syntax::Line;
use crate::failure::Failure;

/// The main file, which stands in for `mame.ini`.
const MAIN_FILE: &str = "flyback.ini";

/// MAME's own are under 20 KiB.
const LARGEST_FILE: u64 = 256 << 10;

/// The file at `name` below `folder`, in any letter case.
fn locate(folder: &Path, name: &str) -> Option<PathBuf> {
    name.split('/').try_fold(folder.to_owned(), |folder, part| {
        Some(folder.join(part)).filter(|exact| exact.exists()).or_else(|| {
            let entries = fs::read_dir(folder).ok()?.flatten();
            let alike = entries.filter(|entry| entry.file_name().eq_ignore_ascii_case(part));
            alike.map(|entry| entry.path()).filter(|path| path.exists()).min()
        })
    })
}

fn load(path: &Path) -> Result<Vec<Line>, Failure> {
    let lines = contents(path).map_err(|error| error.to_string()).and_then(|file| syntax::parse(&file));
    lines.map_err(|cause| Failure::BadOption(format!("cannot read the ini file {}: {cause}", path.display())))
}

fn contents(path: &Path) -> io::Result<Vec<u8>> {
    // Opening a pipe would wait for a writer.
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not a plain file"));
    }
    let mut bytes = Vec::new();
    if File::open(path)?.take(LARGEST_FILE + 1).read_to_end(&mut bytes)? as u64 > LARGEST_FILE {
        return Err(io::Error::other(format!("it is larger than {} KiB", LARGEST_FILE >> 10)));
    }
    Ok(bytes)
}
