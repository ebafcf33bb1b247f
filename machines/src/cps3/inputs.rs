//! The controls, which are active low, and the coin mechanisms.

use flyback_core::input::{Control::*, Field, Port};
use serde::{Deserialize, Serialize};

const IDLE: u32 = u32::MAX;
const COIN_SWITCHES: [u32; 2] = [0x0100_0000, 0x0200_0000];

/// The two ports. The games differ only in what they call their buttons.
macro_rules! ports {
    ([$b1:literal, $b2:literal, $b3:literal, $b4:literal, $b5:literal, $b6:literal], $start1:literal, $start2:literal) => {
        &[
            Port {
                tag: "INPUTS",
                idle: IDLE,
                fields: &[
                    Field::control(0x0000_0001, Up(1), "P1 Up"),
                    Field::control(0x0000_0002, Down(1), "P1 Down"),
                    Field::control(0x0000_0004, Left(1), "P1 Left"),
                    Field::control(0x0000_0008, Right(1), "P1 Right"),
                    Field::control(0x0000_0010, Button(1, 1), concat!("P1 ", $b1)),
                    Field::control(0x0000_0020, Button(1, 2), concat!("P1 ", $b2)),
                    Field::control(0x0000_0040, Button(1, 3), concat!("P1 ", $b3)),
                    Field::control(0x0000_0100, Up(2), "P2 Up"),
                    Field::control(0x0000_0200, Down(2), "P2 Down"),
                    Field::control(0x0000_0400, Left(2), "P2 Left"),
                    Field::control(0x0000_0800, Right(2), "P2 Right"),
                    Field::control(0x0000_1000, Button(2, 1), concat!("P2 ", $b1)),
                    Field::control(0x0000_2000, Button(2, 2), concat!("P2 ", $b2)),
                    Field::control(0x0000_4000, Button(2, 3), concat!("P2 ", $b3)),
                    Field::control(0x0001_0000, Service(1), "Service 1"),
                    Field::control(0x0002_0000, ServiceMode, "Service Mode"),
                    Field::control(COIN_SWITCHES[0], Coin(1), "Coin 1"),
                    Field::control(COIN_SWITCHES[1], Coin(2), "Coin 2"),
                    Field::control(0x0400_0000, Button(2, 6), concat!("P2 ", $b6)),
                    Field::control(0x1000_0000, Start(1), $start1),
                    Field::control(0x2000_0000, Start(2), $start2),
                ],
            },
            Port {
                tag: "EXTRA",
                idle: IDLE,
                fields: &[
                    Field::control(0x0002_0000, Button(1, 6), concat!("P1 ", $b6)),
                    Field::control(0x0004_0000, Button(1, 5), concat!("P1 ", $b5)),
                    Field::control(0x0008_0000, Button(1, 4), concat!("P1 ", $b4)),
                    Field::control(0x0010_0000, Button(2, 4), concat!("P2 ", $b4)),
                    Field::control(0x0020_0000, Button(2, 5), concat!("P2 ", $b5)),
                ],
            },
        ]
    };
}

pub(super) const SIX_BUTTONS: &[Port] = ports!(
    ["Jab Punch", "Strong Punch", "Fierce Punch", "Short Kick", "Forward Kick", "Roundhouse Kick"],
    "1 Player Start",
    "2 Players Start"
);
pub(super) const ORBS: &[Port] = ports!(
    ["Jab Punch", "Strong Punch", "Fierce Punch", "Short Kick", "Forward Kick", "Roundhouse Kick"],
    "P1 Start / Change Orb",
    "P2 Start / Change Orb"
);
pub(super) const STANDS: &[Port] =
    ports!(["Light", "Medium", "Strong", "Stand", "Button 5", "Button 6"], "1 Player Start", "2 Players Start");

/// The values of the two ports. They are the player's, so they are no part of a saved state.
pub(super) struct Controls(pub [u32; 2]);

impl Default for Controls {
    fn default() -> Self {
        Self([IDLE; 2])
    }
}

/// The coin mechanisms, and the output byte that drives them.
///
/// | Bits | Meaning |
/// | --- | --- |
/// | 0, 1 | Slot 1 and slot 2 accept coins |
/// | 4, 5 | A rising edge steps counter 1 and counter 2 |
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Coins {
    slots: [Slot; 2],
}

#[derive(Clone, Default, Serialize, Deserialize)]
struct Slot {
    locked: bool,
    counting: bool,
    count: u32,
}

impl Coins {
    const ACCEPT: u8 = 0x01;
    const COUNT: u8 = 0x10;

    pub fn write(&mut self, outputs: u8) {
        for (index, slot) in self.slots.iter_mut().enumerate() {
            let counting = outputs & Self::COUNT << index != 0;
            let count = slot.count.wrapping_add(u32::from(counting && !slot.counting));
            *slot = Slot { locked: outputs & Self::ACCEPT << index == 0, counting, count };
        }
    }

    pub fn counts(&self) -> Vec<u32> {
        self.slots.iter().map(|slot| slot.count).collect()
    }

    pub fn set_counts(&mut self, counts: &[u32]) {
        self.slots.iter_mut().zip(counts).for_each(|(slot, &count)| slot.count = count);
    }

    /// The bits of the first port that stay high, because a locked slot returns a coin before it reaches the switch.
    pub fn locked_switches(&self) -> u32 {
        self.slots.iter().zip(COIN_SWITCHES).filter(|(slot, _)| slot.locked).map(|(_, switch)| switch).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_counter_steps_on_each_rising_edge() {
        let mut coins = Coins::default();
        [0x10, 0x10, 0x30, 0x20, 0x30, 0x00].into_iter().for_each(|outputs| coins.write(outputs));
        assert_eq!(coins.slots.map(|slot| slot.count), [2, 1]);
    }
}
