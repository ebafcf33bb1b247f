//! `-validate`: the validity checker's findings, in MAME's layout.

use std::fmt::Write;

use flyback_core::system::System;
use flyback_core::validity;

use super::selection;
use crate::console;
use crate::failure::Failure;
use crate::options::Options;

/// Says nothing if all is well, unless `-verbose` is on.
pub fn validate(systems: &[&System], options: &Options) -> Result<(), Failure> {
    let all = selection::all();
    let (mut report, mut errors) = (String::new(), 0);
    for system in systems {
        let file = system.source.rsplit('/').next().unwrap_or_default();
        if options.flag("verbose") {
            console::tell(format_args!("Validating driver {} ({file})...", system.name));
        }
        let mistakes = validity::mistakes(system, &all);
        if !mistakes.is_empty() {
            let (name, count, list) = (system.name, mistakes.len(), mistakes.join("\n   "));
            let _ = writeln!(report, "Driver {name} (file {file}): {count} errors, 0 warnings\nErrors:\n   {list}\n");
            errors += count;
        }
    }
    match errors {
        0 => Ok(()),
        _ => Err(Failure::Invalid(format!("{report}Validity check failed ({errors} errors, 0 warnings in total)"))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mistake_is_reported_under_its_system_with_exit_code_1() {
        let system = System { year: "soon", ..*flyback_machines::find("retrace").unwrap() };
        let failure = validate(&[&system], &Options::default()).unwrap_err();
        let report = "Driver retrace (file cps3.cpp): 1 errors, 0 warnings\nErrors:\n   \
                      year \"soon\" is not four digits, with ? for doubt\n\n\
                      Validity check failed (1 errors, 0 warnings in total)";
        assert_eq!((failure.exit_code(), failure.to_string()), (1, report.into()));
    }
}
