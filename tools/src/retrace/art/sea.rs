//! What lies below the horizon: reflections, waves, and the pylons that stand in the water.

use super::image::{Dot, Image};
use super::themes::{REFLECTED, Ramp};
use super::{Screen, Sheet};
use crate::retrace::math::{noise, random};

/// Replaces everything below the horizon with a foreshortened mirror image of what is above.
pub fn reflect(horizon: usize, image: &Image) -> Image {
    Image::new(image.width, image.height, |x, y| {
        let Some(depth) = y.checked_sub(horizon) else { return image.get(x, y) };
        match image.get(x, horizon - 1 - depth - depth * depth / 64) {
            Dot::Scenery(pen) => Dot::Scenery(pen + REFLECTED),
            dot => dot,
        }
    })
}

/// Glints and troughs that lengthen towards the viewer. Every line stands alone, because the game
/// scrolls each at its own speed.
pub fn waves(horizon: usize, x: usize, y: usize, width: usize) -> Dot {
    let cells = (width / (5 + (y - horizon) / 3)) as i32;
    let swell = noise(x as f32 / width as f32 * cells as f32 + random(y as i32, 0), y as f32, cells);
    match swell {
        _ if y == horizon => Dot::Warm(0.67),
        ..0.2 => Dot::Shadow,
        0.87.. => Dot::Warm(1.0 / 3.0),
        _ => Dot::Clear,
    }
}

pub fn sheets(screen: Screen) -> Vec<Sheet> {
    let pylon = screen.centred(64, 128, |x, y| pylon(x, y / screen.pixel_height()));
    let reflection = Image::new(64, 64, |x, y| {
        let sway = (random(y as i32, 3) * 4.0) as usize;
        let solid = pylon.get((x + sway).wrapping_sub(2), 127 - 2 * y) != Dot::Clear;
        if solid { Dot::Shadow } else { Dot::Clear }
    });
    vec![Sheet::still("PYLON", pylon), Sheet::still("PYLON_REFLECTION", reflection)]
}

/// A lattice tower for high-tension lines.
fn pylon(x: f32, y: f32) -> Dot {
    let (side, down) = (x.abs(), y + 64.0);
    let half_width = 1.5 + down * 0.04 + down * down * 0.0007;
    let bay = (down.sqrt() * 1.15).fract();
    let on_leg = (side - half_width).abs() < 1.2;
    let on_brace = side < half_width && ((side - half_width * (bay * 2.0 - 1.0).abs()).abs() < 0.9 || bay < 0.06);
    let on_arm = [(20.0, 17.0), (38.0, 25.0), (56.0, 20.0)].into_iter().any(|(level, reach): (f32, f32)| {
        let on_beam = (down - level).abs() < 1.0 || (down - level + (reach - side) * 0.3).abs() < 0.7;
        let on_insulator = side > reach - 2.0 && (level..level + 6.0).contains(&down);
        side < reach && (on_beam || on_insulator)
    });
    if down < 3.0 {
        if side < 1.6 { Ramp::Lamp.flat(0.8) } else { Dot::Clear }
    } else if down > 123.0 && side < half_width + 4.0 {
        Ramp::Steel.flat(if down < 124.0 { 0.6 } else { 0.1 })
    } else if on_leg {
        Ramp::Steel.flat(if x > half_width { 0.7 } else { 0.08 })
    } else if on_brace || on_arm {
        Ramp::Steel.flat(0.16)
    } else {
        Dot::Clear
    }
}
