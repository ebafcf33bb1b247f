//! Lowers a region to Cranelift's form.
//!
//! The walk keeps a [`Known`]: which guest registers are in SSA values, and how many cycles have passed that the
//! counter does not show yet. So a straight path neither saves registers nor counts. `ops` lowers what is inside
//! blocks, and `flow` the edges between them.

mod flow;
mod ops;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData, Value};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::FunctionBuilder;

use super::carry::{self, Join, Registers};
use super::exits::Exits;
use super::runtime::Links;
use super::scratch;
use crate::excursion::RegionId;
use crate::guest::REGISTERS;
use crate::ir::{Operand, Region};

const TRUSTED: MemFlagsData = MemFlagsData::trusted();

/// A guest value. A constant or a comparison gets a host register only where it is used, which is often just an exit.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Held {
    Const(u32),
    Value(Value),
    /// 0 or 1.
    Comparison(IntCC, Term, Term),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Term {
    Const(u32),
    Value(Value),
}

/// Where the guest's state is at one point of the host code.
#[derive(Clone)]
struct Known {
    /// The registers that are held. The others are in their homes.
    registers: [Option<Held>; REGISTERS],
    /// The registers whose homes are out of date.
    dirty: Registers,
    /// The cycles left are `left - uncounted`.
    left: Value,
    uncounted: i32,
}

impl Known {
    fn in_homes(left: Value, uncounted: i32) -> Self {
        Self { registers: [None; REGISTERS], dirty: 0, left, uncounted }
    }

    fn after(&self, cycles: u32) -> Self {
        Self { uncounted: self.uncounted + cycles as i32, ..self.clone() }
    }
}

/// How a block of the region begins.
#[expect(clippy::large_enum_variant, reason = "most blocks are of the large kind")]
enum Start {
    /// With block parameters: the cycles left, then the carried registers. The first edge in picks `uncounted`.
    Join { block: ir::Block, join: Join, uncounted: Option<i32> },
    /// As its one predecessor left things, once that has been lowered.
    Follows(Option<(ir::Block, Known)>),
}

/// A cold path out, which is filled in last.
struct Stub {
    block: ir::Block,
    known: Known,
    pc: u32,
    exit: ir::Block,
}

struct Lowering<'a, 'f> {
    b: &'a mut FunctionBuilder<'f>,
    region: &'a Region,
    links: &'a Links,
    host: CallConv,
    arena: Value,
    exits: Exits,
    starts: Vec<Start>,
    stubs: Vec<Stub>,
    temps: Vec<Option<Held>>,
}

/// `counter` is the host address of the count of entries.
pub fn region(b: &mut FunctionBuilder, id: RegionId, region: &Region, links: &Links, counter: i64, host: CallConv) {
    let head = b.create_block();
    b.append_block_params_for_function_params(head);
    b.switch_to_block(head);
    let [arena, left, entry] = b.block_params(head).try_into().expect("the signature has three parameters");
    let counter = b.ins().iconst(I64, counter);
    let count = b.ins().load(I32, TRUSTED, counter, 0);
    let count = b.ins().iadd_imm_u(count, 1);
    b.ins().store(TRUSTED, count, counter, 0);

    let exits = Exits::declare(b);
    let starts = carry::plan(region).into_iter().map(|join| start(b, join)).collect();
    let mut lowering = Lowering { b, region, links, host, arena, exits, starts, stubs: Vec::new(), temps: Vec::new() };
    let doors = lowering.pick(entry, region.entries.len());
    for (id, block) in region.blocks.iter().enumerate() {
        let known = lowering.begin(id);
        let known = lowering.ops(block, known);
        lowering.end(block, known);
    }
    for (door, &id) in doors.into_iter().zip(&region.entries) {
        lowering.b.switch_to_block(door);
        lowering.arrive(id, Known::in_homes(left, 0), true);
    }
    for Stub { block, known, pc, exit } in std::mem::take(&mut lowering.stubs) {
        lowering.b.switch_to_block(block);
        let pc = lowering.constant(pc);
        lowering.leave(&known, pc, exit);
    }
    exits.define(b, id, links, arena);
}

fn start(b: &mut FunctionBuilder, join: Option<Join>) -> Start {
    let Some(join) = join else { return Start::Follows(None) };
    let block = b.create_block();
    for _ in 0..=join.carried.count_ones() {
        b.append_block_param(block, I32);
    }
    Start::Join { block, join, uncounted: None }
}

impl Lowering<'_, '_> {
    fn constant(&mut self, value: u32) -> Value {
        self.b.ins().iconst(I32, i64::from(value))
    }

    fn held(&self, operand: Operand) -> Held {
        match operand {
            Operand::Temp(temp) => self.temps[usize::from(temp.0)].expect("a temp is defined before it is used"),
            Operand::Const(value) => Held::Const(value),
        }
    }

    fn use_held(&mut self, held: Held) -> Value {
        match held {
            Held::Const(value) => self.constant(value),
            Held::Value(value) => value,
            Held::Comparison(condition, a, b) => {
                let flag = self.compare_terms(condition, a, b);
                self.b.ins().uextend(I32, flag)
            }
        }
    }

    fn term(&mut self, held: Held) -> Term {
        if let Held::Const(value) = held { Term::Const(value) } else { Term::Value(self.use_held(held)) }
    }

    fn compare_terms(&mut self, condition: IntCC, a: Term, b: Term) -> Value {
        let [a, b] = [a, b].map(|term| match term {
            Term::Const(value) => self.constant(value),
            Term::Value(value) => value,
        });
        self.b.ins().icmp(condition, a, b)
    }

    fn value(&mut self, operand: Operand) -> Value {
        self.use_held(self.held(operand))
    }

    fn register(&mut self, known: &mut Known, reg: usize) -> Held {
        let load = || Held::Value(self.b.ins().load(I32, TRUSTED, self.arena, scratch::register(reg)));
        *known.registers[reg].get_or_insert_with(load)
    }

    /// Brings the homes of `registers` up to date.
    fn save(&mut self, known: &Known, registers: Registers) {
        for reg in carry::each(known.dirty & registers) {
            let value = self.use_held(known.registers[reg].expect("a dirty register is held"));
            self.b.ins().store(TRUSTED, value, self.arena, scratch::register(reg));
        }
    }

    /// The counter's value for a point at which `uncounted` cycles are not in it.
    fn left(&mut self, known: &Known, uncounted: i32) -> Value {
        match uncounted - known.uncounted {
            0 => known.left,
            change => self.b.ins().iadd_imm_s(known.left, i64::from(change)),
        }
    }

    fn leave(&mut self, known: &Known, pc: Value, exit: ir::Block) {
        self.save(known, Registers::MAX);
        let left = self.left(known, 0);
        self.b.ins().jump(exit, &[pc.into(), left.into()]);
    }

    fn stub(&mut self, known: Known, pc: u32, exit: ir::Block) -> ir::Block {
        let block = self.b.create_block();
        self.b.set_cold_block(block);
        self.stubs.push(Stub { block, known, pc, exit });
        block
    }

    /// Goes to `stub` unless `fault` is 0, and otherwise on.
    fn unless_zero(&mut self, fault: Value, stub: ir::Block) {
        let onward = self.b.create_block();
        self.b.ins().brif(fault, stub, &[], onward, &[]);
        self.b.switch_to_block(onward);
    }
}
