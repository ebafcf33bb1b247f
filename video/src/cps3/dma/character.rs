//! Character DMA, which copies or decompresses tiles from flash to character RAM.
//!
//! It follows a list in character RAM, of three longs a record:
//!
//! | Long | Bits | Meaning |
//! | --- | --- | --- |
//! | 0 | 24 | End of the list |
//! | 0 | 23-21 | Command |
//! | 0 | 20-0 | Length in units, less 1 |
//! | 1 | | Destination in units |
//! | 2 | | Source |
//!
//! Both compressed formats are run-length codes, in which a byte can also stand for a pair of symbols from a
//! dictionary. Neither cuts its last run short, so the output can be longer than the record says.

use std::iter::repeat_n;

use flyback_core::time::Time;

use super::Flash;
use crate::cps3::Cps3Video;
use crate::cps3::layout::{CHARACTER_RAM, bit, bits, long};

const COPY: u32 = 0;
const UNPACK_6_BIT: u32 = 2;
const UNPACK_8_BIT: u32 = 3;
const SET_DICTIONARY: u32 = 4;

const UNIT: u32 = 8;
const MAX_RECORDS: usize = 1366;

/// A list ends once it has written this much. A list of garbage could otherwise write 22 GB in one instruction.
const MAX_OUTPUT: usize = 2 * CHARACTER_RAM.size;

/// The compressed bytes of one record.
struct Source<'a> {
    flash: Flash<'a>,
    address: u32,
    dictionary: u32,
}

impl Source<'_> {
    fn next(&mut self) -> u8 {
        let byte = self.flash.byte(self.address);
        self.address = self.address.wrapping_add(1);
        byte
    }

    /// The two symbols that the low seven bits of `code` stand for.
    fn pair(&self, code: u8) -> [u8; 2] {
        self.flash.pair(self.dictionary.wrapping_add(2 * u32::from(code & 0x7F)))
    }

    fn copy(self, length: usize, output: &mut Vec<u8>) {
        let fitted = self.flash.0.get(self.address as usize..).unwrap_or_default();
        output.extend_from_slice(&fitted[..length.min(fitted.len())]);
        output.resize(length, 0);
    }

    /// A byte with bit 7 set is a pair. A symbol with bit 6 set repeats the last pen, and any other is a pen.
    fn unpack_6_bit(mut self, length: usize, output: &mut Vec<u8>) {
        const PAIR: u8 = 0x80;
        const RUN: u8 = 0x40;
        const LOW_BITS: u8 = 0x3F;
        let mut last = 0;
        let mut take = |symbol: u8, output: &mut Vec<u8>| {
            if symbol & RUN == 0 {
                last = symbol;
                output.push(symbol);
            } else {
                output.extend(repeat_n(last & LOW_BITS, usize::from(symbol & LOW_BITS) + 1));
            }
        };
        while output.len() < length {
            let code = self.next();
            if code & PAIR == 0 {
                take(code, output);
            } else {
                let [first, second] = self.pair(code);
                take(first, output);
                if output.len() < length {
                    take(second, output);
                }
            }
        }
    }

    /// A byte of flags says which of the next eight are pairs. After two equal pens, a symbol counts further ones.
    fn unpack_8_bit(mut self, length: usize, output: &mut Vec<u8>) {
        let mut last = None;
        let mut repeated = None;
        let mut take = |symbol: u8, output: &mut Vec<u8>| match repeated.take() {
            Some(pen) => output.extend(repeat_n(pen, symbol.wrapping_add(1).into())),
            None => {
                output.push(symbol);
                repeated = last.replace(symbol).filter(|&last| last == symbol);
            }
        };
        loop {
            let flags = self.next();
            for flag in (0..8).rev() {
                let code = self.next();
                if bit(flags.into(), flag) {
                    self.pair(code).into_iter().for_each(|symbol| take(symbol, output));
                } else {
                    take(code, output);
                }
                if output.len() >= length {
                    return;
                }
            }
        }
    }
}

impl Cps3Video {
    /// Runs the list that starts `list` longs into character RAM. A record can overwrite those that follow it.
    pub(super) fn transfer_characters(&mut self, now: Time, list: usize, flash: Flash) {
        let mut output = std::mem::take(&mut self.unpacked);
        let mut total = 0;
        for record in (list..).step_by(3).take(MAX_RECORDS) {
            let [control, destination, source] =
                [0, 1, 2].map(|field| long(self.memory(), CHARACTER_RAM, 4 * (record + field)));
            if bit(control, 24) || total >= MAX_OUTPUT {
                break;
            }
            let length = ((bits(control, 20, 0) + 1) * UNIT) as usize;
            let destination = destination.wrapping_mul(UNIT) as usize;
            let source = Source { flash, address: Flash::address(source), dictionary: self.state.dma.dictionary };
            output.clear();
            match bits(control, 23, 21) {
                COPY => source.copy(length, &mut output),
                UNPACK_6_BIT => {
                    // This format stops at the top of the RAM, though never before its first symbol.
                    let room = CHARACTER_RAM.size.saturating_sub(destination);
                    source.unpack_6_bit(length.min(room).max(1), &mut output);
                    output.truncate(CHARACTER_RAM.size - destination % CHARACTER_RAM.size);
                }
                UNPACK_8_BIT => source.unpack_8_bit(length, &mut output),
                SET_DICTIONARY => self.state.dma.dictionary = source.address,
                _ => {}
            }
            self.store_characters(now, destination, &output);
            total += output.len();
        }
        self.unpacked = output;
    }

    /// Stores any number of bytes, wrapping at the top of the RAM.
    fn store_characters(&mut self, now: Time, destination: usize, mut bytes: &[u8]) {
        let mut at = CHARACTER_RAM.at(destination);
        while !bytes.is_empty() {
            let (piece, rest) = bytes.split_at(bytes.len().min(CHARACTER_RAM.end() - at));
            if self.memory()[at..at + piece.len()] != *piece {
                self.catch_up(now);
                self.state.raster.memory.put_slice(at, piece);
            }
            (at, bytes) = (CHARACTER_RAM.start, rest);
        }
    }
}
