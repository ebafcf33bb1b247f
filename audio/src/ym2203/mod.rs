//! Yamaha's YM2203 (OPN): three FM channels of four operators, three square waves (the SSG), two timers and two I/O
//! ports.
//!
//! | Port | Write | Read |
//! | --- | --- | --- |
//! | 0 | Address | Status: 7 busy, 1 and 0 timers B and A |
//! | 1 | Data | Registers 0x00-0x0F |
//!
//! | Register | Meaning |
//! | --- | --- |
//! | 0x00-0x0D | The SSG. Bits 6 and 7 of register 7 make I/O ports A and B outputs |
//! | 0x0E, 0x0F | I/O ports A and B |
//! | 0x24-0x27 | Timers. Bits 7-6 of the last give channel 3 four pitches unless 0, and if 2 let timer A press its keys |
//! | 0x28 | 7-4 keys of operators 4 to 1, 1-0 channel |
//! | 0x2D-0x2F | Writing the address sets the prescaler |
//! | 0x30-0x9F | 16 each, by operator and channel |
//! | 0xA0-0xAF | Pitches |
//! | 0xB0-0xB2 | Wiring |
//!
//! `docs/yamaha.md` says what is not modelled.

mod pitches;
mod prescaler;
mod ssg;
mod synth;
#[cfg(test)]
mod tests;

use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

use crate::rack::{Rack, RackBuilder, Route, Slot};
use crate::yamaha::Clocks;
use crate::yamaha::csm::Schedule;
use crate::yamaha::status::{Moment, Status};
use prescaler::{CLOCKS_PER_SAMPLE, Prescaler};
use synth::Command;
pub(crate) use synth::Opn;

const DIRECTIONS: usize = 0x07;
const PORT_A: usize = 0x0E;
const FIRST_PRESET: u8 = 0x24;
const TIMER_CONTROL: u8 = 0x27;
/// The top two bits of [`TIMER_CONTROL`].
const CSM: u8 = 2;

/// All that decides the chip's answers. Any value is safe to restore.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Ym2203State {
    address: u8,
    ssg: [u8; ssg::REGISTERS],
    csm: bool,
    status: Status,
    prescaler: Prescaler,
    /// The FM part's ticks since power-on, less those that the present prescaler would have given.
    tick_offset: u64,
}

/// The chip as its board sees it. No access waits for the worker.
pub struct Ym2203 {
    clocks: Clocks,
    slot: Slot<Opn>,
    state: Ym2203State,
}

impl Ym2203 {
    /// The chip at power-on. The routes are in MAME's order: SSG channels A, B and C, then FM.
    pub fn new(rack: &mut RackBuilder, clock: Clock, routes: [Route; 4]) -> Self {
        let clocks = Clocks::new(clock, CLOCKS_PER_SAMPLE);
        Self { clocks, slot: rack.add(Opn::new(clocks), &[(clocks.rate, &routes)]), state: Ym2203State::default() }
    }

    /// Clears the registers, which stops the sound and the timers and lowers the interrupt. As in MAME, the prescaler
    /// stays as it is.
    pub fn reset(&mut self, rack: &mut Rack, now: Time) {
        let Ym2203State { prescaler, tick_offset, .. } = self.state;
        self.state = Ym2203State { prescaler, tick_offset, ..Ym2203State::default() };
        rack.send(self.slot, now, Command::Reset);
    }

    /// Reads one of the two ports, while the board puts `inputs` on I/O ports A and B.
    #[inline]
    pub fn read(&self, now: Time, port: u32, inputs: [u8; 2]) -> u8 {
        match usize::from(self.state.address) {
            _ if port & 1 == 0 => self.state.status.read(now),
            register @ PORT_A..ssg::REGISTERS => self.outputs()[register - PORT_A].unwrap_or(inputs[register - PORT_A]),
            register => self.state.ssg.get(register).copied().unwrap_or(0),
        }
    }

    /// Writes one of the two ports, which may change [`next_irq`](Self::next_irq) and [`outputs`](Self::outputs).
    pub fn write(&mut self, rack: &mut Rack, now: Time, port: u32, value: u8) {
        if port & 1 == 0 {
            self.state.address = value;
            return self.set_prescaler(rack, now, self.state.prescaler.after_address(value));
        }
        let (register, state) = (self.state.address, &mut self.state);
        state.status.stay_busy_until(now + self.clocks.span(state.prescaler.busy_clocks()));
        rack.send(self.slot, now, Command::Write { register, value });
        if let Some(stored) = state.ssg.get_mut(usize::from(register)) {
            *stored = value;
        } else if (FIRST_PRESET..=TIMER_CONTROL).contains(&register) {
            self.write_timers(rack, now, register, value);
        }
    }

    /// What the chip puts on I/O ports A and B. `None` for a port that is an input.
    pub fn outputs(&self) -> [Option<u8>; 2] {
        let registers = &self.state.ssg;
        [0, 1].map(|port| (registers[DIRECTIONS] >> (6 + port) & 1 != 0).then_some(registers[PORT_A + port]))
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
    pub fn state(&self) -> Ym2203State {
        self.state.clone()
    }

    /// Returns to a state.
    pub fn restore(&mut self, state: Ym2203State) {
        self.state = state;
    }

    fn moment(&self, now: Time) -> Moment {
        Moment::new(self.clocks.input, now, self.state.prescaler.clocks_per_fm_tick())
    }

    /// Since power-on.
    fn fm_ticks(&self, now: Time) -> u64 {
        let samples = self.clocks.samples.cycles_to_reach(now);
        samples.div_ceil(self.state.prescaler.samples_per_fm_tick() as u64).wrapping_add(self.state.tick_offset)
    }

    fn write_timers(&mut self, rack: &mut Rack, now: Time, register: u8, value: u8) {
        let (moment, had_csm) = (self.moment(now), self.state.csm);
        if register == TIMER_CONTROL {
            self.state.status.control(moment, self.fm_ticks(now), value);
            self.state.csm = value >> 6 == CSM;
        } else {
            self.state.status.set_preset(moment, register - FIRST_PRESET, value);
        }
        if had_csm || self.state.csm {
            self.schedule_csm(rack, now);
        }
    }

    /// A count that is under way keeps its length.
    fn set_prescaler(&mut self, rack: &mut Rack, now: Time, prescaler: Prescaler) {
        if prescaler != self.state.prescaler {
            let ticks = self.fm_ticks(now);
            self.state.status.catch_up(self.moment(now));
            (self.state.prescaler, self.state.tick_offset) = (prescaler, 0);
            self.state.tick_offset = ticks.wrapping_sub(self.fm_ticks(now));
            rack.send(self.slot, now, Command::Prescaler(prescaler));
            self.schedule_csm(rack, now);
        }
    }

    fn schedule_csm(&self, rack: &mut Rack, now: Time) {
        let moment = self.moment(now);
        let overflows = self.state.status.overflows(0, moment).filter(|_| self.state.csm);
        rack.send(self.slot, now, Command::Csm(Schedule { cycle: moment.cycle, overflows }));
    }
}
