//! The command line of the project's tools.

use std::process::ExitCode;

use flyback_tools::demos;

const USAGE: &str = "\
usage: flyback-tools COMMAND

  demos          rebuild demos/retrace/sfiii3n.zip
  demos --check  verify it against its sources, writing nothing";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let arguments: Vec<_> = arguments.iter().map(|argument| argument.to_string_lossy()).collect();
    let arguments: Vec<&str> = arguments.iter().map(AsRef::as_ref).collect();
    let result = match arguments[..] {
        ["demos"] => demos::rebuild(false),
        ["demos", "--check"] => demos::rebuild(true),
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
