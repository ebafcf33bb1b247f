//! The ROM set, the slots and the chips, under MAME's names.

use flyback_core::device::Device;
use flyback_core::rom::{Checksums, Dump, RomFile, RomRegion};
use flyback_core::slots::{Medium, Slot, SlotOption};
use flyback_core::system::System;
use flyback_video::tms9918a::Tms9918a;

use super::cartridge::MAX_ROM_SIZE;
use super::{CPU_CLOCK, CPU_TAG, SOUND_CLOCK, Ti99, VIDEO_CLOCK, expansion, inputs};

pub const CONSOLE_ROM: &str = "console_rom";
pub const CONSOLE_GROMS: &str = "cons_grom";
pub const CARTRIDGE: &str = "cartridge";

const fn dump(name: &'static str, size: u32, offset: u32, crc: u32, sha1: &str) -> RomFile {
    RomFile { offset, ..RomFile::new(name, size, Dump::Good(Checksums::new(crc, sha1))) }
}

const fn rom(name: &'static str, lane: u32, crc: u32, sha1: &str) -> RomFile {
    RomFile { bytewise: true, ..dump(name, 0x1000, lane, crc, sha1) }
}

const fn grom(name: &'static str, number: u32, crc: u32, sha1: &str) -> RomFile {
    dump(name, 0x1800, number * 0x2000, crc, sha1)
}

const ROMS: &[RomRegion] = &[
    RomRegion {
        tag: CONSOLE_ROM,
        files: &[
            rom("994a_rom_hb.u610", 0, 0xee85_9c5f, "a45245707c3dccea902b718554a882d214a82504"),
            rom("994a_rom_lb.u611", 1, 0x3785_9301, "f4e774fd5913b387a763f1b8de5524c54b255434"),
        ],
    },
    RomRegion {
        tag: CONSOLE_GROMS,
        files: &[
            grom("994a_grom0.u500", 0, 0x2445_a5e8, "ea15d8b0ac52112dc0d5f4ab9a79ac8ca1cc1bbc"),
            grom("994a_grom1.u501", 1, 0xb8f3_67ab, "3ecead4b83ec525084c70b6123d4053f8a80e1f7"),
            grom("994a_grom2.u502", 2, 0xe0bb_5341, "e255f0d65d69b927cecb8fcfac7a4c17d585ea96"),
        ],
    },
];

const CONNECTOR: SlotOption = SlotOption {
    media: &[Medium::cartridge(CARTRIDGE, &["rpk", "bin"], MAX_ROM_SIZE)],
    ..SlotOption::new("single", "ti99_scartconn", "TI-99 Standard cartridge connector")
};

pub const JOYSTICK_PORT: &str = "joyport";
const JOYSTICKS: SlotOption = SlotOption::new("twinjoy", "ti99_twinjoy", "TI-99/4(A) Twin Joysticks");

const SLOTS: &[Slot] = &[
    Slot { default: Some(CONNECTOR.name), ..Slot::new("gromport", &[CONNECTOR]) },
    expansion::IO_PORT,
    Slot { default: Some(JOYSTICKS.name), ..Slot::new(JOYSTICK_PORT, &[JOYSTICKS]) },
];

fn devices(_: &System) -> Vec<Device> {
    let groms = (0..3).map(|number| Device::new(&format!("console_grom_{number}"), "TMC0430 GROM"));
    let others = [
        Device::new("tms9901", "TMS9901 Programmable System Interface"),
        Device::new("datamux_16_8", "TI-99 Databus multiplexer"),
        Device::new("gromport", "TI-99 Cartridge port"),
        Device::new("scratchpad", "RAM"),
        Device::new("internal_32k_mod", "RAM"),
        Device::new("ioport", "TI-99 I/O Port"),
        Device::speaker("sound_out"),
        Device::sound("soundchip", "SN94624", SOUND_CLOCK).needing(&["^sound_out"]),
        Device::new(JOYSTICK_PORT, "TI-99 Joystick port"),
        Device::new("vdp", "TMS9918A VDP").clocked(VIDEO_CLOCK),
        Device::screen("screen", Tms9918a::PIXEL_CLOCK, Tms9918a::VISIBLE, Tms9918a::TOTAL),
    ];
    [Device::cpu(CPU_TAG, "Texas Instruments TMS9900", CPU_CLOCK)].into_iter().chain(groms).chain(others).collect()
}

pub(crate) const SYSTEMS: &[System] = &[System {
    name: "ti99_4a",
    description: "TI-99/4A Home Computer (US)",
    year: "1981",
    manufacturer: "Texas Instruments",
    roms: &[ROMS],
    ports: inputs::PORTS,
    slots: SLOTS,
    ..System::with_slots("ti/ti99_4x.cpp", devices, |_, roms, fittings, config, outputs| {
        Ok(Box::new(Ti99::new(roms, fittings, config, outputs)?))
    })
}];
