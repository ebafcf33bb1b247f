//! Rebuilds the guest programs whose images are committed.

use std::fs;

use anyhow::{Context, Result, ensure};

use crate::cps3_set::SET_NAME;
use crate::retrace;
use crate::sh_cc::demos_folder;

/// Rebuilds Retrace's zip. With `check`, writes nothing and fails if the committed one differs.
pub fn rebuild(check: bool) -> Result<()> {
    let path = demos_folder().join(format!("retrace/{SET_NAME}.zip"));
    let built = retrace::build()?.zip()?;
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
