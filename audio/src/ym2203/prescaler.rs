//! The divider between the chip's clock and its FM part, timers and SSG.

use serde::{Deserialize, Serialize};

/// As in MAME, samples come at one rate whatever the prescaler, and a tick of the FM part is a whole number of them.
pub const CLOCKS_PER_SAMPLE: u64 = 12;
/// A tick of the SSG is a whole number of these parts of a sample.
pub const THIRDS: usize = 3;

/// Named for what it does to the FM part's clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Prescaler {
    #[default]
    Sixth,
    Third,
    Half,
}

impl Prescaler {
    pub fn after_address(self, address: u8) -> Self {
        match (address, self) {
            (0x2D, _) => Self::Sixth,
            (0x2E, Self::Sixth) => Self::Third,
            (0x2F, _) => Self::Half,
            _ => self,
        }
    }

    pub fn samples_per_fm_tick(self) -> usize {
        [6, 3, 2][self as usize]
    }

    pub fn thirds_per_ssg_tick(self) -> usize {
        [4, 2, 1][self as usize]
    }

    pub fn clocks_per_fm_tick(self) -> u64 {
        CLOCKS_PER_SAMPLE * self.samples_per_fm_tick() as u64
    }

    pub fn busy_clocks(self) -> u64 {
        32 * self.samples_per_fm_tick() as u64
    }
}
