//! The machine's log and the recompiler's, in the current folder under MAME's names.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use flyback_core::host::{Config, Engine, Log, log_to};
use flyback_core::system::System;
use flyback_frontend::{Error, PendingFile};
use parking_lot::Mutex;

use crate::console;
use crate::options::Options;

/// MAME's name for its back end for this host.
const BACK_END: &str = if cfg!(target_arch = "aarch64") { "drcbearm64" } else { "drcbex64" };

/// The logs that are being written.
pub struct Logs {
    files: Vec<Arc<Mutex<PendingFile>>>,
}

impl Logs {
    /// Starts the logs that `options` ask for, and gives them to `config`.
    pub fn open(system: &System, options: &Options, config: &mut Config) -> Result<Self, Error> {
        let devices = (system.devices)(system);
        let cpu = devices.iter().find(|device| device.tag.trim_start_matches(':') == "maincpu");
        let cpu = short_name(cpu.map_or(system.name, |device| device.kind));
        let mut logs = Self { files: Vec::new() };
        let file = options.flag("log").then(|| logs.start("error.log")).transpose()?;
        config.log = if options.flag("oslog") { Some(log_to(Echo(file))) } else { file };
        for (option, prefix, has_content, log) in [
            ("drc_log_uml", "drcuml", config.engine != Engine::Interpreter, &mut config.intermediate_log),
            ("drc_log_native", BACK_END, config.engine == Engine::Cranelift, &mut config.native_log),
        ] {
            match (options.flag(option), has_content) {
                (true, true) => *log = Some(logs.start(&format!("{prefix}_{cpu}.asm"))?),
                (true, false) => console::tell(format_args!("Warning: -{option} has nothing to log on this engine")),
                (false, _) => {}
            }
        }
        Ok(logs)
    }

    fn start(&mut self, name: &str) -> Result<Log, Error> {
        let file = Arc::new(Mutex::new(PendingFile::create(Path::new(name))?));
        self.files.push(Arc::clone(&file));
        Ok(file)
    }

    /// Puts the files in their places.
    pub fn finish(self) -> Result<(), Error> {
        self.files.iter().try_for_each(|file| file.lock().commit())
    }
}

/// Standard error, and perhaps a file as well.
struct Echo(Option<Log>);

impl Write for Echo {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        // With no one to read it, the file is still wanted.
        let _ = io::stderr().write_all(text);
        self.0.as_ref().map_or(Ok(()), |file| file.lock().write_all(text)).map(|()| text.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The model alone, as a part of a file name: `sh2` for `Hitachi SH-2 (SH7604)`.
fn short_name(kind: &str) -> String {
    let model = kind.split_whitespace().rfind(|word| !word.starts_with('(')).unwrap_or(kind);
    model.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_ascii_lowercase()
}
