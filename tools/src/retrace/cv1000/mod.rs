//! The CV1000 edition. Its art follows the program in the boot flash, so it needs no NAND flash.

mod atlas;
mod pictures;
mod sound;
mod studio;

use anyhow::{Result, ensure};

use super::art::{self, Screen};
use crate::cv1000_set::Images;

const SCREEN: Screen = Screen { width: 320, height: 240 };
/// The bullets that the other editions' one becomes, and how large each is drawn.
const SWARM: u32 = 6;
const BULLET_SIZE: f32 = 0.5;
/// The part of the boot flash that is left to the program.
const PROGRAM_BYTES: usize = 0x2_0000;

pub fn build() -> Result<Images> {
    let (art, samples) = (art::draw(SCREEN, BULLET_SIZE), super::sound::synthesise());
    let (flash, tables) = pictures::pack(&art, PROGRAM_BYTES);
    let loudest = sound::LOUDEST_EFFECT;
    let header = format!("#pragma once\n#include \"tables.h\"\nenum {{ LOUDEST_EFFECT = {loudest} }};\n{tables}");
    let program = super::program("cv1000", &art, &samples)?.text("flash.h", header).flag(format!("-DSWARM={SWARM}"));

    let mut images = Images::compile(&program)?;
    let bytes = images.program.len();
    ensure!(bytes <= PROGRAM_BYTES, "the program needs {bytes} bytes, but {PROGRAM_BYTES} fit");
    images.program.resize(PROGRAM_BYTES, 0);
    images.program.extend(flash);
    images.sound = sound::rom(&samples, &studio::record(&art, &samples)?)?;
    Ok(images)
}
