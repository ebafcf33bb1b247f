//! The SSG: three square waves, noise and an envelope, as in a YM2149. It goes from one audible edge to the next.
//!
//! | Register | Meaning |
//! | --- | --- |
//! | 0-5 | Ticks in half a cycle of each tone, 12 bits, low byte first |
//! | 6 | 4-0 half the ticks in a step of the noise |
//! | 7 | 5-3 take the noise out of channels C to A, 2-0 the tones |
//! | 8-10 | Each channel: 4 follow the envelope, 3-0 volume |
//! | 11, 12 | Ticks in a step of the envelope, low byte first |
//! | 13 | 3 continue, 2 attack, 1 alternate, 0 hold. A write starts the envelope |

use std::array::from_fn;

use serde::{Deserialize, Serialize};

use super::prescaler::THIRDS;

pub const REGISTERS: usize = 16;
pub const CHANNELS: usize = 3;
const NOISE_PERIOD: usize = 6;
const MIXER: usize = 7;
const VOLUMES: usize = 8;
const ENVELOPE_PERIOD: usize = 11;
const SHAPE: usize = 13;

const FOLLOWS_ENVELOPE: u8 = 0x10;
const RAMP: u8 = 32;
/// The level at each step of the envelope's ramp, as in MAME.
const LEVELS: [u16; RAMP as usize] = [
    0, 32, 78, 141, 178, 222, 262, 306, 369, 441, 509, 585, 701, 836, 965, 1112, 1334, 1595, 1853, 2146, 2576, 3081,
    3576, 4135, 5000, 6006, 7023, 8155, 9963, 11976, 14132, 16382,
];
const NOISE_BITS: u32 = 17;
/// A new bit of noise is the sum of bit 0 and this one.
const NOISE_TAP: u32 = 3;

/// Counts ticks up to a period, which may be cut short of the count.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Divider(u16);

impl Divider {
    #[inline]
    fn ticks_left(self, period: u16) -> u32 {
        period.saturating_sub(self.0).max(1).into()
    }

    /// Gives the periods that end.
    #[inline]
    fn advance(&mut self, ticks: u32, period: u16) -> u32 {
        let Some(after_first) = ticks.checked_sub(self.ticks_left(period)) else {
            self.0 += ticks as u16;
            return 0;
        };
        let period = u32::from(period.max(1));
        let more = if after_first < period { 0 } else { after_first / period };
        self.0 = (after_first - more * period) as u16;
        1 + more
    }
}

/// One channel's samples, each the mean of its thirds.
#[derive(Default)]
pub struct Trace {
    pub samples: Vec<u16>,
    /// The thirds so far, and the sum of those that do not yet make a sample.
    thirds: usize,
    sum: usize,
}

impl Trace {
    /// Holds a level until so many thirds have passed in all.
    #[inline]
    fn hold(&mut self, level: u16, until: usize) {
        let (whole, size) = (until / THIRDS, usize::from(level));
        if whole > self.samples.len() {
            self.samples.push(((self.sum + size * (THIRDS - self.thirds % THIRDS)) / THIRDS) as u16);
            self.samples.resize(whole, level);
            (self.thirds, self.sum) = (whole * THIRDS, 0);
        }
        self.sum += size * (until - self.thirds);
        self.thirds = until;
    }
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Ssg {
    registers: [u8; REGISTERS],
    tone_dividers: [Divider; CHANNELS],
    /// A bit for each tone that is high.
    tones: u8,
    noise_divider: Divider,
    noise: u32,
    envelope_divider: Divider,
    /// Through two ramps, or up to the end of one if it then holds.
    envelope_step: u8,
    /// As of the last tick.
    levels: [u16; CHANNELS],
}

impl Default for Ssg {
    fn default() -> Self {
        let (registers, tone_dividers, noise_divider, envelope_divider, levels) = Default::default();
        Self { registers, tone_dividers, tones: 0, noise_divider, noise: 1, envelope_divider, envelope_step: 0, levels }
    }
}

impl Ssg {
    pub fn write(&mut self, register: usize, value: u8) {
        self.registers[register] = value;
        if register == SHAPE {
            self.envelope_step = 0;
        }
    }

    /// Makes so many samples, in which a tick comes every `spacing` thirds from third `first` on. A channel that is
    /// silent throughout gets none.
    pub fn render(&mut self, samples: usize, first: usize, spacing: usize, traces: &mut [Trace; CHANNELS]) {
        for trace in &mut *traces {
            trace.samples.clear();
            (trace.thirds, trace.sum) = (0, 0);
        }
        let (end, audible) = (THIRDS * samples, self.audible());
        let ticks = end.saturating_sub(first).div_ceil(spacing) as u32;
        let (mut made, mut steady) = (0, 1);
        while steady <= ticks - made {
            self.advance(steady);
            made += steady;
            let levels = self.levels_now();
            for ((trace, held), level) in traces.iter_mut().zip(&mut self.levels).zip(levels) {
                if level != *held {
                    trace.hold(*held, first + (made as usize - 1) * spacing);
                    *held = level;
                }
            }
            steady = self.ticks_to_edge(audible);
        }
        self.advance(ticks - made);
        for (trace, level) in traces.iter_mut().zip(self.levels) {
            if level != 0 || trace.thirds != 0 {
                trace.hold(level, end);
            }
        }
    }

    #[inline]
    fn word(&self, register: usize) -> u16 {
        u16::from_le_bytes([self.registers[register], self.registers[register + 1]])
    }

    #[inline]
    fn tone_period(&self, channel: usize) -> u16 {
        self.word(2 * channel) & 0xFFF
    }

    #[inline]
    fn noise_period(&self) -> u16 {
        2 * u16::from(self.registers[NOISE_PERIOD] & 31).max(1)
    }

    #[inline]
    fn shape(&self) -> Shape {
        let [hold, alternate, attack, continues] = [0, 1, 2, 3].map(|bit| self.registers[SHAPE] >> bit & 1 != 0);
        // Without the top bit it ends at 0, which is a shape that holds.
        if continues { Shape { hold, alternate, attack } } else { Shape { hold: true, alternate: attack, attack } }
    }

    fn audible(&self) -> Audible {
        let with =
            |bits: u8| (0..CHANNELS).map(|at| u8::from(self.registers[VOLUMES + at] & bits != 0) << at).sum::<u8>();
        let (sounding, mixer) = (with(FOLLOWS_ENVELOPE | 15), !self.registers[MIXER]);
        Audible { tones: sounding & mixer, noise: sounding & mixer >> 3 != 0, envelope: with(FOLLOWS_ENVELOPE) != 0 }
    }

    /// The ticks up to the first that may change a level.
    #[inline]
    fn ticks_to_edge(&self, audible: Audible) -> u32 {
        let mut ticks = u32::MAX;
        for channel in (0..CHANNELS).filter(|channel| audible.tones >> channel & 1 != 0) {
            ticks = ticks.min(self.tone_dividers[channel].ticks_left(self.tone_period(channel)));
        }
        if audible.noise {
            ticks = ticks.min(self.noise_divider.ticks_left(self.noise_period()));
        }
        if audible.envelope && !(self.shape().hold && self.envelope_step >= RAMP) {
            ticks = ticks.min(self.envelope_divider.ticks_left(self.word(ENVELOPE_PERIOD)));
        }
        ticks
    }

    #[inline]
    fn advance(&mut self, ticks: u32) {
        for channel in 0..CHANNELS {
            let period = self.tone_period(channel);
            self.tones ^= (self.tone_dividers[channel].advance(ticks, period) as u8 & 1) << channel;
        }

        let mut shifts = self.noise_divider.advance(ticks, self.noise_period());
        while shifts > 0 {
            let step = shifts.min(NOISE_BITS - NOISE_TAP);
            let new = (self.noise ^ self.noise >> NOISE_TAP) & ((1 << step) - 1);
            self.noise = self.noise >> step | new << (NOISE_BITS - step);
            shifts -= step;
        }

        let step = u32::from(self.envelope_step) + self.envelope_divider.advance(ticks, self.word(ENVELOPE_PERIOD));
        self.envelope_step = if self.shape().hold { step.min(RAMP.into()) as u8 } else { step as u8 % (2 * RAMP) };
    }

    #[inline]
    fn levels_now(&self) -> [u16; CHANNELS] {
        let (shape, second) = (self.shape(), self.envelope_step >= RAMP);
        let along = if shape.hold && second { RAMP - 1 } else { self.envelope_step % RAMP };
        let envelope = if shape.attack != (second && shape.alternate) { along } else { RAMP - 1 - along };

        let mixer = self.registers[MIXER];
        let high = (self.tones | mixer) & if self.noise & 1 != 0 { u8::MAX } else { mixer >> 3 };
        from_fn(|channel| {
            let step = match self.registers[VOLUMES + channel] & (FOLLOWS_ENVELOPE | 15) {
                0 => 0,
                volume @ ..FOLLOWS_ENVELOPE => 2 * volume + 1,
                _ => envelope,
            };
            LEVELS[usize::from(step % RAMP)] * u16::from(high >> channel & 1)
        })
    }
}

#[derive(Clone, Copy)]
struct Shape {
    hold: bool,
    alternate: bool,
    attack: bool,
}

/// The generators that can change a level.
#[derive(Clone, Copy)]
struct Audible {
    /// A bit for each channel.
    tones: u8,
    noise: bool,
    envelope: bool,
}
