//! The registers of channels and operators, which both chips lay out alike.

use serde::{Deserialize, Serialize};

use super::OPERATORS;
use crate::opl::envelope::{FASTEST, knee};

/// What detune 1, 2 and 3 add to the phase step, by key code.
const DETUNES: [[u8; 32]; 3] = [
    [0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 8, 8],
    [1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 9, 10, 11, 12, 13, 14, 16, 16, 16, 16],
    [2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 20, 22, 22, 22, 22],
];

/// For each algorithm, the earlier operators that modulate the second, third and fourth, and those that are heard
/// beside the fourth. Bit 0 is the first operator.
const ALGORITHMS: [[u8; OPERATORS]; 8] = [
    [0b1, 0b10, 0b100, 0b000], // 1→2→3→4
    [0b0, 0b11, 0b100, 0b000], // (1 + 2)→3→4
    [0b0, 0b10, 0b101, 0b000], // (1 + 2→3)→4
    [0b1, 0b00, 0b110, 0b000], // (1→2 + 3)→4
    [0b1, 0b00, 0b100, 0b010], // 1→2 + 3→4
    [0b1, 0b01, 0b001, 0b110], // 1→2 + 1→3 + 1→4
    [0b1, 0b00, 0b000, 0b110], // 1→2 + 3 + 4
    [0b0, 0b00, 0b000, 0b111], // 1 + 2 + 3 + 4
];

/// | Register | Bits |
/// | --- | --- |
/// | 0 | 6-4 detune, 3-0 multiple |
/// | 1 | 6-0 total level |
/// | 2 | 7-6 key scaling of rates, 4-0 attack rate |
/// | 3 | 7 tremolo (YM2151), 4-0 decay rate |
/// | 4 | 7-6 coarse detune (YM2151), 4-0 sustain rate |
/// | 5 | 7-4 sustain level, 3-0 release rate |
/// | 6 | 3-0 SSG-type envelope (YM2203) |
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Operator(pub [u8; 7]);

impl Operator {
    /// What is added to the note's phase step.
    pub fn detune(&self, key_code: u8) -> i32 {
        let sizes = usize::from(self.0[0] >> 4 & 3).checked_sub(1).map(|size| &DETUNES[size]);
        let size = sizes.map_or(0, |sizes| i32::from(sizes[usize::from(key_code % 32)]));
        if self.0[0] & 0x40 == 0 { size } else { -size }
    }

    /// In halves.
    pub fn multiple(&self) -> i32 {
        (2 * i32::from(self.0[0] & 15)).max(1)
    }

    pub fn attenuation(&self) -> i32 {
        8 * i32::from(self.0[1] & 0x7F)
    }

    /// Of attack, decay, sustain and release, after key scaling.
    pub fn rates(&self, key_code: u8) -> [u8; 4] {
        let boost = (key_code % 32) >> (3 - (self.0[2] >> 6));
        let rates = [self.0[2], self.0[3], self.0[4], self.0[5] << 1 | 1].map(|rate| rate & 31);
        rates.map(|rate| if rate == 0 { 0 } else { (2 * rate + boost).min(FASTEST) })
    }

    pub fn has_tremolo(&self) -> bool {
        self.0[3] & 0x80 != 0
    }

    pub fn coarse_detune(&self) -> usize {
        usize::from(self.0[4] >> 6)
    }

    pub fn knee(&self) -> i32 {
        knee(self.0[5] >> 4) as i32
    }

    pub fn ssg_shape(&self) -> Option<SsgShape> {
        let [holds, alternates, inverts, enabled] = [0, 1, 2, 3].map(|bit| self.0[6] >> bit & 1 != 0);
        enabled.then_some(SsgShape { holds, alternates, inverts })
    }
}

#[derive(Clone, Copy)]
pub struct SsgShape {
    pub holds: bool,
    pub alternates: bool,
    /// It starts upside down.
    pub inverts: bool,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Channel {
    /// Bit 7 right, 6 left, 5-3 feedback, 2-0 algorithm.
    pub wiring: u8,
    /// Bit 0 is the first operator's.
    pub keys: u8,
    /// In the order in which they modulate each other.
    pub operators: [Operator; OPERATORS],
}

impl Default for Channel {
    fn default() -> Self {
        Self { wiring: Self::BOTH_SIDES, keys: 0, operators: Default::default() }
    }
}

impl Channel {
    pub const BOTH_SIDES: u8 = 0xC0;

    /// The operator at a place in the register map, which has the second and third the other way round.
    pub fn operator_at(&mut self, place: u8) -> &mut Operator {
        &mut self.operators[[0, 2, 1, 3][usize::from(place % 4)]]
    }

    pub fn sides(&self) -> [bool; 2] {
        [self.wiring & 0x40 != 0, self.wiring & 0x80 != 0]
    }

    pub fn feedback(&self) -> i32 {
        i32::from(self.wiring >> 3 & 7)
    }

    /// A row of [`ALGORITHMS`].
    pub fn connections(&self) -> [u8; OPERATORS] {
        ALGORITHMS[usize::from(self.wiring & 7)]
    }
}
