//! The envelope generator, which FM operators and the YMF278B's wave voices share.

use serde::{Deserialize, Serialize};

/// The greatest attenuation. A step is 3/32 dB.
pub const SILENCE: u32 = 0x3FF;
pub const FASTEST: u8 = 63;
/// From this rate on, an FM attack is complete at key-on, and one that is under way stands still.
pub const INSTANT_ATTACK: u8 = 62;
/// Pseudo-reverb takes over at -18 dB.
const REVERB_LEVEL: u32 = 0xC0;
const REVERB_RATE: u8 = 5;
/// The rates come in groups of four, each twice as fast as the last. This group moves at every count.
const EVERY_COUNT: u8 = 11;

/// What a voice's registers ask of its envelope. Rates are 0 to [`FASTEST`], after key scaling.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shape {
    /// Key-on goes straight to full level.
    pub instant: bool,
    pub attack: u8,
    pub decay: u8,
    /// The attenuation at which `sustain` takes over from `decay`.
    pub knee: u32,
    pub sustain: u8,
    pub release: u8,
    pub reverb: bool,
}

/// The knee for a sustain level of four bits, in steps of 3 dB. The last is 93 dB.
pub fn knee(sustain_level: u8) -> u32 {
    32 * if sustain_level == 15 { 31 } else { u32::from(sustain_level) }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Stage {
    Attack,
    Decay,
    Sustain,
    Release,
    Reverb,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Envelope {
    keyed: bool,
    stage: Stage,
    attenuation: u16,
}

impl Default for Envelope {
    fn default() -> Self {
        Self { keyed: false, stage: Stage::Release, attenuation: SILENCE as u16 }
    }
}

impl Envelope {
    #[inline]
    pub fn attenuation(&self) -> u32 {
        u32::from(self.attenuation) & SILENCE
    }

    /// Whether it can get louder without a new key-on.
    #[inline]
    pub fn is_rising(&self) -> bool {
        self.stage == Stage::Attack
    }

    /// Whether it stays just as it is until the next key-on.
    #[inline]
    pub fn is_over(&self) -> bool {
        !self.is_rising() && self.attenuation() == SILENCE
    }

    pub fn mute(&mut self) {
        self.attenuation = SILENCE as u16;
    }

    /// Follows the key, and tells whether a note starts.
    pub fn set_key(&mut self, keyed: bool, shape: &Shape) -> bool {
        let starts = keyed && !self.keyed;
        if starts {
            self.stage = Stage::Attack;
            if shape.instant {
                self.attenuation = 0;
            }
        } else if !keyed && self.stage != Stage::Reverb {
            self.stage = Stage::Release;
        }
        self.keyed = keyed;
        starts
    }

    /// Moves on by one tick, at which the chip's envelope counter is `count`.
    #[inline]
    pub fn tick(&mut self, count: u32, shape: &Shape) {
        if self.is_over() {
            return;
        }
        self.stage = self.next_stage(shape);
        let rate = self.rate(shape);
        let spacing = spacing_bits(rate);
        if count.trailing_zeros() < spacing {
            return;
        }
        let (before, stride) = (self.attenuation(), stride(rate, count >> spacing));
        if self.is_rising() {
            self.attenuation = (before - ((before + 1) * stride).div_ceil(16)) as u16;
        } else {
            self.attenuation = (before + stride).min(SILENCE) as u16;
            if shape.reverb && self.attenuation() >= REVERB_LEVEL {
                self.stage = Stage::Reverb;
            }
        }
    }

    /// Ticks change nothing until the counter is a multiple of this power of two. `None` if they never do.
    #[inline]
    pub fn spacing(&self, shape: &Shape) -> Option<u32> {
        let turning = self.next_stage(shape) != self.stage;
        (!self.is_over()).then(|| if turning { 1 } else { 1 << spacing_bits(self.rate(shape)) })
    }

    #[inline]
    fn next_stage(&self, shape: &Shape) -> Stage {
        match self.stage {
            Stage::Attack if self.attenuation() > 0 => Stage::Attack,
            Stage::Attack | Stage::Decay if self.attenuation() < shape.knee => Stage::Decay,
            Stage::Attack | Stage::Decay => Stage::Sustain,
            stage => stage,
        }
    }

    #[inline]
    fn rate(&self, shape: &Shape) -> u8 {
        match self.stage {
            Stage::Attack => shape.attack,
            Stage::Decay => shape.decay,
            Stage::Sustain => shape.sustain,
            Stage::Release => shape.release,
            Stage::Reverb => REVERB_RATE,
        }
    }
}

/// An envelope has a turn whenever the counter is a multiple of two to this power.
#[inline]
pub fn spacing_bits(rate: u8) -> u32 {
    EVERY_COUNT.saturating_sub(rate / 4).into()
}

/// How far an envelope moves at its turn number `turn`. Within a group, rates differ in how many turns in eight move
/// at all, or for the fast groups, move double.
#[inline]
pub fn stride(rate: u8, turn: u32) -> u32 {
    const MOVING: [u8; 4] = [0b1010_1010, 0b1011_1010, 0b1110_1110, 0b1111_1110];
    const DOUBLED: [u8; 4] = [0, 0b1000_1000, 0b1010_1010, 0b1110_1110];
    let now = |turns: [u8; 4], within: u8| u32::from(turns[usize::from(within % 4)]) >> (turn % 8) & 1;
    match rate {
        0..2 => 0,
        2..6 => now(MOVING, 0),
        6..8 => now(MOVING, 2),
        8..48 => now(MOVING, rate),
        48..60 => (1 + now(DOUBLED, rate)) << (rate / 4 - 12),
        _ => 8,
    }
}
