use super::*;
use crate::input::{Axis, Control, Field, Port, Relative};
use crate::rom::{Checksums, Dump, RomFile, RomRegion};
use crate::time::Clock;

const CLOCK: Clock = Clock::new(1000);
const OFF_ON: &[(&str, u32)] = &[("Off", 1), ("On", 0)];
const COIN: Field = Field::control(2, Control::Coin(1), "Coin 1");
const BALL: Relative = Relative { axis: Axis::TrackballX(1), sensitivity: 10, key_delta: 10, reversed: false };
const FILE: RomFile =
    RomFile::new("u1.bin", 16, Dump::Good(Checksums::new(1, "0123456789012345678901234567890123456789")));

macro_rules! ports {
    ($($field:expr),*) => { const { &[Port { tag: "IN", idle: 3, fields: &[$($field),*] }] } };
}

macro_rules! roms {
    ($($file:expr),*) => { const { &[&[RomRegion { tag: "cpu", files: &[$($file),*] }]] } };
}

const PARENT: System = System {
    name: "parent",
    description: "Parent",
    year: "199?",
    manufacturer: "Nobody",
    roms: roms![FILE],
    ports: ports![COIN, Field::switch(1, "Test", OFF_ON).at("SW1", &[1])],
    ..System::on_board("maker/board.cpp", |_| vec![screen()], |_, _, _, _| unreachable!("checking builds nothing"))
};
const CLONE: System = System {
    name: "clone",
    parent: Some("parent"),
    description: "Clone",
    roms: roms![RomFile { merge: Some("u1.bin"), ..FILE }],
    ..PARENT
};

fn screen() -> Device {
    Device::screen("screen", CLOCK, [8, 8], [10, 10])
}

#[track_caller]
fn assert_finds(system: System, mistake: &str) {
    let found = mistakes(&system, &[&PARENT, &System { name: "twin", description: "Twin", ..CLONE }, &system]);
    assert!(found.len() == 1 && found[0].contains(mistake), "{found:?}");
}

#[test]
fn a_right_description_passes() {
    for system in [&PARENT, &CLONE] {
        assert_eq!(mistakes(system, &[&PARENT, &CLONE]), [""; 0]);
    }
    assert_eq!(mistakes(&CLONE, &[&CLONE]), [""; 0]);
}

#[test]
fn mistakes_in_names_are_found() {
    assert_finds(System { name: "Clone", ..CLONE }, "name \"Clone\" is not");
    assert_finds(System { name: "seventeen_letters", ..CLONE }, "is not 1 to 16");
    assert_finds(System { name: "twin", ..CLONE }, "name \"twin\" is used twice");
    assert_finds(System { description: "Parent", ..CLONE }, "title \"Parent\" is used twice");
    assert_finds(System { description: "A\nB", ..CLONE }, "control characters");
    assert_finds(System { manufacturer: "", ..CLONE }, "manufacturer \"\" is empty");
    assert_finds(System { year: "99", ..CLONE }, "year \"99\"");
    assert_finds(System { source: "", ..CLONE }, "source file");
    assert_finds(System { parent: Some("twin"), ..CLONE }, "parent twin is itself a clone");
    assert_finds(System { status: Status::Imperfect(&["sound", "smell"]), ..CLONE }, "feature \"smell\"");
}

#[test]
fn mistakes_in_devices_are_found() {
    let with = |devices| System { devices, ..CLONE };
    assert_finds(with(|_| Vec::new()), "0 screens");
    assert_finds(with(|_| vec![Device::screen("screen", CLOCK, [8, 11], [10, 10])]), "does not fit");
    assert_finds(with(|_| vec![screen(), Device::new("Main CPU", "CPU")]), "device tag \":Main CPU\"");
    assert_finds(with(|_| vec![screen(), Device::sound("psg", "PSG", CLOCK)]), "no speaker");
    assert_finds(with(|_| vec![screen(), Device::new("bus:disk", "Disk")]), "needs :bus, which does not exist");
    assert_finds(
        with(|_| vec![screen().needing(&["^vdp"]), Device::new("vdp", "VDP").needing(&[":screen"])]),
        ":screen -> :vdp -> :screen",
    );
}

#[test]
fn mistakes_in_ports_are_found() {
    let with = |ports| System { ports, ..CLONE };
    assert_finds(System { stick_ways: 3, ..CLONE }, "3 ways");
    assert_finds(with(ports![COIN, COIN]), "port IN, field \"Coin 1\": bits 0x2 are another field's");
    assert_finds(with(ports![Field::control(0, Control::Up(1), "Up")]), "the mask is empty");
    assert_finds(with(ports![Field::control(1, Control::Button(1, 0), "Fire")]), "must count from 1");
    assert_finds(with(ports![Field::relative(0xB0, BALL, "Track X")]), "cannot have gaps");
    assert_finds(with(ports![Field::relative(3, Relative { axis: Axis::TrackballY(0), ..BALL }, "Y")]), "count from 1");
    assert_finds(with(ports![COIN.with_key(Control::ServiceMode)]), "can only flip one switch");
    assert_finds(with(ports![Field::switch(1, "S", &[("Off", 1), ("On", 2)])]), "outside the mask");
    assert_finds(with(ports![Field::switch(1, "S", &[("Off", 1), ("On", 1)])]), "value 1 is used twice");
    assert_finds(with(ports![Field::switch(3, "S", OFF_ON)]), "none of the settings");
    assert_finds(with(ports![Field::switch(1, "S", OFF_ON).at("SW1", &[1, 2])]), "2 switches cannot set 1 bits");
    assert_finds(with(ports![Field::switch(3, "S", &[("Both", 3)]).at("SW1", &[1, 1])]), "(\"SW1\", 1) is used twice");
}

#[test]
fn mistakes_in_rom_sets_are_found() {
    let with = |roms| System { roms, ..CLONE };
    assert_finds(with(roms![RomFile { name: "U1.BIN", ..FILE }]), "not in lower case");
    assert_finds(with(roms![RomFile { name: "../u1", ..FILE }]), "not fit for every host");
    assert_finds(with(roms![RomFile { size: 0, ..FILE }]), "is empty");
    assert_finds(with(roms![FILE, RomFile { name: "u2", ..FILE }]), "region cpu: offset");
    assert_finds(with(roms![FILE, RomFile { offset: 16, size: 8, ..FILE }]), "two different files are named u1.bin");
    assert_finds(with(roms![RomFile { merge: Some("u1.bin"), size: 8, ..FILE }]), "is not the parent's u1.bin");
    assert_finds(with(roms![RomFile { dump: Dump::BuiltIn, ..FILE }]), "no archive");
    assert_finds(System { parent: None, ..CLONE }, "is not the parent's");
}
