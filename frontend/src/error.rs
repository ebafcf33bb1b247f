//! Why a run could not start or finish.

use std::io;
use std::path::{Path, PathBuf};

/// Why a run could not start or finish.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// This file or folder cannot be written.
    #[error("cannot write {}: {}", .0.display(), .1)]
    Write(PathBuf, io::Error),
    /// This state, replay, NVRAM or settings file cannot be used, for this reason.
    #[error("cannot load {}: {}", .0.display(), .1)]
    Load(PathBuf, String),
    /// This socket, pseudo-terminal or file cannot be opened.
    #[error("cannot attach {} to a serial line: {}", .0.display(), .1)]
    FarEnd(PathBuf, io::Error),
    /// There is no window, for this reason.
    #[error("cannot open a window: {0}. Use -video none to run without one")]
    Display(String),
    /// The [`Emulator`](crate::Emulator) stopped itself, and gave this report.
    #[error("{0}")]
    Halted(String),
    /// The emulation thread or one of its workers panicked with this message.
    #[error("the emulation has failed: {0}")]
    Failed(String),
}

impl Error {
    /// Names the file in an I/O error.
    pub(crate) fn writing(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Write(path.to_owned(), cause)
    }

    /// Names the file in the reason for refusing it.
    pub(crate) fn loading<E: ToString>(path: &Path) -> impl FnOnce(E) -> Self {
        move |cause| Self::Load(path.to_owned(), cause.to_string())
    }
}
