//! The back end for any host: it runs a region straight from the intermediate form, in safe Rust.

use crate::alu;
use crate::excursion::{Excursion, Exit, RegionId};
use crate::guest::Reg;
use crate::ir::{Block, End, Op, Operand, Place, Region};

/// Working storage, kept between runs.
#[derive(Default)]
pub struct Portable {
    temps: Vec<u32>,
    /// The old value of each register that the current step has written.
    undo: Vec<(Reg, u32)>,
}

impl Portable {
    /// Runs `region` from its entry number `entry` until it is left.
    pub fn run(&mut self, excursion: &mut Excursion, id: RegionId, region: &Region, entry: usize) -> Exit {
        let mut block = &region.blocks[region.entries[entry]];
        let mut checked = true;
        loop {
            if checked && excursion.left() < block.need as i32 {
                return Exit::Budget;
            }
            let Some(start) = self.run_ops(excursion, block) else { return Exit::Guard(id) };
            let run = &mut *excursion.run;
            let edge = match block.end {
                End::Goto => &block.edges[0],
                End::Branch(flag) => &block.edges[usize::from(self.value(flag) == 0)],
                End::Switch { target, cycles, learner } => {
                    let target = self.value(target);
                    let Some(edge) = block.edges.iter().find(|edge| edge.pc == target) else {
                        run.go_to(target);
                        run.state.cycles = start + u64::from(cycles);
                        return learner.map_or(Exit::Jump, |from| Exit::NewTarget { region: id, from });
                    };
                    edge
                }
            };
            run.go_to(edge.pc);
            run.state.cycles = start + u64::from(edge.cycles);
            let Some(next) = edge.block else { return Exit::Jump };
            (block, checked) = (&region.blocks[next], edge.checked);
        }
    }

    /// If the block gets to its end, gives the cycle at which it began, plus its stalls.
    fn run_ops(&mut self, excursion: &mut Excursion, block: &Block) -> Option<u64> {
        if self.temps.len() < usize::from(block.temps) {
            self.temps.resize(usize::from(block.temps), 0);
        }
        let mut start = excursion.run.state.cycles;
        for op in &block.ops {
            let run = &mut *excursion.run;
            let (to, value) = match *op {
                Op::Step { pc, cycles } => {
                    run.go_to(pc);
                    run.state.cycles = start + u64::from(cycles);
                    self.undo.clear();
                    continue;
                }
                Op::Set { reg, value } => {
                    let old = std::mem::replace(&mut run.state.registers[reg.index()], self.value(value));
                    self.undo.push((reg, old));
                    continue;
                }
                Op::Guard { value, test } if test.passes(self.value(value)) => continue,
                Op::Guard { .. } => {
                    self.undo.iter().rev().for_each(|&(reg, old)| run.state.registers[reg.index()] = old);
                    return None;
                }
                Op::Store { width, into, value } => {
                    // Like host code, this trusts the guards and looks at no marks.
                    let bytes = &self.value(value).to_le_bytes()[..width as usize];
                    run.memory.arena()[self.at(into) as usize..][..bytes.len()].copy_from_slice(bytes);
                    continue;
                }
                Op::Stall { cycles, .. } => {
                    start += u64::from(self.value(cycles));
                    continue;
                }
                Op::Get { to, reg } => (to, run.state.registers[reg.index()]),
                Op::Binary { to, op, a, b } => (to, op.apply(self.value(a), self.value(b))),
                Op::SignExtend { to, width, a } => (to, alu::sign_extend(self.value(a), width)),
                Op::Select { to, flag, if_set, if_clear } => {
                    (to, self.value(if self.value(flag) != 0 { if_set } else { if_clear }))
                }
                Op::Page { to, table, address } => {
                    let page = run.space.wrap(self.value(address)) >> run.space.page_bits();
                    (to, run.memory.page_table(run.space, table)[page as usize])
                }
                Op::Load { to, width, signed, from } => {
                    let value = run.memory.load(self.at(from), width);
                    (to, if signed { alu::sign_extend(value, width) } else { value })
                }
                Op::Call { to, request, address, value, cycles } => {
                    run.state.cycles = start + u64::from(cycles);
                    let result = excursion.call(request, self.value(address), self.value(value));
                    start = excursion.run.state.cycles - u64::from(cycles);
                    (to, result)
                }
            };
            self.temps[usize::from(to.0)] = value;
        }
        Some(start)
    }

    #[inline(always)]
    fn value(&self, operand: Operand) -> u32 {
        match operand {
            Operand::Temp(temp) => self.temps[usize::from(temp.0)],
            Operand::Const(value) => value,
        }
    }

    #[inline(always)]
    fn at(&self, place: Place) -> u32 {
        place.base + self.value(place.index)
    }
}
