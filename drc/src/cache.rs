//! The live regions: where each is entered, what it relies on, and how much room they take.

use std::collections::BTreeMap;
use std::ops::Range;

use flyback_core::bus::Width;
use flyback_core::memory::{Change, Mapping};
use rustc_hash::FxHashMap;

use crate::compiler::Code;
use crate::excursion::{Excursion, Exit, RegionId};
use crate::native::Runtime;
use crate::portable::Portable;
use crate::translate::Premises;

/// Regions are filed under each chunk of the arena that they were translated from.
const CHUNK_BITS: u32 = 8;

/// Addresses this many instructions apart share a place in the filter.
const FILTER_SIZE: usize = 1 << 20;

/// How a region came to be, which decides what it is rebuilt as.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lineage {
    pub root: u32,
    /// How often it has been rebuilt because a guess failed.
    pub repairs: u32,
    /// How often it has been regrown over its neighbours.
    pub merges: u32,
    /// The cycle at which it was translated.
    pub born: u64,
}

pub struct Cached {
    pub lineage: Lineage,
    pub steps: usize,
    /// Failed guesses so far.
    pub failures: u32,
    /// Times entered since the last merge.
    pub entered: u32,
    /// `None` until the compiler is done.
    code: Option<Code>,
    entries: Vec<u32>,
    /// How many of `entries` no later region has taken over.
    entries_held: usize,
    bytes: Vec<Range<u32>>,
    mappings: Vec<Mapping>,
}

impl Cached {
    fn chunks(&self) -> impl Iterator<Item = u32> {
        self.bytes.iter().flat_map(|range| range.start >> CHUNK_BITS..=(range.end - 1) >> CHUNK_BITS)
    }

    fn has_byte(&self, at: u32) -> bool {
        self.bytes.get(self.bytes.partition_point(|range| range.end <= at)).is_some_and(|range| range.contains(&at))
    }
}

pub struct Cache {
    /// Oldest first.
    regions: BTreeMap<RegionId, Cached>,
    next_id: RegionId,
    /// The region, and its entry number, for each code address.
    entries: FxHashMap<u32, (RegionId, usize)>,
    /// How many of those addresses have each place: a test that is quick enough for every jump.
    filter: Box<[u8]>,
    alignment_bits: u32,
    chunks: FxHashMap<u32, Vec<RegionId>>,
    size: usize,
    capacity: usize,
    runtime: Option<Runtime>,
    portable: Portable,
}

impl Cache {
    pub fn new(capacity: usize, alignment: Width, runtime: Option<Runtime>) -> Self {
        let (regions, entries, chunks, portable) = Default::default();
        let (filter, alignment_bits) = (vec![0; FILTER_SIZE].into(), alignment.bytes().trailing_zeros());
        Self { regions, next_id: 0, entries, filter, alignment_bits, chunks, size: 0, capacity, runtime, portable }
    }

    /// The bytes of code held.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The number of regions.
    pub fn len(&self) -> usize {
        self.regions.len()
    }

    #[inline(always)]
    fn place(&self, pc: u32) -> usize {
        (pc >> self.alignment_bits) as usize % FILTER_SIZE
    }

    fn count(&mut self, pc: u32, change: i8) {
        let place = self.place(pc);
        self.filter[place] = self.filter[place].wrapping_add_signed(change);
    }

    /// A guess at whether a region is entered at `pc`.
    #[inline(always)]
    pub fn may_hold(&self, pc: u32) -> bool {
        self.filter[self.place(pc)] != 0
    }

    /// The region that is entered at `pc`.
    pub fn holder(&self, pc: u32) -> Option<RegionId> {
        self.entries.get(&pc).map(|&(id, _)| id)
    }

    pub fn get_mut(&mut self, id: RegionId) -> Option<&mut Cached> {
        self.regions.get_mut(&id)
    }

    /// Every region, with `entered` brought up to date.
    pub fn survey(&mut self) -> impl Iterator<Item = (RegionId, &mut Cached)> {
        self.regions.iter_mut().map(|(&id, region)| {
            if let Some(Code::Native(function)) = &region.code {
                region.entered = region.entered.saturating_add(function.take_entry_count());
            }
            (id, region)
        })
    }

    /// Runs the code at the CPU's address, if there is any.
    pub fn run(&mut self, excursion: &mut Excursion) -> Option<Exit> {
        let (id, entry) = *self.entries.get(&excursion.run.code_address())?;
        let region = self.regions.get_mut(&id)?;
        Some(match region.code.as_ref()? {
            Code::Native(function) => self.runtime.as_mut()?.run(excursion, function, entry),
            Code::Portable(ir) => {
                region.entered = region.entered.saturating_add(1);
                self.portable.run(excursion, id, ir, entry)
            }
        })
    }

    /// Files a region that is about to be compiled, so that a change in the meantime drops it too.
    pub fn reserve(&mut self, lineage: Lineage, steps: usize, entries: Vec<u32>, premises: Premises) -> RegionId {
        let id = self.next_id;
        self.next_id = id.wrapping_add(1);
        let bytes = coalesce(premises.bytes.iter().map(|&(at, width)| at..at + width.bytes()).collect());
        let mappings = premises.mappings;
        let region =
            Cached { lineage, steps, failures: 0, entered: 0, code: None, entries, entries_held: 0, bytes, mappings };
        for chunk in region.chunks() {
            let filed = self.chunks.entry(chunk).or_default();
            if filed.last() != Some(&id) {
                filed.push(id);
            }
        }
        self.regions.insert(id, region);
        id
    }

    /// Gives a reserved region its code, unless it has been dropped. It takes over its entries from older regions.
    pub fn install(&mut self, id: RegionId, code: Code) {
        let Some(region) = self.regions.get_mut(&id) else { return };
        self.size += code.size();
        region.code = Some(code);
        region.entries_held = region.entries.len();
        for (entry, pc) in region.entries.clone().into_iter().enumerate() {
            self.unlink(pc);
            let taken_over = self.entries.insert(pc, (id, entry));
            self.count(pc, taken_over.is_none().into());
            if let Some((old_id, _)) = taken_over
                && let Some(old) = self.regions.get_mut(&old_id)
            {
                old.entries_held -= 1;
                if old.entries_held == 0 {
                    self.remove(old_id);
                }
            }
        }
        while self.size > self.capacity
            && let Some((&oldest, _)) = self.regions.first_key_value()
        {
            self.remove(oldest);
        }
    }

    /// The regions that `change` makes wrong.
    pub fn affected_by(&self, change: Change) -> Vec<RegionId> {
        match change {
            Change::Byte(at) => {
                let filed = self.chunks.get(&(at >> CHUNK_BITS)).into_iter().flatten();
                filed.copied().filter(|id| self.regions[id].has_byte(at)).collect()
            }
            Change::Mapping(mapping) => self
                .regions
                .iter()
                .filter(|(_, region)| region.mappings.contains(&mapping))
                .map(|(&id, _)| id)
                .collect(),
        }
    }

    pub fn remove(&mut self, id: RegionId) -> Option<Lineage> {
        let region = self.regions.remove(&id)?;
        self.size -= region.code.as_ref().map_or(0, Code::size);
        for &pc in &region.entries {
            if self.holder(pc) == Some(id) {
                self.entries.remove(&pc);
                self.count(pc, -1);
                self.unlink(pc);
            }
        }
        for chunk in region.chunks() {
            if let Some(filed) = self.chunks.get_mut(&chunk) {
                filed.retain(|&other| other != id);
                if filed.is_empty() {
                    self.chunks.remove(&chunk);
                }
            }
        }
        Some(region.lineage)
    }

    fn unlink(&mut self, pc: u32) {
        if let Some(runtime) = &mut self.runtime {
            runtime.unlink(pc);
        }
    }
}

/// The same bytes, as few ranges in order.
fn coalesce(mut ranges: Vec<Range<u32>>) -> Vec<Range<u32>> {
    ranges.sort_unstable_by_key(|range| range.start);
    ranges.dedup_by(|next, kept| {
        let touches = next.start <= kept.end;
        if touches {
            kept.end = kept.end.max(next.end);
        }
        touches
    });
    ranges
}
