//! A channel's note, and the phase steps that it gives.

use serde::{Deserialize, Serialize};

use super::lfo::Swing;
use crate::yamaha::fm::{Channel, OPERATORS, Pitch};

/// Pitches go by 64ths of a semitone.
const SEMITONE: i32 = 64;
const OCTAVE: usize = 12 * SEMITONE as usize;
const OCTAVES: usize = 8;
/// 0, 600, 781 and 950 cents.
const COARSE_DETUNES: [i32; 4] = [0, 384, 500, 608];

/// The step of C sharp in octave 2.
const LOWEST_STEP: u16 = 1299;
/// How much the step rises at each pitch of that octave, a digit each from the left. The chip's curve is not quite a
/// power of two. These figures are David Viens's, who measured it.
const RISES: [[u64; 4]; 12] = [
    [0x0111111121112111, 0x2111111121112111, 0x2111111121112111, 0x2111211121112111],
    [0x2111211121112111, 0x2111211121112111, 0x2111211121211121, 0x2111211121112111],
    [0x3111211121211121, 0x2111211121211121, 0x3111212121112121, 0x2111212121112121],
    [0x2111212121112121, 0x2111212121112121, 0x3111212121212111, 0x3111212121212111],
    [0x4111212121212111, 0x3121212121212121, 0x3121212121212121, 0x2121212121212121],
    [0x3121212122121212, 0x2121212122121212, 0x3121221221212212, 0x2121221221212212],
    [0x2121221221212212, 0x3121221222122121, 0x3121221222122121, 0x3122212221222122],
    [0x2122212221222122, 0x3122212221222122, 0x2122212222212221, 0x3122222131222221],
    [0x3122222131222221, 0x3122222131222221, 0x3122222132213122, 0x3122222132213122],
    [0x4122222132213122, 0x3222131322221313, 0x3222131322221313, 0x2222131322221313],
    [0x4222131322221313, 0x3222131322221313, 0x4222131322223313, 0x3222131322223313],
    [0x3222131322223313, 0x4222131322223313, 0x4222131322223313, 0x5222131322223313],
];

static STEPS: [u16; OCTAVE] = {
    let (mut steps, mut step, mut pitch) = ([0; OCTAVE], LOWEST_STEP, 0);
    while pitch < OCTAVE {
        step += (RISES.as_flattened()[pitch / 16] >> (60 - 4 * (pitch % 16)) & 15) as u16;
        steps[pitch] = step;
        pitch += 1;
    }
    steps
};

/// | Base | Field | Bits |
/// | --- | --- | --- |
/// | 0x28 | `key_code` | 6-4 octave, 3-0 note, of which every fourth is the same as the next |
/// | 0x30 | `fraction` | 7-2 64ths of a semitone |
/// | 0x38 | `sensitivity` | 6-4 to vibrato, 1-0 to tremolo |
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Note {
    pub key_code: u8,
    pub fraction: u8,
    pub sensitivity: u8,
}

impl Note {
    pub fn has_vibrato(self) -> bool {
        self.sensitivity & 0x70 != 0
    }

    pub fn has_tremolo(self) -> bool {
        self.sensitivity & 3 != 0
    }

    pub fn tremolo(self, swing: Swing) -> u16 {
        u16::from(swing.tremolo) * [0, 1, 2, 4][usize::from(self.sensitivity & 3)]
    }

    #[inline]
    pub fn pitches(self, channel: &Channel, swing: Swing) -> [Pitch; OPERATORS] {
        let code = self.key_code & 0x7F;
        // At full depth the settings bend by about 0, 5, 10, 20, 50, 100, 400 and 700 cents.
        let bend =
            (i32::from(swing.vibrato) * [0, 1, 2, 4, 8, 16, 64, 128][usize::from(self.sensitivity >> 4 & 7)]) >> 5;
        let pitch = SEMITONE * i32::from(code - code / 4) + i32::from(self.fraction >> 2) + bend;
        let detuned = |coarse: usize| {
            let pitch = ((pitch + COARSE_DETUNES[coarse]).max(0) as usize).min(OCTAVES * OCTAVE - 1);
            Pitch { step: (u32::from(STEPS[pitch % OCTAVE]) << (pitch / OCTAVE)) / 4, key_code: code / 4 }
        };
        let plain = detuned(0);
        channel.operators.each_ref().map(|operator| match operator.coarse_detune() {
            0 => plain,
            coarse => detuned(coarse),
        })
    }
}
