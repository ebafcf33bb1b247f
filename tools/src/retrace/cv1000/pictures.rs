//! Packs the art as two pictures: the sprites in the blitter's colours, and the scenery in pens, which the game
//! colours for each theme as it starts.

use super::atlas::{Area, Atlas};
use crate::retrace::art::{Art, Dot, GLYPH_SIZE, GLYPHS, INKS, Image, Rgb, THEMES, rgb, small_glyph};

const SPRITES_WIDTH: usize = 1536;
/// The four layers, and a sprite or two.
const SCENERY_WIDTH: usize = 3200;
const OPAQUE: u16 = 0x8000;

const WARM_LIGHT: Rgb = rgb(0xA86028);
const COOL_LIGHT: Rgb = rgb(0x107888);
/// These are for `FILTER`, under which 0x808080 changes nothing.
const SHADE: Rgb = rgb(0x484850);
const GLINT: Rgb = rgb(0xE8C8A8);
/// Pens that no theme uses.
const SHADE_PEN: u8 = 126;
const GLINT_PEN: u8 = 127;

/// Sheets that glow, or that the scenery shows through, by the start of their names.
const BLENDED: [(&str, &str); 6] = [
    ("BULLET", "GLASS"),
    ("EXPLOSION", "GLASS"),
    ("SHOT", "GLASS"),
    ("SPARK", "LIGHT"),
    ("TWINKLE", "LIGHT"),
    ("EXHAUST", "LIGHT"),
];

fn colour(colour: Rgb) -> u16 {
    let channels = colour.to_array().map(|channel| (channel.clamp(0.0, 1.0) * 31.0).round() as u16);
    OPAQUE | channels[0] << 10 | channels[1] << 5 | channels[2]
}

fn sprite_pixel(dot: Dot) -> u16 {
    match dot {
        Dot::Clear | Dot::Scenery(_) => 0,
        Dot::Colour(own) => colour(own),
        Dot::Warm(strength) => colour(WARM_LIGHT * strength),
        Dot::Cool(strength) => colour(COOL_LIGHT * strength),
        Dot::Shadow => colour(SHADE),
    }
}

fn scenery_pen(dot: Dot) -> u8 {
    match dot {
        Dot::Clear | Dot::Colour(_) => 0,
        Dot::Scenery(pen) => pen,
        Dot::Warm(_) | Dot::Cool(_) => GLINT_PEN,
        Dot::Shadow => SHADE_PEN,
    }
}

struct Packer {
    sprites: Atlas<u16>,
    scenery: Atlas<u8>,
}

impl Packer {
    /// Gives the sprite's row of the table.
    fn add(&mut self, name: &str, image: &Image, part: Area) -> String {
        let dot = image.dots.iter().find(|&&dot| dot != Dot::Clear);
        let mode = match dot {
            Some(Dot::Warm(_) | Dot::Cool(_)) => "LIGHT",
            Some(Dot::Shadow) => "FILTER",
            _ => BLENDED.iter().find(|(start, _)| name.starts_with(start)).map_or("SOLID", |(_, mode)| mode),
        };
        let themed = matches!(dot, Some(Dot::Scenery(_)));
        let (x, y) = if themed {
            self.scenery.add(image, part, scenery_pen)
        } else {
            self.sprites.add(image, part, sprite_pixel)
        };
        let (left, top) = (image.width / 2 - part.x, image.height / 2 - part.y);
        format!("{{{mode}, {x}, {y}, {}, {}, -{left}, -{top}, {}}}", part.width, part.height, u8::from(themed))
    }

    fn add_layer(&mut self, image: &Image) -> String {
        let (x, _) = self.scenery.add(image, Area::whole(image), scenery_pen);
        format!("{{{x}, {}, {}}}", image.width, Area::trimmed(image).y)
    }
}

/// Gives the bytes that lie in the boot flash from `start` on, and the C that says what is where.
pub fn pack(art: &Art, start: usize) -> (Vec<u8>, String) {
    let mut packer = Packer { sprites: Atlas::new(SPRITES_WIDTH), scenery: Atlas::new(SCENERY_WIDTH) };
    let mut header = String::new();
    let white = Image::new(art.screen.width, art.screen.height, |_, _| Dot::Colour(rgb(0xFFFFFF)));
    for (name, image) in [("white_screen", white), ("font", font())] {
        header += &format!("static const Sprite {name} = {};\n", packer.add(name, &image, Area::whole(&image)));
    }
    let layers = Vec::from_iter(art.layers.iter().map(|layer| packer.add_layer(&layer.image)));
    let frames = art.sheets.iter().flat_map(|sheet| sheet.frames.iter().map(|frame| (&sheet.name, frame)));
    let sprites = Vec::from_iter(frames.map(|(name, frame)| packer.add(name, frame, Area::trimmed(frame))));
    for (table, rows) in [("Layer layers", layers), ("Sprite sprites", sprites)] {
        header += &format!("static const {table}[] = {{\n{}\n}};\n", rows.join(",\n"));
    }
    let height = packer.sprites.height();
    header += &format!("enum {{ SPRITES_WIDTH = {SPRITES_WIDTH}, SPRITES_HEIGHT = {height} }};\n");
    header += &format!("enum {{ SCENERY_WIDTH = {SCENERY_WIDTH} }};\n");

    let bytes = |words: Vec<u16>| Vec::from_iter(words.into_iter().flat_map(u16::to_be_bytes));
    let mut flash = Vec::new();
    for (name, section) in
        [("SPRITES", bytes(packer.sprites.pixels)), ("THEMES", bytes(palettes())), ("SCENERY", packer.scenery.pixels)]
    {
        header += &format!("enum {{ {name}_AT = {} }};\n", start + flash.len());
        flash.extend(section);
    }
    (flash, header)
}

fn palettes() -> Vec<u16> {
    let pixel = |(pen, own)| match pen {
        0 => 0,
        SHADE_PEN => colour(SHADE),
        GLINT_PEN => colour(GLINT),
        _ => colour(own),
    };
    THEMES.iter().flat_map(|theme| (0..=u8::MAX).zip(theme.palette()).map(pixel)).collect()
}

/// A row of glyphs for each ink.
fn font() -> Image {
    let glyphs = Vec::from_iter(GLYPHS);
    Image::new(glyphs.len() * GLYPH_SIZE, INKS.len() * GLYPH_SIZE, |x, y| {
        match small_glyph(glyphs[x / GLYPH_SIZE], x % GLYPH_SIZE, y % GLYPH_SIZE) {
            0 => Dot::Clear,
            shade => Dot::Colour(INKS[y / GLYPH_SIZE].colour(shade.into())),
        }
    })
}
