//! Guest memory: named blocks in one arena, and the address spaces that map them.
//!
//! One arena lets compiled code reach every block from one host register:
//!
//! | Offset | Contents |
//! | --- | --- |
//! | 0 | One page of scratch space for the running CPU |
//! | After it | The blocks, each on a page boundary |
//! | [`Memory::marks_offset`] further on | One byte of watch marks for each byte above |

mod banks;
mod space;
mod watch;

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};

use serde::{Deserialize, Serialize};

pub use self::space::{Access, Mapping, PAGE_BITS, Space, Table, Window};
pub use self::watch::{Change, Watcher};
use crate::bus::Width;
use crate::state::{Blob, StateError};

const PAGE_SIZE: u32 = 1 << PAGE_BITS;

/// Keeps a byte and its mark at different page offsets. Hosts stall a load that shares its low 12 address bits
/// with a store in flight.
const MARK_SKEW: u32 = PAGE_SIZE / 2;

/// Arena offsets, marks included, must fit a signed 32-bit displacement.
const MAX_CAPACITY: u32 = 1 << 29;

/// How guest bytes lie in host memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// In address order. Wider accesses are little-endian.
    Little,
    /// Big-endian 32-bit words, each stored little-endian, so that no access swaps bytes.
    Big,
}

impl Layout {
    /// What to XOR an aligned guest offset with to find the host offset of an access.
    #[inline]
    pub const fn swizzle(self, width: Width) -> u32 {
        match self {
            Self::Little => 0,
            Self::Big => 4 - width.bytes(),
        }
    }
}

/// A handle on one RAM or ROM in a [`Memory`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Block {
    start: u32,
    size: u32,
    layout: Layout,
}

impl Block {
    /// The size in bytes.
    pub fn size(self) -> u32 {
        self.size
    }

    #[inline]
    fn locate(self, offset: u32, width: Width) -> u32 {
        assert!(offset < self.size, "offset {offset:#x} is outside a block of {:#x} bytes", self.size);
        self.start + (offset & !(width.bytes() - 1) ^ self.layout.swizzle(width))
    }
}

struct BlockInfo {
    name: &'static str,
    block: Block,
    saved: bool,
    /// Set for good by the first mark. Until then, compiled stores need not look at the marks.
    watched: bool,
}

/// The contents of every RAM, by name, for a board to put in its saved state.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SavedRam<'a>(#[serde(borrow)] BTreeMap<String, Blob<'a>>);

impl SavedRam<'_> {
    /// A copy that borrows nothing.
    pub fn into_owned(self) -> SavedRam<'static> {
        SavedRam(self.0.into_iter().map(|(name, Blob(bytes))| (name, Blob(bytes.into_owned().into()))).collect())
    }
}

/// All the memory that a board's CPUs reach without going through their [`Bus`](crate::bus::Bus).
pub struct Memory {
    id: u64,
    arena: Box<[u8]>,
    used: u32,
    marks_offset: u32,
    blocks: Vec<BlockInfo>,
    spaces: Vec<space::PageTables>,
    mappings: Vec<space::MappingInfo>,
    changes: Vec<Vec<Change>>,
}

impl Memory {
    /// Reserves room for blocks that total `capacity` bytes. Room that is never written costs no host memory.
    pub fn new(capacity: u32) -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        assert!(capacity <= MAX_CAPACITY, "a board may have {MAX_CAPACITY:#x} bytes of memory");
        let end = PAGE_SIZE + capacity.next_multiple_of(PAGE_SIZE);
        Self {
            id: NEXT_ID.fetch_add(1, Ordering::Relaxed),
            arena: vec![0; (2 * end + MARK_SKEW) as usize].into(),
            used: PAGE_SIZE,
            marks_offset: end + MARK_SKEW,
            blocks: Vec::new(),
            spaces: Vec::new(),
            mappings: Vec::new(),
            changes: Vec::new(),
        }
    }

    /// Adds a zeroed block whose contents are part of the state.
    pub fn add_ram(&mut self, name: &'static str, size: u32, layout: Layout) -> Block {
        self.add_block(name, size, layout, true)
    }

    /// Adds a zeroed block that is not saved, since the board fills it from ROMs or from other state.
    pub fn add_rom(&mut self, name: &'static str, size: u32, layout: Layout) -> Block {
        self.add_block(name, size, layout, false)
    }

    fn add_block(&mut self, name: &'static str, size: u32, layout: Layout, saved: bool) -> Block {
        let block = Block { start: self.used, size: size.next_multiple_of(4), layout };
        self.used += size.next_multiple_of(PAGE_SIZE);
        assert!(self.used <= self.marks_offset - MARK_SKEW, "no room is reserved for the block {name}");
        self.blocks.push(BlockInfo { name, block, saved, watched: false });
        block
    }

    /// A block's bytes, in its [`Layout`], for a chip that reads a lot of them at once.
    pub fn contents(&self, block: Block) -> &[u8] {
        self.bytes(block)
    }

    /// A block's bytes, in its [`Layout`], for filling it quickly while the board is built.
    ///
    /// # Panics
    ///
    /// If anyone watches the block, since these writes would go unreported.
    pub fn contents_mut(&mut self, block: Block) -> &mut [u8] {
        assert!(self.blocks.iter().any(|info| info.block == block && !info.watched), "the block is in use");
        &mut self.arena[block.start as usize..][..block.size as usize]
    }

    /// Reads from a block. `offset` must be inside it, and is aligned to `width` first.
    #[inline]
    pub fn read(&self, block: Block, offset: u32, width: Width) -> u32 {
        self.load(block.locate(offset, width), width)
    }

    /// Writes to a block, as [`read`](Self::read) reads. Translations of the old contents are dropped.
    #[inline]
    pub fn write(&mut self, block: Block, offset: u32, width: Width, value: u32) {
        self.store(block.locate(offset, width), width, value);
    }

    /// Reads at an arena offset from [`locate`](Self::locate).
    #[inline(always)]
    pub fn load(&self, at: u32, width: Width) -> u32 {
        let at = at as usize;
        let mut bytes = [0; 4];
        bytes[..width as usize].copy_from_slice(&self.arena[at..at + width as usize]);
        u32::from_le_bytes(bytes)
    }

    /// Writes at an arena offset from [`locate`](Self::locate), and tells whoever watches it.
    #[inline(always)]
    pub fn store(&mut self, at: u32, width: Width, value: u32) {
        if self.is_marked(at, width) {
            self.report_write(at, width, value);
        }
        self.put(at, width, value);
    }

    #[inline(always)]
    fn put(&mut self, at: u32, width: Width, value: u32) {
        let at = at as usize;
        self.arena[at..at + width as usize].copy_from_slice(&value.to_le_bytes()[..width as usize]);
    }

    fn bytes(&self, block: Block) -> &[u8] {
        &self.arena[block.start as usize..][..block.size as usize]
    }

    fn rams(&self) -> impl Iterator<Item = &BlockInfo> {
        self.blocks.iter().filter(|info| info.saved)
    }

    /// Lends out every RAM.
    pub fn save(&self) -> SavedRam<'_> {
        SavedRam(self.rams().map(|ram| (ram.name.to_owned(), Blob(self.bytes(ram.block).into()))).collect())
    }

    /// Puts back what [`save`](Self::save) gave. On an error nothing has changed.
    pub fn restore(&mut self, saved: &SavedRam) -> Result<(), StateError> {
        let mut contents = Vec::new();
        for ram in self.rams() {
            let bytes =
                saved.0.get(ram.name).map(|blob| &*blob.0).filter(|bytes| bytes.len() == ram.block.size as usize);
            contents.push((ram.block, bytes.ok_or(StateError::Invalid(ram.name))?));
        }
        for (block, bytes) in contents {
            for (start, page) in (block.start..).step_by(PAGE_SIZE as usize).zip(bytes.chunks(PAGE_SIZE as usize)) {
                if self.arena[start as usize..][..page.len()] != *page {
                    for (at, word) in (start..).step_by(4).zip(page.as_chunks().0) {
                        self.store(at, Width::Long, u32::from_le_bytes(*word));
                    }
                }
            }
        }
        Ok(())
    }

    /// Up to 1 MiB of each RAM, in the order of their names. A larger one gives its parts in turn.
    pub(crate) fn ram_sample(&self, turn: u64) -> impl Iterator<Item = &[u8]> {
        const PART: usize = 1 << 20;
        let by_name = BTreeMap::from_iter(self.rams().map(|ram| (ram.name, self.bytes(ram.block))));
        by_name.into_values().filter_map(move |bytes| {
            let mut parts = bytes.chunks(PART);
            parts.nth(turn.checked_rem(parts.len() as u64)? as usize)
        })
    }

    /// The arena offset of the first 32-bit word of RAM that differs from a twin board's.
    pub fn first_difference(&self, twin: &Self) -> Option<u32> {
        let block = self.rams().map(|ram| ram.block).find(|&block| self.bytes(block) != twin.bytes(block))?;
        let differs = |&at: &u32| self.load(at, Width::Long) != twin.load(at, Width::Long);
        (block.start..block.start + block.size).step_by(4).find(differs)
    }

    /// The name of the block that holds an arena offset, and the offset within that block.
    pub fn describe(&self, at: u32) -> Option<(&'static str, u32)> {
        self.block_index(at).map(|index| &self.blocks[index]).map(|info| (info.name, at - info.block.start))
    }

    fn block_index(&self, at: u32) -> Option<usize> {
        self.blocks.partition_point(|info| info.block.start <= at).checked_sub(1)
    }

    /// A number that no other `Memory` has. Compiled code is valid for one only.
    #[inline]
    pub fn id(&self) -> u64 {
        self.id
    }

    /// The arena, for compiled code. It never moves.
    #[inline]
    pub fn arena(&mut self) -> &mut [u8] {
        &mut self.arena
    }
}

#[cfg(test)]
mod tests;
