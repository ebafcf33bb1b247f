//! One chip's samples, on their way from its rate to the output's.

use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

use super::Sample;
use super::filter::{Cursor, Filter, MAX_TAPS};

/// The mixed samples that a stream keeps. Enough for any filter, so that a state loads at any output rate.
const HISTORY: usize = MAX_TAPS;

/// What a [`Stream`] saves.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct StreamState {
    sides: [Vec<i16>; 2],
}

impl StreamState {
    pub fn is_valid(&self) -> bool {
        let [left, right] = &self.sides;
        left.len() == right.len() && left.len() >= HISTORY
    }
}

/// The samples that a chip has made, from [`HISTORY`] before the first that is not yet mixed.
pub struct Stream {
    rate: u32,
    output_rate: u32,
    clock: Clock,
    /// `None` at equal rates, where the chip's samples pass unchanged and undelayed.
    filter: Option<Filter>,
    /// Left and right lie apart, so that filtering is a plain dot product, which compilers vectorise.
    sides: [Vec<i16>; 2],
    /// The number, since power-on, of the sample at index [`HISTORY`].
    first_unmixed: u64,
    fresh: Vec<Sample>,
    resampled: Vec<i32>,
}

impl Stream {
    /// A stream with silence before it. Neither rate may be 0.
    pub fn new(rate: u32, output_rate: u32) -> Self {
        Self {
            rate,
            output_rate,
            clock: Clock::new(rate.into()),
            filter: (rate != output_rate).then(|| Filter::new(rate, output_rate)),
            sides: [vec![0; HISTORY], vec![0; HISTORY]],
            first_unmixed: 0,
            fresh: Vec::new(),
            resampled: Vec::new(),
        }
    }

    /// How many of the samples that start before `time` are not yet made.
    pub fn missing(&self, time: Time) -> usize {
        let made = self.first_unmixed + (self.sides[0].len() - HISTORY) as u64;
        self.clock.cycles_to_reach(time).saturating_sub(made) as usize
    }

    /// Appends `count` samples of silence, and lends their left and right sides.
    pub fn extend_by(&mut self, count: usize) -> [&mut [i16]; 2] {
        self.sides.each_mut().map(|side| {
            let made = side.len();
            side.resize(made + count, 0);
            &mut side[made..]
        })
    }

    /// Has `render` make every missing sample that starts before `time`.
    pub fn extend_to(&mut self, time: Time, render: impl FnOnce(&mut [Sample])) {
        let missing = self.missing(time);
        if missing > 0 {
            self.fresh.resize(missing, [0; 2]);
            render(&mut self.fresh);
            let [left, right] = &mut self.sides;
            left.extend(self.fresh.iter().map(|sample| sample[0]));
            right.extend(self.fresh.iter().map(|sample| sample[1]));
        }
    }

    /// Adds this chip to each side's `sums`, which are the output samples from number `first` on.
    pub fn add_to(&mut self, sums: &mut [Vec<i32>; 2], first: u64) {
        // An output sample is made of the chip's samples that are complete when it is, so none is needed early.
        let (rate, output_rate) = (u64::from(self.rate), u64::from(self.output_rate));
        let instant = u128::from(first + 1) * u128::from(rate);
        let end = HISTORY + ((instant / u128::from(output_rate)) as u64 - self.first_unmixed) as usize;
        let cursor = Cursor::new(end, (instant % u128::from(output_rate)) as u64, rate, output_rate);

        let mut resampled_from = None;
        for (side, sums) in self.sides.iter().zip(sums).filter(|(side, _)| !is_silent(side)) {
            // While the sides are the same, one pass serves both.
            if resampled_from.replace(side) != Some(side) {
                self.resampled.resize(sums.len(), 0);
                match &self.filter {
                    Some(filter) => filter.apply(side, cursor, &mut self.resampled),
                    None => self.resampled.iter_mut().zip(&side[HISTORY..]).for_each(|(to, &from)| *to = from.into()),
                }
            }
            sums.iter_mut().zip(&self.resampled).for_each(|(sum, level)| *sum += level);
        }
    }

    /// Drops the samples that no output after `time` needs. The stream must reach that far.
    pub fn forget_before(&mut self, time: Time) {
        let first_unmixed = self.clock.cycles_at(time);
        for side in &mut self.sides {
            side.drain(..(first_unmixed - self.first_unmixed) as usize);
        }
        self.first_unmixed = first_unmixed;
    }

    pub fn state(&self) -> StreamState {
        StreamState { sides: self.sides.clone() }
    }

    pub fn restore(&mut self, state: StreamState, mixed_until: Time) {
        self.sides = state.sides;
        self.first_unmixed = self.clock.cycles_at(mixed_until);
    }
}

/// A search for the first sound would not be vectorised, so this looks at many samples at a time.
fn is_silent(samples: &[i16]) -> bool {
    samples.chunks(512).all(|chunk| chunk.iter().fold(0, |bits, level| bits | level) == 0)
}
