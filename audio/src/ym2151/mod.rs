//! Yamaha's YM2151 (OPM): eight FM channels of four operators in stereo, an LFO, noise and two timers.
//!
//! | Port | Write | Read |
//! | --- | --- | --- |
//! | 0 | Address | |
//! | 1 | Data | Status: 7 busy, 1 and 0 timers B and A |
//!
//! | Register | Meaning |
//! | --- | --- |
//! | 0x01 | Bit 1 holds the LFO at its start |
//! | 0x08 | 6-3 keys of operators 4 to 1, 2-0 channel |
//! | 0x0F | 7 noise in place of the last operator of all, 4-0 its pitch |
//! | 0x10-0x12, 0x14 | Timers. With bit 7 of the last, timer A presses every key |
//! | 0x18 | LFO rate |
//! | 0x19 | 6-0 depth of vibrato if bit 7 is set, and otherwise of tremolo |
//! | 0x1B | 7-6 output pins, 1-0 LFO waveform |
//! | 0x20-0x3F | Eight each, by channel: wiring, key code, key fraction, sensitivity to the LFO |
//! | 0x40-0xFF | 32 each, by operator and channel |
//!
//! `docs/yamaha.md` says what is not modelled.

mod lfo;
mod noise;
mod note;
mod synth;
#[cfg(test)]
mod tests;

use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

use crate::rack::{Rack, RackBuilder, Route, Slot};
use crate::yamaha::Clocks;
use crate::yamaha::csm::Schedule;
use crate::yamaha::status::{Moment, Status};
use synth::Command;
pub(crate) use synth::Opm;

const CLOCKS_PER_SAMPLE: u64 = 64;
const BUSY_CLOCKS: u64 = 64;

const FIRST_PRESET: u8 = 0x10;
const LAST_PRESET: u8 = 0x12;
const TIMER_CONTROL: u8 = 0x14;
/// In [`TIMER_CONTROL`].
const CSM: u8 = 0x80;
const PINS: u8 = 0x1B;

/// All that decides the chip's answers. Any value is safe to restore.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Ym2151State {
    address: u8,
    pins: u8,
    csm: bool,
    status: Status,
}

/// The chip as its board sees it. No access waits for the worker.
pub struct Ym2151 {
    clocks: Clocks,
    busy_span: Time,
    slot: Slot<Opm>,
    state: Ym2151State,
}

impl Ym2151 {
    /// The chip at power-on. The routes are those of its left and right outputs.
    pub fn new(rack: &mut RackBuilder, clock: Clock, routes: [Route; 2]) -> Self {
        let clocks = Clocks::new(clock, CLOCKS_PER_SAMPLE);
        let slot = rack.add(Opm::new(clocks), &[(clocks.rate, &routes)]);
        Self { clocks, busy_span: clocks.span(BUSY_CLOCKS), slot, state: Ym2151State::default() }
    }

    /// Clears the registers, which stops the sound and the timers and lowers the interrupt.
    pub fn reset(&mut self, rack: &mut Rack, now: Time) {
        self.state = Ym2151State::default();
        rack.send(self.slot, now, Command::Reset);
    }

    /// Reads one of the two ports.
    #[inline]
    pub fn read(&self, now: Time, port: u32) -> u8 {
        if port & 1 == 0 { u8::MAX } else { self.state.status.read(now) }
    }

    /// Writes one of the two ports, which may change [`next_irq`](Self::next_irq).
    pub fn write(&mut self, rack: &mut Rack, now: Time, port: u32, value: u8) {
        if port & 1 == 0 {
            return self.state.address = value;
        }
        let register = self.state.address;
        self.state.status.stay_busy_until(now + self.busy_span);
        rack.send(self.slot, now, Command::Write { register, value });
        match register {
            FIRST_PRESET..=LAST_PRESET | TIMER_CONTROL => self.write_timers(rack, now, register, value),
            PINS => self.state.pins = value >> 6,
            _ => {}
        }
    }

    /// The two output pins, CT1 in bit 0 and CT2 in bit 1.
    pub fn pins(&self) -> u8 {
        self.state.pins
    }

    /// Whether the chip asks for an interrupt.
    #[inline]
    pub fn irq(&self, now: Time) -> bool {
        self.next_irq() <= now
    }

    /// The time from which the chip asks for an interrupt unless a write comes first, or [`Time::NEVER`].
    #[inline]
    pub fn next_irq(&self) -> Time {
        self.state.status.irq_from()
    }

    /// The first time after `now` at which the status changes unless a write comes first, or [`Time::NEVER`].
    #[inline]
    pub fn next_change(&self, now: Time) -> Time {
        self.state.status.next_change(now)
    }

    /// The state of this half. The [`Rack`] has the rest.
    pub fn state(&self) -> Ym2151State {
        self.state.clone()
    }

    /// Returns to a state.
    pub fn restore(&mut self, state: Ym2151State) {
        self.state = state;
    }

    fn write_timers(&mut self, rack: &mut Rack, now: Time, register: u8, value: u8) {
        let Ym2151State { csm, status, .. } = &mut self.state;
        let (moment, had_csm) = (Moment::new(self.clocks.input, now, CLOCKS_PER_SAMPLE), *csm);
        if register == TIMER_CONTROL {
            status.control(moment, self.clocks.samples.cycles_to_reach(now), value);
            *csm = value & CSM != 0;
        } else {
            status.set_preset(moment, register - FIRST_PRESET, value);
        }
        if had_csm || *csm {
            let overflows = status.overflows(0, moment).filter(|_| *csm);
            rack.send(self.slot, now, Command::Csm(Schedule { cycle: moment.cycle, overflows }));
        }
    }
}
