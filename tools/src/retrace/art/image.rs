//! Pictures and colours.

use crate::retrace::math::{Vec3, mix, vec3};

pub type Rgb = Vec3;

pub const WHITE: Rgb = rgb(0xFFFFFF);
/// The dark edge that keeps a sprite readable over any background.
pub const OUTLINE: Rgb = rgb(0x100820);

pub const fn rgb(hex: u32) -> Rgb {
    let [_, red, green, blue] = hex.to_be_bytes();
    vec3(red as f32 / 255.0, green as f32 / 255.0, blue as f32 / 255.0)
}

/// The colour at `position`, from 0 to 1, among evenly spaced stops.
pub fn gradient(stops: &[u32], position: f32) -> Rgb {
    let scaled = position.clamp(0.0, 1.0) * (stops.len() - 1) as f32;
    let index = (scaled as usize).min(stops.len() - 2);
    mix(rgb(stops[index]), rgb(stops[index + 1]), scaled - index as f32)
}

/// A threshold in 0..1 for ordered dithering.
pub fn dither(x: usize, y: usize) -> f32 {
    const BAYER: [[u8; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];
    (f32::from(BAYER[y % 4][x % 4]) + 0.5) / 16.0
}

/// One pixel. A sprite, or a tile of a layer, holds only colours, only scenery or only lighting.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dot {
    Clear,
    Colour(Rgb),
    /// A pen whose colour the theme decides.
    Scenery(u8),
    /// Firelight on the scenery behind, with a strength from 0 to 1.
    Warm(f32),
    /// Phosphor light, likewise.
    Cool(f32),
    /// Darkens the scenery behind.
    Shadow,
}

#[derive(Clone)]
pub struct Image {
    pub width: usize,
    pub height: usize,
    pub dots: Vec<Dot>,
}

impl Image {
    pub fn new(width: usize, height: usize, dot: impl Fn(usize, usize) -> Dot) -> Self {
        Self { width, height, dots: (0..width * height).map(|at| dot(at % width, at / width)).collect() }
    }

    /// Clear outside the picture.
    pub fn get(&self, x: usize, y: usize) -> Dot {
        if x < self.width && y < self.height { self.dots[y * self.width + x] } else { Dot::Clear }
    }

    pub fn outlined(&self, colour: Rgb) -> Self {
        Self::new(self.width, self.height, |x, y| {
            let neighbours = [(x.wrapping_sub(1), y), (x + 1, y), (x, y.wrapping_sub(1)), (x, y + 1)];
            match self.get(x, y) {
                Dot::Clear if neighbours.iter().any(|&(x, y)| self.get(x, y) != Dot::Clear) => Dot::Colour(colour),
                dot => dot,
            }
        })
    }
}
