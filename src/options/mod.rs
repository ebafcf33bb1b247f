//! The options: their table, the values that the user gave, and the help.

mod command_line;
mod help;
mod ini;
mod plugs;
mod spec;
mod table;
mod value;

use std::borrow::Cow;
use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

pub use self::help::{help, usage, welcome};
use self::plugs::Plug;
use self::table::Entry;
use self::value::Value;

/// The command or the system to run, and a value for every option.
///
/// Values are checked as they are set and kept as text, so any source of them can be laid over another.
#[derive(Clone, Debug, Default)]
pub struct Options {
    command: Option<&'static Entry>,
    arguments: Vec<OsString>,
    /// From the command line.
    given: HashMap<&'static str, Value>,
    /// From ini files.
    read: HashMap<&'static str, Value>,
    /// For slots and media, from the weakest to the strongest.
    plugs: Vec<Plug>,
    notices: Vec<String>,
}

impl Options {
    /// The full name of the command, such as `listxml`.
    pub fn command(&self) -> Option<&'static str> {
        self.command.map(Entry::name)
    }

    /// The words of the command line that are not options: the system, or a command's patterns.
    pub fn arguments(&self) -> &[OsString] {
        &self.arguments
    }

    /// A system's name, or the path of its set.
    pub fn system(&self) -> Option<&Path> {
        self.arguments.first().map(Path::new)
    }

    /// Hands over the lines that the user should see about the options so far.
    pub fn take_notices(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notices)
    }

    fn value(&self, name: &str) -> &OsStr {
        let entry = entry(name);
        self.set(entry).map_or(entry.spec.default.as_ref(), Value::meaning)
    }

    /// The value, unless it is left at its default.
    fn set(&self, entry: &Entry) -> Option<&Value> {
        self.given.get(entry.name()).or_else(|| self.read.get(entry.name()))
    }

    /// Whether a flag is on.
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

    /// With `~` and `$VARIABLES` replaced. `None` if it is empty.
    pub fn path(&self, name: &str) -> Option<&Path> {
        Some(self.value(name)).filter(|value| !value.is_empty()).map(Path::new)
    }

    /// The paths of a list with `;` between them. As in MAME, an empty one is the current folder.
    pub fn paths(&self, name: &str) -> Vec<PathBuf> {
        value::paths(self.value(name))
    }

    /// `-numprocessors`, whose `auto` is all that the host has.
    pub fn processors(&self) -> NonZeroUsize {
        let given = self.number("numprocessors").and_then(|count| NonZeroUsize::new(count as usize));
        given.or_else(|| std::thread::available_parallelism().ok()).unwrap_or(NonZeroUsize::MIN)
    }
}

fn entry(name: &str) -> &'static Entry {
    table::find(name).expect("the program asks only for options that are in the table")
}
