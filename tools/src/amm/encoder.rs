//! Chooses each band's quantiser. The format has no bit rate to keep to, so each gets what its noise allows.

use std::array;

use flyback_audio::ymz770::layer2::{self, BANDS, PARTS, SCALE_SELECTIONS, SLOTS, TAPS};

use super::analysis::analyse;
use super::frame::{Band, Frame, Mode, Stream};

/// Allocation tables of 30 bands: the one that takes the fewest bits, and one with finer quantisers for high bands.
const TABLES: [u8; 2] = [4, 1];
const RATE_16_KHZ: u8 = 6;
const PART_SLOTS: usize = SLOTS / PARTS;
/// The share of a band's power that hides noise in the next one up, and in the next one down.
const SPREAD: [f64; 2] = [0.3, 0.1];
/// A subband's noise of this power is about one step of 16 bits.
const INAUDIBLE: f64 = 1e-10;

/// What follows a phrase's last sample.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// Silence. The phrase gains 256 samples of it at each end, for the filter to settle.
    Stops,
    /// Its first, with no seam. It is heard 256 samples late, and its length should be a multiple of 32.
    Loops,
}

/// Encodes mono sound whose full scale is 1. `noise` is the power of the noise to allow, as a share of the sound's.
pub fn encode(sound: &[f32], ending: Ending, noise: f64) -> Vec<u8> {
    const DELAY: usize = TAPS / 2;
    let loops = ending == Ending::Loops && !sound.is_empty();
    let length = sound.len() + if loops { 0 } else { 2 * DELAY };
    let sample = |at: usize| {
        let index = if loops { (at + DELAY * (length - 1)) % length } else { at.wrapping_sub(DELAY) };
        sound.get(index).copied().map_or(0.0, f64::from)
    };
    let slots = analyse(length.div_ceil(BANDS), sample);

    // Only a short frame ends a phrase, so the last may be empty.
    let (whole, rest) = slots.as_chunks::<SLOTS>();
    let mut stream = Stream::default();
    for slots in whole.iter().map(|slots| &slots[..]).chain([rest]) {
        stream.put_frame(&frame(slots, noise));
    }
    stream.into_bytes()
}

fn frame(slots: &[[f64; BANDS]], noise: f64) -> Frame {
    let rows: [[f64; SLOTS]; BANDS] =
        array::from_fn(|band| array::from_fn(|slot| slots.get(slot).map_or(0.0, |slot| slot[band])));
    let powers = rows.map(|row| row.iter().map(|sample| sample * sample).sum::<f64>() / SLOTS as f64);
    let mut masks = powers;
    for band in 1..BANDS {
        masks[band] = masks[band].max(masks[band - 1] * SPREAD[0]);
    }
    for band in (1..BANDS).rev() {
        masks[band - 1] = masks[band - 1].max(masks[band] * SPREAD[1]);
    }

    // Halfway, in decibels, between noise that is flat and noise that follows the sound. Loud bands hold tones, which
    // hide less noise.
    let mean = powers.iter().sum::<f64>() / BANDS as f64;
    let allowed = masks.map(|mask| (noise * (mask * mean).sqrt()).max(INAUDIBLE));

    let with_table = |table: u8| {
        let mut is_enough = true;
        let band = |(band, choices): (usize, &[u16])| {
            let mut best = (Band::SILENT, powers[band]);
            for (allocation, &levels) in (0..).zip(choices).skip(1) {
                if best.1 > allowed[band] {
                    best = quantise(&rows[band], allocation, levels);
                }
            }
            is_enough &= best.1 <= allowed[band];
            [best.0, Band::SILENT]
        };
        let bands = layer2::allocation_table(table).into_iter().flatten().enumerate().map(band).collect();
        (Frame { slots: slots.len(), rate: RATE_16_KHZ, older: false, mode: Mode::Mono, table, bands }, is_enough)
    };
    let (frame, is_enough) = with_table(TABLES[0]);
    if is_enough { frame } else { with_table(TABLES[1]).0 }
}

/// The level nearest to `sample`, and the square of its error.
fn nearest(sample: f64, scale: u8, levels: u16) -> (u16, f64) {
    let (step, middle) = (2.0 * layer2::scale_factor(scale) / f64::from(levels), f64::from(levels / 2));
    let code = (sample / step + middle).round().clamp(0.0, 2.0 * middle);
    let error = (code - middle) * step - sample;
    (code as u16, error * error)
}

/// Gives the band and the power of its noise.
fn quantise(row: &[f64; SLOTS], allocation: u8, levels: u16) -> (Band, f64) {
    /// Each scale factor after the first must earn its bits by lowering the noise this much.
    const SCALE_COST: f64 = 0.15;
    const SCALES: u8 = 63;
    let error =
        |part: usize, scale| row[part * PART_SLOTS..][..PART_SLOTS].iter().map(move |&at| nearest(at, scale, levels).1);
    let errors: [[f64; SCALES as usize]; PARTS] =
        array::from_fn(|part| array::from_fn(|scale| error(part, scale as u8).sum()));

    let candidate = |(selection, groups): (u8, [usize; PARTS])| {
        let scales = groups.map(|group| {
            let members = || (0..PARTS).filter(|&part| groups[part] == group);
            let total = |scale: &u8| members().map(|part| errors[part][usize::from(*scale)]).sum::<f64>();
            (0..SCALES).min_by(|a, b| total(a).total_cmp(&total(b))).unwrap_or_default()
        });
        let noise = (0..PARTS).map(|part| errors[part][usize::from(scales[part])]).sum::<f64>() / SLOTS as f64;
        let codes = array::from_fn(|slot| nearest(row[slot], scales[slot / PART_SLOTS], levels).0);
        (Band { allocation, selection, scales, codes }, noise, noise * (1.0 + SCALE_COST * groups[PARTS - 1] as f64))
    };
    let best = (0..).zip(SCALE_SELECTIONS).map(candidate).min_by(|a, b| a.2.total_cmp(&b.2));
    best.map_or((Band::SILENT, 0.0), |(band, noise, _)| (band, noise))
}
