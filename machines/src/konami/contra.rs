//! Contra (GX633): two 007121s, and a 6809 that plays a YM2151 in stereo.
//!
//! It has no watchdog, and its decoder leaves out the scroll RAM of both chips.

use flyback_audio::rack::Route;
use flyback_core::input::{Field, Port};
use flyback_core::system::{Rotation, System};

use super::cpus::CpuKind;
use super::inputs::*;
use super::model::{COLOUR_BURST, Map, Model, NONE, Outputs, Part::*, Which::*, on};
use super::sound::{Kind, Socket};
use super::{dumps, pictures};

const MAIN: Map = &[
    (0x0000..=0x0007, Registers(First)),
    (0x0008..=0x000F, K007452),
    (0x0010..=0x0010, Port("SYSTEM")),
    (0x0011..=0x0011, Port("P1")),
    (0x0012..=0x0012, Port("P2")),
    (0x0014..=0x0014, Port("DSW1")),
    (0x0015..=0x0015, Port("DSW2")),
    (0x0016..=0x0016, Port("DSW3")),
    (0x0018..=0x0018, Latch(|bits| Outputs { coin_counters: Some(bits), ..NONE })),
    (0x001A..=0x001A, SoundInterrupt),
    (0x001C..=0x001C, CommandOut),
    (0x001E..=0x001E, Ignored),
    (0x0060..=0x0067, Registers(Second)),
    (0x0C00..=0x0CFF, Palette),
    (0x1000..=0x1FFF, Ram("work RAM")),
    (0x2000..=0x3FFF, VideoRam(First, 0)),
    (0x4000..=0x5FFF, VideoRam(Second, 0)),
    (0x6000..=0x7FFF, RomBank { offset: 0, count: 16 }),
    (0x7000..=0x7000, Latch(|bits| Outputs { rom_bank: Some(bits & 0xF), ..NONE })),
    (0x8000..=0xFFFF, Rom(0x1_8000)),
];

const SOUND: Map = &[
    (0x0000..=0x0000, CommandIn),
    (0x2000..=0x2001, Sound(0, 0)),
    (0x4000..=0x4000, SoundAcknowledge),
    (0x6000..=0x67FF, Ram("sound RAM")),
    (0x8000..=0xFFFF, Rom(0)),
];

static MODEL: Model = Model {
    main: (CpuKind::Hd6309E, MAIN),
    sound: Some((CpuKind::Mc6809E, SOUND)),
    pictures: &pictures::CONTRA,
    graphics: &["k007121_1", "k007121_2"],
    has_nmi: false,
    speakers: &["lspeaker", "rspeaker"],
    sound_chips: &[Socket("ymsnd", COLOUR_BURST, Kind::Ym2151([Route::left(0.6), Route::right(0.6)]))],
    at_reset: NONE,
};

/// Gryzor has a use for two switches that Contra leaves out.
macro_rules! ports {
    ($cabinet:expr, $controls:expr) => {
        &[
            SYSTEM,
            P1,
            P2,
            coinage!("No Coin B"),
            Port {
                tag: "DSW2",
                idle: 0x7A,
                fields: &[UP_TO_7_LIVES, $cabinet, BONUS_FROM_30000, EASY_TO_HARDEST, DEMO_SOUNDS],
            },
            Port { tag: "DSW3", idle: 0x0F, fields: &[FLIP_SCREEN, $controls, SERVICE_MODE, STEREO] },
        ]
    };
}

const STEREO: Field = Field::switch(0x08, "Sound", &[("Mono", 0), ("Stereo", 0x08)]).at("SW3", &[4]);

const CONTRA: System = System {
    name: "contra",
    description: "Contra (US / Asia, set 1)",
    roms: &[dumps::CONTRA],
    ports: ports!(off_on!(0x04, "Unused", "SW2", 3), off_on!(0x02, "Unused", "SW3", 2)),
    ..on!(MODEL, "konami/contra.cpp")
};
const CLONE: System = System { parent: Some("contra"), ..CONTRA };
const GRYZOR: System = System { ports: ports!(CABINET, UPRIGHT_CONTROLS), ..CLONE };
const BOOTLEG: System = System { manufacturer: "bootleg", ..CLONE };

pub(crate) const SYSTEMS: &[System] = &[
    CONTRA,
    System { name: "contra1", description: "Contra (US / Asia, set 2)", roms: &[dumps::CONTRA1], ..CLONE },
    System { name: "contrae", description: "Contra (US / Asia, set 3)", roms: &[dumps::CONTRAE], ..CLONE },
    System { name: "contraj", description: "Contra (Japan, set 1)", roms: &[dumps::CONTRAJ], ..CLONE },
    System { name: "contraj1", description: "Contra (Japan, set 2)", roms: &[dumps::CONTRAJ1], ..CLONE },
    System { name: "gryzor", description: "Gryzor (set 1)", roms: &[dumps::GRYZOR], ..GRYZOR },
    System { name: "gryzor1", description: "Gryzor (set 2)", roms: &[dumps::GRYZOR1], ..GRYZOR },
    System { name: "contrab", description: "Contra (bootleg)", roms: &[dumps::CONTRAB], ..BOOTLEG },
    System { name: "contrabj", description: "Contra (Japan bootleg, set 1)", roms: &[dumps::CONTRABJ], ..BOOTLEG },
    System { name: "contrabj1", description: "Contra (Japan bootleg, set 2)", roms: &[dumps::CONTRABJ1], ..BOOTLEG },
    System {
        name: "demo007121",
        description: "007121 demo",
        year: "2026",
        manufacturer: "Flyback",
        rotation: Rotation::None,
        roms: &[dumps::DEMO],
        built_in: Some(include_bytes!("../../../demos/007121/contra.zip")),
        ..CONTRA
    },
];
