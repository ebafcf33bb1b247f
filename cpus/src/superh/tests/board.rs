//! A small board around either chip.

use std::collections::HashMap;

use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::host::{Config, Engine};
use flyback_core::memory::{Block, Layout, Mapping, Memory, SavedRam};
use flyback_core::time::Clock;
use flyback_drc::Tuning;

use super::assembler::assemble;
use super::chips::{Chip, Cipher};
use super::{config, eager};
use crate::sh2::Sh7604;
use crate::superh::Generation;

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
pub const IO: u32 = 0x0100_0000;
/// Sets the interrupt level, and reads it back.
pub const LEVEL: u32 = IO + 0x100;
/// Raises level [`ALARM_LEVEL`] after this many cycles.
pub const ALARM: u32 = IO + 0x104;
/// Bit 0 hands [`BANK`] to the bus.
pub const SWITCH: u32 = IO + 0x108;
/// Where the log has writes to an SH-3's ports.
pub const PORTS: u32 = IO + 0x200;
pub const ALARM_LEVEL: u8 = 9;

pub const CLOCK: Clock = Clock::new(25_000_000);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Devices {
    pub level: u8,
    pub alarm: u64,
    /// The cycle, address and value of each write.
    pub writes: Vec<(u64, u32, u32)>,
    bank: Vec<Mapping>,
    bank_on: bool,
    /// Whether the chip sees the level only between runs.
    level_ends_run: bool,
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
            LEVEL => {
                self.level = value as u8 & 0xF;
                if self.level_ends_run {
                    slice.end_now();
                }
            }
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

pub type TestBoard = Board<Sh7604>;

pub struct Board<C> {
    pub cpu: C,
    pub memory: Memory,
    pub devices: Devices,
    code: Block,
    data: Block,
    labels: HashMap<String, u32>,
}

impl<C: Chip> Board<C> {
    pub fn new(source: &str, config: &Config, tuning: Tuning, cipher: Cipher) -> Self {
        let mut memory = Memory::new(1 << 17);
        let mut cpu = C::make(&mut memory, config, tuning, cipher);
        let [(code, _), (data, _), (_, bank)] =
            [("code", 0, CODE_SIZE), ("data", DATA, DATA_SIZE), ("bank", BANK, 0x1000)].map(|(name, address, size)| {
                let block = memory.add_ram(name, size, Layout::Big);
                (block, cpu.map_ram(&mut memory, address, block))
            });

        let program = assemble(CODE, source);
        for (origin, words) in C::vectors(&program.labels).into_iter().chain([(CODE, program.words)]) {
            for (address, word) in (origin..).step_by(2).zip(words) {
                memory.write(code, address, Width::Word, word.into());
            }
        }
        let level_ends_run = C::GENERATION == Generation::Sh3;
        let devices = Devices { level: 0, alarm: u64::MAX, writes: Vec::new(), bank, bank_on: true, level_ends_run };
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
            self.cpu.run_on(&mut self.memory, &mut self.devices, until);
            if self.devices.alarm <= self.cpu.cycles() {
                (self.devices.alarm, self.devices.level) = (u64::MAX, ALARM_LEVEL);
            }
            self.cpu.sense(self.devices.level);
        }
    }

    pub fn outcome(&self) -> (C::State, Devices, SavedRam<'static>) {
        (self.cpu.saved(), self.devices.clone(), self.memory.save().into_owned())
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
