//! The set and its controls are MAME's, but for what `docs/ti99.md` lists.

use std::collections::BTreeSet;

use flyback_core::keyboard::{Symbol, Typist};

use crate::bench::{Console, system};
use crate::mame;
use crate::oracle::{self, LIST_FIELDS};

/// The switches that we lack, and the name under which MAME repeats some keys.
const MAMES_OWN: [&str; 3] = [":GROMENA ", ":CARTRESET ", " Keyboard"];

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
    let answer = mame::ask(&Console::default(), LIST_FIELDS);
    let shared = answer.lines().filter(|line| !MAMES_OWN.iter().any(|part| line.contains(part)));
    oracle::record("fields", &sorted(shared.map(Into::into)));
}
