//! The generated C that every board's edition shares.

use super::art::{Art, INKS, Screen, THEMES};
use super::math::sin;
use super::sound::Sample;

const SINE_STEPS: usize = 1024;

/// `assets.h`: the screen's measures, and a name for each sprite, layer, theme, ink and sample.
pub fn names(art: &Art, samples: &[Sample]) -> String {
    let Screen { width, height } = art.screen;
    let (horizon, (sun_x, sun_y)) = (art.screen.horizon(), art.screen.sun());
    let pixel_height = (art.screen.pixel_height() * 256.0).round();
    let mut text = format!("#pragma once\n#define SCREEN_WIDTH {width}\n#define SCREEN_HEIGHT {height}\n");
    text += &format!("enum {{ HORIZON = {horizon}, SUN_X = {sun_x}, SUN_Y = {sun_y} }};\n");
    text += &format!("enum {{ PIXEL_HEIGHT = {pixel_height} }};\n");
    let mut first = 0;
    for sheet in &art.sheets {
        let (name, frames) = (&sheet.name, sheet.frames.len());
        text += &format!("enum {{ SPRITE_{name} = {first}, {name}_FRAMES = {frames} }};\n");
        first += frames;
    }
    text + &enumeration("LAYER", art.layers.iter().map(|layer| layer.name))
        + &enumeration("THEME", THEMES.iter().map(|theme| theme.name))
        + &enumeration("INK", INKS.iter().map(|ink| ink.name))
        + &enumeration("SAMPLE", samples.iter().map(|sample| sample.name))
}

fn enumeration<'a>(prefix: &str, names: impl Iterator<Item = &'a str>) -> String {
    let members: String = names.map(|name| format!("{prefix}_{name}, ")).collect();
    format!("enum {{ {members}{prefix}_COUNT }};\n")
}

/// `sine.c`: one turn of a sine wave with an amplitude of 256.
pub fn sine_table() -> String {
    let value = |step| (sin(step as f32 / SINE_STEPS as f32) * 256.0).round() as i16;
    let values: String = (0..SINE_STEPS).map(|step| format!("{},", value(step))).collect();
    format!("const short sine_table[{SINE_STEPS}] = {{{values}}};\n")
}
