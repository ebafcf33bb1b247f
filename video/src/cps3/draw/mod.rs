//! Draws the picture, on the render worker.
//!
//! The PPU lays sprites and bands of tilemaps over each other in a plane of colour numbers. The plane is then
//! zoomed to the screen and looked up in colour RAM, and the text goes on top. We never hold the whole plane: it is
//! drawn in [`Strip`]s, which stay in the host's first cache from the first sprite to the look-up.

mod ink;
mod scene;
mod sprite;
mod strip;
mod text;
mod tilemap;
mod tiles;

use self::scene::{Item, Scene};
use self::strip::{STRIP_LINES, Strip};
use self::text::TextLayer;
use self::tiles::Tiles;
use super::layout::{COLOUR_RAM, COLOURS, LIST, LIST_SCROLLS, PLANE_HEIGHT, PLANE_WIDTH};
use super::registers::{UNIT_ZOOM, ZOOM_X, ZOOM_Y, zoom};
use crate::memory::PAGE_SIZE;
use crate::pixels::{self, Drawing, Loops};
use crate::renderer::{Band, Painter};

/// While a screen zoom is 0, as at power-on, MAME shows this colour behind the text.
const UNZOOMED_COLOUR: usize = 0x3F;

/// Colour RAM as the host's pixels.
type Palette = [u32; COLOURS];

/// What is worth deriving from the video memory once, rather than for every band.
pub struct Cps3Painter {
    palette: Box<Palette>,
    scene: Scene,
    text: TextLayer,
    tiles: Tiles,
}

impl Cps3Painter {
    pub fn new() -> Self {
        let palette = vec![0; COLOURS].try_into().expect("the sizes are equal");
        Self { palette, scene: Scene::default(), text: TextLayer::default(), tiles: Tiles::default() }
    }
}

/// The DAC's three low inputs are grounded, so white is 248.
fn pixel_of(colour: [u8; 2]) -> u32 {
    let colour = u32::from(u16::from_be_bytes(colour));
    (colour & 0x001F) << 19 | (colour & 0x03E0) << 6 | (colour & 0x7C00) >> 7
}

impl Painter for Cps3Painter {
    type Scratch = Strip;

    fn update(&mut self, memory: &[u8], pages: &[usize]) {
        for offset in pages.iter().filter_map(|&page| COLOUR_RAM.offset_of(page)) {
            let (colours, _) = COLOUR_RAM.of(memory)[offset..offset + PAGE_SIZE].as_chunks();
            self.palette[offset / 2..].iter_mut().zip(colours).for_each(|(pixel, &colour)| *pixel = pixel_of(colour));
        }
        if pages.iter().any(|&page| LIST.offset_of(page).or(LIST_SCROLLS.offset_of(page)).is_some()) {
            self.scene.decode(memory);
        }
        self.text.update(memory, pages);
        self.tiles.update(memory, pages);
    }

    fn effort(&self) -> usize {
        self.scene.area()
    }

    fn paint(&self, memory: &[u8], band: Band, strip: &mut Strip) {
        pixels::draw(Painting { painter: self, memory, band, strip });
    }
}

struct Painting<'a> {
    painter: &'a Cps3Painter,
    memory: &'a [u8],
    band: Band<'a>,
    strip: &'a mut Strip,
}

impl Drawing for Painting<'_> {
    #[inline(always)]
    fn draw(self, loops: impl Loops) {
        let Self { painter: Cps3Painter { palette, scene, text, tiles }, memory, band, strip } = self;
        let [zoom_x, zoom_y] = [ZOOM_X, ZOOM_Y].map(|register| zoom(memory, register));
        let plane_x = |x: usize| (x * zoom_x / UNIT_ZOOM).min(PLANE_WIDTH - 1);
        let plane_y = |y: usize| (y * zoom_y / UNIT_ZOOM).min(PLANE_HEIGHT - 1);
        let plane_end = plane_y(band.lines.end - 1) + 1;

        // The line of the plane at which the next strip is needed, and the one colour that this strip has, if so.
        let mut strip_end = 0;
        let mut flat = None;
        for (y, pixels) in band.lines.zip(band.pixels.chunks_exact_mut(band.width)) {
            let line = plane_y(y);
            if line >= strip_end {
                strip_end = (line + 1).next_multiple_of(STRIP_LINES).min(plane_end);
                let items = scene.items_at(line);
                flat = if zoom_x == 0 || zoom_y == 0 { Some(UNZOOMED_COLOUR) } else { (items.len() == 0).then_some(0) };
                if flat.is_none() {
                    strip.clear(line..strip_end, plane_x(band.width - 1) + 1);
                    for item in items {
                        match item {
                            Item::Sprite(sprite) => sprite.draw(loops, memory, tiles, strip),
                            Item::Tilemap(band) => band.draw(loops, memory, tiles, strip),
                        }
                    }
                }
            }
            match flat {
                Some(colour) => pixels.fill(palette[colour]),
                None => strip.show(loops, line, zoom_x, palette, pixels),
            }
            text.draw(loops, memory, palette, y, pixels);
        }
    }
}
