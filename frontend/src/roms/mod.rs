//! Finding a system's ROM files.

mod archive;
mod folder;
#[cfg(test)]
mod tests;

use std::fs;
use std::io::Cursor;
use std::path::{Path, PathBuf};

use flyback_core::rom::{RomFault, RomFile, RomSource};
use flyback_core::system::System;

use self::archive::Archive;
use self::folder::Folder;

/// A folder or an archive that is named after a set.
trait Place: Sync {
    /// The contents of `file`, or `None` if it is not here.
    fn read(&self, file: &RomFile) -> Result<Option<Vec<u8>>, RomFault>;
}

/// A place that could not be opened. Any file might have been in it.
impl Place for RomFault {
    fn read(&self, _: &RomFile) -> Result<Option<Vec<u8>>, RomFault> {
        Err(self.clone())
    }
}

/// The folders and zip archives that may hold one system's files.
///
/// The set's own come before its parent's, and earlier paths before later ones. Letter case never matters.
pub struct RomPath {
    sets: Vec<&'static str>,
    places: Vec<Box<dyn Place>>,
}

impl RomPath {
    /// Looks for `system` under each of `paths`. A built-in system needs none of them.
    pub fn new(system: &System, paths: &[PathBuf]) -> Self {
        if let Some(archive) = system.built_in {
            let name = format!("the built-in {}.zip", system.name);
            return Self { sets: vec![system.name], places: vec![boxed(Archive::new(name, Cursor::new(archive)))] };
        }
        Self::of_sets([system.name].into_iter().chain(system.parent).collect(), paths)
    }

    fn of_sets(sets: Vec<&'static str>, paths: &[PathBuf]) -> Self {
        let listings: Vec<_> = paths.iter().map(|path| Folder::open(path)).collect();
        let mut places = Vec::new();
        for set in &sets {
            for listing in listings.iter().flatten() {
                places.extend(listing.named(set).filter(|path| path.is_dir()).map(|path| boxed(Folder::open(path))));
                let zip = format!("{set}.zip");
                places.extend(listing.named(&zip).filter(|path| path.is_file()).map(|path| boxed(open_zip(path))));
            }
        }
        // A path that does not exist is usual. One that exists and cannot be listed may be why a file is missing.
        let locked = listings.into_iter().zip(paths).filter(|(listing, path)| listing.is_err() && path.exists());
        places.extend(locked.map(|(listing, _)| boxed(listing)));
        Self { sets, places }
    }
}

impl RomSource for RomPath {
    fn read(&self, file: &RomFile) -> Result<Vec<u8>, RomFault> {
        // A bad copy in one place does not hide a good one in the next.
        let mut first_fault = None;
        for place in &self.places {
            match place.read(file) {
                Ok(Some(contents)) => return Ok(contents),
                Ok(None) => {}
                Err(fault) => first_fault = first_fault.or(Some(fault)),
            }
        }
        Err(first_fault.unwrap_or_else(|| RomFault::Missing(self.sets.join(" "))))
    }
}

fn open_zip(path: &Path) -> Result<Archive<fs::File>, RomFault> {
    let file = fs::File::open(path).map_err(|error| unreadable(path.display(), error))?;
    Archive::new(path.display().to_string(), file)
}

fn boxed(opened: Result<impl Place + 'static, RomFault>) -> Box<dyn Place> {
    match opened {
        Ok(place) => Box::new(place),
        Err(fault) => Box::new(fault),
    }
}

fn unreadable(place: impl std::fmt::Display, cause: impl std::fmt::Display) -> RomFault {
    RomFault::Unreadable(format!("{place}: {cause}"))
}

/// Refuses a file of another size before any of it is read.
fn check_size(file: &RomFile, found: u64) -> Result<(), RomFault> {
    if found == u64::from(file.size) { Ok(()) } else { Err(RomFault::WrongSize { expected: file.size, found }) }
}
