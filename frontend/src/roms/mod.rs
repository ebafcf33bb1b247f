//! Finding a system's ROM files, checking a collection, and identifying stray files.

mod audit;
mod identify;
mod library;
mod parallel;
mod place;
mod search;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use flyback_core::rom::{RomFault, RomFile, RomSource};
use flyback_core::system::System;

pub use self::audit::Audit;
pub use self::identify::{StrayFile, identify};
use self::library::Library;
use self::search::Search;

/// The folders and archives that may hold one system's files.
///
/// A file with the right checksum is taken wherever it is and whatever it is called. Failing that, one with the right
/// name is: the set's own before its parent's, and from earlier paths before later ones. Letter case never matters.
pub struct RomPath {
    library: Library,
    threads: NonZeroUsize,
}

impl RomPath {
    /// Looks for `system` under each of `paths`. A built-in system needs none of them.
    pub fn new(system: &System, paths: &[PathBuf]) -> Self {
        let library = Library::open(&[system], paths, NonZeroUsize::MIN);
        Self { library, threads: std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN) }
    }

    /// Takes every file that this folder or archive has from there, even if a better dump is elsewhere.
    pub fn preferring(mut self, set: &Path) -> Self {
        self.library.prefer(set);
        self
    }

    /// Reads on no more than this many threads.
    pub fn with_threads(self, threads: NonZeroUsize) -> Self {
        Self { threads, ..self }
    }

    /// Each path that exists but cannot be listed, with the reason. It may be why a file is missing.
    pub fn unlisted(&self) -> &[String] {
        &self.library.unlisted
    }
}

impl RomSource for RomPath {
    fn read(&self, file: &RomFile) -> Result<Vec<u8>, RomFault> {
        self.read_all(&[file]).remove(0)
    }

    fn read_all(&self, files: &[&RomFile]) -> Vec<Result<Vec<u8>, RomFault>> {
        let requests = Vec::from_iter(files.iter().map(|&file| (file, &self.library.routes[0])));
        Search::contents(&self.library.places, &requests, self.threads)
    }
}
