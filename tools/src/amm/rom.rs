//! Lays phrases and sequences out behind the directory that the chip reads.

use anyhow::{Result, ensure};

const ENTRIES: usize = 256;
const ENTRY_BYTES: usize = 4;
/// Phrases, sequences and simple accesses.
const DIRECTORY_BYTES: usize = 3 * ENTRIES * ENTRY_BYTES;
const ADDRESS_LIMIT: usize = 1 << 24;

/// Frames, up to a short one.
#[derive(Clone, Debug, Default)]
pub struct Phrase {
    /// The frames.
    pub bytes: Vec<u8>,
    /// The allocation table for those of the older form.
    pub table: u8,
}

/// The ROM in the chip's byte order. A sequence is pairs of a register's number and its value.
pub fn sound_rom(phrases: &[Phrase], sequences: &[Vec<[u8; 2]>]) -> Result<Vec<u8>> {
    let most = phrases.len().max(sequences.len());
    ensure!(most <= ENTRIES, "a sound ROM has room for {ENTRIES} phrases and {ENTRIES} sequences, not {most}");
    let phrases = (0..).zip(phrases.iter().map(|phrase| (phrase.table << 4, &phrase.bytes[..])));
    let sequences = (ENTRIES..).zip(sequences.iter().map(|pairs| (0, pairs.as_flattened())));

    let mut rom = vec![0; DIRECTORY_BYTES];
    for (entry, (flags, bytes)) in phrases.chain(sequences) {
        let [_, high, middle, low] = (rom.len() as u32).to_be_bytes();
        rom[entry * ENTRY_BYTES..][..ENTRY_BYTES].copy_from_slice(&[flags, high, middle, low]);
        rom.extend(bytes);
    }
    ensure!(rom.len() <= ADDRESS_LIMIT, "the sound needs {} bytes, but the chip reaches {ADDRESS_LIMIT}", rom.len());
    Ok(rom)
}
