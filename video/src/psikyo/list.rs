//! The sprite list, which the chip copies as each vertical blank begins.
//!
//! | Long | Bits | Meaning |
//! | --- | --- | --- |
//! | 0 | 25-16, 9-0 | The top and the left edge, signed |
//! | 1 | 31, 15 | Flip down and across |
//! | | 27-24, 11-8 | Tiles down and across, less one |
//! | | 23-16, 7-0 | The entry of zoom RAM, down and across |
//! | | 13-12 | Which of the four priorities |
//! | 2 | 31-24 | Palette |
//! | | 23 | Deep tiles |
//! | | 22-20 | Which of the eight alphas |
//! | | 18-0 | The first tile |

use super::layout::{LIST, MAX_SPRITES, VIDEO_RAM};
use crate::memory::{VideoMemory, bytes_at};

/// Where video RAM has the numbers of the sprites to draw, 16 bits each.
const NUMBERS: usize = 0x3800;
/// Marks the last number.
const LAST: u16 = 0x4000;
const TABLE_ENTRY_SIZE: usize = 16;
const ENTRY_SIZE: usize = 12;
const COUNT_SIZE: usize = 4;

/// Takes the chip's copy, by way of `buffer`. A list that has not changed costs the painter nothing.
pub fn latch(memory: &mut VideoMemory, buffer: &mut Vec<u8>) {
    let ram = VIDEO_RAM.of(memory);
    buffer.clear();
    buffer.extend([0; COUNT_SIZE]);
    for number in ram[NUMBERS..].as_chunks().0[..MAX_SPRITES].iter().map(|&number| u16::from_be_bytes(number)) {
        buffer.extend_from_slice(&ram[usize::from(number) % MAX_SPRITES * TABLE_ENTRY_SIZE..][..ENTRY_SIZE]);
        if number & LAST != 0 {
            break;
        }
    }
    let count = (buffer.len() / ENTRY_SIZE) as u32;
    buffer[..COUNT_SIZE].copy_from_slice(&count.to_be_bytes());
    if !LIST.of(memory).starts_with(buffer) {
        memory.put_slice(LIST.start, buffer);
    }
}

/// The sprites in the chip's copy, from back to front.
pub fn entries(memory: &[u8]) -> impl Iterator<Item = Entry> {
    let count = (u32::from_be_bytes(bytes_at(memory, LIST.start)) as usize).min(MAX_SPRITES);
    let entries = LIST.of(memory)[COUNT_SIZE..].as_chunks::<ENTRY_SIZE>().0.iter().take(count);
    entries.map(|entry| Entry([0, 4, 8].map(|at| u32::from_be_bytes(bytes_at(entry, at)))))
}

/// One sprite.
#[derive(Clone, Copy)]
pub struct Entry([u32; 3]);

/// What a sprite says of one direction.
pub struct Axis {
    pub edge: i32,
    pub flipped: bool,
    pub tiles: u32,
    pub zoom: usize,
}

impl Entry {
    pub fn across(self) -> Axis {
        self.axis(0)
    }

    pub fn down(self) -> Axis {
        self.axis(16)
    }

    fn axis(self, shift: u32) -> Axis {
        let (position, size) = (self.0[0] >> shift, self.0[1] >> shift);
        Axis {
            edge: (position << 22).cast_signed() >> 22,
            flipped: size & 0x8000 != 0,
            tiles: (size >> 8 & 0xF) + 1,
            zoom: (size & 0xFF) as usize,
        }
    }

    pub fn priority_choice(self) -> usize {
        (self.0[1] >> 12 & 3) as usize
    }

    pub fn alpha_choice(self) -> usize {
        (self.0[2] >> 20 & 7) as usize
    }

    pub fn is_deep(self) -> bool {
        self.0[2] >> 23 & 1 != 0
    }

    /// The palette and the tile, as a cell of a map has them.
    pub fn look(self) -> u32 {
        self.0[2]
    }
}
