//! The ROM sets that need no CD, under MAME's names, and the built-in game.

use flyback_core::rom::{RomFile, RomRegion};
use flyback_core::system::System;
use flyback_devices::mbm29f016;

use super::cartridges::*;
use super::map::BOOT_ROM;

/// A region of one file.
macro_rules! region {
    ($tag:expr, $name:expr, $size:expr, $crc:expr) => {
        RomRegion { tag: $tag, files: &[RomFile { name: $name, size: $size, crc: $crc }] }
    };
}

/// The boot ROM, by the start of its file's name and its CRC-32.
macro_rules! boot_rom {
    ($name:literal $(, $crc:literal)?) => {
        &[region!("bios", concat!($name, ".29f400.u2"), BOOT_ROM.end, crc!($($crc)?))]
    };
}

/// One flash chip, by the start of its file's name, its SIMM and its place there.
macro_rules! chip {
    ($game:literal, $simm:literal, $chip:literal $(, $crc:literal)?) => {
        region!(
            concat!("simm", $simm, ".", $chip),
            concat!($game, "-simm", $simm, ".", $chip),
            mbm29f016::SIZE,
            crc!($($crc)?)
        )
    };
}

macro_rules! crc {
    () => {
        None
    };
    ($crc:literal) => {
        Some($crc)
    };
}

/// SIMMs of two, four or eight chips. Each row is a SIMM's number and its chips' CRC-32s.
macro_rules! simms {
    ($game:literal, $(
        $simm:literal: $crc0:literal $crc1:literal
        $($crc2:literal $crc3:literal $($crc4:literal $crc5:literal $crc6:literal $crc7:literal)?)?
    ),+ $(,)?) => {
        &[$(
            chip!($game, $simm, 0, $crc0), chip!($game, $simm, 1, $crc1),
            $(
                chip!($game, $simm, 2, $crc2), chip!($game, $simm, 3, $crc3),
                $(
                    chip!($game, $simm, 4, $crc4), chip!($game, $simm, 5, $crc5),
                    chip!($game, $simm, 6, $crc6), chip!($game, $simm, 7, $crc7),
                )?
            )?
        )+]
    };
}

// The SIMMs that all of a game's sets share.

const RED_EARTH_SIMMS: &[RomRegion] = simms! { "redearth",
    3: 0x83350CC5 0x56734DE6 0x800EA0F1 0x97E9146C 0x0CB1D648 0x7A1099F0 0xAEFF8F54 0xF770ACD0,
    4: 0x301E56F2 0x2048E103 0xC9433455 0xC02171A8 0x2DDBF276 0xFEA820A6 0xC7528DF1 0x2449CF3B,
    5: 0x424451B9 0x9B8CB56B,
};

const NEW_GENERATION_SIMMS: &[RomRegion] = simms! { "sfiii",
    1: 0xCFC9E45A 0x57920546 0x0D8F2680 0xEA4CA054,
    3: 0x080B3BD3 0x5C356F2F 0xF9C97A45 0x09DE3EAD 0x7DD7E1F3 0x47A03A3A 0xE9EB7A26 0x7F44395C,
    4: 0x9AC080FC 0x6E2C4C94 0x8AFC22D4 0x9F3873B8 0x166B3C97 0xE5EA2547 0xE85B9FDD 0x362C01B7,
    5: 0x9BC108B2 0xC6F1C066,
};

const SECOND_IMPACT_SIMMS: &[RomRegion] = simms! { "sfiii2",
    1: 0x2D666F0B 0x2A3A8EF6 0x161D2206 0x87DED8A3,
    2: 0x94A4CE0F 0x67585033 0xFABFFCD5 0x623C09CA,
    3: 0xDAB2D766 0x1F2AA34B 0x6F1A04EB 0xE05EF205 0xAFFB074F 0x6962872E 0x6EED87DE 0xE18F479E,
    4: 0x764C2503 0x3E16AF6E 0x215705E6 0xE30CBD9C 0x4185DED9 0x4E8DB013 0x08DF48CE 0xBB8F80A5,
    5: 0xEBDC4787 0x6B7C550E 0x56FF8C50 0x3F2AC3E9 0x48CDA50E 0x520C0AF6 0x2EDC5986 0x93FFA199,
};

const JOJOS_VENTURE_SIMMS: &[RomRegion] = simms! { "jojo",
    3: 0xDE7FC9C1 0x43D053D3 0x2FFD7FA5 0x4DA4985B 0xFDE98D72 0xEDB2A266 0xBE7CF319 0x56FE1A9F,
    4: 0xC4E7BF68 0xB62B2719 0x18D15809 0x9AF0AD79 0x4124C1F0 0x5E001FD1 0x9AFFA23B 0x2511572A,
    5: 0x797615FC 0x734FD162,
};

const THIRD_STRIKE_SIMMS: &[RomRegion] = simms! { "sfiii3",
    3: 0x7BAA1F79 0x234BF8FE 0xD9EBC308 0x293CBA77 0x6055E747 0x499AA6FC 0x6C13879E 0xCF4F8EDE,
    4: 0x091FD5BA 0x0BCA8917 0xA0FD578B 0x4BF8C699 0x137B8785 0x4FB70671 0x832374A4 0x1C88576D,
    5: 0xC67D9190 0x6CB79868 0xDF69930E 0x333754E0 0x78F6D417 0x8CCAD9B1 0x85DE59E5 0xEE7E29B3,
    6: 0x8DA69042 0x1C8C7AC4 0xA671341D 0x1A990249 0x20CB39AC 0x5F844B2F 0x450E8D28 0xCC5F4187,
};

const JOJOS_BIZARRE_ADVENTURE_SIMMS: &[RomRegion] = simms! { "jojoba",
    3: 0x4D16E111 0x9B3406D3 0xF2414997 0x954B9C7D 0x625ADC1D 0x20A70BB4 0xA10EC5AF 0x0BD0DE7A,
    4: 0x6EA14ADC 0x8F4C42FB 0xEF0586D1 0x93CCC470 0x3D9EC7D2 0x03E66850 0x01606AC3 0x36392B87,
    5: 0x2EF8C60C 0xCF7D7CA6 0xB7815BFA 0x9BFEC049 0xD167536B 0x55E7A042 0x4FB32906 0x8C8BE520,
};

pub(crate) const SYSTEMS: &[System] = &[
    System {
        name: "redearthn",
        description: "Red Earth (Asia 961121, NO CD)",
        roms: &[
            boot_rom!("redearth_asia_nocd", 0x7A4F0851),
            simms!("redearth", 1: 0xCAD468F8 0xE9721D89 0x2889EC98 0x5A6CD148),
            RED_EARTH_SIMMS,
        ],
        ..RED_EARTH
    },
    System {
        name: "redearthnr1",
        description: "Red Earth (Asia 961023, NO CD)",
        roms: &[
            boot_rom!("redearth_asia_nocd", 0x7A4F0851),
            simms!("redearthr1", 1: 0x65BAC346 0xA8EC4AAE 0x2CAF8995 0x13EBC21D),
            RED_EARTH_SIMMS,
        ],
        ..RED_EARTH
    },
    System {
        name: "sfiiin",
        description: "Street Fighter III: New Generation (Asia 970204, NO CD, bios set 1)",
        roms: &[boot_rom!("sfiii_asia_nocd", 0xCA2B715F), NEW_GENERATION_SIMMS],
        ..NEW_GENERATION
    },
    System {
        name: "sfiiina",
        description: "Street Fighter III: New Generation (Asia 970204, NO CD, bios set 2)",
        roms: &[boot_rom!("sfiii_asia_nocd", 0x73E32463), NEW_GENERATION_SIMMS],
        ..NEW_GENERATION
    },
    System {
        name: "sfiii2n",
        description: "Street Fighter III 2nd Impact: Giant Attack (Asia 970930, NO CD)",
        roms: &[boot_rom!("sfiii2_asia_nocd", 0xFD297C0D), SECOND_IMPACT_SIMMS],
        ..SECOND_IMPACT
    },
    System {
        name: "jojon",
        description: "JoJo's Venture (Asia 990128, NO CD)",
        roms: &[
            boot_rom!("jojo_asia_nocd", 0x05B4F953),
            simms! { "jojo",
                1: 0x9516948B 0xA847848D 0x853E8846 0xC04FE00E,
                2: 0xE1A4B3C8 0x189CEF95 0x47DB5EC6 0xE3D3A155,
            },
            JOJOS_VENTURE_SIMMS,
        ],
        ..JOJOS_VENTURE
    },
    System {
        name: "jojonr1",
        description: "JoJo's Venture (Asia 990108, NO CD)",
        roms: &[
            boot_rom!("jojo_asia_nocd", 0x05B4F953),
            simms! { "jojo",
                1: 0xCFBC38D6 0x42578D94 0x1B40C566 0xBBA709B4,
                2: 0x417E5DC1 0xD3B3267D 0xC66D96B1 0xAA34CC85,
            },
            JOJOS_VENTURE_SIMMS,
        ],
        ..JOJOS_VENTURE
    },
    System {
        name: "jojonr2",
        description: "JoJo's Venture (Asia 981202, NO CD)",
        roms: &[
            boot_rom!("jojo_asia_nocd", 0x05B4F953),
            simms! { "jojo",
                1: 0xE06BA886 0x6DD177C8 0xD35A15E0 0x66D865AC,
                2: 0x417E5DC1 0xC891C887 0x1E101F30 0x1FD1D3E4,
            },
            JOJOS_VENTURE_SIMMS,
        ],
        ..JOJOS_VENTURE
    },
    System {
        name: "sfiii3n",
        description: "Street Fighter III 3rd Strike: Fight for the Future (Japan 990608, NO CD)",
        roms: &[
            boot_rom!("sfiii3_japan_nocd", 0x1EDC6366),
            simms! { "sfiii3",
                1: 0x11DFD3CD 0xC50585E6 0x8E011D9B 0xDCA8D92F,
                2: 0x06EB969E 0xE7039F82 0x645C96F7 0x610EFAB1,
            },
            THIRD_STRIKE_SIMMS,
        ],
        ..THIRD_STRIKE
    },
    System {
        name: "sfiii3nr1",
        description: "Street Fighter III 3rd Strike: Fight for the Future (Japan 990512, NO CD)",
        roms: &[
            boot_rom!("sfiii3_japan_nocd", 0x1EDC6366),
            simms! { "sfiii3",
                1: 0x66E66235 0x186E8C5F 0xBCE18CAB 0x129DC2C9,
                2: 0x06EB969E 0xE7039F82 0x645C96F7 0x610EFAB1,
            },
            THIRD_STRIKE_SIMMS,
        ],
        ..THIRD_STRIKE
    },
    System {
        name: "jojoban",
        description: "JoJo no Kimyou na Bouken: Mirai e no Isan (Japan 990927, NO CD)",
        roms: &[
            boot_rom!("jojoba_japan_nocd", 0x4DAB19F5),
            simms! { "jojoba",
                1: 0xADCD8377 0xD7590B59 0xE62E240B 0xC95450C3,
                2: 0x535F2EBA 0x01DD3A01 0x61432672 0xACDC9ACA,
            },
            JOJOS_BIZARRE_ADVENTURE_SIMMS,
        ],
        ..JOJOS_BIZARRE_ADVENTURE
    },
    System {
        name: "jojobanr1",
        description: "JoJo no Kimyou na Bouken: Mirai e no Isan (Japan 990913, NO CD)",
        roms: &[
            boot_rom!("jojoba_japan_nocd", 0x4DAB19F5),
            simms! { "jojoba",
                1: 0x76976231 0xCEDD78E7 0x2955B77F 0x280139D7,
                2: 0x305C4914 0x18AF4F3B 0x397E5C9E 0xA9D0A7D7,
            },
            JOJOS_BIZARRE_ADVENTURE_SIMMS,
        ],
        ..JOJOS_BIZARRE_ADVENTURE
    },
    System {
        name: "jojobane",
        description: "JoJo's Bizarre Adventure (Euro 990927, NO CD)",
        roms: &[
            boot_rom!("jojoba_euro_nocd", 0x1EE2D679),
            simms! { "jojoba",
                1: 0xADCD8377 0xD7590B59 0xE62E240B 0xC95450C3,
                2: 0x535F2EBA 0x01DD3A01 0x61432672 0xACDC9ACA,
            },
            JOJOS_BIZARRE_ADVENTURE_SIMMS,
        ],
        ..JOJOS_BIZARRE_ADVENTURE
    },
    System {
        name: "jojobaner1",
        description: "JoJo's Bizarre Adventure (Euro 990913, NO CD)",
        roms: &[
            boot_rom!("jojoba_euro_nocd", 0x1EE2D679),
            simms! { "jojoba",
                1: 0x76976231 0xCEDD78E7 0x2955B77F 0x280139D7,
                2: 0x305C4914 0x18AF4F3B 0x397E5C9E 0xA9D0A7D7,
            },
            JOJOS_BIZARRE_ADVENTURE_SIMMS,
        ],
        ..JOJOS_BIZARRE_ADVENTURE
    },
    // It borrows 3rd Strike's keys and file names so that MAME runs it too, and fits only the chips that it fills.
    System {
        name: "retrace",
        parent: None,
        description: "Retrace",
        year: "2026",
        manufacturer: "Flyback",
        roms: &[
            boot_rom!("sfiii3_japan_nocd"),
            &[chip!("sfiii3", 1, 0), chip!("sfiii3", 1, 1), chip!("sfiii3", 1, 2), chip!("sfiii3", 1, 3)],
            &[chip!("sfiii3", 3, 0), chip!("sfiii3", 3, 1)],
        ],
        built_in: Some(include_bytes!("../../../demos/retrace/sfiii3n.zip")),
        ..THIRD_STRIKE
    },
];
