//! Cuts the art into tiles of a byte a pen, and lays out colour RAM.
//!
//! A palette can start at any sixteenth colour, and only the pens in use take room.
//!
//! | Pens | Use |
//! | --- | --- |
//! | All, in palette 0 | The scenery, whose colours the theme decides |
//! | 0x80-0xBF | A sheet's own colours |
//! | 0xC0-0xFF | Light, from solid to clear: the board gives these pens their alphas |

use std::collections::HashMap;

use anyhow::{Result, ensure};

use super::{halo, list, table};
use crate::retrace::art::{
    Art, Dot, GLYPH_SHADES, GLYPH_SIZE, GLYPHS, INKS, Image, Layer, Rgb, Sheet, THEMES, gradient, rgb, small_glyph,
};
use crate::retrace::palette::Palette;

const TILE: usize = 16;
const TILE_PENS: usize = TILE * TILE;
const PALETTE_STEP: usize = 16;
const SCENERY_COLOURS: usize = 256;
/// What eight bits of palette number reach.
const MAX_COLOURS: usize = 256 * PALETTE_STEP;
/// The `retraceps` system fits only the first pair of graphics chips.
const MAX_BYTES: usize = 8 << 20;

const FIRST_OWN_PEN: usize = 0x80;
const FIRST_LIGHT_PEN: usize = 0xC0;
/// The pens in each of those runs.
const RUN: usize = 64;
/// How much the strongest light hides of what is behind it.
const LIGHT_COVER: f32 = 0.6;
/// Waves have light and shade in one tile, so firelight gives up this pen.
const SHADOW_PEN: u8 = 0xE2;
const SHADOW: Rgb = rgb(0x040010);
/// From the brightest.
const FIRELIGHT: [u32; 4] = [0xFFFFFF, 0xFFF0B0, 0xFFA848, 0xFF7838];
const PHOSPHOR: [u32; 4] = [0xFFFFFF, 0xC0FFF8, 0x40D8FF, 0x2090FF];
/// The pen of the sky at the horizon.
const MIST_PEN: usize = 38;

/// Sheets, by the start of their names, that glow, that lie under a flash, and that a crowded frame can do without.
const GLOWING: [&str; 6] = ["BULLET", "EXPLOSION", "SPARK", "EXHAUST", "POWER_UP", "BOMB_UP"];
const SCENERY: [&str; 1] = ["PYLON"];
const TRIMMINGS: [&str; 6] = ["GEM", "SPARK", "TWINKLE", "EXPLOSION", "WARM_GLOW", "COOL_GLOW"];

struct Packer {
    pens: Vec<u8>,
    /// Those after the scenery's.
    colours: Vec<Rgb>,
    layer_tiles: HashMap<Vec<u8>, usize>,
    firelight: usize,
    phosphor: usize,
}

/// Gives the graphics ROM, and adds to `header` the C that says what is where.
pub fn pack(art: &Art, header: &mut String) -> Result<Vec<u8>> {
    let mut packer = Packer::new();
    let flash = packer.add_colours(FIRST_OWN_PEN, [rgb(0xFFF0E0); 2 * RUN]);
    let shades = INKS.iter().flat_map(|ink| (0..PALETTE_STEP).map(|shade| ink.colour(shade % GLYPH_SHADES)));
    let inks = packer.add_colours(0, shades);

    *header += &table("Sprite sprites[]", art.sheets.iter().flat_map(|sheet| packer.add_sheet(sheet)));
    *header += &table("Layer layers[]", art.layers.iter().map(|layer| packer.add_layer(layer)));
    // The font has half a byte a pen, so its tiles count double.
    let font = 2 * packer.next_tile();
    packer.pens.extend(GLYPHS.flat_map(glyph_tile));
    *header += &format!("enum {{ FONT_TILE = {font}, INKS_PALETTE = {inks}, FLASH_PALETTE = {flash} }};\n");

    let themes = THEMES.each_ref().map(|theme| theme.palette());
    *header += &table("uint32_t colours[]", packer.colours.iter().map(word));
    *header += &table("uint32_t mists[]", themes.iter().map(|palette| word(&palette[MIST_PEN])));
    let themes = themes.iter().map(|palette| list(palette.iter().map(word)));
    *header += &table(&format!("uint32_t themes[][{SCENERY_COLOURS}]"), themes);

    let (colours, bytes) = (SCENERY_COLOURS + packer.colours.len(), packer.pens.len());
    ensure!(colours <= MAX_COLOURS, "the art needs {colours} colours, but {MAX_COLOURS} fit");
    ensure!(bytes <= MAX_BYTES, "the art needs {bytes} bytes, but {MAX_BYTES} fit");
    Ok(packer.pens)
}

impl Packer {
    fn new() -> Self {
        // Layers pass over tile 0.
        let blank = vec![0; TILE_PENS];
        let layer_tiles = HashMap::from([(blank.clone(), 0)]);
        let mut packer = Self { pens: blank, colours: Vec::new(), layer_tiles, firelight: 0, phosphor: 0 };
        [packer.firelight, packer.phosphor] = [FIRELIGHT, PHOSPHOR].map(|stops| {
            let colour = |step| gradient(&stops, step as f32 / (RUN - 1) as f32);
            packer.add_colours(FIRST_LIGHT_PEN, (0..RUN).map(colour))
        });
        packer.colours[usize::from(SHADOW_PEN) - FIRST_LIGHT_PEN] = SHADOW;
        packer
    }

    fn next_tile(&self) -> usize {
        self.pens.len() / TILE_PENS
    }

    /// Gives the palette in which these are the colours from `first_pen` on.
    fn add_colours(&mut self, first_pen: usize, colours: impl IntoIterator<Item = Rgb>) -> usize {
        let start = SCENERY_COLOURS + self.colours.len();
        self.colours.extend(colours);
        self.colours.resize(self.colours.len().next_multiple_of(RUN), Rgb::default());
        (start - first_pen) / PALETTE_STEP
    }

    /// The palette of a picture that has no colours of its own.
    fn shared_palette(&self, dots: &[Dot]) -> usize {
        let palette = |dot: &Dot| match dot {
            Dot::Warm(_) | Dot::Shadow => Some(self.firelight),
            Dot::Cool(_) => Some(self.phosphor),
            _ => None,
        };
        dots.iter().find_map(palette).unwrap_or(0)
    }

    /// Gives each frame's row of the sprite table.
    fn add_sheet(&mut self, sheet: &Sheet) -> Vec<String> {
        let is_among = |names: &[&str]| names.iter().any(|name| sheet.name.starts_with(name));
        let dots = Vec::from_iter(sheet.frames.iter().flat_map(|frame| frame.dots.iter().copied()));
        let colours = || dots.iter().filter_map(|dot| if let Dot::Colour(colour) = dot { Some(*colour) } else { None });
        let own = Palette::choose(colours(), RUN);
        let palette =
            if own.0.is_empty() { self.shared_palette(&dots) } else { self.add_colours(FIRST_OWN_PEN, own.0.clone()) };
        let glows = is_among(&GLOWING);
        if glows {
            self.add_colours(FIRST_LIGHT_PEN, [halo::colour(colours()); RUN]);
        }

        let alpha = if glows || [self.firelight, self.phosphor].contains(&palette) { "BY_PEN" } else { "SOLID" };
        let priority = if is_among(&SCENERY) { "AS_SCENERY" } else { "AS_ACTOR" };
        let row = |frame: &Image| {
            let image = if glows { halo::surround(frame) } else { frame.clone() };
            let (first, columns, rows) = (self.next_tile(), image.width / TILE, image.height / TILE);
            let dots = (0..columns * rows).flat_map(|tile| cut(&image, tile % columns, tile / columns));
            self.pens.extend(dots.map(|dot| pen(dot, &own)));
            format!("SPRITE({first}, {palette}, {alpha}, {priority}, {columns}, {rows}, {})", is_among(&TRIMMINGS))
        };
        sheet.frames.iter().map(row).collect()
    }

    /// Gives the layer's row of the table.
    fn add_layer(&mut self, Layer { image, .. }: &Layer) -> String {
        let (columns, rows) = (image.width / TILE, image.height / TILE);
        let cells = (0..columns * rows).map(|cell| {
            let dots = cut(image, cell / rows, cell % rows);
            let pens = dots.iter().map(|&dot| pen(dot, &Palette(Vec::new()))).collect();
            let fresh = self.next_tile();
            let tile = *self.layer_tiles.entry(pens).or_insert_with_key(|pens| {
                self.pens.extend(pens);
                fresh
            });
            format!("LOOK({tile}, {})", self.shared_palette(&dots))
        });
        format!("{{(const uint32_t[]){}, {columns}}}", list(cells))
    }
}

fn cut(image: &Image, column: usize, row: usize) -> Vec<Dot> {
    (0..TILE_PENS).map(|at| image.get(column * TILE + at % TILE, row * TILE + at / TILE)).collect()
}

fn pen(dot: Dot, own: &Palette) -> u8 {
    match dot {
        Dot::Clear => 0,
        Dot::Colour(colour) => (FIRST_OWN_PEN + own.index(colour)) as u8,
        Dot::Scenery(pen) => pen,
        Dot::Warm(strength) | Dot::Cool(strength) => light_pen(strength),
        Dot::Shadow => SHADOW_PEN,
    }
}

fn light_pen(strength: f32) -> u8 {
    match u8::MAX - (strength * LIGHT_COVER * (RUN - 1) as f32).round() as u8 {
        u8::MAX => 0,
        SHADOW_PEN => SHADOW_PEN + 1,
        pen => pen,
    }
}

/// The glyph lies in the tile's top left corner. The left pen of each two is the high half of their byte.
fn glyph_tile(glyph: char) -> impl Iterator<Item = u8> {
    let shade = move |x, y| if x < GLYPH_SIZE && y < GLYPH_SIZE { small_glyph(glyph, x, y) } else { 0 };
    (0..TILE_PENS).step_by(2).map(move |at| shade(at % TILE, at / TILE) << 4 | shade(at % TILE + 1, at / TILE))
}

fn word(colour: &Rgb) -> String {
    let [red, green, blue] = colour.to_array().map(|channel| (channel.clamp(0.0, 1.0) * 255.0).round() as u8);
    format!("RGB({red}, {green}, {blue})")
}

#[test]
fn light_of_any_strength_is_clear_or_a_blended_pen_that_is_not_the_shadows() {
    let pens = Vec::from_iter((0..=100).map(|percent| light_pen(percent as f32 / 100.0)));
    assert!(pens[0] == 0 && pens[100] != 0);
    assert!(pens.iter().all(|&pen| pen == 0 || usize::from(pen) >= FIRST_LIGHT_PEN && pen != SHADOW_PEN));
}
