//! The four layers above the horizon: sky, clouds, mountains and city.

use super::image::{Dot, Image};
use super::sea::{reflect, waves};
use super::themes::Ramp;
use super::{Layer, Screen};
use crate::retrace::math::{decay, ease, length, noise, random, rotate, rough_noise, sin, vec3};

const WIDE: usize = 1024;
const NARROW: usize = 512;
/// The game scrolls each band of this many lines at its own speed, so no cloud crosses two.
const CLOUD_BAND: usize = 32;

pub fn layers(screen: Screen) -> Vec<Layer> {
    let (height, horizon) = (screen.height, screen.horizon());
    let weather = |x, y| if y < horizon { cloud(x, y) } else { waves(horizon, x, y, NARROW) };
    let mirrored = |width, dot: fn(Screen, usize, usize) -> Dot| {
        reflect(horizon, &Image::new(width, height, |x, y| dot(screen, x, y)))
    };
    vec![
        Layer { name: "SKY", image: mirrored(NARROW, sky) },
        Layer { name: "WEATHER", image: Image::new(NARROW, height, weather) },
        Layer { name: "MOUNTAINS", image: mirrored(WIDE, mountains) },
        Layer { name: "CITY", image: mirrored(WIDE, city) },
    ]
}

fn sky(screen: Screen, x: usize, y: usize) -> Dot {
    const SUN_RADIUS: f32 = 56.0;
    let (across, down) = (x as f32, y as f32);
    let sun = screen.sun();
    let (sun_x, sun_y) = (across - sun.0 as f32, (down - sun.1 as f32) * screen.pixel_height());
    let from_sun = length(sun_x, sun_y) - SUN_RADIUS;
    // The lower sun breaks up into scan lines.
    let in_gap = ((y % 7) as f32) < (sun_y + 18.0) / 18.0;
    if from_sun < 0.0 && !in_gap {
        return Ramp::Sun.dot(0.45 - sun_y / (1.8 * SUN_RADIUS), x, y);
    }
    if let Some(brightness) = planet(across - 78.0 * screen.narrowing(), (down - 50.0) * screen.pixel_height()) {
        return Ramp::Planet.dot(brightness, x, y);
    }
    let altitude = down / screen.horizon() as f32;
    let halo = 0.24 * decay(from_sun.max(0.0) / 48.0) + 0.14 * decay(from_sun.abs() / 5.0);
    let brightness = 0.04 + 0.22 * altitude + 0.5 * altitude * altitude + halo;
    let star = random(x as i32, y as i32);
    if star < 0.012 && brightness < 0.36 {
        return Ramp::Planet.flat(0.3 + star * 55.0 - brightness * 0.6);
    }
    Ramp::Sky.dot(brightness, x, y)
}

/// The brightness of a ringed planet at an offset from its centre.
fn planet(x: f32, y: f32) -> Option<f32> {
    const RADIUS: f32 = 25.0;
    let (along, across) = rotate(x, y, 0.05);
    let ring = length(along, across * 4.5) / RADIUS;
    let on_disc = length(x, y) < RADIUS;
    if (1.35..2.15).contains(&ring) && !(1.78..1.88).contains(&ring) && (across > 0.0 || !on_disc) {
        return Some(0.38 + 0.1 * sin(ring * 3.0) + along / 190.0);
    }
    on_disc.then(|| {
        let normal = vec3(x, y, (RADIUS * RADIUS - x * x - y * y).max(0.0).sqrt()).unit();
        let belts = 0.7 + 0.45 * noise(along / 30.0, across / 2.5, 64);
        0.06 + ease(-0.2, 1.0, normal.dot(vec3(0.85, 0.45, 0.15))) * belts * 0.85
    })
}

/// Long banks of cloud, lit from below.
fn cloud(x: usize, y: usize) -> Dot {
    let band = y / CLOUD_BAND;
    let density = |y: f32| {
        let off_centre = (y / CLOUD_BAND as f32 - band as f32 - 0.55) * 2.0;
        let banks = noise(x as f32 / 128.0, band as f32 * 5.0, 4) * 0.25;
        let thinning = off_centre * off_centre * (0.42 + 0.2 * band as f32);
        rough_noise(x as f32 / 64.0, y / 11.0, 8) + banks - thinning - 0.6
    };
    let here = density(y as f32);
    if band >= 4 || here < 0.0 {
        return Dot::Clear;
    }
    let underside = ease(0.16, -0.1, density(y as f32 + 3.0));
    Ramp::Cloud.flat(0.06 + 0.11 * band as f32 + underside * (0.36 + 0.07 * band as f32))
}

/// Two ranges, the nearer one lower and darker.
fn mountains(screen: Screen, x: usize, y: usize) -> Dot {
    let altitude = screen.horizon() as f32 - y as f32;
    for (seed, tallest, haze) in [(3.0, 30.0, 0.1), (11.0, 56.0, 0.36)] {
        let ridge = |x: f32| {
            let octave = |cells: i32| {
                let at = x / WIDE as f32 * cells as f32;
                let peak = |cell: f32| random((cell as i32).rem_euclid(cells), seed as i32 + cells);
                let share = at - at.floor();
                (peak(at.floor()) * (1.0 - share) + peak(at.floor() + 1.0) * share) * 9.0 / cells as f32
            };
            [16, 40, 96, 220].map(octave).iter().sum::<f32>() * tallest * 1.15
        };
        let below_ridge = ridge(x as f32) - altitude;
        if below_ridge > 0.0 {
            // Reading the slope a little to the side makes the faces wander like gullies.
            let wander = (rough_noise(x as f32 / 16.0, altitude / 6.0 + seed, 64) - 0.5) * below_ridge * 2.2;
            let slope = ridge(x as f32 + wander + 1.5) - ridge(x as f32 + wander - 1.5);
            let face = ease(-0.2, 0.5, slope) * 0.26 * ease(30.0, 0.0, below_ridge);
            let crest = if below_ridge < 1.2 { 0.2 } else { 0.0 };
            return Ramp::Rock.dot(haze + face + crest + 0.36 * ease(18.0, -2.0, altitude), x, y);
        }
    }
    Dot::Clear
}

/// Districts of towers, in a near and a far row, joined by a bridge.
fn city(screen: Screen, x: usize, y: usize) -> Dot {
    let altitude = screen.horizon() as i32 - 1 - y as i32;
    let x = x as i32;
    let towers = [(1, 16, 40.0, 0.1), (2, 32, 78.0, 0.22), (3, 8, 44.0, 0.45)];
    let found = towers.into_iter().find_map(|(row, lot, tallest, haze)| tower(x, altitude, row, lot, tallest, haze));
    found.unwrap_or_else(|| bridge(x, altitude))
}

fn tower(x: i32, altitude: i32, row: i32, lot_width: i32, tallest: f32, haze: f32) -> Option<Dot> {
    let lot = x / lot_width;
    let district = ease(-0.35, 0.9, sin((lot * lot_width) as f32 * 2.0 / WIDE as f32));
    let height = (tallest * district * (0.35 + 0.65 * random(lot, row))) as i32;
    let half_width = 3 + (random(lot, row + 10) * (lot_width.min(16) / 2 - 2) as f32) as i32;
    let half_width = half_width - if altitude > height * 3 / 4 { half_width / 3 } else { 0 };
    let offset = x % lot_width - lot_width / 2;
    let mast = if random(lot, row + 20) < 0.45 { height / 5 } else { 0 };
    if height < 5 || altitude > height + mast || offset.abs() > half_width {
        return None;
    }
    if altitude > height {
        let tip = altitude == height + mast;
        return (offset == 0).then(|| if tip { Ramp::Lamp.flat(1.0) } else { Ramp::Steel.flat(haze) });
    }
    let is_window = altitude % 3 == 1 && offset % 2 == 0 && offset.abs() < half_width;
    let floor_is_busy = random(lot + 500 * row, altitude) * 0.9;
    Some(if is_window && random(x, altitude) < floor_is_busy - haze * 0.7 {
        Ramp::Lamp.flat(random(lot, altitude / 9) * 0.7 + random(x, -altitude) * 0.25)
    } else if offset == half_width || altitude == height {
        Ramp::Steel.flat(haze + 0.3 + altitude as f32 / 200.0)
    } else {
        Ramp::Steel.flat(haze + 0.2 * ease(12.0, 0.0, altitude as f32))
    })
}

fn bridge(x: i32, altitude: i32) -> Dot {
    const SPAN: i32 = 128;
    let from_middle = (x % SPAN - SPAN / 2).abs();
    let cable = 7 + from_middle * from_middle / 240;
    let on_pier = from_middle >= SPAN / 2 - 1 && altitude < 27;
    let on_hanger = x % 8 == 0 && (5..cable).contains(&altitude);
    match altitude {
        6 if x % 4 == 2 => Ramp::Lamp.flat(0.85),
        4 | 5 => Ramp::Steel.flat(0.15),
        _ if on_pier => Ramp::Steel.flat(0.15),
        _ if altitude == cable || on_hanger => Ramp::Steel.flat(0.35),
        _ => Dot::Clear,
    }
}
