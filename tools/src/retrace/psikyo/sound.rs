//! The YMF278B's ROM: a header for each tone, and then their samples, of eight bits.

use std::iter::successors;

use anyhow::{Context, Result};

use super::table;
use crate::retrace::sound::Sample;

const OUTPUT_RATE: u64 = 37_286;
const HEADER_BYTES: usize = 12;
/// Every tone loops, so one that is heard once ends in silence. No step is long enough to jump out of it.
const TAIL: usize = 32;
/// No LFO, and an envelope that is only on or off: the game shapes its own notes.
const VOICE_REGISTERS: [u8; 5] = [0x00, 0xF0, 0x00, 0xFF, 0x00];
const FULL_VOLUME: u16 = 256;
/// A step of the total level: 3/8 dB.
const LEVEL_RATIO: f32 = 0.957_603;
const LEVELS: usize = 128;

/// Gives the ROM, and adds to `header` the tables of pitch and volume.
pub fn pack(samples: &[Sample], header: &mut String) -> Result<Vec<u8>> {
    let mut rom = vec![0; samples.len() * HEADER_BYTES];
    for (tone, sample) in samples.iter().enumerate() {
        let start = rom.len();
        rom.extend(sample.values.iter().map(|value| (value * 127.0).round() as i8 as u8));
        let loop_start = if sample.loops { 0 } else { sample.values.len() };
        rom.resize(rom.len() + if sample.loops { 0 } else { TAIL }, 0);
        let end =
            u16::try_from(rom.len() - start).with_context(|| format!("{} is too long for a tone", sample.name))?;
        let places = [(loop_start as u16).to_be_bytes(), end.wrapping_neg().to_be_bytes()];
        let fields = [&(start as u32).to_be_bytes()[1..], places.as_flattened(), &VOICE_REGISTERS];
        rom[tone * HEADER_BYTES..][..HEADER_BYTES].copy_from_slice(&fields.concat());
    }
    let steps = samples.iter().map(|sample| ((u64::from(sample.rate) << 16) + OUTPUT_RATE / 2) / OUTPUT_RATE);
    *header += &table("uint32_t natural_steps[]", steps);
    *header += &table("uint8_t total_levels[]", (0..=FULL_VOLUME).map(total_level));
    Ok(rom)
}

/// The level that is nearest to a volume.
fn total_level(volume: u16) -> usize {
    let edges = successors(Some(f32::from(FULL_VOLUME) * LEVEL_RATIO.sqrt()), |edge| Some(edge * LEVEL_RATIO));
    edges.take(LEVELS - 1).take_while(|&edge| edge > f32::from(volume)).count()
}

#[test]
fn half_the_volume_is_sixteen_levels_down() {
    assert_eq!([256, 128, 64, 0].map(total_level), [0, 16, 32, 127]);
}
