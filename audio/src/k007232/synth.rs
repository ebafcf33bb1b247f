//! The half of the chip that lives on the audio worker.

use flyback_core::shared_rom::SharedRom;
use serde::{Deserialize, Serialize};

use super::{CLOCKS_PER_SAMPLE, TRIGGERS};
use crate::rack::{Run, Unit};

const BANK_BYTES: usize = 1 << 17;
const VOICE_REGISTERS: u8 = 6;
const LOOPS: u8 = 13;
/// In a byte of ROM.
const END_MARK: u8 = 1 << 7;
const CENTRE: i16 = 0x40;
/// The divider counts down from here to the pitch, once in four clocks.
const DIVIDER_TOP: i32 = 1 << 12;
const COUNTS_PER_SAMPLE: i32 = CLOCKS_PER_SAMPLE as i32 / 4;

pub enum Command {
    Write { register: u8, value: u8 },
    Volumes([[u8; 2]; 2]),
    Banks([u8; 2]),
    Reset,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Voice {
    /// Pitch and start address.
    registers: [u8; 5],
    looping: bool,
    volumes: [u8; 2],
    bank: u8,
    playing: bool,
    address: u32,
    divider: i16,
}

impl Voice {
    fn pitch(&self) -> i32 {
        i32::from_le_bytes([self.registers[0], self.registers[1] & 0x0F, 0, 0])
    }

    fn start_address(&self) -> u32 {
        u32::from_le_bytes([self.registers[2], self.registers[3], self.registers[4] & 1, 0])
    }

    fn start(&mut self) {
        (self.playing, self.address, self.divider) = (true, self.start_address(), DIVIDER_TOP as i16);
    }

    /// Fills `levels` until the voice ends, and gives how many it filled. A byte with the end mark is itself heard.
    fn play(&mut self, rom: &[u8], levels: &mut [i16]) -> usize {
        let banks = rom.len().div_ceil(BANK_BYTES).max(1);
        let bank = rom.chunks(BANK_BYTES).nth(usize::from(self.bank) % banks).unwrap_or_default();
        let fetch = |address: usize| bank.get(address).copied().unwrap_or(END_MARK | CENTRE as u8);
        let (pitch, start) = (self.pitch(), self.start_address() as usize);
        let (mut address, mut divider) = (self.address as usize, i32::from(self.divider));
        let mut byte = fetch(address);
        for (filled, level) in levels.iter_mut().enumerate() {
            while divider <= pitch {
                address += 1;
                if byte & END_MARK != 0 || address >= BANK_BYTES {
                    if !self.looping {
                        self.stop();
                        return filled;
                    }
                    address = start;
                }
                byte = fetch(address);
                divider += DIVIDER_TOP - pitch;
            }
            divider -= COUNTS_PER_SAMPLE;
            *level = i16::from(byte & !END_MARK) - CENTRE;
        }
        (self.address, self.divider) = (address as u32, divider as i16);
        levels.len()
    }

    fn stop(&mut self) {
        (self.playing, self.address, self.divider) = (false, 0, 0);
    }
}

pub struct Pcm {
    voices: [Voice; 2],
    rom: SharedRom,
    levels: [Vec<i16>; 2],
    sums: Vec<i32>,
}

impl Pcm {
    pub fn new(rom: SharedRom) -> Self {
        let voices = [[u8::MAX, 0], [0, u8::MAX]].map(|volumes| Voice { volumes, ..Voice::default() });
        Self { voices, rom, levels: Default::default(), sums: Vec::new() }
    }
}

impl Unit for Pcm {
    type Command = Command;
    type State = [Voice; 2];

    fn apply(&mut self, command: Command) {
        for (index, voice) in self.voices.iter_mut().enumerate() {
            match command {
                Command::Write { register: LOOPS, value } => voice.looping = value >> index & 1 != 0,
                Command::Write { register, .. } if register == TRIGGERS[index] => voice.start(),
                Command::Write { register, value } => {
                    let own = register.wrapping_sub(VOICE_REGISTERS * index as u8);
                    if let Some(register) = voice.registers.get_mut(usize::from(own)) {
                        *register = value;
                    }
                }
                Command::Volumes(volumes) => voice.volumes = volumes[index],
                Command::Banks(banks) => voice.bank = banks[index],
                Command::Reset => voice.stop(),
            }
        }
    }

    fn render(&mut self, _stream: usize, run: &mut Run) {
        let ([a, b], count) = (&mut self.voices, run.len());
        if !a.playing && !b.playing {
            return;
        }
        let [a_levels, b_levels] = self.levels.each_mut().map(|levels| {
            levels.clear();
            levels.resize(count, 0);
            levels
        });
        // As in MAME, voice B misses the sample in which voice A ends.
        let missed = if a.playing { a.play(&self.rom, a_levels) } else { count };
        for part in [0..missed, count.min(missed + 1)..count] {
            if b.playing {
                b.play(&self.rom, &mut b_levels[part]);
            }
        }
        for output in 0..2 {
            let [a_gain, b_gain] = [a.volumes[output], b.volumes[output]].map(|volume| 2 * i16::from(volume));
            let sum = |(&a, &b): (&i16, &i16)| i32::from(a * a_gain) + i32::from(b * b_gain);
            self.sums.clear();
            self.sums.extend(a_levels.iter().zip(&*b_levels).map(sum));
            run.add(output, 0, &self.sums);
        }
    }

    fn state(&self) -> [Voice; 2] {
        self.voices.clone()
    }

    fn is_valid(voices: &[Voice; 2]) -> bool {
        voices.iter().all(|voice| (voice.address as usize) < BANK_BYTES)
    }

    fn restore(&mut self, voices: [Voice; 2]) {
        self.voices = voices;
    }
}
