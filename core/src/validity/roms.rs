//! Mistakes in ROM sets.

use super::{Mistakes, is_name};
use crate::rom::{Dump, RomFile, bios_choices};
use crate::system::System;

pub(super) fn check(system: &System, parent: Option<&System>, found: &mut Mistakes) {
    found.check_unique("region", system.regions().map(|region| region.tag));
    found.check_unique("BIOS", bios_choices(system.regions()).iter().map(|bios| bios.name));
    for region in system.regions() {
        let starts = region.files.iter().map(|file| (file.offset, file.bios.map(|bios| bios.name)));
        found.check_unique(&format!("region {}: offset", region.tag), starts);
    }
    for (index, file) in system.files().enumerate() {
        let name = file.name;
        let is_portable = is_name(name, " !#$%&'()+,-.=@[]^_{}~") && name.trim_matches([' ', '.']) == name;
        found.unless(is_portable, format_args!("file name {name:?} is not in lower case, or not fit for every host"));
        let is_sized = file.size > 0 && file.offset.checked_add(file.size).is_some();
        found.unless(is_sized, format_args!("file {name} is empty, or ends past 4 GiB"));
        let is_ambiguous = system.files().take(index).any(|other| other.name == name && !is_same(other, file));
        found.unless(!is_ambiguous, format_args!("two different files are named {name}"));
        let is_supplied = file.dump != Dump::BuiltIn || system.built_in.is_some();
        found.unless(is_supplied, format_args!("file {name} is built in, and the system has no archive"));

        // A parent that only MAME runs cannot be checked.
        if let Some(merge) = file.merge {
            let has_it = |parent: &System| parent.files().any(|other| other.name == merge && is_same(other, file));
            let is_shared = system.parent.is_some() && parent.is_none_or(has_it);
            found.unless(is_shared, format_args!("file {name} is not the parent's {merge}"));
        }
    }
}

fn is_same(one: &RomFile, other: &RomFile) -> bool {
    (one.size, one.checksums()) == (other.size, other.checksums())
}
