//! Slot and media options, whose names depend on the system and on each other, and so are not in the table.

use std::ffi::OsString;
use std::path::PathBuf;

use flyback_core::slots::{FittedMedium, Fittings, Medium, Slot};
use flyback_core::system::System;

use super::Options;
use super::spec::Kind;
use super::value::Value;
use crate::failure::Failure;

/// What the value of each is.
pub(super) const KIND: Kind = Kind::Path("NAME");

/// A medium, and the file or far end that the user named for it.
type Named = (FittedMedium, Option<PathBuf>);

/// One such option.
#[derive(Clone, Debug)]
pub(super) struct Plug {
    pub name: String,
    pub value: Value,
    /// An ini file serves many systems, so what it names need not exist.
    pub is_from_ini: bool,
}

/// Whether some system could have an option of this name.
pub(super) fn is_plug(name: &str) -> bool {
    let (slot, medium) = (name.split(':').next(), name.trim_end_matches(|c: char| c.is_ascii_digit()));
    flyback_machines::systems()
        .any(|it| it.slots.iter().any(|root| Some(root.name) == slot) || has_medium(it.media, it.slots, medium))
}

fn has_medium(media: &[Medium], slots: &[Slot], name: &str) -> bool {
    media.iter().any(|medium| medium.name == name || medium.brief == name)
        || slots.iter().flat_map(|slot| slot.options).any(|card| has_medium(card.media, card.slots, name))
}

impl Options {
    pub(super) fn plug(&mut self, name: &str, text: OsString, is_from_ini: bool) {
        self.plugs.retain(|old| old.name != name || old.is_from_ini != is_from_ini);
        let value = Value::new(KIND, text).expect("any text is a path");
        self.plugs.push(Plug { name: name.into(), value, is_from_ini });
        // The last one wins.
        self.plugs.sort_by_key(|plug| !plug.is_from_ini);
    }

    /// The choice for each of a system's slots, and each medium that those leave it with.
    pub fn fittings(&self, system: &System) -> Result<(Fittings, Vec<Named>), Failure> {
        let mut fittings = Fittings::new(system);
        // A slot comes after its owner, so each choice changes only the part of the list that is still to come.
        for index in 0.. {
            let Some(slot) = fittings.slots().into_iter().nth(index) else { break };
            if let Some(plug) = self.plugs.iter().rfind(|plug| plug.name == slot.name) {
                fittings
                    .choose(&slot.name, &plug.value.text().to_string_lossy())
                    .map_err(|why| Failure::Fatal(why.0))?;
            }
        }
        let is_known = |name| fittings.slots().iter().any(|slot| slot.name == name) || fittings.medium(name).is_some();
        if let Some(Plug { name, .. }) = self.plugs.iter().find(|plug| !plug.is_from_ini && !is_known(&*plug.name)) {
            let (name, system) = (name.escape_debug(), system.name);
            return Err(Failure::BadOption(format!(
                "unknown option: -{name}. With these slot options {system} has no such slot or medium: \
                 see -listslots and -listmedia."
            )));
        }
        let media = Vec::from_iter(fittings.media().into_iter().map(|medium| {
            let names_it = |plug: &&Plug| fittings.medium(&plug.name).is_some_and(|named| named.tag == medium.tag);
            let value = self.plugs.iter().rfind(names_it).map(|plug| plug.value.meaning());
            (medium, value.filter(|value| !value.is_empty()).map(PathBuf::from))
        }));
        Ok((fittings, media))
    }
}
