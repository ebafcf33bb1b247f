//! Orders a region's blocks, and places as few checks of the cycles left as keep it exact.
//!
//! The interpreter starts a step whenever a cycle is left. Compiled code goes on only if the interpreter would
//! start every step on every path to the next check; otherwise it leaves, and the interpreter steps to the end.

use crate::ir::{Block, BlockId, End, Op, Region};

pub struct Unordered {
    pub block: Block,
    pub is_entry: bool,
    /// Whether it is right only for the edges that lead to it, and so can be no entry.
    pub is_private: bool,
    /// Whether the last step holds interrupts. Compiled code does not note that, so no run may end there.
    pub holds: bool,
}

/// `longest_run` bounds the cycles between checks, and so the cycles interpreted at the end of each slice.
pub fn arrange(mut blocks: Vec<Unordered>, longest_run: u32) -> Region {
    let order = postorder(&blocks);
    let mut rank = vec![0; blocks.len()];
    for (position, &id) in order.iter().rev().enumerate() {
        rank[id] = position;
    }

    for &id in &order {
        let Unordered { block, holds, .. } = &blocks[id];
        let calls_out = block.ops.iter().any(|op| matches!(op, Op::Call { .. }));
        let stalls: u32 = block.ops.iter().map(|op| if let Op::Stall { most, .. } = op { *most } else { 0 }).sum();
        let mut need = 1 + stalls + if *holds { cost(block) } else { last_step_start(block) };
        for index in 0..block.edges.len() {
            let edge = blocks[id].block.edges[index];
            let Some(next) = edge.block else { continue };
            let closes_loop = rank[next] <= rank[id];
            let onward = edge.cycles + stalls + blocks[next].block.need;
            let checked = closes_loop || calls_out || onward > longest_run;
            if !checked {
                need = need.max(onward);
            }
            // A slice that ends in a loop resumes there.
            blocks[next].is_entry |= closes_loop && !blocks[next].is_private;
            blocks[id].block.edges[index].checked = checked;
        }
        blocks[id].block.need = need;
    }

    let entries = (0..blocks.len()).filter(|&id| blocks[id].is_entry).map(|id| rank[id]).collect();
    let mut ranked: Vec<_> = rank.iter().zip(blocks).map(|(&rank, unordered)| (rank, unordered.block)).collect();
    ranked.sort_by_key(|&(rank, _)| rank);
    let mut blocks: Vec<Block> = ranked.into_iter().map(|(_, block)| block).collect();
    for edge in blocks.iter_mut().flat_map(|block| &mut block.edges) {
        edge.block = edge.block.map(|id| rank[id]);
    }
    Region { blocks, entries }
}

fn last_step_start(block: &Block) -> u32 {
    block
        .ops
        .iter()
        .rev()
        .find_map(|op| if let Op::Step { cycles, .. } = op { Some(*cycles) } else { None })
        .unwrap_or(0)
}

/// The most cycles that a block can take.
fn cost(block: &Block) -> u32 {
    let unmatched = if let End::Switch { cycles, .. } = block.end { cycles } else { 0 };
    block.edges.iter().map(|edge| edge.cycles).fold(unmatched, u32::max)
}

/// Every block, each after those that it leads to, but for loops. Each is reachable from an entry.
fn postorder(blocks: &[Unordered]) -> Vec<BlockId> {
    let mut order = Vec::new();
    let mut seen = vec![false; blocks.len()];
    for entry in (0..blocks.len()).filter(|&id| blocks[id].is_entry) {
        let mut path = vec![(entry, 0)];
        if std::mem::replace(&mut seen[entry], true) {
            continue;
        }
        while let Some((id, edges_done)) = path.pop() {
            let Some(edge) = blocks[id].block.edges.get(edges_done) else {
                order.push(id);
                continue;
            };
            path.push((id, edges_done + 1));
            path.extend(edge.block.filter(|&next| !std::mem::replace(&mut seen[next], true)).map(|next| (next, 0)));
        }
    }
    assert_eq!(order.len(), blocks.len(), "a block cannot be reached");
    order
}
