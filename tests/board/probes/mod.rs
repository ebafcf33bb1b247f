//! Scripts that probe the board, each against what MAME logged for it.

pub mod flash;
pub mod map;
pub mod scsi;
pub mod signals;
mod wiring;

use flyback_core::host::Engine;

use crate::set::Set;
use crate::{bench, mame, sets};

/// A set with few chips, and so quick to load, that has only the first program SIMM.
pub const SMALL_SET: &str = "redearthn";

fn probe(name: &str) -> Set {
    match name {
        "map" => Set::new(SMALL_SET, |script, _| map::probe(script)),
        "flash" => Set::new(SMALL_SET, flash::probe),
        "flash-2nd-impact" => Set::new("sfiii2n", flash::probe),
        "chip-erase" => Set::new(SMALL_SET, |script, _| flash::chip_erase(script)),
        "scsi" => Set::new(SMALL_SET, |script, _| scsi::probe(script)),
        "interrupts" => Set::new(SMALL_SET, |script, _| signals::interrupts(script)),
        "reset" => Set { resets: 1, ..Set::new(SMALL_SET, |script, _| signals::reset(script)) },
        _ => panic!("no probe is named {name}"),
    }
}

fn check(name: &str) {
    let set = probe(name);
    for engine in Engine::ALL {
        println!("On {engine:?}");
        mame::assert_recorded(name, &bench::run(&set, engine));
    }
}

#[test]
fn memories_and_registers_answer_at_every_width_and_nowhere_else() {
    check("map");
}

#[test]
fn flash_is_identified_erased_programmed_and_run() {
    check("flash");
}

#[test]
fn so_is_the_flash_of_2nd_impact_whose_data_reads_are_raw() {
    check("flash-2nd-impact");
}

#[test]
fn a_chip_erase_takes_its_time() {
    mame::assert_recorded("chip-erase", &bench::run(&probe("chip-erase"), Engine::default()));
}

#[test]
fn the_scsi_controller_finds_an_empty_drive() {
    check("scsi");
}

#[test]
fn an_interrupt_request_stays_until_it_is_acknowledged() {
    check("interrupts");
}

#[test]
fn a_soft_reset_reaches_only_the_chips_that_have_the_line() {
    check("reset");
}

fn wiring_of_every_set(run: impl Fn(usize, &Set) -> String) -> String {
    let wiring = |(index, name)| format!("[{name}]\n{}", run(index, &Set::new(name, wiring::probe)));
    sets::no_cd().map(|system| system.name).enumerate().map(wiring).collect()
}

#[test]
fn every_set_has_its_keys_and_its_chips_in_their_places() {
    let ours = wiring_of_every_set(|index, set| bench::run(set, Engine::ALL[index % Engine::ALL.len()]));
    mame::assert_recorded("wiring", &ours);
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_logs() {
    for name in ["map", "flash", "flash-2nd-impact", "chip-erase", "scsi", "interrupts", "reset"] {
        mame::record(name, &mame::run(&probe(name)));
    }
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_wiring() {
    mame::record("wiring", &wiring_of_every_set(|_, set| mame::run(set)));
}
