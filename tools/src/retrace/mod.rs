//! Builds Retrace, the built-in game: draws its art, synthesises its sounds and compiles it.
//!
//! `art` and `sound` know no board. Each board's module turns what they make into its formats.

pub(crate) mod art;
pub(crate) mod cps3;
pub(crate) mod cv1000;
mod header;
pub(crate) mod math;
mod palette;
pub(crate) mod psikyo;
mod sound;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::sh_cc::{Program, demos_folder};

/// The game and one board's layer, which is a folder beside it. A file there replaces the game's of the same name.
fn program(board: &str, art: &art::Art, samples: &[sound::Sample]) -> Result<Program> {
    let folder = demos_folder().join("retrace");
    let (game, board) = (folder.join("game"), folder.join(board));
    let program = Program::new()
        .flag(format!("-I{}", game.display()))
        .flag(format!("-I{}", board.display()))
        .text("assets.h", header::names(art, samples))
        .text("sine.c", header::sine_table());
    let (mut shared, own) = (c_files(&game)?, c_files(&board)?);
    shared.retain(|file| own.iter().all(|own| own.file_name() != file.file_name()));
    Ok(shared.into_iter().chain(own).fold(program, Program::file))
}

/// Sorted, because the order of linking decides the bytes of the program.
fn c_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let list = || fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>();
    let mut files = list().with_context(|| format!("cannot list {}", folder.display()))?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "c"));
    files.sort();
    Ok(files)
}
