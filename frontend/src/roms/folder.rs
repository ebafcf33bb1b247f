//! A set as loose files.

use std::fs;
use std::path::{Path, PathBuf};

use flyback_core::rom::{RomFault, RomFile};

use super::{Place, check_size, unreadable};

/// A folder's listing, which lets names match in any letter case on any file system.
pub struct Folder {
    entries: Vec<PathBuf>,
}

impl Folder {
    pub fn open(path: &Path) -> Result<Self, RomFault> {
        let listing = fs::read_dir(path).map_err(|error| unreadable(path.display(), error))?;
        let mut entries: Vec<_> = listing.flatten().map(|entry| entry.path()).collect();
        // Of names that differ only in case, this puts the lower-case one first, which is MAME's.
        entries.sort_unstable_by(|a, b| b.cmp(a));
        Ok(Self { entries })
    }

    /// The entries that are called `name`.
    pub fn named(&self, name: &str) -> impl Iterator<Item = &PathBuf> {
        self.entries.iter().filter(move |path| path.file_name().is_some_and(|own| own.eq_ignore_ascii_case(name)))
    }
}

impl Place for Folder {
    fn read(&self, file: &RomFile) -> Result<Option<Vec<u8>>, RomFault> {
        let Some(path) = self.named(file.name).find(|path| path.is_file()) else { return Ok(None) };
        let fault = |error| unreadable(path.display(), error);
        check_size(file, fs::metadata(path).map_err(fault)?.len())?;
        fs::read(path).map(Some).map_err(fault)
    }
}
