//! The registers of the wave part.
//!
//! | Register | Meaning |
//! | --- | --- |
//! | 0x02 | 7-5 the device's number, 4-2 bank of the headers of tones 384 on, 0 memory access |
//! | 0x03-0x05 | Memory address, high byte first |
//! | 0x06 | Memory data. With memory access on, each read or write moves the address on |
//! | 0x08-0xF7 | Ten rows of 24: see [`VoiceRegisters`] |
//! | 0xF8, 0xF9 | Mix of FM and wave: 5-3 right, 2-0 left, in steps of -3 dB, with 7 silent |

use serde::{Deserialize, Serialize};

use super::VOICES;
use super::tone::{ADDRESS_MASK, Tone, byte_at};
use crate::opl::envelope::{FASTEST, SILENCE, Shape, knee};

const MEMORY_MODE: usize = 2;
const MEMORY_ADDRESS: std::ops::RangeInclusive<usize> = 3..=5;
const MEMORY_DATA: usize = 6;
const FIRST_VOICE: usize = 0x08;
const MIX: usize = 0xF8;
const DEVICE_NUMBER: u8 = 1 << 5;
/// FM starts 9 dB down.
pub const MIX_AT_RESET: [u8; 2] = [0x1B, 0];

/// The rows from this one on are loaded from a tone's header.
const FIRST_HEADER_ROW: usize = 5;
/// Damping falls to -12 dB at this rate, and then as fast as can be.
const DAMPING_RATE: u8 = 48;
const DAMPING_KNEE: u32 = 0x80;

/// One voice's register in each row.
///
/// | Row | From | Bits |
/// | --- | --- | --- |
/// | 0 | 0x08 | Tone number 7-0. Writing it loads the header |
/// | 1 | 0x20 | 7-1 F-number 6-0, 0 tone number 8 |
/// | 2 | 0x38 | 7-4 octave (signed), 3 pseudo-reverb, 2-0 F-number 9-7 |
/// | 3 | 0x50 | 7-1 total level, 0 go there at once |
/// | 4 | 0x68 | 7 key, 6 damp, 5 LFO reset, 4 to DO1 in place of DO2, 3-0 pan (signed) |
/// | 5 | 0x80 | 5-3 LFO speed, 2-0 vibrato depth |
/// | 6 | 0x98 | 7-4 attack rate, 3-0 first decay rate |
/// | 7 | 0xB0 | 7-4 decay level, 3-0 second decay rate |
/// | 8 | 0xC8 | 7-4 rate correction, 3-0 release rate |
/// | 9 | 0xE0 | 2-0 tremolo depth |
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct VoiceRegisters([u8; 10]);

impl VoiceRegisters {
    fn field(&self, row: usize, lowest: u32, bits: u32) -> u8 {
        self.0[row] >> lowest & ((1 << bits) - 1)
    }

    fn flag(&self, row: usize, bit: u32) -> bool {
        self.field(row, bit, 1) != 0
    }

    fn tone_number(&self) -> u32 {
        u32::from(self.field(1, 0, 1)) << 8 | u32::from(self.0[0])
    }

    fn f_number(&self) -> u32 {
        u32::from(self.field(2, 0, 3)) << 7 | u32::from(self.field(1, 1, 7))
    }

    fn octave(&self) -> i32 {
        (self.0[2] as i8 >> 4).into()
    }

    /// With 16 fraction bits. Octave 1 and F-number 0 play a tone sample for sample.
    pub fn step(&self) -> u32 {
        (1024 + self.f_number()) << (self.octave() + 8) >> 3
    }

    /// In steps of 3/8 dB.
    pub fn total_level(&self) -> u32 {
        self.field(3, 1, 7).into()
    }

    pub fn level_direct(&self) -> bool {
        self.flag(3, 0)
    }

    pub fn keyed(&self) -> bool {
        self.flag(4, 7)
    }

    pub fn resets_lfo(&self) -> bool {
        self.flag(4, 5)
    }

    pub fn bypasses_mix(&self) -> bool {
        self.flag(4, 4)
    }

    /// The attenuation of each side: 3 dB a step, until the seventh silences it. At -8 both are silent.
    pub fn pan(&self) -> [u32; 2] {
        let pan = (self.0[4] << 4) as i8 >> 4;
        let side = |away: i8| if pan == -8 || away == 7 { SILENCE } else { 32 * away.max(0) as u32 };
        [side(pan), side(-pan)]
    }

    /// In 2^-18 of a cycle a sample: from 0.17 to 7.1 Hz at 44.1 kHz.
    pub fn lfo_speed(&self) -> u32 {
        [1, 12, 19, 25, 31, 35, 37, 42][usize::from(self.field(5, 3, 3))]
    }

    /// From peak to peak, in the units of [`step`](Self::step).
    pub fn vibrato_depth(&self) -> i32 {
        [0, 2, 3, 4, 6, 12, 24, 48][usize::from(self.field(5, 0, 3))]
    }

    /// An attenuation, of up to 12 dB.
    pub fn tremolo_depth(&self) -> u32 {
        [0, 20, 32, 40, 48, 64, 80, 128][usize::from(self.field(9, 0, 3))]
    }

    pub fn shape(&self) -> Shape {
        let boost = match self.field(8, 4, 4) {
            15 => 0,
            correction => 2 * (self.octave() + i32::from(correction)) + (self.f_number() >> 9) as i32,
        };
        let rate = |row, lowest| match self.field(row, lowest, 4) {
            0 => 0,
            15 => FASTEST,
            nibble => (4 * i32::from(nibble) + boost).clamp(0, FASTEST.into()) as u8,
        };
        let (decay, knee, sustain, release) = if self.flag(4, 6) {
            (DAMPING_RATE, DAMPING_KNEE, FASTEST, FASTEST)
        } else {
            (rate(6, 0), knee(self.field(7, 4, 4)), rate(7, 0), rate(8, 0))
        };
        let attack = rate(6, 4);
        Shape { instant: attack == FASTEST, attack, decay, knee, sustain, release, reverb: self.flag(2, 3) }
    }
}

/// What a write means for the sound.
pub enum Change {
    /// With a tone, if one has been loaded.
    Voice(u8, VoiceRegisters, Option<Tone>),
    Mix([u8; 2]),
}

/// All the registers, as the guest reads them back.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WaveRegisters {
    memory: [u8; FIRST_VOICE],
    voices: [VoiceRegisters; VOICES],
    mix: [u8; 0x100 - MIX],
}

impl Default for WaveRegisters {
    fn default() -> Self {
        let [fm, wave] = MIX_AT_RESET;
        Self { memory: Default::default(), voices: Default::default(), mix: [fm, wave, 0, 0, 0, 0, 0, 0] }
    }
}

impl WaveRegisters {
    pub fn loads_tone(register: u8) -> bool {
        (FIRST_VOICE..FIRST_VOICE + VOICES).contains(&register.into())
    }

    pub fn read(&mut self, memory: &[u8], register: u8) -> u8 {
        match usize::from(register) {
            MEMORY_MODE => self.memory[MEMORY_MODE] | DEVICE_NUMBER,
            MEMORY_DATA if self.accesses_memory() => byte_at(memory, self.next_address()),
            register @ ..FIRST_VOICE => self.memory[register],
            register @ MIX.. => self.mix[register - MIX],
            register => self.voices[(register - FIRST_VOICE) % VOICES].0[(register - FIRST_VOICE) / VOICES],
        }
    }

    pub fn write(&mut self, memory: &[u8], register: u8, value: u8) -> Option<Change> {
        match usize::from(register) {
            // The memory is ROM.
            MEMORY_DATA if self.accesses_memory() => _ = self.next_address(),
            register @ ..FIRST_VOICE => self.memory[register] = value,
            register @ MIX.. => {
                self.mix[register - MIX] = value;
                return Some(Change::Mix([self.mix[0], self.mix[1]]));
            }
            register => {
                let (row, voice) = ((register - FIRST_VOICE) / VOICES, (register - FIRST_VOICE) % VOICES);
                self.voices[voice].0[row] = value;
                let tone = (row == 0).then(|| self.load_tone(memory, voice));
                return Some(Change::Voice(voice as u8, self.voices[voice], tone));
            }
        }
        None
    }

    fn load_tone(&mut self, memory: &[u8], voice: usize) -> Tone {
        let (voice, bank) = (&mut self.voices[voice], self.memory[MEMORY_MODE] >> 2 & 7);
        let (tone, values) = Tone::load(memory, voice.tone_number(), bank.into());
        voice.0[FIRST_HEADER_ROW..].copy_from_slice(&values);
        tone
    }

    fn accesses_memory(&self) -> bool {
        self.memory[MEMORY_MODE] & 1 != 0
    }

    fn next_address(&mut self) -> u32 {
        let bytes = &mut self.memory[MEMORY_ADDRESS];
        let address = bytes.iter().fold(0, |address, &byte| address << 8 | u32::from(byte));
        bytes.copy_from_slice(&((address + 1) & ADDRESS_MASK).to_be_bytes()[1..]);
        address
    }
}
