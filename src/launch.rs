//! Running a system as the options say.

use std::path::{Path, PathBuf};

use flyback_core::host::{Config, Engine, Outputs};
use flyback_core::machine::Machine;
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

/// 1 January 2000, at which a run with a time limit starts its clock chip, so that every such run is the same.
const FIXED_DATE: i64 = 946_684_800;

/// Runs `system`, for which the user gave `set`: its name, or the path of its archive or folder.
pub fn launch(system: &'static System, set: &Path, options: &Options, stop: Stop) -> Result<(), Failure> {
    let mut config = config(options)?;
    let (mut fittings, far_ends) = crate::media::load(system, options)?;
    let roms = crate::roms::load(system, set, options)?;
    crate::roms::load_firmware(system, set, options, &mut fittings);
    let build = |roms, config: &Config, outputs| {
        Machine::fitted(system, roms, &fittings, config, outputs).map_err(|error| Failure::Device(error.to_string()))
    };

    let report = options.path("report").map(Report::create).transpose()?;
    let logs = Logs::open(system, options, &mut config)?;
    let mut settings = settings(options, &config, stop);
    settings.far_ends = far_ends;
    let (run, outputs) = Run::open(system, settings)?;

    let finish = |emulator: &mut dyn Emulator| {
        if options.flag("verbose") {
            let devices = emulator.machine().devices().iter();
            devices.for_each(|device| console::tell(format_args!("Starting {} '{}'", device.kind, device.tag)));
        }
        let outcome = run.drive(emulator);
        // After a difference, the logs are what one wants to read.
        let logged = logs.finish();
        let outcome = outcome?;
        report.map(|report| report.write(emulator.machine(), &config, &outcome)).transpose()?;
        logged.map(|()| outcome)
    };
    let outcome = if options.flag("drc_compare") {
        let reference = build(roms.clone(), &reference_config(&config), Outputs::default())?;
        let mut comparison = Comparison(Lockstep::new(reference, build(roms, &config, outputs)?));
        let outcome = finish(&mut comparison)?;
        console::print(comparison.0.summary())?;
        outcome
    } else {
        finish(&mut build(roms, &config, outputs)?)?
    };

    if let Some(path) = &outcome.snapshot {
        // Scripts expect MAME's one line on standard output.
        console::tell(format_args!("Snapshot: {}", path.display()));
    }
    let seconds = outcome.emulated.seconds() as u64;
    console::print(format_args!("Average speed: {:.2}% ({seconds} seconds)", outcome.speed_percent()))?;
    outcome.desync.map_or(Ok(()), |report| Err(Failure::Difference(report)))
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
    config.processors = options.processors();
    config.sample_rate = options.number("samplerate").unwrap_or(config.sample_rate);
    Ok(config)
}

/// The interpreter, with nothing to log.
fn reference_config(subject: &Config) -> Config {
    let mut config = subject.clone();
    config.engine = Engine::Interpreter;
    (config.intermediate_log, config.native_log, config.log) = (None, None, None);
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
    settings.snapshot_directory = folder(options, "snapshot_directory");
    settings.wav = options.path("wavwrite").map(Into::into);
    settings.hashes = options.path("report").is_some();
    settings.verbose = options.flag("verbose");
    settings.watchdog_seconds = options.number("watchdog").filter(|&seconds| seconds > 0);
    let host_date = || chrono::Local::now().naive_local().and_utc().timestamp();
    settings.date = Some(if settings.seconds.is_some() { FIXED_DATE } else { host_date() });
    settings.stop = stop;
    choose_saved_files(options, &mut settings);
    crate::typing::choose(options, &mut settings);
    settings
}

fn choose_saved_files(options: &Options, settings: &mut Settings) {
    settings.nvram_directory = Some(folder(options, "nvram_directory"));
    settings.save_nvram = options.flag("nvram_save");
    settings.cfg_directory = Some(folder(options, "cfg_directory"));
    settings.state_directory = folder(options, "state_directory");
    settings.state_name = options.text("statename").into();
    settings.state = options.path("state").map(Into::into);
    settings.autosave = options.flag("autosave");
    settings.input_directory = folder(options, "input_directory");
    settings.record = options.path("record").map(Into::into);
    settings.playback = options.path("playback").map(Into::into);
    settings.exit_after_playback = options.flag("exit_after_playback");
}

fn folder(options: &Options, name: &str) -> PathBuf {
    options.path(name).unwrap_or(".".as_ref()).into()
}
