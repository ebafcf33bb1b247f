//! The description of one option.

use std::ffi::OsStr;

/// What an option's value may be.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// None: the option does something in place of running a system. The help shows this for its arguments.
    Command(&'static str),
    /// `1` or `0`, which the command line spells `-name` and `-noname`.
    Flag,
    /// Any text, which the help calls by this name.
    Text(&'static str),
    /// The same, with `~` and `$VARIABLES` replaced.
    Path(&'static str),
    /// Paths with `;` between them.
    Paths,
    /// A folder to write in. Like MAME, it takes a list too, and uses the first.
    Folder,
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
            Self::Command(_) | Self::Flag => text == "0" || text == "1",
            Self::Text(_) | Self::Path(_) | Self::Paths | Self::Folder => true,
            Self::Number { min, max } => is_within(min, max),
            Self::NumberOrAuto { min, max } => text == "auto" || is_within(min, max),
            Self::Choice(words) => words.contains(&&*text),
        }
    }

    /// The allowed values in words, unless that goes without saying.
    pub fn range(self) -> Option<String> {
        match self {
            Self::Command(_) | Self::Flag | Self::Text(_) | Self::Path(_) | Self::Paths | Self::Folder => None,
            Self::Number { min, max } => Some(format!("a whole number from {min} to {max}")),
            Self::NumberOrAuto { min, max } => Some(format!("auto, or a whole number from {min} to {max}")),
            Self::Choice(words) => Some(format!("one of {}", words.join(", "))),
        }
    }

    /// What the help calls the value, if one follows the option.
    pub fn placeholder(self) -> Option<&'static str> {
        match self {
            Self::Command(_) | Self::Flag => None,
            Self::Text(name) | Self::Path(name) => Some(name),
            Self::Paths => Some("PATHS"),
            Self::Folder => Some("FOLDER"),
            Self::Number { .. } | Self::NumberOrAuto { .. } => Some("N"),
            Self::Choice(_) => Some("NAME"),
        }
    }
}

/// What Flyback does with an option.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Works,
    /// It is accepted, and will work in a later version.
    Later,
    /// It is accepted, and does not apply for this reason.
    Moot(&'static str),
}

/// Options that belong together, and have one status.
#[derive(Debug)]
pub struct Group {
    pub heading: &'static str,
    pub status: Status,
    pub specs: &'static [Spec],
}

#[derive(Clone, Copy, Debug)]
pub struct Spec {
    /// MAME's name and then its short forms, without dashes and with spaces between them.
    pub names: &'static str,
    /// In a numbered family, the first and last digit that replace `#` in the names.
    pub digits: Option<(u8, u8)>,
    pub kind: Kind,
    /// The value as an ini file would spell it. Empty is none.
    pub default: &'static str,
    pub help: &'static str,
    /// Whether ini files that we write have it. They hold nothing that MAME 0.251 would warn of.
    pub is_written: bool,
}

impl Spec {
    pub const fn new(names: &'static str, kind: Kind, default: &'static str) -> Self {
        Self { names, digits: None, kind, default, help: "", is_written: !matches!(kind, Kind::Command(_)) }
    }

    pub const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub const fn numbered(self, first: u8, last: u8) -> Self {
        Self { digits: Some((first, last)), ..self }
    }

    /// For an option that is Flyback's own, or that only another version or build of MAME has.
    pub const fn unwritten(self) -> Self {
        Self { is_written: false, ..self }
    }
}

pub const fn command(names: &'static str, arguments: &'static str) -> Spec {
    Spec::new(names, Kind::Command(arguments), "")
}

/// A flag that is on by default.
pub const fn on(names: &'static str) -> Spec {
    Spec::new(names, Kind::Flag, "1")
}

/// A flag that is off by default.
pub const fn off(names: &'static str) -> Spec {
    Spec::new(names, Kind::Flag, "0")
}

/// An option whose value nothing reads, so that any will do.
pub const fn any(names: &'static str, default: &'static str) -> Spec {
    Spec::new(names, Kind::Text("VALUE"), default)
}
