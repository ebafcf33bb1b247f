//! Flak Attack (GX669): one 007121 without PROMs, and a Z80 that has a YM2151, a 007232 and the 007452.

use flyback_audio::rack::Route;
use flyback_core::input::Port;
use flyback_core::system::System;

use super::cpus::CpuKind;
use super::inputs::*;
use super::model::{COLOUR_BURST, Map, Model, NONE, Outputs, Part::*, Which::*, on};
use super::sound::{Kind, Socket};
use super::{dumps, pictures};

/// Bits 1-0 are the bank, and bits 4-3 the coin counters. As in MAME, asking for a fourth bank changes none.
fn control(bits: u8) -> Outputs {
    Outputs { rom_bank: Some(bits & 3).filter(|&bank| bank != 3), coin_counters: Some(bits >> 3), ..NONE }
}

const MAIN: Map = &[
    (0x0000..=0x0007, Registers(First)),
    (0x0020..=0x005F, Scroll(First)),
    (0x0400..=0x041F, Ignored),
    (0x0400..=0x0400, Port("P1")),
    (0x0401..=0x0401, Port("P2")),
    (0x0402..=0x0402, Port("DSW3")),
    (0x0403..=0x0403, Port("COIN")),
    (0x0406..=0x0406, Port("DSW2")),
    (0x0407..=0x0407, Port("DSW1")),
    (0x0410..=0x0413, Latch(control)),
    (0x0414..=0x0417, CommandOut),
    (0x0418..=0x041B, SoundInterrupt),
    (0x041C..=0x041F, Watchdog),
    (0x0800..=0x0BFF, Palette),
    (0x1000..=0x1FFF, VideoRam(First, 0x1000)),
    (0x2000..=0x2FFF, VideoRam(First, 0)),
    (0x3000..=0x3FFF, Ram("work RAM")),
    (0x4000..=0x5FFF, RomBank { offset: 0, count: 3 }),
    (0x6000..=0xFFFF, Rom(0x6000)),
];

const SOUND: Map = &[
    (0x0000..=0x7FFF, Rom(0)),
    (0x8000..=0x87FF, Ram("sound RAM")),
    (0x9000..=0x9007, K007452),
    (0xA000..=0xA000, CommandIn),
    (0xB000..=0xB00D, Sound(1, 0)),
    (0xC000..=0xC001, Sound(0, 0)),
];

static MODEL: Model = Model {
    main: (CpuKind::Hd6309E, MAIN),
    sound: Some((CpuKind::Z80, SOUND)),
    pictures: &pictures::FLAK_ATTACK,
    graphics: &["gfx"],
    has_nmi: false,
    speakers: &["lspeaker", "rspeaker"],
    sound_chips: &[
        Socket("ymsnd", COLOUR_BURST, Kind::Ym2151([Route::left(0.6), Route::right(0.6)])),
        Socket("k007232", COLOUR_BURST, Kind::K007232 { routes: [Route::mono(0.3); 2], banks: [0, 1] }),
    ],
    at_reset: NONE,
};

const MX5000: System = System {
    name: "mx5000",
    description: "MX5000",
    roms: &[dumps::MX5000],
    ports: &[
        Port { tag: "COIN", ..SYSTEM },
        P1,
        P2,
        coinage!("Invalid"),
        Port {
            tag: "DSW2",
            idle: 0x51,
            fields: &[
                lives(&[("1", 3), ("2", 2), ("3", 1), ("5", 0)]),
                CABINET,
                bonus_life(&[("30K, Every 70K", 0x18), ("40K, Every 80K", 0x10), ("30K Only", 0x08), ("40K Only", 0)]),
                EASY_TO_VERY_DIFFICULT,
                DEMO_SOUNDS,
            ],
        },
        Port {
            tag: "DSW3",
            idle: 0xFF,
            fields: &[FLIP_SCREEN, UPRIGHT_CONTROLS, SERVICE_MODE, off_on!(0x08, "Unused", "SW3", 4)],
        },
    ],
    ..on!(MODEL, "konami/flkatck.cpp")
};
const CLONE: System = System { parent: Some("mx5000"), ..MX5000 };

pub(crate) const SYSTEMS: &[System] = &[
    MX5000,
    System { name: "flkatck", description: "Flak Attack (Japan)", roms: &[dumps::FLKATCK], ..CLONE },
    System {
        name: "flkatcka",
        description: "Flak Attack (Japan, PWB 450593 sub-board)",
        roms: &[dumps::FLKATCKA],
        ..CLONE
    },
];
