//! The validity checker, which finds the mistakes in a system's description that the compiler cannot.

mod ports;
mod roms;
#[cfg(test)]
mod tests;

use crate::device::{Device, DeviceTree, Role};
use crate::slots::Fittings;
use crate::system::{Status, System};

/// MAME's limit, which the columns of listings rely on.
const LONGEST_NAME: usize = 16;

/// The features that front ends know.
const FEATURES: &str = "protection timing graphics palette sound capture camera microphone controls keyboard mouse \
                        media disk printer tape punch drum rom comms lan wan";

/// A sentence for each mistake in `system`. `all` is the list that it is in.
pub fn mistakes(system: &System, all: &[&System]) -> Vec<String> {
    let mut found = Mistakes(Vec::new());
    let parent = all.iter().copied().find(|other| Some(other.name) == system.parent);
    check_names(system, all, &mut found);
    check_family(system, parent, &mut found);
    check_devices(&Fittings::new(system).devices(system), &mut found);
    ports::check(system, &mut found);
    roms::check(system, parent, &mut found);
    found.0
}

struct Mistakes(Vec<String>);

impl Mistakes {
    fn unless(&mut self, is_right: bool, mistake: std::fmt::Arguments) {
        if !is_right {
            self.0.push(mistake.to_string());
        }
    }

    /// Text that listings and menus show.
    fn check_text(&mut self, what: &str, text: &str) {
        let is_tidy = !text.is_empty() && text.trim() == text && !text.contains(char::is_control);
        self.unless(is_tidy, format_args!("{what} {text:?} is empty, or has stray spaces or control characters"));
    }

    fn check_unique<T: PartialEq + std::fmt::Debug>(&mut self, what: &str, items: impl Iterator<Item = T>) {
        let items = Vec::from_iter(items);
        for (index, item) in items.iter().enumerate() {
            self.unless(!items[..index].contains(item), format_args!("{what} {item:?} is used twice"));
        }
    }
}

/// Names become the names of files, on hosts that may ignore letter case.
fn is_name(name: &str, punctuation: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || punctuation.contains(c))
}

fn check_names(system: &System, all: &[&System], found: &mut Mistakes) {
    for name in system.parent.into_iter().chain([system.name]) {
        let is_right = is_name(name, "_") && name.len() <= LONGEST_NAME;
        found.unless(is_right, format_args!("name {name:?} is not 1 to {LONGEST_NAME} of a-z, 0-9 and _"));
    }
    found.check_unique("name", all.iter().map(|other| other.name).filter(|&name| name == system.name));
    found.check_unique("title", all.iter().map(|other| other.description).filter(|&it| it == system.description));
    found.check_text("title", system.description);
    found.check_text("manufacturer", system.manufacturer);
    found.unless(is_name(system.source, "_/."), format_args!("source file {:?} is not a plain path", system.source));

    let is_year = system.year.len() >= 4 && system.year.chars().all(|c| c.is_ascii_digit() || c == '?');
    found.unless(is_year, format_args!("year {:?} is not four digits, with ? for doubt", system.year));
    if let Status::Imperfect(features) = system.status {
        for feature in features {
            let is_known = FEATURES.split(' ').any(|known| known == *feature);
            found.unless(is_known, format_args!("feature {feature:?} is not one that front ends know"));
        }
    }
}

/// A parent need not be in the list: it may be a set that only MAME runs.
fn check_family(system: &System, parent: Option<&System>, found: &mut Mistakes) {
    if let Some(parent) = parent {
        found.unless(parent.parent.is_none(), format_args!("parent {} is itself a clone", parent.name));
    }
    found.unless(system.parent != Some(system.name), format_args!("it is its own parent"));
}

fn check_devices(devices: &[Device], found: &mut Mistakes) {
    found.0.extend(DeviceTree::new(devices).err().map(|error| error.to_string()));
    for device in devices {
        let tag = &device.tag;
        let is_tag = tag.split(':').skip(1).all(|name| is_name(name, "_."));
        found.unless(is_tag, format_args!("device tag {tag:?} is not made of a-z, 0-9, _ and ."));
        found.check_text(&format!("device {tag}: kind"), device.kind);
        if let Role::Screen { visible, total } = device.role {
            let fits = visible.iter().zip(total).all(|(visible, total)| (1..=total).contains(visible));
            found
                .unless(fits, format_args!("screen {tag}: a picture of {visible:?} does not fit a sweep of {total:?}"));
        }
    }
    let count = |is_wanted: fn(Role) -> bool| devices.iter().filter(|device| is_wanted(device.role)).count();
    let screens = count(|role| matches!(role, Role::Screen { .. }));
    found.unless(screens == 1, format_args!("it has {screens} screens, and needs one"));
    let is_heard = count(|role| role == Role::Sound) == 0 || count(|role| role == Role::Speaker) > 0;
    found.unless(is_heard, format_args!("it has a sound chip and no speaker"));
}
