//! The user's choices for a run.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use flyback_core::host::Config;

/// How the picture is shown. It is drawn in every case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Video {
    /// Not at all.
    None,
    /// Through the graphics card if there is a real one, and otherwise as `Soft`.
    Auto,
    /// Through the graphics driver even if that only imitates a card. With no driver, as `Soft`.
    Accelerated,
    /// Scaled by the CPU.
    Soft,
}

/// The user's choices for a run. By default it is unthrottled and endless, and shows, plays and saves nothing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// How the picture is shown.
    pub video: Video,
    /// Whether the window starts by filling the screen.
    pub full_screen: bool,
    /// Whether the picture and snapshots are turned as the monitor is mounted.
    pub rotate: bool,
    /// Whether the sound is played.
    pub sound: bool,
    /// The machine's [`Config::sample_rate`].
    pub sample_rate: u32,
    /// Whether emulated time is held to real time.
    pub throttle: bool,
    /// Ends the run, with a snapshot, on the first frame that reaches this time on the machine's clock.
    pub seconds: Option<u64>,
    /// Holds a folder of snapshots for each system.
    pub snapshot_directory: PathBuf,
    /// Where to record the sound.
    pub wav: Option<PathBuf>,
    /// Whether to compute [`Hashes`](crate::Hashes).
    pub hashes: bool,
    /// Any thread may set this, to end the run cleanly after the frame.
    pub stop: Arc<AtomicBool>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            video: Video::None,
            full_screen: false,
            rotate: true,
            sound: false,
            sample_rate: Config::default().sample_rate,
            throttle: false,
            seconds: None,
            snapshot_directory: "snap".into(),
            wav: None,
            hashes: false,
            stop: Arc::default(),
        }
    }
}
