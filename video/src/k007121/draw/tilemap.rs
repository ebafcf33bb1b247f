//! Draws the maps, a row of cells at a time, and finds each line in such a row.

use std::array::from_fn;

use super::art::Blocks;
use super::loops::{BLOCK_SIZE, Inks, Loops, PITCH, RUN, Run, Stamp};
use super::{Aligned, FIELD_RUNS};
use crate::k007121::layout::{MAP_SIZE, SIDE_COLUMNS, STRIPS};
use crate::k007121::registers::{CellFormat, Registers, Strips};

/// The dots in a line of the side columns.
pub const SIDE_WIDTH: usize = SIDE_COLUMNS * BLOCK_SIZE;
/// The cells that a line of the field can touch, in whole pairs.
const FIELD_CELLS: usize = FIELD_RUNS * RUN / BLOCK_SIZE + 2;
/// The column of the map that the first scroll value moves.
const FIRST_SCROLLED_COLUMN: usize = 2;

/// What an attribute means.
#[derive(Clone, Copy, Default)]
#[repr(align(4))]
struct Look {
    /// The upper byte of the code.
    bank: u8,
    /// Which of the flattened inks.
    inks: u8,
    flips: u8,
}

/// What is derived of a chip's maps.
pub struct Tilemap {
    blocks: Blocks,
    inks: [[Inks; 16]; 3],
    format: CellFormat,
    looks: [Look; 256],
    /// Changes whenever a [`Row`] may look different, which lets it outlast a band.
    edition: u64,
}

/// One chip's share of the video memory.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub registers: Registers,
    pub scroll: &'a [u8; 2 * STRIPS],
    pub maps: &'a [u8; 2 * MAP_SIZE],
}

/// Eight lines of cells that follow one another.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Row {
    /// Of the first map, or of both if the columns wrap at 64.
    Field { row: usize, first_column: usize, columns: usize },
    /// The same where each column has its own Y scroll, so that `row` is the screen's.
    Ragged { row: usize, first_column: usize, columns: usize },
    /// The start of a row of the second map, whose cells are never flipped.
    Text { row: usize, cells: usize },
}

/// The row that was drawn last, between eight spare lines above and below.
pub struct Shelf {
    holds: Option<(u64, Row)>,
    dots: Aligned<[u8; 3 * BLOCK_SIZE * PITCH]>,
}

impl Default for Shelf {
    fn default() -> Self {
        Self { holds: None, dots: Aligned([0; _]) }
    }
}

fn looks(format: CellFormat) -> [Look; 256] {
    from_fn(|attribute| {
        let attribute = attribute as u8;
        let inks = 16 * format.cover(attribute) as u8 + format.colour_code(attribute);
        Look { bank: format.bank(attribute), inks, flips: format.flips(attribute) }
    })
}

impl Tilemap {
    pub fn new(blocks: Blocks, inks: [[Inks; 16]; 3]) -> Self {
        let format = CellFormat::default();
        Self { blocks, inks, format, looks: looks(format), edition: 0 }
    }

    /// `is_rewritten` says whether the maps or the scroll RAM have changed.
    pub fn update(&mut self, format: CellFormat, graphics_bank: u8, is_rewritten: bool) {
        let is_reformatted = std::mem::replace(&mut self.format, format) != format;
        if is_reformatted {
            self.looks = looks(format);
        }
        self.edition += u64::from(self.blocks.set_bank(graphics_bank) | is_reformatted | is_rewritten);
    }

    /// The scrolling dots of a line, as the chip counts them, and whether it is a text row instead.
    #[inline(always)]
    pub fn field<'a>(
        &self,
        loops: impl Loops,
        view: View,
        line: usize,
        shelf: &'a mut Shelf,
    ) -> (&'a [Run; FIELD_RUNS], bool) {
        let (registers, strip) = (view.registers, line / BLOCK_SIZE % STRIPS);
        let strip_scroll = usize::from(view.scroll[strip]) | usize::from(view.scroll[STRIPS + strip] & 1) << 8;
        let is_text = registers.has_text_rows() && strip_scroll >> 8 != 0;
        let x = if registers.strips() == Strips::Rows { strip_scroll } else { registers.scroll_x() };
        let (first_column, columns) = (x / BLOCK_SIZE, if registers.joins_maps() { 2 * STRIPS } else { STRIPS });
        let (row, x, y) = if is_text {
            (Row::Text { row: strip, cells: STRIPS }, 0, line)
        } else if registers.strips() == Strips::Columns {
            (Row::Ragged { row: strip, first_column, columns }, x, line)
        } else {
            let y = line + registers.scroll_y();
            (Row::Field { row: y / BLOCK_SIZE % STRIPS, first_column, columns }, x, y)
        };
        let dots = &self.fetch(loops, view, row, y, shelf)[x % BLOCK_SIZE..];
        (dots.as_chunks().0.first_chunk().expect("a shelf has spare lines"), is_text)
    }

    /// The dots of a line of the side columns.
    #[inline(always)]
    pub fn side<'a>(&self, loops: impl Loops, view: View, line: usize, shelf: &'a mut Shelf) -> &'a [u8; SIDE_WIDTH] {
        let row = Row::Text { row: line / BLOCK_SIZE % STRIPS, cells: SIDE_COLUMNS };
        self.fetch(loops, view, row, line, shelf).first_chunk().expect("a shelf has spare lines")
    }

    /// Puts a row on the shelf unless it is there, and gives its dots from the line that holds `y` on.
    #[inline(always)]
    fn fetch<'a>(&self, loops: impl Loops, view: View, row: Row, y: usize, shelf: &'a mut Shelf) -> &'a [u8] {
        if shelf.holds != Some((self.edition, row)) {
            shelf.holds = Some((self.edition, row));
            self.draw(loops, view, row, &mut shelf.dots.0);
        }
        &shelf.dots.0[(BLOCK_SIZE + y % BLOCK_SIZE) * PITCH..]
    }

    /// Finds a cell's block, and starts to fetch it. Columns from 32 on are the second map's.
    #[inline(always)]
    fn stamp(&self, loops: impl Loops, view: View, row: usize, column: usize) -> Stamp<'_> {
        let cell = column / STRIPS % 2 * MAP_SIZE + row % STRIPS * STRIPS + column % STRIPS;
        let look = self.looks[usize::from(view.maps[cell])];
        let block = self.blocks.get(u16::from_le_bytes([view.maps[cell + MAP_SIZE / 2], look.bank]));
        loops.prefetch(block);
        Stamp { block, inks: &self.inks.as_flattened()[usize::from(look.inks)], flips: look.flips }
    }

    /// Finds every cell before it draws any, so that the host waits for all their blocks at once.
    #[inline(always)]
    fn draw(&self, loops: impl Loops, view: View, row: Row, dots: &mut [u8; 3 * BLOCK_SIZE * PITCH]) {
        let mut stamps = [Stamp { block: &[0; _], inks: &[0; _], flips: 0 }; FIELD_CELLS];
        let cells = match row {
            Row::Field { row, first_column, columns } => {
                for (slot, stamp) in stamps.iter_mut().enumerate() {
                    *stamp = self.stamp(loops, view, row, (first_column + slot) & (columns - 1));
                }
                FIELD_CELLS
            }
            Row::Text { row, cells } => {
                for (slot, stamp) in stamps[..cells].iter_mut().enumerate() {
                    *stamp = Stamp { flips: 0, ..self.stamp(loops, view, row, STRIPS + slot) };
                }
                cells
            }
            Row::Ragged { row, first_column, columns } => {
                for slot in 0..FIELD_CELLS {
                    let column = (first_column + slot) & (columns - 1);
                    let scroll = usize::from(view.scroll[(column + STRIPS - FIRST_SCROLLED_COLUMN) % STRIPS]);
                    for half in 0..2 {
                        let top = (1 + half) * BLOCK_SIZE - scroll % BLOCK_SIZE;
                        let patch = dots[top * PITCH + slot * BLOCK_SIZE..].first_chunk_mut();
                        let stamp = self.stamp(loops, view, row + scroll / BLOCK_SIZE + half, column);
                        loops.put(stamp, patch.expect("a shelf has spare lines"));
                    }
                }
                return;
            }
        };
        for (pair, stamps) in stamps.as_chunks().0.iter().take(cells.div_ceil(2)).enumerate() {
            let patch = dots[BLOCK_SIZE * PITCH + 2 * pair * BLOCK_SIZE..].first_chunk_mut();
            loops.put_two(stamps, patch.expect("a shelf has spare lines"));
        }
    }
}
