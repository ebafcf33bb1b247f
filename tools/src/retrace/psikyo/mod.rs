//! The Psikyo edition. Its tiles and samples lie in their ROMs, and its colours and maps in the program.

mod graphics;
mod halo;
mod sound;

use std::fmt::Display;

use anyhow::Result;

use super::art::{self, Screen};
use crate::psikyo_set::Images;

const SCREEN: Screen = Screen { width: 320, height: 224 };

pub fn build() -> Result<Images> {
    let (art, samples) = (art::draw(SCREEN, SCREEN.narrowing()), super::sound::synthesise());
    let mut header = String::from("#pragma once\n#include \"tables.h\"\n");
    let graphics = graphics::pack(&art, &mut header)?;
    let sample_rom = sound::pack(&samples, &mut header)?;
    let program = super::program("psikyo", &art, &samples)?.text("roms.h", header);
    Ok(Images { graphics, samples: sample_rom, ..Images::compile(&program)? })
}

/// C's braces round some values.
fn list(values: impl IntoIterator<Item = impl Display>) -> String {
    format!("{{{}}}", values.into_iter().map(|value| format!("{value}, ")).collect::<String>())
}

fn table(declaration: &str, rows: impl IntoIterator<Item = impl Display>) -> String {
    format!("static const {declaration} = {};\n", list(rows))
}
