//! The sets and their controls are MAME's.

use std::collections::BTreeSet;
use std::fmt::Write;

use flyback_core::state::Digest;
use flyback_core::system::System;

use crate::mame::{self, LIST_FIELDS, between};
use crate::set::Set;

/// One set for each naming of the buttons.
const NAMINGS: [&str; 3] = ["sfiiin", "redearthn", "jojon"];

pub fn no_cd() -> impl Iterator<Item = &'static System> {
    flyback_machines::systems().filter(|system| system.description.contains("NO CD"))
}

/// A set's line. Each of `files` is a region, a name, a size and a CRC-32.
fn line(facts: [&str; 5], files: BTreeSet<String>) -> String {
    let hash = Digest::of(String::from_iter(files.iter().map(String::as_str)).as_bytes());
    format!("{} | {} files, hash {hash:016X}\n", facts.join(" | "), files.len())
}

#[test]
fn the_sets_have_mames_titles_parents_files_sizes_and_checksums() {
    let lines = no_cd().map(|system| {
        let files = system.regions().flat_map(|region| region.files.iter().map(|file| (region.tag, file)));
        let files = files.map(|(tag, file)| format!("{tag} {} {} {:08x}", file.name, file.size, file.crc().unwrap()));
        let System { name, parent, description, year, manufacturer, .. } = system;
        line([name, parent.unwrap(), description, year, manufacturer], files.collect())
    });
    mame::assert_recorded("sets", &String::from_iter(BTreeSet::from_iter(lines)));
}

fn fields_of_each_naming(fields: impl Fn(&str) -> BTreeSet<String>) -> String {
    let (mut text, first) = (String::new(), fields(NAMINGS[0]));
    first.iter().for_each(|field| writeln!(text, "{field}").unwrap());
    for name in &NAMINGS[1..] {
        fields(name).difference(&first).for_each(|field| writeln!(text, "{field} ({name})").unwrap());
    }
    text
}

#[test]
fn the_controls_have_mames_ports_bits_and_names() {
    let ours = fields_of_each_naming(|name| {
        let ports = flyback_machines::find(name).unwrap().ports.iter();
        let fields = ports.flat_map(|port| port.fields.iter().map(|field| (port.tag, field)));
        fields.map(|(tag, field)| format!("{tag} {:08X} {}", field.mask, field.name)).collect()
    });
    mame::assert_recorded("controls", &ours);
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_sets_and_controls() {
    let xml = mame::list_brothers_xml("sfiii3");
    let machines = xml.split("<machine ").filter(|machine| machine.contains("NO CD)") || machine.contains("NO CD,"));
    let lines = machines.map(|machine| {
        let attribute = |element, name| between(element, &format!("{name}=\""), '"');
        let files = machine.split("<rom ").skip(1);
        let files = files.map(|rom| ["region", "name", "size", "crc"].map(|name| attribute(rom, name)).join(" "));
        let [description, year, maker] =
            ["<description>", "<year>", "<manufacturer>"].map(|tag| between(machine, tag, '<'));
        line([attribute(machine, "name"), attribute(machine, "cloneof"), description, year, maker], files.collect())
    });
    mame::record("sets", &String::from_iter(BTreeSet::from_iter(lines)));

    let fields = |name: &str| mame::ask(&Set::new(name, |_, _| {}), LIST_FIELDS).lines().map(String::from).collect();
    mame::record("controls", &fields_of_each_naming(fields));
}
