//! A bell: a square wave that a one-shot lets through.

use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

use crate::rack::{Rack, RackBuilder, Route, Run, Slot, Unit};

/// The stream's rate is this many times the tone's, so that each edge falls on a sample.
const SAMPLES_PER_PERIOD: u32 = 24;

/// The bell as its board sees it. All its state is in the [`Rack`].
pub struct Beep {
    slot: Slot<Tone>,
    sample_clock: Clock,
}

impl Beep {
    /// A silent bell, whose tone is at `hz`.
    pub fn new(rack: &mut RackBuilder, hz: u32, route: Route) -> Self {
        let rate = hz * SAMPLES_PER_PERIOD;
        Self { slot: rack.add(Tone::default(), &[(rate, &[route])]), sample_clock: Clock::new(rate.into()) }
    }

    /// Sounds from `now` for `length`, whether or not it is sounding already.
    pub fn ring(&self, rack: &mut Rack, now: Time, length: Time) {
        rack.send(self.slot, now, self.sample_clock.cycles_at(length) as u32);
    }
}

/// The half that lives on the audio worker.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Tone {
    samples_left: u32,
    phase: u32,
}

impl Unit for Tone {
    /// The samples to sound for.
    type Command = u32;
    type State = Self;

    fn apply(&mut self, samples: u32) {
        self.samples_left = samples;
    }

    fn render(&mut self, _: usize, run: &mut Run) {
        let count = run.len().min(self.samples_left as usize);
        if count > 0 {
            let levels = Vec::from_iter((0..count).map(|_| {
                let level = if self.phase < SAMPLES_PER_PERIOD / 2 { i16::MAX } else { -i16::MAX };
                self.phase = (self.phase + 1) % SAMPLES_PER_PERIOD;
                level
            }));
            run.add(0, 0, &levels);
            self.samples_left -= count as u32;
        }
    }

    fn state(&self) -> Self {
        self.clone()
    }

    fn is_valid(state: &Self) -> bool {
        state.phase < SAMPLES_PER_PERIOD
    }

    fn restore(&mut self, state: Self) {
        *self = state;
    }
}
