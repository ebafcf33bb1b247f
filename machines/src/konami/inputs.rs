//! The controls and switches that the boards have in common. Controls are active low, and a switch that is on reads 0.

use flyback_core::input::{Control::*, Field, Port};

/// A port of which the controls are the only bits that change.
pub const fn controls(tag: &'static str, fields: &'static [Field]) -> Port {
    Port { tag, idle: 0xFF, fields }
}

/// A player's stick and two buttons, and then any other fields.
macro_rules! player {
    ($player:literal $(, $field:expr)*) => {
        $crate::konami::inputs::controls(
            concat!("P", $player),
            const {
                use flyback_core::input::{Control::*, Field};
                &[
                    Field::control(0x01, Left($player), concat!("P", $player, " Left")),
                    Field::control(0x02, Right($player), concat!("P", $player, " Right")),
                    Field::control(0x04, Up($player), concat!("P", $player, " Up")),
                    Field::control(0x08, Down($player), concat!("P", $player, " Down")),
                    Field::control(0x10, Button($player, 1), concat!("P", $player, " Button 1")),
                    Field::control(0x20, Button($player, 2), concat!("P", $player, " Button 2")),
                    $($field),*
                ]
            },
        )
    };
}
pub(super) use player;

pub const P1: Port = player!(1);
pub const P2: Port = player!(2);

pub const COIN_DOOR: [Field; 3] = [
    Field::control(0x01, Coin(1), "Coin 1"),
    Field::control(0x02, Coin(2), "Coin 2"),
    Field::control(0x04, Service(1), "Service 1"),
];

pub const fn start_1(mask: u32) -> Field {
    Field::control(mask, Start(1), "1 Player Start")
}

pub const fn start_2(mask: u32) -> Field {
    Field::control(mask, Start(2), "2 Players Start")
}

const SYSTEM_FIELDS: &[Field] = &[COIN_DOOR[0], COIN_DOOR[1], COIN_DOOR[2], start_1(0x08), start_2(0x10)];
pub const SYSTEM: Port = controls("SYSTEM", SYSTEM_FIELDS);

/// The settings of four switches from bit `shift`, of which the last has them all on.
pub const fn prices(shift: u32, all_on: &'static str) -> [(&'static str, u32); 16] {
    [
        ("4 Coins/1 Credit", 0x2 << shift),
        ("3 Coins/1 Credit", 0x5 << shift),
        ("2 Coins/1 Credit", 0x8 << shift),
        ("3 Coins/2 Credits", 0x4 << shift),
        ("4 Coins/3 Credits", 0x1 << shift),
        ("1 Coin/1 Credit", 0xF << shift),
        ("3 Coins/4 Credits", 0x3 << shift),
        ("2 Coins/3 Credits", 0x7 << shift),
        ("1 Coin/2 Credits", 0xE << shift),
        ("2 Coins/5 Credits", 0x6 << shift),
        ("1 Coin/3 Credits", 0xD << shift),
        ("1 Coin/4 Credits", 0xC << shift),
        ("1 Coin/5 Credits", 0xB << shift),
        ("1 Coin/6 Credits", 0xA << shift),
        ("1 Coin/7 Credits", 0x9 << shift),
        (all_on, 0),
    ]
}

/// The first bank of switches. The games differ in what they make of the second slot's last setting.
macro_rules! coinage {
    ($all_on:literal) => {{
        use flyback_core::input::{Field, Port};
        use $crate::konami::inputs::prices;
        const PRICES: [&[(&str, u32)]; 2] = [&prices(0, "Free Play"), &prices(4, $all_on)];
        const SLOTS: &[Field] = &[
            Field::switch(0x0F, "Coin A", PRICES[0]).at("SW1", &[1, 2, 3, 4]),
            Field::switch(0xF0, "Coin B", PRICES[1]).at("SW1", &[5, 6, 7, 8]),
        ];
        Port { tag: "DSW1", idle: 0xFF, fields: SLOTS }
    }};
}
pub(super) use coinage;

/// One switch of a bank, by its number, with `Off` and `On` as its settings.
macro_rules! off_on {
    ($mask:literal, $name:literal, $bank:literal, $number:literal) => {
        flyback_core::input::Field::switch($mask, $name, &[("Off", $mask), ("On", 0)]).at($bank, &[$number])
    };
}
pub(super) use off_on;

/// Switches 1 and 2 of the second bank.
pub const fn lives(settings: &'static [(&'static str, u32)]) -> Field {
    Field::switch(0x03, "Lives", settings).at("SW2", &[1, 2])
}

/// Switches 4 and 5.
pub const fn bonus_life(settings: &'static [(&'static str, u32)]) -> Field {
    Field::switch(0x18, "Bonus Life", settings).at("SW2", &[4, 5])
}

/// Switches 6 and 7.
pub const fn difficulty(settings: &'static [(&'static str, u32)]) -> Field {
    Field::switch(0x60, "Difficulty", settings).at("SW2", &[6, 7])
}

pub const UP_TO_7_LIVES: Field = lives(&[("2", 3), ("3", 2), ("5", 1), ("7", 0)]);
pub const CABINET: Field = Field::switch(0x04, "Cabinet", &[("Upright", 0), ("Cocktail", 0x04)]).at("SW2", &[3]);
pub const BONUS_FROM_30000: Field =
    bonus_life(&[("30000 70000", 0x18), ("40000 80000", 0x10), ("40000", 0x08), ("50000", 0)]);
pub const EASY_TO_HARDEST: Field = difficulty(&[("Easy", 0x60), ("Normal", 0x40), ("Hard", 0x20), ("Hardest", 0)]);
pub const EASY_TO_VERY_DIFFICULT: Field =
    difficulty(&[("Easy", 0x60), ("Normal", 0x40), ("Difficult", 0x20), ("Very Difficult", 0)]);
pub const DEMO_SOUNDS: Field = off_on!(0x80, "Demo Sounds", "SW2", 8);

pub const FLIP_SCREEN: Field = off_on!(0x01, "Flip Screen", "SW3", 1);
pub const UPRIGHT_CONTROLS: Field =
    Field::switch(0x02, "Upright Controls", &[("Single", 0x02), ("Dual", 0)]).at("SW3", &[2]);
pub const SERVICE_MODE: Field = off_on!(0x04, "Service Mode", "SW3", 3).with_key(ServiceMode);

/// Switch 4 of the third bank.
pub const fn allow_continue(settings: &'static [(&'static str, u32)]) -> Field {
    Field::switch(0x08, "Allow Continue", settings).at("SW3", &[4])
}
