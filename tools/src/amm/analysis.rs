//! Splits sound into subbands: the decoder's filter bank, run backwards.

use std::array;

use flyback_audio::ymz770::layer2::{self, BANDS, TAPS};

/// The matrix has this many columns. The taps fold onto them.
const PERIOD: usize = 2 * BANDS;

/// Gives each slot's subband samples. Slot `n` decodes to the 512 samples from number `32 * n` on.
pub fn analyse(slots: usize, sample: impl Fn(usize) -> f64) -> Vec<[f64; BANDS]> {
    let window = layer2::window();
    let matrix: [[f64; PERIOD]; BANDS] =
        array::from_fn(|band| array::from_fn(|column| layer2::cosine((BANDS / 2 + column) * (2 * band + 1))));
    let slot = |slot: usize| {
        let mut folded = [0.0; PERIOD];
        for tap in 0..TAPS {
            folded[tap % PERIOD] += window[tap] * sample(BANDS * slot + tap);
        }
        matrix.map(|row| row.iter().zip(folded).map(|(weight, sum)| weight * sum).sum::<f64>() / BANDS as f64)
    };
    (0..slots).map(slot).collect()
}
