//! The SK-G001 adapter, which puts a mahjong panel on the pins of the two sticks.
//!
//! A key pulls down one of player 1's pins for its row, and one of player 2's for its column. The game cannot tell
//! those from a stick, so the player chooses one or the other.

use flyback_core::input::MahjongKey::{self, Chi, Kan, Letter, Pon, Reach, Ron};
use flyback_core::input::{Control, Field, Port};

use super::inputs::START_1;

const ROWS: [u32; 6] = [0x8000_0000, 0x4000_0000, 0x1000_0000, 0x2000_0000, 0x0800_0000, 0x0400_0000];
const COLUMNS: [u32; 4] = [0x0080_0000, 0x0040_0000, 0x0010_0000, 0x0020_0000];
const ADAPTERS_PINS: u32 = 0xFFFF_0000;

/// Each key with its name, row and column, in the order of its port's bits.
#[rustfmt::skip]
const KEYS: [(MahjongKey, &str, usize, usize); 19] = [
    (Letter('A'), "P1 Mahjong A", 0, 0), (Letter('B'), "P1 Mahjong B", 0, 1),
    (Letter('C'), "P1 Mahjong C", 0, 2), (Letter('D'), "P1 Mahjong D", 0, 3),
    (Letter('E'), "P1 Mahjong E", 1, 0), (Letter('F'), "P1 Mahjong F", 1, 1),
    (Letter('G'), "P1 Mahjong G", 1, 2), (Letter('H'), "P1 Mahjong H", 1, 3),
    (Letter('I'), "P1 Mahjong I", 2, 0), (Letter('J'), "P1 Mahjong J", 2, 1),
    (Letter('K'), "P1 Mahjong K", 2, 2), (Letter('L'), "P1 Mahjong L", 2, 3),
    (Letter('M'), "P1 Mahjong M", 3, 0), (Letter('N'), "P1 Mahjong N", 3, 1),
    (Kan, "P1 Mahjong Kan", 4, 0), (Pon, "P1 Mahjong Pon", 3, 3), (Chi, "P1 Mahjong Chi", 3, 2),
    (Reach, "P1 Mahjong Reach", 4, 1), (Ron, "P1 Mahjong Ron", 4, 2),
];
const START_KEY: (usize, usize) = (5, 0);

const FIELDS: [Field; KEYS.len()] = {
    let (mut fields, mut bit) = ([Field::control(0, Control::Start(1), ""); KEYS.len()], 0);
    while bit < KEYS.len() {
        fields[bit] = Field::control(1 << bit, Control::Mahjong(KEYS[bit].0), KEYS[bit].1);
        bit += 1;
    }
    fields
};

pub const CONTROLLER: Port = Port {
    tag: "CONTROLLER",
    idle: 1,
    fields: &[Field::configuration(1, "Controller", &[("Joystick", 0), ("Mahjong Panel", 1)])],
};
pub const PANEL: Port = Port { tag: "MAHJONG", idle: 0, fields: &FIELDS };

/// What the board reads in place of `inputs`. Two keys could look like a third, so only the first counts.
pub fn encode(inputs: u32, keys: u32) -> u32 {
    let key = KEYS.get(keys.trailing_zeros() as usize).map(|&(.., row, column)| (row, column));
    let key = key.or((inputs & START_1 == 0).then_some(START_KEY));
    (inputs | ADAPTERS_PINS) & !key.map_or(0, |(row, column)| ROWS[row] | COLUMNS[column])
}
