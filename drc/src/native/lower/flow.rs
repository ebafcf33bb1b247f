//! Lowers the edges between blocks.

use cranelift_codegen::ir::condcodes::{CondCode, IntCC};
use cranelift_codegen::ir::{self, BlockArg, InstBuilder, JumpTableData, Value};

use super::{Held, Known, Lowering, Start, TRUSTED, Term};
use crate::ir::{Block, BlockId, Edge, End};
use crate::native::{carry, scratch};

/// A switch compares its targets one by one up to this many. Past that it hashes.
const MAX_COMPARISONS: usize = 4;

/// An edge this unlikely is laid out of the way.
const COLD_CHANCE: f32 = 0.02;

impl Lowering<'_, '_> {
    /// Starts on a block of the region.
    pub(super) fn begin(&mut self, id: BlockId) -> Known {
        match &mut self.starts[id] {
            Start::Follows(arrival) => {
                let (block, known) = arrival.take().expect("a block comes after its one predecessor");
                self.b.switch_to_block(block);
                known
            }
            Start::Join { block, join, uncounted } => {
                self.b.switch_to_block(*block);
                let params = self.b.block_params(*block);
                let mut known = Known { dirty: join.dirty, ..Known::in_homes(params[0], *uncounted.get_or_insert(0)) };
                carry::each(join.carried)
                    .zip(&params[1..])
                    .for_each(|(reg, &value)| known.registers[reg] = Some(Held::Value(value)));
                known
            }
        }
    }

    pub(super) fn end(&mut self, block: &Block, known: Known) {
        match block.end {
            End::Goto => self.follow(&block.edges[0], &known),
            End::Branch(flag) => self.branch(self.held(flag), &block.edges, &known),
            End::Switch { target, cycles, learner } => {
                // A routine that was copied into its caller knows where it returns to.
                if let [edge] = &block.edges[..]
                    && self.held(target) == Held::Const(edge.pc)
                {
                    return self.follow(edge, &known);
                }
                let target = self.value(target);
                self.switch(target, &block.edges, &known);
                if let Some(from) = learner {
                    let from = self.constant(from);
                    self.b.ins().store(TRUSTED, from, self.arena, scratch::FROM);
                }
                let exit = if learner.is_some() { self.exits.new_target } else { self.exits.chain };
                self.leave(&known.after(cycles), target, exit);
            }
        }
    }

    fn branch(&mut self, flag: Held, edges: &[Edge], known: &Known) {
        let (mut condition, a, b) = match flag {
            Held::Comparison(condition, a, b) => (condition, a, b),
            _ => (IntCC::NotEqual, self.term(flag), Term::Const(0)),
        };
        // On each side a comparison is a constant, so nothing has to be kept for an exit to save.
        let mut sides = [(&edges[0], matches!(flag, Held::Comparison(..)).then_some(1)), (&edges[1], Some(0))];
        // Cranelift lays the second side out next.
        if edges[0].chance > edges[1].chance {
            sides.reverse();
            condition = condition.complement();
        }
        let blocks = sides.map(|(edge, _)| self.block_for(edge));
        let first = self.compare_terms(condition, a, b);
        self.b.ins().brif(first, blocks[0], &[], blocks[1], &[]);
        for (block, (edge, outcome)) in blocks.into_iter().zip(sides) {
            self.b.switch_to_block(block);
            self.follow_knowing(edge, known, flag, outcome);
        }
    }

    /// Follows the edge for `target` if there is one. Lowering goes on where there is none.
    fn switch(&mut self, target: Value, edges: &[Edge], known: &Known) {
        let unmatched = self.b.create_block();
        if edges.iter().any(|edge| edge.block.is_some()) {
            self.b.set_cold_block(unmatched);
        }
        if edges.len() <= MAX_COMPARISONS {
            self.compare(target, edges.iter(), known, unmatched);
        } else {
            let hash = Hash::spreading(edges);
            let product = self.b.ins().imul_imm_u(target, i64::from(hash.multiplier));
            let index = self.b.ins().ushr_imm_u(product, i64::from(u32::BITS - hash.bits));
            let buckets: Vec<Vec<&Edge>> = (0..1 << hash.bits)
                .map(|index| edges.iter().filter(|edge| hash.of(edge.pc) == index).collect())
                .collect();
            let blocks: Vec<_> = buckets
                .iter()
                .map(|bucket| if bucket.is_empty() { unmatched } else { self.b.create_block() })
                .collect();
            self.jump_table(index, &blocks, unmatched);
            for (bucket, block) in buckets.into_iter().zip(blocks).filter(|(bucket, _)| !bucket.is_empty()) {
                self.b.switch_to_block(block);
                self.compare(target, bucket.into_iter(), known, unmatched);
            }
        }
        self.b.switch_to_block(unmatched);
    }

    fn compare<'e>(
        &mut self,
        target: Value,
        edges: impl Iterator<Item = &'e Edge>,
        known: &Known,
        unmatched: ir::Block,
    ) {
        for edge in edges {
            let (matched, next) = (self.b.create_block(), self.b.create_block());
            let differs = self.b.ins().icmp_imm_u(IntCC::NotEqual, target, i64::from(edge.pc));
            self.b.ins().brif(differs, next, &[], matched, &[]);
            self.b.switch_to_block(matched);
            self.follow_knowing(edge, known, Held::Value(target), Some(edge.pc));
            self.b.switch_to_block(next);
        }
        self.b.ins().jump(unmatched, &[]);
    }

    /// Ends the current block with a jump to one of `count` new blocks, by `index`.
    pub(super) fn pick(&mut self, index: Value, count: usize) -> Vec<ir::Block> {
        let blocks: Vec<_> = (0..count).map(|_| self.b.create_block()).collect();
        match blocks[..] {
            [only] => drop(self.b.ins().jump(only, &[])),
            [first, second] => drop(self.b.ins().brif(index, second, &[], first, &[])),
            _ => self.jump_table(index, &blocks[..count - 1], blocks[count - 1]),
        }
        blocks
    }

    fn jump_table(&mut self, index: Value, blocks: &[ir::Block], otherwise: ir::Block) {
        let calls: Vec<_> = blocks.iter().map(|&block| self.b.func.dfg.block_call(block, &[])).collect();
        let otherwise = self.b.func.dfg.block_call(otherwise, &[]);
        let table = self.b.create_jump_table(JumpTableData::new(otherwise, &calls));
        self.b.ins().br_table(index, table);
    }

    fn block_for(&mut self, edge: &Edge) -> ir::Block {
        let block = self.b.create_block();
        if edge.block.is_none() && edge.chance < COLD_CHANCE {
            self.b.set_cold_block(block);
        }
        block
    }

    /// Follows an edge on which `value` is known to equal `outcome`.
    fn follow_knowing(&mut self, edge: &Edge, known: &Known, value: Held, outcome: Option<u32>) {
        let mut known = known.clone();
        if let Some(outcome) = outcome {
            let constant = Held::Const(outcome);
            known.registers.iter_mut().flatten().filter(|held| **held == value).for_each(|held| *held = constant);
        }
        self.follow(edge, &known);
    }

    fn follow(&mut self, edge: &Edge, known: &Known) {
        let known = known.after(edge.cycles);
        match edge.block {
            Some(id) => self.arrive(id, known, edge.checked),
            None => {
                let pc = self.constant(edge.pc);
                self.leave(&known, pc, self.exits.chain);
            }
        }
    }

    /// Ends the current block by going to a block of the region.
    pub(super) fn arrive(&mut self, id: BlockId, mut known: Known, checked: bool) {
        if let Start::Join { uncounted, .. } = &mut self.starts[id] {
            let uncounted = *uncounted.get_or_insert(known.uncounted);
            (known.left, known.uncounted) = (self.left(&known, uncounted), uncounted);
        }
        if checked {
            let Block { pc, need, .. } = self.region.blocks[id];
            let least = i64::from(need as i32 + known.uncounted);
            let short = self.b.ins().icmp_imm_s(IntCC::SignedLessThan, known.left, least);
            let stub = self.stub(known.clone(), pc, self.exits.budget);
            self.unless_zero(short, stub);
        }
        match self.starts[id] {
            Start::Follows(_) => {
                let block = self.empty_block();
                self.starts[id] = Start::Follows(Some((block, known)));
            }
            Start::Join { block, join, .. } => {
                self.save(&known, join.needed & !join.dirty);
                let mut arguments = vec![BlockArg::from(known.left)];
                for reg in carry::each(join.carried) {
                    let held = self.register(&mut known, reg);
                    arguments.push(self.use_held(held).into());
                }
                self.b.ins().jump(block, &arguments);
            }
        }
    }

    /// A block to go on in later: the current one if it is still empty, since each costs compile time.
    fn empty_block(&mut self) -> ir::Block {
        self.b.current_block().filter(|&block| self.b.func.layout.first_inst(block).is_none()).unwrap_or_else(|| {
            let block = self.b.create_block();
            self.b.ins().jump(block, &[]);
            block
        })
    }
}

/// Maps an address to the top `bits` of its product with `multiplier`.
#[derive(Clone, Copy)]
struct Hash {
    multiplier: u32,
    bits: u32,
}

impl Hash {
    const TRIES: u32 = 256;
    const GOLDEN_RATIO: u32 = 0x9E37_79B9;

    /// Of a few hashes, the one under which the fewest targets share a bucket.
    fn spreading(edges: &[Edge]) -> Self {
        let bits = (2 * edges.len()).next_power_of_two().ilog2();
        let hashes = (0..Self::TRIES).map(|n| Self { multiplier: (2 * n + 1).wrapping_mul(Self::GOLDEN_RATIO), bits });
        let buckets_used =
            |hash: &Self| edges.iter().fold(0_u128, |used, edge| used | 1 << hash.of(edge.pc)).count_ones();
        hashes.max_by_key(buckets_used).expect("there is at least one try")
    }

    fn of(self, pc: u32) -> u32 {
        pc.wrapping_mul(self.multiplier) >> (u32::BITS - self.bits)
    }
}

const _: () = assert!(2 * crate::profile::MAX_TARGETS <= u128::BITS as usize);
