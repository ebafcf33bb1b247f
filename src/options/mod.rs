//! The options: their table, the values that the user gave, and the help.

mod command_line;
mod help;
mod spec;
mod table;

use std::borrow::Cow;
use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

pub use self::help::{help, welcome};
use self::spec::Spec;
use crate::failure::Failure;

/// The system to run, and a value for every option.
///
/// Values are checked as they are set and kept as text, so any source of them can be laid over another.
#[derive(Debug, Default)]
pub struct Options {
    system: Option<PathBuf>,
    given: HashMap<&'static str, OsString>,
}

impl Options {
    fn set(&mut self, spec: &'static Spec, value: OsString) -> Result<(), Failure> {
        if !spec.kind.allows(&value) {
            let range = spec.kind.range().unwrap_or_else(|| "0 or 1".into());
            return Err(Failure::BadOption(format!("-{} must be {range}, not \"{}\"", spec.name, value.display())));
        }
        self.given.insert(spec.name, value);
        Ok(())
    }

    fn value(&self, name: &str) -> &OsStr {
        let spec = table::find(name).expect("the program asks only for options that are in the table");
        self.given.get(spec.name).map_or(spec.default.as_ref(), OsString::as_os_str)
    }

    /// A system's name, or the path of its set.
    pub fn system(&self) -> Option<&Path> {
        self.system.as_deref()
    }

    /// Whether a flag is on, or a command was given.
    pub fn flag(&self, name: &str) -> bool {
        self.value(name) == "1"
    }

    /// `None` stands for `auto`.
    pub fn number(&self, name: &str) -> Option<u32> {
        self.text(name).parse().ok()
    }

    pub fn text(&self, name: &str) -> Cow<'_, str> {
        self.value(name).to_string_lossy()
    }

    /// `None` if it is empty.
    pub fn path(&self, name: &str) -> Option<&Path> {
        Some(self.value(name)).filter(|value| !value.is_empty()).map(Path::new)
    }

    /// The paths of a list with `;` between them. As in MAME, an empty one is the current folder.
    pub fn paths(&self, name: &str) -> Vec<PathBuf> {
        let parts = self.value(name).as_encoded_bytes().split(|&byte| byte == b';');
        parts.map(|part| if part.is_empty() { ".".into() } else { os_string(part).into() }).collect()
    }
}

/// A piece of an argument. On Unix a file name is any bytes, and must stay as it is.
fn os_string(bytes: &[u8]) -> OsString {
    #[cfg(unix)]
    return std::os::unix::ffi::OsStringExt::from_vec(bytes.to_vec());
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}
