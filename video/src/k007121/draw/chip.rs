//! One chip's output: its tilemap and sprites, laid out across the line and flipped.

use std::ops::Range;

use super::art::{self, Blocks, Rom, Signal};
use super::loops::{BLOCK_SIZE, Loops, RUN, TILE};
use super::sprites::Sprites;
use super::tilemap::{SIDE_WIDTH, Shelf, Tilemap, View};
use super::{Aligned, FIELD_RUNS};
use crate::k007121::layout::{GRAPHICS_BANK, LISTS, MAPS, SCROLLS};
use crate::k007121::registers::Registers;
use crate::k007121::{FIRST_LINE, HEIGHT, Socket, Window};
use crate::memory::Area;

/// The dots that hold either window.
pub const LINE_DOTS: usize = 9 * RUN;
/// The place in a [`Line`] of the field's first dot. The side columns come before it.
const FIELD: usize = 2 * RUN;
/// The place in the wide window of the field's first dot, in the layout without side columns.
const NARROW_LEFT: usize = 16;

/// A line of dots, with room for any layout to slide under any window.
pub type Line = Aligned<[u8; 12 * RUN]>;

pub struct Chip {
    /// Whose registers and RAM it reads.
    number: usize,
    tilemap: Tilemap,
    sprites: Sprites,
}

/// A render thread's working space for one chip.
#[derive(Default)]
pub struct Shelves {
    field: Shelf,
    side: Shelf,
}

/// The pixels of a window that a chip does not blank.
pub fn unblanked(registers: Registers, window: Window) -> Range<usize> {
    if registers.is_wide() {
        return 0..window.width();
    }
    let left = NARROW_LEFT - window_left(window);
    let border = if registers.blanks_outer_columns() { BLOCK_SIZE } else { 0 };
    left + border..left + FIELD_RUNS * RUN - border
}

fn window_left(window: Window) -> usize {
    if window == Window::Wide { 0 } else { NARROW_LEFT }
}

impl Chip {
    pub fn new(number: usize, socket: &Socket, rom: &Rom, proms: &[u8], signal: Signal) -> Self {
        let prom = |number: Option<usize>| number.map(|number| art::prom(proms, number));
        let blocks = |in_rom| Blocks::new(rom.clone(), in_rom);
        Self {
            number,
            tilemap: Tilemap::new(blocks(socket.tile_in_rom), art::tile_inks(prom(socket.tile_prom), signal)),
            sprites: Sprites::new(blocks(socket.sprite_in_rom), art::sprite_inks(prom(socket.sprite_prom), signal)),
        }
    }

    pub fn update(&mut self, memory: &[u8], has_changed: impl Fn(Area) -> bool) {
        let (number, bank) = (self.number, memory[GRAPHICS_BANK]);
        let is_rewritten = has_changed(MAPS[number]) || has_changed(SCROLLS[number]);
        self.tilemap.update(Registers::of(memory, number).cell_format(), bank, is_rewritten);
        if self.sprites.blocks.set_bank(bank) | has_changed(LISTS[number]) {
            self.sprites.redraw(LISTS[number].of(memory));
        }
    }

    /// Draws lines of the picture from `top` on, and gives the place in each of the window's first dot.
    #[inline(always)]
    pub fn draw(
        &self,
        loops: impl Loops,
        memory: &[u8],
        window: Window,
        top: usize,
        lines: &mut [Line],
        shelves: &mut Shelves,
    ) -> usize {
        let registers = Registers::of(memory, self.number);
        let view = View {
            registers,
            scroll: SCROLLS[self.number].of(memory).first_chunk().expect("the area has this size"),
            maps: MAPS[self.number].of(memory).first_chunk().expect("the area has this size"),
        };
        let wide_window_start = match (registers.is_wide(), registers.is_flipped()) {
            (false, _) => FIELD - NARROW_LEFT,
            (true, false) => FIELD - SIDE_WIDTH,
            // The two columns that the wide layout drops now come first.
            (true, true) => FIELD + FIELD_RUNS * RUN + SIDE_WIDTH - Window::Wide.width(),
        };
        let start = wide_window_start + window_left(window);
        let shown = unblanked(registers, window);
        for (y, Aligned(line)) in (top..).zip(lines) {
            let y = if registers.is_flipped() { HEIGHT - 1 - y } else { y };
            let (tiles, is_text) = self.tilemap.field(loops, view, FIRST_LINE + y, &mut shelves.field);
            let sprites = if is_text { &[[0; RUN]; FIELD_RUNS] } else { self.sprites.line(y) };
            let field = &mut line[FIELD..].as_chunks_mut().0[..FIELD_RUNS];
            for run in 0..FIELD_RUNS {
                if registers.is_flipped() {
                    let mut dots = [0; RUN];
                    loops.merge(&tiles[run], &sprites[run], &mut dots);
                    loops.reverse(&dots, &mut field[FIELD_RUNS - 1 - run]);
                } else {
                    loops.merge(&tiles[run], &sprites[run], &mut field[run]);
                }
            }
            if registers.is_wide() {
                let side = self.tilemap.side(loops, view, FIRST_LINE + y, &mut shelves.side);
                if registers.is_flipped() {
                    let dots = line[FIELD + FIELD_RUNS * RUN..].iter_mut();
                    dots.zip(side.iter().rev()).for_each(|(dot, side)| *dot = *side);
                } else {
                    line[FIELD - SIDE_WIDTH..FIELD].copy_from_slice(side);
                }
            } else {
                // The chip blanks only the colour, so these are clear tiles to the other chip.
                line[start + shown.start - RUN..][..RUN].fill(TILE);
                line[start + shown.end..][..RUN].fill(TILE);
            }
        }
        start
    }
}
