//! The text layer, which lies over everything and is not zoomed.

use super::Palette;
use crate::cps3::layout::TEXT_RAM;
use crate::cps3::text::{
    self, CELL_BYTES, GLYPH_BYTES, GLYPH_COUNT, GLYPH_SIZE, GLYPHS, MAP, MAP_CELLS, MAP_SIZE, TextCell,
};
use crate::memory::PAGE_SIZE;
use crate::pixels::Loops;

const ROW_BYTES: usize = MAP_CELLS * CELL_BYTES;

/// Which cells have anything to show. In a game nearly all are blank, and those cost nothing.
pub struct TextLayer {
    inked_glyphs: [bool; GLYPH_COUNT],
    /// For each row of the map, one bit a column.
    inked_cells: [u64; MAP_CELLS],
}

impl Default for TextLayer {
    fn default() -> Self {
        Self { inked_glyphs: [false; _], inked_cells: [0; _] }
    }
}

impl TextLayer {
    pub fn update(&mut self, memory: &[u8], pages: &[usize]) {
        let mut stale_rows = 0_u64;
        for page in pages.iter().filter_map(|&page| TEXT_RAM.offset_of(page)) {
            if MAP.contains(&page) {
                (page..page + PAGE_SIZE).step_by(ROW_BYTES).for_each(|row| stale_rows |= 1 << (row / ROW_BYTES));
            } else if GLYPHS.contains(&page) {
                for offset in (page..page + PAGE_SIZE).step_by(GLYPH_BYTES) {
                    let inked = TEXT_RAM.of(memory)[offset..offset + GLYPH_BYTES] != [0; GLYPH_BYTES];
                    let known = &mut self.inked_glyphs[(offset - GLYPHS.start) / GLYPH_BYTES];
                    if std::mem::replace(known, inked) != inked {
                        stale_rows = u64::MAX;
                    }
                }
            }
        }
        for row in set_bits(stale_rows) {
            let inked = |column| u64::from(self.inked_glyphs[TextCell::read(memory, row, column).glyph()]) << column;
            self.inked_cells[row] = (0..MAP_CELLS).map(inked).sum();
        }
    }

    /// Draws over line `y` of the screen.
    #[inline(always)]
    pub fn draw(&self, loops: impl Loops, memory: &[u8], palette: &Palette, y: usize, pixels: &mut [u32]) {
        let line = (y + text::top_line(memory)) % MAP_SIZE;
        let row = line / GLYPH_SIZE;
        if self.inked_cells[row] == 0 {
            return;
        }
        let scroll = text::line_scroll(memory, line);
        let (palettes, _) = palette[text::first_colour(memory)..].as_chunks();
        // The map repeats only once. Positions here count from its left edge, so the screen begins at `scroll`.
        let end = (scroll + pixels.len()).min(2 * MAP_SIZE);
        for map_start in [0, MAP_SIZE] {
            for column in set_bits(self.inked_cells[row]) {
                let left = map_start + column * GLYPH_SIZE;
                if left >= end {
                    break;
                }
                let cell = TextCell::read(memory, row, column);
                let (pens, palette) = (cell.pens(memory, line % GLYPH_SIZE), &palettes[cell.palette()]);
                if let Some(whole) = left.checked_sub(scroll).and_then(|x| pixels[x..].first_chunk_mut()) {
                    loops.nibbles(pens, cell.flip_x(), palette, whole);
                } else if left + GLYPH_SIZE > scroll {
                    // The edge of the screen cuts this cell.
                    let (from, to) = (left.max(scroll), (left + GLYPH_SIZE).min(end));
                    let mut whole = [0; GLYPH_SIZE];
                    whole[from - left..to - left].copy_from_slice(&pixels[from - scroll..to - scroll]);
                    loops.nibbles(pens, cell.flip_x(), palette, &mut whole);
                    pixels[from - scroll..to - scroll].copy_from_slice(&whole[from - left..to - left]);
                }
            }
        }
    }
}

/// The numbers of the bits that are set, rising.
#[inline(always)]
fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}
