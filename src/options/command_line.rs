//! Reading options from the command line.

use std::ffi::OsString;

use super::plugs::is_plug;
use super::spec::{Kind, Status};
use super::table::{self, Entry};
use super::value::{Value, os_string};
use super::{Options, entry};
use crate::failure::Failure;
use crate::suggest;

impl Options {
    /// Reads options, a command and its arguments in any order. Of two values for one option, the later wins.
    pub fn parse(arguments: impl IntoIterator<Item = OsString>) -> Result<Self, Failure> {
        let mut options = Self::default();
        let mut arguments = arguments.into_iter().peekable();
        while let Some(argument) = arguments.next() {
            let bytes = argument.as_encoded_bytes();
            let Some(option) = bytes.strip_prefix(b"--").or(bytes.strip_prefix(b"-")) else {
                options.arguments.push(argument);
                continue;
            };
            let mut halves = option.splitn(2, |&byte| byte == b'=');
            let name = String::from_utf8_lossy(halves.next().unwrap_or_default());
            let attached = halves.next().map(os_string);
            let bad = |what: &str| Failure::BadOption(format!("option -{name} {what}"));
            let (entry, on) = match look_up(&name) {
                // The manual page gives `-srf` to `-samplerate` as well as to the flag `-syncrefresh`.
                _ if name == "srf" && attached.as_ref().or(arguments.peek()).is_some_and(is_sample_rate) => {
                    (entry("samplerate"), true)
                }
                Some(found) => found,
                None if is_plug(&name) => {
                    let value = attached.or_else(|| arguments.next()).ok_or_else(|| bad("expected a parameter"))?;
                    options.plug(&name, value, false);
                    continue;
                }
                None => return Err(unknown(&argument, &name)),
            };
            let value = match (entry.spec.kind.placeholder(), attached) {
                (Some(_), attached) => {
                    attached.or_else(|| arguments.next()).ok_or_else(|| bad("expected a parameter"))?
                }
                (None, Some(_)) => return Err(bad("takes no parameter")),
                (None, None) => if on { "1" } else { "0" }.into(),
            };
            options.give(entry, value)?;
        }
        options.check_arguments()?;
        Ok(options)
    }

    fn give(&mut self, entry: &'static Entry, text: OsString) -> Result<(), Failure> {
        let name = entry.name();
        if entry.is_command()
            && let Some(first) = self.command.replace(entry).map(Entry::name).filter(|&first| first != name)
        {
            return Err(Failure::BadOption(format!("multiple commands specified: -{first} and -{name}")));
        }
        let value =
            Value::new(entry.spec.kind, text).map_err(|fault| Failure::BadOption(format!("-{name} {fault}")))?;
        if self.given.insert(name, value).is_none() {
            self.notices.extend(entry.notice());
        }
        Ok(())
    }

    fn check_arguments(&self) -> Result<(), Failure> {
        match (self.command.map(|entry| (entry.name(), entry.spec.kind)), &self.arguments[..]) {
            // MAME counts this as a fatal error, and not as a bad option.
            (None, [first, extra, ..]) => {
                Err(Failure::Fatal(format!("{extra:?} is not an option, and the system is already {first:?}")))
            }
            (Some((name, Kind::Command(form @ "PATH"))), [] | [_, _, ..])
            | (Some((name, Kind::Command(form @ ("[PATTERN]" | "[SYSTEM]")))), [_, _, ..]) => Err(Failure::BadOption(
                format!("-{name} takes one argument, not {}. Usage: flyback -{name} {form}", self.arguments.len()),
            )),
            _ => Ok(()),
        }
    }
}

fn is_sample_rate(text: &OsString) -> bool {
    entry("samplerate").spec.kind.allows(text)
}

/// The option that `name` stands for, and `false` if it is a flag's `no` form.
fn look_up(name: &str) -> Option<(&'static Entry, bool)> {
    let negated = || table::find(name.strip_prefix("no")?).filter(|entry| matches!(entry.spec.kind, Kind::Flag));
    table::find(name).map(|entry| (entry, true)).or_else(|| Some((negated()?, false)))
}

fn unknown(argument: &OsString, name: &str) -> Failure {
    let spellings = table::all().flat_map(|entry| {
        let negated = matches!(entry.spec.kind, Kind::Flag).then(|| format!("no{}", entry.name()));
        // Every short word is close to some short form.
        let short = entry.names[1..].iter().filter(|_| entry.group.status == Status::Works).cloned();
        [entry.name().to_owned()].into_iter().chain(negated).chain(short)
    });
    let close: Vec<_> = suggest::closest(name, spellings).iter().map(|name| format!("-{name}")).collect();
    let advice = suggest::question(&close).unwrap_or_else(|| "`flyback -showusage` lists them.".into());
    Failure::BadOption(format!("unknown option: {}. {advice}", argument.display().to_string().escape_debug()))
}

#[cfg(test)]
mod tests {
    use std::path::PathBuf;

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
    fn srf_is_the_sample_rate_only_ahead_of_one() {
        let [rate, flag] = ["-srf 22050 game", "-srf game"].map(|line| parse(line).unwrap());
        assert_eq!((rate.number("samplerate"), rate.flag("syncrefresh")), (Some(22050), false));
        assert_eq!((flag.system(), flag.flag("syncrefresh")), (Some("game".as_ref()), true));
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
        for entry in table::all() {
            let spec = entry.spec;
            for name in &entry.names {
                assert!(look_up(name).is_some_and(|(found, on)| on && std::ptr::eq(found, entry)), "{name}");
                assert!(!matches!(spec.kind, Kind::Flag) || table::find(&format!("no{name}")).is_none(), "{name}");
            }
            assert_eq!(table::groups().filter(|group| group.heading == entry.group.heading).count(), 1);
            assert!(spec.default.is_empty() || spec.kind.allows(spec.default.as_ref()), "{}", spec.names);
            assert_eq!(spec.help.is_empty(), entry.group.status != Status::Works, "{}", spec.names);
        }
    }
}
