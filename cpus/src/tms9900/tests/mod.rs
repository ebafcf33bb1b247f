//! The chip on the [narrow board](crate::testing::narrow), where some memory is slow and every device stalls.

mod behaviour;
mod random;
mod recompiler;
mod text;
mod traces;
mod wanderer;

use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::host::Config;
use flyback_core::memory::{Memory, Space};
use flyback_core::time::Time;
use flyback_drc::Tuning;

use super::{External, Pins, Syntax, Tms9900, Tms9900State};
use crate::assembler::Encoder;
use crate::testing::narrow::{self, BANK, CLOCK, Chip, DATA, Devices, IO};

type Board = narrow::Board<Tms9900>;

/// Where wait states begin, for how many bytes, and how many.
const SLOW: [(u32, u32, u8); 4] = [(0x2000, 0x2000, 4), (BANK, 0x800, 1), (DATA + 0x400, 0x400, 4), (IO, 0x100, 3)];

/// An access to this page stalls for as many cycles as the low byte of its address.
const STALLING: u32 = IO + 0x100;

/// The board's alarm is at an odd address, so it is here too.
const TIMER: u32 = 0xF004;

/// This bit of the CRU is steady, and reads as IRQ. The others are noise.
const IRQ_BIT: u16 = 2;

/// IRQ asks for level 1, FIRQ for level 4, and NMI is LOAD. A word written is logged as its low byte and then its high.
struct Wiring<'a>(&'a mut Devices);

fn stall(slice: &mut Slice, address: u32) {
    if address & !0xFF == STALLING {
        slice.stall(address as u16 & 0xFF);
    }
}

impl Bus for Wiring<'_> {
    fn read(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        let byte = self.0.read(slice, address, width);
        stall(slice, address);
        byte * 0x0101
    }

    fn write(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32) {
        self.0.write(slice, if address == TIMER { 0xF001 } else { address }, width, value & 0xFF);
        self.0.log.push((slice.cycle(), 'h', address, (value >> 8) as u8));
        stall(slice, address);
    }

    fn is_steady(&self, address: u32) -> bool {
        self.0.is_steady(address)
    }
}

impl Pins for Wiring<'_> {
    fn interrupt(&self) -> Option<u8> {
        self.0.irq.then_some(1).or(self.0.firq.then_some(4))
    }

    fn load(&self) -> bool {
        self.0.nmi
    }

    fn read_cru(&mut self, slice: &mut Slice, bit: u16) -> bool {
        if bit == IRQ_BIT { self.0.irq } else { self.0.noise(slice, 'i', bit.into()) >= 0x80 }
    }

    fn write_cru(&mut self, slice: &mut Slice, bit: u16, value: bool) {
        self.0.log.push((slice.cycle(), 'o', bit.into(), value.into()));
    }

    fn is_cru_steady(&self, bit: u16) -> bool {
        bit == IRQ_BIT
    }

    fn external(&mut self, slice: &mut Slice, instruction: External) {
        self.0.log.push((slice.cycle(), 'x', 0, instruction as u8));
    }
}

impl Chip for Tms9900 {
    type State = Tms9900State;
    const ENCODER: &dyn Encoder = &Syntax;
    const LINES_END_RUN: bool = false;

    fn make(memory: &mut Memory, config: &Config, tuning: Tuning) -> (Self, Space) {
        let cpu = Self::tuned("cpu", CLOCK, memory, config, tuning);
        let space = cpu.space();
        SLOW.into_iter().for_each(|(address, size, cycles)| memory.set_wait_states(space, address, size, cycles));
        (cpu, space)
    }

    fn run_on(&mut self, memory: &mut Memory, devices: &mut Devices, until: Time) {
        self.run(memory, &mut Wiring(devices), until);
    }

    fn saved(&self) -> Tms9900State {
        self.state()
    }

    fn put_back(&mut self, state: Tms9900State) {
        self.restore(state);
    }
}
