//! A small board around the chip.

use std::collections::HashMap;

use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::host::{Config, Engine};
use flyback_core::memory::{Access, Block, Layout, Mapping, Memory, SavedRam};
use flyback_core::processor::Processor;
use flyback_core::time::Clock;
use flyback_drc::Tuning;

use super::assembler::assemble;
use super::{config, eager};
use crate::sh2::{Pins, Sh7604, Sh7604State};

/// RAM. The vectors are at 0, and the program starts here.
pub const CODE: u32 = 0x400;
const CODE_SIZE: u32 = 0x1_0000;
/// RAM that holds no code, with the stack at its end.
pub const DATA: u32 = 0x0200_0000;
pub const STACK: u32 = DATA + DATA_SIZE;
const DATA_SIZE: u32 = 0x3000;
/// One more page of RAM, which can be switched off.
pub const BANK: u32 = 0x0300_0000;

/// Reads give a value made from the cycle count. Writes are logged, and these also act.
pub const IO: u32 = 0x0500_0000;
/// Sets the interrupt level, and reads it back.
pub const LEVEL: u32 = IO + 0x100;
/// Raises level [`ALARM_LEVEL`] after this many cycles.
pub const ALARM: u32 = IO + 0x104;
/// Bit 0 hands [`BANK`] to the bus.
pub const SWITCH: u32 = IO + 0x108;
pub const ALARM_LEVEL: u8 = 9;

const CLOCK: Clock = Clock::new(25_000_000);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Devices {
    pub level: u8,
    pub alarm: u64,
    /// The cycle, address and value of each write.
    pub writes: Vec<(u64, u32, u32)>,
    bank: [Mapping; 2],
    bank_on: bool,
}

impl Devices {
    pub fn apply_bank(&self, memory: &mut Memory) {
        self.bank.iter().for_each(|&bank| memory.switch(bank, self.bank_on.then_some(0)));
    }
}

impl Bus for Devices {
    fn read(&mut self, slice: &mut Slice, address: u32, _: Width) -> u32 {
        if address == LEVEL { self.level.into() } else { (slice.cycle() as u32).wrapping_mul(0x9E37_79B9) ^ address }
    }

    fn write(&mut self, slice: &mut Slice, address: u32, _: Width, value: u32) {
        self.writes.push((slice.cycle(), address, value));
        match address {
            LEVEL => self.level = value as u8 & 0xF,
            ALARM => {
                self.alarm = slice.cycle() + u64::from(value & 0xF_FFFF);
                slice.end_by_cycle(self.alarm);
            }
            SWITCH => {
                self.bank_on = value & 1 == 0;
                self.apply_bank(slice.memory);
            }
            _ => {}
        }
    }

    fn is_steady(&self, address: u32) -> bool {
        address == LEVEL
    }
}

impl Pins for Devices {
    fn interrupt_level(&self) -> u8 {
        self.level
    }
}

pub struct TestBoard {
    pub cpu: Sh7604,
    pub memory: Memory,
    pub devices: Devices,
    code: Block,
    data: Block,
    labels: HashMap<String, u32>,
}

impl TestBoard {
    /// A label `vectorN` gives vector N its handler. `other` is the handler of the rest.
    pub fn new(source: &str, config: &Config, tuning: Tuning, cipher: Option<&dyn Fn(u32) -> u32>) -> Self {
        let mut memory = Memory::new(1 << 17);
        let mut cpu = Sh7604::build("cpu", CLOCK, &mut memory, config, tuning, cipher);
        let [(code, _), (data, _), (_, bank)] =
            [("code", 0, CODE_SIZE), ("data", DATA, DATA_SIZE), ("bank", BANK, 0x1000)].map(|(name, address, size)| {
                let block = memory.add_ram(name, size, Layout::Big);
                (block, cpu.map(&mut memory, address, block, Access::RAM))
            });

        let program = assemble(CODE, source);
        for (address, word) in (CODE..).step_by(2).zip(program.words) {
            memory.write(code, address, Width::Word, word.into());
        }
        for vector in 0..256 {
            let handler = program.labels.get(&format!("vector{vector}")).or(program.labels.get("other"));
            let value = match vector {
                0 => CODE,
                1 | 3 => STACK,
                _ => handler.copied().unwrap_or(0),
            };
            memory.write(code, 4 * vector, Width::Long, value);
        }
        let devices = Devices { level: 0, alarm: u64::MAX, writes: Vec::new(), bank, bank_on: true };
        Self { cpu, memory, devices, code, data, labels: program.labels }
    }

    pub fn on(engine: Engine, source: &str) -> Self {
        Self::new(source, &config(engine, 1), eager(), None)
    }

    /// Runs `source` for `cycles` on every engine, sees that they agree, and gives the interpreter's board.
    pub fn ran(source: &str, cycles: u64) -> Self {
        let [reference, others @ ..] = Engine::ALL.map(|engine| {
            let mut board = Self::on(engine, source);
            board.run_to(cycles);
            board
        });
        others.iter().for_each(|other| assert!(other.outcome() == reference.outcome(), "the engines differ"));
        reference
    }

    pub fn run_to(&mut self, cycle: u64) {
        while self.cpu.cycles() < cycle {
            let until = CLOCK.time_of(cycle.min(self.devices.alarm));
            self.cpu.run(&mut self.memory, &mut self.devices, until);
            if self.devices.alarm <= self.cpu.cycles() {
                (self.devices.alarm, self.devices.level) = (u64::MAX, ALARM_LEVEL);
            }
        }
    }

    pub fn outcome(&self) -> (Sh7604State, Devices, SavedRam<'static>) {
        (self.cpu.state(), self.devices.clone(), self.memory.save().into_owned())
    }

    pub fn register(&self, name: &str) -> u32 {
        self.cpu.registers()[self.cpu.register_names().iter().position(|&other| other == name).unwrap()]
    }

    pub fn label(&self, name: &str) -> u32 {
        self.labels[name]
    }

    fn block(&self, address: u32) -> (Block, u32) {
        if address < DATA { (self.code, address) } else { (self.data, address - DATA) }
    }

    pub fn long(&self, address: u32) -> u32 {
        let (block, offset) = self.block(address);
        self.memory.read(block, offset, Width::Long)
    }

    pub fn set_long(&mut self, address: u32, value: u32) {
        let (block, offset) = self.block(address);
        self.memory.write(block, offset, Width::Long, value);
    }

    /// The cycle and value of each write to [`IO`].
    pub fn output(&self) -> Vec<(u64, u32)> {
        self.devices.writes.iter().filter(|write| write.1 == IO).map(|&(cycle, _, value)| (cycle, value)).collect()
    }

    /// The values alone.
    pub fn values(&self) -> Vec<u32> {
        self.output().into_iter().map(|(_, value)| value).collect()
    }
}
