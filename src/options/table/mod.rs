//! Every option. The parsers, the help, ini files and `docs/options.md` all come from this table.
//!
//! To make an option work, move its row to `working.rs`, and give it a kind and a line of help.

mod later;
mod moot;
mod working;

use std::sync::LazyLock;

use super::spec::{Group, Kind, Spec, Status};

/// One option. A numbered family has one for each digit.
#[derive(Debug)]
pub struct Entry {
    /// MAME's name, and then its short forms.
    pub names: Vec<String>,
    pub spec: &'static Spec,
    pub group: &'static Group,
}

impl Entry {
    pub fn name(&self) -> &str {
        &self.names[0]
    }

    pub fn is_command(&self) -> bool {
        matches!(self.spec.kind, Kind::Command(_))
    }

    /// What to tell someone who gives this option, unless it works.
    pub fn notice(&self) -> Option<String> {
        match self.group.status {
            Status::Works => None,
            Status::Later => Some(format!("-{} is not available yet, and has no effect.", self.name())),
            Status::Moot(reason) => Some(format!("-{} does not apply: {reason}.", self.name())),
        }
    }
}

impl Group {
    pub fn entries(&self) -> impl Iterator<Item = &'static Entry> {
        all().filter(|entry| entry.group.heading == self.heading)
    }
}

pub fn groups() -> impl Iterator<Item = &'static Group> {
    [working::GROUPS, later::GROUPS, moot::GROUPS].into_iter().flatten()
}

pub fn all() -> impl Iterator<Item = &'static Entry> {
    static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
        groups().flat_map(|group| group.specs.iter().flat_map(move |spec| entries(spec, group))).collect()
    });
    ENTRIES.iter()
}

fn entries(spec: &'static Spec, group: &'static Group) -> impl Iterator<Item = Entry> {
    let (first, last) = spec.digits.unwrap_or_default();
    (first..=last).map(move |digit| {
        let names = spec.names.split(' ').map(|name| name.replace('#', &digit.to_string())).collect();
        Entry { names, spec, group }
    })
}

/// The option with this name or short form.
pub fn find(name: &str) -> Option<&'static Entry> {
    all().find(|entry| entry.names.iter().any(|known| known == name))
}
