//! Reads a run's last frame, and the report that `demos/race/report` draws in it.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use anyhow::{Context, Result, ensure};

const SIGNATURE: u32 = u32::from_be_bytes(*b"RACE");
/// The width and height of one bit, in pixels.
const CELL: usize = 8;
const WORD_BITS: usize = 32;
const WORDS: usize = 4;

/// A snapshot, as red, green and blue.
#[derive(PartialEq, Eq)]
pub struct Picture {
    width: usize,
    pixels: Vec<[u8; 3]>,
}

/// What a guest says of a run in which none of its checks failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Report {
    pub rounds: u32,
    /// Of the guest's first results, so the same in every correct emulator.
    pub digest: u32,
}

impl Picture {
    pub fn open(path: &Path) -> Result<Self> {
        let read = || -> Result<Self> {
            let mut decoder = png::Decoder::new(BufReader::new(File::open(path)?));
            decoder.set_transformations(png::Transformations::normalize_to_color8());
            let mut reader = decoder.read_info()?;
            let mut bytes = vec![0; reader.output_buffer_size().context("it is too large")?];
            let frame = reader.next_frame(&mut bytes)?;
            let channels = frame.color_type.samples();
            ensure!(channels >= 3, "it is not in colour");
            let pixels = bytes.chunks_exact(channels).map(|pixel| [pixel[0], pixel[1], pixel[2]]).collect();
            Ok(Self { width: frame.width as usize, pixels })
        };
        read().with_context(|| format!("cannot read the snapshot {}", path.display()))
    }

    /// With so many pixels taken off the top and the left.
    pub fn without_border(&self, border: usize) -> Self {
        let rows = self.pixels.chunks(self.width).skip(border);
        Self {
            width: self.width.saturating_sub(border),
            pixels: rows.flat_map(|row| row.iter().skip(border)).copied().collect(),
        }
    }

    pub fn is_blank(&self) -> bool {
        self.pixels.windows(2).all(|pair| pair[0] == pair[1])
    }

    pub fn report(&self) -> Result<Report> {
        let big_enough = self.width >= WORD_BITS * CELL && self.pixels.len() >= WORDS * CELL * self.width;
        ensure!(big_enough, "the last frame is too small to hold the guest's report");
        let [signature, rounds, failures, digest] = std::array::from_fn::<_, WORDS, _>(|row| self.word(row));
        ensure!(signature == SIGNATURE, "the last frame does not show the guest's report");
        ensure!(failures == 0, "{failures} of the guest's self-checks failed in {rounds} rounds");
        ensure!(digest != 0, "the guest stopped or ran out of time after only {rounds} rounds");
        Ok(Report { rounds, digest })
    }

    fn word(&self, row: usize) -> u32 {
        let line = &self.pixels[(row * CELL + CELL / 2) * self.width..];
        (0..WORD_BITS).fold(0, |word, bit| word << 1 | u32::from(line[bit * CELL + CELL / 2][1] >= 0x80))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn showing(words: [u32; WORDS]) -> Picture {
        let width = WORD_BITS * CELL;
        let level = |pixel: usize| (words[pixel / width / CELL] << (pixel % width / CELL) >> 31) as u8 * 248;
        Picture { width, pixels: (0..WORDS * CELL * width).map(|pixel| [level(pixel); 3]).collect() }
    }

    #[test]
    fn a_clean_report_gives_its_rounds_and_digest() {
        let report = showing([SIGNATURE, 1234, 0, 0x8000_0001]).report().unwrap();
        assert_eq!(report, Report { rounds: 1234, digest: 0x8000_0001 });
    }

    #[test]
    fn a_failed_stopped_or_missing_guest_is_an_error() {
        let error = |words| showing(words).report().unwrap_err().to_string();
        assert_eq!(error([SIGNATURE, 9, 2, 1]), "2 of the guest's self-checks failed in 9 rounds");
        assert!(error([SIGNATURE, 3, 0, 0]).contains("after only 3 rounds"));
        assert!(error([0; WORDS]).contains("does not show"));
        assert!(Picture { width: 1, pixels: vec![[0; 3]] }.report().is_err());
    }
}
