//! The public single-step vectors, on all three engines.
//!
//! A case is four instructions with every register before and after, and each data access. The code is in memory,
//! so that it can be compiled. Data is on the bus in one pass, and in memory in another if it is aligned.

use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::host::Engine;
use flyback_core::memory::{Access, Block, Layout, Memory};
use flyback_core::processor::Processor;
use flyback_core::time::Clock;
use flyback_drc::{Cpu, Reg, Services, Tuning};
use serde::Deserialize;

use super::config;
use crate::sh2::Sh2;
use crate::sh3::Sh3;
use crate::superh::decode::{Class, Instruction};
use crate::superh::registers::{GBR, MACH, MACL, PR, R0_BANK, RB, SH3_FIELDS, SPC, SSR, VBR};
use crate::superh::{Core, Generation, Model};
use crate::testing::vectors;

/// Left out, since the vectors contradict the manual: their `TRAPA` does nothing, their `SLEEP` stays at its own
/// address, and they have instructions of the SH-4, which are illegal words here. Each `tests.rs` has all these.
const LEFT_OUT: [&str; 3] = ["trapa", "sleep", ".word"];

/// The bits of SR that each generation has. The vectors keep the SH-4's others.
const SR_BITS: [u32; 2] = [0x3F3, 0x7000_03F3];

const PAGE: u32 = 4096;

#[derive(Deserialize)]
struct Case {
    initial: Registers,
    r#final: Registers,
    cycles: Vec<Cycle>,
    opcodes: [u16; 5],
}

#[derive(Deserialize)]
#[serde(rename_all = "UPPERCASE")]
struct Registers {
    r: [u32; 16],
    pc: u32,
    gbr: u32,
    sr: u32,
    vbr: u32,
    mach: u32,
    macl: u32,
    pr: u32,
    #[serde(default, rename = "R_")]
    bank: [u32; 8],
    #[serde(default)]
    ssr: u32,
    #[serde(default)]
    spc: u32,
}

impl Registers {
    fn each<M: Model>(&self) -> impl Iterator<Item = (Reg, u32)> {
        let control = [(GBR, self.gbr), (VBR, self.vbr), (MACH, self.mach), (MACL, self.macl), (PR, self.pr)];
        let status = SH3_FIELDS.iter().map(|&(field, shift, mask)| (field, self.sr >> shift & mask));
        let saved = (R0_BANK.0..).map(Reg).zip(self.bank).chain([(SSR, self.ssr), (SPC, self.spc)]);
        let all = (0..16).map(Reg).zip(self.r).chain(control).chain(status).chain(saved);
        all.filter(|(reg, _)| usize::from(reg.0) < M::REGISTERS.len())
    }
}

#[derive(Deserialize)]
struct Cycle {
    read_addr: Option<u32>,
    read_val: Option<u64>,
    write_addr: Option<u32>,
    write_val: Option<u64>,
}

impl Case {
    /// Takes the bits that SR does not have out of what `STC` gives.
    fn correct(&mut self, bits: u32) {
        let extra = self.initial.sr & !bits;
        if self.syntax() == "stc sr,{n}" {
            // The next instruction doubles R1.
            let n = usize::from(self.opcodes[1] >> 8 & 0xF);
            self.r#final.r[n] -= extra << u32::from(n == 1);
        } else if self.syntax() == "stc.l sr,@-{n}" {
            self.cycles.iter_mut().flat_map(|cycle| &mut cycle.write_val).for_each(|value| *value &= u64::from(bits));
        }
    }

    /// A case records one read at most, so `RTE`'s second is taken from its result.
    fn reads(&self) -> impl Iterator<Item = (u32, u32)> {
        let second = self.read().filter(|_| self.syntax() == "rte").map(|(address, _)| (address + 4, self.r#final.sr));
        self.read().into_iter().chain(second)
    }

    fn read(&self) -> Option<(u32, u32)> {
        self.cycles.iter().find_map(|cycle| Some((cycle.read_addr?, cycle.read_val? as u32)))
    }

    fn write(&self) -> Option<(u32, u32)> {
        self.cycles.iter().find_map(|cycle| Some((cycle.write_addr?, cycle.write_val? as u32)))
    }

    fn code_at(&self, address: u32) -> u32 {
        let index = address.wrapping_sub(self.initial.pc) / 2;
        self.opcodes[index.min(4) as usize].into()
    }

    fn syntax(&self) -> &'static str {
        Instruction::decode(Generation::Sh3, self.opcodes[1]).row().syntax
    }

    fn width(&self) -> Width {
        match self.syntax() {
            syntax if syntax.contains(".b ") => Width::Byte,
            syntax if syntax.contains(".w ") => Width::Word,
            _ => Width::Long,
        }
    }
}

struct Flat<'a> {
    case: &'a Case,
    written: Option<(u32, u32)>,
}

impl Bus for Flat<'_> {
    fn read(&mut self, _: &mut Slice, address: u32, _: Width) -> u32 {
        self.case.reads().find(|&(expected, _)| expected == address).expect("no such read is expected").1
    }

    fn write(&mut self, _: &mut Slice, address: u32, _: Width, value: u32) {
        assert_eq!(self.written.replace((address, value)), None);
    }

    fn fetch(&mut self, _: &mut Slice, address: u32, _: Width) -> u32 {
        self.case.code_at(address)
    }
}

impl Services for Flat<'_> {
    fn service(&mut self, _: &mut Slice, _: u8, _: u32) -> u32 {
        0
    }
}

struct Rig<M> {
    memory: Memory,
    cpu: Cpu<Core<M>>,
    data: Option<Block>,
}

impl<M: Model> Rig<M> {
    fn new(case: &Case, engine: Engine, data_page: Option<u32>) -> Self {
        let mut memory = Memory::new(4 * PAGE);
        let space = memory.add_space(Layout::Big);
        let start = (case.initial.pc & !(PAGE - 1)).min((2 * PAGE).wrapping_neg());
        let code = memory.add_rom("code", 2 * PAGE, Layout::Big);
        (0..2 * PAGE).step_by(2).for_each(|at| memory.write(code, at, Width::Word, case.code_at(start + at)));
        memory.map(space, start, code, Access::FETCH);
        let data = data_page.map(|page| {
            let block = memory.add_ram("data", PAGE, Layout::Big);
            memory.map(space, page, block, Access::READ | Access::WRITE);
            block
        });
        // One step to a block, so that compiled code can stop after any of them.
        let mut tuning = Tuning::default();
        (tuning.hot, tuning.longest_run) = (1, 1);
        let cpu = Cpu::tuned("cpu", Clock::new(1), &mut memory, space, &config(engine, 1), tuning);
        Self { memory, cpu, data }
    }

    fn prepare<'a>(&mut self, case: &'a Case) -> Flat<'a> {
        case.initial.each::<M>().for_each(|(reg, value)| self.cpu.set(reg, value));
        self.cpu.set_pc(case.initial.pc);
        if let Some(block) = self.data {
            case.reads().for_each(|(address, value)| self.memory.write(block, address % PAGE, case.width(), value));
        }
        Flat { case, written: None }
    }

    /// The cost of the case's four instructions.
    fn measure(mut self, case: &Case) -> u64 {
        let mut bus = self.prepare(case);
        let mut instructions = 0;
        while instructions < case.cycles.len() {
            instructions += self.cpu.disassemble(&self.memory, self.cpu.pc()).len();
            self.cpu.run(&mut self.memory, &mut bus, self.cpu.cycles() + 1);
        }
        self.cpu.cycles()
    }

    /// Runs the case and checks it. Gives the cycles that ran compiled.
    fn check(&mut self, case: &Case, cycles: u64, name: &str) -> u64 {
        let mut bus = self.prepare(case);
        let (end, compiled) = (self.cpu.cycles() + cycles, self.cpu.stats().compiled_cycles);
        self.cpu.run(&mut self.memory, &mut bus, end);

        assert_eq!((self.cpu.pc(), self.cpu.cycles()), (case.r#final.pc, end), "{name}");
        // The vectors clear RB on the way into user mode, where the chip keeps it but does not heed it.
        let expected = case.r#final.each::<M>().filter(|&(reg, _)| reg != RB || case.r#final.sr >> 30 & 1 != 0);
        expected.for_each(|(reg, value)| assert_eq!(self.cpu.get(reg), value, "{name}: {reg:?}"));
        let in_memory = |(block, (at, _))| (at, self.memory.read(block, at % PAGE, case.width()));
        let written = self.data.zip(case.write()).map(in_memory).or(bus.written);
        assert_eq!(written, case.write().map(|(address, value)| (address, value & case.width().mask())), "{name}");
        self.cpu.stats().compiled_cycles - compiled
    }
}

#[test]
#[ignore = "needs the folder that FLYBACK_SHARED names"]
fn shared_sh2_vectors_pass_on_every_engine() {
    assert_eq!(run::<Sh2>("sh2"), 8280);
}

#[test]
#[ignore = "needs the folder that FLYBACK_SHARED names"]
fn shared_sh3_vectors_pass_on_every_engine() {
    assert_eq!(run::<Sh3>("sh4"), 8636);
}

/// Gives the number of cases that passed.
fn run<M: Model>(file: &str) -> usize {
    let mut passed = 0;
    for (index, line) in vectors(file).iter().enumerate() {
        let mut case: Case = serde_json::from_str(line).unwrap();
        case.correct(SR_BITS[M::GENERATION as usize]);
        let row = Instruction::decode(M::GENERATION, case.opcodes[1]).row();
        // The vectors let user mode run privileged instructions.
        let is_privileged = row.class == Class::Control || row.syntax == "rte";
        let is_refused = M::GENERATION == Generation::Sh3 && is_privileged && case.initial.sr >> 30 & 1 == 0;
        // They also run the slot of `RTE` on the old bank, where the manual and MAME have the new one.
        let bank = |registers: &Registers| registers.sr >> 29 & 3 == 3;
        let switches = M::GENERATION == Generation::Sh3 && bank(&case.initial) != bank(&case.r#final);
        if is_refused
            || (switches && row.syntax == "rte")
            || LEFT_OUT.iter().any(|mnemonic| row.syntax.starts_with(mnemonic))
        {
            continue;
        }
        let cycles = Rig::<M>::new(&case, Engine::Interpreter, None).measure(&case);
        let address = case.read().or(case.write()).map(|(address, _)| address);
        let page = address.filter(|at| at.is_multiple_of(case.width().bytes())).map(|at| at & !(PAGE - 1));
        for data_page in [None].into_iter().chain(page.map(Some)) {
            for engine in Engine::ALL {
                let name = format!("line {}, {}, {engine:?}", index + 1, case.syntax());
                let mut rig = Rig::<M>::new(&case, engine, data_page);
                let compiled = [(); 3].map(|()| rig.check(&case, cycles, &name));
                // The first cycle is a NOP, and the instruction under test is next.
                assert!(engine == Engine::Interpreter || compiled[2] >= 2, "{name} did not run compiled");
            }
        }
        passed += 1;
    }
    passed
}
