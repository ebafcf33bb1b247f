//! Retrace's pictures, in full colour and in no board's format.

mod boss;
mod bullets;
mod effects;
mod font;
mod image;
mod lettering;
mod render;
mod scenery;
mod screen;
mod sea;
mod ships;
mod solid;
mod themes;

pub use font::{GLYPH_SHADES, GLYPH_SIZE, GLYPHS, INKS, offset_from_strokes, small_glyph};
pub use image::{Dot, Image, Rgb, dither, gradient, rgb};
pub use screen::Screen;
pub use themes::THEMES;

/// The frames of one sprite. They have one size and are placed by their centre.
pub struct Sheet {
    pub name: String,
    pub frames: Vec<Image>,
}

impl Sheet {
    fn still(name: &str, image: Image) -> Self {
        Self { name: name.into(), frames: vec![image] }
    }

    /// `draw` is given the share of the animation that has passed, from 0 to just short of 1.
    fn animated(name: &str, frames: usize, draw: impl Fn(f32) -> Image) -> Self {
        Self { name: name.into(), frames: (0..frames).map(|frame| draw(frame as f32 / frames as f32)).collect() }
    }
}

/// A background as tall as the screen that repeats sideways.
pub struct Layer {
    pub name: &'static str,
    pub image: Image,
}

pub struct Art {
    pub screen: Screen,
    pub sheets: Vec<Sheet>,
    pub layers: Vec<Layer>,
}

/// `bullet_size` scales the enemy's bullets.
pub fn draw(screen: Screen, bullet_size: f32) -> Art {
    let sheets = [
        ships::sheets(screen),
        boss::sheets(screen),
        bullets::sheets(screen, bullet_size),
        effects::sheets(screen),
        lettering::sheets(screen),
        sea::sheets(screen),
    ];
    Art { screen, sheets: sheets.into_iter().flatten().collect(), layers: scenery::layers(screen) }
}
