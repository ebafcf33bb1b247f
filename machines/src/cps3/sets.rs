//! The ROM sets that need no CD, under MAME's names, and the built-in game.

use flyback_core::system::System;

use super::cartridges::*;
use super::dumps::*;

pub(crate) const SYSTEMS: &[System] = &[
    System {
        name: "redearthn",
        description: "Red Earth (Asia 961121, NO CD)",
        roms: &[REDEARTH_BOOT, REDEARTH_961121, REDEARTH_GRAPHICS],
        ..RED_EARTH
    },
    System {
        name: "redearthnr1",
        description: "Red Earth (Asia 961023, NO CD)",
        roms: &[REDEARTH_BOOT, REDEARTH_961023, REDEARTH_GRAPHICS],
        ..RED_EARTH
    },
    System {
        name: "sfiiin",
        description: "Street Fighter III: New Generation (Asia 970204, NO CD, bios set 1)",
        roms: &[SFIII_BOOT_1, SFIII_SIMMS],
        ..NEW_GENERATION
    },
    System {
        name: "sfiiina",
        description: "Street Fighter III: New Generation (Asia 970204, NO CD, bios set 2)",
        roms: &[SFIII_BOOT_2, SFIII_SIMMS],
        ..NEW_GENERATION
    },
    System {
        name: "sfiii2n",
        description: "Street Fighter III 2nd Impact: Giant Attack (Asia 970930, NO CD)",
        roms: &[SFIII2_BOOT, SFIII2_SIMMS],
        ..SECOND_IMPACT
    },
    System {
        name: "jojon",
        description: "JoJo's Venture (Asia 990128, NO CD)",
        roms: &[JOJO_BOOT, JOJO_990128, JOJO_GRAPHICS],
        ..JOJOS_VENTURE
    },
    System {
        name: "jojonr1",
        description: "JoJo's Venture (Asia 990108, NO CD)",
        roms: &[JOJO_BOOT, JOJO_990108, JOJO_GRAPHICS],
        ..JOJOS_VENTURE
    },
    System {
        name: "jojonr2",
        description: "JoJo's Venture (Asia 981202, NO CD)",
        roms: &[JOJO_BOOT, JOJO_981202, JOJO_GRAPHICS],
        ..JOJOS_VENTURE
    },
    System {
        name: "sfiii3n",
        description: "Street Fighter III 3rd Strike: Fight for the Future (Japan 990608, NO CD)",
        roms: &[SFIII3_BOOT, SFIII3_990608, SFIII3_GRAPHICS],
        ..THIRD_STRIKE
    },
    System {
        name: "sfiii3nr1",
        description: "Street Fighter III 3rd Strike: Fight for the Future (Japan 990512, NO CD)",
        roms: &[SFIII3_BOOT, SFIII3_990512, SFIII3_GRAPHICS],
        ..THIRD_STRIKE
    },
    System {
        name: "jojoban",
        description: "JoJo no Kimyou na Bouken: Mirai e no Isan (Japan 990927, NO CD)",
        roms: &[JOJOBA_JAPAN_BOOT, JOJOBA_990927, JOJOBA_GRAPHICS],
        ..JOJOS_BIZARRE_ADVENTURE
    },
    System {
        name: "jojobanr1",
        description: "JoJo no Kimyou na Bouken: Mirai e no Isan (Japan 990913, NO CD)",
        roms: &[JOJOBA_JAPAN_BOOT, JOJOBA_990913, JOJOBA_GRAPHICS],
        ..JOJOS_BIZARRE_ADVENTURE
    },
    System {
        name: "jojobane",
        description: "JoJo's Bizarre Adventure (Euro 990927, NO CD)",
        roms: &[JOJOBA_EURO_BOOT, JOJOBA_990927, JOJOBA_GRAPHICS],
        ..JOJOS_BIZARRE_ADVENTURE
    },
    System {
        name: "jojobaner1",
        description: "JoJo's Bizarre Adventure (Euro 990913, NO CD)",
        roms: &[JOJOBA_EURO_BOOT, JOJOBA_990913, JOJOBA_GRAPHICS],
        ..JOJOS_BIZARRE_ADVENTURE
    },
    // It borrows 3rd Strike's keys, so that MAME runs it too.
    System {
        name: "retrace",
        parent: None,
        description: "Retrace",
        year: "2026",
        manufacturer: "Flyback",
        roms: &[RETRACE_BOOT, RETRACE_SIMMS],
        built_in: Some(include_bytes!("../../../demos/retrace/sfiii3n.zip")),
        ..THIRD_STRIKE
    },
];
