//! Decides which guest registers travel in host registers where paths join.
//!
//! Any guard may need the whole guest state. Keeping all of it in SSA values would leave the host's register
//! allocator shuffling a score of them through every loop, so each join carries only those likely to be touched
//! soon. The rest go to their homes in the scratch page, unless they are certain to be overwritten first.

use crate::guest::REGISTERS;
use crate::ir::{Block, End, Op, Region};

/// A set of guest registers, one bit each.
pub type Registers = u64;

const ALL: Registers = Registers::MAX;

/// x86-64 has 14 registers to give. The arena, the cycles left and temporaries need the others.
const MAX_CARRIED: usize = 9;

/// A touch is worth this much less for each step that comes before it.
const DECAY: f32 = 0.975;

/// What carrying a register saves when it is about to be overwritten, relative to when it is about to be read.
const OVERWRITE_WORTH: f32 = 0.5;

const LEAST_WORTH: f32 = 0.25;

/// Enough passes for worth to flow around nested loops. It is only a guess, so it need not converge.
const WORTH_PASSES: usize = 8;

pub fn each(set: Registers) -> impl Iterator<Item = usize> {
    (0..REGISTERS).filter(move |index| set >> index & 1 != 0)
}

/// What every edge into a join must provide.
#[derive(Clone, Copy, Default)]
pub struct Join {
    /// Passed as block parameters.
    pub carried: Registers,
    /// Of those, the ones whose homes may be out of date.
    pub dirty: Registers,
    /// The registers whose values can matter.
    pub needed: Registers,
}

#[derive(Default)]
struct Usage {
    reads: Registers,
    writes: Registers,
    /// What a failed guard would have to save as it was when the block began.
    exposed: Registers,
    /// The register that the block branches on. Its value is known on each edge, so it is not worth carrying.
    tested: Registers,
    steps: i32,
}

impl Usage {
    fn of(block: &Block) -> Self {
        let mut usage = Self::default();
        let mut written_before_step = 0;
        for op in &block.ops {
            match *op {
                Op::Step { .. } => {
                    usage.steps += 1;
                    written_before_step = usage.writes;
                }
                Op::Get { reg, .. } => usage.reads |= 1 << reg.index(),
                Op::Set { reg, value } => {
                    usage.writes |= 1 << reg.index();
                    usage.tested |= u64::from(matches!(block.end, End::Branch(flag) if flag == value)) << reg.index();
                }
                Op::Guard { .. } => usage.exposed |= !written_before_step,
                _ => {}
            }
        }
        usage
    }
}

/// For each block, its [`Join`], or `None` if it has one way in and simply goes on from there.
pub fn plan(region: &Region) -> Vec<Option<Join>> {
    let usage: Vec<Usage> = region.blocks.iter().map(Usage::of).collect();
    let needed = needed(region, &usage);
    let worth = worth(region, &usage);

    let mut ways_in = vec![0; usage.len()];
    region.blocks.iter().flat_map(successors).for_each(|id| ways_in[id] += 1);
    let mut joins: Vec<Option<Join>> = (0..usage.len())
        .map(|id| {
            let mut wanted: Vec<usize> = each(needed[id]).filter(|&reg| worth[id][reg] >= LEAST_WORTH).collect();
            wanted.sort_by(|&a, &b| worth[id][b].total_cmp(&worth[id][a]));
            let carried = wanted.iter().take(MAX_CARRIED).fold(0, |set, reg| set | 1 << reg);
            (ways_in[id] > 1 || region.entries.contains(&id)).then_some(Join { carried, dirty: 0, needed: needed[id] })
        })
        .collect();

    let mut dirty = vec![0; usage.len()];
    until_settled(&mut dirty, |dirty| {
        for (id, block) in region.blocks.iter().enumerate() {
            let leaving = dirty[id] | usage[id].writes;
            successors(block).for_each(|next| dirty[next] |= leaving & joins[next].map_or(ALL, |join| join.carried));
        }
    });
    joins.iter_mut().zip(dirty).for_each(|(join, dirty)| join.iter_mut().for_each(|join| join.dirty = dirty));
    joins
}

fn successors(block: &Block) -> impl Iterator<Item = usize> {
    block.edges.iter().filter_map(|edge| edge.block)
}

fn until_settled(sets: &mut [Registers], mut pass: impl FnMut(&mut [Registers])) {
    loop {
        let before = sets.to_vec();
        pass(sets);
        if sets == before {
            return;
        }
    }
}

/// For each block, the registers that may be read, or seen from outside, before they are written.
fn needed(region: &Region, usage: &[Usage]) -> Vec<Registers> {
    let mut needed = vec![0; usage.len()];
    until_settled(&mut needed, |needed| {
        for (id, block) in region.blocks.iter().enumerate().rev() {
            let may_leave = matches!(block.end, End::Switch { .. })
                || block.edges.iter().any(|edge| edge.checked || edge.block.is_none());
            let after = if may_leave { ALL } else { successors(block).fold(0, |set, next| set | needed[next]) };
            needed[id] = usage[id].reads | usage[id].exposed | (after & !usage[id].writes);
        }
    });
    needed
}

/// For each block and register, how likely and how soon it is to be touched, from 0 to 1.
fn worth(region: &Region, usage: &[Usage]) -> Vec<[f32; REGISTERS]> {
    let flags = usage.iter().fold(0, |set, usage| set | usage.tested);
    let mut worth = vec![[0.0; REGISTERS]; usage.len()];
    for _ in 0..WORTH_PASSES {
        for (id, block) in region.blocks.iter().enumerate().rev() {
            let mut here = [0.0; REGISTERS];
            for (next, chance) in block.edges.iter().filter_map(|edge| Some((edge.block?, edge.chance))) {
                let share = chance * DECAY.powi(usage[id].steps);
                here.iter_mut().zip(worth[next]).for_each(|(here, later)| *here += share * later);
            }
            each(usage[id].writes).for_each(|reg| here[reg] = OVERWRITE_WORTH);
            each(usage[id].writes & flags).for_each(|reg| here[reg] = 0.0);
            each(usage[id].reads).for_each(|reg| here[reg] = 1.0);
            worth[id] = here;
        }
    }
    worth
}
