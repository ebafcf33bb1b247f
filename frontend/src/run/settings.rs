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
    /// Whether the host's keys count by the characters that they type, on a system with a keyboard.
    pub natural_keyboard: bool,
    /// Whether the emulator's own keys work from the start, on such a system.
    pub emulator_keys: bool,
    /// MAME's name for the key that switches those on and off, if it is not the usual one.
    pub mode_key: Option<String>,
    /// Text to type on the system's keyboard.
    pub type_at_start: Option<String>,
    /// How long to wait first, in emulated time.
    pub type_after_seconds: u64,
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
    /// Holds a folder of NVRAM files for each system.
    pub nvram_directory: Option<PathBuf>,
    /// Whether those are written as well as read.
    pub save_nvram: bool,
    /// Holds a file of settings for each system.
    pub cfg_directory: Option<PathBuf>,
    /// Holds the folders of save states.
    pub state_directory: PathBuf,
    /// The system's folder in that, with `%g` for its name.
    pub state_name: String,
    /// The slot, or the file, of a state to start from.
    pub state: Option<PathBuf>,
    /// Whether the slot `auto` is saved at the end, and loaded at the start.
    pub autosave: bool,
    /// Holds replays.
    pub input_directory: PathBuf,
    /// The replay to make.
    pub record: Option<PathBuf>,
    /// The replay to play. NVRAM, settings and the slot `auto` are then neither loaded nor saved.
    pub playback: Option<PathBuf>,
    /// Whether the run ends when that does.
    pub exit_after_playback: bool,
    /// The far ends of serial lines, by each line's index: `socket.HOST:PORT`, `pty`, or a file.
    pub far_ends: Vec<(usize, PathBuf)>,
    /// What to set a clock chip to, in seconds since 1970 by the cabinet's clock.
    pub date: Option<i64>,
    /// Whether each file that is loaded or saved is named on standard error.
    pub verbose: bool,
    /// If a frame takes longer than this, the whole process exits at once, with code 3.
    pub watchdog_seconds: Option<u32>,
    /// Any thread may set this, to end the run cleanly after the frame.
    pub stop: Arc<AtomicBool>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            video: Video::None,
            full_screen: false,
            rotate: true,
            natural_keyboard: false,
            emulator_keys: false,
            mode_key: None,
            type_at_start: None,
            type_after_seconds: 0,
            sound: false,
            sample_rate: Config::default().sample_rate,
            throttle: false,
            seconds: None,
            snapshot_directory: "snap".into(),
            wav: None,
            hashes: false,
            nvram_directory: None,
            save_nvram: true,
            cfg_directory: None,
            state_directory: "sta".into(),
            state_name: "%g".into(),
            state: None,
            autosave: false,
            input_directory: "inp".into(),
            record: None,
            playback: None,
            exit_after_playback: false,
            far_ends: Vec::new(),
            date: None,
            verbose: false,
            watchdog_seconds: None,
            stop: Arc::default(),
        }
    }
}
