//! From guest code to a [`Region`].
//!
//! 1. `draft` runs the guest's own description of each step against an `Exec` that records it in `values`.
//! 2. `grow` follows the profile from a hot address, and picks the drafts that make up the region.
//! 3. `access` turns each memory access into the cheapest checks that make it safe.
//! 4. `prune` drops what nothing can see.
//! 5. `budget` orders the blocks, and places the checks of the cycles left.

mod access;
mod budget;
mod draft;
mod grow;
mod prune;
mod values;

use flyback_core::bus::Width;
use flyback_core::memory::{Mapping, Memory, Space};

pub use self::grow::{Limits, Plan};
use crate::guest::Guest;
use crate::ir::Region;
use crate::profile::Profile;

/// What translation reads.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub memory: &'a Memory,
    pub space: Space,
    pub profile: &'a Profile,
}

impl Source<'_> {
    /// The code address of `address`, for code at `from`. In a ROM bank other than its own, it is a guess.
    fn reach(&self, from: u32, address: u32) -> u32 {
        let address = self.space.wrap(address);
        if self.bank_at(address).is_some() && self.is_sure(from, address) {
            from - self.space.wrap(from) + address
        } else {
            self.memory.code_address(self.space, address)
        }
    }

    /// Whether code at `from` knows what is at `address`, as long as it switches no bank itself.
    fn is_sure(&self, from: u32, address: u32) -> bool {
        self.bank_at(address).is_none_or(|bank| self.bank_at(from) == Some(bank))
    }

    fn bank_at(&self, address: u32) -> Option<Mapping> {
        self.memory.rom_bank_at(self.space, address)
    }

    /// The text of the step at a code address.
    pub fn disassemble<G: Guest>(&self, pc: u32) -> Vec<(u32, String)> {
        G::disassemble(self.space.wrap(pc), &|address, width| {
            self.memory.locate_code(self.space, self.reach(pc, address), width).map(|at| self.memory.load(at, width))
        })
    }
}

/// What a translation is only right for.
#[derive(Clone, Debug, Default)]
pub struct Premises {
    /// The code and folded literals, as arena offsets.
    pub bytes: Vec<(u32, Width)>,
    /// The mappings whose windows are built in.
    pub mappings: Vec<Mapping>,
}

impl Premises {
    fn rely_on(&mut self, mapping: Mapping) {
        if !self.mappings.contains(&mapping) {
            self.mappings.push(mapping);
        }
    }
}

impl Plan {
    /// Makes the region. The plan's bytes must be marked by now, since its own stores may hit them.
    pub fn finish(self, source: Source, longest_run: u32) -> (Region, Premises) {
        let Self { nodes, mut premises, .. } = self;
        let blocks = nodes.into_iter().map(|node| budget::Unordered {
            block: prune::pruned(access::lower(&node, source, &mut premises)),
            is_entry: node.is_entry,
            is_private: node.is_private,
            holds: node.draft.holds,
        });
        (budget::arrange(blocks.collect(), longest_run), premises)
    }
}
