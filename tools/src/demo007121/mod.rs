//! Builds `demo007121`, and the race's load that shares its scene and music. Both are laid out as Contra.

mod pictures;
mod score;
mod tables;
mod tiles;

use std::fs;

use anyhow::{Context, Result};
use flyback_cpus::assembler::assemble;
use flyback_cpus::m6809::Dialect;

use self::pictures::{Front, Pictures};
use crate::konami_set::{Images, Set};
use crate::sh_cc::demos_folder;

/// The MAME set whose layout they borrow.
pub const SET_NAME: &str = "contra";

/// The demo.
pub fn build() -> Result<Set> {
    lay_out(Front::Title, &["007121/demo.asm"], "bra *", &[])
}

/// The load that keeps both CPUs busy.
pub fn build_race() -> Result<Set> {
    const BUSY: &str = "race/busy/m6809.asm";
    let sound = "RAM equ $6000\n jsr prepare\nagain: jsr round\n bra again";
    lay_out(Front::Report, &["race/busy/contra.asm", BUSY], sound, &[BUSY])
}

/// `sound_loop` is what the sound CPU does between interrupts.
fn lay_out(front: Front, main: &[&str], sound_loop: &str, sound: &[&str]) -> Result<Set> {
    let Pictures { graphics, proms, source } = Pictures::draw(front);
    let main_tables = source + &tables::motion() + &score::strikes();
    let sound_start = format!("{}\nstart: lds #STACK\n jsr start_music\n{sound_loop}\n", score::notes());
    let images = Images {
        program: program(Dialect::Hitachi, &main_tables, &[&["007121/scene.asm"], main].concat())?,
        sound_program: program(Dialect::Motorola, &sound_start, &[&["007121/music.asm"], sound].concat())?,
        graphics,
        proms,
        ..Images::default()
    };
    images.lay_out(SET_NAME)
}

/// The ROM from 0x8000: `first`, then files from the demos' folder, and vectors to their `start` and `on_irq`.
fn program(dialect: Dialect, first: &str, files: &[&str]) -> Result<Vec<u8>> {
    let mut source = format!(" org $8000\n{first}");
    for path in files.iter().map(|file| demos_folder().join(file)) {
        source += &fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
    }
    source += " org $FFF8\n dw on_irq, start, start, start";
    let program = assemble(&dialect, &source).with_context(|| format!("cannot assemble {}", files.join(" with ")))?;
    Ok(program.image(0x8000..0x1_0000))
}

/// A table as the assembler's text. Its end has a label too.
fn table(name: &str, bytes: impl IntoIterator<Item = u8>) -> String {
    let items: Vec<_> = bytes.into_iter().map(|byte| byte.to_string()).collect();
    format!("{name}: db {}\n{name}_end:\n", items.join(","))
}
