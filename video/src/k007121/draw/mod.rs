//! Draws the picture, on the render worker.
//!
//! As on the board, each chip makes its own line of dots, and only then do they meet and pass through the palette.

mod art;
mod chip;
mod loops;
mod mixer;
mod sprites;
mod tilemap;

use self::art::{Rom, Signal};
use self::chip::{Chip, Line, Shelves};
use self::loops::{Drawing, Loops};
use self::mixer::Mixing;
use super::layout::MAX_CHIPS;
use super::registers::Registers;
use super::{Mixer, Window, Wiring};
use crate::memory::Area;
use crate::renderer::{Band, Painter};

/// The runs of dots across the part of a line that scrolls and has sprites.
const FIELD_RUNS: usize = 8;
/// The lines that each step makes before the next reads them, by when its stores have reached the cache.
const STRIP_LINES: usize = 8;

/// Starts on one of the host's cache lines.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Aligned<T>(T);

/// What is worth deriving from the video memory once, rather than for every band.
pub struct K007121Painter {
    window: Window,
    chips: Vec<Chip>,
    mixing: Mixing,
}

/// A render thread's working space.
pub struct Scratch {
    shelves: [Shelves; MAX_CHIPS],
    lines: [[Line; STRIP_LINES]; MAX_CHIPS],
}

impl Default for Scratch {
    fn default() -> Self {
        Self { shelves: Default::default(), lines: [[Aligned([0; _]); _]; _] }
    }
}

impl K007121Painter {
    pub fn new(wiring: &'static Wiring, graphics: Vec<Vec<u8>>, proms: &[u8]) -> Self {
        let mut graphics = graphics.into_iter();
        let mut next_rom = || Rom::new(graphics.next().unwrap_or_default());
        let rom = next_rom();
        let mut chips = vec![Chip::new(0, &wiring.first, &rom, proms, Signal::Colour)];
        chips.extend(match &wiring.mixer {
            Mixer::Single => None,
            // No pin carries the colour code, so such a board has a second chip that follows the first to recover it.
            Mixer::ByColourCode => Some(Chip::new(0, &wiring.first, &rom, proms, Signal::ColourCode)),
            Mixer::Pair { second, .. } => Some(Chip::new(1, second, &next_rom(), proms, Signal::Colour)),
        });
        Self { window: wiring.window, chips, mixing: Mixing::new(wiring, proms) }
    }
}

impl Painter for K007121Painter {
    type Scratch = Box<Scratch>;

    fn update(&mut self, memory: &[u8], pages: &[usize]) {
        let has_changed = |area: Area| pages.iter().any(|&page| area.offset_of(page).is_some());
        self.chips.iter_mut().for_each(|chip| chip.update(memory, has_changed));
        self.mixing.update(memory, pages);
    }

    /// Any frame is done before a helper would have woken.
    fn effort(&self) -> usize {
        0
    }

    fn paint(&self, memory: &[u8], band: Band, scratch: &mut Box<Scratch>) {
        loops::draw(Painting { painter: self, memory, band, scratch });
    }
}

struct Painting<'a> {
    painter: &'a K007121Painter,
    memory: &'a [u8],
    band: Band<'a>,
    scratch: &'a mut Scratch,
}

impl Drawing for Painting<'_> {
    #[inline(always)]
    fn draw(self, loops: impl Loops) {
        let Self { painter: K007121Painter { window, chips, mixing }, memory, band, scratch } = self;
        let shown = chip::unblanked(Registers::of(memory, 0), *window);
        for (top, strip) in band.lines.step_by(STRIP_LINES).zip(band.pixels.chunks_mut(STRIP_LINES * band.width)) {
            let (count, mut starts) = (strip.len() / band.width, [0; MAX_CHIPS]);
            for (number, chip) in chips.iter().enumerate() {
                let (lines, shelves) = (&mut scratch.lines[number][..count], &mut scratch.shelves[number]);
                starts[number] = chip.draw(loops, memory, *window, top, lines, shelves);
            }
            for (y, pixels) in strip.chunks_exact_mut(band.width).enumerate() {
                let dots =
                    |chip: usize| scratch.lines[chip][y].0[starts[chip]..].first_chunk().expect("a line has room");
                mixing.shade(loops, [dots(0), dots(1)], pixels);
                pixels[..shown.start].fill(mixing.blank());
                pixels[shown.end..].fill(mixing.blank());
            }
        }
    }
}
