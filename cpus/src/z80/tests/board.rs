//! The Z80 on the shared test board.

use flyback_core::bus::Slice;
use flyback_core::host::Config;
use flyback_core::memory::{Memory, Space};
use flyback_core::time::Time;
use flyback_drc::Tuning;

use crate::assembler::{Encoder, Program};
pub use crate::testing::narrow::*;
use crate::z80::{Pins, Z80, Z80State, Zilog};

pub type Board = crate::testing::narrow::Board<Z80>;

pub fn program(source: &str) -> Program {
    crate::testing::narrow::program::<Z80>(source)
}

impl Chip for Z80 {
    type State = Z80State;
    const ENCODER: &dyn Encoder = &Zilog;
    const LINES_END_RUN: bool = false;

    fn make(memory: &mut Memory, config: &Config, tuning: Tuning) -> (Self, Space) {
        let chip = Self::tuned("cpu", CLOCK, memory, config, tuning);
        let space = chip.space();
        (chip, space)
    }

    fn run_on(&mut self, memory: &mut Memory, devices: &mut Devices, until: Time) {
        self.run(memory, devices, until);
    }

    fn saved(&self) -> Z80State {
        self.state()
    }

    fn put_back(&mut self, state: Z80State) {
        self.restore(state);
    }
}

impl Pins for Devices {
    fn irq(&self) -> bool {
        self.irq
    }

    fn nmi(&self) -> bool {
        self.nmi
    }

    fn acknowledge(&mut self) -> u8 {
        self.irq = false;
        if self.answers.is_empty() { 0xFF } else { self.answers.remove(0) }
    }

    fn input(&mut self, slice: &mut Slice, port: u16) -> u8 {
        self.noise(slice, 'i', port.into())
    }

    fn output(&mut self, slice: &mut Slice, port: u16, value: u8) {
        self.log.push((slice.cycle(), 'o', port.into(), value));
    }
}
