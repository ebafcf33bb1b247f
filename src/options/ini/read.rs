//! Laying ini files over each other, beneath the command line.

use std::path::{Path, PathBuf};

use flyback_core::system::{Rotation, System};

use super::syntax::Line;
use super::{MAIN_FILE, load, locate};
use crate::failure::Failure;
use crate::options::spec::{Kind, Status};
use crate::options::value::{self, Value};
use crate::options::{Options, plugs, table};

const MAMES_MAIN_FILE: &str = "mame.ini";

/// For each file. One with more is likely no ini file at all.
const MOST_WARNINGS: usize = 10;

/// Why a line had no effect, or may have had the wrong one.
enum Remark {
    Warning(String),
    /// Other versions and builds of MAME have hundreds of other options, so only `-verbose` mentions these.
    Unknown,
}

struct Reader<'a> {
    options: &'a mut Options,
    files: Vec<PathBuf>,
    /// What `-verbose` says, which any of the files may yet turn on.
    details: Vec<String>,
}

impl Options {
    /// Reads the main file, and then those for `system`. Later files win, and the command line wins over all.
    pub fn read_ini_files(&mut self, system: Option<&System>) -> Result<(), Failure> {
        let mut reader = Reader { options: self, files: Vec::new(), details: Vec::new() };
        // Twice, since a main file may set `inipath` to lead to another.
        if reader.read(MAIN_FILE)? {
            reader.read(MAIN_FILE)?;
        } else if reader.read(MAMES_MAIN_FILE)? && !reader.read(MAIN_FILE)? {
            reader.read(MAMES_MAIN_FILE)?;
        }
        if reader.options.flag("debug") {
            reader.read("debug.ini")?;
        }
        for name in system.into_iter().flat_map(names_for) {
            reader.read(&format!("{name}.ini"))?;
        }
        let details = reader.details;
        if self.flag("verbose") {
            self.notices.extend(details);
        }
        Ok(())
    }
}

/// From the general to the particular.
fn names_for(system: &System) -> impl Iterator<Item = String> {
    let is_vertical = matches!(system.rotation, Rotation::Left | Rotation::Right);
    let board = Path::new(system.source).file_stem().unwrap_or_default().display();
    let classes = [if is_vertical { "vertical" } else { "horizont" }, "arcade", "raster"];
    let sets = system.parent.into_iter().chain([system.name]);
    classes.map(String::from).into_iter().chain([format!("source/{board}")]).chain(sets.map(String::from))
}

impl Reader<'_> {
    /// Reads the first file of this name in `-inipath`, unless it has been read. Says whether there is one.
    fn read(&mut self, name: &str) -> Result<bool, Failure> {
        let folders = if self.options.flag("readconfig") { self.options.paths("inipath") } else { Vec::new() };
        let Some(path) = folders.iter().find_map(|folder| locate(folder, name)) else { return Ok(false) };
        let identity = path.canonicalize().unwrap_or_else(|_| path.clone());
        if !self.files.contains(&identity) {
            self.files.push(identity);
            self.details.push(format!("Parsing {}", path.display()));
            let unknown = self.options.apply(&path, &load(&path)?);
            if !unknown.is_empty() {
                self.details.push(format!("Unknown options in {}: {}", path.display(), unknown.join(" ")));
            }
        }
        Ok(true)
    }
}

impl Options {
    /// Takes the values of a file's lines, warns of the bad ones, and gives the names that mean nothing here.
    pub(super) fn apply(&mut self, path: &Path, lines: &[Line]) -> Vec<String> {
        let (mut unknown, mut warnings) = (Vec::new(), 0);
        for line in lines {
            match self.take(line) {
                Some(Remark::Warning(warning)) => {
                    warnings += 1;
                    if warnings <= MOST_WARNINGS {
                        self.notices.push(format!("Warning: {}, line {}: {warning}", path.display(), line.number));
                    }
                }
                Some(Remark::Unknown) => unknown.push(line.name.escape_debug().to_string()),
                None => {}
            }
        }
        if warnings > MOST_WARNINGS {
            self.notices.push(format!("Warning: {} has {} more like these", path.display(), warnings - MOST_WARNINGS));
        }
        unknown
    }

    fn take(&mut self, line: &Line) -> Option<Remark> {
        let warning = |text: String| Some(Remark::Warning(format!("{} {text}", line.name.escape_debug())));
        let Some(entry) = table::find(&line.name) else {
            if plugs::is_plug(&line.name) {
                self.plug(&line.name, line.value_as(plugs::KIND).into(), true);
                return None;
            }
            return match meant(&line.name) {
                Some(meant) => warning(format!("is not an option, and is ignored. Did you mean {meant}?")),
                None => Some(Remark::Unknown),
            };
        };
        let (kind, text) = (entry.spec.kind, line.value_as(entry.spec.kind));
        if entry.is_command() {
            return warning("is a command, which only the command line can give".into());
        }
        match Value::new(kind, text.clone().into()) {
            Ok(value) => self.read.insert(entry.name(), value),
            Err(fault) => return warning(format!("{fault}, so the line is ignored")),
        };
        // A path that exists proves the guess right.
        let is_proved = || value::paths(text.as_ref()).iter().all(|path| path.exists() || is_ascii(path));
        if line.is_guessed && entry.group.status == Status::Works && !is_proved() {
            return warning(format!("is not UTF-8, and was read as {text:?}. If that is wrong, save it as UTF-8."));
        }
        None
    }
}

fn is_ascii(path: &Path) -> bool {
    path.as_os_str().is_ascii()
}

/// What an unknown name is surely a slip for: a working option one letter away, or a flag's `no` form.
fn meant(name: &str) -> Option<String> {
    let mut working = table::all().filter(|entry| entry.group.status == Status::Works);
    working.find_map(|entry| match (entry.name(), entry.spec.kind) {
        (_, Kind::Command(_)) => None,
        (known, Kind::Flag) if name.strip_prefix("no") == Some(known) => Some(format!("\"{known} 0\"")),
        (known, _) if name.strip_prefix('-') == Some(known) => Some(known.into()),
        (known, _) => {
            let could_be = known.len() > 3 && known.len().abs_diff(name.len()) <= 1;
            (could_be && strsim::osa_distance(known, name) == 1).then(|| known.into())
        }
    })
}
