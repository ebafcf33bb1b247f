//! Turns subband samples into sound.
//!
//! Every step works on rows that hold one band across a frame's slots, so each is a plain loop that compilers
//! vectorise. No sum changes its order when they do, so the sound is the same on every host.

use std::array;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use crate::ymz770::layer2::{self, BANDS, SLOTS, TAPS};

/// The earlier slots that the window reaches.
const PAST: usize = TAPS / BANDS - 1;
/// The slots that are windowed at once: as many sums as stay in registers.
const LANES: usize = 12;
const FULL_SCALE: f64 = 32_768.0;

pub type Row = [f64; SLOTS];

/// How one of a slot's 32 samples is made from the transform's rows.
struct Phase {
    /// The row for slots an even number back, and that for the others.
    rows: [usize; 2],
    /// By the number of slots back.
    taps: [f64; PAST + 1],
}

struct Tables {
    phases: [Phase; BANDS],
    /// For a transform of `2 * half` points, from index `half`.
    secants: [f64; BANDS],
}

static TABLES: LazyLock<Tables> = LazyLock::new(|| {
    let window = layer2::window();
    let phase = |sample: usize| {
        let [even, odd] = [sample, BANDS + sample].map(fold);
        let tap = |back: usize| [even, odd][back % 2].1 * FULL_SCALE * window[BANDS * back + sample];
        Phase { rows: [even.0, odd.0], taps: array::from_fn(tap) }
    };
    let secant = |index: usize| {
        let half = 1 << index.max(1).ilog2();
        0.5 / layer2::cosine((2 * (index % half) + 1) * BANDS / (2 * half))
    };
    Tables { phases: array::from_fn(phase), secants: array::from_fn(secant) }
});

/// The standard's 64 values of V are the 32 of a cosine transform. This gives the row of one, and its sign.
fn fold(index: usize) -> (usize, f64) {
    match index {
        0..16 => (16 + index, 1.0),
        16 => (0, 0.0),
        _ => (index.abs_diff(48), -1.0),
    }
}

/// Lee's fast form of the DCT-II, down each column of `rows`. `spare` is as long.
fn transform(rows: &mut [Row], spare: &mut [Row], secants: &[f64; BANDS]) {
    if let [first, second] = rows {
        for (first, second) in first.iter_mut().zip(second) {
            (*first, *second) = (*first + *second, (*first - *second) * secants[1]);
        }
        return;
    }
    let half = rows.len() / 2;
    let (evens, odds) = spare.split_at_mut(half);
    for (index, (even, odd)) in evens.iter_mut().zip(&mut *odds).enumerate() {
        let (near, far, secant) = (&rows[index], &rows[2 * half - 1 - index], secants[half + index]);
        for slot in 0..SLOTS {
            (even[slot], odd[slot]) = (near[slot] + far[slot], (near[slot] - far[slot]) * secant);
        }
    }
    transform(evens, &mut rows[..half], secants);
    transform(odds, &mut rows[..half], secants);
    for (index, [even, odd]) in rows.as_chunks_mut().0.iter_mut().enumerate() {
        let next = odds.get(index + 1).unwrap_or(&[0.0; SLOTS]);
        *even = evens[index];
        for slot in 0..SLOTS {
            odd[slot] = odds[index][slot] + next[slot];
        }
    }
}

/// What the earlier frames of one side still add to the sound.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Filterbank {
    /// The transform's rows, oldest slot first.
    past: [[f64; PAST]; BANDS],
}

impl Filterbank {
    /// Plays the first `slots` columns of `bands`, which it uses up.
    pub fn play(&mut self, bands: &mut [Row; BANDS], slots: usize) -> [[i16; BANDS]; SLOTS] {
        let tables = &*TABLES;
        transform(bands, &mut [[0.0; SLOTS]; BANDS], &tables.secants);

        let mut lines = [[0.0; PAST + SLOTS]; BANDS];
        for ((line, past), row) in lines.iter_mut().zip(&mut self.past).zip(&*bands) {
            line[..PAST].copy_from_slice(past);
            line[PAST..].copy_from_slice(row);
            past.copy_from_slice(&line[slots..][..PAST]);
        }

        let mut sound = [[0; BANDS]; SLOTS];
        for (first, block) in (0..slots).step_by(LANES).zip(sound.as_chunks_mut::<LANES>().0) {
            for (sample, phase) in tables.phases.iter().enumerate() {
                let sums = phase.apply(phase.rows.map(|row| &lines[row][first..][..PAST + LANES]));
                for (slot, sum) in block.iter_mut().zip(sums) {
                    // As in MAME, the fraction is dropped towards zero after the half is added.
                    slot[sample] = (sum + 0.5) as i16;
                }
            }
        }
        sound
    }
}

impl Phase {
    #[inline]
    fn apply(&self, [even, odd]: [&[f64]; 2]) -> [f64; LANES] {
        let mut sums = [0.0; LANES];
        for (pair, [even_tap, odd_tap]) in self.taps.as_chunks().0.iter().enumerate() {
            let (even, odd) = (&even[PAST - 2 * pair..][..LANES], &odd[PAST - 1 - 2 * pair..][..LANES]);
            for lane in 0..LANES {
                sums[lane] += even_tap * even[lane] + odd_tap * odd[lane];
            }
        }
        sums
    }
}
