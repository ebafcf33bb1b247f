//! Grows a region from a hot address, along the paths that the profile has seen, hottest first.
//!
//! A region follows calls and returns as it does branches, so guest registers stay in host registers across them.
//! A small routine that calls nothing is copied into each caller. Any other is there once, and returns by
//! comparing its target with the return addresses seen so far.
//!
//! A region does not grow from code that has never changed into code that has, so that it outlives the next change.
//!
//! It may hold code from several ROM banks. A jump picks among them as among any targets. Where code falls or branches
//! into a bank, or has called out from one, the next block first makes sure that its bank is showing.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::marker::PhantomData;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::draft::{Decisions, Draft, Ending};
use super::{Premises, Source};
use crate::guest::{Flow, Guest};
use crate::ir::{Edge, End, Operand};
use crate::profile::MAX_TARGETS;

/// The most steps in a routine that is copied into its callers.
const INLINE_STEPS: usize = 40;

/// A call with more targets than this has none of them copied.
const INLINE_TARGETS: usize = 4;

#[derive(Clone, Copy)]
pub struct Limits<'a> {
    /// The region stops growing at this many steps.
    pub steps: usize,
    /// A block ends at this many cycles.
    pub block_cycles: u32,
    /// Whether a jump to a new target should teach the profile, rather than go straight on.
    pub learns: bool,
    /// Says which addresses to leave to other regions.
    pub is_taken: &'a dyn Fn(u32) -> bool,
}

/// A block's identity: a copied routine has one set of blocks for each return address, and a fork one for each way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Key {
    pc: u32,
    inlined_for: Option<u32>,
    given: Decisions,
}

impl Key {
    fn shared(pc: u32) -> Self {
        Self { pc, inlined_for: None, given: Decisions::NONE }
    }

    /// A fork's ways are in the region whatever its limits, since leaving by one would not get any further.
    fn follows_fork(self) -> bool {
        self.given != Decisions::NONE
    }
}

pub(super) struct Node {
    pub draft: Rc<Draft>,
    pub end: End,
    pub edges: Vec<Edge>,
    pub is_entry: bool,
    pub is_private: bool,
    pub checks_bank: bool,
}

/// The blocks of a region. The first is at its root.
pub struct Plan {
    pub(super) nodes: Vec<Node>,
    pub premises: Premises,
    pub steps: usize,
}

impl Plan {
    /// Gives `None` if the code at `root` is not in memory.
    pub fn grow<G: Guest>(source: Source, root: u32, limits: Limits) -> Option<Self> {
        let (drafts, small_leaves) = Default::default();
        Grower::<G> { source, limits, drafts, small_leaves, guest: PhantomData }.grow(root)
    }
}

struct Grower<'a, G> {
    source: Source<'a>,
    limits: Limits<'a>,
    drafts: FxHashMap<(u32, Decisions), Option<Rc<Draft>>>,
    small_leaves: FxHashMap<u32, bool>,
    guest: PhantomData<G>,
}

impl<G: Guest> Grower<'_, G> {
    fn grow(mut self, root: u32) -> Option<Plan> {
        let mut plan = Plan { nodes: Vec::new(), premises: Premises::default(), steps: 0 };
        let mut ids = FxHashMap::default();
        let mut successors = Vec::new();
        let mut entries = vec![root];
        let mut wanted = BinaryHeap::from([(0_u64, Key::shared(root))]);
        let is_volatile = self.draft(Key::shared(root))?.is_volatile;

        while let Some((_, key)) = wanted.pop().filter(|(_, key)| plan.steps < self.limits.steps || key.follows_fork())
        {
            let Some(draft) = self.draft(key).filter(|_| !ids.contains_key(&key)) else { continue };
            if draft.is_volatile && !is_volatile && !key.follows_fork() {
                continue;
            }
            let (end, edges) = self.edges(&draft, key.inlined_for);
            let keys = self.keys_after(&draft, key, &edges);

            // Other regions, and the interpreter, will want to call and return to the same places.
            let mut next = keys.clone();
            if matches!(draft.ending, Ending::Jump(Flow::Call, _)) && keys.iter().any(|key| key.inlined_for.is_none()) {
                next.push(Key::shared(draft.next_pc));
                entries.extend(next.iter().filter(|key| key.inlined_for.is_none()).map(|key| key.pc));
            }
            for key in next {
                let runs = self.source.profile.site(key.pc).runs;
                if key.follows_fork() {
                    wanted.push((u64::MAX, key));
                } else if runs > 0 && (key.inlined_for.is_some() || !(self.limits.is_taken)(key.pc)) {
                    wanted.push((runs.into(), key));
                }
            }

            plan.steps += draft.steps;
            plan.premises.bytes.extend(&draft.premises.bytes);
            draft.premises.mappings.iter().for_each(|&mapping| plan.premises.rely_on(mapping));
            ids.insert(key, plan.nodes.len());
            successors.push(keys);
            let is_private = key != Key::shared(key.pc);
            plan.nodes.push(Node { draft, end, edges, is_entry: false, is_private, checks_bank: false });
        }

        for (node, keys) in plan.nodes.iter_mut().zip(successors) {
            for (edge, key) in node.edges.iter_mut().zip(keys) {
                edge.block = ids.get(&key).or_else(|| ids.get(&Key::shared(key.pc))).copied();
            }
            if matches!(node.end, End::Switch { learner: None, .. }) {
                node.edges.retain(|edge| edge.block.is_some());
            }
        }
        let unsure: Vec<_> = plan.nodes.iter().flat_map(|node| self.unsure_successors(node)).collect();
        unsure.into_iter().for_each(|id| plan.nodes[id].checks_bank = true);
        for id in entries.into_iter().filter_map(|pc| ids.get(&Key::shared(pc))) {
            plan.nodes[*id].is_entry = true;
        }
        Some(plan)
    }

    /// The blocks that `node` may go to while their bank is not showing.
    fn unsure_successors(&self, node: &Node) -> impl Iterator<Item = usize> {
        let is_unsure = |edge: &&Edge| {
            let may_have_left = node.draft.calls_out || !self.source.is_sure(node.draft.pc, edge.pc);
            may_have_left && self.source.bank_at(edge.pc).is_some() && !matches!(node.end, End::Switch { .. })
        };
        node.edges.iter().filter(is_unsure).filter_map(|edge| edge.block)
    }

    fn draft(&mut self, Key { pc, given, .. }: Key) -> Option<Rc<Draft>> {
        let record = || Draft::record::<G>(self.source, pc, given, self.limits.block_cycles).map(Rc::new);
        self.drafts.entry((pc, given)).or_insert_with(record).clone()
    }

    fn edges(&self, draft: &Draft, inlined_for: Option<u32>) -> (End, Vec<Edge>) {
        let edge = |pc, chance| Edge { pc, block: None, cycles: draft.cycles, checked: false, chance };
        let switch = |target, learner| End::Switch { target, cycles: draft.cycles, learner };
        match (draft.ending, inlined_for) {
            (Ending::Next, _) => (End::Goto, vec![edge(draft.next_pc, 1.0)]),
            (Ending::Fork { flag, .. }, _) => (End::Branch(flag), vec![edge(draft.next_pc, 0.5); 2]),
            (Ending::Jump(_, Operand::Const(target)), _) => (End::Goto, vec![edge(target, 1.0)]),
            (Ending::Jump(Flow::Return, target), Some(caller)) => (switch(target, None), vec![edge(caller, 1.0)]),
            (Ending::Jump(_, target), _) => {
                let mut seen = self.source.profile.targets(draft.last_pc).to_vec();
                seen.sort_by_key(|&(_, count)| Reverse(count));
                let total: f32 = seen.iter().map(|&(_, count)| count as f32).sum();
                let learner = (self.limits.learns && seen.len() < MAX_TARGETS).then_some(draft.last_pc);
                (switch(target, learner), seen.iter().map(|&(pc, count)| edge(pc, count as f32 / total)).collect())
            }
            (Ending::Branch { flag, when, target, cycles }, _) => {
                let site = self.source.profile.site(draft.last_pc);
                let chance = ((site.taken as f32 + 0.5) / (site.runs as f32 + 1.0)).min(1.0);
                let taken = Edge { cycles: draft.cycles + cycles, ..edge(target, chance) };
                let not_taken = edge(draft.next_pc, 1.0 - chance);
                (End::Branch(flag), if when { vec![taken, not_taken] } else { vec![not_taken, taken] })
            }
        }
    }

    fn keys_after(&mut self, draft: &Draft, from: Key, edges: &[Edge]) -> Vec<Key> {
        let key = |(index, &Edge { pc, .. })| match draft.ending {
            Ending::Jump(Flow::Call, _) if edges.len() <= INLINE_TARGETS && self.is_small_leaf(pc) => {
                Key { inlined_for: Some(draft.next_pc), ..Key::shared(pc) }
            }
            Ending::Jump(Flow::Call | Flow::Return, _) => Key::shared(pc),
            Ending::Fork { earlier, .. } => Key { pc, given: earlier.and(index == 0), ..from },
            _ => Key { pc, given: Decisions::NONE, ..from },
        };
        edges.iter().enumerate().map(key).collect()
    }

    fn is_small_leaf(&mut self, routine: u32) -> bool {
        if let Some(&known) = self.small_leaves.get(&routine) {
            return known;
        }
        let small = self.leaf_steps(routine).is_some();
        self.small_leaves.insert(routine, small);
        small
    }

    /// The steps of a routine that have ever run, unless it is big or calls another.
    fn leaf_steps(&mut self, routine: u32) -> Option<usize> {
        let mut found = vec![Key::shared(routine)];
        let (mut visited, mut steps) = (0, 0);
        while let Some(&key) = found.get(visited) {
            let draft = self.draft(key)?;
            visited += 1;
            steps += draft.steps;
            match draft.ending {
                _ if steps > INLINE_STEPS || draft.is_volatile => return None,
                Ending::Jump(Flow::Call, _) => return None,
                Ending::Jump(Flow::Return, _) => continue,
                _ => {}
            }
            for next in self.keys_after(&draft, key, &self.edges(&draft, None).1) {
                if self.source.profile.site(next.pc).runs > 0 && !found.contains(&next) {
                    found.push(next);
                }
            }
        }
        Some(steps)
    }
}
