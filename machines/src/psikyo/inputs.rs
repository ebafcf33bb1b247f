//! The controls, which are active low, and the jumpers.

use flyback_core::input::{Control::*, Field, Port};

use super::mahjong;

pub const START_1: u32 = 0x0100_0000;

/// The port `INPUTS`, with what every cabinet has and then the given fields.
macro_rules! inputs {
    ($($field:expr),* $(,)?) => {
        Port {
            tag: "INPUTS",
            idle: u32::MAX,
            fields: &[
                Field::control(0x0000_0001, Coin(1), "Coin 1"),
                Field::control(0x0000_0002, Coin(2), "Coin 2"),
                Field::control(0x0000_0010, Service(1), "Service 1"),
                Field::control(0x0000_0020, ServiceMode, "Service Mode"),
                Field::switch(0x0000_0040, "Tilt (Enables Debug Mode)", &[("Off", 0x40), ("On", 0)]),
                Field::control(START_1, Start(1), "1 Player Start"),
                Field::control(0x0800_0000, Button(1, 1), "P1 Button 1"),
                Field::control(0x1000_0000, Left(1), "P1 Left"),
                Field::control(0x2000_0000, Right(1), "P1 Right"),
                Field::control(0x4000_0000, Down(1), "P1 Down"),
                Field::control(0x8000_0000, Up(1), "P1 Up"),
                $($field),*
            ],
        }
    };
}

/// The same, for two players with at least two buttons each.
macro_rules! two_players {
    ($($field:expr),* $(,)?) => {
        inputs![
            Field::control(0x0001_0000, Start(2), "2 Players Start"),
            Field::control(0x0004_0000, Button(2, 2), "P2 Button 2"),
            Field::control(0x0008_0000, Button(2, 1), "P2 Button 1"),
            Field::control(0x0010_0000, Left(2), "P2 Left"),
            Field::control(0x0020_0000, Right(2), "P2 Right"),
            Field::control(0x0040_0000, Down(2), "P2 Down"),
            Field::control(0x0080_0000, Up(2), "P2 Up"),
            Field::control(0x0400_0000, Button(1, 2), "P1 Button 2"),
            $($field),*
        ]
    };
}

pub const ONE_BUTTON: Port = inputs![];
pub const TWO_BUTTONS: Port = two_players![];
pub const THREE_BUTTONS: Port = two_players![
    Field::control(0x0002_0000, Button(2, 3), "P2 Button 3"),
    Field::control(0x0200_0000, Button(1, 3), "P1 Button 3"),
];
pub const FOUR_BUTTONS: Port = two_players![
    Field::control(0x0000_0400, Button(2, 4), "P2 Button 4"),
    Field::control(0x0000_0800, Button(2, 3), "P2 Button 3"),
    Field::control(0x0000_4000, Button(1, 4), "P1 Button 4"),
    Field::control(0x0000_8000, Button(1, 3), "P1 Button 3"),
];

const JUMPER_1: u32 = 0x0100_0000;
const JUMPER_2: u32 = 0x0200_0000;

pub const NO_REGION: Port = Port { tag: "JP4", idle: 0, fields: &[] };
pub const TWO_REGIONS: Port = Port {
    idle: JUMPER_1,
    fields: &[Field::switch(JUMPER_1, "Region", &[("Japan", 0), ("World", JUMPER_1)])],
    ..NO_REGION
};

/// A jumper for each of the two international versions, of which the second is the default.
macro_rules! three_regions {
    ($a:expr, $b:expr) => {
        Port {
            idle: $b,
            fields: &[Field::switch(
                $a | $b,
                "Region",
                &[("Japan", 0), ("International Ver A.", $a), ("International Ver B.", $b)],
            )],
            ..NO_REGION
        }
    };
}

pub const THREE_REGIONS: Port = three_regions!(JUMPER_2, JUMPER_1);
pub const GUNBIRD_REGIONS: Port = three_regions!(JUMPER_1, JUMPER_2);

/// The values of the ports: the controls, the jumpers, and any choice of the mahjong panel with its keys.
/// They are the player's, so they are no part of a saved state.
pub struct Controls([u32; 4]);

impl Controls {
    pub fn new(ports: &[Port]) -> Self {
        Self(std::array::from_fn(|index| ports.get(index).map_or(0, |port| port.idle)))
    }

    pub fn set(&mut self, index: usize, value: u32) {
        if let Some(port) = self.0.get_mut(index) {
            *port = value;
        }
    }

    pub fn inputs(&self) -> u32 {
        let [inputs, _, controller, keys] = self.0;
        if controller == 0 { inputs } else { mahjong::encode(inputs, keys) }
    }

    pub fn jumpers(&self) -> u32 {
        self.0[1]
    }
}
