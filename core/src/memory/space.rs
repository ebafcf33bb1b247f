//! Address spaces: page tables from guest addresses to the arena.

use std::ops::BitOr;

use super::{Block, Change, Layout, Memory};
use crate::bus::Width;

/// Blocks, and the mappings of a 32-bit space, begin and end on pages of this many bits.
pub const PAGE_BITS: u32 = 12;

/// A narrow space's addresses, and its pages.
pub(super) const NARROW_BITS: u32 = 16;
const NARROW_PAGE_BITS: u8 = 8;
const NARROW_PAGES: usize = 1 << (NARROW_BITS - NARROW_PAGE_BITS as u32);

/// A set of the three kinds of access, each of which has its own page table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Access(u8);

impl Access {
    /// Data reads.
    pub const READ: Self = Self(1);
    /// Data writes.
    pub const WRITE: Self = Self(2);
    /// Instruction fetches, which differ from reads where code is enciphered.
    pub const FETCH: Self = Self(4);
    /// Reads and fetches.
    pub const ROM: Self = Self(5);
    /// Everything.
    pub const RAM: Self = Self(7);

    const KINDS: [Self; 3] = [Self::READ, Self::WRITE, Self::FETCH];

    /// Whether the two sets share a kind.
    pub fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The page table for one kind.
    #[inline(always)]
    pub fn table(self) -> Table {
        [Table::Reads, Table::Writes, Table::Fetches][self.0.trailing_zeros() as usize]
    }
}

/// One of a space's tables, which have an entry for each page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Table {
    /// The arena offset for data reads, or 0 where the bus answers.
    Reads,
    /// The same for writes.
    Writes,
    /// The same for instruction fetches.
    Fetches,
    /// The upper bits of the page's [code addresses](Memory::code_address).
    Banks,
    /// Its [wait states](Memory::set_wait_states).
    Waits,
}

impl Table {
    /// All of them, in order.
    pub const ALL: [Self; 5] = [Self::Reads, Self::Writes, Self::Fetches, Self::Banks, Self::Waits];
}

impl BitOr for Access {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// A handle on an address space in a [`Memory`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Space {
    index: u8,
    layout: Layout,
    page_bits: u8,
    last_address: u32,
}

impl Space {
    /// Whether its addresses have 16 bits rather than 32.
    #[inline(always)]
    pub fn is_narrow(self) -> bool {
        self.last_address != u32::MAX
    }

    /// An address without the bits that this space lacks.
    #[inline(always)]
    pub fn wrap(self, address: u32) -> u32 {
        address & self.last_address
    }

    /// Mappings begin and end on pages of this many bits.
    #[inline(always)]
    pub fn page_bits(self) -> u32 {
        self.page_bits.into()
    }

    /// The bytes in a page.
    #[inline(always)]
    pub fn page_size(self) -> u32 {
        1 << self.page_bits
    }

    /// The layout of every block that this space maps.
    #[inline]
    pub fn layout(self) -> Layout {
        self.layout
    }
}

/// A handle on one range of a space that shows a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mapping(u16);

/// What a mapping shows at present.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    /// The first guest address.
    pub address: u32,
    /// The size in bytes.
    pub size: u32,
    /// The arena offset of the first address.
    pub at: u32,
    /// Whether any byte of the block may have a watch mark.
    pub watched: bool,
}

const PAGES: usize = 1 << (32 - PAGE_BITS);

/// Each [`Table`] in turn. The host backs only the parts that get written.
pub(super) struct PageTables(Box<[u32; Table::ALL.len() * PAGES]>);

pub(super) struct MappingInfo {
    pub space: Space,
    pub address: u32,
    size: u32,
    pub block: Block,
    access: Access,
    pub is_rom_bank: bool,
    /// The offset into the block, or `None` while the bus answers instead.
    offset: Option<u32>,
}

impl MappingInfo {
    fn covers(&self, address: u32) -> bool {
        address.wrapping_sub(self.address) < self.size
    }
}

impl Memory {
    /// Adds a 32-bit address space with nothing mapped.
    pub fn add_space(&mut self, layout: Layout) -> Space {
        let tables = vec![0; Table::ALL.len() * PAGES].try_into().expect("the lengths are equal");
        self.spaces.push(PageTables(tables));
        let index = u8::try_from(self.spaces.len() - 1).expect("a board has few spaces");
        Space { index, layout, page_bits: PAGE_BITS as u8, last_address: u32::MAX }
    }

    /// Adds a 16-bit address space with nothing mapped. It has 256-byte pages, and maps [`Layout::Little`] blocks.
    pub fn add_narrow_space(&mut self) -> Space {
        self.add_narrow_space_of(Layout::Little)
    }

    /// The same, for blocks of any one layout.
    pub fn add_narrow_space_of(&mut self, layout: Layout) -> Space {
        Space { page_bits: NARROW_PAGE_BITS, last_address: (1 << NARROW_BITS) - 1, ..self.add_space(layout) }
    }

    /// Makes each access to a range of a narrow space take `cycles` more, whether memory or the bus answers it.
    /// Only a CPU with a READY input heeds this. It drops all code compiled for the space, and is not saved.
    ///
    /// # Panics
    ///
    /// If the range is not whole pages.
    pub fn set_wait_states(&mut self, space: Space, address: u32, size: u32, cycles: u8) {
        assert!(space.is_narrow() && (address | size).is_multiple_of(space.page_size()));
        let [first, count] = [address, size].map(|bytes| (bytes >> space.page_bits) as usize);
        let table = &mut self.spaces[usize::from(space.index)].0[Table::Waits as usize * PAGES..][..NARROW_PAGES];
        table[first..][..count].fill(cycles.into());
        for index in 0..self.mappings.len() {
            if self.mappings[index].space == space {
                self.report(Change::Mapping(Mapping(index as u16)));
            }
        }
    }

    /// The wait states of an access.
    #[inline(always)]
    pub fn wait_states(&self, space: Space, address: u32) -> u32 {
        self.entry(space, Table::Waits, address)
    }

    /// The most that any access has.
    pub fn most_wait_states(&self, space: Space) -> u32 {
        self.page_table(space, Table::Waits)[..NARROW_PAGES].iter().copied().fold(0, u32::max)
    }

    /// Shows the whole of `block`, rounded up to pages, at `address`.
    pub fn map(&mut self, space: Space, address: u32, block: Block, access: Access) -> Mapping {
        self.map_bank(space, address, block.size.next_multiple_of(space.page_size()), block, access)
    }

    /// Shows `size` bytes of `block` at `address`: its first, until [`switch`](Self::switch) picks others.
    ///
    /// # Panics
    ///
    /// If the range is not whole pages, or is already mapped for one of these kinds of access.
    pub fn map_bank(&mut self, space: Space, address: u32, size: u32, block: Block, access: Access) -> Mapping {
        self.add_mapping(space, address, size, block, access, false)
    }

    pub(super) fn add_mapping(
        &mut self,
        space: Space,
        address: u32,
        size: u32,
        block: Block,
        access: Access,
        is_rom_bank: bool,
    ) -> Mapping {
        assert!(size != 0 && (address | size).is_multiple_of(space.page_size()), "{address:#x} is not mapped by pages");
        assert!(address.checked_add(size - 1).is_some_and(|last| last <= space.last_address));
        assert!(block.layout == space.layout);
        let new = MappingInfo { space, address, size, block, access, is_rom_bank, offset: None };
        let clashes = |old: &MappingInfo| {
            old.space == space && old.access.overlaps(access) && (old.covers(address) || new.covers(old.address))
        };
        assert!(!self.mappings.iter().any(clashes), "{address:#x} is mapped twice");
        let mapping = Mapping(u16::try_from(self.mappings.len()).expect("a board has few mappings"));
        self.mappings.push(new);
        self.switch(mapping, Some(0));
        mapping
    }

    /// Makes a mapping show its block from a page-aligned `offset`, or with `None` hands its range to the bus.
    pub fn switch(&mut self, mapping: Mapping, offset: Option<u32>) {
        let info = &mut self.mappings[usize::from(mapping.0)];
        if info.offset == offset {
            return;
        }
        let space = info.space;
        if let Some(offset) = offset {
            // Compiled code relies on this: a page table never points outside the blocks.
            let end = u64::from(offset) + u64::from(info.size);
            assert!(offset.is_multiple_of(space.page_size()));
            assert!(end <= u64::from(info.block.size.next_multiple_of(space.page_size())));
            assert!(u64::from(info.block.start) + end <= u64::from(self.used), "the block is another memory's");
        }
        info.offset = offset;
        let tables = &mut self.spaces[usize::from(space.index)].0;
        let [first, count] = [info.address, info.size].map(|bytes| (bytes >> space.page_bits) as usize);
        let pages = |table: Table| table as usize * PAGES + first..table as usize * PAGES + first + count;
        for kind in Access::KINDS.into_iter().filter(|&kind| info.access.overlaps(kind)) {
            for (entry, page) in tables[pages(kind.table())].iter_mut().zip(0..) {
                *entry = offset.map_or(0, |offset| info.block.start + offset + (page << space.page_bits));
            }
        }
        if info.is_rom_bank {
            tables[pages(Table::Banks)].fill(offset.map_or(0, |offset| space.bank_label(offset)));
        } else {
            self.report(Change::Mapping(mapping));
        }
    }

    /// The arena offset of an access, or `None` if it is misaligned or the bus must answer it.
    #[inline(always)]
    pub fn locate(&self, space: Space, kind: Access, address: u32, width: Width) -> Option<u32> {
        let page = self.entry(space, kind.table(), address);
        let direct = page != 0 && address.is_multiple_of(width.bytes());
        direct.then(|| page + ((address & (space.page_size() - 1)) ^ space.layout.swizzle(width)))
    }

    /// Reads mapped memory without any side effect.
    #[inline]
    pub fn peek(&self, space: Space, kind: Access, address: u32, width: Width) -> Option<u32> {
        self.locate(space, kind, address, width).map(|at| self.load(at, width))
    }

    /// A table, which has an entry for every page of the space and never moves.
    #[inline(always)]
    pub fn page_table(&self, space: Space, table: Table) -> &[u32] {
        &self.spaces[usize::from(space.index)].0[table as usize * PAGES..][..PAGES]
    }

    #[inline(always)]
    pub(super) fn entry(&self, space: Space, table: Table, address: u32) -> u32 {
        self.page_table(space, table)[(address >> space.page_bits) as usize % PAGES]
    }

    pub(super) fn info(&self, mapping: Mapping) -> &MappingInfo {
        &self.mappings[usize::from(mapping.0)]
    }

    /// The mapping whose range holds `address`, even if it is switched off.
    pub fn mapping_at(&self, space: Space, kind: Access, address: u32) -> Option<Mapping> {
        let holds = |info: &MappingInfo| info.covers(address) && info.space == space && info.access.overlaps(kind);
        self.mappings.iter().position(holds).map(|index| Mapping(index as u16))
    }

    /// What a mapping shows, or `None` if it is switched off, or is a ROM bank and so may change unreported.
    #[inline]
    pub fn window(&self, mapping: Mapping) -> Option<Window> {
        let info = Some(self.info(mapping)).filter(|info| !info.is_rom_bank)?;
        let watched = self.block_index(info.block.start).is_some_and(|index| self.blocks[index].watched);
        Some(Window { address: info.address, size: info.size, at: info.block.start + info.offset?, watched })
    }

    /// The mappings through which a CPU can write to `block`.
    pub(super) fn writers_of(&self, block: Block) -> Vec<Mapping> {
        let writes = |info: &MappingInfo| info.block == block && info.access.overlaps(Access::WRITE);
        (0..).zip(&self.mappings).filter(|(_, info)| writes(info)).map(|(index, _)| Mapping(index)).collect()
    }
}
