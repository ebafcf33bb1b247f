//! The command line of the project's tools.

use std::process::ExitCode;

use flyback_tools::{demos, race};

const USAGE: &str = "\
usage: flyback-tools COMMAND

  demos [SYSTEM] rebuild the zips of the built-in systems, or that of one
  demos --check  verify them against their sources, writing nothing
  race [LOAD...] [--seconds N] [--rounds N] [--flyback PATH] [--sets-only]
                 race Flyback against MAME on these loads, or on all";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let arguments: Vec<_> = arguments.iter().map(|argument| argument.to_string_lossy()).collect();
    let arguments: Vec<&str> = arguments.iter().map(AsRef::as_ref).collect();
    let result = match arguments[..] {
        ["demos"] => demos::rebuild(false),
        ["demos", "--check"] => demos::rebuild(true),
        ["demos", system] => demos::rebuild_system(system),
        ["race", ref rest @ ..] => race::run(rest),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
