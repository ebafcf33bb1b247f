//! The ROM sets, under MAME's names.

use flyback_core::system::{Rotation, Status, System};

use super::inputs::*;
use super::models::*;
use super::{Psikyo, devices, dumps, mahjong};

/// What the sets on a board share, with the monitor as most of them have it.
macro_rules! on {
    ($model:ident) => {
        System {
            manufacturer: "Psikyo",
            rotation: Rotation::Left,
            ports: &[THREE_BUTTONS, THREE_REGIONS],
            ..System::on_board(
                "psikyo/psikyosh.cpp",
                |_| devices($model.mode),
                |system, roms, config, outputs| Box::new(Psikyo::new($model, system, roms, config, outputs)),
            )
        }
    };
}

const SOL_DIVIDE: System = System {
    name: "soldivid",
    description: "Sol Divide - The Sword Of Darkness",
    year: "1997",
    rotation: Rotation::None,
    roms: &[dumps::SOLDIVID],
    ports: &[THREE_BUTTONS, TWO_REGIONS],
    ..on!(PS3)
};

const DARAKU: System = System {
    name: "daraku",
    description: "The Fallen Angels (World) / Daraku Tenshi - The Fallen Angels (Japan)",
    year: "1998",
    roms: &[dumps::DARAKU],
    ports: &[FOUR_BUTTONS, TWO_REGIONS],
    ..SOL_DIVIDE
};

const SPACE_BOMBER: System = System {
    name: "sbomber",
    description: "Space Bomber (ver. B)",
    year: "1998",
    roms: &[dumps::SBOMBER],
    ports: &[TWO_BUTTONS, TWO_REGIONS],
    ..on!(PS3)
};

const GUNBIRD_2: System = System {
    name: "gunbird2",
    description: "Gunbird 2 (set 1)",
    year: "1998",
    roms: &[dumps::GUNBIRD2],
    ports: &[THREE_BUTTONS, GUNBIRD_REGIONS],
    ..on!(PS5)
};

const GRAND_MASTER_2: System = System {
    name: "tgm2",
    description: "Tetris: The Absolute - The Grand Master 2",
    year: "2000",
    manufacturer: "Arika",
    rotation: Rotation::None,
    roms: &[dumps::TGM2],
    ports: &[THREE_BUTTONS, NO_REGION],
    stick_ways: 4,
    ..on!(PS5V2_240)
};

pub(crate) const SYSTEMS: &[System] = &[
    SOL_DIVIDE,
    System {
        name: "soldividk",
        parent: Some("soldivid"),
        description: "Sol Divide - The Sword Of Darkness (Korea)",
        roms: &[dumps::SOLDIVIDK],
        ports: &[THREE_BUTTONS, NO_REGION],
        ..SOL_DIVIDE
    },
    System { name: "s1945ii", description: "Strikers 1945 II", year: "1997", roms: &[dumps::S1945II], ..SPACE_BOMBER },
    DARAKU,
    SPACE_BOMBER,
    System {
        name: "sbombera",
        parent: Some("sbomber"),
        description: "Space Bomber",
        roms: &[dumps::SBOMBERA],
        ..SPACE_BOMBER
    },
    GUNBIRD_2,
    System {
        name: "gunbird2a",
        parent: Some("gunbird2"),
        description: "Gunbird 2 (set 2)",
        roms: &[dumps::GUNBIRD2A],
        ..GUNBIRD_2
    },
    System {
        name: "s1945iii",
        description: "Strikers 1945 III (World) / Strikers 1999 (Japan)",
        year: "1999",
        roms: &[dumps::S1945III],
        ..on!(PS5)
    },
    // Its own graphics and samples have not been read, and MAME lists it as not working.
    System {
        name: "s1945iiibl",
        parent: Some("s1945iii"),
        description: "Strikers 1945 III (World) / Strikers 1999 (Japan) (bootleg)",
        year: "1999",
        manufacturer: "bootleg",
        status: Status::Preliminary,
        roms: &[dumps::S1945IIIBL],
        ..on!(BOOTLEG)
    },
    System { name: "dragnblz", description: "Dragon Blaze", year: "2000", roms: &[dumps::DRAGNBLZ], ..on!(PS5V2) },
    GRAND_MASTER_2,
    System {
        name: "tgm2p",
        parent: Some("tgm2"),
        description: "Tetris: The Absolute - The Grand Master 2 Plus",
        roms: &[dumps::TGM2P],
        ..GRAND_MASTER_2
    },
    System { name: "gnbarich", description: "Gunbarich", year: "2001", roms: &[dumps::GNBARICH], ..on!(PS5V2) },
    System {
        name: "mjgtaste",
        description: "Mahjong G-Taste",
        year: "2002",
        rotation: Rotation::None,
        roms: &[dumps::MJGTASTE],
        ports: &[ONE_BUTTON, NO_REGION, mahjong::CONTROLLER, mahjong::PANEL],
        ..on!(PS5V2)
    },
    System {
        name: "retraceps",
        description: "Retrace (Psikyo)",
        year: "2026",
        manufacturer: "Flyback",
        roms: &[dumps::RETRACE],
        built_in: Some(include_bytes!("../../../demos/retrace/daraku.zip")),
        ..DARAKU
    },
];
