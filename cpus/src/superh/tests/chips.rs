//! Each chip, as the test board drives it.

use std::collections::HashMap;
use std::fmt::Debug;

use flyback_core::bus::Slice;
use flyback_core::host::Config;
use flyback_core::memory::{Access, Block, Mapping, Memory};
use flyback_core::processor::Processor;
use flyback_core::time::Time;
use flyback_drc::Tuning;

use super::assembler::assemble;
use super::board::{CLOCK, CODE, Devices, PORTS, STACK};
use crate::sh2::{self, Sh7604, Sh7604State};
use crate::sh3::{self, Irq, Port, Sh7709s, Sh7709sState};
use crate::superh::Generation;

pub type Cipher<'a> = Option<&'a dyn Fn(u32) -> u32>;

pub trait Chip: Processor + Sized {
    const GENERATION: Generation;
    type State: Debug + PartialEq;

    fn make(memory: &mut Memory, config: &Config, tuning: Tuning, cipher: Cipher) -> Self;
    fn map_ram(&mut self, memory: &mut Memory, address: u32, block: Block) -> Vec<Mapping>;
    /// What leads from reset to [`CODE`] and from exceptions to their labels, as addresses and words.
    fn vectors(labels: &HashMap<String, u32>) -> Vec<(u32, Vec<u16>)>;
    fn run_on(&mut self, memory: &mut Memory, devices: &mut Devices, until: Time);
    /// Looks at the interrupt level between runs.
    fn sense(&mut self, _level: u8) {}
    fn saved(&self) -> Self::State;
    fn load(&mut self, state: Self::State, memory: &mut Memory);
}

impl sh2::Pins for Devices {
    fn interrupt_level(&self) -> u8 {
        self.level
    }
}

impl Chip for Sh7604 {
    const GENERATION: Generation = Generation::Sh2;
    type State = Sh7604State;

    fn make(memory: &mut Memory, config: &Config, tuning: Tuning, cipher: Cipher) -> Self {
        Self::build("cpu", CLOCK, memory, config, tuning, cipher)
    }

    fn map_ram(&mut self, memory: &mut Memory, address: u32, block: Block) -> Vec<Mapping> {
        self.map(memory, address, block, Access::RAM).into()
    }

    /// A label `vectorN` gives vector N its handler. `other` is the handler of the rest.
    fn vectors(labels: &HashMap<String, u32>) -> Vec<(u32, Vec<u16>)> {
        let value = |vector| match vector {
            0 => CODE,
            1 | 3 => STACK,
            _ => labels.get(&format!("vector{vector}")).or(labels.get("other")).copied().unwrap_or(0),
        };
        vec![(0, (0..256).map(value).flat_map(|long| [(long >> 16) as u16, long as u16]).collect())]
    }

    fn run_on(&mut self, memory: &mut Memory, devices: &mut Devices, until: Time) {
        self.run(memory, devices, until);
    }

    fn saved(&self) -> Self::State {
        self.state()
    }

    fn load(&mut self, state: Self::State, memory: &mut Memory) {
        self.restore(state, memory);
    }
}

/// A port reads as its index plus A0, and a write to it is logged at its index from [`PORTS`].
impl sh3::Pins for Devices {
    fn read_port(&mut self, _: &mut Slice, port: Port) -> u8 {
        0xA0 + port as u8
    }

    fn write_port(&mut self, slice: &mut Slice, port: Port, value: u8) {
        self.writes.push((slice.cycle(), PORTS + port as u32, value.into()));
    }
}

/// Where an SH-3's VBR points.
pub const HANDLERS: u32 = 0xF000;

impl Chip for Sh7709s {
    const GENERATION: Generation = Generation::Sh3;
    type State = Sh7709sState;

    fn make(memory: &mut Memory, config: &Config, tuning: Tuning, _: Cipher) -> Self {
        Self::build("cpu", CLOCK, memory, config, tuning)
    }

    fn map_ram(&mut self, memory: &mut Memory, address: u32, block: Block) -> Vec<Mapping> {
        self.map(memory, address, block, Access::RAM).into()
    }

    /// The program starts in privileged mode on bank 0, with interrupts masked and IRQ2 at level 9. The labels
    /// `exception` and `other` are the handlers of exceptions and of the rest, and find R0 overwritten.
    fn vectors(labels: &HashMap<String, u32>) -> Vec<(u32, Vec<u16>)> {
        let go = |label| {
            let handler = labels.get(label).or(labels.get("other")).unwrap_or(&0);
            format!("li {handler},r0; jmp @r0; nop")
        };
        let start = format!(
            "li {STACK},r15; li {HANDLERS},r0; ldc r0,vbr; li 0xa4000016,r1; li 0x900,r0; mov.w r0,@r1
             li 0x400000f0,r0; li {CODE},r14; jmp @r14; ldc r0,sr"
        );
        let pieces = [(0, start), (HANDLERS + 0x100, go("exception")), (HANDLERS + 0x600, go("other"))];
        pieces.map(|(origin, source)| (origin, assemble(origin, &source).words)).into()
    }

    fn run_on(&mut self, memory: &mut Memory, devices: &mut Devices, until: Time) {
        self.run(memory, devices, until);
    }

    /// Any level pulses IRQ2 again and again.
    fn sense(&mut self, level: u8) {
        if level != 0 {
            self.request(Irq::Irq2);
        }
    }

    fn saved(&self) -> Self::State {
        self.state()
    }

    fn load(&mut self, state: Self::State, _: &mut Memory) {
        self.restore(state);
    }
}
