//! Makes seeded random scenes, as the steps that a guest program takes to set them up.
//!
//! Every field takes every legal value, and the bits that should mean nothing are random too. Scenes run one after
//! another on one machine, so what one leaves behind is part of the next. They avoid only what makes MAME run off
//! its arrays, and the differences that `docs/cps3-video.md` lists.

mod layers;
mod uploads;

use fastrand::Rng;
use flyback_core::bus::Width;

use crate::chip::{H_BLANK_END, Step, V_BLANK_END, ZOOM_X, ZOOM_Y};

pub const SCENES: usize = 64;

const WIDTHS: [Width; 3] = [Width::Byte, Width::Word, Width::Long];

/// A kind of value that selects modes.
#[derive(Clone, Copy, PartialEq)]
pub enum Field {
    SpriteCell,
    SpriteShape,
    GroupHeader,
    GroupStyle,
    MapCell,
    MapControl,
    TextCell,
    TextLineScroll,
    TextScroll,
    Zoom,
    ScreenSize,
    Fade,
    TileCommand,
    /// The command that a dictionary is about to be set for. Any other value leaves the last dictionary in place.
    DictionaryFor,
}

/// Takes one mode out of every value of a field.
pub type Omission = (Field, fn(u32) -> u32);

/// Scene 0 is only text, with the PPU as it is at power-on. It also fills colour RAM and the glyphs for the rest.
pub fn scene(number: usize) -> Vec<Step> {
    scene_without(number, None)
}

/// The same scene, with the same random choices, but for one mode.
pub fn scene_without(number: usize, omission: Option<Omission>) -> Vec<Step> {
    let mut generator = Generator { rng: Rng::with_seed(number as u64), omission, ..Generator::default() };
    if number == 0 {
        generator.all_colours();
        generator.glyphs(1..512);
    } else {
        generator.screen(number);
        generator.tiles();
        generator.layers(number);
    }
    generator.text();
    generator.colours();
    generator.read_back();
    generator.steps
}

#[derive(Default)]
struct Generator {
    rng: Rng,
    omission: Option<Omission>,
    steps: Vec<Step>,
    /// The size of the part of the plane that the screen shows.
    view: [u32; 2],
    /// The numbers of the tiles that this scene has loaded.
    tiles: Vec<u32>,
    blank_tile: u32,
    /// The first colour of the text layer.
    text_colours: u32,
    /// Addresses whose contents to show in the picture.
    probes: Vec<u32>,
}

impl Generator {
    /// What a field gets in place of `value`.
    fn field(&self, field: Field, value: u32) -> u32 {
        self.omission.filter(|&(omitted, _)| omitted == field).map_or(value, |(_, omit)| omit(value))
    }

    fn one_in(&mut self, chances: u32) -> bool {
        self.rng.u32(..chances) == 0
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.u32(..choices.len() as u32) as usize]
    }

    /// `value` in the bits of `mask`, and noise in the rest.
    fn noisy(&mut self, value: u32, mask: u32) -> u32 {
        value & mask | self.rng.u32(..) & !mask
    }

    fn write(&mut self, address: u32, width: Width, value: u32) {
        self.steps.push(Step::Write { address, width, value: value & width.mask() });
    }

    fn fill(&mut self, address: u32, longs: Vec<u32>) {
        self.steps.push(Step::Fill { address, longs });
    }

    /// Writes plain storage, whole or in halves.
    fn store(&mut self, address: u32, width: Width, value: u32) {
        if width == Width::Byte || self.rng.bool() {
            return self.write(address, width, value);
        }
        let half = if width == Width::Long { Width::Word } else { Width::Byte };
        self.store(address + half.bytes(), half, value);
        self.store(address, half, value >> (8 * half.bytes()));
    }

    fn screen(&mut self, number: usize) {
        let size = match number % 8 {
            3 | 6 => [495, 224],
            7 if number % 16 == 7 => [self.rng.u32(300..540), self.rng.u32(200..=240)],
            _ => [384, 224],
        };
        for (axis, (blank_end, zoom_register)) in [(H_BLANK_END, ZOOM_X), (V_BLANK_END, ZOOM_Y)].into_iter().enumerate()
        {
            let blank = self.rng.u32(..120);
            self.store(blank_end, Width::Word, blank);
            self.store(blank_end + 2, Width::Word, blank + self.field(Field::ScreenSize, size[axis]));
            let zoom = match size {
                _ if !number.is_multiple_of(3) || self.one_in(6) => 0x40,
                [384, 224] => self.rng.u32(0x10..0xA0),
                [_, 224] => self.rng.u32(0x20..0xA0),
                _ => self.rng.u32(0x20..0x70),
            };
            self.view[axis] = size[axis] * zoom.min(0x80) / 0x40;
            let value = self.noisy(self.field(Field::Zoom, zoom), 0xFF);
            self.store(zoom_register, Width::Word, value);
        }
    }
}
