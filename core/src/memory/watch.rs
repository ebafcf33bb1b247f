//! Watch marks, which tell a recompiler when what it translated has changed.
//!
//! Every write passes here, whether from a CPU, DMA or a state load. Marks are by the byte, so a variable beside
//! code disturbs nothing.

use super::{Mapping, Memory};
use crate::bus::Width;

/// A handle on one listener, which has its own bit in every mark and its own list of changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Watcher(u8);

/// Something that a watcher may have relied on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// The marked byte at this arena offset has a new value. Its mark is gone.
    Byte(u32),
    /// This mapping's [`Window`](super::Window) is different.
    Mapping(Mapping),
}

impl Memory {
    /// Adds a listener. There can be eight.
    pub fn add_watcher(&mut self) -> Watcher {
        assert!(self.changes.len() < u8::BITS as usize, "a mark has no bit left");
        self.changes.push(Vec::new());
        Watcher(self.changes.len() as u8 - 1)
    }

    /// Marks the bytes of an access at an arena offset.
    pub fn watch(&mut self, watcher: Watcher, at: u32, width: Width) {
        let marks = self.load(at + self.marks_offset, width);
        self.put(at + self.marks_offset, width, marks | 0x0101_0101 << watcher.0);
        if let Some(index) = self.block_index(at).filter(|&index| !self.blocks[index].watched) {
            self.blocks[index].watched = true;
            for mapping in self.writers_of(self.blocks[index].block) {
                self.report(Change::Mapping(mapping));
            }
        }
    }

    /// The distance from a byte of the arena to its mark.
    pub fn marks_offset(&self) -> u32 {
        self.marks_offset
    }

    /// Whether anyone watches a byte of an access at an arena offset.
    #[inline(always)]
    pub fn is_marked(&self, at: u32, width: Width) -> bool {
        self.load(at + self.marks_offset, width) != 0
    }

    /// Whether [`take_changes`](Self::take_changes) would give any.
    #[inline]
    pub fn has_changes(&self, watcher: Watcher) -> bool {
        !self.changes[usize::from(watcher.0)].is_empty()
    }

    /// What has changed since the last call.
    pub fn take_changes(&mut self, watcher: Watcher) -> Vec<Change> {
        std::mem::take(&mut self.changes[usize::from(watcher.0)])
    }

    pub(super) fn report(&mut self, change: Change) {
        for changes in &mut self.changes {
            if !changes.contains(&change) {
                changes.push(change);
            }
        }
    }

    #[cold]
    pub(super) fn report_write(&mut self, at: u32, width: Width, value: u32) {
        for (at, new) in (at..at + width.bytes()).zip(value.to_le_bytes()) {
            if self.arena[at as usize] != new {
                let marks = std::mem::take(&mut self.arena[(at + self.marks_offset) as usize]);
                for (_, changes) in self.changes.iter_mut().enumerate().filter(|(bit, _)| marks >> bit & 1 != 0) {
                    changes.push(Change::Byte(at));
                }
            }
        }
    }
}
