//! Builds the loads of the Psikyo board.

use std::path::Path;

use anyhow::Result;

use super::art::{Art, TileOrder};
use super::loads::{cpu_program, program};
use crate::psikyo_set::Images;
use crate::sh_cc::Program;

const BOARD: &str = "psikyo";
/// The bytes in a tile of four bits a pen, and in one of its rows.
const TILE_BYTES: usize = 128;
const ROW_BYTES: usize = 8;

pub(super) fn build_cpu(rompath: &Path) -> Result<()> {
    build(cpu_program(BOARD), Vec::new(), rompath)
}

pub(super) fn build_scene(rompath: &Path) -> Result<()> {
    let Art { image, header } = Art::tiles(TileOrder::RowByRow);
    build(program(BOARD, "psikyo", &["main.c"]).text("art.h", header), image, rompath)
}

/// Adds the tiles of the report. Each quarter shows one bit of the tile's number, as pen 1 or pen 2.
fn build(program: Program, mut graphics: Vec<u8>, rompath: &Path) -> Result<()> {
    // Tile 0 stays blank.
    graphics.resize(graphics.len().max(TILE_BYTES), 0);
    let program = program.flag(format!("-DREPORT_TILES={}", graphics.len() / TILE_BYTES));
    for number in 0..16u8 {
        let quarter = |byte: usize| byte / (TILE_BYTES / 2) * 2 + byte % ROW_BYTES / (ROW_BYTES / 2);
        graphics.extend((0..TILE_BYTES).map(|byte| 0x11 << (number >> (3 - quarter(byte)) & 1)));
    }
    Images { graphics, ..Images::compile(&program)? }.write_folder(rompath)
}
