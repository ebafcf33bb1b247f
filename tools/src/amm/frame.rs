//! Writes frames, in any form that the format has.

use flyback_audio::ymz770::layer2::{self, BANDS, GRANULE, PARTS, SCALE_SELECTIONS, SLOTS};

/// How a frame's sides are coded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Left and right.
    Stereo,
    /// Left and right, which share their samples from band `4 * (n + 1)` on. `n` is 0 to 3.
    Joint(u8),
    /// Two unrelated sides.
    Dual,
    /// One side.
    Mono,
}

impl Mode {
    /// The header's two fields, the sides, and the first band that they share.
    fn fields(self) -> (u64, usize, usize) {
        match self {
            Self::Stereo => (0, 2, BANDS),
            Self::Joint(bound) => (1 << 2 | u64::from(bound), 2, 4 * (usize::from(bound) + 1)),
            Self::Dual => (2 << 2, 2, BANDS),
            Self::Mono => (3 << 2, 1, BANDS),
        }
    }
}

/// One side of one subband.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    /// The allocation field, which picks a number of levels. 0 is silence.
    pub allocation: u8,
    /// The selection field, which says how the parts share scale factors.
    pub selection: u8,
    /// The index of each part's scale factor.
    pub scales: [u8; PARTS],
    /// Each slot's level, from 0 for the lowest.
    pub codes: [u16; SLOTS],
}

impl Band {
    /// A band that takes no bits but its allocation.
    pub const SILENT: Self = Self { allocation: 0, selection: 0, scales: [0; PARTS], codes: [0; SLOTS] };
}

/// Up to 1,152 samples.
#[derive(Clone, Debug)]
pub struct Frame {
    /// Fewer than 36 end the phrase. The header can say up to 48, of which 36 are coded.
    pub slots: usize,
    /// The header's sample rate: 6 is 16 kHz.
    pub rate: u8,
    /// Marks the frame as of the older form, which is whole and takes its table from the directory.
    pub older: bool,
    /// The sides.
    pub mode: Mode,
    /// The allocation table, from 0 to 4.
    pub table: u8,
    /// The sides of each band that the table codes. In a shared band the second gives only its scale factors.
    pub bands: Vec<[Band; 2]>,
}

/// Frames, bit after bit.
#[derive(Clone, Debug, Default)]
pub struct Stream {
    bytes: Vec<u8>,
    bits: usize,
}

impl Stream {
    /// Adds the low `width` bits of `value`, the highest first.
    pub fn put(&mut self, width: u32, value: impl Into<u64>) {
        let value = value.into();
        for bit in (0..width).rev() {
            self.bytes.resize(self.bits / 8 + 1, 0);
            self.bytes[self.bits / 8] |= ((value >> bit & 1) as u8) << (7 - self.bits % 8);
            self.bits += 1;
        }
    }

    /// Adds a frame.
    pub fn put_frame(&mut self, frame: &Frame) {
        let (mode, sides, first_shared) = frame.mode.fields();
        self.put_header(frame, mode);

        // Each with its levels, and whether it has samples of its own.
        let mut sounding = Vec::new();
        let table = layer2::allocation_table(frame.table).into_iter().flatten();
        for (number, (choices, pair)) in table.zip(&frame.bands).enumerate() {
            for (side, band) in pair[..sides].iter().enumerate() {
                let own = side == 0 || number < first_shared;
                if own {
                    self.put(choices.len().ilog2(), band.allocation);
                }
                let levels = choices[usize::from(if own { band } else { &pair[0] }.allocation)];
                sounding.extend((levels != 0).then_some((band, levels, own)));
            }
        }
        for (band, ..) in &sounding {
            self.put(2, band.selection);
        }
        for (band, ..) in &sounding {
            let selection = SCALE_SELECTIONS[usize::from(band.selection)];
            for part in (0..PARTS).filter(|&part| part == 0 || selection[part] != selection[part - 1]) {
                self.put(6, band.scales[part]);
            }
        }
        for first in (0..frame.slots.min(SLOTS)).step_by(GRANULE) {
            for &(band, levels, _) in sounding.iter().filter(|(.., own)| *own) {
                self.put_granule(&band.codes[first..][..GRANULE], levels);
            }
        }
    }

    fn put_header(&mut self, frame: &Frame, mode: u64) {
        let granules = (frame.slots / GRANULE).min(15);
        self.put(12, u64::MAX);
        self.put(1, frame.rate < 4);
        self.put(2, 0b10_u8);
        self.put(1, frame.older);
        self.put(4, granules as u64);
        self.put(2, frame.rate);
        self.put(2, (frame.slots - GRANULE * granules) as u64);
        self.put(4, mode);
        self.put(3, frame.table);
        self.put(1, false);
    }

    fn put_granule(&mut self, codes: &[u16], levels: u16) {
        let (base, width) = layer2::granule_code(levels);
        let append = |number: u64, &code: &u16| number * u64::from(base) + u64::from(code);
        let number = if base.is_power_of_two() { codes.iter().fold(0, append) } else { codes.iter().rfold(0, append) };
        self.put(width, number);
    }

    /// The bits so far, with zeros to fill the last byte.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}
