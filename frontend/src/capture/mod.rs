//! Pictures and sound, saved as files.

mod snapshot;
mod wav;

pub use snapshot::Snapshots;
pub use wav::WavFile;
