//! Several sound chips on one audio worker.
//!
//! A board makes each chip with a [`RackBuilder`], starts the [`Rack`], and lends it to the chips at every access.
//!
//! ```text
//! emulation thread  | audio worker
//!   chip -+         |  +-> Unit -+-> Lane (one for each rate) -> Stream -+
//!   chip -+-> Rack -+--+-> Unit -+                                       +-> Mixer
//!   chip -+         |  +-> Unit ---> Lane ---------------------> Stream -+
//! ```
//!
//! Each unit plays a whole job in its turn, so only its own commands cut its runs. Units of one rate are resampled
//! together. To add a chip, implement `Unit` for the worker's half and give it a line in `units.rs`.

mod lane;
mod shelf;
#[cfg(test)]
pub(crate) mod tests;
mod units;

use std::marker::PhantomData;
use std::time::Duration;

use flyback_core::host::{Config, SoundSink};
use flyback_core::state::StateError;
use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

use crate::mixer::{Mixer, MixerState};
pub(crate) use lane::Run;
use shelf::Shelf;
use units::{Listed, UnitState};

/// The gains from one output of a chip to the speakers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Route([f32; 2]);

impl Route {
    /// To a board's only speaker, which is heard on both sides.
    pub const fn mono(gain: f32) -> Self {
        Self([gain, gain])
    }

    /// To the left speaker only.
    pub const fn left(gain: f32) -> Self {
        Self([gain, 0.0])
    }

    /// To the right speaker only.
    pub const fn right(gain: f32) -> Self {
        Self([0.0, gain])
    }

    /// The route for an output whose levels are too small by `factor`.
    pub(crate) fn times(self, factor: f32) -> Self {
        Self(self.0.map(|gain| gain * factor))
    }
}

/// The half of a chip that lives on the audio worker.
pub(crate) trait Unit {
    /// Something that changes the sound from one instant on, such as a register write.
    type Command;
    type State;

    /// Obeys a command. Each of the unit's streams has every sample that starts before the command's time.
    fn apply(&mut self, command: Self::Command);

    /// Makes the next samples of one stream, by its index in the list given to [`RackBuilder::add`]. An output that
    /// adds nothing to `run` is silent. How the samples are divided among calls must not change them.
    fn render(&mut self, stream: usize, run: &mut Run);

    fn state(&self) -> Self::State;

    /// Whether a loaded state is one that the unit can play.
    fn is_valid(_state: &Self::State) -> bool {
        true
    }

    fn restore(&mut self, state: Self::State);
}

/// Where a unit is in its rack.
pub(crate) struct Slot<U>(usize, PhantomData<fn(U)>);

impl<U> Clone for Slot<U> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<U> Copy for Slot<U> {}

/// The rate of a stream with a sample every so many `clocks`. It is rounded down to whole hertz, as in MAME.
pub(crate) fn sample_rate(clock: Clock, clocks: u64) -> u32 {
    clock.divided_by(clocks).cycles_at(Time::from_seconds(1)).clamp(1, u32::MAX.into()) as u32
}

/// A rack that is being filled. Each chip's `new` takes one.
#[derive(Default)]
pub struct RackBuilder {
    shelf: Shelf,
}

impl RackBuilder {
    /// An empty rack.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a unit. Each of its `streams` has a rate, and a route for each output at that rate.
    pub(crate) fn add<U: Listed>(&mut self, unit: U, streams: &[(u32, &[Route])]) -> Slot<U> {
        Slot(self.shelf.add(unit.into_any(), streams), PhantomData)
    }

    /// Starts the worker.
    pub fn start(self, config: &Config, sink: SoundSink) -> Rack {
        let (rates, kinds) = (self.shelf.rates(), self.shelf.kinds());
        Rack { mixer: Mixer::new(config, self.shelf, &rates, sink), streams: rates.len(), kinds }
    }
}

/// The worker's half of every chip in a rack, and the sound that is not yet mixed.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RackState {
    units: Vec<UnitState>,
    mixer: MixerState,
}

impl RackState {
    /// Checks that a loaded state can be that of `rack`, on a board that has reached `now`.
    pub fn check(&self, rack: &Rack, now: Time) -> Result<(), StateError> {
        let same_chips = self.units.iter().map(UnitState::kind).eq(rack.kinds.iter().copied());
        if !same_chips || !self.units.iter().all(UnitState::is_valid) {
            return Err(StateError::Invalid("sound chip"));
        }
        self.mixer.check(rack.streams, now)
    }
}

/// The emulation thread's end of a board's sound.
pub struct Rack {
    mixer: Mixer<Shelf>,
    streams: usize,
    kinds: Vec<units::Kind>,
}

impl Rack {
    /// Makes `command` change every sample of a unit that starts at `now` or later.
    pub(crate) fn send<U: Listed>(&mut self, slot: Slot<U>, now: Time, command: U::Command) {
        self.mixer.send(now, (slot.0, U::any_command(command)));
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

    /// Waits for the worker, and gives the state. Chips that the guest can read have states of their own besides.
    pub fn state(&mut self) -> RackState {
        let (mixer, units) = self.mixer.save(Shelf::state);
        RackState { units, mixer }
    }

    /// Returns to a state that has passed [`RackState::check`].
    pub fn restore(&mut self, state: RackState) {
        self.mixer.restore(state.mixer, |shelf| shelf.restore(state.units));
    }
}
