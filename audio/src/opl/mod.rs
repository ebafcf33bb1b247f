//! The FM synthesis and the timers of Yamaha's OPL family, apart from any one chip's ports, clock and mixing.
//!
//! [`Fm`] is the OPL3's: two banks of nine channels. Until `NEW` is set it plays nearly as an OPL2, and
//! [`opl2`] plays its first bank exactly as one.
//!
//! | Register | Meaning |
//! | --- | --- |
//! | 0x008 | Bit 6: note select |
//! | 0x0BD | 7 deep tremolo, 6 deep vibrato, 5 rhythm, 4-0 keys of bass drum, snare, tom-tom, cymbal and hi-hat |
//! | 0x104 | Bits 0-5 join channels 0, 1, 2, 9, 10 and 11 to the channel three on |
//! | 0x105 | Bit 0, `NEW`: eight waveforms and four outputs |
//! | 0x20-0x95, 0xE0-0xF5 in each bank | Operators |
//! | 0xA0-0xC8 in each bank | Channels |

mod channel;
pub mod envelope;
mod lfo;
mod operator;
pub mod opl2;
pub mod tables;
pub mod timers;

use std::mem::replace;

use serde::{Deserialize, Serialize};

use channel::Channel;
use lfo::{Lfo, Tick};
use operator::Note;
use tables::TABLES;

const BANK_CHANNELS: usize = 9;
const CHANNELS: usize = 2 * BANK_CHANNELS;
/// How far on a four-operator channel's partner is.
const PARTNER: usize = 3;
const BASS_DRUM: usize = 6;
const SMALL_DRUMS: usize = 7;
/// The keys in the rhythm register of each operator of channels 6, 7 and 8.
const DRUM_KEYS: [[u8; 2]; 3] = [[0x10, 0x10], [0x01, 0x08], [0x04, 0x02]];
/// Drums are twice as loud as notes.
const DRUM_GAIN: i32 = 2;
const OUTPUTS_A_AND_B: u8 = 0b0011;

/// Outputs A to D.
pub type Levels = [i32; 4];

/// What a channel does in the present mode.
#[derive(Clone, Copy)]
enum Role {
    TwoOperators,
    FourOperators,
    BassDrum,
    SmallDrums,
    /// Its operators are played by this earlier channel.
    PartOf(usize),
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Fm {
    channels: [Channel; CHANNELS],
    note_select: bool,
    rhythm: u8,
    four_operators: u8,
    new: bool,
    lfo: Lfo,
    /// Whether the operators have taken up the registers. They do so at a tick, so a key that is lifted and pressed
    /// between two ticks starts no note.
    #[serde(skip)]
    settled: bool,
}

/// Room for [`Fm::render`] to work in: each tick, and the sample that is taken at it.
#[derive(Default)]
pub struct Timeline(Vec<(Tick, Option<u32>)>);

impl Fm {
    pub fn reset(&mut self) {
        *self = Self { lfo: self.lfo, ..Self::default() };
    }

    /// Bit 8 of `register` is the bank.
    pub fn write(&mut self, register: u16, value: u8) {
        self.settled = false;
        let [bank, register] = register.to_be_bytes().map(usize::from);
        let channels = &mut self.channels[bank % 2 * BANK_CHANNELS..];
        match (bank, register) {
            (0, 0x08) => self.note_select = value & 0x40 != 0,
            (0, 0xBD) => self.rhythm = value,
            (1, 0x04) => self.four_operators = value,
            (1, 0x05) => self.new = value & 1 != 0,
            (_, 0xA0..=0xA8) => channels[register % 16].pitch_low = value,
            (_, 0xB0..=0xB8) => channels[register % 16].pitch_high = value,
            (_, 0xC0..=0xC8) => channels[register % 16].routing = value,
            // Each eight addresses serve three channels: their first operators, their second, and two gaps.
            (_, 0x20..0xA0 | 0xE0..) if register % 32 < 24 && register % 8 < 6 => {
                let (group, place) = (register % 32 / 8, register % 8);
                let registers = &mut channels[3 * group + place % 3].operators[place / 3].registers;
                *match register {
                    ..0x40 => &mut registers.flags,
                    0x40..0x60 => &mut registers.level,
                    0x60..0x80 => &mut registers.attack_decay,
                    0x80..0xA0 => &mut registers.sustain_release,
                    _ => &mut registers.waveform,
                } = value;
            }
            _ => {}
        }
    }

    /// Adds the next samples to `sums`. The first `n` of them take `ticks_for(n)` ticks, and each at least one.
    pub fn render(&mut self, sums: &mut [Levels], ticks_for: impl Fn(u32) -> u32, timeline: &mut Timeline) {
        if !replace(&mut self.settled, true) {
            (0..CHANNELS).for_each(|channel| self.settle(channel, if self.new { 7 } else { 3 }, false));
        }
        let samples = sums.len() as u32;
        let awake = self.pass_over_the_silent::<CHANNELS>(ticks_for(samples));
        if !awake.contains(&true) {
            return self.lfo.skip(ticks_for(samples));
        }

        timeline.0.clear();
        for sample in 0..samples {
            for left in (0..ticks_for(sample + 1) - ticks_for(sample)).rev() {
                timeline.0.push((self.lfo.tick(self.deep_tremolo()), (left == 0).then_some(sample)));
            }
        }
        (0..CHANNELS).filter(|&index| awake[index]).for_each(|index| self.play(index, timeline, sums));
    }

    /// Moves the silent among the first `COUNT` channels through so many ticks, and tells which must be played.
    fn pass_over_the_silent<const COUNT: usize>(&mut self, ticks: u32) -> [bool; COUNT] {
        let times = self.lfo.vibrato_times(ticks);
        let mut awake = [false; COUNT];
        for index in 0..COUNT {
            awake[self.player_of(index)] |= !self.channels[index].is_over();
        }
        for index in 0..COUNT {
            // A silent operator's phase still matters: the hi-hat and the cymbal use each other's.
            if !awake[self.player_of(index)] {
                self.channels[index].operators.iter_mut().for_each(|operator| operator.sleep(&times));
            }
        }
        awake
    }

    fn deep_tremolo(&self) -> bool {
        self.rhythm & 0x80 != 0
    }

    fn role(&self, index: usize) -> Role {
        let (bank, channel) = (index / BANK_CHANNELS, index % BANK_CHANNELS);
        let joined = channel < 2 * PARTNER && self.four_operators >> (PARTNER * bank + channel % PARTNER) & 1 != 0;
        match index {
            _ if joined && channel < PARTNER => Role::FourOperators,
            _ if joined => Role::PartOf(index - PARTNER),
            _ if self.rhythm & 0x20 == 0 => Role::TwoOperators,
            BASS_DRUM => Role::BassDrum,
            SMALL_DRUMS => Role::SmallDrums,
            _ if index == SMALL_DRUMS + 1 => Role::PartOf(SMALL_DRUMS),
            _ => Role::TwoOperators,
        }
    }

    fn player_of(&self, index: usize) -> usize {
        if let Role::PartOf(player) = self.role(index) { player } else { index }
    }

    /// `pressed` holds the keys down, whatever the registers say.
    fn settle(&mut self, index: usize, waveform_mask: u8, pressed: bool) {
        // Drums keep their own channels' pitches and keys. A partner takes those of the channel that plays it.
        let (source, drum_keys) = match self.role(index) {
            Role::BassDrum | Role::SmallDrums | Role::PartOf(SMALL_DRUMS) => (index, DRUM_KEYS[index - BASS_DRUM]),
            _ => (self.player_of(index), [0; 2]),
        };
        let source = &self.channels[source];
        let keyed = pressed || source.keyed();
        let note = Note {
            f_number: source.f_number(),
            block: source.block(),
            note_select: self.note_select,
            deep_vibrato: self.rhythm & 0x40 != 0,
            waveform_mask,
        };
        for (operator, drum_key) in self.channels[index].operators.iter_mut().zip(drum_keys) {
            operator.settle(note, keyed || self.rhythm & drum_key != 0);
        }
    }

    fn play(&mut self, index: usize, timeline: &Timeline, sums: &mut [Levels]) {
        let (tables, role, new) = (&*TABLES, self.role(index), self.new);
        let (channel, later) = self.channels[index..].split_first_mut().expect("the index is a channel's");
        let masks = |channel: &Channel| {
            let outputs = if new { channel.outputs() } else { OUTPUTS_A_AND_B };
            [0, 1, 2, 3].map(|output| -i32::from(outputs >> output & 1))
        };
        let ours = masks(channel);
        for &(tick, sample) in &timeline.0 {
            channel.tick(tick);
            match role {
                Role::FourOperators => later[PARTNER - 1].tick(tick),
                Role::SmallDrums => later[0].tick(tick),
                _ => {}
            }
            let Some(sample) = sample else { continue };
            let sum = &mut sums[sample as usize];
            let level = match role {
                Role::FourOperators => channel.four_operators(&mut later[PARTNER - 1], tables, tick),
                Role::BassDrum => DRUM_GAIN * channel.bass_drum(tables, tick),
                Role::SmallDrums => {
                    let [hi_hat, snare, tom, cymbal] = channel.small_drums(&mut later[0], tables, tick);
                    add(sum, DRUM_GAIN * (tom + cymbal), masks(&later[0]));
                    DRUM_GAIN * (hi_hat + snare)
                }
                _ => channel.two_operators(tables, tick),
            };
            add(sum, level, ours);
        }
    }
}

#[inline]
fn add(sums: &mut Levels, level: i32, masks: Levels) {
    sums.iter_mut().zip(masks).for_each(|(sum, mask)| *sum += level & mask);
}
