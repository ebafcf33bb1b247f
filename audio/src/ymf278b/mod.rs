//! Yamaha's YMF278B (OPL4): 24 wave voices that play from ROM, and an OPL3's FM and timers.
//!
//! | Port | Write | Read |
//! | --- | --- | --- |
//! | 0 | Address in FM bank 0 | Status: 7 interrupt, 6 and 5 timers 1 and 2, 1 loading a tone, 0 busy |
//! | 2 | Address in FM bank 1 | |
//! | 1, 3 | FM data | |
//! | 4 | Wave address | |
//! | 5 | Wave data | Wave data |
//!
//! Its three stereo outputs are summed into one speaker. `docs/psikyo-sound.md` says what is not modelled.

mod registers;
mod synth;
#[cfg(test)]
mod tests;
mod tone;
mod voice;

use std::mem::take;
use std::time::Duration;

use flyback_core::host::{Config, SoundSink};
use flyback_core::shared_rom::SharedRom;
use flyback_core::state::StateError;
use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

use crate::mixer::{Mixer, MixerState};
use crate::opl::timers::Timers;
use registers::WaveRegisters;
use synth::{Command, Generators, Opl4};

const VOICES: usize = 24;
const CLOCKS_PER_SAMPLE: u64 = 768;
/// FM and the timers go by ticks.
const CLOCKS_PER_TICK: u64 = 684;
/// So many samples are a whole number of ticks.
const SAMPLES_TO_REALIGN: u64 = 57;

const BUSY: u8 = 1 << 0;
const LOADING: u8 = 1 << 1;
const FM_BUSY_CLOCKS: u64 = 56;
const WAVE_BUSY_CLOCKS: u64 = 88;
const LOADING_SAMPLES: u64 = 13;

const TIMER_PRESETS: [u16; 2] = [0x002, 0x003];
const TIMER_CONTROL: u16 = 0x004;
const BANK_1: u16 = 0x100;
const MODE: u16 = 0x105;
/// In [`MODE`]: opens FM bank 1.
const NEW: u8 = 1 << 0;
/// In [`MODE`]: opens the wave registers, and shows [`BUSY`] and [`LOADING`].
const NEW2: u8 = 1 << 1;

/// The ticks that go into so many samples from power-on.
fn ticks_in(samples: u64) -> u64 {
    samples * CLOCKS_PER_SAMPLE / CLOCKS_PER_TICK
}

/// The three address ports share one latch.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
enum Address {
    Fm(u16),
    Wave(u8),
}

/// All that the guest can read back.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Interface {
    address: Address,
    mode: u8,
    /// The next read of the status gives the chip's signature.
    identifies: bool,
    /// A cycle.
    busy_until: u64,
    /// A sample.
    loading_until: u64,
    timers: Timers<CLOCKS_PER_TICK>,
    wave: WaveRegisters,
}

impl Interface {
    fn at_reset() -> Self {
        let (timers, wave) = Default::default();
        Self { address: Address::Fm(0), mode: 0, identifies: true, busy_until: 0, loading_until: 0, timers, wave }
    }
}

/// All that decides the chip's future sound and answers.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Ymf278bState {
    interface: Interface,
    generators: Generators,
    mixer: MixerState,
}

impl Ymf278bState {
    /// Checks a loaded state, whose board has reached `now`.
    pub fn check(&self, now: Time) -> Result<(), StateError> {
        self.mixer.check(1, now)
    }
}

/// The chip as its board sees it. No access waits for the worker.
pub struct Ymf278b {
    clock: Clock,
    sample_clock: Clock,
    memory: SharedRom,
    interface: Interface,
    mixer: Mixer<Opl4>,
}

impl Ymf278b {
    /// The chip at power-on, with `memory` as its wave ROM.
    ///
    /// The sample rate is rounded down to whole hertz, as in MAME. The timers keep to the clock itself.
    pub fn new(config: &Config, clock: Clock, memory: SharedRom, sink: SoundSink) -> Self {
        let rate = clock.divided_by(CLOCKS_PER_SAMPLE).cycles_at(Time::from_seconds(1)).max(1);
        let mixer = Mixer::new(config, Opl4::new(memory.clone()), &[rate as u32], sink);
        Self { clock, sample_clock: Clock::new(rate), memory, interface: Interface::at_reset(), mixer }
    }

    /// Clears the registers, which stops the sound and the timers and lowers the interrupt.
    pub fn reset(&mut self, now: Time) {
        self.interface = Interface::at_reset();
        self.mixer.send(now, Command::Reset);
    }

    /// Reads one of the eight ports.
    pub fn read(&mut self, now: Time, port: u32) -> u8 {
        match (port % 8, self.interface.address) {
            (0, _) => self.status(now),
            (5, Address::Wave(register)) => self.interface.wave.read(&self.memory, register),
            (5, Address::Fm(_)) => 0,
            _ => u8::MAX,
        }
    }

    /// Writes one of the eight ports, which may change [`irq`](Self::irq) and [`next_irq`](Self::next_irq).
    pub fn write(&mut self, now: Time, port: u32, value: u8) {
        let Interface { address, mode, .. } = &mut self.interface;
        match port % 8 {
            2 if *mode & NEW != 0 || BANK_1 | u16::from(value) == MODE => {
                *address = Address::Fm(BANK_1 | u16::from(value));
            }
            0 | 2 => *address = Address::Fm(value.into()),
            1 | 3 => self.write_fm(now, value),
            4 => *address = Address::Wave(value),
            5 if *mode & NEW2 != 0 => self.write_wave(now, value),
            _ => {}
        }
    }

    /// Whether the chip asks for an interrupt.
    pub fn irq(&self, now: Time) -> bool {
        self.next_irq() <= now
    }

    /// The time from which the chip asks for an interrupt unless a write comes first, or [`Time::NEVER`].
    pub fn next_irq(&self) -> Time {
        self.interface.timers.irq_from().map_or(Time::NEVER, |cycle| self.clock.time_of(cycle))
    }

    /// Sends the sound up to `now` on its way to the sink. Call it at every frame.
    pub fn advance(&mut self, now: Time) {
        self.mixer.advance(now);
    }

    /// Waits until the sink has the sound up to the last [`advance`](Self::advance), and gives the host time that
    /// the worker has spent.
    pub fn flush(&mut self) -> Duration {
        self.mixer.flush()
    }

    /// Waits for the worker, and gives the state.
    pub fn state(&mut self) -> Ymf278bState {
        let (mixer, generators) = self.mixer.save(|synth| synth.generators.clone());
        Ymf278bState { interface: self.interface.clone(), generators, mixer }
    }

    /// Returns to a state that has passed [`Ymf278bState::check`].
    pub fn restore(&mut self, state: Ymf278bState) {
        self.interface = state.interface;
        self.mixer.restore(state.mixer, |synth| synth.generators = state.generators);
    }

    fn status(&mut self, now: Time) -> u8 {
        let interface = &mut self.interface;
        if take(&mut interface.identifies) {
            // As an OPL2, an OPL3 or an OPL4.
            return [0x06, 0x00, 0x02, 0x02][usize::from(interface.mode & (NEW | NEW2))];
        }
        let cycle = self.clock.cycles_at(now);
        let busy = if cycle < interface.busy_until { BUSY } else { 0 };
        let loading = if self.sample_clock.cycles_to_reach(now) < interface.loading_until { LOADING } else { 0 };
        interface.timers.status(cycle) | if interface.mode & NEW2 != 0 { busy | loading } else { 0 }
    }

    fn write_fm(&mut self, now: Time, value: u8) {
        let (interface, cycle) = (&mut self.interface, self.clock.cycles_at(now));
        interface.busy_until = cycle + FM_BUSY_CLOCKS;
        let Address::Fm(register) = interface.address else { return };
        if let Some(timer) = TIMER_PRESETS.iter().position(|&preset| preset == register) {
            interface.timers.set_preset(cycle, timer, value);
        } else if register == TIMER_CONTROL {
            interface.timers.control(cycle, ticks_in(self.sample_clock.cycles_to_reach(now)), value);
        } else {
            if register == MODE {
                interface.identifies |= value & !interface.mode & NEW2 != 0;
                interface.mode = value;
            }
            self.mixer.send(now, Command::Fm { register, value });
        }
    }

    fn write_wave(&mut self, now: Time, value: u8) {
        let interface = &mut self.interface;
        interface.busy_until = self.clock.cycles_at(now) + WAVE_BUSY_CLOCKS;
        let Address::Wave(register) = interface.address else { return };
        if WaveRegisters::loads_tone(register) {
            interface.loading_until = self.sample_clock.cycles_to_reach(now) + LOADING_SAMPLES;
        }
        if let Some(change) = interface.wave.write(&self.memory, register, value) {
            self.mixer.send(now, Command::Wave(change));
        }
    }
}
