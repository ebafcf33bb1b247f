//! The host's side of a Flyback machine: ROM search, the frame loop, saving, the window, sound output and capture.
//!
//! A [`RomPath`] finds a system's files. A [`Run`] opens the outputs that its [`Settings`] ask for, drives an
//! [`Emulator`] until it is time to stop, and gives an [`Outcome`].
//!
//! The window and the sound card need the `desktop` feature.

mod capture;
#[cfg_attr(not(feature = "desktop"), path = "headless.rs")]
mod desktop;
mod error;
mod file;
mod picture;
mod roms;
mod run;
mod saving;
mod serial;

pub use error::Error;
pub use file::PendingFile;
pub use roms::{Audit, RomPath, StrayFile, identify};
pub use run::{Emulator, FrameTimes, Hashes, Outcome, Run, Settings, Video};

/// Tells the user of something that does not stop the run. Unlike `eprintln!`, it survives a closed pipe.
fn tell(message: impl std::fmt::Display) {
    use std::io::Write;
    let _ = writeln!(std::io::stderr(), "{message}");
}
