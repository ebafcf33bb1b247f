//! Plants wrong translations in a toy CPU, and sees the lockstep comparison catch each.

use std::num::NonZeroUsize;

use flyback_core::board::{Board, WorkerTimes};
use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::host::{Config, Engine, Frame, Outputs};
use flyback_core::machine::Machine;
use flyback_core::memory::{Access, Layout, Memory};
use flyback_core::processor::Processor;
use flyback_core::rom::Roms;
use flyback_core::state::{self, StateError};
use flyback_core::system::System;
use flyback_core::time::{Clock, Time};
use flyback_drc::compare::Lockstep;
use flyback_drc::{Cpu, Exec, Flow, Guest, Reg, Services};

const CLOCK: Clock = Clock::new(1_000_000);
const FRAME_CYCLES: u64 = 20_000;

const A: Reg = Reg(0);
const VARIABLE: u32 = 0x100;
const PORT: u32 = 0x8000;
/// The program is these four opcodes, in order.
const MNEMONICS: [&str; 4] = ["inc a", "st a", "out a", "jmp 0"];

/// What the translator gets wrong.
const NOTHING: u8 = 0;
const REGISTER: u8 = 1;
const CYCLES: u8 = 2;
const MEMORY: u8 = 3;
const OUTPUT: u8 = 4;

struct Toy<const FAULT: u8>;

impl<const FAULT: u8> Guest for Toy<FAULT> {
    const REGISTERS: &'static [&'static str] = &["A"];
    const ALIGNMENT: Width = Width::Byte;

    fn step<E: Exec>(e: &mut E) {
        // Only the interpreter's values are bare numbers.
        let translating = size_of::<E::Form>() != size_of::<u32>();
        let error = |fault| u32::from(translating && FAULT == fault);
        e.charge(1);
        match e.fetch(Width::Byte) {
            0 => e.set(A, e.get(A) + 1 + error(REGISTER)),
            1 => e.store(Width::Word, e.constant(VARIABLE), e.get(A) + error(MEMORY)),
            2 => e.store(Width::Byte, e.constant(PORT), e.get(A) + error(OUTPUT)),
            _ => {
                e.charge(error(CYCLES));
                e.jump(Flow::Jump, e.constant(0));
            }
        }
    }

    fn disassemble(address: u32, fetch: &dyn Fn(u32, Width) -> Option<u32>) -> Vec<(u32, String)> {
        vec![(address, MNEMONICS[fetch(address, Width::Byte).unwrap() as usize].to_owned())]
    }
}

struct Unwired;

impl Bus for Unwired {
    fn read(&mut self, _: &mut Slice, _: u32, _: Width) -> u32 {
        0
    }

    fn write(&mut self, _: &mut Slice, _: u32, _: Width, _: u32) {}
}

impl Services for Unwired {
    fn service(&mut self, _: &mut Slice, _: u8, _: u32) -> u32 {
        0
    }
}

struct ToyBoard<const FAULT: u8> {
    cpu: Cpu<Toy<FAULT>>,
    memory: Memory,
}

impl<const FAULT: u8> ToyBoard<FAULT> {
    const SYSTEM: System = System {
        name: "toy",
        description: "Toy",
        ..System::on_board(
            "",
            |_| Vec::new(),
            |_, _, config, _| {
                let mut memory = Memory::new(0x1000);
                let (space, ram) = (memory.add_space(Layout::Little), memory.add_ram("RAM", 0x1000, Layout::Little));
                memory.write(ram, 0, Width::Long, 0x0302_0100);
                memory.map(space, 0, ram, Access::RAM);
                Box::new(Self { cpu: Cpu::new("toycpu", CLOCK, &mut memory, space, config), memory })
            },
        )
    };

    /// The summary of three frames, or the report of the first difference.
    fn compare(engine: Engine) -> Result<String, String> {
        let [reference, subject] = [Engine::Interpreter, engine].map(|engine| {
            let mut config = Config::default();
            (config.engine, config.processors) = (engine, NonZeroUsize::MIN);
            Machine::new(&Self::SYSTEM, Roms::default(), &config, Outputs::default()).unwrap()
        });
        let mut lockstep = Lockstep::new(reference, subject);
        (0..3).try_for_each(|_| lockstep.run_frame()).map_err(|difference| difference.to_string())?;
        Ok(lockstep.summary().to_string())
    }
}

impl<const FAULT: u8> Board for ToyBoard<FAULT> {
    fn reset(&mut self) {
        self.cpu.set_pc(0);
    }

    fn now(&self) -> Time {
        self.cpu.now()
    }

    fn frame_number(&self) -> u64 {
        self.cpu.cycles() / FRAME_CYCLES
    }

    fn run_slice(&mut self, limit: Time) {
        let end = CLOCK.cycles_to_reach(limit).min((self.frame_number() + 1) * FRAME_CYCLES);
        self.cpu.run(&mut self.memory, &mut Unwired, end);
    }

    fn set_port(&mut self, _: usize, _: u32) {}

    fn flush(&mut self) -> WorkerTimes {
        WorkerTimes::default()
    }

    fn screenshot(&mut self) -> Frame {
        Frame::default()
    }

    fn processor(&self, index: usize) -> Option<&dyn Processor> {
        (index == 0).then_some(&self.cpu)
    }

    fn processor_mut(&mut self, index: usize) -> Option<&mut dyn Processor> {
        (index == 0).then_some(&mut self.cpu)
    }

    fn memory(&self) -> &Memory {
        &self.memory
    }

    fn save(&mut self, bytes: &mut Vec<u8>) {
        state::encode_into(&(self.cpu.save(), self.memory.save()), bytes);
    }

    fn load(&mut self, _: &[u8]) -> Result<(), StateError> {
        unreachable!("a comparison loads no state")
    }
}

#[test]
fn a_right_translation_gives_a_summary() {
    for engine in [Engine::Cranelift, Engine::Portable] {
        let summary = ToyBoard::<NOTHING>::compare(engine).unwrap();
        assert!(summary.starts_with("No difference in 3 frames: 60000 instructions"), "{summary}");
        assert!(summary.contains("toycpu: 60000 cycles, 9"), "over 90% should be compiled: {summary}");
    }
}

#[test]
fn each_kind_of_wrong_translation_is_caught_with_the_instructions_and_both_values() {
    for engine in [Engine::Cranelift, Engine::Portable] {
        for (outcome, difference) in [
            (ToyBoard::<REGISTER>::compare(engine), "\n  A: interpreter 0000"),
            (ToyBoard::<CYCLES>::compare(engine), "\n  bus access: interpreter [00008000]"),
            (ToyBoard::<MEMORY>::compare(engine), "\n  RAM+100, written at 00000001: interpreter 0000"),
            (ToyBoard::<OUTPUT>::compare(engine), "\n  bus access: interpreter [00008000]"),
        ] {
            let report = outcome.unwrap_err();
            assert!(report.starts_with("The DRC differs from the interpreter on toycpu, in frame 0"), "{report}");
            assert!([difference, ", DRC ", "00000000  inc a"].iter().all(|part| report.contains(part)), "{report}");
        }
    }
}
