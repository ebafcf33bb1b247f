//! Running a system as the options say.

use std::num::NonZeroUsize;
use std::path::Path;

use flyback_core::host::{Config, Engine, Outputs};
use flyback_core::machine::Machine;
use flyback_core::rom::Roms;
use flyback_core::system::System;
use flyback_drc::compare::Lockstep;
use flyback_frontend::{Emulator, Run, Settings, Video};

use crate::compare::Comparison;
use crate::console;
use crate::failure::Failure;
use crate::logs::Logs;
use crate::options::Options;
use crate::report::Report;
use crate::signals::Stop;

/// Runs `set`, which is a system's name or the path of its archive or folder.
pub fn launch(set: &Path, options: &Options, stop: Stop) -> Result<(), Failure> {
    let system = set.file_stem().and_then(|name| flyback_machines::find(name.to_str()?));
    let system = system.ok_or_else(|| Failure::UnknownSystem(set.display().to_string()))?;
    let mut config = config(options)?;
    let roms = crate::roms::load(system, set, options)?;

    let report = options.path("report").map(Report::create).transpose()?;
    let logs = Logs::open(system, options, &mut config)?;
    let (run, outputs) = Run::open(system, settings(options, &config, stop))?;

    let finish = |emulator: &mut dyn Emulator| {
        let outcome = run.drive(emulator);
        // After a difference, the logs are what one wants to read.
        let logged = logs.finish();
        let outcome = outcome?;
        report.map(|report| report.write(emulator.machine(), &config, &outcome)).transpose()?;
        logged.map(|()| outcome)
    };
    let outcome = if options.flag("drc_compare") {
        let reference = build(system, roms.clone(), &reference_config(&config), Outputs::default())?;
        let mut comparison = Comparison(Lockstep::new(reference, build(system, roms, &config, outputs)?));
        let outcome = finish(&mut comparison)?;
        console::print(comparison.0.summary())?;
        outcome
    } else {
        finish(&mut build(system, roms, &config, outputs)?)?
    };

    if let Some(path) = &outcome.snapshot {
        // Scripts expect MAME's one line on standard output.
        console::tell(format_args!("Snapshot: {}", path.display()));
    }
    let seconds = outcome.emulated.seconds() as u64;
    console::print(format_args!("Average speed: {:.2}% ({seconds} seconds)", outcome.speed_percent()))
}

fn build(system: &'static System, roms: Roms, config: &Config, outputs: Outputs) -> Result<Machine, Failure> {
    Machine::new(system, roms, config, outputs).map_err(|error| Failure::Device(error.to_string()))
}

fn config(options: &Options) -> Result<Config, Failure> {
    let mut config = Config::default();
    config.engine = match (options.flag("drc"), options.flag("drc_use_c")) {
        (false, _) => Engine::Interpreter,
        (true, false) => Engine::Cranelift,
        (true, true) => Engine::Portable,
    };
    if config.engine == Engine::Interpreter && options.flag("drc_compare") {
        return Err(Failure::BadOption("-drc_compare has nothing to compare with -nodrc".into()));
    }
    let processors = options.number("numprocessors").and_then(|count| NonZeroUsize::new(count as usize));
    config.processors = processors.unwrap_or(config.processors);
    config.sample_rate = options.number("samplerate").unwrap_or(config.sample_rate);
    Ok(config)
}

/// The interpreter, with nothing to log.
fn reference_config(subject: &Config) -> Config {
    let mut config = subject.clone();
    (config.engine, config.intermediate_log, config.native_log) = (Engine::Interpreter, None, None);
    config
}

fn settings(options: &Options, config: &Config, stop: Stop) -> Settings {
    let mut settings = Settings::default();
    let limit = |name| options.number(name).filter(|&seconds| seconds > 0).map(u64::from);
    // As in MAME, `-bench` overrides the options that it implies.
    settings.seconds = limit("bench");
    if settings.seconds.is_none() {
        settings.seconds = limit("seconds_to_run");
        settings.throttle = options.flag("throttle");
        settings.sound = options.text("sound") != "none";
        settings.video = match &*options.text("video") {
            "none" => Video::None,
            "soft" => Video::Soft,
            "auto" => Video::Auto,
            _ => Video::Accelerated,
        };
    }
    settings.full_screen = !options.flag("window");
    settings.rotate = options.flag("rotate");
    settings.sample_rate = config.sample_rate;
    settings.snapshot_directory = options.path("snapshot_directory").unwrap_or(".".as_ref()).into();
    settings.wav = options.path("wavwrite").map(Into::into);
    settings.hashes = options.path("report").is_some();
    settings.stop = stop;
    settings
}
