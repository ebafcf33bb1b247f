//! Haunted Castle (GX768): Konami's own CPU, two 007121s, and a Z80 that plays a 007232, a YM3812 and a 051649.

use flyback_audio::rack::Route;
use flyback_core::input::{Field, Port};
use flyback_core::system::{Rotation, System};

use super::cpus::CpuKind;
use super::inputs::*;
use super::model::{COLOUR_BURST, Map, Model, NONE, Outputs, Part::*, Which::*, on};
use super::sound::{Kind, Socket};
use super::{dumps, pictures};

/// Bit 4 would be a fifth bit of the bank, but there is no ROM for it to reach.
fn control(bits: u8) -> Outputs {
    Outputs { rom_bank: Some(bits & 0xF), ram_bank: Some(bits >> 5 & 1), coin_counters: Some(bits >> 6), ..NONE }
}

const MAIN: Map = &[
    (0x0000..=0x0007, Registers(First)),
    (0x0020..=0x005F, Scroll(First)),
    (0x0200..=0x0207, Registers(Second)),
    (0x0220..=0x025F, Scroll(Second)),
    (0x0400..=0x0400, Latch(control)),
    (0x0404..=0x0404, CommandOut),
    (0x0408..=0x0408, SoundInterrupt),
    (0x040C..=0x040C, Watchdog),
    (0x0410..=0x0410, Port("SYSTEM")),
    (0x0411..=0x0411, Port("P1")),
    (0x0412..=0x0412, Port("P2")),
    (0x0413..=0x0413, Port("DSW3")),
    (0x0414..=0x0414, Port("DSW1")),
    (0x0415..=0x0415, Port("DSW2")),
    (
        0x0418..=0x0418,
        ReadableLatch(|bits| Outputs { graphics_bank: Some(bits & 3), priority: Some(bits & 4 != 0), ..NONE }),
    ),
    (0x0600..=0x06FF, Palette),
    (0x0800..=0x0FFF, RamBank("banked RAM")),
    (0x1000..=0x1FFF, Ram("work RAM")),
    (0x2000..=0x3FFF, VideoRam(First, 0)),
    (0x4000..=0x5FFF, VideoRam(Second, 0)),
    (0x6000..=0x7FFF, RomBank { offset: 0x1_0000, count: 16 }),
    (0x8000..=0xFFFF, Rom(0x8000)),
];

const SOUND: Map = &[
    (0x0000..=0x7FFF, Rom(0)),
    (0x8000..=0x87FF, Ram("sound RAM")),
    (0x9800..=0x98FF, Sound(2, 0)),
    (0xA000..=0xA001, Sound(1, 0)),
    (0xB000..=0xB00D, Sound(0, 0)),
    (0xC000..=0xC000, Latch(|bits| Outputs { sample_banks: Some((0, [bits & 3, bits >> 2 & 3])), ..NONE })),
    (0xD000..=0xD000, CommandIn),
];

static MODEL: Model = Model {
    main: (CpuKind::Konami, MAIN),
    sound: Some((CpuKind::Z80, SOUND)),
    pictures: &pictures::HAUNTED_CASTLE,
    graphics: &["k007121_1", "k007121_2"],
    has_nmi: false,
    speakers: &["mono"],
    sound_chips: &[
        Socket("k007232", COLOUR_BURST, Kind::K007232 { routes: [Route::mono(0.44), Route::mono(0.5)], banks: [0, 0] }),
        Socket("ymsnd", COLOUR_BURST, Kind::Ym3812(Route::mono(0.7))),
        Socket("k051649", COLOUR_BURST, Kind::K051649(Route::mono(0.45))),
    ],
    at_reset: NONE,
};

const GAME: &[(&str, u32)] = &[("Easy", 0x18), ("Normal", 0x10), ("Difficult", 0x08), ("Very Difficult", 0)];
const STRENGTH: &[(&str, u32)] = &[("Very Weak", 0), ("Weak", 0x20), ("Normal", 0x40), ("Strong", 0x60)];

const HAUNTED_CASTLE: System = System {
    name: "hcastle",
    description: "Haunted Castle (version M)",
    year: "1988",
    rotation: Rotation::None,
    roms: &[dumps::HCASTLE],
    ports: &[
        SYSTEM,
        P1,
        P2,
        coinage!("Invalid"),
        Port {
            tag: "DSW2",
            idle: 0x53,
            fields: &[
                off_on!(0x01, "Unused", "SW2", 1),
                off_on!(0x02, "Unused", "SW2", 2),
                CABINET,
                Field::switch(0x18, "Difficulty 1 (Game)", GAME).at("SW2", &[4, 5]),
                Field::switch(0x60, "Difficulty 2 (Strength)", STRENGTH).at("SW2", &[6, 7]),
                DEMO_SOUNDS,
            ],
        },
        Port {
            tag: "DSW3",
            idle: 0xFF,
            fields: &[
                FLIP_SCREEN,
                UPRIGHT_CONTROLS,
                SERVICE_MODE,
                allow_continue(&[("No", 0), ("Up to 3 Times", 0x08)]),
            ],
        },
    ],
    stick_ways: 4,
    ..on!(MODEL, "konami/hcastle.cpp")
};
const CLONE: System = System { parent: Some("hcastle"), ..HAUNTED_CASTLE };

pub(crate) const SYSTEMS: &[System] = &[
    HAUNTED_CASTLE,
    System { name: "hcastlek", description: "Haunted Castle (version K)", roms: &[dumps::HCASTLEK], ..CLONE },
    System { name: "hcastlee", description: "Haunted Castle (version E)", roms: &[dumps::HCASTLEE], ..CLONE },
    System { name: "akumajou", description: "Akuma-Jou Dracula (Japan version P)", roms: &[dumps::AKUMAJOU], ..CLONE },
    System {
        name: "akumajoun",
        description: "Akuma-Jou Dracula (Japan version N)",
        roms: &[dumps::AKUMAJOUN],
        ..CLONE
    },
];
