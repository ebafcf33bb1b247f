//! The sets, their controls and their switches are MAME's.

use std::collections::BTreeSet;

use flyback_core::input::FieldKind;
use flyback_core::rom::Dump;
use flyback_core::state::Digest;
use flyback_core::system::{Rotation, System};

use crate::oracle::{self, LIST_FIELDS, between};
use crate::set::Set;

/// One set for each layout of the controls.
const LAYOUTS: [&str; 4] = ["s1945ii", "soldivid", "daraku", "mjgtaste"];

pub fn dumped() -> impl Iterator<Item = &'static System> {
    flyback_machines::systems().filter(|system| system.source == "psikyo/psikyosh.cpp" && system.built_in.is_none())
}

/// A set's line: its facts, every setting of its switches, and a hash of all that is known of its files.
fn line(facts: [&str; 6], mut settings: Vec<String>, files: Vec<String>) -> String {
    settings.sort();
    format!("{} | {} | {:016X}\n", facts.join(" | "), settings.join(", "), Digest::of(files.join("\n").as_bytes()))
}

#[test]
fn the_sets_have_mames_titles_parents_rotations_switches_and_files() {
    let lines = dumped().map(|system| {
        let mut files = Vec::new();
        for (tag, file) in system.regions().flat_map(|region| region.files.iter().map(|file| (region.tag, file))) {
            let status = if matches!(file.dump, Dump::Bad(_)) { "baddump" } else { "" };
            let (name, merge, sums) = (file.name, file.merge.unwrap_or(""), file.checksums().unwrap());
            files.push(format!(
                "{name} {merge} {} {:08x} {} {status} {tag} {:x}",
                file.size, sums.crc, sums.sha1, file.offset
            ));
        }
        let mut settings = Vec::new();
        for (port, field) in system.ports.iter().flat_map(|port| port.fields.iter().map(move |field| (port, field))) {
            let FieldKind::Switch(choices) = field.kind else { continue };
            let default = |value| if port.idle & field.mask == value { "yes" } else { "" };
            settings.extend(choices.iter().map(|&(name, value)| format!("{name} {value} {}", default(value))));
        }
        let rotation = if system.rotation == Rotation::Left { "270" } else { "0" };
        let facts =
            [system.name, system.parent.unwrap_or(""), system.description, system.year, system.manufacturer, rotation];
        line(facts, settings, files)
    });
    oracle::assert_recorded("sets", &String::from_iter(BTreeSet::from_iter(lines)));
}

fn each_layout(fields: impl Fn(&str) -> BTreeSet<String>) -> String {
    LAYOUTS.map(|name| format!("== {name}\n{}\n", Vec::from_iter(fields(name)).join("\n"))).concat()
}

#[test]
fn the_controls_have_mames_ports_bits_and_names() {
    let fields = |name: &str| {
        let ports = flyback_machines::find(name).unwrap().ports.iter();
        ports
            .flat_map(|port| port.fields.iter().map(|field| format!("{} {:08X} {}", port.tag, field.mask, field.name)))
            .collect()
    };
    oracle::assert_recorded("controls", &each_layout(fields));
}

/// The values of some attributes of an element, with nothing for those that it lacks.
fn attributes(element: &str, names: &[&str]) -> String {
    let element = element.split_once('>').unwrap().0;
    let value = |name| {
        Some(format!(" {name}=\"")).filter(|open| element.contains(open)).map(|open| between(element, &open, '"'))
    };
    Vec::from_iter(names.iter().map(|name| value(name).unwrap_or(""))).join(" ")
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_sets_and_controls() {
    let xml = oracle::list_brothers_xml("s1945ii").replace("<confsetting", "<dipvalue");
    let lines = xml.split("<machine").filter(|machine| machine.contains("<rom ")).map(|machine| {
        let each = |tag, names| Vec::from_iter(machine.split(tag).skip(1).map(|element| attributes(element, names)));
        let files = each("<rom", &["name", "merge", "size", "crc", "sha1", "status", "region", "offset"]);
        let [name, parent] = ["name", "cloneof"].map(|name| attributes(machine, &[name]));
        let [title, year, maker] = ["<description>", "<year>", "<manufacturer>"].map(|tag| between(machine, tag, '<'));
        let facts = [&name, &parent, title, year, maker, between(machine, "rotate=\"", '"')];
        line(facts, each("<dipvalue", &["name", "value", "default"]), files)
    });
    oracle::record("sets", &String::from_iter(BTreeSet::from_iter(lines)));

    let fields = |name: &str| {
        let answer = oracle::ask(name, |rompath| Set::new(name, |_| {}).write_folder(rompath), LIST_FIELDS);
        answer.lines().map(String::from).collect()
    };
    oracle::record("controls", &each_layout(fields));
}
