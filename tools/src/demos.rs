//! Rebuilds the guest programs whose images are committed.

use std::fs;

use anyhow::{Context, Result, ensure};

use crate::sh_cc::demos_folder;
use crate::{cps3_set, cv1000_set, demo007121, psikyo_set, retrace};

/// One built-in system.
struct Edition {
    system: &'static str,
    /// Where in `demos` its zip is.
    folder: &'static str,
    /// The MAME set whose layout it borrows.
    set: &'static str,
    zip: fn() -> Result<Vec<u8>>,
}

const EDITIONS: &[Edition] = &[
    Edition { system: "retrace", folder: "retrace", set: cps3_set::SET_NAME, zip: || retrace::cps3::build()?.zip() },
    Edition {
        system: "retracecv",
        folder: "retrace",
        set: cv1000_set::SET_NAME,
        zip: || retrace::cv1000::build()?.zip(),
    },
    Edition {
        system: "retraceps",
        folder: "retrace",
        set: psikyo_set::SET_NAME,
        zip: || retrace::psikyo::build()?.zip(),
    },
    Edition { system: "demo007121", folder: "007121", set: demo007121::SET_NAME, zip: || demo007121::build()?.zip() },
];

/// Rebuilds the zip of each built-in system. With `check`, writes nothing and fails if a committed one differs.
pub fn rebuild(check: bool) -> Result<()> {
    EDITIONS.iter().try_for_each(|edition| edition.rebuild(check))
}

/// Rebuilds the zip of one built-in system.
pub fn rebuild_system(system: &str) -> Result<()> {
    let names = || EDITIONS.iter().map(|edition| edition.system).collect::<Vec<_>>().join(", ");
    let edition = EDITIONS.iter().find(|edition| edition.system == system);
    edition.with_context(|| format!("there is no demo `{system}`; there are {}", names()))?.rebuild(false)
}

impl Edition {
    fn rebuild(&self, check: bool) -> Result<()> {
        let path = demos_folder().join(format!("{}/{}.zip", self.folder, self.set));
        let built = (self.zip)()?;
        if check {
            let committed = fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?;
            ensure!(
                committed == built,
                "{} differs from its sources; run `cargo run -p flyback-tools -- demos`",
                path.display()
            );
            println!("{} matches its sources", path.display());
        } else {
            fs::write(&path, &built).with_context(|| format!("cannot write {}", path.display()))?;
            println!("Wrote {} ({} bytes)", path.display(), built.len());
        }
        Ok(())
    }
}
