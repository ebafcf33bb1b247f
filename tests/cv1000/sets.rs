//! The sets, their controls and their switches are MAME's.

use std::collections::BTreeSet;

use flyback_core::input::{FieldKind, Place};
use flyback_core::state::Digest;
use flyback_core::system::{Rotation, System};

use crate::oracle::{self, LIST_FIELDS, between};
use crate::{bench, probes};

/// One set for each naming of the controls.
const NAMINGS: [&str; 2] = ["deathsml", "ibara"];

pub fn dumped() -> impl Iterator<Item = &'static System> {
    flyback_machines::systems().filter(|system| system.source == "misc/cv1k.cpp" && system.built_in.is_none())
}

/// A set's line. Each of `files` is a region, a name, a size, checksums, an offset and the parent's name for it.
fn line(facts: [&str; 6], switches: Vec<String>, files: Vec<String>) -> String {
    let hash = Digest::of(files.concat().as_bytes());
    format!("{} | {} | {} files, hash {hash:016X}\n", facts.join(" | "), switches.join(", "), files.len())
}

#[test]
fn the_sets_have_mames_titles_parents_rotations_switches_and_files() {
    let lines = dumped().map(|system| {
        let files = system.regions().flat_map(|region| region.files.iter().map(|file| (region.tag, file)));
        let files = files.map(|(tag, file)| {
            let (sums, merge) = (file.checksums().unwrap(), file.merge.unwrap_or("-"));
            format!("{tag} {} {} {:08x} {} {:x} {merge}", file.name, file.size, sums.crc, sums.sha1, file.offset)
        });
        let fields = system.ports.iter().flat_map(|port| port.fields.iter().map(|field| (port.tag, field)));
        let switches = fields.filter_map(|(tag, field)| match field.place {
            Place::Bank(_, numbers) => Some(format!("{tag} {} {} {}", field.mask, numbers[0], field.name)),
            _ => None,
        });
        let rotation = if system.rotation == Rotation::Left { "270" } else { "0" };
        let System { name, parent, description, year, manufacturer, .. } = system;
        line(
            [name, parent.unwrap_or("-"), description, year, manufacturer, rotation],
            switches.collect(),
            files.collect(),
        )
    });
    oracle::assert_recorded("sets", &String::from_iter(BTreeSet::from_iter(lines)));
}

fn controls_of_each_naming(controls: impl Fn(&str) -> BTreeSet<String>) -> String {
    let [first, second] = NAMINGS.map(controls);
    let others = second.difference(&first).map(|control| format!("{control} ({})\n", NAMINGS[1]));
    first.iter().map(|control| format!("{control}\n")).chain(others).collect()
}

#[test]
fn the_controls_have_mames_ports_bits_and_names() {
    let ours = controls_of_each_naming(|name| {
        let ports = flyback_machines::find(name).unwrap().ports.iter();
        let fields = ports.flat_map(|port| port.fields.iter().map(|field| (port.tag, field)));
        let controls = fields.filter(|(_, field)| matches!(field.kind, FieldKind::Control(_)));
        controls.map(|(tag, field)| format!("{tag} {:08X} {}", field.mask, field.name)).collect()
    });
    oracle::assert_recorded("controls", &ours);
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_sets_and_controls() {
    let xml = oracle::list_brothers_xml("ddpdfk");
    let attribute = |element, name| {
        let (element, start): (&str, _) = (element, format!(" {name}=\""));
        if element.contains(&start) { between(element, &start, '"') } else { "-" }
    };
    let lines = xml.split("<machine").filter(|machine| machine.contains("<rom ")).map(|machine| {
        let all = |element, names: &[&'static str]| {
            let values = |element| Vec::from_iter(names.iter().map(|&name| attribute(element, name))).join(" ");
            Vec::from_iter(machine.split(element).skip(1).map(|rest| values(rest.split_once("/>").unwrap().0)))
        };
        let [description, year, maker] =
            ["<description>", "<year>", "<manufacturer>"].map(|tag| between(machine, tag, '<'));
        let [name, parent, rotation] = ["name", "cloneof", "rotate"].map(|name| attribute(machine, name));
        let switches = all("<dipswitch", &["tag", "mask", "number", "name"]);
        let files = all("<rom", &["region", "name", "size", "crc", "sha1", "offset", "merge"]);
        line([name, parent, description, year, maker, rotation], switches, files)
    });
    oracle::record("sets", &String::from_iter(BTreeSet::from_iter(lines)));

    let controls = |name: &str| {
        let fields = probes::ask_mame(name, &bench::probe("wiring"), LIST_FIELDS);
        fields.lines().filter(|field| field.starts_with("PORT_")).map(String::from).collect()
    };
    oracle::record("controls", &controls_of_each_naming(controls));
}
