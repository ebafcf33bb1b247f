//! Colour RAM, and how light and shadow are made on a board that cannot mix colours.
//!
//! A blended pixel ORs its pen into the top four bits of the colour number beneath it. That picks
//! one of 16 banks of colour RAM, and each bank holds the scenery's palette under other lighting.
//!
//! | Pen bits | Meaning |
//! | --- | --- |
//! | 0, 1 | Strength of the light |
//! | 2 | The light is cool, and one step stronger |
//! | 3 | Shadow |

use crate::retrace::art::{Rgb, rgb};
use crate::retrace::palette::to_channels;

pub const BLEND_BANKS: u8 = 16;
pub const SHADOW: u8 = 8;
const COOL: u8 = 4;
const STRENGTH: u8 = 3;

const WARM_STEP: Rgb = rgb(0x301C0C);
const COOL_STEP: Rgb = rgb(0x041C20);

/// `threshold`, in 0..1, dithers between the steps.
pub fn warm_pen(strength: f32, threshold: f32) -> u8 {
    (strength * f32::from(STRENGTH) + threshold) as u8
}

pub fn cool_pen(strength: f32, threshold: f32) -> u8 {
    match (strength * f32::from(STRENGTH + 1) + threshold) as u8 {
        0 => 0,
        steps => COOL | (steps - 1),
    }
}

/// The scenery's palette as it looks under the pen `bank`.
pub fn blend_bank(palette: &[Rgb], bank: u8) -> Vec<Rgb> {
    let strength = f32::from(bank & STRENGTH);
    let light = if bank & COOL == 0 { WARM_STEP * strength } else { COOL_STEP * (strength + 1.0) };
    let shade = if bank & SHADOW == 0 { 1.0 } else { 0.55 };
    palette.iter().map(|&colour| (colour + light) * shade).collect()
}

pub fn to_bytes(colours: impl IntoIterator<Item = Rgb>) -> Vec<u8> {
    let word = |[red, green, blue]: [u16; 3]| red | green << 5 | blue << 10;
    colours.into_iter().flat_map(|colour| word(to_channels(colour).map(u16::from)).to_be_bytes()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_strength_of_light_spills_into_another_kinds_bits() {
        for threshold in [0.01, 0.99] {
            assert_eq!([0.0, 1.0].map(|strength| warm_pen(strength, threshold)), [0, STRENGTH]);
            assert_eq!([0.0, 1.0].map(|strength| cool_pen(strength, threshold)), [0, COOL | STRENGTH]);
        }
    }
}
