//! The public single-step vectors, on all three engines.
//!
//! A case is one instruction with every register and latch before and after, its cycles, and its port accesses. The
//! code is in memory, so that it can be compiled. Data is in memory too, and then on the bus.

use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::host::Engine;
use flyback_core::memory::{Access, Block, Layout, Memory};
use flyback_core::processor::Processor;
use flyback_core::time::Clock;
use flyback_drc::{Reg, Tuning};
use serde::Deserialize;

use super::replace_af;
use crate::testing::{config, vectors};
use crate::z80::registers::{AF2, BC, BC2, DE, DE2, HL, HL2, I, IFF1, IFF2, IM, IX, IY, LAST, Last, R, R7, SP, WZ};
use crate::z80::{Pins, Z80};

const CLOCK: Clock = Clock::new(4_000_000);
const SPACE: u32 = 0x1_0000;
const CASES_PER_OPCODE: usize = 40;

/// A recompiler is slow to make, so each serves this many cases.
const BATCH: usize = 8 * CASES_PER_OPCODE;

/// Compiling takes most of the time, so the recompilers meet data on the bus in only one of this many cases.
const BUS_SAMPLE: usize = CASES_PER_OPCODE / 2;

type PortAccess = (u16, u8, char);

#[derive(Deserialize)]
struct Case {
    name: String,
    initial: State,
    r#final: State,
    cycles: u64,
    #[serde(default)]
    ports: Vec<PortAccess>,
}

#[derive(Deserialize)]
struct State {
    pc: u32,
    sp: u32,
    a: u32,
    f: u32,
    b: u32,
    c: u32,
    d: u32,
    e: u32,
    h: u32,
    l: u32,
    i: u32,
    r: u32,
    ix: u32,
    iy: u32,
    wz: u32,
    af_: u32,
    bc_: u32,
    de_: u32,
    hl_: u32,
    im: u32,
    iff1: u32,
    iff2: u32,
    /// Whether the last instruction was `EI`.
    ei: u32,
    /// Whether it was `LD A,I` or `LD A,R`.
    p: u32,
    /// F, if it computed flags, and otherwise 0.
    q: u32,
    ram: Vec<(u32, u32)>,
}

impl State {
    fn registers(&self) -> impl Iterator<Item = (Reg, u32)> {
        let pairs = [(BC, self.b << 8 | self.c), (DE, self.d << 8 | self.e), (HL, self.h << 8 | self.l)];
        let others = [(AF2, self.af_), (BC2, self.bc_), (DE2, self.de_), (HL2, self.hl_)];
        let addresses = [(SP, self.sp), (IX, self.ix), (IY, self.iy), (WZ, self.wz)];
        let control = [(I, self.i), (R7, self.r & 0x80), (IM, self.im), (IFF1, self.iff1), (IFF2, self.iff2)];
        pairs.into_iter().chain(others).chain(addresses).chain(control)
    }

    fn af(&self) -> u32 {
        self.a << 8 | self.f
    }
}

struct Flat<'a> {
    case: &'a Case,
    ram: Vec<(u32, u32)>,
    ports: Vec<PortAccess>,
}

impl Flat<'_> {
    fn byte(&mut self, address: u32) -> &mut u32 {
        let found = self.ram.iter_mut().find(|(listed, _)| *listed == address);
        &mut found.unwrap_or_else(|| panic!("{}: {address:#x} is not to be touched", self.case.name)).1
    }
}

impl Bus for Flat<'_> {
    fn read(&mut self, _: &mut Slice, address: u32, _: Width) -> u32 {
        *self.byte(address)
    }

    fn write(&mut self, _: &mut Slice, address: u32, _: Width, value: u32) {
        *self.byte(address) = value;
    }
}

impl Pins for Flat<'_> {
    fn irq(&self) -> bool {
        false
    }

    fn input(&mut self, _: &mut Slice, port: u16) -> u8 {
        let value = self.case.ports.first().map_or(0, |access| access.1);
        self.ports.push((port, value, 'r'));
        value
    }

    fn output(&mut self, _: &mut Slice, port: u16, value: u8) {
        self.ports.push((port, value, 'w'));
    }
}

struct Rig {
    engine: Engine,
    memory: Memory,
    cpu: Z80,
    code: Block,
    data: Option<Block>,
}

impl Rig {
    fn new(engine: Engine, has_data: bool) -> Self {
        let mut memory = Memory::new(2 * SPACE);
        // One step to a block, so that compiled code can stop after it.
        let mut tuning = Tuning::default();
        (tuning.hot, tuning.longest_run, tuning.failures_per_step) = (1, 1, 0);
        let cpu = Z80::tuned("cpu", CLOCK, &mut memory, &config(engine, 1), tuning);
        let mut add = |name, access| {
            let block = memory.add_ram(name, SPACE, Layout::Little);
            memory.map(cpu.space(), 0, block, access);
            block
        };
        let (code, data) = (add("code", Access::FETCH), has_data.then(|| add("data", Access::READ | Access::WRITE)));
        Self { engine, memory, cpu, code, data }
    }

    fn prepare(&mut self, state: &State) {
        for &(address, value) in &state.ram {
            for block in [self.code].into_iter().chain(self.data) {
                self.memory.write(block, address, Width::Byte, value);
            }
        }
        self.cpu.reset();
        replace_af(&mut self.cpu, &mut self.memory, state.af());
        // The other latches matter only to an interrupt.
        let last = if state.q != 0 { Last::Flags } else { Last::Other };
        for (reg, value) in state.registers().chain([(R, state.r), (LAST, last as u32)]) {
            self.cpu.core.set(reg, value);
        }
        self.cpu.core.set_pc(state.pc);
    }

    /// Runs the case and checks it. Says whether all of it ran compiled.
    fn check(&mut self, case: &Case) -> bool {
        self.prepare(&case.initial);
        let (start, compiled) = (self.cpu.cycles(), self.cpu.stats().compiled_cycles);
        let mut pins = Flat { case, ram: case.initial.ram.clone(), ports: Vec::new() };
        self.cpu.run(&mut self.memory, &mut pins, CLOCK.time_of(start + 1));

        let (expected, name) = (&case.r#final, (&case.name, self.engine));
        let af = replace_af(&mut self.cpu, &mut self.memory, 0);
        let get = |reg| self.cpu.core.get(reg);
        assert_eq!((self.cpu.pc(), self.cpu.cycles() - start), (expected.pc, case.cycles), "{name:?}");
        assert_eq!((af, get(R) & 0x7F), (expected.af(), expected.r & 0x7F), "{name:?}");
        expected.registers().for_each(|(reg, value)| assert_eq!(get(reg), value, "{name:?}: {reg:?}"));
        let was = |last| u32::from(get(LAST) == last as u32);
        let latches = [was(Last::Enable), was(Last::ReadIff2), (was(Last::Flags) | was(Last::ReadIff2)) * expected.f];
        assert_eq!(latches, [expected.ei, expected.p, expected.q], "{name:?}");
        assert_eq!(pins.ports, case.ports, "{name:?}");
        for &(address, value) in &expected.ram {
            let in_memory = self.data.map(|block| self.memory.read(block, address, Width::Byte));
            assert_eq!(in_memory.unwrap_or(*pins.byte(address)), value, "{name:?}: {address:#x}");
        }
        self.cpu.stats().compiled_cycles - compiled == case.cycles
    }

    /// A recompiler has to see a case before it compiles it.
    fn pass(&mut self, case: &Case) {
        let is_done = (0..16).any(|_| self.check(case) || self.engine == Engine::Interpreter);
        assert!(is_done, "{} did not run compiled on {:?}", case.name, self.engine);
    }
}

fn pass_batch(lines: &[String]) -> usize {
    let cases: Vec<Case> = lines.iter().map(|line| serde_json::from_str(line).unwrap()).collect();
    for engine in Engine::ALL {
        for has_data in [true, false] {
            let stride = if has_data || engine == Engine::Interpreter { 1 } else { BUS_SAMPLE };
            let mut rig = Rig::new(engine, has_data);
            cases.iter().step_by(stride).for_each(|case| rig.pass(case));
        }
    }
    cases.len()
}

#[test]
#[ignore = "needs the folder that FLYBACK_SHARED names"]
fn shared_z80_vectors_pass_on_every_engine() {
    let lines = vectors("z80");
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    let share = |first| lines.chunks(BATCH).skip(first).step_by(threads).map(pass_batch).sum::<usize>();
    let passed: usize = std::thread::scope(|scope| {
        let workers: Vec<_> = (0..threads).map(|first| scope.spawn(move || share(first))).collect();
        workers.into_iter().map(|worker| worker.join().unwrap()).sum()
    });
    assert_eq!(passed, 64_160);
}
