//! Builds the load of the TI-99/4A.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use flyback_cpus::assembler::assemble;
use flyback_cpus::tms9900::Syntax;

use crate::sh_cc::demos_folder;
use crate::ti99_set::Images;

/// What gives it the 32 KiB expansion.
pub const OPTIONS: &[&str] = &["-ioport", "peb", "-ioport:peb:slot2", "32kmem"];
/// The pixels of border above and to the left of the picture.
pub const BORDER: usize = 12;

pub fn build(rompath: &Path) -> Result<()> {
    let mut source = String::new();
    for path in ["ti99.asm", "tms9900.asm"].map(|file| demos_folder().join("race/busy").join(file)) {
        source += &fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
    }
    let rom = assemble(&Syntax, &source).context("cannot assemble ti99.asm with tms9900.asm")?.image(0..0x2000);
    Images { rom, grom: (0..=u8::MAX).chain(0..=u8::MAX).collect() }.write_folder(rompath)
}
