//! One alphabet of pen strokes, which serves for the small text and for the logo alike.

use std::ops::RangeInclusive;

use super::image::{OUTLINE, Rgb, gradient};
use crate::retrace::math::vec3;

/// The characters of the small font. Those without strokes are blank.
pub const GLYPHS: RangeInclusive<char> = ' '..='Z';
pub const GLYPH_SIZE: usize = 8;
/// Shade 0 is clear, 1 is the drop shadow, and the rest run down the letter.
pub const GLYPH_SHADES: usize = 9;

/// Lines through the points of a 5 x 7 grid. A point is two digits, x then y; a comma lifts the pen.
fn strokes(character: char) -> &'static str {
    match character {
        'A' => "06 01 10 30 41 46,03 43",
        'B' => "00 30 41 42 33 44 45 36 06 00,03 33",
        'C' => "40 10 01 05 16 46",
        'D' => "00 30 41 45 36 06 00",
        'E' => "40 00 06 46,03 33",
        'F' => "40 00 06,03 33",
        'G' => "40 10 01 05 16 46 43 33",
        'H' => "00 06,40 46,03 43",
        'I' => "10 30,20 26,16 36",
        'J' => "40 45 36 16 05",
        'K' => "00 06,40 41 23 45 46,03 23",
        'L' => "00 06 46",
        'M' => "06 00 22 40 46",
        'N' => "06 00,01 45,40 46",
        'O' | '0' => "10 30 41 45 36 16 05 01 10",
        'P' => "06 00 30 41 42 33 03",
        'Q' => "10 30 41 44 26 16 05 01 10,24 46",
        'R' => "06 00 30 41 42 33 03,23 45 46",
        'S' => "40 10 01 02 13 33 44 45 36 06",
        'T' => "00 40,20 26",
        'U' => "00 05 16 36 45 40",
        'V' => "00 04 26 44 40",
        'W' => "00 06 24 46 40",
        'X' => "00 01 45 46,40 41 05 06",
        'Y' => "00 01 23 41 40,23 26",
        'Z' => "00 40 41 05 06 46",
        '1' => "11 20 26,16 36",
        '2' => "00 30 41 42 33 13 04 06 46",
        '3' => "00 30 41 42 33 44 45 36 06,13 33",
        '4' => "00 03 14 44,40 46",
        '5' => "40 00 02 32 43 45 36 06",
        '6' => "30 10 01 05 16 36 45 44 33 03",
        '7' => "00 40 42 24 26",
        '8' => "10 30 41 42 33 13 02 01 10,13 04 05 16 36 45 44 33",
        '9' => "16 36 45 41 30 10 01 02 13 43",
        '-' => "13 33",
        '!' => "20 24,26 26",
        '.' => "26 26",
        _ => "",
    }
}

/// The offset of a grid position from the nearest of the character's strokes, if it has any.
pub fn offset_from_strokes(character: char, x: f32, y: f32) -> Option<(f32, f32)> {
    let point = |digits: &str| {
        let digit = |index: usize| f32::from(digits.as_bytes()[index] - b'0');
        vec3(digit(0), digit(1), 0.0)
    };
    let lines = strokes(character).split(',').map(|line| line.split_whitespace().map(point));
    let offsets = lines.flat_map(|points| points.clone().zip(points.skip(1))).map(|(from, to)| {
        let (along, offset) = (to - from, vec3(x, y, 0.0) - from);
        offset - along * (offset.dot(along) / along.dot(along).max(f32::EPSILON)).clamp(0.0, 1.0)
    });
    offsets.min_by(|a, b| a.dot(*a).total_cmp(&b.dot(*b))).map(|offset| (offset.x, offset.y))
}

/// The shade of one pixel of the small font, whose strokes are two pixels wide.
pub fn small_glyph(character: char, x: usize, y: usize) -> u8 {
    let on_stroke = |x, y| offset_from_strokes(character, x, y).is_some_and(|(x, y)| x.abs() + y.abs() < 0.5);
    let inked = |x, y| on_stroke(x, y) || on_stroke(x - 1.0, y);
    let (across, down) = (x as f32, y as f32);
    if inked(across, down) {
        2 + y as u8
    } else {
        u8::from(inked(across - 1.0, down - 1.0) || inked(across, down - 1.0) || inked(across - 1.0, down))
    }
}

/// A colouring of the small font.
pub struct Ink {
    pub name: &'static str,
    stops: [u32; 3],
}

pub const INKS: [Ink; 4] = [
    Ink { name: "WHITE", stops: [0xFFFFFF, 0xFFFFFF, 0xA0B0E8] },
    Ink { name: "GOLD", stops: [0xFFFFC0, 0xFFD848, 0xFF8820] },
    Ink { name: "GREEN", stops: [0xE0FFF0, 0x60FFC0, 0x10B0A0] },
    Ink { name: "ROSE", stops: [0xFFE0F0, 0xFF78B8, 0xE83070] },
];

impl Ink {
    pub fn colour(&self, shade: usize) -> Rgb {
        if shade < 2 { OUTLINE } else { gradient(&self.stops, (shade - 2) as f32 / (GLYPH_SHADES - 3) as f32) }
    }
}
