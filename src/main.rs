//! The `flyback` command.

mod compare;
mod console;
mod failure;
mod launch;
mod logs;
mod options;
mod report;
mod signals;

use std::process::ExitCode;

use crate::failure::Failure;
use crate::options::Options;
use crate::signals::Stop;

fn main() -> ExitCode {
    match signals::guarded(command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            console::tell(&failure);
            ExitCode::from(failure.exit_code())
        }
    }
}

fn command(stop: Stop) -> Result<(), Failure> {
    let options = Options::parse(std::env::args_os().skip(1))?;
    match options.system() {
        _ if options.flag("help") => console::print(options::help()),
        _ if options.flag("version") => console::print(env!("CARGO_PKG_VERSION")),
        Some(set) => launch::launch(set, &options, stop),
        None => console::print(options::welcome()),
    }
}
