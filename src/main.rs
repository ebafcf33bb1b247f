//! The `flyback` command.

mod commands;
mod compare;
mod console;
mod failure;
mod launch;
mod logs;
mod media;
mod options;
mod report;
mod roms;
mod signals;
mod suggest;
mod typing;

use std::path::Path;
use std::process::ExitCode;

use flyback_core::system::System;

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
    let (command, set) = (options.command(), options.system());
    let system = match command {
        None | Some("showconfig") => set.map(system_of).transpose()?,
        // These show what a system's ini files plug into it.
        Some("listdevices" | "listslots" | "listmedia") => set.and_then(|set| system_of(set).ok()),
        Some(_) => None,
    };
    // Help must come even when an ini file is what is wrong.
    let is_help = matches!((command, set), (None, None) | (Some("help" | "showusage" | "version"), _));
    let read = if is_help { Ok(()) } else { options.read_ini_files(system) };
    options.take_notices().iter().for_each(console::tell);
    read?;
    match (command, system.zip(options.system())) {
        (Some(command), _) => commands::run(command, &options, &stop),
        (None, Some((system, set))) => run(system, set, &options, stop),
        (None, None) => console::print(options::welcome()),
    }
}

/// `set` is a system's name, or the path of its archive or folder.
fn system_of(set: &Path) -> Result<&'static System, Failure> {
    let system = set.file_stem().and_then(|name| flyback_machines::find(name.to_str()?));
    system.ok_or_else(|| Failure::UnknownSystem(set.display().to_string()))
}

fn run(system: &'static System, set: &Path, options: &Options, stop: Stop) -> Result<(), Failure> {
    commands::validate(&[system], options)?;
    launch::launch(system, set, options, stop)?;
    if options.flag("writeconfig") { options.write_ini_file(system) } else { Ok(()) }
}
