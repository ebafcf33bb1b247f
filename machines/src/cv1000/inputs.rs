//! The controls, which are active low, the DIP switches and the blitter's timing scale.

use flyback_core::input::{Control::*, Field, Port};

/// The places of the ports in each list.
pub(super) const DSW: usize = 0;
pub(super) const PORT_C: usize = 1;
pub(super) const PORT_D: usize = 2;
pub(super) const PORT_F: usize = 3;
pub(super) const PORT_L: usize = 4;
pub(super) const BLITRATE: usize = 5;

const RELEASED: u32 = 0xFF;

const SYSTEM: &[Field] = &[
    Field::control(0x01, Service(1), "Service 1"),
    Field::control(0x02, Service(2), "Service 2"),
    Field::control(0x04, Coin(1), "Coin 1"),
    Field::control(0x08, Coin(2), "Coin 2"),
    Field::control(0x10, Start(1), "1 Player Start"),
    Field::control(0x20, Start(2), "2 Players Start"),
];

macro_rules! player {
    ($player:literal) => {
        &[
            Field::control(0x01, Up($player), concat!("P", $player, " Up")),
            Field::control(0x02, Down($player), concat!("P", $player, " Down")),
            Field::control(0x04, Left($player), concat!("P", $player, " Left")),
            Field::control(0x08, Right($player), concat!("P", $player, " Right")),
            Field::control(0x10, Button($player, 1), concat!("P", $player, " Button 1")),
            Field::control(0x20, Button($player, 2), concat!("P", $player, " Button 2")),
            Field::control(0x40, Button($player, 3), concat!("P", $player, " Button 3")),
            Field::control(0x80, Button($player, 4), concat!("P", $player, " Button 4")),
        ]
    };
}

macro_rules! percents {
    ($($percent:literal)+) => { &[$((concat!($percent, "%"), $percent)),+] };
}

/// Shares of the time that the published model gives. Players tune it finely near 100%.
const BLITTER_DELAYS: &[(&str, u32)] =
    percents!(0 10 20 30 40 50 60 70 75 80 85 90 95 100 105 110 115 120 125 130 140 150 160 170 180 190 200 225 250);

/// One of the four switches of S2.
macro_rules! switch {
    ($number:literal, $name:literal) => {
        Field::switch(1 << ($number - 1), $name, &[("Off", 0), ("On", 1 << ($number - 1))]).at("S2", &[$number])
    };
}

/// The games differ in what the first two switches do, and in what the push button S3 is called.
macro_rules! ports {
    ($first:literal, $second:literal, $s3:expr, $s3_name:literal) => {
        &[
            Port {
                tag: "DSW",
                idle: 0,
                fields: &[switch!(1, $first), switch!(2, $second), switch!(3, "Unused"), switch!(4, "Unused")],
            },
            Port { tag: "PORT_C", idle: RELEASED, fields: SYSTEM },
            Port { tag: "PORT_D", idle: RELEASED, fields: player!(1) },
            Port { tag: "PORT_F", idle: RELEASED, fields: &[Field::control(0x02, $s3, $s3_name)] },
            Port { tag: "PORT_L", idle: RELEASED, fields: player!(2) },
            Port { tag: "BLITRATE", idle: 100, fields: &[Field::configuration(0xFF, "Blitter Delay", BLITTER_DELAYS)] },
        ]
    };
}

pub(super) const TEST_BUTTON_PORTS: &[Port; 6] = ports!("Unused", "Unused", ServiceMode, "Service Mode");
pub(super) const SPECIAL_MODE_PORTS: &[Port; 6] = ports!("Service Mode", "Special Mode", Service(3), "Service 3");

/// The values of the ports. They are the player's, so only the blitter's is part of a saved state.
pub(super) struct Controls(pub [u32; 6]);

impl Default for Controls {
    fn default() -> Self {
        Self(TEST_BUTTON_PORTS.map(|port| port.idle))
    }
}
