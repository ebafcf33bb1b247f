//! Video memory, and which of its pages have changed.

use std::ops::{Deref, Range};

use serde::{Deserialize, Serialize};

/// The unit in which changes travel to the render worker. It is small so that a write on every line stays cheap.
pub const PAGE_SIZE: usize = 256;

/// One of a chip's RAMs, or a set of its registers, as a run of whole pages of its [`VideoMemory`].
#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub start: usize,
    pub size: usize,
}

impl Area {
    /// The area at the start of the memory.
    pub const fn first(size: usize) -> Self {
        Self { start: 0, size: size.next_multiple_of(PAGE_SIZE) }
    }

    /// The area that follows this one.
    pub const fn then(self, size: usize) -> Self {
        Self { start: self.end(), ..Self::first(size) }
    }

    pub const fn end(self) -> usize {
        self.start + self.size
    }

    /// The place in the memory of a byte of this area. Like address lines, `offset` wraps.
    #[inline(always)]
    pub const fn at(self, offset: usize) -> usize {
        self.start + offset % self.size
    }

    /// The offset in this area of a place in the memory, if it is inside.
    #[inline(always)]
    pub fn offset_of(self, at: usize) -> Option<usize> {
        at.checked_sub(self.start).filter(|&offset| offset < self.size)
    }

    /// This area's bytes.
    #[inline(always)]
    pub fn of(self, memory: &[u8]) -> &[u8] {
        &memory[self.start..self.end()]
    }
}

/// All that decides a chip's picture, as the emulation thread sees it.
///
/// The render worker has a copy, which follows by whole pages. Unlike a log of writes, the set of changed pages has
/// a bound, however much a DMA moves.
#[derive(Clone, Serialize, Deserialize)]
#[serde(transparent)]
pub struct VideoMemory {
    #[serde(with = "serde_bytes")]
    bytes: Vec<u8>,
    /// One flag a page, which keeps it from being listed twice.
    #[serde(skip)]
    is_changed: Vec<bool>,
    #[serde(skip)]
    changed: Vec<usize>,
}

impl VideoMemory {
    /// Zeroed memory that ends with the area `last`.
    pub fn new(last: Area) -> Self {
        Self { bytes: vec![0; last.end()], is_changed: vec![false; last.end() / PAGE_SIZE], changed: Vec::new() }
    }

    /// Stores a few bytes that lie in one page.
    #[inline(always)]
    pub fn put<const N: usize>(&mut self, at: usize, bytes: [u8; N]) {
        self.bytes[at..at + N].copy_from_slice(&bytes);
        self.mark(at / PAGE_SIZE);
    }

    /// Stores any number of bytes.
    pub fn put_slice(&mut self, at: usize, bytes: &[u8]) {
        self.bytes[at..at + bytes.len()].copy_from_slice(bytes);
        self.mark_range(at..at + bytes.len());
    }

    /// Copies one part of the memory to another.
    pub fn copy(&mut self, from: Range<usize>, to: usize) {
        self.mark_range(to..to + from.len());
        self.bytes.copy_within(from, to);
    }

    fn mark_range(&mut self, range: Range<usize>) {
        (range.start / PAGE_SIZE..range.end.div_ceil(PAGE_SIZE)).for_each(|page| self.mark(page));
    }

    #[inline(always)]
    fn mark(&mut self, page: usize) {
        if !self.is_changed[page] {
            self.list(page);
        }
    }

    #[cold]
    fn list(&mut self, page: usize) {
        self.is_changed[page] = true;
        self.changed.push(page);
    }

    /// Hands over the place and contents of each page that has changed since the last call.
    pub fn take_changes(&mut self, mut take: impl FnMut(usize, &[u8; PAGE_SIZE])) {
        for page in self.changed.drain(..) {
            self.is_changed[page] = false;
            take(page * PAGE_SIZE, &self.bytes.as_chunks().0[page]);
        }
    }

    /// Takes on the contents of a memory of the same size. Only the pages that differ count as changed.
    pub fn assign(&mut self, other: &[u8]) {
        for (page, new) in other.as_chunks::<PAGE_SIZE>().0.iter().enumerate() {
            if self.bytes.as_chunks().0[page] != *new {
                self.put(page * PAGE_SIZE, *new);
            }
        }
    }

    /// Counts a page that was handed over as changed again, since it never arrived.
    pub fn take_back(&mut self, start: usize) {
        self.mark(start / PAGE_SIZE);
    }
}

impl Deref for VideoMemory {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        &self.bytes
    }
}

/// The `N` bytes from `at` on.
#[inline(always)]
pub fn bytes_at<const N: usize>(memory: &[u8], at: usize) -> [u8; N] {
    memory[at..at + N].try_into().expect("the range has N bytes")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn changes(memory: &mut VideoMemory) -> Vec<(usize, u8)> {
        let mut pages = Vec::new();
        memory.take_changes(|at, page| pages.push((at, page[0])));
        pages
    }

    #[test]
    fn each_changed_page_is_handed_over_once() {
        let mut memory = VideoMemory::new(Area::first(0x1000));
        memory.put(0x300, [1]);
        memory.put_slice(0x2FF, &[2, 3]);
        memory.copy(0x300..0x400, 0x800);
        assert_eq!(changes(&mut memory), [(0x300, 3), (0x200, 0), (0x800, 3)]);
        assert_eq!(changes(&mut memory), []);
    }
}
