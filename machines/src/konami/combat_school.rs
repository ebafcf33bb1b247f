//! Combat School (GX611): two 007121s that take turns at one range of addresses, and a Z80 that plays a YM2203 and a
//! µPD7759. Most sets have trackballs.

use flyback_audio::rack::Route;
use flyback_core::input::{Axis, Control::*, Field, Port, Relative};
use flyback_core::system::{Rotation, Status, System};
use flyback_core::time::Clock;

use super::cpus::CpuKind;
use super::inputs::*;
use super::model::{Map, Model, NONE, Outputs, Part::*, THREE_MHZ, Which::*, on};
use super::sound::{Kind, Socket, speech};
use super::{dumps, pictures};

/// | Bits | Meaning |
/// | --- | --- |
/// | 0 | Bank 8 or 9, unless bit 4 is set |
/// | 3-1 | Bank 0 to 7, if bit 4 is set |
/// | 5 | Priority |
/// | 6 | The 007121 that the CPU sees |
const fn control(bits: u8) -> Outputs {
    Outputs {
        rom_bank: Some(if bits & 0x10 != 0 { bits >> 1 & 7 } else { 8 + (bits & 1) }),
        priority: Some(bits & 0x20 != 0),
        video_chip: Some(bits >> 6 & 1),
        ..NONE
    }
}

const MAIN: Map = &[
    (0x0000..=0x0007, Registers(Chosen)),
    (0x001F..=0x001F, Ignored),
    (0x0020..=0x005F, Scroll(Chosen)),
    (0x0200..=0x0207, K007452),
    (0x0400..=0x0400, Port("IN0")),
    (0x0401..=0x0401, Port("DSW3")),
    (0x0402..=0x0402, Port("DSW1")),
    (0x0403..=0x0403, Port("DSW2")),
    (0x0404..=0x0407, Trackballs),
    (0x0404..=0x0404, Port("IN1")),
    (0x0408..=0x0408, Latch(|bits| Outputs { coin_counters: Some(bits), ..NONE })),
    (0x040C..=0x040C, Latch(|bits| Outputs { graphics_bank: Some(bits), ..NONE })),
    (0x0410..=0x0410, Latch(control)),
    (0x0414..=0x0414, CommandOut),
    (0x0418..=0x0418, SoundInterrupt),
    (0x041C..=0x041C, Watchdog),
    (0x0600..=0x06FF, Palette),
    (0x0800..=0x1FFF, Ram("work RAM")),
    (0x2000..=0x3FFF, VideoRam(Chosen, 0)),
    (0x4000..=0x7FFF, RomBank { offset: 0, count: 10 }),
    (0x8000..=0xFFFF, Rom(0x2_8000)),
];

const SOUND: Map = &[
    (0x0000..=0x7FFF, Rom(0)),
    (0x8000..=0x87FF, Ram("sound RAM")),
    (0x9000..=0x9000, Sound(1, speech::START)),
    (0xA000..=0xA000, Sound(1, speech::PHRASE)),
    (0xB000..=0xB000, Sound(1, speech::BUSY)),
    (0xC000..=0xC000, Sound(1, speech::RESET)),
    (0xD000..=0xD000, CommandIn),
    (0xE000..=0xE001, Sound(0, 0)),
];

static MODEL: Model = Model {
    main: (CpuKind::Hd6309, MAIN),
    sound: Some((CpuKind::Z80, SOUND)),
    pictures: &pictures::COMBAT_SCHOOL,
    graphics: &["gfx1", "gfx2"],
    has_nmi: false,
    speakers: &["mono"],
    sound_chips: &[
        Socket("ymsnd", THREE_MHZ, Kind::Ym2203 { routes: [Route::mono(0.2); 4], inputs: [None, None] }),
        Socket("upd", Clock::new(640_000), Kind::Upd7759(Route::mono(0.7))),
    ],
    at_reset: control(0),
};

const IN0: Port = controls(
    "IN0",
    &[
        Field::control(0x01, Button(1, 1), "P1 Button 1"),
        Field::control(0x02, Button(1, 2), "P1 Button 2"),
        start_1(0x04),
        Field::control(0x08, Coin(1), "Coin 1"),
        Field::control(0x10, Coin(2), "Coin 2"),
        Field::control(0x20, Coin(3), "Coin 3"),
    ],
);

const STICKS: Port = controls(
    "IN1",
    &[
        Field::control(0x01, Right(2), "P2 Right"),
        Field::control(0x02, Left(2), "P2 Left"),
        Field::control(0x04, Down(2), "P2 Down"),
        Field::control(0x08, Up(2), "P2 Up"),
        Field::control(0x10, Right(1), "P1 Right"),
        Field::control(0x20, Left(1), "P1 Left"),
        Field::control(0x40, Down(1), "P1 Down"),
        Field::control(0x80, Up(1), "P1 Up"),
    ],
);

const DSW1: Port = coinage!("None");

const DSW2: Port = Port {
    tag: "DSW2",
    idle: 0x7B,
    fields: &[
        off_on!(0x01, "Unknown", "SW2", 1),
        off_on!(0x02, "Unknown", "SW2", 2),
        CABINET,
        off_on!(0x08, "Unknown", "SW2", 4),
        off_on!(0x10, "Unknown", "SW2", 5),
        EASY_TO_VERY_DIFFICULT,
        DEMO_SOUNDS,
    ],
};

const DSW3: Port = Port {
    tag: "DSW3",
    idle: 0x5F,
    fields: &[
        Field::control(0x01, Button(2, 1), "P2 Button 1"),
        Field::control(0x02, Button(2, 2), "P2 Button 2"),
        start_2(0x04),
        off_on!(0x10, "Flip Screen", "SW3", 1),
        Field::switch(0x20, "Unknown", &[("Off", 0), ("On", 0x20)]).at("SW3", &[2]),
        off_on!(0x40, "Service Mode", "SW3", 3).with_key(ServiceMode),
        Field::switch(0x80, "Unknown", &[("Off", 0), ("On", 0x80)]).at("SW3", &[4]),
    ],
};

/// Each key moves it by one count a frame. The counts of Y fall as the ball rolls down.
const fn ball(axis: Axis, name: &'static str) -> Field {
    let reversed = matches!(axis, Axis::TrackballY(_));
    Field::relative(0xFF, Relative { axis, sensitivity: 10, key_delta: 10, reversed }, name)
}

/// In the order of the counters.
const TRACKBALL_PORTS: &[Port] = &[
    IN0,
    DSW1,
    DSW2,
    DSW3,
    Port { tag: "TRACK0_Y", idle: 0xFF, fields: &[ball(Axis::TrackballY(1), "Track Y")] },
    Port { tag: "TRACK0_X", idle: 0, fields: &[ball(Axis::TrackballX(1), "Track X")] },
    Port { tag: "TRACK1_Y", idle: 0xFF, fields: &[ball(Axis::TrackballY(2), "Track Y 2")] },
    Port { tag: "TRACK1_X", idle: 0, fields: &[ball(Axis::TrackballX(2), "Track X 2")] },
];

const COMBAT_SCHOOL: System = System {
    name: "combatsc",
    description: "Combat School (joystick)",
    year: "1988",
    rotation: Rotation::None,
    roms: &[dumps::COMBATSC],
    ports: &[IN0, DSW1, DSW2, DSW3, STICKS],
    ..on!(MODEL, "konami/combatsc.cpp")
};

/// Nobody knows how the games expect their trackballs to count, and MAME lists them as not working.
const CLONE: System = System {
    parent: Some("combatsc"),
    year: "1987",
    status: Status::Preliminary,
    ports: TRACKBALL_PORTS,
    ..COMBAT_SCHOOL
};

pub(crate) const SYSTEMS: &[System] = &[
    COMBAT_SCHOOL,
    System { name: "combatsct", description: "Combat School (trackball)", roms: &[dumps::COMBATSCT], ..CLONE },
    System { name: "combatscj", description: "Combat School (Japan trackball)", roms: &[dumps::COMBATSCJ], ..CLONE },
    System { name: "bootcamp", description: "Boot Camp (set 1)", roms: &[dumps::BOOTCAMP], ..CLONE },
    System { name: "bootcampa", description: "Boot Camp (set 2)", roms: &[dumps::BOOTCAMPA], ..CLONE },
];
