//! What a run measured.

use std::path::PathBuf;
use std::time::Duration;

use flyback_core::board::WorkerTimes;
use flyback_core::time::Time;

/// What a run measured.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The frames that were run.
    pub frames: u64,
    /// The emulated time that they took.
    pub emulated: Time,
    /// The host time from the first instruction until the workers had finished, less any pauses.
    pub elapsed: Duration,
    /// The host time of single frames.
    pub frame_times: FrameTimes,
    /// The host time that the workers were busy.
    pub workers: WorkerTimes,
    /// The hashes, if they were asked for.
    pub hashes: Option<Hashes>,
    /// The snapshot of the last frame, if the run had a time limit.
    pub snapshot: Option<PathBuf>,
    /// A report of the first frame that differed from the replay, if one did.
    pub desync: Option<String>,
}

impl Outcome {
    /// The speed, as a percentage of the real machine's.
    pub fn speed_percent(&self) -> f64 {
        100.0 * self.emulated.seconds() / self.elapsed.max(Duration::from_nanos(1)).as_secs_f64()
    }
}

/// The emulation thread's time for a frame, with waits for workers and without the throttle's sleep.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct FrameTimes {
    /// Half of the frames took no longer. It is within 1%.
    pub median: Duration,
    /// 99% of the frames took no longer. It is within 1%.
    pub percentile_99: Duration,
    /// The longest.
    pub worst: Duration,
}

/// XXH3 hashes that are the same on every engine and thread count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hashes {
    /// Of the state at the end.
    pub state: u64,
    /// Of every frame's size and pixels, before rotation.
    pub picture: u64,
    /// Of every sample.
    pub sound: u64,
}
