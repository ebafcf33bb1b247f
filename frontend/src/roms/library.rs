//! The places under a list of paths that are named after some systems' sets.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::{fs, io};

use flyback_core::system::System;

use super::parallel;
use super::place::{Kind, Place};

/// A place, or why it could not be opened. Any file might have been in it.
pub type Opened = Result<Place, String>;

/// Where one system's files are sought.
pub struct Route {
    /// The system's own set, then its parent, and then its devices'.
    pub sets: Vec<&'static str>,
    /// Numbers of places. A later group is searched only for the files that the earlier ones know nothing of.
    pub groups: Vec<Vec<usize>>,
    built_in: bool,
}

/// Each place is opened once, however many clones share it.
pub struct Library {
    pub places: Vec<Opened>,
    /// One for each system.
    pub routes: Vec<Route>,
    /// Each path that exists but cannot be listed, with the reason.
    pub unlisted: Vec<String>,
}

/// An entry that is named after a set.
struct Entry {
    set: &'static str,
    kind: Kind,
    path: PathBuf,
}

impl Library {
    pub fn open(systems: &[&System], paths: &[PathBuf], threads: NonZeroUsize) -> Self {
        let sets_of =
            |system: &System| [system.name].into_iter().chain(system.parent).chain(system.device_sets.iter().copied());
        let external = systems.iter().filter(|system| system.built_in.is_none());
        let sets: HashSet<_> = external.flat_map(|system| sets_of(system)).collect();

        let (mut entries, mut unlisted) = (Vec::new(), Vec::new());
        let mut seen = HashSet::new();
        for path in paths.iter().filter(|&path| !sets.is_empty() && seen.insert(path)) {
            match list(path, &sets) {
                Ok(found) => entries.extend(found),
                // Default paths often name folders that were never made.
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                Err(error) => unlisted.push(format!("{}: {error}", path.display())),
            }
        }
        let mut places = parallel::map(&entries, threads, |entry| Place::open(&entry.path, entry.kind));

        let route = |system: &&System| {
            let sets = Vec::from_iter(sets_of(system));
            let group = if let Some(archive) = system.built_in {
                places.push(Place::built_in(system.name, archive));
                vec![places.len() - 1]
            } else {
                let of_set = |&set| entries.iter().enumerate().filter(move |(_, entry)| entry.set == set);
                sets.iter().flat_map(of_set).map(|(number, _)| number).collect()
            };
            Route { sets, groups: vec![group], built_in: system.built_in.is_some() }
        };
        let routes = systems.iter().map(route).collect();
        Self { places, routes, unlisted }
    }

    /// Puts the folder or archive at `path`, if there is one, ahead of all others.
    pub fn prefer(&mut self, path: &Path) {
        let Some(kind) = Kind::at(path) else { return };
        for route in self.routes.iter_mut().filter(|route| !route.built_in) {
            route.groups.insert(0, vec![self.places.len()]);
        }
        self.places.push(Place::open(path, kind));
    }
}

/// The entries of `folder` that are named after `sets`. Going by the listing ignores letter case on any file system.
fn list(folder: &Path, sets: &HashSet<&'static str>) -> io::Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder)?.flatten() {
        let name = entry.file_name().to_ascii_lowercase();
        let stem = Path::new(&name).file_stem().and_then(|stem| stem.to_str());
        let Some(&set) = stem.and_then(|stem| sets.get(stem)) else { continue };
        let path = entry.path();
        let kind = Kind::at(&path).filter(|&kind| kind != Kind::Folder || name == set);
        entries.extend(kind.map(|kind| Entry { set, kind, path }));
    }
    // Of names that differ only in case, this puts the lower-case one first, which is MAME's.
    entries.sort_by(|a, b| (a.kind, Reverse(&a.path)).cmp(&(b.kind, Reverse(&b.path))));
    Ok(entries)
}
