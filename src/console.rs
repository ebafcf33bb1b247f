//! Printing that, unlike `println!`, survives a closed pipe.

use std::fmt::Display;
use std::io::{self, Write};

use crate::failure::Failure;

/// Prints a result on standard output. A reader that has gone away has seen all it wanted.
pub fn print(text: impl Display) -> Result<(), Failure> {
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Fatal(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Prints a notice, a warning or an error on standard error.
pub fn tell(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}
