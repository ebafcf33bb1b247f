//! The `flyback` command.

mod commands;
mod compare;
mod console;
mod failure;
mod launch;
mod logs;
mod options;
mod report;
mod roms;
mod signals;
mod suggest;

use std::process::ExitCode;

use crate::failure::Failure;
use crate::options::Options;
use crate::signals::Stop;

fn main() -> ExitCode {
    match signals::guarded(command) {
        Ok(()) | Err(Failure::PipeClosed) => ExitCode::SUCCESS,
        Err(failure) => {
            console::tell(&failure);
            ExitCode::from(failure.exit_code())
        }
    }
}

fn command(stop: Stop) -> Result<(), Failure> {
    let mut options = Options::parse(std::env::args_os().skip(1))?;
    options.take_notices().iter().for_each(console::tell);
    match (options.command(), options.system()) {
        (Some(command), _) => commands::run(command, &options),
        (None, Some(set)) => launch::launch(set, &options, stop),
        (None, None) => console::print(options::welcome()),
    }
}
