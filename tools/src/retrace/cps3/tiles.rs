//! Cuts sprites and layers into the 16 x 16 tiles of character RAM.

use std::collections::HashMap;

use super::colours::{SHADOW, cool_pen, warm_pen};
use crate::retrace::art::{Dot, Image, Rgb, Sheet, dither, rgb};
use crate::retrace::math::mix;
use crate::retrace::palette::Palette;

const TILE: usize = 16;
/// The largest sprite that the board draws. A bigger picture is a grid of such pieces.
const PIECE: usize = 64;
const MAP_COLUMNS: usize = 64;
const PALETTE_COLOURS: usize = 64;
/// The scenery's 256 colours come first in colour RAM.
const FIRST_SPRITE_PALETTE: usize = 4;

// Fields of a sprite's or a tilemap cell's first word.
const TILE_SHIFT: u32 = 17;
const BLEND: u32 = 1 << 10;
const SMALL_PALETTE: u32 = 1 << 9;

pub struct Tiles {
    /// Character RAM.
    pub pens: Vec<u8>,
    /// Two palettes a sheet: its own, then a brighter one for when it is hit.
    pub colours: Vec<Rgb>,
    layer_tiles: HashMap<Vec<u8>, u32>,
}

impl Tiles {
    pub fn new() -> Self {
        Self { pens: Vec::new(), colours: Vec::new(), layer_tiles: HashMap::new() }
    }

    fn next_tile(&self) -> u32 {
        (self.pens.len() / (TILE * TILE)) as u32
    }

    /// Returns each frame's row of the sprite table.
    pub fn add_sheet(&mut self, sheet: &Sheet) -> Vec<String> {
        let dots = || sheet.frames.iter().flat_map(|frame| frame.dots.iter().copied());
        let colours = dots().filter_map(|dot| if let Dot::Colour(colour) = dot { Some(colour) } else { None });
        let palette = Palette::choose(colours, PALETTE_COLOURS - 1);
        let mode = if palette.0.is_empty() { scenery_mode(dots()) } else { self.add_palette(&palette) };
        sheet.frames.iter().map(|frame| self.add_frame(frame, &palette, mode)).collect()
    }

    fn add_palette(&mut self, palette: &Palette) -> u32 {
        let code = FIRST_SPRITE_PALETTE + self.colours.len() / PALETTE_COLOURS;
        for brightening in [0.0, 0.3] {
            let end = self.colours.len() + PALETTE_COLOURS;
            self.colours.push(Rgb::default());
            self.colours.extend(palette.0.iter().map(|&colour| mix(colour, rgb(0xFFF0E0), brightening)));
            self.colours.resize(end, Rgb::default());
        }
        SMALL_PALETTE | code as u32
    }

    fn add_frame(&mut self, image: &Image, palette: &Palette, mode: u32) -> String {
        let look = self.next_tile() << TILE_SHIFT | mode;
        let (width, height) = (image.width.min(PIECE), image.height.min(PIECE));
        let (across, down) = (image.width / width, image.height / height);
        let (columns, rows) = (width / TILE, height / TILE);
        for piece in 0..across * down {
            // The board takes a sprite's tiles column by column.
            for tile in 0..columns * rows {
                let left = piece % across * width + tile / rows * TILE;
                let top = piece / across * height + tile % rows * TILE;
                self.pens.extend(cut(image, left, top).map(|(dot, threshold)| pen(dot, threshold, palette)));
            }
        }
        format!("SPRITE({look:#x}, {columns}, {rows}, {across}, {down})")
    }

    /// Returns the rows of the tilemap, with the picture repeated to its full width.
    pub fn add_layer(&mut self, image: &Image) -> Vec<u8> {
        let no_palette = Palette(Vec::new());
        let cell = |index: usize| {
            let dots = || cut(image, index % MAP_COLUMNS * TILE % image.width, index / MAP_COLUMNS * TILE);
            let pens = dots().map(|(dot, threshold)| pen(dot, threshold, &no_palette)).collect();
            let fresh = self.next_tile();
            let tile = *self.layer_tiles.entry(pens).or_insert_with_key(|pens| {
                self.pens.extend(pens);
                fresh
            });
            tile << TILE_SHIFT | scenery_mode(dots().map(|(dot, _)| dot))
        };
        (0..image.height / TILE * MAP_COLUMNS).map(cell).flat_map(u32::to_be_bytes).collect()
    }
}

/// The dots of one tile, each with its dithering threshold.
fn cut(image: &Image, left: usize, top: usize) -> impl Iterator<Item = (Dot, f32)> {
    (top..top + TILE).flat_map(move |y| (left..left + TILE).map(move |x| (image.get(x, y), dither(x, y))))
}

/// Lighting is blended; anything else uses the 256 colours of palette 0.
fn scenery_mode(mut dots: impl Iterator<Item = Dot>) -> u32 {
    if dots.any(|dot| matches!(dot, Dot::Warm(_) | Dot::Cool(_) | Dot::Shadow)) { BLEND | SMALL_PALETTE } else { 0 }
}

fn pen(dot: Dot, threshold: f32, palette: &Palette) -> u8 {
    match dot {
        Dot::Clear => 0,
        Dot::Colour(colour) => 1 + palette.index(colour) as u8,
        Dot::Scenery(pen) => pen,
        Dot::Warm(strength) => warm_pen(strength, threshold),
        Dot::Cool(strength) => cool_pen(strength, threshold),
        Dot::Shadow => SHADOW,
    }
}
