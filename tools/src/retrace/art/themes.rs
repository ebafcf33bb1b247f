//! The scenery is drawn once, in pens. A theme gives the pens their colours.

use super::image::{Dot, Rgb, dither, gradient, rgb};
use crate::retrace::math::mix;

/// A run of pens from dark to bright.
#[derive(Clone, Copy)]
pub enum Ramp {
    Sky,
    Sun,
    Cloud,
    Rock,
    Steel,
    Lamp,
    Planet,
}

const RAMP_PENS: [u8; 7] = [40, 16, 12, 20, 12, 6, 16];
/// Added to a pen to give its reflection in the sea.
pub const REFLECTED: u8 = 128;

impl Ramp {
    /// Pen 0 is clear, so the ramps begin at 1.
    fn first_pen(self) -> u8 {
        1 + RAMP_PENS[..self as usize].iter().sum::<u8>()
    }

    /// The pen for a brightness from 0 to 1, dithered for the pixel at (`x`, `y`).
    pub fn dot(self, brightness: f32, x: usize, y: usize) -> Dot {
        let steps = f32::from(RAMP_PENS[self as usize] - 1);
        Dot::Scenery(self.first_pen() + (brightness.clamp(0.0, 1.0) * steps + dither(x, y)) as u8)
    }

    /// The nearest pen, for detail that dithering would blur.
    pub fn flat(self, brightness: f32) -> Dot {
        let steps = f32::from(RAMP_PENS[self as usize] - 1);
        Dot::Scenery(self.first_pen() + (brightness.clamp(0.0, 1.0) * steps).round() as u8)
    }
}

pub struct Theme {
    pub name: &'static str,
    /// In the order of [`Ramp`].
    ramps: [&'static [u32]; 7],
    water: u32,
}

pub const THEMES: [Theme; 3] = [
    Theme {
        name: "DUSK",
        ramps: [
            &[0x080820, 0x141040, 0x301860, 0x602070, 0xA03070, 0xD85860, 0xF89860],
            &[0xE03078, 0xF86860, 0xF8A850, 0xF8D878],
            &[0x1C1448, 0x382060, 0x783078, 0xD86078, 0xF8A888],
            &[0x201448, 0x382060, 0x682C70, 0xA84070, 0xE87870],
            &[0x080818, 0x181438, 0x302458, 0x704080, 0xD87080],
            &[0x385088, 0x40A0C0, 0xD89058, 0xF8E0A8],
            &[0x141040, 0x282868, 0x5050A0, 0x9888C8, 0xE8C0D8],
        ],
        water: 0x081038,
    },
    Theme {
        name: "NIGHT",
        ramps: [
            &[0x000010, 0x040C28, 0x082048, 0x0C3860, 0x145878, 0x288090, 0x58B0A8],
            &[0x3880B0, 0x68B0D0, 0xA0D8E0, 0xD0F0E8],
            &[0x081430, 0x102848, 0x205070, 0x4890A0, 0xA0D8D0],
            &[0x081430, 0x102848, 0x184868, 0x287088, 0x70B8B8],
            &[0x000410, 0x081428, 0x142C48, 0x285878, 0x60B0C0],
            &[0x604860, 0xC05888, 0xE8A850, 0xF8F0C0],
            &[0x040C28, 0x202850, 0x585070, 0xA88888, 0xF0D0A8],
        ],
        water: 0x000C20,
    },
    Theme {
        name: "ECLIPSE",
        ramps: [
            &[0x080008, 0x180410, 0x300818, 0x581020, 0x901820, 0xD04020, 0xF8A040],
            &[0x400810, 0x200410, 0x100008, 0x080008],
            &[0x140410, 0x280818, 0x581020, 0xA82820, 0xF07030],
            &[0x100410, 0x240818, 0x481020, 0x801820, 0xD84828],
            &[0x000000, 0x100410, 0x280C18, 0x581820, 0xC84028],
            &[0x501018, 0xA02020, 0xE86028, 0xF8C070],
            &[0x180410, 0x301020, 0x602030, 0xA04040, 0xE08060],
        ],
        water: 0x100010,
    },
];

impl Theme {
    /// The colours of all 256 pens.
    pub fn palette(&self) -> Vec<Rgb> {
        let mut colours = vec![Rgb::default()];
        for (stops, pens) in self.ramps.iter().zip(RAMP_PENS) {
            colours.extend((0..pens).map(|pen| gradient(stops, f32::from(pen) / f32::from(pens - 1))));
        }
        colours.resize(REFLECTED.into(), Rgb::default());
        let reflections: Vec<_> = colours.iter().map(|&colour| mix(colour, rgb(self.water), 0.42)).collect();
        [colours, reflections].concat()
    }
}
