//! The choice of what is in each slot and medium.

use std::collections::BTreeMap;

use super::{Medium, MediumKind, Slot, SlotOption};
use crate::device::Device;
use crate::rom::Roms;
use crate::system::System;

/// Why a choice of slot option or medium cannot be used. The text names the option or the file, and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(pub String);

/// The contents of a medium's file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    /// The path, as the user gave it.
    pub name: String,
    /// The whole file.
    pub bytes: Vec<u8>,
}

impl Image {
    /// Refuses this file. `cause` is a clause, such as "it has no layout.xml".
    pub fn refuse(&self, cause: impl std::fmt::Display) -> Refusal {
        Refusal(format!("cannot load {}: {cause}", self.name))
    }
}

/// A slot that the present choices give a system.
#[derive(Clone, Debug)]
pub struct FittedSlot {
    /// The full name, such as `ioport:peb:slot2`.
    pub name: String,
    /// What it takes.
    pub slot: &'static Slot,
    /// What is in it.
    pub option: Option<&'static SlotOption>,
}

/// A medium that the present choices give a system.
#[derive(Clone, Debug)]
pub struct FittedMedium {
    /// The option, with its number if it needs one, such as `serial2`.
    pub name: String,
    /// The same for its short form.
    pub brief: String,
    /// The full tag, without the leading colon.
    pub tag: String,
    /// What it is.
    pub medium: &'static Medium,
}

/// What is plugged into one system.
#[derive(Clone, Debug)]
pub struct Fittings {
    slots: &'static [Slot],
    media: &'static [Medium],
    /// These two are by the slot's full name.
    choices: BTreeMap<String, Option<&'static SlotOption>>,
    firmware: BTreeMap<String, Roms>,
    /// By the medium's tag.
    images: BTreeMap<String, Image>,
}

impl Fittings {
    /// Each slot with its default, and no file in any medium.
    pub fn new(system: &System) -> Self {
        let (choices, firmware, images) = Default::default();
        Self { slots: system.slots, media: system.media, choices, firmware, images }
    }

    /// Puts an option in a slot, by their names in any letter case. `""` empties the slot. Owners come first.
    pub fn choose(&mut self, slot: &str, option: &str) -> Result<(), Refusal> {
        let found = self.slots().into_iter().find(|found| found.name.eq_ignore_ascii_case(slot));
        let FittedSlot { name, slot, .. } = found.ok_or_else(|| Refusal(format!("there is no slot '{slot}'")))?;
        let chosen = slot.options.iter().find(|known| known.name.eq_ignore_ascii_case(option));
        if chosen.is_none() && !option.is_empty() {
            let known = Vec::from_iter(slot.options.iter().map(|known| known.name)).join(", ");
            return Err(Refusal(format!("Unknown slot option '{option}' in slot '{name}', which takes: {known}")));
        }
        self.choices.insert(name, chosen);
        Ok(())
    }

    /// Puts a file in a medium, by its name or brief name.
    pub fn insert(&mut self, medium: &str, image: Image) -> Result<(), Refusal> {
        match self.medium(medium).map(|found| (found.tag, found.medium.kind)) {
            Some((_, MediumKind::Image { max_size, .. })) if image.bytes.len() > max_size => {
                Err(image.refuse(format_args!("it is over the limit of {} KiB", max_size >> 10)))
            }
            Some((tag, MediumKind::Image { .. })) => {
                self.images.insert(tag, image);
                Ok(())
            }
            _ => Err(image.refuse(format_args!("there is no {medium} to put it in"))),
        }
    }

    /// Gives the device in a slot its [`SlotOption::roms`].
    pub fn set_firmware(&mut self, slot: &str, roms: Roms) {
        self.firmware.insert(slot.to_owned(), roms);
    }

    /// The name of the option in a slot, by the slot's full name. `None` if it is empty or does not exist.
    pub fn option(&self, slot: &str) -> Option<&'static str> {
        Some(self.slots().into_iter().find(|found| found.name == slot)?.option?.name)
    }

    /// The file in a medium, by its name or brief name.
    pub fn image(&self, medium: &str) -> Option<&Image> {
        self.images.get(&self.medium(medium)?.tag)
    }

    /// The firmware of the device in a slot, if it was found.
    pub fn firmware(&self, slot: &str) -> Option<&Roms> {
        self.firmware.get(slot)
    }

    /// Every slot, each followed by those of the device in it.
    pub fn slots(&self) -> Vec<FittedSlot> {
        let mut found = Vec::new();
        self.add_slots("", self.slots, &mut found);
        found
    }

    fn add_slots(&self, owner: &str, slots: &'static [Slot], found: &mut Vec<FittedSlot>) {
        for slot in slots {
            let name = format!("{owner}{}", slot.name);
            let default = slot.options.iter().find(|option| Some(option.name) == slot.default);
            let option = self.choices.get(&name).copied().unwrap_or(default);
            found.push(FittedSlot { name: name.clone(), slot, option });
            if let Some(option) = option {
                self.add_slots(&format!("{name}:{}:", option.name), option.slots, found);
            }
        }
    }

    /// Each device that is in a slot, with its tag.
    fn cards(&self) -> impl Iterator<Item = (String, &'static SlotOption)> {
        self.slots()
            .into_iter()
            .filter_map(|slot| slot.option.map(|card| (format!("{}:{}", slot.name, card.name), card)))
    }

    /// Every medium: the system's own, and then those of each slot's device.
    pub fn media(&self) -> Vec<FittedMedium> {
        let mut all = Vec::from_iter(self.media.iter().map(|medium| (medium.tag.to_owned(), medium)));
        for (owner, card) in self.cards() {
            all.extend(card.media.iter().map(|medium| (format!("{owner}:{}", medium.tag), medium)));
        }
        let fitted = all.iter().enumerate().map(|(index, &(ref tag, medium))| {
            let alike = |among: &[(String, &Medium)]| among.iter().filter(|(_, it)| it.name == medium.name).count();
            let number = if alike(&all) > 1 { alike(&all[..=index]).to_string() } else { String::new() };
            let [name, brief] = [medium.name, medium.brief].map(|name| format!("{name}{number}"));
            FittedMedium { name, brief, tag: tag.clone(), medium }
        });
        fitted.collect()
    }

    /// A medium by its name or brief name, in any letter case. As in MAME, one that has no number answers to 1.
    pub fn medium(&self, name: &str) -> Option<FittedMedium> {
        let names = [Some(name), name.strip_suffix('1')];
        self.media().into_iter().find(|found| {
            let names = &names[..if found.name == found.medium.name { 2 } else { 1 }];
            names
                .iter()
                .flatten()
                .any(|name| [&found.name, &found.brief].iter().any(|it| it.eq_ignore_ascii_case(name)))
        })
    }

    /// A system's devices, followed by the slots and their contents, where it does not list those itself.
    pub fn devices(&self, system: &System) -> Vec<Device> {
        let mut devices = (system.devices)(system);
        let mut more = Vec::from_iter(self.slots().iter().map(|slot| Device::new(&slot.name, "Slot")));
        for (tag, card) in self.cards() {
            more.push(Device::new(&tag, card.description));
            more.extend((card.chips)().into_iter().map(|chip| Device { tag: format!(":{tag}{}", chip.tag), ..chip }));
        }
        more.retain(|device| devices.iter().all(|own| own.tag != device.tag));
        more.sort_by(|one, other| one.tag.cmp(&other.tag));
        devices.append(&mut more);
        devices
    }
}
