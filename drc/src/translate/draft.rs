//! The `Exec` that records one block of guest code, folding what is constant.

use std::cell::RefCell;

use flyback_core::bus::Width;
use flyback_core::memory::Access;

use super::{Premises, Source};
use crate::alu::{self, Binary};
use crate::guest::{Exec, Flow, Guest, REGISTERS, Reg, Word};
use crate::ir::{Op, Operand, Request, Temp, Test};
use crate::value::{Form, Value};

/// An access that is expected to touch memory, and has no checks yet.
#[derive(Clone, Copy, Debug)]
pub struct Guess {
    pub transfer: Transfer,
    pub width: Width,
    pub address: Operand,
    /// `address` again, as a value that may be shared with other accesses and a distance from it.
    pub root: (Operand, i32),
    /// The lowest and highest address expected.
    pub range: (u32, u32),
}

#[derive(Clone, Copy, Debug)]
pub enum Transfer {
    Load { to: Temp, signed: bool },
    Store(Operand),
}

impl Transfer {
    pub fn kind(self) -> Access {
        match self {
            Self::Load { .. } => Access::READ,
            Self::Store(_) => Access::WRITE,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Item {
    Op(Op),
    Guess(Guess),
}

/// How the last step of a draft ends.
#[derive(Clone, Copy, Debug, Default)]
pub enum Ending {
    #[default]
    Next,
    Branch {
        flag: Operand,
        when: bool,
        target: u32,
        cycles: u32,
    },
    Jump(Flow, Operand),
}

/// A block, before it has a place in a region.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    pub pc: u32,
    /// The address of the last step, and the one after it.
    pub last_pc: u32,
    pub next_pc: u32,
    pub steps: usize,
    pub cycles: u32,
    pub items: Vec<Item>,
    pub temps: u16,
    pub ending: Ending,
    /// Whether the last step holds interrupts.
    pub holds: bool,
    /// Whether any of its code has been rewritten before.
    pub is_volatile: bool,
    pub premises: Premises,
}

impl Draft {
    /// Records steps from `pc` up to a jump, a call-out, a place that is jumped to, or `max_cycles`.
    /// Gives `None` if even the first cannot be recorded.
    pub fn record<G: Guest>(source: Source, pc: u32, max_cycles: u32) -> Option<Self> {
        Self::record_steps::<G>(source, pc, max_cycles, usize::MAX)
    }

    fn record_steps<G: Guest>(source: Source, pc: u32, max_cycles: u32, max_steps: usize) -> Option<Self> {
        let values = RefCell::new(Values::default());
        let draft = Self { pc, next_pc: pc, ..Self::default() };
        let mut recorder = Recorder { source, values: &values, draft, step: StepSoFar::default() };
        while recorder.draft.steps < max_steps {
            recorder.step::<G>();
            let Recorder { draft, step, .. } = &recorder;
            if step.refused {
                return Self::record_steps::<G>(source, pc, max_cycles, draft.steps - 1);
            }
            let goes_on = matches!(draft.ending, Ending::Next) && !step.called_out && draft.cycles < max_cycles;
            if !goes_on || source.profile.site(draft.next_pc).is_target {
                break;
            }
        }
        let Values { items, sums, .. } = values.take();
        (recorder.draft.steps > 0).then_some(Self { items, temps: sums.len() as u16, ..recorder.draft })
    }
}

/// The operations so far, and what is known of their results.
struct Values {
    items: Vec<Item>,
    /// Each temp as another temp plus a constant: itself plus 0, unless it was made by adding one.
    sums: Vec<(Temp, u32)>,
    registers: [Option<Operand>; REGISTERS],
}

impl Default for Values {
    fn default() -> Self {
        Self { items: Vec::new(), sums: Vec::new(), registers: [None; REGISTERS] }
    }
}

impl Values {
    fn define(&mut self, item: impl FnOnce(Temp) -> Item) -> Operand {
        let temp = Temp(self.sums.len() as u16);
        self.sums.push((temp, 0));
        self.items.push(item(temp));
        Operand::Temp(temp)
    }

    fn op(&mut self, op: impl FnOnce(Temp) -> Op) -> Operand {
        self.define(|to| Item::Op(op(to)))
    }

    fn binary(&mut self, op: Binary, a: Operand, b: Operand) -> Operand {
        match (op, a, b) {
            (_, Operand::Const(a), Operand::Const(b)) => Operand::Const(op.apply(a, b)),
            (Binary::Add, Operand::Temp(temp), Operand::Const(offset))
            | (Binary::Add, Operand::Const(offset), Operand::Temp(temp)) => self.offset(temp, offset),
            (Binary::Sub, Operand::Temp(temp), Operand::Const(offset)) => self.offset(temp, offset.wrapping_neg()),
            (Binary::And, Operand::Temp(_), _) if a == b => a,
            _ => self.op(|to| Op::Binary { to, op, a, b }),
        }
    }

    /// Keeps a run of pushes, or the fields of one structure, relative to the same value.
    fn offset(&mut self, temp: Temp, offset: u32) -> Operand {
        let (root, earlier) = self.sums[usize::from(temp.0)];
        let offset = earlier.wrapping_add(offset);
        if offset == 0 {
            return Operand::Temp(root);
        }
        let sum = self.op(|to| Op::Binary { to, op: Binary::Add, a: Operand::Temp(root), b: Operand::Const(offset) });
        *self.sums.last_mut().expect("the sum was just defined") = (root, offset);
        sum
    }

    fn root(&self, address: Operand) -> (Operand, i32) {
        let Operand::Temp(temp) = address else { return (address, 0) };
        let (root, offset) = self.sums[usize::from(temp.0)];
        (Operand::Temp(root), offset as i32)
    }
}

/// A value that compiled code will have.
#[derive(Clone, Copy)]
pub struct Symbol<'v> {
    values: &'v RefCell<Values>,
    operand: Operand,
}

impl Form for Symbol<'_> {
    fn constant(self, value: u32) -> Self {
        Self { operand: Operand::Const(value), ..self }
    }

    fn sign_extend(self, width: Width) -> Self {
        match self.operand {
            Operand::Const(value) => self.constant(alu::sign_extend(value, width)),
            a => Self { operand: self.values.borrow_mut().op(|to| Op::SignExtend { to, width, a }), ..self },
        }
    }

    fn binary(self, op: Binary, other: Self) -> Self {
        Self { operand: self.values.borrow_mut().binary(op, self.operand, other.operand), ..self }
    }

    fn select(self, if_set: Self, if_clear: Self) -> Self {
        match self.operand {
            Operand::Const(0) => if_clear,
            Operand::Const(_) => if_set,
            flag => {
                let select = |to| Op::Select { to, flag, if_set: if_set.operand, if_clear: if_clear.operand };
                Self { operand: self.values.borrow_mut().op(select), ..self }
            }
        }
    }
}

#[derive(Default)]
struct StepSoFar {
    /// The step has done something that cannot be undone, so it can have no more guards.
    committed: bool,
    called_out: bool,
    /// Some of its code is not in memory, or it needs a guard too late.
    refused: bool,
    /// The cycle in the block at which it held interrupts.
    held_at: Option<u32>,
}

struct Recorder<'s, 'v> {
    source: Source<'s>,
    values: &'v RefCell<Values>,
    draft: Draft,
    step: StepSoFar,
}

const NOTHING: Operand = Operand::Const(0);

impl<'v> Recorder<'_, 'v> {
    fn step<G: Guest>(&mut self) {
        let pc = self.draft.next_pc;
        self.draft.last_pc = pc;
        self.draft.steps += 1;
        self.step = StepSoFar::default();
        self.values.borrow_mut().items.push(Item::Op(Op::Step { pc, cycles: self.draft.cycles }));
        G::step(self);
        // A hold matters only if the run ends on it. The budget rules that out, unless a call-out ends the run.
        self.draft.holds = self.step.held_at.is_some();
        if let Some(cycles) = self.step.held_at.filter(|_| self.step.called_out) {
            self.call_at(cycles, Request::HoldInterrupts, NOTHING, NOTHING);
        }
    }

    fn word(&self, operand: Operand) -> Value<Symbol<'v>> {
        Value(Symbol { values: self.values, operand })
    }

    /// Reads memory now, and makes its contents a premise.
    fn fold(&mut self, kind: Access, address: u32, width: Width) -> Option<u32> {
        let Source { memory, space, profile } = self.source;
        let at = memory.locate(space, kind, address, width)?;
        if profile.was_rewritten(at) {
            if kind == Access::READ {
                return None;
            }
            self.draft.is_volatile = true;
        }
        self.draft.premises.rely_on(memory.mapping_at(space, kind, address)?);
        self.draft.premises.bytes.push((at, width));
        Some(memory.load(at, width))
    }

    /// The addresses to expect of an access, or `None` if it should call out.
    fn expected_range(&self, kind: Access, address: Operand, width: Width) -> Option<(u32, u32)> {
        let Source { memory, space, profile } = self.source;
        let seen = profile.site(self.draft.last_pc).memory_range().filter(|_| !self.step.committed)?;
        match address {
            Operand::Const(address) => memory.locate(space, kind, address, width).map(|_| (address, address)),
            Operand::Temp(_) => Some(seen),
        }
    }

    fn call_at(&mut self, cycles: u32, request: Request, address: Operand, value: Operand) -> Value<Symbol<'v>> {
        self.step.committed = true;
        self.step.called_out = true;
        let result = self.values.borrow_mut().op(|to| Op::Call { to, request, address, value, cycles });
        self.word(result)
    }

    fn read(&mut self, width: Width, address: Operand, signed: bool) -> Value<Symbol<'v>> {
        let Some(range) = self.expected_range(Access::READ, address, width) else {
            let value = self.call_at(self.draft.cycles, Request::Read(width), address, NOTHING);
            return if signed { value.sign_extend(width) } else { value };
        };
        let mut values = self.values.borrow_mut();
        let root = values.root(address);
        let load = |to| Item::Guess(Guess { transfer: Transfer::Load { to, signed }, width, address, root, range });
        self.word(values.define(load))
    }
}

impl<'v> Exec for Recorder<'_, 'v> {
    type Form = Symbol<'v>;

    #[expect(clippy::misnamed_getters, reason = "the draft's `pc` is where it began")]
    fn pc(&self) -> u32 {
        self.draft.next_pc
    }

    fn fetch(&mut self, width: Width) -> u32 {
        let code = self.fold(Access::FETCH, self.draft.next_pc, width);
        self.step.refused |= code.is_none();
        self.draft.next_pc = self.draft.next_pc.wrapping_add(width.bytes());
        code.unwrap_or(0)
    }

    fn charge(&mut self, cycles: u32) {
        self.draft.cycles += cycles;
    }

    fn constant(&self, value: u32) -> Word<Self> {
        self.word(Operand::Const(value))
    }

    fn get(&self, reg: Reg) -> Word<Self> {
        let mut values = self.values.borrow_mut();
        let value = values.registers[reg.index()].unwrap_or_else(|| values.op(|to| Op::Get { to, reg }));
        values.registers[reg.index()] = Some(value);
        self.word(value)
    }

    fn set(&mut self, reg: Reg, Value(value): Word<Self>) {
        let mut values = self.values.borrow_mut();
        values.registers[reg.index()] = Some(value.operand);
        values.items.push(Item::Op(Op::Set { reg, value: value.operand }));
    }

    fn load(&mut self, width: Width, address: Word<Self>) -> Word<Self> {
        self.read(width, address.0.operand, false)
    }

    fn load_signed(&mut self, width: Width, address: Word<Self>) -> Word<Self> {
        self.read(width, address.0.operand, width != Width::Long)
    }

    fn load_literal(&mut self, width: Width, address: Word<Self>) -> Word<Self> {
        if let Operand::Const(address) = address.0.operand
            && !self.step.committed
            && let Some(literal) = self.fold(Access::READ, address, width)
        {
            return self.constant(literal).sign_extend(width);
        }
        self.load_signed(width, address)
    }

    fn store(&mut self, width: Width, address: Word<Self>, value: Word<Self>) {
        let (address, value) = (address.0.operand, value.0.operand);
        if let Some(range) = self.expected_range(Access::WRITE, address, width) {
            let mut values = self.values.borrow_mut();
            let root = values.root(address);
            values.items.push(Item::Guess(Guess { transfer: Transfer::Store(value), width, address, root, range }));
            self.step.committed = true;
        } else {
            self.call_at(self.draft.cycles, Request::Write(width), address, value);
        }
    }

    fn service(&mut self, code: u8, argument: Word<Self>) -> Word<Self> {
        self.call_at(self.draft.cycles, Request::Service(code), NOTHING, argument.0.operand)
    }

    fn expect(&mut self, flag: Word<Self>) -> bool {
        self.step.refused |= self.step.committed;
        self.values.borrow_mut().items.push(Item::Op(Op::Guard { value: flag.0.operand, test: Test::NotZero }));
        true
    }

    fn hold_interrupts(&mut self) {
        self.step.held_at = Some(self.draft.cycles);
    }

    fn jump(&mut self, flow: Flow, target: Word<Self>) {
        self.draft.ending = Ending::Jump(flow, target.0.operand);
    }

    fn branch(&mut self, flag: Word<Self>, when: bool, target: u32, cycles: u32) {
        self.draft.ending = Ending::Branch { flag: flag.0.operand, when, target, cycles };
    }
}
