//! Builds Retrace, the built-in game: draws its art, synthesises its sounds and compiles it.
//!
//! `art` and `sound` know no board. `cps3` turns what they make into that board's formats.

mod art;
mod cps3;
mod header;
mod math;
mod sound;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::cps3_set::Images;
use crate::sh_cc::{Program, demos_folder};

/// The game for the CPS-3.
pub fn build() -> Result<Images> {
    let (art, samples) = (art::draw(), sound::synthesise());
    let flash = cps3::pack(&art, &samples)?;

    let folder = demos_folder().join("retrace");
    let (game, board) = (folder.join("game"), folder.join("cps3"));
    let mut program = Program::new()
        .flag(format!("-I{}", game.display()))
        .flag(format!("-I{}", board.display()))
        .text("assets.h", header::names(&art, &samples))
        .text("sine.c", header::sine_table())
        .text("flash.h", flash.header);
    for source in c_files(&game)?.into_iter().chain(c_files(&board)?) {
        program = program.file(source);
    }
    Ok(Images { graphics: flash.image, ..program.build()? })
}

/// Sorted, because the order of linking decides the bytes of the program.
fn c_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let list = || fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>();
    let mut files = list().with_context(|| format!("cannot list {}", folder.display()))?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "c"));
    files.sort();
    Ok(files)
}
