//! `-verifyroms` and `-verifysamples`.

use flyback_core::rom::{Dump, RomFault, RomFile};
use flyback_core::system::System;
use flyback_frontend::Audit;

use super::expected;
use crate::commands::output::Output;
use crate::commands::selection::Selection;
use crate::failure::Failure;
use crate::options::Options;
use crate::roms;
use crate::signals::Stop;

/// A file, and the CRC-32 of what was found for it.
type Finding = (&'static RomFile, Result<u32, RomFault>);

/// A set is as bad as its worst file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Grade {
    Good,
    BestAvailable,
    Bad,
}

pub fn verifyroms(out: &mut Output, options: &Options, stop: &Stop) -> Result<(), Failure> {
    let (mut found, mut good) = (0, 0);
    Selection::new(options).list(|systems| {
        let audit = Audit::run(systems, &options.paths("rompath"), options.processors(), stop);
        let audit = audit.ok_or(Failure::Interrupted)?;
        roms::warn_of_unlisted(&audit.unlisted);
        for (system, findings) in systems.iter().zip(&audit.sets).filter(|(_, findings)| is_present(findings)) {
            let (grade, lines) = report(system, findings);
            lines.iter().try_for_each(|line| out.line(line))?;
            found += 1;
            good += usize::from(grade != Grade::Bad);
        }
        Ok(())
    })?;
    let summary = format!("{found} romsets found, {good} were OK.");
    match options.arguments() {
        [pattern] if found == 0 => Err(Failure::BadSets(format!("romset \"{}\" not found!", pattern.display()))),
        _ if good < found => Err(Failure::BadSets(summary)),
        _ => out.line(summary),
    }
}

/// None of our systems plays samples, and to MAME asking about such a system is an error.
pub fn verifysamples(options: &Options) -> Result<(), Failure> {
    Selection::new(options).list(|_| Ok(()))?;
    let pattern = options.arguments().first().map_or("*".into(), |pattern| pattern.to_string_lossy());
    Err(Failure::BadSets(format!("sampleset \"{pattern}\" not required!")))
}

/// MAME takes an empty file for none.
fn is_absent(found: &Result<u32, RomFault>) -> bool {
    matches!(found, Err(RomFault::Missing(_) | RomFault::WrongSize { found: 0, .. }))
}

/// Whether the user seems to have the set. Its parent's files are no sign of that, unless it has none of its own.
fn is_present(findings: &[Finding]) -> bool {
    let needed = || findings.iter().filter(|(file, _)| file.dump != Dump::Missing);
    let has_own = needed().any(|(file, _)| file.merge.is_none());
    let mut signs = findings.iter().filter(|(file, _)| file.merge.is_none() || !has_own);
    needed().next().is_none() || signs.any(|(_, found)| !is_absent(found))
}

/// A line for each file that is not right, and one for the set.
fn report(system: &System, findings: &[Finding]) -> (Grade, Vec<String>) {
    let needs_files = super::files(system).next().is_some();
    let (mut grade, mut lines) = (if needs_files { Grade::Good } else { Grade::BestAvailable }, Vec::new());
    for (file, found) in findings {
        if let Some((own_grade, remark)) = remark(system, file, found) {
            lines.push(format!("{:12}: {} ({} bytes) - {remark}", system.name, file.name, file.size));
            grade = grade.max(own_grade);
        }
    }
    let parent = system.parent.map_or(String::new(), |parent| format!(" [{parent}]"));
    let verdict = match grade {
        Grade::Good => "good",
        Grade::BestAvailable => "best available",
        Grade::Bad => "bad",
    };
    lines.push(format!("romset {}{parent} is {verdict}", system.name));
    (grade, lines)
}

fn remark(system: &System, file: &RomFile, found: &Result<u32, RomFault>) -> Option<(Grade, String)> {
    Some(match (file.dump, found) {
        (Dump::Missing, _) if is_absent(found) => (Grade::BestAvailable, "NOT FOUND - NO GOOD DUMP KNOWN".into()),
        _ if is_absent(found) => match file.merge.and(system.parent) {
            Some(parent) => (Grade::Bad, format!("NOT FOUND ({parent})")),
            None => (Grade::Bad, "NOT FOUND".into()),
        },
        (_, Err(RomFault::WrongSize { found, .. })) => (Grade::Bad, format!("INCORRECT LENGTH: {found} bytes")),
        (_, Err(fault)) => (Grade::Bad, fault.to_string()),
        (_, &Ok(crc)) if file.crc().is_some_and(|right| right != crc) => {
            (Grade::Bad, format!("INCORRECT CHECKSUM:\nEXPECTED: {}\n   FOUND: CRC({crc:08x})", expected(file)))
        }
        (Dump::Missing, Ok(_)) => (Grade::BestAvailable, expected(file)),
        (Dump::Bad(_), Ok(_)) => (Grade::BestAvailable, "NEEDS REDUMP".into()),
        (Dump::Good(_) | Dump::BuiltIn, Ok(_)) => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::super::samples::{BAD, GOOD, UNDUMPED};
    use super::*;

    const ABSENT: Result<u32, RomFault> = Err(RomFault::Missing(String::new()));

    #[test]
    fn shared_bad_and_missing_dumps_get_mames_remarks_and_grades() {
        let system = System { name: "flkatck", parent: Some("mx5000"), ..*flyback_machines::find("sfiiin").unwrap() };
        let wrong = "INCORRECT CHECKSUM:\nEXPECTED: CRC(1d298cb0) SHA1(bb0bb62365402543e3154b9a77be9c75010e6abc) \
                     BAD_DUMP\n   FOUND: CRC(190a55ad)";
        for (file, found, remark, verdict) in [
            (&GOOD, ABSENT, "NOT FOUND (mx5000)", "bad"),
            (&BAD, ABSENT, "NOT FOUND", "bad"),
            (&BAD, Ok(0x1D29_8CB0), "NEEDS REDUMP", "best available"),
            (&BAD, Ok(0x190A_55AD), wrong, "bad"),
            (&UNDUMPED, ABSENT, "NOT FOUND - NO GOOD DUMP KNOWN", "best available"),
            (&UNDUMPED, Ok(0), "NO GOOD DUMP KNOWN", "best available"),
            (&UNDUMPED, Err(RomFault::WrongSize { expected: 1, found: 2 }), "INCORRECT LENGTH: 2 bytes", "bad"),
        ] {
            let line = format!("flkatck     : {} ({} bytes) - {remark}", file.name, file.size);
            assert_eq!(report(&system, &[(file, found)]).1, [line, format!("romset flkatck [mx5000] is {verdict}")]);
        }
    }

    #[test]
    fn a_parents_files_alone_are_not_a_clone() {
        assert!(!is_present(&[(&GOOD, Ok(0)), (&BAD, ABSENT)]));
        assert!(is_present(&[(&GOOD, ABSENT), (&BAD, Ok(0))]));
        assert!(is_present(&[(&GOOD, Ok(0)), (&UNDUMPED, ABSENT)]));
    }
}
