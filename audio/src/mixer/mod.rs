//! Carries timed commands to the audio worker, which synthesises, resamples and mixes.
//!
//! ```text
//! emulation thread | audio worker
//!   send, advance -+-> Synth -+-> Stream (chip's rate) -> Filter -+-> sum, clip -> SoundSink
//!                  |          +-> Stream (chip's rate) -> Filter -+
//! ```
//!
//! Every sample's place is computed from its number since power-on, in integers. So the sound does not drift, and
//! does not depend on the host, the thread count or how the commands fall into jobs.

mod filter;
mod stream;
#[cfg(test)]
mod tests;

use std::sync::Arc;
use std::time::Duration;

use crossbeam::queue::ArrayQueue;
use flyback_core::host::{Config, SoundSink};
use flyback_core::state::StateError;
use flyback_core::time::{Clock, Time};
use flyback_core::worker::{Task, Worker};
use serde::{Deserialize, Serialize};

pub use stream::Stream;
use stream::StreamState;

/// The jobs, and so about the frames, that the worker may fall behind.
const QUEUE_DEPTH: usize = 16;
/// The most commands in one job, which bounds memory while a guest floods a chip.
const BATCH_LIMIT: usize = 4096;
/// The most that a loaded state's sound may trail its board. Boards mix at every frame, so more means damage, and
/// catching up could take hours.
const LAG_LIMIT: Time = Time::from_seconds(1);

/// Left and right.
pub type Sample = [i16; 2];

/// A board's sound chips, as they live on the audio worker.
pub trait Synth: Send + 'static {
    /// Something that changes the sound from one instant on, such as a register write.
    type Command: Send + 'static;

    /// Obeys a command. Every chip has been rendered up to its time.
    fn apply(&mut self, command: Self::Command);

    /// Fills `output` with the next samples of one chip, by its index in the rates given to [`Mixer::new`].
    /// How the samples are divided among calls must not change them.
    fn render(&mut self, chip: usize, output: &mut [Sample]);
}

/// Whatever turns commands into streams. A [`Synth`] is the simple kind, which renders up to each command in turn.
pub trait Source: Send + 'static {
    /// Something that changes the sound from one instant on.
    type Command: Send + 'static;

    /// Obeys `commands` in order, and extends every stream to the latest of their times and `until`.
    fn play(&mut self, commands: impl Iterator<Item = (Time, Self::Command)>, until: Time, streams: &mut [Stream]);
}

impl<S: Synth> Source for S {
    type Command = S::Command;

    fn play(&mut self, commands: impl Iterator<Item = (Time, S::Command)>, until: Time, streams: &mut [Stream]) {
        let mut render_until = |synth: &mut S, time| {
            for (chip, stream) in streams.iter_mut().enumerate() {
                stream.extend_to(time, |output| synth.render(chip, output));
            }
        };
        for (time, command) in commands {
            render_until(self, time);
            self.apply(command);
        }
        render_until(self, until);
    }
}

type Batch<C> = Vec<(Time, C)>;

struct Job<C> {
    commands: Batch<C>,
    mix_until: Option<Time>,
}

/// The mixer's part of a saved state. It is the same at every output rate.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct MixerState {
    mixed_until: Time,
    streams: Vec<StreamState>,
}

impl MixerState {
    /// Checks that this can be the state of `chips` chips on a board that has reached `now`.
    pub fn check(&self, chips: usize, now: Time) -> Result<(), StateError> {
        let timely = self.mixed_until <= now && now - self.mixed_until <= LAG_LIMIT;
        let whole = self.streams.len() == chips && self.streams.iter().all(StreamState::is_valid);
        if timely && whole { Ok(()) } else { Err(StateError::Invalid("sound mixer")) }
    }
}

/// The emulation thread's end of the audio worker.
pub struct Mixer<S: Source> {
    worker: Worker<Mixing<S>>,
    batch: Batch<S::Command>,
    spare_batches: Arc<ArrayQueue<Batch<S::Command>>>,
}

impl<S: Source> Mixer<S> {
    /// Starts the worker. `rates` has each chip's samples a second.
    pub fn new(config: &Config, synth: S, rates: &[u32], sink: SoundSink) -> Self {
        let output_rate = config.sample_rate.max(1);
        // Beside the queued batches, one is being filled and one played.
        let spare_batches = Arc::new(ArrayQueue::new(QUEUE_DEPTH + 2));
        let mixing = Mixing {
            synth,
            streams: rates.iter().map(|&rate| Stream::new(rate.max(1), output_rate)).collect(),
            output_clock: Clock::new(output_rate.into()),
            mixed_until: Time::ZERO,
            sums: Default::default(),
            clipped: Vec::new(),
            sink,
            spare_batches: Arc::clone(&spare_batches),
        };
        let worker = if config.threaded() {
            Worker::spawn("audio", mixing, QUEUE_DEPTH)
        } else {
            Worker::inline("audio", mixing)
        };
        Self { worker, batch: Vec::new(), spare_batches }
    }

    /// Makes `command` change every sample that starts at `now` or later.
    pub fn send(&mut self, now: Time, command: S::Command) {
        self.batch.push((now, command));
        if self.batch.len() == BATCH_LIMIT {
            self.submit(None);
        }
    }

    /// Has the worker give the sink every sample that is complete at `now`. Nothing else feeds the sink.
    pub fn advance(&mut self, now: Time) {
        self.submit(Some(now));
    }

    /// Waits for the worker, and gives the host time that it has spent.
    pub fn flush(&mut self) -> Duration {
        self.worker.busy()
    }

    /// Waits for every command so far, then gives the mixer's state and what `save` takes from the chips.
    pub fn save<R>(&mut self, save: impl FnOnce(&S) -> R) -> (MixerState, R) {
        self.submit(None);
        self.worker.with(|mixing| {
            let streams = mixing.streams.iter().map(Stream::state).collect();
            (MixerState { mixed_until: mixing.mixed_until, streams }, save(&mixing.synth))
        })
    }

    /// Returns to a state that has passed [`MixerState::check`], and lets `restore` do the same for the chips.
    pub fn restore(&mut self, state: MixerState, restore: impl FnOnce(&mut S)) {
        self.submit(None);
        self.worker.with(|mixing| {
            mixing.mixed_until = state.mixed_until;
            for (stream, saved) in mixing.streams.iter_mut().zip(state.streams) {
                stream.restore(saved, state.mixed_until);
            }
            restore(&mut mixing.synth);
        });
    }

    fn submit(&mut self, mix_until: Option<Time>) {
        let commands = std::mem::replace(&mut self.batch, self.spare_batches.pop().unwrap_or_default());
        self.worker.send(Job { commands, mix_until });
    }
}

/// All that the audio worker owns.
struct Mixing<S: Source> {
    synth: S,
    streams: Vec<Stream>,
    output_clock: Clock,
    mixed_until: Time,
    /// Left and right.
    sums: [Vec<i32>; 2],
    clipped: Vec<Sample>,
    sink: SoundSink,
    spare_batches: Arc<ArrayQueue<Batch<S::Command>>>,
}

impl<S: Source> Mixing<S> {
    fn mix_until(&mut self, time: Time) {
        let first = self.output_clock.cycles_at(self.mixed_until);
        let count = self.output_clock.cycles_at(time) - first;
        self.mixed_until = time;

        for sums in &mut self.sums {
            sums.clear();
            sums.resize(count as usize, 0);
        }
        for stream in &mut self.streams {
            stream.add_to(&mut self.sums, first);
            stream.forget_before(time);
        }
        let [left, right] = &self.sums;
        self.clipped.resize(count as usize, [0; 2]);
        for (sample, (&left, &right)) in self.clipped.iter_mut().zip(left.iter().zip(right)) {
            *sample = [clip(left), clip(right)];
        }
        (self.sink)(&self.clipped);
    }
}

impl<S: Source> Task for Mixing<S> {
    type Job = Job<S::Command>;

    fn run(&mut self, Job { mut commands, mix_until }: Self::Job) {
        let until = mix_until.filter(|&time| time > self.mixed_until);
        self.synth.play(commands.drain(..), until.unwrap_or(Time::ZERO), &mut self.streams);
        // With no room among the spares, the buffer is simply freed.
        drop(self.spare_batches.push(commands));
        if let Some(time) = until {
            self.mix_until(time);
        }
    }
}

/// The nearest level that a [`Sample`] can hold.
#[inline]
fn clip(level: i32) -> i16 {
    level.clamp(i16::MIN.into(), i16::MAX.into()) as i16
}
