//! Loading a system's ROMs as the options say.

use std::path::{Path, PathBuf};

use flyback_core::rom::Roms;
use flyback_core::system::System;
use flyback_frontend::RomPath;

use crate::console;
use crate::failure::Failure;
use crate::options::Options;

/// Loads `system`, which the user called `set`, and warns of files that are not good dumps.
pub fn load(system: &System, set: &Path, options: &Options) -> Result<Roms, Failure> {
    let folders: Vec<_> = folder_of(set).into_iter().chain(options.paths("rompath")).collect();
    let roms = Roms::load(system.regions(), &RomPath::new(system, &folders)).map_err(|problems| {
        let folders: Vec<_> = folders.iter().map(|folder| format!("\"{}\"", folder.display())).collect();
        Failure::MissingFiles { problems, folders: folders.join(", ") }
    })?;
    if !roms.warnings().is_empty() {
        roms.warnings().iter().for_each(console::tell);
        console::tell("WARNING: the machine might not run correctly.");
    }
    Ok(roms)
}

/// The folder that holds `set`, unless that is only a name.
fn folder_of(set: &Path) -> Option<PathBuf> {
    let folder = set.parent().filter(|folder| !folder.as_os_str().is_empty());
    folder.or(set.extension().map(|_| Path::new("."))).map(Into::into)
}
