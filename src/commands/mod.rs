//! The commands, which do something in place of running a system.

mod output;
mod selection;

use self::output::Output;
use self::selection::Selection;
use crate::failure::Failure;
use crate::options::{self, Options};

/// Runs the command with this full name.
pub fn run(command: &str, options: &Options) -> Result<(), Failure> {
    let mut output = Output::new();
    let out = &mut output;
    let result = match command {
        "help" => out.line(options::help()),
        "version" => out.line(env!("CARGO_PKG_VERSION")),
        "showusage" => out.line(options::usage()),
        "listfull" => Selection::new(options).list(|systems| {
            out.line("Name:             Description:")?;
            systems
                .iter()
                .try_for_each(|system| out.line(format_args!("{:17} \"{}\"", system.name, system.description)))
        }),
        // The rest do not apply, and the notice about that is all there is to say.
        _ => Ok(()),
    };
    // Results come ahead of the error that ends them.
    output.flush().and(result)
}
