//! Standard output, for a command's results.

use std::fmt::Display;
use std::io::{self, BufWriter, Stdout, Write};

use crate::failure::Failure;

/// Once the reader has gone away, every write fails with [`Failure::PipeClosed`], which ends the command quietly.
pub struct Output(BufWriter<Stdout>);

impl Output {
    pub fn new() -> Self {
        Self(BufWriter::new(io::stdout()))
    }

    pub fn line(&mut self, text: impl Display) -> Result<(), Failure> {
        writeln!(self.0, "{text}").map_err(failure)
    }

    /// Shows the lines so far. Only a slow command needs to.
    pub fn flush(&mut self) -> Result<(), Failure> {
        self.0.flush().map_err(failure)
    }
}

fn failure(error: io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::PipeClosed,
        _ => Failure::Fatal(format!("cannot write to standard output: {error}")),
    }
}
