//! The `Exec` that records one block of guest code.

use std::cell::RefCell;

use flyback_core::bus::Width;
use flyback_core::memory::{Access, Table};

use super::values::{Guess, Item, Symbol, Transfer, Values};
use super::{Premises, Source};
use crate::alu::Binary;
use crate::guest::{Exec, Flow, Guest, Reg, Word};
use crate::ir::{Op, Operand, Request, Test};
use crate::value::Value;

/// The outcomes of the first decisions of a step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Decisions {
    count: u8,
    outcomes: u8,
}

impl Decisions {
    pub const NONE: Self = Self { count: 0, outcomes: 0 };
    const MOST: u8 = u8::BITS as u8;

    /// With one more.
    pub fn and(self, outcome: bool) -> Self {
        Self { count: self.count + 1, outcomes: self.outcomes | u8::from(outcome) << self.count }
    }

    fn get(self, index: u8) -> Option<bool> {
        (index < self.count).then(|| self.outcomes >> index & 1 != 0)
    }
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
    /// It has only been begun, as far as a decision that has gone both ways. Each way, a block runs it from its start.
    Fork {
        flag: Operand,
        earlier: Decisions,
    },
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
    /// Whether the last step calls out, and so may switch a bank.
    pub calls_out: bool,
    /// Whether any of its code has been rewritten before.
    pub is_volatile: bool,
    pub premises: Premises,
}

impl Draft {
    /// Records steps from `pc` up to a jump, a fork, a call-out, a place that is jumped to, or `max_cycles`.
    /// Gives `None` if even the first cannot be recorded, unless it is one way of a fork, which `given` then says.
    pub fn record<G: Guest>(source: Source, pc: u32, given: Decisions, max_cycles: u32) -> Option<Self> {
        let draft = Self::record_steps::<G>(source, pc, given, max_cycles, usize::MAX);
        draft.or_else(|| (given != Decisions::NONE).then(|| Self::dead_end(pc)))
    }

    /// A block that leaves its step to the interpreter.
    fn dead_end(pc: u32) -> Self {
        let ops = [Op::Step { pc, cycles: 0 }, Op::Guard { value: NOTHING, test: Test::NotZero }];
        Self { pc, last_pc: pc, next_pc: pc, items: ops.map(Item::Op).into(), ..Self::default() }
    }

    fn record_steps<G: Guest>(
        source: Source,
        pc: u32,
        given: Decisions,
        max_cycles: u32,
        max_steps: usize,
    ) -> Option<Self> {
        let values = RefCell::new(Values::new(source.space.wrap(u32::MAX)));
        let draft = Self { pc, next_pc: pc, ..Self::default() };
        let step = StepSoFar::default();
        let mut recorder = Recorder { source, values: &values, draft, step, given, settled: Vec::new() };
        while recorder.draft.steps < max_steps {
            recorder.step::<G>();
            let Recorder { draft, step, .. } = &recorder;
            if step.refused {
                return Self::record_steps::<G>(source, pc, given, max_cycles, draft.steps - 1);
            }
            let goes_on = matches!(draft.ending, Ending::Next) && !draft.calls_out && draft.cycles < max_cycles;
            if !goes_on || source.profile.site(draft.next_pc).is_target {
                break;
            }
        }
        let draft = recorder.draft;
        let values = values.into_inner();
        (draft.steps > 0).then_some(Self { temps: values.temps(), items: values.items, ..draft })
    }
}

#[derive(Default)]
struct StepSoFar {
    /// The step has done something that cannot be undone, so it can have no more guards.
    committed: bool,
    /// The sum of the sizes of its waiting stores, each size counted once. The next load must see them.
    stored: u32,
    /// It has loaded past a store, which a fork would drop.
    reloaded: bool,
    decisions: Decisions,
    /// Its first fork, and the number of items up to there.
    fork: Option<(Ending, usize)>,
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
    /// What the fork before the block has decided for the current step.
    given: Decisions,
    /// The flags that the block has decided on.
    settled: Vec<(Operand, bool)>,
}

/// Gives the addresses to expect of an access, or `None` if it should call out.
type Expectation<R> = fn(&R, Access, Operand, Width) -> Option<(u32, u32)>;

const NOTHING: Operand = Operand::Const(0);

impl<'v> Recorder<'_, 'v> {
    fn step<G: Guest>(&mut self) {
        let (pc, cycles, first_item) = (self.draft.next_pc, self.draft.cycles, self.values.borrow().items.len());
        self.draft.last_pc = pc;
        self.draft.steps += 1;
        self.step = StepSoFar::default();
        self.values.borrow_mut().items.push(Item::Op(Op::Step { pc, cycles }));
        G::step(self);
        self.given = Decisions::NONE;
        if let Some((ending, item_count)) = self.step.fork {
            // Only what the flag is worked out from stays.
            let items = &mut self.values.borrow_mut().items;
            items.truncate(item_count);
            items.extract_if(first_item.., |item| item.is_write()).for_each(drop);
            let draft = &mut self.draft;
            (draft.next_pc, draft.cycles, draft.ending, draft.holds, draft.calls_out) =
                (pc, cycles, ending, false, false);
            self.step.refused = false;
            return;
        }
        // A hold matters only if the run ends on it. The budget rules that out, unless a call-out ends the run.
        self.draft.holds = self.step.held_at.is_some();
        if let Some(cycles) = self.step.held_at.filter(|_| self.draft.calls_out) {
            self.call_at(cycles, Request::HoldInterrupts, NOTHING, NOTHING);
        }
    }

    fn word(&self, operand: Operand) -> Value<Symbol<'v>> {
        Value(Symbol { values: self.values, operand })
    }

    fn wrap(&self, address: Word<Self>) -> Operand {
        self.values.borrow_mut().wrap(address.0.operand)
    }

    /// Reads memory now, and makes its contents a premise. For a fetch, `address` is a code address.
    fn fold(&mut self, kind: Access, address: u32, width: Width) -> Option<u32> {
        let Source { memory, space, profile } = self.source;
        let at = match kind {
            Access::FETCH if self.source.is_sure(self.draft.pc, address) => {
                memory.locate_code(space, address, width)?
            }
            Access::READ if self.source.bank_at(address).is_none() => memory.locate(space, kind, address, width)?,
            _ => return None,
        };
        if profile.was_rewritten(at) {
            if kind == Access::READ {
                return None;
            }
            self.draft.is_volatile = true;
        }
        self.draft.premises.rely_on(memory.mapping_at(space, kind, space.wrap(address))?);
        self.draft.premises.bytes.push((at, width));
        Some(memory.load(at, width))
    }

    /// The addresses to expect of an access, or `None` if it should call out.
    fn expected_range(&self, kind: Access, address: Operand, width: Width) -> Option<(u32, u32)> {
        let Source { memory, space, profile } = self.source;
        let seen = profile.site(self.draft.last_pc).memory_range(kind).filter(|_| !self.step.committed)?;
        match address {
            Operand::Const(address) => memory.locate(space, kind, address, width).map(|_| (address, address)),
            Operand::Temp(_) => Some(seen),
        }
    }

    /// The same for a fixed address, of which the profile knows only whether stores have hit translated code.
    fn fixed_range(&self, kind: Access, address: Operand, width: Width) -> Option<(u32, u32)> {
        let Source { memory, space, profile } = self.source;
        let may_hit_code = kind == Access::WRITE && profile.site(self.draft.last_pc).stores_slowly();
        match address {
            _ if self.step.committed => None,
            Operand::Const(address) => {
                let at = memory.locate(space, kind, address, width)?;
                let hits_code = may_hit_code && (memory.is_marked(at, width) || profile.was_rewritten(at));
                (!hits_code).then_some((address, address))
            }
            Operand::Temp(_) => (!may_hit_code).then_some((0, u32::MAX)),
        }
    }

    fn call_at(&mut self, cycles: u32, request: Request, address: Operand, value: Operand) -> Value<Symbol<'v>> {
        self.step.committed = true;
        self.draft.calls_out = true;
        let result = self.values.borrow_mut().op(|to| Op::Call { to, request, address, value, cycles });
        self.word(result)
    }

    fn read(&mut self, width: Width, address: Operand, signed: bool, expect: Expectation<Self>) -> Value<Symbol<'v>> {
        self.step.reloaded |= self.step.stored != 0;
        self.step.committed |= self.step.stored != 0 && (signed || self.step.stored != width.bytes());
        let Some(range) = expect(self, Access::READ, address, width) else {
            let value = self.call_at(self.draft.cycles, Request::Read(width), address, NOTHING);
            return if signed { value.sign_extend(width) } else { value };
        };
        let mut values = self.values.borrow_mut();
        let root = values.root(address);
        let load = |to| Item::Guess(Guess { transfer: Transfer::Load { to, signed }, width, address, root, range });
        self.word(values.define(load))
    }

    fn write(&mut self, width: Width, address: Operand, value: Operand, expect: Expectation<Self>) {
        if let Some(range) = expect(self, Access::WRITE, address, width) {
            let mut values = self.values.borrow_mut();
            let root = values.root(address);
            values.items.push(Item::Guess(Guess { transfer: Transfer::Store(value), width, address, root, range }));
            self.step.stored |= width.bytes();
        } else {
            self.call_at(self.draft.cycles, Request::Write(width), address, value);
        }
    }

    /// The outcome of a decision that nothing has settled yet, with the guard or the fork that makes it so.
    fn settle(&mut self, flag: Operand) -> bool {
        let earlier = self.step.decisions;
        let items = &mut self.values.borrow_mut().items;
        self.step.refused |= self.step.committed;
        let Some(outcome) = self.source.profile.site(self.draft.last_pc).outcome(earlier.count) else {
            self.step.refused |= self.step.reloaded;
            if !self.step.refused {
                self.step.fork.get_or_insert((Ending::Fork { flag, earlier }, items.len()));
            }
            return false;
        };
        let test = if outcome { Test::NotZero } else { Test::Clear(u32::MAX) };
        items.push(Item::Op(Op::Guard { value: flag, test }));
        outcome
    }
}

impl<'v> Exec for Recorder<'_, 'v> {
    type Form = Symbol<'v>;

    fn pc(&self) -> u32 {
        self.source.space.wrap(self.draft.next_pc)
    }

    fn fetch(&mut self, width: Width) -> u32 {
        let code = self.fold(Access::FETCH, self.draft.next_pc, width);
        self.step.refused |= code.is_none();
        self.draft.next_pc = self.source.reach(self.draft.pc, self.pc().wrapping_add(width.bytes()));
        code.unwrap_or(0)
    }

    fn fetch_ahead(&mut self, width: Width) -> Option<u32> {
        Some(self.fetch(width))
    }

    fn charge(&mut self, cycles: u32) {
        self.draft.cycles += cycles;
    }

    fn charge_up_to(&mut self, most: u32, cycles: Word<Self>) {
        match cycles.0.operand {
            Operand::Const(cycles) => self.charge(cycles),
            cycles => self.values.borrow_mut().items.push(Item::Op(Op::Stall { cycles, most })),
        }
    }

    fn charge_waits(&mut self, address: Word<Self>) {
        let Source { memory, space, .. } = self.source;
        match self.wrap(address) {
            Operand::Const(address) => self.charge(memory.wait_states(space, address)),
            address => {
                let waits = self.values.borrow_mut().op(|to| Op::Page { to, table: Table::Waits, address });
                self.charge_up_to(memory.most_wait_states(space), self.word(waits));
            }
        }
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

    fn get_settled(&mut self, reg: Reg) -> Word<Self> {
        let value = self.get(reg);
        let (Operand::Temp(_), Some(seen)) = (value.0.operand, self.source.profile.site(self.draft.last_pc).settled())
        else {
            return value;
        };
        let difference = (value ^ seen).0.operand;
        self.values.borrow_mut().items.push(Item::Op(Op::Guard { value: difference, test: Test::Clear(u32::MAX) }));
        // That lets the steps and blocks that follow do without a guard.
        self.set(reg, self.constant(seen));
        self.constant(seen)
    }

    fn set(&mut self, reg: Reg, Value(value): Word<Self>) {
        let mut values = self.values.borrow_mut();
        values.registers[reg.index()] = Some(value.operand);
        values.items.push(Item::Op(Op::Set { reg, value: value.operand }));
    }

    fn load(&mut self, width: Width, address: Word<Self>) -> Word<Self> {
        self.read(width, self.wrap(address), false, Self::expected_range)
    }

    fn load_signed(&mut self, width: Width, address: Word<Self>) -> Word<Self> {
        self.read(width, self.wrap(address), width != Width::Long, Self::expected_range)
    }

    fn load_literal(&mut self, width: Width, address: Word<Self>) -> Word<Self> {
        if let Operand::Const(address) = self.wrap(address)
            && !self.step.committed
            && self.step.stored == 0
            && let Some(literal) = self.fold(Access::READ, address, width)
        {
            return self.constant(literal).sign_extend(width);
        }
        self.load_signed(width, address)
    }

    fn store(&mut self, width: Width, address: Word<Self>, value: Word<Self>) {
        self.write(width, self.wrap(address), value.0.operand, Self::expected_range);
    }

    fn load_fixed(&mut self, width: Width, address: Word<Self>) -> Word<Self> {
        self.read(width, self.wrap(address), false, Self::fixed_range)
    }

    fn store_fixed(&mut self, width: Width, address: Word<Self>, value: Word<Self>) {
        self.write(width, self.wrap(address), value.0.operand, Self::fixed_range);
    }

    fn service(&mut self, code: u8, argument: Word<Self>) -> Word<Self> {
        self.call_at(self.draft.cycles, Request::Service(code), NOTHING, argument.0.operand)
    }

    fn decide(&mut self, flag: Word<Self>) -> bool {
        let (flag, index) = (flag.0.operand, self.step.decisions.count);
        if index == Decisions::MOST {
            self.step.refused = true;
            return false;
        }
        let known = match flag {
            Operand::Const(value) => Some(value != 0),
            Operand::Temp(_) => self.settled.iter().find(|&&(other, _)| other == flag).map(|&(_, outcome)| outcome),
        };
        let outcome = self.given.get(index).or(known).unwrap_or_else(|| self.settle(flag));
        self.settled.push((flag, outcome));
        self.step.decisions = self.step.decisions.and(outcome);
        outcome
    }

    fn hold_interrupts(&mut self) {
        self.step.held_at = Some(self.draft.cycles);
    }

    fn jump(&mut self, flow: Flow, target: Word<Self>) {
        let (source, from, address) = (self.source, self.draft.pc, self.wrap(target));
        let target = match address {
            Operand::Const(address) if source.is_sure(from, address) => Operand::Const(source.reach(from, address)),
            _ if source.memory.has_rom_banks(source.space) => {
                let mut values = self.values.borrow_mut();
                let bank = values.op(|to| Op::Page { to, table: Table::Banks, address });
                values.binary(Binary::Or, address, bank)
            }
            _ => address,
        };
        self.draft.ending = Ending::Jump(flow, target);
    }

    fn branch(&mut self, flag: Word<Self>, when: bool, target: u32, cycles: u32) {
        let target = self.source.reach(self.draft.pc, target);
        self.draft.ending = Ending::Branch { flag: flag.0.operand, when, target, cycles };
    }
}
