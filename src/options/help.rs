//! The table of options, as text for people.

use std::fmt::Write;

use super::spec::{Kind, Spec};
use super::table::SECTIONS;

const TITLE: &str = concat!("Flyback ", env!("CARGO_PKG_VERSION"), ", an arcade emulator");
const EXAMPLES: &str = "  flyback retrace -window         play Retrace, the built-in game
  flyback SYSTEM -rompath FOLDER  play a MAME set
  flyback retrace -bench 10       measure the speed, with no window";

/// What `flyback` alone says.
pub fn welcome() -> String {
    let keys = "5 inserts a coin, 1 starts, the arrows move, left Ctrl, Alt and Space are buttons, and Esc quits.";
    format!("{TITLE}\n\n{EXAMPLES}\n  flyback -help                   list the options and the systems\n\n{keys}")
}

/// What `-help` says.
pub fn help() -> String {
    let mut text = format!("{TITLE}\n\nUsage: flyback SYSTEM [OPTIONS]\n\n{EXAMPLES}\n");
    for (heading, specs) in SECTIONS {
        let _ = writeln!(text, "\n{heading}:");
        for spec in *specs {
            let default = default(spec).map(|value| format!(" (default: {value})")).unwrap_or_default();
            let short = spec.short.first().map(|short| format!(", -{short}")).unwrap_or_default();
            let _ = writeln!(text, "  {:30}{}{default}", usage(spec) + &short, spec.help);
            if let (Kind::Choice(_), Some(range)) = (spec.kind, spec.kind.range()) {
                let _ = writeln!(text, "  {:30}NAME is {range}", "");
            }
        }
    }
    text.push_str("\nSystems:");
    for system in flyback_machines::systems() {
        let built_in = if system.built_in.is_some() { " (built in)" } else { "" };
        let _ = write!(text, "\n  {:14}{}{built_in}", system.name, system.description);
    }
    text
}

/// Such as `-[no]throttle` or `-report FILE`.
fn usage(spec: &Spec) -> String {
    match (spec.kind, spec.kind.placeholder()) {
        (Kind::Flag, _) => format!("-[no]{}", spec.name),
        (_, Some(value)) => format!("-{} {value}", spec.name),
        (_, None) => format!("-{}", spec.name),
    }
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
    const BEGIN: &str = "<!-- Generated from src/options/table.rs by: FLYBACK_BLESS=1 cargo test --bin flyback -->\n";
    const END: &str = "\n<!-- End of the generated part. -->";

    fn markdown() -> String {
        let mut text = String::new();
        for (heading, specs) in SECTIONS {
            text += &format!("\n### {heading}\n\n| Option | Also | Default | Meaning |\n| --- | --- | --- | --- |\n");
            for spec in *specs {
                let short = spec.short.iter().map(|short| format!("`-{short}`")).collect::<Vec<_>>().join(", ");
                let range = spec.kind.range().map(|range| format!(" The value is {range}.")).unwrap_or_default();
                let (default, help) = (default(spec).unwrap_or_default(), spec.help.replace('<', "\\<"));
                text += &format!("| `{}` | {short} | {default} | {help}.{range} |\n", usage(spec));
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
