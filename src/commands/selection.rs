//! Choosing systems by patterns, in which `*` is any text and `?` any one character.

use flyback_core::system::System;
use wildmatch::WildMatch;

use crate::failure::Failure;
use crate::options::Options;
use crate::suggest;

/// The systems that a command's arguments match, in any letter case. No argument matches all.
pub struct Selection {
    /// In order of name, as MAME lists them.
    pub systems: Vec<&'static System>,
    /// The first pattern that matches none.
    pub unmatched: Option<String>,
}

impl Selection {
    pub fn new(options: &Options) -> Self {
        Self::by(options, |pattern, system| matches(pattern, system.name))
    }

    /// Also the systems whose parents match.
    pub fn with_clones(options: &Options) -> Self {
        Self::by(options, |pattern, system| system.parent.iter().chain([&system.name]).any(|it| matches(pattern, it)))
    }

    /// For the commands in which MAME takes a word with no wildcard as an option's value, so that a wrong one has
    /// the exit code of a bad option.
    pub fn of_known(options: &Options) -> Result<Self, Failure> {
        match Self::new(options) {
            Self { unmatched: Some(name), .. } if !name.contains(['*', '?']) => {
                Err(Failure::BadOption(suggest::unknown_system(&name)))
            }
            selection => Ok(selection),
        }
    }

    fn by(options: &Options, is_match: impl Fn(&str, &System) -> bool) -> Self {
        let patterns: Vec<_> = options.arguments().iter().map(|pattern| pattern.to_string_lossy()).collect();
        let mut systems = all();
        systems.retain(|system| patterns.is_empty() || patterns.iter().any(|pattern| is_match(pattern, system)));
        let unmatched = patterns.iter().find(|pattern| !systems.iter().any(|system| is_match(pattern, system)));
        Self { unmatched: unmatched.map(|pattern| pattern.to_string()), systems }
    }

    /// Calls `list` if there are any systems, and then fails if a pattern matched none.
    pub fn list(self, list: impl FnOnce(&[&'static System]) -> Result<(), Failure>) -> Result<(), Failure> {
        if !self.systems.is_empty() {
            list(&self.systems)?;
        }
        self.unmatched.map_or(Ok(()), |pattern| Err(Failure::NoMatch(pattern)))
    }
}

/// Every system, in order of name.
pub fn all() -> Vec<&'static System> {
    let mut systems = Vec::from_iter(flyback_machines::systems());
    systems.sort_by_key(|system| system.name);
    systems
}

fn matches(pattern: &str, name: &str) -> bool {
    pattern.is_empty() || WildMatch::new(&pattern.to_ascii_lowercase()).matches(name)
}
