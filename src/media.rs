//! Filling a system's slots and media as the options say.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use flyback_core::slots::{Fittings, Image, MediumKind};
use flyback_core::system::System;

use crate::failure::Failure;
use crate::options::Options;

/// The fittings with their files, and the far end of each serial line that has one, by the line's index.
pub fn load(system: &System, options: &Options) -> Result<(Fittings, Vec<(usize, PathBuf)>), Failure> {
    let (mut fittings, media) = options.fittings(system)?;
    for (medium, path) in &media {
        if let (MediumKind::Image { max_size, .. }, Some(path)) = (medium.medium.kind, path) {
            let name = path.display().to_string();
            let bytes = read(path, max_size).map_err(|why| Failure::Device(format!("cannot load {name}: {why}")))?;
            fittings.insert(&medium.name, Image { name, bytes }).map_err(|why| Failure::Device(why.0))?;
        }
    }
    let lines = media.into_iter().filter(|(medium, _)| medium.medium.kind == MediumKind::Serial).enumerate();
    Ok((fittings, lines.filter_map(|(index, (_, name))| Some((index, name?))).collect()))
}

/// Reads just enough of a file that is too large for it to be refused.
fn read(path: &Path, max_size: usize) -> io::Result<Vec<u8>> {
    // Opening a pipe would wait for a writer.
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not a plain file"));
    }
    let mut bytes = Vec::new();
    File::open(path)?.take(max_size as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
