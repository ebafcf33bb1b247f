//! `-romident`.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;

use flyback_core::rom::{Checksums, Dump, RomFile};
use flyback_core::system::System;
use flyback_frontend::identify;

use super::files;
use crate::commands::output::Output;
use crate::commands::selection;
use crate::console;
use crate::failure::Failure;
use crate::options::Options;
use crate::signals::Stop;

pub fn romident(out: &mut Output, options: &Options, stop: &Stop) -> Result<(), Failure> {
    let [path] = options.arguments() else {
        return Err(Failure::BadOption("-romident takes the path of one file, archive or folder".into()));
    };
    out.line(format_args!("Identifying {}....", path.display()))?;
    let systems = selection::all();
    let known = Vec::from_iter(systems.iter().flat_map(|system| files(system)));

    let (mut total, mut matched) = (0, 0);
    for path in files_at(Path::new(path)) {
        out.flush()?;
        if stop.load(Ordering::Relaxed) {
            return Err(Failure::Interrupted);
        }
        for file in identify(&path, &known).inspect_err(|error| console::tell(error)).unwrap_or_default() {
            // A damaged member counts, so that the exit code shows it.
            let checksums = file.checksums.inspect_err(|error| console::tell(error)).unwrap_or_default();
            let matches = checksums.map_or(Vec::new(), |checksums| matches(&systems, checksums));
            out.line(entry(&file.name, &matches))?;
            total += 1;
            matched += usize::from(!matches.is_empty());
        }
    }
    verdict(total, matched)
}

/// The files in a folder, but not in its subfolders, or else `path` itself.
fn files_at(path: &Path) -> Vec<PathBuf> {
    if !path.is_dir() {
        return vec![path.into()];
    }
    let listing = fs::read_dir(path).inspect_err(|error| console::tell(format_args!("{}: {error}", path.display())));
    let mut paths = Vec::from_iter(listing.into_iter().flatten().flatten().map(|entry| entry.path()));
    paths.retain(|path| path.is_file());
    paths.sort();
    paths
}

/// A line for each use of the dump with these checksums.
fn matches(systems: &[&System], checksums: Checksums) -> Vec<String> {
    let line = |system: &System, file: &RomFile| {
        let mark = if matches!(file.dump, Dump::Bad(_)) { "(BAD) " } else { "" };
        format!("= {mark}{:20}  {:10}  {}", file.name, system.name, system.description)
    };
    let uses = systems.iter().flat_map(|system| files(system).map(move |file| (system, file)));
    uses.filter(|(_, file)| file.checksums() == Some(checksums)).map(|(system, file)| line(system, file)).collect()
}

fn entry(name: &str, matches: &[String]) -> String {
    let found = if matches.is_empty() { "NO MATCH".into() } else { matches.join(&format!("\n{:21}", "")) };
    format!("{name:20} {found}")
}

fn verdict(total: usize, matched: usize) -> Result<(), Failure> {
    match (total, matched) {
        (0, _) => Err(Failure::BadSets("No files found.".into())),
        (_, 0) => Err(Failure::NoneIdentified),
        _ if matched < total => Err(Failure::PartlyIdentified { total, matched }),
        _ => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use flyback_core::rom::RomRegion;

    use super::*;

    /// Of 512 KiB of zeros. We can make no file of our own systems', but MAME has two sets with this one.
    const BLANK: Dump = Dump::Good(Checksums::new(0x7566_0AAC, "6a521e1d2a632c26e53b83d2cc4b0edecfc1e68c"));
    const ALLIGATOR: &[RomRegion] = &[RomRegion { tag: "gfx", files: &[RomFile::new("d6.bin", 0x80000, BLANK)] }];
    const TOWNS: &[RomRegion] = &[RomRegion { tag: "user", files: &[RomFile::new("fmt_f20_a.rom", 0x80000, BLANK)] }];

    #[test]
    fn a_known_file_is_listed_with_each_of_its_uses_as_in_mame() {
        let base = *flyback_machines::find("sfiiin").unwrap();
        let systems = [
            &System { name: "aligatorp", description: "Alligator Hunt", roms: &[ALLIGATOR], ..base },
            &base,
            &System { name: "fmtownsv03", description: "FM-Towns", roms: &[TOWNS], ..base },
        ];
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("z.bin");
        fs::write(&path, vec![0; 0x80000]).unwrap();
        let file = identify(&path, &[&TOWNS[0].files[0]]).unwrap().remove(0);
        assert_eq!(
            entry(&file.name, &matches(&systems, file.checksums.unwrap().unwrap())),
            "z.bin                = d6.bin                aligatorp   Alligator Hunt\n\
            \x20                    = fmt_f20_a.rom         fmtownsv03  FM-Towns"
        );
    }

    #[test]
    fn the_exit_code_says_how_many_were_known() {
        assert!(verdict(2, 2).is_ok());
        let failure = verdict(3, 1).unwrap_err();
        assert_eq!((failure.exit_code(), &*failure.to_string()), (8, "Out of 3 files, 1 matched, 2 did not match."));
    }
}
