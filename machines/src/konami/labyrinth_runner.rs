//! Labyrinth Runner (GX771): one CPU, which has a 007121, a 051733, and two YM2203s that also read the switches.

use flyback_audio::rack::Route;
use flyback_core::input::Port;
use flyback_core::system::System;

use super::cpus::CpuKind;
use super::inputs::*;
use super::model::{Map, Model, NONE, Outputs, Part::*, THREE_MHZ, Which::*, on};
use super::sound::{Kind, Socket};
use super::{dumps, pictures};

const MAIN: Map = &[
    (0x0000..=0x0007, Registers(First)),
    (0x0020..=0x005F, Scroll(First)),
    (0x0800..=0x0801, Sound(0, 1)),
    (0x0900..=0x0901, Sound(1, 1)),
    (0x0A00..=0x0A00, Port("P2")),
    (0x0A01..=0x0A01, Port("P1")),
    (0x0B00..=0x0B00, Port("SYSTEM")),
    (0x0C00..=0x0C00, Latch(|bits| Outputs { rom_bank: Some(bits & 7), coin_counters: Some(bits >> 3), ..NONE })),
    (0x0D00..=0x0D1F, K051733),
    (0x0E00..=0x0E00, Watchdog),
    (0x1000..=0x10FF, Palette),
    (0x1800..=0x1FFF, Ram("work RAM")),
    (0x2000..=0x2FFF, VideoRam(First, 0x1000)),
    (0x3000..=0x3FFF, VideoRam(First, 0)),
    // The ROMs fill six.
    (0x4000..=0x7FFF, RomBank { offset: 0x1_0000, count: 8 }),
    (0x8000..=0xFFFF, Rom(0x8000)),
];

const ROUTES: [Route; 4] = [Route::mono(0.4), Route::mono(0.4), Route::mono(0.4), Route::mono(0.8)];

static MODEL: Model = Model {
    main: (CpuKind::Hd6309, MAIN),
    sound: None,
    pictures: &pictures::LABYRINTH_RUNNER,
    graphics: &["gfx"],
    has_nmi: true,
    speakers: &["mono"],
    sound_chips: &[
        Socket("ym1", THREE_MHZ, Kind::Ym2203 { routes: ROUTES, inputs: [Some("DSW1"), Some("DSW2")] }),
        Socket("ym2", THREE_MHZ, Kind::Ym2203 { routes: ROUTES, inputs: [None, Some("DSW3")] }),
    ],
    at_reset: NONE,
};

const TRICK_TRAP: System = System {
    name: "tricktrp",
    description: "Trick Trap (World?)",
    roms: &[dumps::TRICKTRP],
    ports: &[
        controls("SYSTEM", &COIN_DOOR),
        player!(1, start_1(0x80)),
        player!(2, start_2(0x80)),
        coinage!("None"),
        Port {
            tag: "DSW2",
            idle: 0x5A,
            fields: &[UP_TO_7_LIVES, CABINET, BONUS_FROM_30000, EASY_TO_HARDEST, DEMO_SOUNDS],
        },
        Port {
            tag: "DSW3",
            idle: 0xF7,
            fields: &[
                FLIP_SCREEN,
                UPRIGHT_CONTROLS,
                SERVICE_MODE,
                allow_continue(&[("3 Times", 0x08), ("5 Times", 0)]),
            ],
        },
    ],
    ..on!(MODEL, "konami/labyrunr.cpp")
};
const CLONE: System = System { parent: Some("tricktrp"), ..TRICK_TRAP };

pub(crate) const SYSTEMS: &[System] = &[
    TRICK_TRAP,
    System { name: "labyrunr", description: "Labyrinth Runner (Japan)", roms: &[dumps::LABYRUNR], ..CLONE },
    System { name: "labyrunrk", description: "Labyrinth Runner (World Ver. K)", roms: &[dumps::LABYRUNRK], ..CLONE },
];
