//! The race's command line.

use std::env;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::engines;
use super::loads::{LOADS, Load};

/// Long enough that compiling the guest's code is a small part of a run.
const DEFAULT_SECONDS: u32 = 60;
/// MAME prints no speed for a run of one second. From 300 on it shows its warning screens, and waits for a key.
const SECONDS: RangeInclusive<u32> = 2..=299;
const DEFAULT_ROUNDS: u32 = 3;
const ROUNDS: RangeInclusive<u32> = 1..=1000;

pub struct Options {
    pub loads: Vec<&'static Load>,
    /// Whether to race the engines of the 8-bit CPUs against each other.
    pub engines: bool,
    pub seconds: u32,
    pub rounds: u32,
    pub flyback: PathBuf,
    /// Build the sets, and run nothing.
    pub sets_only: bool,
}

/// Cargo's output folder.
pub fn target_folder() -> PathBuf {
    let default = || Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("target");
    env::var_os("CARGO_TARGET_DIR").and_then(|folder| std::path::absolute(folder).ok()).unwrap_or_else(default)
}

impl Options {
    pub fn parse(arguments: &[&str]) -> Result<Self> {
        let mut options = Self {
            loads: Vec::new(),
            engines: false,
            seconds: DEFAULT_SECONDS,
            rounds: DEFAULT_ROUNDS,
            flyback: target_folder().join("release/flyback").with_extension(env::consts::EXE_EXTENSION),
            sets_only: false,
        };
        let mut arguments = arguments.iter().copied();
        while let Some(argument) = arguments.next() {
            let mut value = || arguments.next().with_context(|| format!("{argument} needs a value"));
            match argument {
                "--seconds" => options.seconds = number(argument, value()?, SECONDS)?,
                "--rounds" => options.rounds = number(argument, value()?, ROUNDS)?,
                "--flyback" => options.flyback = value()?.into(),
                "--sets-only" => options.sets_only = true,
                _ if argument.starts_with('-') => {
                    bail!("unknown option {argument}; the race has --seconds, --rounds, --flyback and --sets-only")
                }
                name if name.eq_ignore_ascii_case(engines::NAME) => options.engines = true,
                name => options.loads.push(load(name)?),
            }
        }
        if options.loads.is_empty() && !options.engines {
            options.loads.extend(LOADS);
            options.engines = true;
        }
        Ok(options)
    }
}

fn number(option: &str, text: &str, range: RangeInclusive<u32>) -> Result<u32> {
    let number = text.parse().ok().filter(|number| range.contains(number));
    number.with_context(|| format!("{option} takes a number from {} to {}, not {text}", range.start(), range.end()))
}

fn load(name: &str) -> Result<&'static Load> {
    let found = LOADS.iter().find(|load| load.name.eq_ignore_ascii_case(name));
    let names: Vec<_> = LOADS.iter().map(|load| load.name).chain([engines::NAME]).collect();
    found.with_context(|| format!("no load is named {name}; there are {}", names.join(", ")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn loads_and_options_come_in_any_order() {
        let options = Options::parse(&["--rounds", "5", "Scene", "--seconds", "10", "cpu"]).unwrap();
        assert_eq!(options.loads.iter().map(|load| load.name).collect::<Vec<_>>(), ["scene", "cpu"]);
        assert_eq!((options.rounds, options.seconds), (5, 10));
        assert_eq!(Options::parse(&[]).unwrap().loads.len(), LOADS.len());
    }

    #[test]
    fn mistakes_are_named() {
        let error = |arguments| Options::parse(arguments).err().unwrap().to_string();
        assert_eq!(error(&["--rounds", "0"]), "--rounds takes a number from 1 to 1000, not 0");
        assert_eq!(error(&["--seconds"]), "--seconds needs a value");
        assert!(error(&["gpu"]).starts_with("no load is named gpu; there are cpu, "));
    }
}
