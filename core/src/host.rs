//! What the host gives a machine: its choice of engine and threads, and places to put pictures and sound.

use std::io::Write;
use std::num::NonZeroUsize;
use std::sync::Arc;

use parking_lot::Mutex;

/// How CPUs run. The choice never changes a result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// One instruction at a time, with no short cuts.
    Interpreter,
    /// Regions compiled to host code. Where Cranelift lacks the host, the same as `Portable`.
    #[default]
    Cranelift,
    /// The same regions, run from their intermediate form.
    Portable,
}

impl Engine {
    /// All three.
    pub const ALL: [Self; 3] = [Self::Interpreter, Self::Cranelift, Self::Portable];
}

/// A text log that several threads write.
pub type Log = Arc<Mutex<dyn Write + Send>>;

/// Makes a [`Log`].
pub fn log_to(writer: impl Write + Send + 'static) -> Log {
    Arc::new(Mutex::new(writer))
}

/// The host's choices. Only `sample_rate` changes any output.
#[derive(Clone)]
#[non_exhaustive]
pub struct Config {
    /// How CPUs run.
    pub engine: Engine,
    /// The host processors to use. With one, every worker's jobs run inline.
    pub processors: NonZeroUsize,
    /// The rate of the mixed sound, in hertz.
    pub sample_rate: u32,
    /// Gets the intermediate form of each region.
    pub intermediate_log: Option<Log>,
    /// Gets the host code of each region.
    pub native_log: Option<Log>,
    /// Gets a line for each reset, and for each thing that the guest should not have done.
    pub log: Option<Log>,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            engine: Engine::default(),
            processors: std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN),
            sample_rate: 48_000,
            intermediate_log: None,
            native_log: None,
            log: None,
        }
    }
}

impl Config {
    /// Whether workers get threads of their own.
    pub fn threaded(&self) -> bool {
        self.processors.get() > 1
    }
}

/// One picture, as the board sends it to its monitor: not yet rotated.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Frame {
    /// The visible width, which a board may change between frames.
    pub width: usize,
    /// The visible height.
    pub height: usize,
    /// `0x00RRGGBB`, row by row with no padding.
    pub pixels: Vec<u32>,
}

/// Gets every frame, in order, on a render worker.
pub type FrameSink = Box<dyn FnMut(&Frame) + Send>;

/// Gets all the mixed sound, in order, as left and right pairs, on the audio worker.
pub type SoundSink = Box<dyn FnMut(&[[i16; 2]]) + Send>;

/// Where a board's output goes. A board draws and mixes everything, whatever these do with it.
pub struct Outputs {
    /// Gets the pictures.
    pub frames: FrameSink,
    /// Gets the sound.
    pub sound: SoundSink,
}

impl Default for Outputs {
    /// Drops both.
    fn default() -> Self {
        Self { frames: Box::new(|_| {}), sound: Box::new(|_| {}) }
    }
}
