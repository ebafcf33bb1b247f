//! The four layers.
//!
//! A layer's settings are two longs, either for each line or once for the whole layer:
//!
//! | Long | Bits | Meaning |
//! | --- | --- | --- |
//! | Scroll | 24-16, 8-0 | How far the map moves down and to the right |
//! | Style | 31-24 | Priority |
//! | | 23-16 | Zoom: each pixel becomes 1 + n / 64 wide |
//! | | 15-8 | Alpha |
//! | | 7-0 | The bank of the map |

use std::ops::Range;

use super::strip::Strip;
use super::{Art, Look, weight_of};
use crate::pixels::TILE_SIZE;
use crate::pixels::columns::{Brush, Column, SOLID, UNIT_STEP, cut};
use crate::psikyo::WIDTH;
use crate::psikyo::graphics::row_size;
use crate::psikyo::layout::Bank;
use crate::psikyo::registers::{FIRST_MAP_BANK, Layer, Registers};

/// The entry that layer 0 takes its settings from when they are not by line. The others' follow it.
const WHOLE_LAYER_ENTRY: usize = 0xFC;
/// The cells across a map.
const MAP_COLUMNS: usize = 32;
/// The lines of a map in one bank. A tall map goes on in the next.
const BANK_LINES: usize = 256;
/// Where the pens decide, MAME lets a 256th of the background through even the solid ones.
const MOST_BY_PEN: u16 = SOLID - 1;

/// Lines of one layer that have the same settings.
struct Run {
    layer: Layer,
    lines: Range<usize>,
    settings: [u32; 2],
}

/// What the layers have in one strip.
#[derive(Default)]
pub struct Layers {
    runs: Vec<Run>,
    columns: Vec<Column>,
}

impl Layers {
    pub fn gather(&mut self, memory: &[u8], registers: &Registers, lines: Range<usize>) {
        self.runs.clear();
        for layer in registers.layers() {
            let Some(bank) = Bank::of(memory, layer.settings_bank) else { continue };
            if !layer.by_line {
                self.runs.push(Run {
                    layer,
                    lines: lines.clone(),
                    settings: bank.pair(WHOLE_LAYER_ENTRY + layer.number),
                });
                continue;
            }
            for y in lines.clone() {
                match self.runs.last_mut() {
                    Some(run) if y > lines.start && run.settings == bank.pair(y) => run.lines.end += 1,
                    _ => self.runs.push(Run { layer, lines: y..y + 1, settings: bank.pair(y) }),
                }
            }
        }
    }

    pub fn draw(&mut self, priority: u8, memory: &[u8], art: &Art, strip: &mut Strip) {
        for run in self.runs.iter().filter(|run| run.settings[1] >> 24 == priority.into()) {
            run.draw(memory, art, &mut self.columns, strip);
        }
    }
}

impl Run {
    fn draw(&self, memory: &[u8], art: &Art, columns: &mut Vec<Column>, strip: &mut Strip) {
        let Self { layer: Layer { by_line, deep, tall, .. }, settings: [scroll, style], .. } = *self;
        let [_, zoom, alpha, map_bank] = style.to_be_bytes();
        if usize::from(map_bank) < FIRST_MAP_BANK {
            return;
        }
        // No game zooms a whole layer, and MAME 0.251 ignores the field there.
        let step = if by_line { 64 * UNIT_STEP / (64 + i32::from(zoom)) } else { UNIT_STEP };
        let brush = Brush { deep, step, weight: weight_of(alpha, MOST_BY_PEN), rank: None };
        let left = (scroll.wrapping_neg() % (MAP_COLUMNS * TILE_SIZE) as u32).cast_signed();
        let rows: [u32; TILE_SIZE] = std::array::from_fn(|row| row as u32 * row_size(deep));

        let mut y = self.lines.start;
        while y < self.lines.end {
            let map_y = y.wrapping_sub((scroll >> 16) as usize) % if tall { 2 * BANK_LINES } else { BANK_LINES };
            let rows = &rows[map_y % TILE_SIZE..];
            let rows = &rows[..rows.len().min(self.lines.end - y)];
            if let Some(map) = Bank::of(memory, usize::from(map_bank) + map_y / BANK_LINES) {
                columns.clear();
                for (number, column) in cut(0..WIDTH as i32, left * UNIT_STEP, step) {
                    let look = Look(map.long(map_y / TILE_SIZE * MAP_COLUMNS + number % MAP_COLUMNS));
                    // Every game has a blank tile 0, which MAME passes over only here.
                    if look.tile() != 0 || !by_line {
                        columns.push(Column {
                            palette: look.palette(),
                            tile: art.graphics.offset_of(look.tile(), deep),
                            ..column
                        });
                    }
                }
                art.columns(brush, columns, rows).lay(strip.canvas(y));
            }
            y += rows.len();
        }
    }
}
