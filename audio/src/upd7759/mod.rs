//! NEC's µPD7759 in stand-alone mode: plays numbered phrases of 4-bit ADPCM from ROM.
//!
//! `docs/konami-sound.md` says what is not modelled.

mod phrase;
mod synth;
#[cfg(test)]
mod tests;

use flyback_core::shared_rom::SharedRom;
use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

use crate::rack::{Rack, RackBuilder, Route, Slot, sample_rate};
use phrase::Reader;
pub(crate) use synth::Speech;

/// Everything in the chip happens at a tick, and there is a sample for each.
const CLOCKS_PER_TICK: u64 = 4;
/// How long the chip is busy with a number that its ROM does not have.
const REFUSAL_TICKS: u64 = 34;

/// The pins, and all that the guest can read back. Any values are valid.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Upd7759State {
    port: u8,
    reset_pin: bool,
    start_pin: bool,
    busy_until: Time,
}

/// The chip as its board sees it. No access waits for the worker.
pub struct Upd7759 {
    slot: Slot<Speech>,
    ticks: Clock,
    rom: SharedRom,
    /// The ticks that each phrase takes, once it has been played.
    lengths: Vec<Option<u64>>,
    state: Upd7759State,
}

impl Upd7759 {
    /// The chip at power-on, with both input pins high.
    pub fn new(rack: &mut RackBuilder, clock: Clock, route: Route, rom: SharedRom) -> Self {
        let rate = sample_rate(clock, CLOCKS_PER_TICK);
        Self {
            slot: rack.add(Speech::new(rom.clone()), &[(rate, &[route])]),
            ticks: Clock::new(rate.into()),
            rom,
            lengths: vec![None; 1 << u8::BITS],
            state: Upd7759State { port: 0, reset_pin: true, start_pin: true, busy_until: Time::ZERO },
        }
    }

    /// Stops the phrase.
    pub fn reset(&mut self, rack: &mut Rack, now: Time) {
        self.state.busy_until = Time::ZERO;
        rack.send(self.slot, now, None);
    }

    /// Puts the number of a phrase on the input port.
    pub fn write_port(&mut self, value: u8) {
        self.state.port = value;
    }

    /// Drives /RESET. As it falls the phrase stops, and while it is low none starts.
    pub fn set_reset_pin(&mut self, rack: &mut Rack, now: Time, high: bool) {
        if std::mem::replace(&mut self.state.reset_pin, high) && !high {
            self.reset(rack, now);
        }
    }

    /// Drives /ST. As it falls the chip starts the phrase on its port, unless it is busy.
    pub fn set_start_pin(&mut self, rack: &mut Rack, now: Time, high: bool) {
        let falls = std::mem::replace(&mut self.state.start_pin, high) && !high;
        if !falls || !self.state.reset_pin || self.is_busy(now) {
            return;
        }
        let reader = Reader::open(&self.rom, self.state.port);
        let measure = || reader.clone().map_or(REFUSAL_TICKS, |reader| reader.length(&self.rom));
        let length = *self.lengths[usize::from(self.state.port)].get_or_insert_with(measure);
        // As in MAME, the pin rises as soon as the last tick has begun.
        let last_tick = self.ticks.cycles_to_reach(now).saturating_add(length - 1);
        self.state.busy_until = self.ticks.time_of(last_tick) + Time::from_picos(1);
        rack.send(self.slot, now, reader);
    }

    /// Whether a phrase is playing, and so /BUSY is low.
    pub fn is_busy(&self, now: Time) -> bool {
        now < self.state.busy_until
    }

    /// The time at which /BUSY next changes unless a pin is driven first, or [`Time::NEVER`].
    pub fn next_busy_change(&self, now: Time) -> Time {
        if self.is_busy(now) { self.state.busy_until } else { Time::NEVER }
    }

    /// The part of the state that is not in the rack.
    pub fn state(&self) -> Upd7759State {
        self.state.clone()
    }

    /// Returns to a state.
    pub fn restore(&mut self, state: Upd7759State) {
        self.state = state;
    }
}
