//! Reading options from the command line.

use std::ffi::OsString;
use std::path::PathBuf;

use super::spec::{Kind, Spec};
use super::{Options, os_string, table};
use crate::failure::Failure;

impl Options {
    /// Reads a system's name and options in any order. Of two values for one option, the later wins.
    pub fn parse(arguments: impl IntoIterator<Item = OsString>) -> Result<Self, Failure> {
        let mut options = Self::default();
        let mut arguments = arguments.into_iter();
        while let Some(argument) = arguments.next() {
            let bytes = argument.as_encoded_bytes();
            let Some(option) = bytes.strip_prefix(b"--").or(bytes.strip_prefix(b"-")) else {
                options.name_system(argument.into())?;
                continue;
            };
            let mut halves = option.splitn(2, |&byte| byte == b'=');
            let name = String::from_utf8_lossy(halves.next().unwrap_or_default());
            let attached = halves.next().map(os_string);
            let bad = |what: &str| Failure::BadOption(format!("option -{name} {what}"));
            let (spec, on) = look_up(&name).ok_or_else(|| {
                Failure::BadOption(format!("unknown option: {}. `flyback -help` lists them.", argument.display()))
            })?;
            let value = match (spec.kind.placeholder(), attached) {
                (Some(_), attached) => {
                    attached.or_else(|| arguments.next()).ok_or_else(|| bad("expected a parameter"))?
                }
                (None, Some(_)) => return Err(bad("takes no parameter")),
                (None, None) => if on { "1" } else { "0" }.into(),
            };
            options.set(spec, value)?;
        }
        Ok(options)
    }

    fn name_system(&mut self, name: PathBuf) -> Result<(), Failure> {
        if let Some(first) = &self.system {
            let (first, name) = (first.display(), name.display());
            // MAME counts this as a fatal error, and not as a bad option.
            return Err(Failure::Fatal(format!("\"{name}\" is not an option, and the system is already \"{first}\"")));
        }
        self.system = Some(name);
        Ok(())
    }
}

/// The option that `name` stands for, and `false` if it is a flag's `no` form.
fn look_up(name: &str) -> Option<(&'static Spec, bool)> {
    let negated = || table::find(name.strip_prefix("no")?).filter(|spec| matches!(spec.kind, Kind::Flag));
    table::find(name).map(|spec| (spec, true)).or_else(|| Some((negated()?, false)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(line: &str) -> Result<Options, Failure> {
        Options::parse(line.split_whitespace().map(OsString::from))
    }

    #[test]
    fn every_spelling_of_an_option_means_the_same() {
        for line in ["-str 5", "--str 5", "-seconds_to_run 5", "--seconds_to_run=5", "-str 9 -str 5"] {
            assert_eq!(parse(line).unwrap().number("seconds_to_run"), Some(5), "{line}");
        }
        for (line, on) in [("", false), ("-w", true), ("--window", true), ("-w -now", false), ("-w --nowindow", false)]
        {
            assert_eq!(parse(line).unwrap().flag("window"), on, "{line}");
        }
    }

    #[test]
    fn the_system_may_come_anywhere() {
        let options = parse("-rp a;b;;c game -nodrc").unwrap();
        assert_eq!(options.system(), Some("game".as_ref()));
        assert_eq!(options.paths("rompath"), ["a", "b", ".", "c"].map(PathBuf::from));
    }

    #[test]
    fn only_flags_have_a_no_form() {
        for line in ["-nobench 1", "-nohelp", "-no", "-", "--", "-throttle=0"] {
            assert!(matches!(parse(line), Err(Failure::BadOption(_))), "{line}");
        }
    }

    #[test]
    fn the_table_has_no_clash_and_allows_its_own_defaults() {
        for spec in table::all() {
            for name in spec.short.iter().chain([&spec.name]) {
                assert_eq!(look_up(name).map(|(found, on)| (found.name, on)), Some((spec.name, true)));
            }
            assert!(spec.default.is_empty() || spec.kind.allows(spec.default.as_ref()), "{}", spec.name);
        }
    }
}
