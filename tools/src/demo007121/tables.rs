//! The tables that move things: the sprites' path, the title's sway and the water.

use super::pictures::{CITY_LINE, HILLS_LINE, SHORE_LINE};
use super::table;
use crate::retrace::math::sin;

const PICTURE_LINES: usize = 224;
const RIPPLE_HEIGHTS: usize = 4;

/// A whole sine in so many steps.
fn wave(steps: u16, height: f32) -> impl Iterator<Item = u8> {
    (0..steps).map(move |step| (height * sin(f32::from(step) / f32::from(steps))).round() as i8 as u8)
}

pub fn motion() -> String {
    // Y and X. It stays clear of the top 32 lines, where the race has its report.
    let path = (0..=u8::MAX).map(|step| f32::from(step) / 256.0).flat_map(|turns| {
        [124.0 + 46.0 * sin(2.0 * turns) + 10.0 * sin(5.0 * turns), 120.0 + 100.0 * sin(turns + 0.1)].map(|it| it as u8)
    });
    let ripples = (0..RIPPLE_HEIGHTS).flat_map(|height| wave(64, 1.0 + 1.3 * height as f32));

    // For each line: the band that it mirrors, the ripple's phase and table, and the Y scroll.
    let depths = 0..PICTURE_LINES - SHORE_LINE;
    let water = depths.clone().map(|depth| {
        let mirrored = SHORE_LINE - 1 - depth * 5 / 4;
        let band = usize::from(mirrored >= HILLS_LINE) + usize::from(mirrored >= CITY_LINE);
        let (phase, scroll) = (depth * (200 - depth) / 24, mirrored.wrapping_sub(SHORE_LINE + depth));
        let ripple = 64 * (depth * RIPPLE_HEIGHTS / depths.len());
        format!(" db {band}, {}\n dw ripples + {ripple}\n db {}\n", phase as u8, scroll as u8)
    });
    let water = format!("water:\n{}water_end:\n", water.collect::<String>());
    [table("path", path), table("sway", wave(128, 10.0)), table("ripples", ripples), water].concat()
}
