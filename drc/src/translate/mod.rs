//! From guest code to a [`Region`].
//!
//! 1. `draft` runs the guest's own description of each step against an `Exec` that records it.
//! 2. `grow` follows the profile from a hot address, and picks the drafts that make up the region.
//! 3. `access` turns each memory access into the cheapest checks that make it safe.
//! 4. `budget` orders the blocks, and places the checks of the cycles left.

mod access;
mod budget;
mod draft;
mod grow;

use flyback_core::bus::Width;
use flyback_core::memory::{Mapping, Memory, Space};

pub use self::grow::{Limits, Plan};
use crate::ir::Region;
use crate::profile::Profile;

/// What translation reads.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub memory: &'a Memory,
    pub space: Space,
    pub profile: &'a Profile,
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
            block: access::lower(&node.draft, node.end, node.edges, source, &mut premises),
            is_entry: node.is_entry,
            is_inlined: node.is_inlined,
            holds: node.draft.holds,
        });
        (budget::arrange(blocks.collect(), longest_run), premises)
    }
}
