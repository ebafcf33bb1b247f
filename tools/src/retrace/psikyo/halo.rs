//! The glow round bullets and fire, which this board can blend pen by pen.

use crate::retrace::art::{Dot, Image, Rgb};
use crate::retrace::math::{ease, length};

/// Half a tile on each side keeps the picture in whole tiles.
const MARGIN: usize = 8;
const REACH: usize = 7;

/// The sheet's average hue, made vivid.
pub fn colour(colours: impl Iterator<Item = Rgb>) -> Rgb {
    let sum = colours.fold(Rgb::default(), |sum, colour| sum + colour);
    let hue = sum * (1.0 / sum.to_array().into_iter().fold(f32::EPSILON, f32::max));
    hue.zip(hue, |a, b| a * b)
}

/// The picture in a margin, whose pixels are lit by how much of the picture is near them.
pub fn surround(image: &Image) -> Image {
    let weights = Vec::from_iter((0..=2 * REACH).flat_map(|y| (0..=2 * REACH).map(move |x| (x, y))).map(|(x, y)| {
        (x, y, ease(REACH as f32 + 0.5, 0.0, length(x.abs_diff(REACH) as f32, y.abs_diff(REACH) as f32)))
    }));
    let whole: f32 = weights.iter().map(|&(_, _, weight)| weight).sum();
    let inner = |x: usize, y: usize, offset| image.get(x.wrapping_sub(offset), y.wrapping_sub(offset));
    Image::new(image.width + 2 * MARGIN, image.height + 2 * MARGIN, |x, y| match inner(x, y, MARGIN) {
        Dot::Clear => {
            let near =
                weights.iter().filter(|&&(across, down, _)| inner(x + across, y + down, MARGIN + REACH) != Dot::Clear);
            Dot::Warm((2.6 * near.map(|&(_, _, weight)| weight).sum::<f32>() / whole).min(1.0))
        }
        dot => dot,
    })
}
