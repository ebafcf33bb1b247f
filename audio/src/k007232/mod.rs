//! Konami's 007232: two voices that play 7-bit samples from ROM.
//!
//! | Voice A | Voice B | Write |
//! | --- | --- | --- |
//! | 0, 1 | 6, 7 | Pitch, 12 bits, low byte first. A sample lasts 4 × (4096 - pitch) clocks |
//! | 2, 3, 4 | 8, 9, 10 | Start address, 17 bits, low byte first |
//! | 5 | 11 | Starts the voice, as does a read |
//! | 12 | 12 | Strobes a latch on the board |
//! | 13, bit 0 | 13, bit 1 | Loop |
//!
//! Volumes and ROM banks are the board's circuits, but are applied here. `docs/konami-sound.md` says what is not
//! modelled.

mod synth;
#[cfg(test)]
mod tests;

use flyback_core::shared_rom::SharedRom;
use flyback_core::time::{Clock, Time};

use crate::rack::{Rack, RackBuilder, Route, Slot, sample_rate};
use synth::Command;
pub(crate) use synth::Pcm;

const CLOCKS_PER_SAMPLE: u64 = 128;
const REGISTERS: u32 = 16;
const TRIGGERS: [u8; 2] = [5, 11];

/// The chip as its board sees it. The guest can read nothing back, so all its state is in the [`Rack`].
pub struct K007232 {
    slot: Slot<Pcm>,
}

impl K007232 {
    /// The register whose writes are for the board, which mostly calls [`set_volumes`](Self::set_volumes).
    pub const EXTERNAL_PORT: u32 = 12;

    /// The chip at power-on, with each voice at full volume on its own output and in bank 0.
    pub fn new(rack: &mut RackBuilder, clock: Clock, routes: [Route; 2], rom: SharedRom) -> Self {
        Self { slot: rack.add(Pcm::new(rom), &[(sample_rate(clock, CLOCKS_PER_SAMPLE), &routes)]) }
    }

    /// Stops both voices.
    pub fn reset(&mut self, rack: &mut Rack, now: Time) {
        rack.send(self.slot, now, Command::Reset);
    }

    /// Reads one of the 16 registers, which may start a voice. The chip does not drive the bus, and this gives 0.
    pub fn read(&mut self, rack: &mut Rack, now: Time, register: u32) -> u8 {
        if TRIGGERS.contains(&((register % REGISTERS) as u8)) {
            self.write(rack, now, register, 0);
        }
        0
    }

    /// Writes one of the 16 registers.
    pub fn write(&mut self, rack: &mut Rack, now: Time, register: u32, value: u8) {
        rack.send(self.slot, now, Command::Write { register: (register % REGISTERS) as u8, value });
    }

    /// Sets the volume, up to 255, of each voice on each output: `volumes[voice][output]`.
    pub fn set_volumes(&mut self, rack: &mut Rack, now: Time, volumes: [[u8; 2]; 2]) {
        rack.send(self.slot, now, Command::Volumes(volumes));
    }

    /// Chooses the 128 KiB of ROM that each voice sees. Banks past the end of the ROM mirror it.
    pub fn set_banks(&mut self, rack: &mut Rack, now: Time, banks: [u8; 2]) {
        rack.send(self.slot, now, Command::Banks(banks));
    }
}
