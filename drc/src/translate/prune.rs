//! Drops the work in a block that nothing can see: above all, flags that are set again before anything reads them.

use crate::ir::{Block, End, Op, Operand, Temp};

pub fn pruned(mut block: Block) -> Block {
    let mut is_used = vec![false; usize::from(block.temps)];
    let use_operand = |is_used: &mut [bool], operand| {
        if let Operand::Temp(Temp(index)) = operand {
            is_used[usize::from(index)] = true;
        }
    };
    if let End::Branch(operand) | End::Switch { target: operand, .. } = block.end {
        use_operand(&mut is_used, operand);
    }

    // Going backwards: the registers that are set again before the block can be left.
    let mut overwritten = 0_u64;
    let mut step_has_guard = false;
    block.ops.reverse();
    block.ops.retain(|op| {
        let is_needed = match *op {
            Op::Step { .. } => {
                if std::mem::take(&mut step_has_guard) {
                    overwritten = 0;
                }
                true
            }
            Op::Guard { .. } => {
                step_has_guard = true;
                true
            }
            Op::Set { reg, .. } => {
                let is_seen = overwritten >> reg.index() & 1 == 0;
                overwritten |= 1 << reg.index();
                is_seen
            }
            Op::Store { .. } | Op::Stall { .. } | Op::Call { .. } => true,
            Op::Get { to, .. }
            | Op::Binary { to, .. }
            | Op::SignExtend { to, .. }
            | Op::Select { to, .. }
            | Op::Page { to, .. }
            | Op::Load { to, .. } => is_used[usize::from(to.0)],
        };
        if is_needed {
            operands(op).into_iter().flatten().for_each(|operand| use_operand(&mut is_used, operand));
        }
        is_needed
    });
    block.ops.reverse();
    block
}

fn operands(op: &Op) -> [Option<Operand>; 3] {
    match *op {
        Op::Step { .. } | Op::Get { .. } => [None; 3],
        Op::Set { value: a, .. }
        | Op::SignExtend { a, .. }
        | Op::Guard { value: a, .. }
        | Op::Stall { cycles: a, .. }
        | Op::Page { address: a, .. } => [Some(a), None, None],
        Op::Load { from, .. } => [Some(from.index), None, None],
        Op::Store { into, value, .. } => [Some(into.index), Some(value), None],
        Op::Binary { a, b, .. } | Op::Call { address: a, value: b, .. } => [Some(a), Some(b), None],
        Op::Select { flag, if_set, if_clear, .. } => [flag, if_set, if_clear].map(Some),
    }
}
