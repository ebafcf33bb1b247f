//! A system's settings, in MAME's file `cfg/<system>.cfg`.
//!
//! We read and write the switches and the coin counters. All else is MAME's, and is kept.

#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use flyback_core::input::{Field, FieldKind, Place, Port};
use flyback_core::machine::Machine;
use flyback_core::system::System;
use flyback_core::xml::Element;

use super::{Narrator, disk};
use crate::{Emulator, Error, tell};

const MAX_SIZE: usize = 1 << 20;
const ROOT: &str = "mameconfig";
/// MAME ignores a file of any other.
const VERSION: u32 = 10;

/// The settings that a machine has.
#[derive(Clone, Debug, PartialEq)]
struct Values {
    /// For each port.
    switches: Vec<u32>,
    coins: Vec<u32>,
}

impl Values {
    fn of(machine: &Machine) -> Self {
        // A key that has latched is no setting.
        let mut switches = Vec::from_iter(machine.system().ports.iter().map(|port| port.idle));
        for Switch { index, field, .. } in Switch::all(machine.system()) {
            switches[index] = switches[index] & !field.mask | machine.switches()[index] & field.mask;
        }
        Self { switches, coins: machine.board().coin_counters() }
    }
}

/// A file that has been loaded, or does not exist yet.
pub struct CfgFile {
    path: PathBuf,
    document: Element,
    loaded: Values,
    narrator: Narrator,
}

impl CfgFile {
    /// Gives the machine its settings. A file that cannot be read is a warning, and is never written.
    pub fn load(directory: &Path, emulator: &mut dyn Emulator, narrator: Narrator) -> Option<Self> {
        let (system, mut values) = (emulator.machine().system(), Values::of(emulator.machine()));
        let path = disk::locate(directory, format!("{}.cfg", system.name));
        let document = disk::read(&path, MAX_SIZE).and_then(|bytes| {
            let Some(bytes) = bytes else { return Ok(Element::default()) };
            let document = read(&bytes, system, &mut values).map_err(Error::loading(&path))?;
            narrator.loaded(&path);
            Ok(document)
        });
        let warn = |error| tell(format_args!("Warning: {error}. Settings are neither loaded nor saved."));
        let document = document.map_err(warn).ok()?;
        emulator.each_machine(&mut |machine| {
            values.switches.iter().enumerate().for_each(|(port, &value)| machine.set_switches(port, value));
            machine.board_mut().set_coin_counters(&values.coins);
        });
        Some(Self { path, document, loaded: Values::of(emulator.machine()), narrator })
    }

    /// Keeps a port's switches out of the file, since it was not the user who moved them to `value`.
    pub fn pass_over(&mut self, port: usize, value: u32) {
        self.loaded.switches[port] = value;
    }

    /// Writes the file if a setting has changed.
    pub fn save(mut self, machine: &Machine) -> Result<(), Error> {
        let values = Values::of(machine);
        if values != self.loaded {
            update(&mut self.document, machine.system(), &self.loaded, &values);
            disk::replace(&self.path, self.document.to_text().as_bytes())?;
            self.narrator.saved(&self.path);
        }
        Ok(())
    }
}

/// A switch, as the file knows it.
struct Switch {
    index: usize,
    port: &'static Port,
    field: &'static Field,
}

impl Switch {
    fn all(system: &System) -> impl Iterator<Item = Self> {
        let ports = system.ports.iter().enumerate();
        let fields = ports.flat_map(|(index, port)| port.fields.iter().map(move |field| Self { index, port, field }));
        fields.filter(|switch| matches!(switch.field.kind, FieldKind::Switch(_)))
    }

    /// What tells it from every other.
    fn attributes(&self) -> [(&'static str, String); 4] {
        let Self { port, field, .. } = self;
        [
            ("tag", format!(":{}", port.tag)),
            ("type", if field.place == Place::Configuration { "CONFIG" } else { "DIPSWITCH" }.into()),
            ("mask", field.mask.to_string()),
            ("defvalue", (port.idle & field.mask).to_string()),
        ]
    }

    /// As in MAME, a setting that was saved under another default no longer counts.
    fn is(&self, element: &Element) -> bool {
        let [(_, tag), (_, kind), ..] = self.attributes();
        has(element, "tag", &tag)
            && has(element, "type", &kind)
            && number(element, "mask") == Some(self.field.mask)
            && number(element, "defvalue").is_some_and(|default| (default ^ self.port.idle) & self.field.mask == 0)
    }
}

fn has(element: &Element, name: &str, expected: &str) -> bool {
    element.get(name).is_some_and(|value| value.eq_ignore_ascii_case(expected))
}

/// MAME writes a top bit as a sign, and reads hexadecimal too.
fn number(element: &Element, name: &str) -> Option<u32> {
    let text = element.get(name)?;
    match ["0x", "0X", "$"].iter().find_map(|prefix| text.strip_prefix(prefix)) {
        Some(digits) => u32::from_str_radix(digits, 16).ok(),
        None => text.parse().ok().or_else(|| text.parse().ok().map(i32::cast_unsigned)),
    }
}

/// The number that is an entry's setting, if it has one.
fn setting(element: &Element, name: &str) -> Result<Option<u32>, String> {
    let parse = |text| number(element, name).ok_or_else(|| format!("{name}={text:?} is not a number"));
    element.get(name).map(parse).transpose()
}

/// Parses a file, and lays its settings over `values`.
fn read(bytes: &[u8], system: &System, values: &mut Values) -> Result<Element, String> {
    let document = Element::parse(bytes)?;
    match document.all(ROOT).last().map(|root| number(root, "version")) {
        Some(Some(VERSION)) => {}
        Some(_) => return Err(format!("it is not in version {VERSION} of MAME's format")),
        None if bytes.trim_ascii().is_empty() => {}
        None => return Err(format!("it has no <{ROOT}> element")),
    }
    let systems = document.all(ROOT).flat_map(|root| root.all("system"));
    for ours in systems.filter(|element| has(element, "name", system.name)) {
        for port in ours.all("input").flat_map(|input| input.all("port")) {
            if let Some(Switch { index, field, .. }) = Switch::all(system).find(|switch| switch.is(port))
                && let Some(value) = setting(port, "value")?
            {
                values.switches[index] = values.switches[index] & !field.mask | value & field.mask;
            }
        }
        for coins in ours.all("counters").flat_map(|counters| counters.all("coins")) {
            if let Some(count) = number(coins, "index").and_then(|index| values.coins.get_mut(index as usize)) {
                *count = setting(coins, "number")?.unwrap_or(0);
            }
        }
    }
    Ok(document)
}

/// Changes what differs between `old` and `new`.
fn update(document: &mut Element, system: &System, old: &Values, new: &Values) {
    let root = document.entry(ROOT, |_| true, &[("version", VERSION.to_string())]);
    let ours = root.entry("system", |element| has(element, "name", system.name), &[("name", system.name.into())]);
    for switch in Switch::all(system) {
        let [before, after] = [old, new].map(|values| values.switches[switch.index] & switch.field.mask);
        if after != before {
            let input = ours.entry("input", |_| true, &[]);
            input.entry("port", |element| switch.is(element), &switch.attributes()).set("value", after);
        }
    }
    for (index, (before, after)) in (0..).zip(old.coins.iter().zip(&new.coins)) {
        if after != before {
            let is_it = |element: &Element| number(element, "index") == Some(index);
            let counters = ours.entry("counters", |_| true, &[]);
            counters.entry("coins", is_it, &[("index", index.to_string())]).set("number", after);
        }
    }
}
