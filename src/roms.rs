//! Loading a system's ROMs as the options say.

use std::path::{Path, PathBuf};

use flyback_core::rom::{Bios, Roms, bios_choices};
use flyback_core::slots::Fittings;
use flyback_core::system::System;
use flyback_frontend::RomPath;

use crate::console;
use crate::failure::Failure;
use crate::options::Options;

/// Loads `system`, which the user called `set`, and warns of files that are not good dumps.
pub fn load(system: &System, set: &Path, options: &Options) -> Result<Roms, Failure> {
    let own_folder = folder_of(set);
    let folders: Vec<_> = own_folder.iter().cloned().chain(options.paths("rompath")).collect();
    let mut source = RomPath::new(system, &folders).with_threads(options.processors());
    if own_folder.is_some() {
        source = source.preferring(set);
    }
    let bios =
        choose_bios(&bios_choices(system.regions()), &options.text("bios")).inspect_err(|why| console::tell(why));
    let roms = Roms::load_with_bios(system.regions(), bios.unwrap_or_default(), &source).map_err(|problems| {
        warn_of_unlisted(source.unlisted());
        let folders: Vec<_> = folders.iter().map(|folder| format!("\"{}\"", folder.display())).collect();
        Failure::MissingFiles { problems, folders: folders.join(", ") }
    })?;
    if !roms.warnings().is_empty() {
        roms.warnings().iter().for_each(console::tell);
        console::tell("WARNING: the machine might not run correctly.");
    }
    Ok(roms)
}

/// Loads the ROMs of each device in a slot, from its own set or the system's. It runs without them, after a warning.
pub fn load_firmware(system: &System, set: &Path, options: &Options, fittings: &mut Fittings) {
    let folders: Vec<_> = folder_of(set).into_iter().chain(options.paths("rompath")).collect();
    for slot in fittings.slots() {
        let Some(card) = slot.option.filter(|card| !card.roms.is_empty()) else { continue };
        let sets = System { name: card.device, parent: Some(system.name), built_in: None, ..*system };
        match Roms::load(card.roms, &RomPath::new(&sets, &folders)) {
            Ok(roms) => {
                roms.warnings().iter().for_each(console::tell);
                fittings.set_firmware(&slot.name, roms);
            }
            Err(problems) => console::tell(format_args!("{problems}\nWarning: {} runs without its ROM.", card.name)),
        }
    }
}

pub fn warn_of_unlisted(paths: &[String]) {
    paths.iter().for_each(|path| console::tell(format_args!("Warning: -rompath cannot search {path}")));
}

/// The folder that holds `set`, unless that is only a name.
fn folder_of(set: &Path) -> Option<PathBuf> {
    let folder = set.parent().filter(|folder| !folder.as_os_str().is_empty());
    let is_name = set.file_stem() == Some(set.as_os_str());
    (!is_name).then(|| folder.unwrap_or(Path::new(".")).into())
}

/// The BIOS with this name, or this number from 0. `None` is the default.
///
/// As in MAME, a wrong one is only a warning, since an ini file's `bios` reaches every system.
fn choose_bios(choices: &[&'static Bios], wanted: &str) -> Result<Option<&'static Bios>, String> {
    let named = choices.iter().find(|bios| bios.name.eq_ignore_ascii_case(wanted));
    let bios = named.or_else(|| choices.get(wanted.parse::<usize>().ok()?)).copied();
    if bios.is_some() || wanted.is_empty() || wanted.eq_ignore_ascii_case("default") {
        return Ok(bios);
    }
    let names = Vec::from_iter(choices.iter().map(|bios| bios.name)).join(", ");
    let hint = if choices.is_empty() { "This system has no choice".into() } else { format!("The choices are {names}") };
    Err(format!("Warning: invalid BIOS \"{wanted}\", reverting to default. {hint}."))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bios_is_chosen_by_name_or_number() {
        const EURO: &Bios = &Bios { name: "euro", description: "Europe" };
        const US: &Bios = &Bios { name: "us", description: "USA" };
        let choose = |wanted| choose_bios(&[EURO, US], wanted);
        assert_eq!(["US", "1", "0", "", "default"].map(choose), [Some(US), Some(US), Some(EURO), None, None].map(Ok));
        assert!(choose("2").unwrap_err().ends_with("\"2\", reverting to default. The choices are euro, us."));
    }
}
