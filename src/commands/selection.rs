//! Choosing systems by patterns, in which `*` is any text and `?` any one character.

use flyback_core::system::System;
use wildmatch::WildMatch;

use crate::failure::Failure;
use crate::options::Options;

/// The systems that a command's arguments match, in any letter case. No argument matches all.
pub struct Selection {
    /// In order of name, as MAME lists them.
    pub systems: Vec<&'static System>,
    /// The first pattern that matches none.
    pub unmatched: Option<String>,
}

impl Selection {
    pub fn new(options: &Options) -> Self {
        let patterns: Vec<_> = options.arguments().iter().map(|pattern| pattern.to_string_lossy()).collect();
        let mut systems: Vec<_> = flyback_machines::systems()
            .filter(|system| patterns.is_empty() || patterns.iter().any(|pattern| matches(pattern, system.name)))
            .collect();
        systems.sort_by_key(|system| system.name);
        let unmatched = patterns.iter().find(|pattern| !systems.iter().any(|system| matches(pattern, system.name)));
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

fn matches(pattern: &str, name: &str) -> bool {
    pattern.is_empty() || WildMatch::new(&pattern.to_ascii_lowercase()).matches(name)
}
