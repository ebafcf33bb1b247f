//! Fire, sparks, light and the small furniture of the display.

use super::image::{Dot, Image, OUTLINE, Rgb, WHITE, gradient, rgb};
use super::{Screen, Sheet};
use crate::retrace::math::{ease, length, mix, random, rotate, rough_noise, vec3};

const FIRE: [u32; 8] = [0x201028, 0x482038, 0x902828, 0xE04818, 0xFF9020, 0xFFD858, 0xFFFFD0, 0xFFFFFF];
const PLASMA: [u32; 4] = [0xFFFFFF, 0xA0FFF0, 0x30C0FF, 0x2050E0];

pub fn sheets(screen: Screen) -> Vec<Sheet> {
    let glow = |light: fn(f32) -> Dot| screen.centred(64, 64, |x, y| light(ease(33.0, 0.0, length(x, y))));
    let ring = |light: fn(f32) -> Dot| {
        screen.centred(128, 128, |x, y| light(ease(40.0, 61.0, length(x, y)) * ease(64.0, 62.0, length(x, y))))
    };
    let shadow = screen.centred(32, 32, |x, y| if length(x, y) < 15.5 { Dot::Shadow } else { Dot::Clear });
    let block = |stops: &[u32]| Image::new(16, 16, |_, y| Dot::Colour(gradient(stops, y as f32 / 15.0)));
    vec![
        Sheet::animated("EXPLOSION", 16, |t| explosion(screen, t)),
        Sheet::animated("SPARK", 6, |t| star(screen, &[0xFFFFFF, 0xFFE070, 0xFF7020], 5.0 * (1.0 - t) + 1.0)),
        Sheet::animated("TWINKLE", 6, |t| star(screen, &PLASMA, 7.0 * (1.0 - t) + 1.0)),
        Sheet::animated("EXHAUST", 4, |t| exhaust(screen, t)),
        Sheet::animated("FOCUS", 8, |t| focus_marker(screen, t)),
        Sheet::still("HEART", screen.smooth(16, 16, heart).outlined(OUTLINE)),
        Sheet::still("WARM_GLOW", glow(Dot::Warm)),
        Sheet::still("COOL_GLOW", glow(Dot::Cool)),
        Sheet::still("WARM_RING", ring(Dot::Warm)),
        Sheet::still("COOL_RING", ring(Dot::Cool)),
        Sheet::still("SHADOW", shadow),
        Sheet::still("PANEL", screen.centred(16, 16, |_, _| Dot::Shadow)),
        Sheet::still("GAUGE", block(&[0xFFE0F0, 0xFF4890, 0x901050])),
        Sheet::still("TROUGH", block(&[0x100820, 0x302048])),
    ]
}

/// A cluster of billows that fly apart, cool from the edge inwards and crumble.
fn explosion(screen: Screen, time: f32) -> Image {
    const BILLOWS: i32 = 14;
    let spread = 1.0 - (1.0 - time) * (1.0 - time) * (1.0 - time);
    screen.smooth(64, 64, |x, y| {
        let billow = |index| {
            let distance = (4.0 + 16.0 * random(index, 1)) * (0.25 + 0.75 * spread);
            let (centre_x, centre_y) = rotate(distance, 0.0, index as f32 / BILLOWS as f32);
            let radius = (7.0 + 5.0 * random(index, 2)) * (0.55 + 0.5 * spread);
            1.0 - length(x - centre_x, y - centre_y) / radius
        };
        let grain = rough_noise(x / 7.0 + 9.0, y / 7.0 + time * 1.5, 64) - 0.5;
        let body = (0..BILLOWS).map(billow).fold(f32::MIN, f32::max) + grain * (0.5 + time);
        let heat = 0.75 + body * 0.55 - time * 1.05 - length(x, y) / 200.0;
        (body > ease(0.45, 1.1, time)).then(|| gradient(&FIRE, heat))
    })
}

fn star(screen: Screen, stops: &[u32], size: f32) -> Image {
    screen.smooth(16, 16, |x, y| {
        let (x, y) = ((x - 0.5).abs(), (y - 0.5).abs());
        let reach = (x.max(y) + 3.5 * x.min(y)) / (size + 1.0);
        (reach < 1.0).then(|| gradient(stops, reach))
    })
}

/// A flame that points left from the right edge.
fn exhaust(screen: Screen, time: f32) -> Image {
    let long = 17.0 + 12.0 * random((time * 4.0) as i32, 5);
    screen.smooth(32, 16, |x, y| {
        let reach = (16.0 - x) / long + y * y / 9.0;
        (reach < 1.0).then(|| gradient(&PLASMA, reach))
    })
}

/// The only part of the ship that a bullet can hit.
fn heart(x: f32, y: f32) -> Option<Rgb> {
    let radius = length(x, y);
    (radius < 2.9).then(|| mix(WHITE, vec3(1.0, 0.1, 0.2), ease(1.0, 1.9, radius)))
}

/// The heart inside four turning brackets.
fn focus_marker(screen: Screen, time: f32) -> Image {
    let sample = |x: f32, y: f32| -> Option<Rgb> {
        let radius = length(x, y);
        let (along, across) = rotate(x, y, time / 4.0);
        let on_bracket = (radius - 13.0).abs() < 0.7 && along.abs().min(across.abs()) < 4.5;
        heart(x, y).or(on_bracket.then_some(rgb(0x80FFD8)))
    };
    screen.smooth(32, 32, sample).outlined(OUTLINE)
}
