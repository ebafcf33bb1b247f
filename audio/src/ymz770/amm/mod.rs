//! The AMM format: MPEG audio Layer II with another header, no fixed bit rate and no padding between frames.
//!
//! | Bits | Header field |
//! | --- | --- |
//! | 15 | Sync: twelve ones, the high bit of the sample rate, a one and a zero |
//! | 1 | The older form: the frame is whole, and the phrase's entry names its allocation table |
//! | 4 | Whole granules |
//! | 2 | Sample rate |
//! | 2 | Further slots |
//! | 2 | Mode: stereo, joint stereo, two sides, mono |
//! | 2 | In joint stereo, the bands that the sides do not share: 4, 8, 12 or 16 |
//! | 3 | Allocation table |
//! | 1 | Zero |

mod bits;
mod filterbank;

use serde::{Deserialize, Serialize};

use super::layer2::{self, BANDS, GRANULE, PARTS, SCALE_SELECTIONS, SLOTS};
use bits::Bits;
use filterbank::{Filterbank, Row};

/// The samples of a whole frame. A shorter one ends its phrase.
pub const FRAME_SAMPLES: usize = SLOTS * BANDS;
/// How far a frame may lie beyond the one before. The bound keeps a blank ROM from costing a search of all of it at
/// every key-on.
const SYNC_REACH_BITS: usize = 8 * 4096;
const SIDES: usize = 2;

/// The next frame of a phrase.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Cursor {
    bit: u32,
    /// The allocation table for frames of the older form.
    table: u8,
}

impl Cursor {
    pub fn new(address: u32, table: u8) -> Self {
        Self { bit: 8 * address, table }
    }
}

struct Header {
    slots: usize,
    sides: usize,
    /// The first band whose samples serve both sides.
    first_shared: usize,
    table: u8,
}

impl Header {
    fn read(bits: &mut Bits, phrase_table: u8) -> Self {
        const JOINT_STEREO: usize = 1;
        const MONO: usize = 3;
        let [older, granules, _rate, further, mode, bound, table, _] =
            [1, 4, 2, 2, 2, 2, 3, 1].map(|width| bits.take(width) as usize);
        Self {
            slots: if older == 1 { SLOTS } else { (GRANULE * granules + further).min(SLOTS) },
            sides: if mode == MONO { 1 } else { SIDES },
            first_shared: if mode == JOINT_STEREO { 4 * (bound + 1) } else { BANDS },
            table: if older == 1 { phrase_table } else { table as u8 },
        }
    }
}

/// One side of one band that is not silent.
#[derive(Clone, Copy, Default)]
struct Strand {
    side: usize,
    band: usize,
    levels: u16,
    /// The length of each granule's code, or 0 if it has those of the strand before.
    code_bits: u32,
    /// For each part of the frame, half the distance between two levels.
    steps: [f64; PARTS],
}

/// Reads the allocations and the scale factors, and gives the strands in the order of their samples.
fn read_strands<'a>(bits: &mut Bits, header: &Header, room: &'a mut [Strand; SIDES * BANDS]) -> Option<&'a [Strand]> {
    let mut count = 0;
    for (band, choices) in layer2::allocation_table(header.table)?.enumerate() {
        let mut levels = 0;
        for side in 0..header.sides {
            let mut code_bits = 0;
            if side == 0 || band < header.first_shared {
                levels = choices[bits.take(choices.len().ilog2()) as usize];
                code_bits = layer2::granule_code(levels).1;
            }
            room[count] = Strand { side, band, levels, code_bits, steps: [0.0; PARTS] };
            count += usize::from(levels != 0);
        }
    }

    let strands = &mut room[..count];
    let mut selections = [0; SIDES * BANDS];
    selections[..count].fill_with(|| bits.take(2) as u8);
    for (strand, selection) in strands.iter_mut().zip(selections) {
        let selection = SCALE_SELECTIONS[usize::from(selection)];
        let mut steps = [0.0; PARTS];
        steps[..=selection[PARTS - 1]]
            .fill_with(|| layer2::scale_factor(bits.take(6) as u8) / f64::from(strand.levels));
        strand.steps = selection.map(|index| steps[index]);
    }
    Some(strands)
}

#[inline]
fn read_granule(bits: &mut Bits, strand: &Strand) -> [i32; GRANULE] {
    let code = bits.take(strand.code_bits);
    let digits = |base: i32| [code as i32 % base, code as i32 / base % base, code as i32 / (base * base) % base];
    match strand.levels {
        3 => digits(3),
        5 => digits(5),
        9 => digits(9),
        mask => {
            let width = strand.code_bits / GRANULE as u32;
            [code >> (2 * width), code >> width, code].map(|field| i32::from(field as u16 & mask))
        }
    }
}

fn read_samples(bits: &mut Bits, strands: &[Strand], slots: usize, sides: &mut [[Row; BANDS]]) {
    for first in (0..slots).step_by(GRANULE) {
        let part = first / (SLOTS / PARTS);
        let mut codes = [0; GRANULE];
        for strand in strands {
            if strand.code_bits != 0 {
                codes = read_granule(bits, strand);
            }
            let middle = i32::from(strand.levels) - 1;
            let samples = codes.map(|code| f64::from(2 * code - middle) * strand.steps[part]);
            sides[strand.side][strand.band][first..][..GRANULE].copy_from_slice(&samples);
        }
    }
}

/// One channel's decoder. The default has heard nothing.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Decoder {
    /// Only the sides that have sounded.
    filterbanks: Vec<Filterbank>,
}

impl Decoder {
    /// Replaces `sound` with the frame at `cursor`, and moves on. If there is none, or it is empty, nothing changes.
    ///
    /// A channel is mono. As in MAME, it plays the sides of a stereo frame by turns until the frame's time is up.
    pub fn decode(&mut self, rom: &[u8], cursor: &mut Cursor, sound: &mut Vec<i16>) -> Option<()> {
        let mut bits = Bits::new(rom, cursor.bit as usize);
        bits.pass_sync(SYNC_REACH_BITS)?;
        let header = Some(Header::read(&mut bits, cursor.table)).filter(|header| header.slots > 0)?;
        let mut room = [Strand::default(); SIDES * BANDS];
        let strands = read_strands(&mut bits, &header, &mut room)?;
        let mut sides = vec![[[0.0; SLOTS]; BANDS]; header.sides];
        read_samples(&mut bits, strands, header.slots, &mut sides);
        cursor.bit = u32::try_from(bits.position).ok().filter(|_| !bits.overran())?;

        self.filterbanks.resize_with(self.filterbanks.len().max(header.sides), Filterbank::default);
        sound.resize(header.slots * BANDS, 0);
        for (side, (bands, filterbank)) in sides.iter_mut().zip(&mut self.filterbanks).enumerate() {
            let played = filterbank.play(bands, header.slots);
            if header.sides == 1 {
                sound.copy_from_slice(played[..header.slots].as_flattened());
            } else {
                sound
                    .iter_mut()
                    .skip(side)
                    .step_by(SIDES)
                    .zip(played.as_flattened())
                    .for_each(|(to, &from)| *to = from);
            }
        }
        Some(())
    }
}
