//! Samples in the wave memory, and the headers that describe them.

use serde::{Deserialize, Serialize};

/// The chip has 22 address lines.
pub const ADDRESS_MASK: u32 = (4 << 20) - 1;
/// The fraction bits of a position in a tone.
const FRACTION_BITS: u32 = 16;
const HEADER_BYTES: u32 = 12;
/// Tones from this one on can have their headers at the start of a later bank.
const FIRST_BANKED: u32 = 384;
const BANK_BYTES: u32 = 512 << 10;

/// Where no memory is fitted, the chip reads 0.
#[inline]
pub fn byte_at(memory: &[u8], address: u32) -> u8 {
    memory.get((address & ADDRESS_MASK) as usize).copied().unwrap_or(0)
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
enum Format {
    #[default]
    Bits8,
    Bits12,
    Bits16,
}

/// A recording. All of them loop: one that is to be heard once ends in a loop of silence, or fades by its envelope.
///
/// | Header bytes | Meaning |
/// | --- | --- |
/// | 0-2 | Format in the top two bits, then the address |
/// | 3-4 | The sample at which the loop starts |
/// | 5-6 | The number of samples, negated |
/// | 7-11 | Values for the voice's last five registers |
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Tone {
    format: Format,
    address: u32,
    loop_start: u16,
    end: u16,
}

impl Tone {
    /// Reads a header, and gives also the values that it has for registers.
    pub fn load(memory: &[u8], number: u32, bank: u32) -> (Self, [u8; 5]) {
        let (base, number) =
            if number >= FIRST_BANKED && bank != 0 { (bank * BANK_BYTES, number - FIRST_BANKED) } else { (0, number) };
        let header: [u8; HEADER_BYTES as usize] =
            std::array::from_fn(|byte| byte_at(memory, base + number * HEADER_BYTES + byte as u32));
        let [high, middle, low, loop_high, loop_low, end_high, end_low, registers @ ..] = header;
        let tone = Self {
            format: [Format::Bits8, Format::Bits12, Format::Bits16, Format::Bits12][usize::from(high >> 6)],
            address: u32::from_be_bytes([0, high, middle, low]) & ADDRESS_MASK,
            loop_start: u16::from_be_bytes([loop_high, loop_low]),
            end: u16::from_be_bytes([end_high, end_low]).wrapping_neg(),
        };
        (tone, registers)
    }

    /// Adds samples to `sums` from `position` on, and gives the position reached. `gains` have 15 fraction bits.
    #[inline]
    pub fn play(&self, memory: &[u8], position: u32, step: u32, gains: [i32; 2], sums: &mut [[i32; 2]]) -> u32 {
        let byte = |offset: u32| byte_at(memory, self.address.wrapping_add(offset));
        match self.format {
            Format::Bits8 => self.run(position, step, gains, sums, |sample| [byte(sample), 0]),
            Format::Bits16 => self.run(position, step, gains, sums, |sample| [byte(2 * sample), byte(2 * sample + 1)]),
            // Two samples in three bytes, of which the middle one has the low bits of both.
            Format::Bits12 => self.run(position, step, gains, sums, |sample| {
                let (pair, odd) = (sample / 2 * 3, sample % 2);
                [byte(pair + 2 * odd), byte(pair + 1) << (4 - 4 * odd) & 0xF0]
            }),
        }
    }

    #[inline]
    fn run(
        &self,
        mut position: u32,
        step: u32,
        [left, right]: [i32; 2],
        sums: &mut [[i32; 2]],
        fetch: impl Fn(u32) -> [u8; 2],
    ) -> u32 {
        let [loop_start, end] = [self.loop_start, self.end].map(|sample| u32::from(sample) << FRACTION_BITS);
        for sum in sums {
            let level = i32::from(i16::from_be_bytes(fetch(position >> FRACTION_BITS)));
            *sum = [sum[0] + ((level * left) >> 15), sum[1] + ((level * right) >> 15)];
            position = position.wrapping_add(step);
            if position >= end {
                position = (position - end).wrapping_add(loop_start);
            }
        }
        position
    }
}
