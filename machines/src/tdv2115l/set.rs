//! The system and its PROMs, under MAME's names.

use flyback_core::input::Port;
use flyback_core::rom::{Checksums, Dump, RomFile, RomRegion};
use flyback_core::slots::{Medium, Slot, SlotOption};
use flyback_core::system::System;

use super::{Terminal, devices, keys, switches};

pub const FONT: &str = "terminal:display_font_rom";
pub const ADDRESSES: &str = "terminal:row_addr_offsets";
pub const KEY_CODES: &str = "keyboard:keyboard_chars_rom";
pub const KEY_PROPERTIES: &str = "keyboard:keyboard_params_rom";

const fn prom(name: &'static str, offset: u32, size: u32, crc: u32, sha1: &str) -> RomFile {
    RomFile { offset, ..RomFile::new(name, size, Dump::Good(Checksums::new(crc, sha1))) }
}

#[rustfmt::skip]
const PROMS: &[RomRegion] = &[
    RomRegion { tag: FONT, files: &[
        prom("960558-0 1.82s141.u18", 0x200, 0x200, 0x0028_56D2, "d86afc7190163b3c0d7a43516adb14046b978a4f"),
        prom("960558-0 2.82s141.u19", 0x400, 0x200, 0x422F_1959, "aad1b74ed194c486e53d7fe6469b15c407e08441"),
        prom("960558-0 3.82s141.u20", 0x600, 0x200, 0xF662_DF8E, "c585731612aa1bea8d95223a49011099953cf34e"),
    ] },
    RomRegion { tag: ADDRESSES, files: &[
        prom("prom.82s123.u23", 0x00, 0x20, 0xB92B_FA61, "3af8108269a0504268ebb8d5bb6ae235d811460c"),
        prom("prom.82s123.u24", 0x20, 0x20, 0xA64D_8378, "014d524d977927c140237c47e8ba692c1a89397a"),
    ] },
    RomRegion { tag: KEY_CODES, files: &[
        prom("prom.82s147.z17", 0, 0x200, 0x5455_D48E, "b85021efbfc794c0c21c1919333c2bf08785c330"),
    ] },
    RomRegion { tag: KEY_PROPERTIES, files: &[
        prom("prom.82s129.z15", 0, 0x100, 0x6497_BC08, "a8985ae2c90f8e7361c3e4418314925b17e72b10"),
    ] },
];

/// The keyboard's columns, and then the switches.
const PORTS: [Port; keys::PORTS.len() + switches::PORTS.len()] = {
    let mut ports = [keys::PORTS[0]; _];
    let (columns, switches) = ports.split_at_mut(keys::PORTS.len());
    columns.copy_from_slice(&keys::PORTS);
    switches.copy_from_slice(&switches::PORTS);
    ports
};

const NULL_MODEM: SlotOption = SlotOption {
    media: &[Medium::bitbanger("stream")],
    ..SlotOption::new("null_modem", "null_modem", "RS-232 Null Modem")
};

pub const SYSTEMS: &[System] = &[System {
    name: "tdv2115l",
    description: "TDV-2115L",
    year: "1976",
    manufacturer: "Tandberg",
    roms: &[PROMS],
    device_sets: &["tandberg_tdv2100_disp_logic", "tandberg_tdv2100_keyboard"],
    ports: &PORTS,
    slots: &[Slot { default: Some(NULL_MODEM.name), ..Slot::new("terminal:serial", &[NULL_MODEM]) }],
    ..System::on_board(
        "tandberg/tdv2115l.cpp",
        |_| devices(),
        |_, roms, config, outputs| Box::new(Terminal::new(roms, config, outputs)),
    )
}];
