//! Which sprites fall on a line, and their dots. The painter and the status register both ask.
//!
//! An entry of the list is Y, X, the name, and the colour, whose bit 7 moves the sprite 32 dots left.

use std::ops::Range;

use super::registers::{Ram, Registers};
use super::{ACTIVE_HEIGHT, ACTIVE_WIDTH};

pub const SPRITES: usize = 32;
const PER_LINE: usize = 4;
/// This Y ends the list.
const END: u8 = 0xD0;
/// A greater Y is above the picture.
const LOWEST: u8 = 0xE0;
const EARLY_CLOCK: u8 = 0x80;

/// The sprites that fall on one line, a bit each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Crowd(u32);

impl Crowd {
    pub const NONE: Self = Self(0);

    /// Those that are left after the first `count`.
    #[inline(always)]
    fn after(self, count: usize) -> u32 {
        (0..count).fold(self.0, |rest, _| rest & rest.wrapping_sub(1))
    }

    #[inline(always)]
    pub fn fifth(self) -> Option<u8> {
        Some(self.after(PER_LINE)).filter(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as u8)
    }

    /// The numbers of those that show, from back to front.
    #[inline(always)]
    pub fn shown(self) -> impl Iterator<Item = usize> {
        let mut rest = self.0 ^ self.after(PER_LINE);
        std::iter::from_fn(move || {
            let number = rest.checked_ilog2()?;
            rest ^= 1 << number;
            Some(number as usize)
        })
    }

    /// Whether `meet` holds for any two that show, each as `describe` gives it.
    #[inline(always)]
    fn any_pair<T: Copy + Default>(self, describe: impl Fn(usize) -> T, meet: impl Fn(T, T) -> bool) -> bool {
        let mut seen = [T::default(); PER_LINE];
        self.shown().map(describe).enumerate().any(|(count, sprite)| {
            seen[count] = sprite;
            seen[..count].iter().any(|&other| meet(other, sprite))
        })
    }
}

/// One sprite's part of a line, cut to the picture.
#[derive(Clone, Copy, Default)]
pub struct Row {
    pub x: usize,
    /// From the highest bit on.
    pub dots: u32,
    pub colour: usize,
}

impl Row {
    #[inline(always)]
    fn touches(self, other: Self) -> bool {
        let (left, right) = if self.x <= other.x { (self, other) } else { (other, self) };
        left.dots.unbounded_shl((right.x - left.x) as u32) & right.dots != 0
    }
}

pub struct List<'a> {
    entries: &'a [[u8; 4]],
    patterns: &'a [u8],
    is_big: bool,
    is_magnified: bool,
}

impl<'a> List<'a> {
    /// It is empty in the modes that have no sprites.
    #[inline(always)]
    pub fn new(ram: &'a Ram, registers: Registers) -> Self {
        let entries =
            &ram[registers.sprite_list()..].as_chunks().0[..if registers.has_sprites() { SPRITES } else { 0 }];
        Self {
            entries: &entries[..entries.iter().position(|entry| entry[0] == END).unwrap_or(entries.len())],
            patterns: &ram[registers.sprite_patterns()..][..0x800],
            is_big: registers.has_big_sprites(),
            is_magnified: registers.magnifies_sprites(),
        }
    }

    /// The number of the last entry that is looked at on a line with no fifth sprite.
    pub fn last(&self) -> u8 {
        self.entries.len().min(SPRITES - 1) as u8
    }

    /// The width and height of every sprite.
    fn size(&self) -> i32 {
        8 << usize::from(self.is_big) << usize::from(self.is_magnified)
    }

    /// Whether no two sprites that show have a column in common.
    pub fn is_apart(&self, crowd: Crowd) -> bool {
        !crowd.any_pair(|number| left(self.entries[number]), |first, second| (first - second).abs() < self.size())
    }

    /// Whether two sprites of line `y`'s crowd have a dot in the same place.
    pub fn collides(&self, crowd: Crowd, y: usize) -> bool {
        crowd.any_pair(|number| self.row(number, y), Row::touches)
    }

    /// The crowd on each of some lines of the active area.
    #[inline(always)]
    pub fn crowds(&self, lines: Range<usize>) -> impl Iterator<Item = (usize, Crowd)> + use<> {
        // A sprite's bit is flipped at its first line and again after its last.
        let mut flips = [0; ACTIVE_HEIGHT + 1];
        for (number, &[y, ..]) in self.entries.iter().enumerate() {
            let [first, end] = [0, self.size()].map(|row| (top(y) + row).max(lines.start as i32).min(lines.end as i32));
            if first < end {
                flips[first as usize] ^= 1 << number;
                flips[end as usize] ^= 1 << number;
            }
        }
        let mut crowd = 0;
        lines.map(move |y| {
            crowd ^= flips[y];
            (y, Crowd(crowd))
        })
    }

    /// A sprite must be in the crowd of line `y`.
    #[inline(always)]
    pub fn row(&self, number: usize, y: usize) -> Row {
        let entry @ [sprite_y, _, name, colour] = self.entries[number];
        let row = (y as i32 - top(sprite_y)) as usize >> usize::from(self.is_magnified);
        let at = 8 * usize::from(if self.is_big { name & !3 } else { name }) + row;
        let pattern = u16::from_be_bytes([self.patterns[at], if self.is_big { self.patterns[at + 16] } else { 0 }]);
        let dots = if self.is_magnified { doubled(pattern) } else { u32::from(pattern) << 16 };
        let (x, cut) = (left(entry).max(0) as u32, left(entry).min(0).unsigned_abs());
        let inside = !u32::MAX.unbounded_shr(ACTIVE_WIDTH as u32 - x);
        Row { x: x as usize, dots: dots.unbounded_shl(cut) & inside, colour: usize::from(colour & 0x0F) }
    }
}

#[inline(always)]
fn left([_, x, _, colour]: [u8; 4]) -> i32 {
    i32::from(x) - if colour & EARLY_CLOCK != 0 { 32 } else { 0 }
}

/// A sprite starts on the line after its Y.
#[inline(always)]
fn top(y: u8) -> i32 {
    i32::from(y) + 1 - if y > LOWEST { 256 } else { 0 }
}

/// Each bit twice.
#[inline(always)]
fn doubled(bits: u16) -> u32 {
    const STEPS: [(u32, u32); 4] = [(8, 0x00FF_00FF), (4, 0x0F0F_0F0F), (2, 0x3333_3333), (1, 0x5555_5555)];
    3 * STEPS.iter().fold(u32::from(bits), |bits, (shift, mask)| (bits | bits << shift) & mask)
}
