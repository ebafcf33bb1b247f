//! Konami's 051649 (SCC): five voices, each of which steps through a wave of 32 signed bytes.
//!
//! | Register | Write | Read |
//! | --- | --- | --- |
//! | 00 to 7F | Four waves. The fifth voice shares the fourth's | The same |
//! | 80 to 89 | Periods, 12 bits, low byte first. A step lasts period + 1 clocks | |
//! | 8A to 8E | Volumes, 4 bits | |
//! | 8F | Keys, a bit for each voice | |
//! | 90 to 9F | The same as 80 to 8F | |
//! | E0 to FF | Test register | Sets all its bits |
//!
//! `docs/konami-sound.md` says what is not modelled.

mod registers;
mod synth;
#[cfg(test)]
mod tests;

use flyback_core::state::StateError;
use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

use crate::rack::{Rack, RackBuilder, Route, Slot, sample_rate};
use registers::{Registers, TEST};
pub(crate) use synth::Scc;
use synth::{Action, Command};

/// The output can change at any clock, and each sample is its exact mean over this many. That is an OPL2's rate on the
/// same crystal, so the two are resampled as one.
const CLOCKS_PER_SAMPLE: u8 = 72;
/// From the chip's 11 bits to a speaker's 16.
const GAIN: f32 = 32.0;

/// All that the guest can read back.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct K051649State {
    registers: Registers,
    /// The clocks for which the oscillators have run.
    cycle: u64,
}

impl K051649State {
    /// Checks a loaded state.
    pub fn check(&self) -> Result<(), StateError> {
        if self.registers.is_valid() { Ok(()) } else { Err(StateError::Invalid("051649")) }
    }
}

/// The chip as its board sees it. No access waits for the worker.
pub struct K051649 {
    slot: Slot<Scc>,
    clock: Clock,
    /// The worker's, which is a whole number of samples a second.
    rounded_clock: Clock,
    clocks_per_sample: u8,
    state: K051649State,
}

impl K051649 {
    /// The chip at power-on.
    pub fn new(rack: &mut RackBuilder, clock: Clock, route: Route) -> Self {
        Self::averaging(rack, clock, route, CLOCKS_PER_SAMPLE)
    }

    fn averaging(rack: &mut RackBuilder, clock: Clock, route: Route, clocks_per_sample: u8) -> Self {
        let rate = sample_rate(clock, clocks_per_sample.into());
        let route = route.times(GAIN / f32::from(clocks_per_sample));
        Self {
            slot: rack.add(Scc::new(clocks_per_sample), &[(rate, &[route])]),
            clock,
            rounded_clock: Clock::new(u64::from(rate) * u64::from(clocks_per_sample)),
            clocks_per_sample,
            state: K051649State { registers: Registers::default(), cycle: 0 },
        }
    }

    /// Resets all but the waves, which stops the sound.
    pub fn reset(&mut self, rack: &mut Rack, now: Time) {
        self.state.registers.reset();
        self.send(rack, now, Action::Reset);
    }

    /// Reads one of the 256 registers. Those that cannot be read give 0.
    pub fn read(&mut self, rack: &mut Rack, now: Time, register: u32) -> u8 {
        if register as u8 >= TEST {
            self.write(rack, now, register, u8::MAX);
            return u8::MAX;
        }
        let elapsed = self.clock.cycles_to_reach(now).saturating_sub(self.state.cycle);
        self.state.registers.read(register as u8, elapsed)
    }

    /// Writes one of the 256 registers.
    pub fn write(&mut self, rack: &mut Rack, now: Time, register: u32, value: u8) {
        let (register, K051649State { registers, cycle }) = (register as u8, &mut self.state);
        if Registers::is_period(register) {
            let elapsed = self.clock.cycles_to_reach(now).saturating_sub(*cycle);
            registers.oscillators.iter_mut().for_each(|oscillator| oscillator.skip(elapsed));
            *cycle += elapsed;
        }
        registers.write(register, value);
        self.send(rack, now, Action::Write { register, value });
    }

    /// The part of the state that is not in the rack.
    pub fn state(&self) -> K051649State {
        self.state.clone()
    }

    /// Returns to a state that has passed [`K051649State::check`].
    pub fn restore(&mut self, state: K051649State) {
        self.state = state;
    }

    fn send(&self, rack: &mut Rack, now: Time, action: Action) {
        let last_clock = self.rounded_clock.cycles_to_reach(now).saturating_sub(1);
        rack.send(self.slot, now, Command { clock: (last_clock % u64::from(self.clocks_per_sample)) as u8, action });
    }
}
