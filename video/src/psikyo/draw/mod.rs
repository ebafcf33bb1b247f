//! Draws the picture, on the render worker.
//!
//! Each line starts as its backdrop colour. Then, for each priority in turn, come the sprites, the layers and the
//! veil. All of that happens in a [`Strip`], which stays in the host's caches until it is copied to the frame.

mod layers;
mod sprites;
mod strip;

use self::layers::Layers;
use self::sprites::Sprites;
use self::strip::{STRIP_LINES, Strip};
use super::WIDTH;
use super::graphics::Graphics;
use super::layout::{Bank, COLOUR_RAM, COLOURS, LIST, REGISTERS, ZOOM_RAM};
use super::registers::{PRIORITIES, Registers};
use crate::memory::PAGE_SIZE;
use crate::pixels::columns::{Brush, Column, Columns, SOLID, Weight, widen};
use crate::pixels::{self, Drawing, Loops};
use crate::renderer::{Band, Painter};

/// What is worth deriving from the video memory once, rather than for every band.
pub struct PsikyoPainter {
    art: Art,
    sprites: Sprites,
    layers_on: usize,
}

/// The pens, and their colours as the host's pixels.
struct Art {
    graphics: Graphics,
    colours: Vec<u32>,
}

impl Art {
    #[inline(always)]
    fn columns<'a>(&'a self, brush: Brush, columns: &'a [Column], rows: &'a [u32]) -> Columns<'a> {
        Columns { tiles: self.graphics.tiles(), colours: &self.colours, brush, columns, rows }
    }
}

/// A cell of a map, or the same bits of a sprite.
#[derive(Clone, Copy)]
struct Look(u32);

impl Look {
    fn tile(self) -> u32 {
        self.0 & 0x7_FFFF
    }

    /// The colour of pen 0. Deep tiles too can start at any multiple of 16.
    fn palette(self) -> u16 {
        (self.0 >> 24) as u16 * 16
    }
}

/// An alpha has bit 7 set to leave it to the pens, of which most get the weight `most`. Otherwise bits 5-0 run from
/// solid to clear.
fn weight_of(alpha: u8, most: u16) -> Weight {
    match alpha & 0xBF {
        0 => Weight::Even(SOLID),
        0x80.. => Weight::ByPen(most),
        clearness => Weight::Even(widen(0x3F - clearness)),
    }
}

/// A render thread's working space.
#[derive(Default)]
pub struct Scratch {
    strip: Strip,
    layers: Layers,
}

impl PsikyoPainter {
    pub fn new(graphics: Graphics) -> Self {
        Self { art: Art { graphics, colours: vec![0; COLOURS] }, sprites: Sprites::default(), layers_on: 0 }
    }
}

impl Painter for PsikyoPainter {
    type Scratch = Scratch;

    fn update(&mut self, memory: &[u8], pages: &[usize]) {
        for offset in pages.iter().filter_map(|&page| COLOUR_RAM.offset_of(page)) {
            let (colours, _) = COLOUR_RAM.of(memory)[offset..offset + PAGE_SIZE].as_chunks();
            let pixels = self.art.colours[offset / 4..].iter_mut();
            pixels.zip(colours).for_each(|(pixel, &colour)| *pixel = u32::from_be_bytes(colour) >> 8);
        }
        if pages.iter().any(|&page| [ZOOM_RAM, REGISTERS, LIST].iter().any(|area| area.offset_of(page).is_some())) {
            self.sprites.decode(memory, &self.art.graphics);
            self.layers_on = Registers::of(memory).layers().count();
        }
    }

    fn effort(&self) -> usize {
        self.sprites.area() + self.layers_on * WIDTH * sprites::MAX_HEIGHT
    }

    fn paint(&self, memory: &[u8], band: Band, scratch: &mut Scratch) {
        pixels::draw(Painting { painter: self, memory, band, scratch });
    }
}

struct Painting<'a> {
    painter: &'a PsikyoPainter,
    memory: &'a [u8],
    band: Band<'a>,
    scratch: &'a mut Scratch,
}

impl Drawing for Painting<'_> {
    /// Whole lines need no loops of their own: the compiler widens them to the host's vectors.
    #[inline(always)]
    fn draw(self, _: impl Loops) {
        let Self { painter: PsikyoPainter { art, sprites, .. }, memory, band, scratch: Scratch { strip, layers } } =
            self;
        let registers = Registers::of(memory);
        let line_bank = Bank::of(memory, registers.line_bank());
        let line_colours = |y| line_bank.map_or([0; 2], |bank| bank.pair(y));

        let mut top = band.lines.start;
        while top < band.lines.end {
            let lines = top..(top + 1).next_multiple_of(STRIP_LINES).min(band.lines.end);
            strip.start(lines.clone(), |y| line_colours(y)[0] >> 8);
            layers.gather(memory, &registers, lines.clone());
            let mut waiting = sprites.enter(strip);
            for priority in 0..PRIORITIES {
                waiting.draw(priority, art, strip);
                layers.draw(priority, memory, art, strip);
                if priority == registers.veil_priority() {
                    for y in lines.clone() {
                        // The low byte runs from clear to solid at 0x80.
                        let veil = line_colours(y)[1];
                        strip.veil(y, veil >> 8, (2 * (veil & 0xFF) as u16).min(SOLID));
                    }
                }
            }
            strip.copy_to(&mut band.pixels[(top - band.lines.start) * WIDTH..]);
            top = lines.end;
        }
    }
}
