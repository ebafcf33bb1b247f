//! Writes the files of a set, as a folder or a zip.
//!
//! MAME runs a set with wrong checksums if every file is there at the right size, so the same
//! files run in both emulators.

use std::fs::{self, File};
use std::io::{Cursor, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, System, ZipWriter};

/// One file of a set: `data`, then zeros up to `size`.
pub(crate) struct Chip {
    pub name: String,
    pub data: Vec<u8>,
    pub size: usize,
}

/// Refuses an image that is longer than the chips that are to hold it.
pub(crate) fn check_size(name: &str, image: &[u8], limit: usize) -> Result<()> {
    let size = image.len();
    ensure!(size <= limit, "the {name} image is {size} bytes, but the board holds {limit}");
    Ok(())
}

/// The dump of a 16-bit chip, which has each word's low byte first.
pub(crate) fn swap_pairs(image: &[u8]) -> Vec<u8> {
    image.chunks(2).flat_map(|pair| [pair.get(1).copied().unwrap_or(0), pair[0]]).collect()
}

pub(crate) fn write_folder(folder: &Path, chips: &[Chip]) -> Result<()> {
    fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))?;
    for chip in chips {
        let path = folder.join(&chip.name);
        let write = || {
            let mut file = File::create(&path)?;
            file.write_all(&chip.data)?;
            // A set is nearly all zeros, which take no space as a hole.
            file.set_len(chip.size as u64)
        };
        write().with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

/// Equal chips give equal bytes, on any host and at any time.
pub(crate) fn zip(chips: &[Chip]) -> Result<Vec<u8>> {
    let options = SimpleFileOptions::default()
        .compression_method(CompressionMethod::Deflated)
        .compression_level(Some(9))
        .last_modified_time(DateTime::default())
        .system(System::Unix);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for chip in chips {
        zip.start_file(&chip.name, options)?;
        zip.write_all(&chip.contents())?;
    }
    Ok(zip.finish()?.into_inner())
}

impl Chip {
    /// The whole file.
    pub fn contents(&self) -> Vec<u8> {
        let mut bytes = vec![0; self.size];
        bytes[..self.data.len()].copy_from_slice(&self.data);
        bytes
    }
}
