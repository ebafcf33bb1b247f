//! Rectangles of video memory.

use std::ops::Range;

pub const MEMORY_WIDTH: i32 = 8192;
pub const MEMORY_HEIGHT: i32 = 4096;
pub const SCREEN_WIDTH: i32 = 320;
pub const SCREEN_HEIGHT: i32 = 240;

/// The right column and the bottom line are outside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Area {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Area {
    pub const MEMORY: Self = Self::new(0, 0, MEMORY_WIDTH, MEMORY_HEIGHT);

    #[inline(always)]
    pub const fn new(left: i32, top: i32, width: i32, height: i32) -> Self {
        Self { left, top, right: left + width, bottom: top + height }
    }

    #[inline(always)]
    pub fn width(self) -> i32 {
        self.right - self.left
    }

    #[inline(always)]
    pub fn height(self) -> i32 {
        self.bottom - self.top
    }

    #[inline(always)]
    pub fn pixels(self) -> usize {
        self.width() as usize * self.height() as usize
    }

    #[inline(always)]
    pub fn lines(self) -> Range<i32> {
        self.top..self.bottom
    }

    /// The pixels that are in both, if there are any.
    #[inline(always)]
    pub fn overlap(self, other: Self) -> Option<Self> {
        let (left, top) = (self.left.max(other.left), self.top.max(other.top));
        let (right, bottom) = (self.right.min(other.right), self.bottom.min(other.bottom));
        ((left < right) & (top < bottom)).then_some(Self { left, top, right, bottom })
    }

    /// The smallest area that holds both.
    #[inline(always)]
    pub fn around(self, other: Self) -> Self {
        let (left, top) = (self.left.min(other.left), self.top.min(other.top));
        Self { left, top, right: self.right.max(other.right), bottom: self.bottom.max(other.bottom) }
    }

    /// Cuts the area into bands of `lines` lines, from the top. The last may have fewer.
    pub fn bands(self, lines: i32) -> impl Iterator<Item = Self> + Send {
        self.lines().step_by(lines as usize).map(move |top| Self { top, bottom: self.bottom.min(top + lines), ..self })
    }
}
