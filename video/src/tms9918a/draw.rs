//! Draws the picture, on the render worker.

use super::registers::{Mode, Ram, Registers, ram};
use super::sprites::{List, Row};
use super::{ACTIVE_WIDTH, BORDER, WIDTH, active_part};
use crate::pixels::{self, Drawing, Loops};
use crate::renderer::{Band, Painter};

/// MAME's colours. The first is clear, and black when nothing is behind it.
const COLOURS: [u32; 16] = [
    0x000000, 0x000000, 0x21C842, 0x5EDC78, 0x5455ED, 0x7D76FC, 0xD4524D, 0x42EBF5, 0xFC5554, 0xFF7978, 0xD4C154,
    0xE6CE80, 0x21B03B, 0xC95BBA, 0xCCCCCC, 0xFFFFFF,
];

const COLUMNS: usize = ACTIVE_WIDTH / 8;
const TEXT_COLUMNS: usize = 40;
const TEXT_WIDTH: usize = 6;
const TEXT_START: usize = BORDER + 6;
const TEXT_END: usize = TEXT_START + TEXT_COLUMNS * TEXT_WIDTH;
/// The pattern of a multicolour cell, and of a bar.
const LEFT_FOUR: u8 = 0xF0;

type Line = [u32; WIDTH];

#[inline(always)]
fn cell_at(line: &mut Line, x: usize) -> &mut [u32; 8] {
    line[x..].first_chunk_mut().expect("the border is wider than a cell")
}

pub struct Tms9918aPainter;

impl Painter for Tms9918aPainter {
    type Scratch = ();

    fn update(&mut self, _memory: &[u8], _pages: &[usize]) {}

    /// Any frame is done before a helper would have woken.
    fn effort(&self) -> usize {
        0
    }

    fn paint(&self, memory: &[u8], band: Band, (): &mut ()) {
        let registers = Registers::of(memory);
        let mut palette = COLOURS;
        palette[0] = COLOURS[registers.backdrop()];
        pixels::draw((Scene { ram: ram(memory), registers, palette }, band));
    }
}

struct Scene<'a> {
    ram: &'a Ram,
    registers: Registers,
    /// With the backdrop in place of the clear colour.
    palette: [u32; 16],
}

impl Drawing for (Scene<'_>, Band<'_>) {
    #[inline(always)]
    fn draw(self, loops: impl Loops) {
        let (scene, Band { lines, pixels, .. }) = self;
        let (active, backdrop) = (active_part(&lines), scene.palette[0]);
        if active.is_empty() || !scene.registers.is_displaying() {
            return pixels.fill(backdrop);
        }
        let (above, rest) = pixels.split_at_mut((BORDER + active.start - lines.start) * WIDTH);
        let (middle, below) = rest.split_at_mut(active.len() * WIDTH);
        above.fill(backdrop);
        let list = List::new(scene.ram, scene.registers);
        for ((y, crowd), line) in list.crowds(active).zip(middle.as_chunks_mut().0) {
            scene.draw_background(loops, y, line);
            for number in crowd.shown() {
                draw_sprite(loops, list.row(number, y), line);
            }
        }
        below.fill(backdrop);
    }
}

impl Scene<'_> {
    #[inline(always)]
    fn byte(&self, at: usize) -> u8 {
        self.ram[at % self.ram.len()]
    }

    #[inline(always)]
    fn draw_background(&self, loops: impl Loops, y: usize, line: &mut Line) {
        let (registers, patterns) = (self.registers, self.registers.patterns());
        let (group_colours, row_colours) = (registers.group_colours(), registers.row_colours());
        let pattern = |name| self.byte(patterns.at(name, y) + y % 8);
        let block = y / 4 % 8;
        match (registers.mode(), registers.has_thirds()) {
            (Mode::Graphics, false) => self.cells(loops, y, line, |name| (pattern(name), group_colours + name / 8)),
            (Mode::Graphics, true) => {
                self.cells(loops, y, line, |name| (pattern(name), row_colours.at(name, y) + y % 8))
            }
            (Mode::Multicolour, false) => self.cells(loops, y, line, |name| (LEFT_FOUR, patterns.at(name, y) + block)),
            // As in MAME, the block is added to the name, not to the address.
            (Mode::Multicolour, true) => self.cells(loops, y, line, |name| (LEFT_FOUR, patterns.at(name + block, y))),
            (Mode::Text, _) => self.text(loops, y, line, pattern),
            (Mode::Bars, _) => self.text(loops, y, line, |_| LEFT_FOUR),
        }
    }

    /// `look_up` gives a name's pattern, and the address of its two colours.
    #[inline(always)]
    fn cells(&self, loops: impl Loops, y: usize, line: &mut Line, look_up: impl Fn(usize) -> (u8, usize)) {
        let names = &self.ram[self.registers.names() + y / 8 * COLUMNS..][..COLUMNS];
        line[..BORDER].fill(self.palette[0]);
        for (cell, &name) in line[BORDER..].as_chunks_mut().0.iter_mut().zip(names) {
            let (pattern, colours) = look_up(name.into());
            let colours = usize::from(self.byte(colours));
            loops.stencil(pattern, self.palette[colours >> 4], Some(self.palette[colours & 0x0F]), cell);
        }
        line[BORDER + ACTIVE_WIDTH..].fill(self.palette[0]);
    }

    /// Each character covers the last two pixels of the one before.
    #[inline(always)]
    fn text(&self, loops: impl Loops, y: usize, line: &mut Line, pattern: impl Fn(usize) -> u8) {
        let names = &self.ram[self.registers.names() + y / 8 * TEXT_COLUMNS..][..TEXT_COLUMNS];
        let (ink, paper) = (self.palette[self.registers.text_colour()], self.palette[0]);
        line[..TEXT_START].fill(paper);
        for (column, &name) in names.iter().enumerate() {
            loops.stencil(pattern(name.into()), ink, Some(paper), cell_at(line, TEXT_START + column * TEXT_WIDTH));
        }
        line[TEXT_END..].fill(paper);
    }
}

#[inline(always)]
fn draw_sprite(loops: impl Loops, Row { mut x, mut dots, colour }: Row, line: &mut Line) {
    while dots != 0 && colour != 0 {
        loops.stencil((dots >> 24) as u8, COLOURS[colour], None, cell_at(line, BORDER + x));
        (x, dots) = (x + 8, dots << 8);
    }
}
