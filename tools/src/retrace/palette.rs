//! Chooses a small palette for a full-colour sprite.

use std::collections::BTreeMap;

use crate::retrace::art::Rgb;

pub struct Palette(pub Vec<Rgb>);

impl Palette {
    /// Starts from the commonest colour and keeps adding the one that is served worst. Rare colours
    /// count for more than their share, so that a small lamp on a big hull keeps its hue.
    pub fn choose(pixels: impl Iterator<Item = Rgb>, size: usize) -> Self {
        struct Candidate {
            colour: Rgb,
            count: f32,
            error: f32,
        }
        let mut candidates = BTreeMap::new();
        for colour in pixels {
            candidates.entry(to_channels(colour)).or_insert(Candidate { colour, count: 0.0, error: 4.0 }).count += 1.0;
        }
        let need = |candidate: &Candidate| candidate.error * candidate.count.sqrt();
        let mut colours = Vec::new();
        for _ in 0..size.min(candidates.len()) {
            let Some(worst) = candidates.values().max_by(|a, b| need(a).total_cmp(&need(b))) else { break };
            let chosen = worst.colour;
            colours.push(chosen);
            for candidate in candidates.values_mut() {
                candidate.error = candidate.error.min(error(candidate.colour, chosen));
            }
        }
        Self(colours)
    }

    /// The index of the nearest colour.
    pub fn index(&self, colour: Rgb) -> usize {
        (0..self.0.len()).min_by(|&a, &b| error(self.0[a], colour).total_cmp(&error(self.0[b], colour))).unwrap_or(0)
    }
}

/// Five bits a channel: red, green, blue.
pub fn to_channels(colour: Rgb) -> [u8; 3] {
    colour.to_array().map(|channel| (channel.clamp(0.0, 1.0) * 31.0).round() as u8)
}

fn error(a: Rgb, b: Rgb) -> f32 {
    (a - b).dot(a - b)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::retrace::art::rgb;

    #[test]
    fn one_red_pixel_among_many_greys_keeps_its_colour() {
        let red = rgb(0xFF0000);
        let greys = (0..1000).map(|index| rgb(0x010101 * (index % 256)));
        let palette = Palette::choose(greys.chain([red]), 4);
        assert_eq!(palette.0.len(), 4);
        assert_eq!(palette.0[palette.index(red)], red);
    }
}
