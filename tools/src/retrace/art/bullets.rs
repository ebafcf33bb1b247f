//! Enemy bullets and the player's shots.
//!
//! A bullet has a white heart and a dark edge, so that it shows over the sun and over the night.
//! Green is kept for what cannot hurt the player.

use super::image::{Image, gradient, rgb};
use super::{Screen, Sheet};
use crate::retrace::math::{length, rotate};

/// Each hue from heart to rim, in the order of `Hue` in `bullets.h`.
const HUES: [(&str, [u32; 4]); 4] = [
    ("ROSE", [0xFFFFFF, 0xFFF0F8, 0xFF60B8, 0xE01070]),
    ("AZURE", [0xFFFFFF, 0xF0FFFF, 0x50C8FF, 0x1860F0]),
    ("AMBER", [0xFFFFFF, 0xFFFFE0, 0xFFB830, 0xF05010]),
    ("VIOLET", [0xFFFFFF, 0xF8F0FF, 0xC088FF, 0x7830F0]),
];
/// Dimmer than any bullet, so that the eye goes to what is dangerous.
const PHOSPHOR: [u32; 4] = [0xB0FFE0, 0x50E0B0, 0x18A888, 0x106868];
/// Directions over half a turn; a needle looks the same from both ends.
const NEEDLE_DIRECTIONS: usize = 16;

/// `size` scales the enemy's bullets.
pub fn sheets(screen: Screen, size: f32) -> Vec<Sheet> {
    let hue = |&(name, stops): &(&str, [u32; 4])| {
        let mut frames = vec![
            oval(screen, &stops, 3.6 * size, 3.6 * size, 0.0),
            oval(screen, &stops, 5.9 * size, 5.9 * size, 0.0),
            bubble(screen, &stops, 11.5 * size),
        ];
        let direction = |step| step as f32 / (2 * NEEDLE_DIRECTIONS) as f32;
        frames.extend((0..NEEDLE_DIRECTIONS).map(|step| oval(screen, &stops, 7.0 * size, 2.8 * size, direction(step))));
        let edge = rgb(stops[3]) * 0.25;
        Sheet { name: format!("BULLET_{name}"), frames: frames.iter().map(|frame| frame.outlined(edge)).collect() }
    };
    let mut sheets: Vec<_> = HUES.iter().map(hue).collect();
    // Frame 4 flies level, and each frame away from it is 1/128 turn steeper.
    sheets.push(Sheet::animated("SHOT", 9, |t| shot(screen, (t * 9.0 - 4.0) / 128.0)));
    sheets
}

fn oval(screen: Screen, stops: &[u32], long: f32, short: f32, direction: f32) -> Image {
    screen.smooth(16, 16, |x, y| {
        let (along, across) = rotate(x, y, -direction);
        let radius = length(along / long, across / short);
        (radius < 1.0).then(|| gradient(stops, radius))
    })
}

/// A big bullet: a bright shell round a darker inside and a white heart.
fn bubble(screen: Screen, stops: &[u32], size: f32) -> Image {
    screen.smooth(32, 32, |x, y| {
        let radius = length(x, y) / size;
        let from_bright = (radius * 2.2).min((radius - 0.8).abs() * 4.0 + 0.15);
        (radius < 1.0).then(|| gradient(stops, from_bright))
    })
}

fn shot(screen: Screen, direction: f32) -> Image {
    screen.smooth(32, 16, |x, y| {
        let (along, across) = rotate(x, y, -direction);
        let taper = (along + 15.0) / 24.0;
        let reach = if along > 9.0 { length((along - 9.0) / 5.0, across / 2.3) } else { across.abs() / (2.3 * taper) };
        (taper > 0.0 && reach < 1.0).then(|| gradient(&PHOSPHOR, reach * 0.7 + (1.0 - taper).max(0.0)))
    })
}
