//! The ways in which the command fails, with MAME's exit code for each.

use flyback_core::rom::RomError;

use crate::suggest;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    /// `-drc_compare` or `-playback` found the difference that this describes.
    #[error("{0}")]
    Difference(String),
    /// The validity checker found the mistakes that this lists.
    #[error("{0}")]
    Invalid(String),
    #[error(
        "{problems}\nError: required files are missing, so the machine cannot be run. The search was in {folders}: see -rompath."
    )]
    MissingFiles { problems: RomError, folders: String },
    #[error("Error: {0}")]
    Fatal(String),
    #[error("Error: {0}")]
    Device(String),
    #[error("Error: {}", suggest::unknown_system(.0))]
    UnknownSystem(String),
    #[error("No matching systems found for '{}'{}", .0, suggest::system_line(.0))]
    NoMatch(String),
    #[error("Error: {0}")]
    BadOption(String),
    /// A check of sets ends with this verdict.
    #[error("{0}")]
    BadSets(String),
    #[error("Out of {total} files, {matched} matched, {} did not match.", total - matched)]
    PartlyIdentified { total: usize, matched: usize },
    #[error("No roms matched.")]
    NoneIdentified,
    /// A signal ended a command before it had its answer.
    #[error("Interrupted.")]
    Interrupted,
    /// The reader of standard output has seen all that it wanted. This is not reported.
    #[error("standard output is closed")]
    PipeClosed,
}

impl Failure {
    pub fn exit_code(&self) -> u8 {
        match self {
            // MAME's code for a failed check of the emulator itself.
            Self::Difference(_) | Self::Invalid(_) => 1,
            Self::MissingFiles { .. } | Self::BadSets(_) => 2,
            Self::Fatal(_) => 3,
            Self::Device(_) => 4,
            Self::UnknownSystem(_) | Self::NoMatch(_) => 5,
            Self::BadOption(_) => 6,
            Self::PartlyIdentified { .. } => 8,
            Self::NoneIdentified => 9,
            Self::Interrupted => 130,
            Self::PipeClosed => 0,
        }
    }
}

impl From<flyback_frontend::Error> for Failure {
    fn from(error: flyback_frontend::Error) -> Self {
        match error {
            flyback_frontend::Error::Halted(report) => Self::Difference(report),
            far_end @ flyback_frontend::Error::FarEnd(..) => Self::Device(far_end.to_string()),
            other => Self::Fatal(other.to_string()),
        }
    }
}
