//! The description of one option.

use std::ffi::OsStr;

/// What an option's value may be.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// None: the option does something in place of running a system.
    Command,
    /// `1` or `0`, which the command line spells `-name` and `-noname`.
    Flag,
    /// Any text, which the help calls by this name.
    Path(&'static str),
    /// A whole number.
    Number { min: u32, max: u32 },
    /// A whole number, or `auto`.
    NumberOrAuto { min: u32, max: u32 },
    /// One of these words.
    Choice(&'static [&'static str]),
}

impl Kind {
    /// Whether `value` is allowed.
    pub fn allows(self, value: &OsStr) -> bool {
        let text = value.to_string_lossy();
        let is_within = |min, max| text.parse().is_ok_and(|number: u32| (min..=max).contains(&number));
        match self {
            Self::Command | Self::Flag => text == "0" || text == "1",
            Self::Path(_) => true,
            Self::Number { min, max } => is_within(min, max),
            Self::NumberOrAuto { min, max } => text == "auto" || is_within(min, max),
            Self::Choice(words) => words.contains(&&*text),
        }
    }

    /// The allowed values in words, unless that goes without saying.
    pub fn range(self) -> Option<String> {
        match self {
            Self::Command | Self::Flag | Self::Path(_) => None,
            Self::Number { min, max } => Some(format!("a whole number from {min} to {max}")),
            Self::NumberOrAuto { min, max } => Some(format!("auto, or a whole number from {min} to {max}")),
            Self::Choice(words) => Some(format!("one of {}", words.join(", "))),
        }
    }

    /// What the help calls the value, if one follows the option.
    pub fn placeholder(self) -> Option<&'static str> {
        match self {
            Self::Command | Self::Flag => None,
            Self::Path(name) => Some(name),
            Self::Number { .. } | Self::NumberOrAuto { .. } => Some("N"),
            Self::Choice(_) => Some("NAME"),
        }
    }
}

#[derive(Debug)]
pub struct Spec {
    /// MAME's name, without the dash.
    pub name: &'static str,
    /// Its other names.
    pub short: &'static [&'static str],
    pub kind: Kind,
    /// The value as an ini file would spell it. Empty is none.
    pub default: &'static str,
    pub help: &'static str,
}

impl Spec {
    pub const fn new(
        name: &'static str,
        short: &'static [&'static str],
        kind: Kind,
        default: &'static str,
        help: &'static str,
    ) -> Self {
        Self { name, short, kind, default, help }
    }
}
