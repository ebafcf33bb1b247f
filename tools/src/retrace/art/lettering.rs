//! Big letters: the logo, the banners and the marks on the pick-ups.

use super::font::offset_from_strokes;
use super::image::{Image, OUTLINE, Rgb, WHITE, gradient, rgb};
use super::{Screen, Sheet};
use crate::retrace::math::{length, mix};

/// Chrome that mirrors a sky above and a sunset below.
const CHROME: [u32; 12] = [
    0x1838B0, 0x2870E8, 0x48B0FF, 0x90E0FF, 0xE0FFFF, 0xFFFFFF, 0x301058, 0xA02088, 0xF04888, 0xFF9060, 0xFFD880,
    0xFFFFE0,
];
/// The same without the dark horizon, which would cut small letters in two.
const SMALL_CHROME: [u32; 6] = [0x48A0FF, 0xA0E8FF, 0xFFFFFF, 0xFF70B0, 0xFF9060, 0xFFE8A0];
const ALARM: [u32; 4] = [0xFFF0C0, 0xFF8040, 0xF02038, 0x901040];
const MINT: [u32; 4] = [0xFFFFFF, 0xA0FFE0, 0x30D0B0, 0x1870B0];

struct Style {
    /// Pixels between the points of the font's grid.
    pitch: (f32, f32),
    /// Half the width of a stroke, in pixels.
    weight: f32,
    face: &'static [u32],
}

const SLANT: f32 = 0.22;
/// The width of a letter and the gap after it, in grid points.
const ADVANCE: f32 = 6.3;

pub fn sheets(screen: Screen) -> Vec<Sheet> {
    let narrowing = screen.narrowing();
    let logo = Style { pitch: (7.2 * narrowing, 6.2), weight: 5.6 * narrowing, face: &CHROME };
    let logo_letter = |letter: char| {
        logo.write(screen, 64, 64, &letter.to_string()).outlined(OUTLINE).outlined(rgb(0xFF50B0)).outlined(OUTLINE)
    };
    let small_logo = Style { pitch: (2.4 * narrowing, 1.9), weight: 1.8 * narrowing, face: &SMALL_CHROME }
        .write(screen, 128, 32, "RETRACE");
    let banner = |name, text, face| {
        let style = Style { pitch: (3.8, 3.3), weight: 3.0, face };
        Sheet::still(name, style.write(screen, 256, 32, text).outlined(OUTLINE).outlined(OUTLINE))
    };
    vec![
        Sheet { name: "LOGO".into(), frames: "RETRACE".chars().map(logo_letter).collect() },
        Sheet::still("SMALL_LOGO", small_logo.outlined(OUTLINE)),
        banner("WARNING", "WARNING", &ALARM),
        banner("GAME_OVER", "GAME OVER", &ALARM),
        banner("READY", "READY", &MINT),
        banner("CLEAR", "ALL CLEAR", &MINT),
        Sheet::still("POWER_UP", badge(screen, 'P', &[0x60FFB0, 0x10A860, 0x085040])),
        Sheet::still("BOMB_UP", badge(screen, 'B', &[0xFFE060, 0xD08010, 0x603010])),
    ]
}

impl Style {
    fn write(&self, screen: Screen, width: usize, height: usize, text: &str) -> Image {
        // Letters are laid out in whole pixels, which keeps their strokes even.
        screen.smooth(width, height, |x, y| self.sample(text, x, y / screen.pixel_height()))
    }

    /// How far inside a stroke a point is. The octagonal measure chamfers the corners.
    fn depth(&self, text: &str, x: f32, y: f32) -> f32 {
        let along = (x + y * SLANT) / self.pitch.0 / ADVANCE + text.len() as f32 / 2.0;
        let letter = text.chars().nth(along as usize).filter(|_| along >= 0.0);
        let (grid_x, grid_y) = ((along.fract() - 0.5) * ADVANCE + 2.0, y / self.pitch.1 + 3.0);
        letter.and_then(|letter| offset_from_strokes(letter, grid_x, grid_y)).map_or(f32::MIN, |(x, y)| {
            let (x, y) = (x.abs() * self.pitch.0, y.abs() * self.pitch.1);
            self.weight - x.max(y).max((x + y) * 0.68)
        })
    }

    fn sample(&self, text: &str, x: f32, y: f32) -> Option<Rgb> {
        let depth = self.depth(text, x, y);
        if depth < 0.0 {
            return None;
        }
        let face = gradient(self.face, 0.5 + y / (6.0 * self.pitch.1 + 2.0 * self.weight));
        let on_bevel = depth < self.weight * 0.27;
        let faces_the_light = self.depth(text, x + 0.3, y + 0.5) > depth;
        Some(match (on_bevel, faces_the_light) {
            (false, _) => face,
            (true, true) => mix(face, WHITE, 0.8),
            (true, false) => mix(face, rgb(0x301060), 0.55),
        })
    }
}

/// A letter on a rounded square, a shape that no bullet has.
fn badge(screen: Screen, letter: char, stops: &[u32]) -> Image {
    let style = Style { pitch: (1.6, 1.7), weight: 1.3, face: &MINT };
    let sample = |x: f32, y: f32| {
        let edge = length((x.abs() - 7.0).max(0.0), (y.abs() - 7.0).max(0.0));
        let bright = edge > 2.2 || style.depth(&letter.to_string(), x, y) > 0.0;
        (edge < 3.4).then(|| if bright { WHITE } else { gradient(stops, 0.5 + y / 16.0) })
    };
    screen.smooth(32, 32, sample).outlined(OUTLINE)
}
