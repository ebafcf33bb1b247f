//! The set and its controls are MAME's, but for what `docs/ti99.md` lists.

use std::collections::BTreeSet;
use std::process::Command;

use flyback_core::keyboard::{Symbol, Typist};

use crate::bench::{Console, system};
use crate::mame;
use crate::oracle::{self, LIST_FIELDS};

/// The switches that we lack, and the name under which MAME repeats some keys.
const MAMES_OWN: [&str; 3] = [":GROMENA ", ":CARTRESET ", " Keyboard"];

const EQUAL_LISTINGS: [&str; 4] = ["-listfull", "-listsource", "-listroms", "-listcrc"];
/// MAME's have more devices.
const SHORTER_LISTINGS: [&str; 2] = ["-listdevices", "-listxml -nodtd"];
/// Our speakers, our blanking's place in the sweep, our build and our cartridge's formats.
const OUR_OWN: [&str; 5] = ["<sound ", " hbend=", "<mame ", "<device ", "<extension "];

fn listings(commands: &[&str], run: impl Fn(&[&str]) -> Vec<u8>) -> String {
    let outputs = commands.iter().map(|command| run(&Vec::from_iter(command.split(' ').chain([system().name]))));
    String::from_utf8(outputs.flatten().collect()).unwrap()
}

fn ours(arguments: &[&str]) -> Vec<u8> {
    Command::new(env!("CARGO_BIN_EXE_flyback")).arg("-noreadconfig").args(arguments).output().unwrap().stdout
}

#[test]
fn the_listings_say_nothing_that_mames_do_not() {
    oracle::assert_recorded("listings", &listings(&EQUAL_LISTINGS, ours));
    let (ours, mut mames) = (listings(&SHORTER_LISTINGS, ours), include_str!("mame/devices.txt").lines());
    let is_shared = |line: &&str| !OUR_OWN.iter().any(|part| line.contains(part)) && *line != "</mame>";
    assert!(ours.contains("</machine>"));
    for line in ours.lines().filter(is_shared) {
        assert!(mames.any(|mames| mames == line), "MAME has no such line in its place: {line}");
    }
}

fn sorted(lines: impl Iterator<Item = String>) -> String {
    BTreeSet::from_iter(lines).into_iter().map(|line| line + "\n").collect()
}

#[test]
fn the_controls_have_mames_ports_bits_and_names() {
    let fields = system().ports.iter().flat_map(|port| port.fields.iter().map(move |field| (port.tag, field)));
    let lines = fields.map(|(tag, field)| format!("{tag} {:08X} {}", field.mask, field.name));
    oracle::assert_recorded("fields", &sorted(lines));
}

#[test]
fn every_printable_character_of_ascii_can_be_typed() {
    let typist = Typist::new(system().ports);
    assert_eq!(String::from_iter((' '..='~').filter(|&it| !typist.can_type(Symbol::Char(it)))), "");
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_answers() {
    let mames = |arguments: &[&str]| oracle::command(&std::env::temp_dir(), arguments).stdout;
    oracle::record("listings", &listings(&EQUAL_LISTINGS, mames));
    let devices = listings(&SHORTER_LISTINGS, mames).replace(">\n\t\t</port>", "/>");
    let own_part = devices.split_inclusive("</machine>\n").next().unwrap().split_inclusive('\n');
    oracle::record("devices", &String::from_iter(own_part.filter(|line| !line.contains("<device_ref "))));

    let answer = mame::ask(&Console::default(), LIST_FIELDS);
    let shared = answer.lines().filter(|line| !MAMES_OWN.iter().any(|part| line.contains(part)));
    oracle::record("fields", &sorted(shared.map(Into::into)));
}
