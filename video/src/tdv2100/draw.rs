//! The character generator, on the render worker.

use super::layout::{self, MARKED, Signals};
use super::{CELL_HEIGHT, CELL_WIDTH, COLUMNS, FONT_SIZE, LEFT_MARGIN};
use crate::renderer::{Band, Painter};

/// The green phosphor at the two intensities, as MAME has it.
const BRIGHT: u32 = 0x00_FF00;
const DIM: u32 = 0x00_C000;

/// A cell's dots on one line, with the leftmost highest.
const ALL_DOTS: u16 = (1 << CELL_WIDTH) - 1;
const LINES_PER_GLYPH: usize = 16;
const CURSOR_LINE: usize = 12;
const UNDERLINE: usize = 13;

/// The attributes. The others are all normal.
const LOW_INTENSITY: u8 = 2;
const BLINKING: u8 = 3;
const INVERTED: u8 = 4;
const UNDERLINED: u8 = 5;
const INVISIBLE: u8 = 6;

pub struct Generator {
    font: Box<[u8; FONT_SIZE]>,
    /// The pixels of every pattern of dots, bright and dim.
    cells: Vec<[[u32; CELL_WIDTH]; 2]>,
}

impl Generator {
    pub fn new(font: Box<[u8; FONT_SIZE]>) -> Self {
        let pixels = |dots: u16, ink| std::array::from_fn(|x| ink * u32::from(dots >> (CELL_WIDTH - 1 - x) & 1));
        Self { font, cells: (0..=ALL_DOTS).map(|dots| [BRIGHT, DIM].map(|ink| pixels(dots, ink))).collect() }
    }

    fn glyph(&self, signals: &Signals, character: u8, line: usize) -> u16 {
        let code = character & !MARKED;
        let is_hidden = code < b' ' && signals.hide_controls || character != code && signals.hide_marked;
        if is_hidden || !signals.video_on {
            return 0;
        }
        let dots = u16::from(self.font[usize::from(code) * LINES_PER_GLYPH + line]);
        dots << 1 | dots & u16::from(signals.wide_edge)
    }

    fn paint_line(&self, memory: &[u8], signals: &Signals, y: usize, pixels: &mut [u32]) {
        let (row, line) = (y / CELL_HEIGHT, y % CELL_HEIGHT);
        let (characters, mut attribute) = layout::buffer(memory, row);
        let has_cursor = signals.cursor_shown
            && usize::from(signals.cursor_row) == row
            && (signals.block_cursor || line == CURSOR_LINE);
        let cursor = has_cursor.then_some(usize::from(signals.cursor_column));
        let (background, inversion) = if signals.inverse { (BRIGHT, ALL_DOTS) } else { (0, 0) };

        let (left, rest) = pixels.split_at_mut(LEFT_MARGIN);
        let (text, right) = rest.split_at_mut(COLUMNS * CELL_WIDTH);
        left.fill(background);
        right.fill(background);
        for (column, (cell, &character)) in text.as_chunks_mut().0.iter_mut().zip(characters).enumerate() {
            let (is_marked, is_cursor) = (character & MARKED != 0, cursor == Some(column));
            attribute = layout::latch(attribute, character);
            // A change of attribute is itself plain. Blanking does not reach the line of the underline mode.
            let effect = match (signals.underline_mode, is_marked) {
                (true, true) => UNDERLINED,
                (false, false) if signals.video_on => attribute,
                _ => 0,
            };
            let glyph = self.glyph(signals, character, line);
            let dots = match effect {
                BLINKING if signals.blink && !is_cursor => 0,
                INVERTED => glyph ^ ALL_DOTS,
                UNDERLINED if line == UNDERLINE => ALL_DOTS,
                INVISIBLE => 0,
                _ => glyph,
            };
            let dots = dots ^ inversion ^ if is_cursor { ALL_DOTS } else { 0 };
            *cell = self.cells[usize::from(dots)][usize::from(effect == LOW_INTENSITY)];
        }
    }
}

impl Painter for Generator {
    type Scratch = ();

    fn update(&mut self, _: &[u8], _: &[usize]) {}

    /// A frame takes less time than waking a helper does.
    fn effort(&self) -> usize {
        0
    }

    fn paint(&self, memory: &[u8], band: Band, _: &mut ()) {
        let signals = Signals::of(memory);
        for (y, pixels) in band.lines.zip(band.pixels.chunks_exact_mut(band.width)) {
            self.paint_line(memory, &signals, y, pixels);
        }
    }
}
