//! A small board around any CPU with 16-bit addresses.

use std::fmt::Debug;

use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::host::{Config, Engine};
use flyback_core::memory::{Access, Block, Mapping, Memory, SavedRam, Space};
use flyback_core::processor::Processor;
use flyback_core::time::{Clock, Time};
use flyback_drc::{Reg, Tuning};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{config, eager};
use crate::assembler::{Encoder, Program, assemble};

/// RAM for the program lies from 0 up to here, where a bank of ROM begins.
pub const BANK: u32 = 0x4000;
const BANK_SIZE: u32 = 0x1000;
pub const BANKS: u32 = 4;
/// RAM that holds no code, with the stack at its end.
pub const DATA: u32 = 0x8000;
pub const DATA_SIZE: u32 = 0x800;
/// The last page is ROM, if the program puts vectors there.
const VECTORS: u32 = 0xFF00;

/// Everywhere else, and at every port, a read gives a value made from the cycle count. These addresses also act.
pub const IO: u32 = 0xE000;
/// Bits 0 and 2 are IRQ and FIRQ, which fall when they are acknowledged, and bit 1 is NMI. It reads back, and is steady.
const LINES: u32 = 0xF000;
/// Raises IRQ after 256 times this many cycles.
const ALARM: u32 = 0xF001;
/// Picks the bank.
const SWITCH: u32 = 0xF002;

pub const CLOCK: Clock = Clock::new(3_579_545);

/// An access: its cycle, `r` or `w` for memory and `i` or `o` for a port, its address, and the byte written.
pub type Event = (u64, char, u32, u8);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Devices {
    pub irq: bool,
    pub firq: bool,
    pub nmi: bool,
    /// What a Z80's next acknowledgements give, before they go back to FF.
    pub answers: Vec<u8>,
    pub alarm: u64,
    /// NMI is up for every second span of this many cycles.
    pub nmi_span: Option<u64>,
    pub log: Vec<Event>,
    bank: Mapping,
    bank_number: u32,
    lines_end_run: bool,
}

impl Devices {
    pub fn apply_bank(&self, memory: &mut Memory) {
        memory.switch(self.bank, Some(self.bank_number * BANK_SIZE));
    }

    pub fn noise(&mut self, slice: &Slice, kind: char, address: u32) -> u8 {
        self.log.push((slice.cycle(), kind, address, 0));
        ((slice.cycle() as u32 ^ address).wrapping_mul(0x9E37_79B9) >> 24) as u8
    }
}

impl Bus for Devices {
    fn read(&mut self, slice: &mut Slice, address: u32, _: Width) -> u32 {
        if address == LINES {
            u32::from(self.irq) | u32::from(self.nmi) << 1 | u32::from(self.firq) << 2
        } else {
            self.noise(slice, 'r', address).into()
        }
    }

    fn write(&mut self, slice: &mut Slice, address: u32, _: Width, value: u32) {
        self.log.push((slice.cycle(), 'w', address, value as u8));
        match address {
            LINES => {
                (self.irq, self.firq) = (value & 1 != 0, value & 4 != 0);
                self.nmi = if self.nmi_span.is_some() { self.nmi } else { value & 2 != 0 };
                if self.lines_end_run {
                    slice.end_now();
                }
            }
            ALARM => {
                self.alarm = slice.cycle() + 256 * u64::from(value);
                slice.end_by_cycle(self.alarm);
            }
            SWITCH => {
                self.bank_number = value % BANKS;
                self.apply_bank(slice.memory);
            }
            _ => {}
        }
    }

    fn is_steady(&self, address: u32) -> bool {
        address == LINES
    }
}

/// What the board asks of its CPU.
pub trait Chip: Processor + Sized {
    type State: Clone + Debug + PartialEq + Serialize + DeserializeOwned;
    const ENCODER: &dyn Encoder;
    /// Whether the chip sees its lines only between runs.
    const LINES_END_RUN: bool;

    fn make(memory: &mut Memory, config: &Config, tuning: Tuning) -> (Self, Space);
    fn run_on(&mut self, memory: &mut Memory, devices: &mut Devices, until: Time);
    fn saved(&self) -> Self::State;
    fn put_back(&mut self, state: Self::State);
}

/// Assembles a program that may use the board's names, with `|` between instructions on one line.
pub fn program<C: Chip>(source: &str) -> Program {
    let names = [("BANK", BANK), ("DATA", DATA), ("TOP", DATA + DATA_SIZE), ("IO", IO)];
    let names = names.into_iter().chain([("LINES", LINES), ("ALARM", ALARM), ("SWITCH", SWITCH)]);
    let names: String = names.map(|(name, value)| format!("{name} equ {value}\n")).collect();
    assemble(C::ENCODER, &(names + &source.replace('|', "\n"))).unwrap()
}

/// Puts bytes in a block of either layout.
pub fn fill(memory: &mut Memory, block: Block, offset: u32, bytes: &[u8]) {
    (offset..).zip(bytes).for_each(|(offset, &byte)| memory.write(block, offset, Width::Byte, byte.into()));
}

pub struct Board<C> {
    pub cpu: C,
    space: Space,
    pub memory: Memory,
    pub devices: Devices,
    pub data: Block,
    banks: Block,
    program: Program,
}

impl<C: Chip> Board<C> {
    pub fn new(source: &str, config: &Config, tuning: Tuning) -> Self {
        let mut memory = Memory::new(1 << 16);
        let (cpu, space) = C::make(&mut memory, config, tuning);
        let [code, data] = [("code", 0, BANK), ("data", DATA, DATA_SIZE)].map(|(name, address, size)| {
            let block = memory.add_ram(name, size, space.layout());
            memory.map(space, address, block, Access::RAM);
            block
        });
        let program = program::<C>(source);
        fill(&mut memory, code, 0, &program.image(0..BANK));
        if program.bytes.range(VECTORS..).next().is_some() {
            let vectors = memory.add_rom("vectors", 0x100, space.layout());
            fill(&mut memory, vectors, 0, &program.image(VECTORS..VECTORS + 0x100));
            memory.map(space, VECTORS, vectors, Access::ROM);
        }
        let banks = memory.add_rom("banks", BANKS * BANK_SIZE, space.layout());
        let bank = memory.map_rom_bank(space, BANK, BANK_SIZE, banks);
        let (irq, firq, nmi, answers, nmi_span, log, bank_number) = Default::default();
        let devices = Devices {
            irq,
            firq,
            nmi,
            answers,
            alarm: u64::MAX,
            nmi_span,
            log,
            bank,
            bank_number,
            lines_end_run: C::LINES_END_RUN,
        };
        devices.apply_bank(&mut memory);
        Self { cpu, space, memory, devices, data, banks, program }
    }

    pub fn on(engine: Engine, source: &str) -> Self {
        Self::new(source, &config(engine, 1), eager())
    }

    /// The same, with a source for each bank.
    pub fn with_banks(mut self, sources: &[String]) -> Self {
        (0..).zip(sources).for_each(|(number, source)| self.fill_bank(number, source));
        self
    }

    pub fn fill_bank(&mut self, number: u32, source: &str) {
        let image = program::<C>(&format!("org BANK | {source}")).image(BANK..BANK + BANK_SIZE);
        fill(&mut self.memory, self.banks, number * BANK_SIZE, &image);
    }

    /// Lets `drive` run `source` on each engine, sees that they agree, and gives the interpreter's, Cranelift's and the
    /// portable back end's boards.
    pub fn driven(source: &str, drive: impl Fn(&mut Self)) -> [Self; 3] {
        let boards = [Engine::Interpreter, Engine::Cranelift, Engine::Portable].map(|engine| {
            let mut board = Self::on(engine, source);
            drive(&mut board);
            board
        });
        assert!(boards[1..].iter().all(|other| other.outcome() == boards[0].outcome()), "the engines differ");
        boards
    }

    pub fn ran(source: &str, cycles: u64) -> Self {
        let [reference, ..] = Self::driven(source, |board| board.run_to(cycles));
        reference
    }

    pub fn run_to(&mut self, cycle: u64) {
        while self.cpu.cycles() < cycle {
            let edge = self.devices.nmi_span.map_or(u64::MAX, |span| (self.cpu.cycles() + 1).next_multiple_of(span));
            let until = CLOCK.time_of(cycle.min(self.devices.alarm).min(edge));
            self.cpu.run_on(&mut self.memory, &mut self.devices, until);
            if self.devices.alarm <= self.cpu.cycles() {
                (self.devices.alarm, self.devices.irq) = (u64::MAX, true);
            }
            if let Some(span) = self.devices.nmi_span {
                self.devices.nmi = self.cpu.cycles() / span % 2 == 1;
            }
        }
    }

    /// Runs one instruction, or enters one handler. Gives the cycles that it took.
    pub fn step(&mut self) -> u64 {
        let start = self.cpu.cycles();
        self.run_to(start + 1);
        self.cpu.cycles() - start
    }

    pub fn step_to(&mut self, label: &str) {
        assert!((0..1000).any(|_| self.step() > 0 && self.cpu.pc() == self.label(label)), "{label} is not reached");
    }

    pub fn outcome(&self) -> (C::State, Devices, SavedRam<'static>) {
        (self.cpu.saved(), self.devices.clone(), self.memory.save().into_owned())
    }

    pub fn get(&self, reg: Reg) -> u32 {
        self.cpu.registers()[usize::from(reg.0)]
    }

    pub fn label(&self, name: &str) -> u32 {
        self.program.symbol(name).unwrap()
    }

    pub fn byte(&self, address: u32) -> u32 {
        self.memory.peek(self.space, Access::READ, address, Width::Byte).unwrap()
    }

    pub fn word(&self, address: u32) -> u32 {
        let bytes = [address, address + 1].map(|address| self.byte(address) as u8);
        u16::from_be_bytes(C::ENCODER.word(u16::from_be_bytes(bytes))).into()
    }

    /// Each byte written to [`IO`].
    pub fn output(&self) -> Vec<u8> {
        self.devices.log.iter().filter(|event| (event.1, event.2) == ('w', IO)).map(|event| event.3).collect()
    }
}
