//! The options in force, as an ini file that MAME can read too.

use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::path::Path;

use flyback_core::system::System;
use flyback_frontend::PendingFile;

use super::syntax::{self, BYTE_ORDER_MARK};
use super::{MAIN_FILE, load, locate};
use crate::failure::Failure;
use crate::options::spec::Kind;
use crate::options::table::{self, Entry};
use crate::options::{Options, plugs};

/// Who will read a file.
#[derive(Clone, Copy, PartialEq)]
enum Readers {
    Flyback,
    /// MAME too, which warns of any option in a system's file that it does not know.
    Both,
}

impl Options {
    /// What `-showconfig` says.
    pub fn as_ini(&self) -> Result<String, Failure> {
        self.ini_text(Readers::Flyback)
    }

    /// Writes the main file, in the current folder.
    pub fn create_ini_file(&self) -> Result<(), Failure> {
        self.replace(Path::new("."), MAIN_FILE, Readers::Flyback)
    }

    /// Writes a system's own file, in the first folder of `-inipath`.
    pub fn write_ini_file(&self, system: &System) -> Result<(), Failure> {
        let folder = self.paths("inipath").swap_remove(0);
        fs::create_dir_all(&folder)
            .map_err(|error| Failure::Fatal(format!("cannot make the folder {}: {error}", folder.display())))?;
        self.replace(&folder, &format!("{}.ini", system.name), Readers::Both)
    }

    /// The old file may have options of another version of MAME, and those stay.
    fn replace(&self, folder: &Path, name: &str, readers: Readers) -> Result<(), Failure> {
        let old = locate(folder, name);
        let mut kept = old.as_deref().map(load).transpose()?.unwrap_or_default();
        kept.retain(|line| !table::find(&line.name).is_some_and(|entry| self.is_written(entry, readers)));
        kept.retain(|line| self.plugs.iter().all(|plug| plug.name != line.name));

        // MAME takes a file with no mark to be in the host's legacy encoding.
        let mut text = format!("{BYTE_ORDER_MARK}{}", self.ini_text(readers)?);
        if !kept.is_empty() {
            text += &section("Other options", kept.iter().map(|line| syntax::spell(&line.name, &line.value)));
        }
        let mut file = PendingFile::create(&old.unwrap_or_else(|| folder.join(name)))?;
        // The commit reports a failed write.
        let _ = file.write_all(text.as_bytes());
        Ok(file.commit()?)
    }

    fn is_written(&self, entry: &Entry, readers: Readers) -> bool {
        entry.spec.is_written || readers == Readers::Flyback && !entry.is_command() && self.set(entry).is_some()
    }

    fn ini_text(&self, readers: Readers) -> Result<String, Failure> {
        let mut text = String::new();
        for group in table::groups() {
            let entries = group.entries().filter(|entry| self.is_written(entry, readers));
            let lines = entries.map(|entry| self.ini_line(entry)).collect::<Result<Vec<_>, _>>()?;
            if !lines.is_empty() {
                text += &section(group.heading, lines.into_iter());
            }
        }
        let mut lines = Vec::new();
        for (index, plug) in self.plugs.iter().enumerate() {
            if self.plugs[index + 1..].iter().all(|stronger| stronger.name != plug.name) {
                lines.push(spell(&plug.name, plugs::KIND, plug.value.text())?);
            }
        }
        if !lines.is_empty() {
            text += &section("Slots and media", lines.into_iter());
        }
        Ok(text)
    }

    fn ini_line(&self, entry: &Entry) -> Result<String, Failure> {
        let value = self.set(entry).map_or(entry.spec.default.as_ref(), |value| value.text());
        spell(entry.name(), entry.spec.kind, value)
    }
}

fn spell(name: &str, kind: Kind, value: &OsStr) -> Result<String, Failure> {
    value.to_str().and_then(|value| syntax::spell_exactly(name, kind, value)).ok_or_else(|| {
        let cause = "an ini file has no way to spell it";
        Failure::BadOption(format!("cannot write the value {value:?} of -{name}: {cause}"))
    })
}

fn section(heading: &str, lines: impl Iterator<Item = String>) -> String {
    format!("#\n# {}\n#\n{}\n", heading.to_uppercase(), lines.map(|line| line + "\n").collect::<String>())
}
