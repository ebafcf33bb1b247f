//! The half of the chip that lives on the audio worker.

use flyback_core::shared_rom::SharedRom;
use serde::{Deserialize, Serialize};

use super::channel::Channel;
use super::output::Output;
use super::sequencer::{Request, Sequencer};
use super::{Wiring, rom};
use crate::mixer::{Sample, Synth};

const CHANNELS: usize = 8;
const SEQUENCERS: usize = 8;
const CHANNEL_REGISTERS: u8 = 0x40;
const UNUSED_REGISTERS: u8 = CHANNEL_REGISTERS + CHANNELS as u8 * Channel::REGISTERS;
const SEQUENCER_REGISTERS: u8 = 0x80;

pub enum Command {
    Write { register: u8, value: u8 },
    SimpleAccess(u8),
    Reset,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Chip {
    output: Output,
    channels: [Channel; CHANNELS],
    /// The last has no registers, and runs simple accesses.
    sequencers: [Sequencer; SEQUENCERS + 1],
}

impl Chip {
    pub fn is_valid(&self) -> bool {
        self.channels.iter().all(Channel::is_valid)
    }

    fn grant(&mut self, request: Request, rom: &[u8]) {
        match request {
            Request::Write { register, value } => self.write(register, value, rom),
            Request::Stop(mask) => {
                for (index, channel) in self.channels.iter_mut().enumerate() {
                    channel.playing &= mask >> index & 1 == 0;
                }
            }
        }
    }

    fn write(&mut self, register: u8, value: u8, rom: &[u8]) {
        match register {
            ..CHANNEL_REGISTERS => self.output.write(register, value),
            CHANNEL_REGISTERS..UNUSED_REGISTERS => {
                let channel = &mut self.channels[usize::from((register - CHANNEL_REGISTERS) / Channel::REGISTERS)];
                channel.write(register % Channel::REGISTERS, value, rom);
            }
            UNUSED_REGISTERS..SEQUENCER_REGISTERS => {}
            SEQUENCER_REGISTERS.. => {
                let index = usize::from((register - SEQUENCER_REGISTERS) / Sequencer::REGISTERS);
                if let Some(request) = self.sequencers[index].write(register % Sequencer::REGISTERS, value, rom) {
                    self.grant(request, rom);
                }
            }
        }
    }

    /// Runs the sequencers for one sample, and on while none acts, up to `limit` samples. Gives how many that was.
    fn sequence(&mut self, rom: &[u8], limit: usize) -> usize {
        for index in 0..self.sequencers.len() {
            if let Some(request) = self.sequencers[index].step(rom) {
                self.grant(request, rom);
            }
        }
        let idle =
            self.sequencers.iter().map(|sequencer| sequencer.idle_samples() as usize).fold(limit - 1, usize::min);
        self.sequencers.iter_mut().for_each(|sequencer| sequencer.skip(idle as u32));
        1 + idle
    }
}

pub struct Player {
    pub chip: Chip,
    rom: SharedRom,
    wiring: Wiring,
    sums: [Vec<i32>; 2],
}

impl Player {
    pub fn new(rom: SharedRom, wiring: Wiring) -> Self {
        Self { chip: Chip::default(), rom, wiring, sums: Default::default() }
    }

    /// Plays a run in which no register changes.
    fn play(&mut self, output: &mut [Sample]) {
        let mut sounding = self.chip.channels.iter_mut().filter(|channel| channel.is_sounding()).peekable();
        if sounding.peek().is_none() {
            return output.fill([0; 2]);
        }
        for sums in &mut self.sums {
            sums.clear();
            sums.resize(output.len(), 0);
        }
        let [left, right] = &mut self.sums;
        sounding.for_each(|channel| channel.play(&self.rom, [left, right]));

        let left = if self.wiring == Wiring::RightOnly { &*right } else { &*left };
        let stage = self.chip.output.stage();
        for (sample, (&left, &right)) in output.iter_mut().zip(left.iter().zip(&*right)) {
            *sample = [stage(left), stage(right)];
        }
    }
}

impl Synth for Player {
    type Command = Command;

    fn apply(&mut self, command: Command) {
        match command {
            Command::Write { register, value } => self.chip.write(register, value, &self.rom),
            Command::SimpleAccess(code) => {
                self.chip.sequencers[SEQUENCERS].start_at(rom::simple_access(&self.rom, code))
            }
            Command::Reset => self.chip = Chip { output: self.chip.output, ..Chip::default() },
        }
    }

    fn render(&mut self, _chip: usize, mut output: &mut [Sample]) {
        while !output.is_empty() {
            let length = self.chip.sequence(&self.rom, output.len());
            let (run, rest) = output.split_at_mut(length);
            self.play(run);
            output = rest;
        }
    }
}
