//! The screen that an edition is drawn for. Its pixels fill a 4:3 monitor, so they need not be square.

use super::image::{Dot, Image, Rgb};

/// The scenery and the waves of enemies were laid out on a screen this wide.
const LAYOUT_WIDTH: usize = 384;
const SEA_LINES: usize = 64;

#[derive(Clone, Copy)]
pub struct Screen {
    pub width: usize,
    pub height: usize,
}

impl Screen {
    /// A pixel's height in pixel widths.
    pub fn pixel_height(self) -> f32 {
        (3 * self.width) as f32 / (4 * self.height) as f32
    }

    /// What widths of the layout are multiplied by.
    pub fn narrowing(self) -> f32 {
        self.width as f32 / LAYOUT_WIDTH as f32
    }

    /// The first line of the sea.
    pub fn horizon(self) -> usize {
        self.height - SEA_LINES
    }

    pub fn sun(self) -> (usize, usize) {
        (214 * self.width / LAYOUT_WIDTH, self.horizon() - 60)
    }

    /// `dot` is given each pixel's offset from the centre in pixel widths, so that a circle looks round.
    pub fn centred(self, width: usize, height: usize, dot: impl Fn(f32, f32) -> Dot) -> Image {
        let offset = |at: usize, size: usize| at as f32 + 0.5 - size as f32 / 2.0;
        Image::new(width, height, |x, y| dot(offset(x, width), offset(y, height) * self.pixel_height()))
    }

    /// Averages nine samples a pixel. A pixel is opaque when most of them hit something.
    pub fn smooth(self, width: usize, height: usize, sample: impl Fn(f32, f32) -> Option<Rgb>) -> Image {
        const OFFSETS: [f32; 3] = [-0.3, 0.0, 0.3];
        let tall = self.pixel_height();
        self.centred(width, height, |x, y| {
            let hits = (0..9).filter_map(|index| sample(x + OFFSETS[index % 3], y + OFFSETS[index / 3] * tall));
            let (count, sum) = hits.fold((0, Rgb::default()), |(count, sum), hit| (count + 1, sum + hit));
            if count >= 4 { Dot::Colour(sum * (1.0 / count as f32)) } else { Dot::Clear }
        })
    }
}
