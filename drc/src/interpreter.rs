//! The engine that computes at once. It is the reference for the other two.

use flyback_core::bus::Width;
use flyback_core::memory::Access;

use crate::guest::{Exec, Flow, Guest, Reg, Sequence, Word};
use crate::run::Run;
use crate::value::Value;

/// Where an access goes.
#[derive(Clone, Copy)]
pub struct Address {
    pub value: u32,
    /// Whether the guest has called it [fixed](Exec::load_fixed).
    pub is_fixed: bool,
}

/// Watches the interpreter. It is a type parameter, so what is not watched costs nothing.
pub trait Observer {
    /// A step begins.
    fn step(&mut self, _run: &mut Run) {}
    /// The step has read its settled register.
    fn settled(&mut self, _value: u32) {}
    /// Memory is about to be read.
    fn load(&mut self, _address: Address) {}
    /// Memory is about to be written, at the arena offset `at`.
    fn store(&mut self, _run: &mut Run, _address: Address, _at: u32, _width: Width) {}
    /// The bus is about to be read.
    fn bus_read(&mut self, _run: &Run, _address: Address, _width: Width) {}
    /// The bus is about to be written.
    fn bus_write(&mut self, _address: Address) {}
    /// The bus is about to supply an instruction.
    fn bus_fetch(&mut self) {}
    /// A service is about to be asked for.
    fn service(&mut self, _run: &Run, _code: u8, _argument: u32) {}
    /// A conditional branch is taken.
    fn branch(&mut self) {}
    /// An unconditional jump has been made.
    fn jump(&mut self, _run: &Run) {}
    /// The step has asked whether a flag is set.
    fn decide(&mut self, _outcome: bool) {}
}

/// Watches nothing.
impl Observer for () {}

/// Fills the run's trace.
#[derive(Default)]
pub struct Tracer {
    pc: u32,
}

impl Observer for Tracer {
    fn step(&mut self, run: &mut Run) {
        self.pc = run.state.pc;
        if let Some(trace) = &mut run.trace {
            trace.instructions.push(self.pc);
        }
    }

    fn store(&mut self, run: &mut Run, _: Address, at: u32, _: Width) {
        if let Some(trace) = &mut run.trace {
            trace.stores.push((self.pc, at));
        }
    }
}

struct Interpreter<'r, 'a, O> {
    run: &'r mut Run<'a>,
    observer: &'r mut O,
}

/// Runs at least one step, and goes on until the run is over or `stop` says so.
#[inline(always)]
pub fn interpret<G: Guest, O: Observer>(run: &mut Run, observer: &mut O, mut stop: impl FnMut(&Run, &O) -> bool) {
    loop {
        observer.step(run);
        G::step(&mut Interpreter { run, observer });
        if run.is_over() || stop(run, observer) {
            return;
        }
    }
}

pub fn perform(run: &mut Run, sequence: impl Sequence) {
    let observer = &mut Tracer { pc: run.state.pc };
    sequence.run(&mut Interpreter { run, observer });
}

impl<O: Observer> Interpreter<'_, '_, O> {
    #[inline(always)]
    fn read(&mut self, width: Width, address: u32, is_fixed: bool) -> u32 {
        let address = Address { value: self.run.space.wrap(address), is_fixed };
        if let Some(at) = self.run.locate(Access::READ, address.value, width) {
            self.observer.load(address);
            self.run.memory.load(at, width)
        } else {
            self.observer.bus_read(self.run, address, width);
            self.run.bus_read(address.value, width)
        }
    }

    #[inline(always)]
    fn write(&mut self, width: Width, address: u32, is_fixed: bool, value: u32) {
        let address = Address { value: self.run.space.wrap(address), is_fixed };
        if let Some(at) = self.run.locate(Access::WRITE, address.value, width) {
            self.observer.store(self.run, address, at, width);
            self.run.memory.store(at, width, value);
        } else {
            self.observer.bus_write(address);
            self.run.bus_write(address.value, width, value);
        }
    }
}

impl<O: Observer> Exec for Interpreter<'_, '_, O> {
    type Form = u32;

    #[inline(always)]
    fn pc(&self) -> u32 {
        self.run.state.pc
    }

    #[inline(always)]
    fn fetch(&mut self, width: Width) -> u32 {
        let address = self.run.state.pc;
        self.run.go_to(address.wrapping_add(width.bytes()));
        self.run.fetch(address, width).unwrap_or_else(|| {
            self.observer.bus_fetch();
            self.run.bus_fetch(address, width)
        })
    }

    #[inline(always)]
    fn fetch_ahead(&mut self, width: Width) -> Option<u32> {
        let address = self.run.state.pc;
        self.run.fetch(address, width).inspect(|_| self.run.go_to(address.wrapping_add(width.bytes())))
    }

    #[inline(always)]
    fn charge(&mut self, cycles: u32) {
        self.run.state.cycles += u64::from(cycles);
    }

    #[inline(always)]
    fn charge_up_to(&mut self, most: u32, Value(cycles): Word<Self>) {
        debug_assert!(cycles <= most);
        self.charge(cycles);
    }

    #[inline(always)]
    fn charge_waits(&mut self, Value(address): Word<Self>) {
        self.charge(self.run.memory.wait_states(self.run.space, self.run.space.wrap(address)));
    }

    #[inline(always)]
    fn constant(&self, value: u32) -> Word<Self> {
        Value(value)
    }

    #[inline(always)]
    fn get(&self, reg: Reg) -> Word<Self> {
        Value(self.run.state.registers[reg.index()])
    }

    #[inline(always)]
    fn get_settled(&mut self, reg: Reg) -> Word<Self> {
        self.observer.settled(self.get(reg).0);
        self.get(reg)
    }

    #[inline(always)]
    fn set(&mut self, reg: Reg, value: Word<Self>) {
        self.run.state.registers[reg.index()] = value.0;
    }

    #[inline(always)]
    fn load(&mut self, width: Width, Value(address): Word<Self>) -> Word<Self> {
        Value(self.read(width, address, false))
    }

    #[inline(always)]
    fn load_signed(&mut self, width: Width, address: Word<Self>) -> Word<Self> {
        self.load(width, address).sign_extend(width)
    }

    #[inline(always)]
    fn load_literal(&mut self, width: Width, address: Word<Self>) -> Word<Self> {
        self.load_signed(width, address)
    }

    #[inline(always)]
    fn store(&mut self, width: Width, Value(address): Word<Self>, Value(value): Word<Self>) {
        self.write(width, address, false, value);
    }

    #[inline(always)]
    fn load_fixed(&mut self, width: Width, Value(address): Word<Self>) -> Word<Self> {
        Value(self.read(width, address, true))
    }

    #[inline(always)]
    fn store_fixed(&mut self, width: Width, Value(address): Word<Self>, Value(value): Word<Self>) {
        self.write(width, address, true, value);
    }

    #[inline(always)]
    fn service(&mut self, code: u8, argument: Word<Self>) -> Word<Self> {
        self.observer.service(self.run, code, argument.0);
        Value(self.run.service(code, argument.0))
    }

    #[inline(always)]
    fn decide(&mut self, flag: Word<Self>) -> bool {
        self.observer.decide(flag.0 != 0);
        flag.0 != 0
    }

    #[inline(always)]
    fn hold_interrupts(&mut self) {
        self.run.state.held_at = self.run.state.cycles;
    }

    #[inline(always)]
    fn jump(&mut self, _: Flow, Value(target): Word<Self>) {
        self.run.go_to(target);
        self.observer.jump(self.run);
    }

    #[inline(always)]
    fn branch(&mut self, flag: Word<Self>, when: bool, target: u32, cycles: u32) {
        if (flag.0 != 0) == when {
            self.observer.branch();
            self.charge(cycles);
            self.run.go_to(target);
        }
    }
}
