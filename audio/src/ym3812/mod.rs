//! Yamaha's YM3812 (OPL2): nine FM channels of two operators, or six and five drums, and two timers.
//!
//! | Port | Write | Read |
//! | --- | --- | --- |
//! | 0 | Address | Status: 7 interrupt, 6 and 5 timers 1 and 2, and 2-1 always set |
//! | 1 | Data | |
//!
//! Beside the registers of an OPL3's first bank, it has bit 5 of register 1, which enables the waveforms, and bit 7 of
//! register 8, with which timer 1 presses every key. `docs/yamaha.md` says what is not modelled.

mod synth;
#[cfg(test)]
mod tests;

use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

use crate::opl::timers::Timers;
use crate::rack::{Rack, RackBuilder, Route, Slot};
use crate::yamaha::Clocks;
use crate::yamaha::csm::{Overflows, Schedule};
use synth::Command;
pub(crate) use synth::Opl2;

const CLOCKS_PER_SAMPLE: u64 = 72;
/// These bits of the status tell an OPL2 from an OPL3.
const SIGNATURE: u8 = 0x06;

const TIMER_1: u8 = 0x02;
const TIMER_2: u8 = 0x03;
const TIMER_CONTROL: u8 = 0x04;
const MODE: u8 = 0x08;
/// In [`MODE`].
const CSM: u8 = 0x80;

/// All that decides the chip's answers. Any value is safe to restore.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Ym3812State {
    address: u8,
    csm: bool,
    timers: Timers<CLOCKS_PER_SAMPLE>,
}

/// The chip as its board sees it. No access waits for the worker.
pub struct Ym3812 {
    clocks: Clocks,
    slot: Slot<Opl2>,
    state: Ym3812State,
}

impl Ym3812 {
    /// The chip at power-on.
    pub fn new(rack: &mut RackBuilder, clock: Clock, route: Route) -> Self {
        let clocks = Clocks::new(clock, CLOCKS_PER_SAMPLE);
        Self { clocks, slot: rack.add(Opl2::new(clocks), &[(clocks.rate, &[route])]), state: Ym3812State::default() }
    }

    /// Clears the registers, which stops the sound and the timers and lowers the interrupt.
    pub fn reset(&mut self, rack: &mut Rack, now: Time) {
        self.state = Ym3812State::default();
        rack.send(self.slot, now, Command::Reset);
    }

    /// Reads one of the two ports.
    pub fn read(&self, now: Time, port: u32) -> u8 {
        if port & 1 == 0 { self.state.timers.status(self.clocks.input.cycles_at(now)) | SIGNATURE } else { u8::MAX }
    }

    /// Writes one of the two ports, which may change [`next_irq`](Self::next_irq).
    pub fn write(&mut self, rack: &mut Rack, now: Time, port: u32, value: u8) {
        let Ym3812State { address, csm, timers } = &mut self.state;
        if port & 1 == 0 {
            return *address = value;
        }
        let (register, cycle, had_csm) = (*address, self.clocks.input.cycles_at(now), *csm);
        match register {
            TIMER_1 | TIMER_2 => timers.set_preset(cycle, usize::from(register - TIMER_1), value),
            TIMER_CONTROL => timers.control(cycle, self.clocks.samples.cycles_to_reach(now), value),
            _ => rack.send(self.slot, now, Command::Write { register, value }),
        }
        if register == MODE {
            *csm = value & CSM != 0;
        }
        if register <= MODE && (had_csm || *csm) {
            let overflows = timers.first_overflows().filter(|_| *csm);
            let overflows = overflows.map(|(next, period)| Overflows { next, period }.after(cycle));
            rack.send(self.slot, now, Command::Csm(Schedule { cycle, overflows }));
        }
    }

    /// Whether the chip asks for an interrupt.
    pub fn irq(&self, now: Time) -> bool {
        self.next_irq() <= now
    }

    /// The time from which the chip asks for an interrupt unless a write comes first, or [`Time::NEVER`].
    pub fn next_irq(&self) -> Time {
        self.state.timers.irq_from().map_or(Time::NEVER, |cycle| self.clocks.input.time_of(cycle))
    }

    /// The first time after `now` at which the status changes unless a write comes first, or [`Time::NEVER`].
    pub fn next_change(&self, now: Time) -> Time {
        let changes = self.state.timers.flags_from().map(|cycle| self.clocks.input.time_of(cycle));
        changes.filter(|&time| time > now).min().unwrap_or(Time::NEVER)
    }

    /// The state of this half. The [`Rack`] has the rest.
    pub fn state(&self) -> Ym3812State {
        self.state.clone()
    }

    /// Returns to a state.
    pub fn restore(&mut self, state: Ym3812State) {
        self.state = state;
    }
}
