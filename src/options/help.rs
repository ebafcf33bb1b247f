//! The table of options, as text for people.

use std::fmt::Write;

use super::spec::{Group, Kind, Spec, Status};
use super::table;

const TITLE: &str = concat!("Flyback ", env!("CARGO_PKG_VERSION"), ", an arcade and computer emulator");
const USAGE: &str = "Usage: flyback SYSTEM [OPTIONS]\n       flyback COMMAND [PATTERN] [OPTIONS]";
const EXAMPLES: &str = "  flyback retrace -window         play Retrace, a built-in game
  flyback SYSTEM -rompath FOLDER  play a MAME set
  flyback retrace -bench 10       measure the speed, with no window";

/// What `flyback` alone says.
pub fn welcome() -> String {
    let keys = "5 inserts a coin, 1 starts, the arrows move, left Ctrl and Alt are the buttons, and Esc quits.";
    format!("{TITLE}\n\n{EXAMPLES}\n  flyback -help                   list the options and the systems\n\n{keys}")
}

/// What `-help` says.
pub fn help() -> String {
    let mut text = format!("{TITLE}\n\n{USAGE}\n\n{EXAMPLES}\n");
    for group in table::groups().filter(|group| group.status == Status::Works) {
        let _ = writeln!(text, "\n{}:", group.heading);
        for spec in group.specs {
            let default = default(spec).map(|value| format!(" (default: {value})")).unwrap_or_default();
            let short = short_forms(spec).next().map(|short| format!(", {short}")).unwrap_or_default();
            let _ = writeln!(text, "  {:34}{}{default}", form(spec) + &short, spec.help);
            if let (Kind::Choice(_), Some(range)) = (spec.kind, spec.kind.range()) {
                let _ = writeln!(text, "  {:34}NAME is {range}", "");
            }
        }
    }
    text.push_str("\nSome systems have more, such as -cart FILE or -bitb pty: see -listslots and -listmedia.");
    text.push_str("\nMAME's other options are accepted, and have no effect: -showusage lists them.\n\nSystems:");
    for system in flyback_machines::systems() {
        let built_in = if system.built_in.is_some() { " (built in)" } else { "" };
        let _ = write!(text, "\n  {:14}{}{built_in}", system.name, system.description);
    }
    text
}

/// What `-showusage` says, in MAME's layout.
pub fn usage() -> String {
    let mut text = format!("{USAGE}\n\nOptions:");
    for group in table::groups() {
        let _ = write!(text, "\n\n#\n# {}\n#", group.heading.to_uppercase());
        for entry in group.entries() {
            let _ = write!(text, "\n-{:19} {}", entry.name(), excuse(group).as_deref().unwrap_or(entry.spec.help));
        }
    }
    text
}

/// Why a group's options have no effect, unless they work.
fn excuse(group: &Group) -> Option<String> {
    match group.status {
        Status::Works => None,
        Status::Later => Some("Not available yet".into()),
        Status::Moot(reason) => Some(format!("Does not apply: {reason}")),
    }
}

/// Such as `-[no]throttle` or `-report FILE`.
fn form(spec: &Spec) -> String {
    let name = spellings(spec).next().unwrap_or_default();
    match (spec.kind, spec.kind.placeholder()) {
        (Kind::Command(arguments), _) => format!("-{name} {arguments}").trim_end().into(),
        (_, Some(value)) => format!("-{name} {value}"),
        (_, None) => format!("-[no]{name}"),
    }
}

fn short_forms(spec: &Spec) -> impl Iterator<Item = String> {
    spellings(spec).skip(1).map(|short| format!("-{short}"))
}

fn spellings(spec: &Spec) -> impl Iterator<Item = String> {
    let (first, last) = spec.digits.unwrap_or_default();
    spec.names.split(' ').map(move |name| name.replace('#', &format!("[{first}-{last}]")))
}

fn default(spec: &Spec) -> Option<&'static str> {
    match (spec.kind, spec.default) {
        (_, "") => None,
        (Kind::Flag, "1") => Some("on"),
        (Kind::Flag, _) => Some("off"),
        (_, value) => Some(value),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const DOCUMENT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/options.md");
    const BEGIN: &str = "<!-- Generated from src/options/table/ by: FLYBACK_BLESS=1 cargo test --bin flyback -->\n";
    const END: &str = "\n<!-- End of the generated part. -->";

    fn markdown() -> String {
        let mut text =
            String::from("\n| Option | Also | Default | Status | Meaning |\n| --- | --- | --- | --- | --- |\n");
        for group in table::groups() {
            let (status, reason) = match group.status {
                Status::Works => ("works", String::new()),
                Status::Later => ("not yet", String::new()),
                Status::Moot(reason) => ("does not apply", format!("{}{}.", reason[..1].to_uppercase(), &reason[1..])),
            };
            text += &format!("| **{}** | | | | {reason} |\n", group.heading);
            for spec in group.specs {
                let short = short_forms(spec).map(|short| format!("`{short}`")).collect::<Vec<_>>().join(", ");
                let default = default(spec).map(|value| format!("`{value}`")).unwrap_or_default();
                let range = spec.kind.range().map(|range| format!(" The value is {range}.")).unwrap_or_default();
                let help = spec.help.replace('<', "\\<") + if spec.help.is_empty() { "" } else { "." };
                text += &format!("| `{}` | {short} | {default} | {status} | {help}{range} |\n", form(spec));
            }
        }
        text
    }

    #[test]
    fn the_manual_has_the_current_table() {
        let old = std::fs::read_to_string(DOCUMENT).unwrap().replace("\r\n", "\n");
        let (before, after) = (old.split_once(BEGIN).unwrap().0, old.split_once(END).unwrap().1);
        let new = [before, BEGIN, &markdown(), END, after].concat();
        if std::env::var_os("FLYBACK_BLESS").is_some() {
            std::fs::write(DOCUMENT, new).unwrap();
        } else {
            assert!(old == new, "docs/options.md is out of date: run FLYBACK_BLESS=1 cargo test --bin flyback");
        }
    }
}
