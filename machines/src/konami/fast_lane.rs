//! Fast Lane (GX752): one CPU, which has a 007121, a 051733 and two 007232s.

use flyback_audio::rack::Route;
use flyback_core::input::Port;
use flyback_core::system::System;

use super::cpus::CpuKind;
use super::inputs::*;
use super::model::{COLOUR_BURST, Map, Model, NONE, Outputs, Part::*, Which::*, on};
use super::sound::{Kind, Socket};
use super::{dumps, pictures};

/// Bits 1-0 are the coin counters, and bits 3-2 the bank. Each voice of the second 007232 has half of its ROM, and bit
/// 4 picks a half of that.
fn control(bits: u8) -> Outputs {
    let half = bits >> 4 & 1;
    Outputs {
        coin_counters: Some(bits),
        rom_bank: Some(bits >> 2 & 3),
        sample_banks: Some((1, [half, 2 + half])),
        ..NONE
    }
}

const MAIN: Map = &[
    (0x0000..=0x0007, Registers(First)),
    (0x0020..=0x005F, Scroll(First)),
    (0x0800..=0x0800, Port("DSW3")),
    (0x0801..=0x0801, Port("P2")),
    (0x0802..=0x0802, Port("P1")),
    (0x0803..=0x0803, Port("SYSTEM")),
    (0x0900..=0x0900, Port("DSW1")),
    (0x0901..=0x0901, Port("DSW2")),
    (0x0B00..=0x0B00, Watchdog),
    (0x0C00..=0x0C00, Latch(control)),
    (0x0D00..=0x0D0D, Sound(0, 1)),
    (0x0E00..=0x0E0D, Sound(1, 1)),
    (0x0F00..=0x0F1F, K051733),
    (0x1000..=0x17FF, Palette),
    (0x1800..=0x1FFF, Ram("work RAM")),
    (0x2000..=0x3FFF, VideoRam(First, 0)),
    (0x4000..=0x7FFF, RomBank { offset: 0x8000, count: 4 }),
    (0x8000..=0xFFFF, Rom(0)),
];

const PCM: Kind = Kind::K007232 { routes: [Route::mono(0.5); 2], banks: [0, 0] };

static MODEL: Model = Model {
    main: (CpuKind::Hd6309, MAIN),
    sound: None,
    pictures: &pictures::FAST_LANE,
    graphics: &["gfx"],
    has_nmi: true,
    speakers: &["mono"],
    sound_chips: &[Socket("k007232_1", COLOUR_BURST, PCM), Socket("k007232_2", COLOUR_BURST, PCM)],
    at_reset: NONE,
};

const BONUSES: &[(&str, u32)] =
    &[("20k 100k 200k 400k 800k", 0x18), ("30k 150k 300k 600k", 0x10), ("20k only", 0x08), ("30k only", 0)];

pub(crate) const SYSTEMS: &[System] = &[System {
    name: "fastlane",
    description: "Fast Lane",
    roms: &[dumps::FASTLANE],
    ports: &[
        SYSTEM,
        P1,
        P2,
        coinage!("No Coin B"),
        Port {
            tag: "DSW2",
            idle: 0x5A,
            fields: &[
                lives(&[("2", 3), ("3", 2), ("4", 1), ("7", 0)]),
                CABINET,
                bonus_life(BONUSES),
                difficulty(&[("Easy", 0x60), ("Medium", 0x40), ("Hard", 0x20), ("Hardest", 0)]),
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
                allow_continue(&[("3 Times", 0x08), ("Infinite", 0)]),
            ],
        },
    ],
    ..on!(MODEL, "konami/fastlane.cpp")
}];
