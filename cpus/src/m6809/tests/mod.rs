//! The family's tests, and the chip on the shared test board.

mod behaviour;
mod flat;
mod random;
mod recompiler;
mod text;
mod traces;
mod vectors;
mod wanderer;

use flyback_core::bus::Slice;
use flyback_core::host::Config;
use flyback_core::memory::{Memory, Space};
use flyback_core::time::Time;
use flyback_drc::Tuning;

use super::{Chip, ChipState, Line, Model, Pins};
use crate::assembler::Encoder;
use crate::testing::narrow::{self, CLOCK, Devices};

/// A program that starts at 0, with its vectors. Each handler that it lacks is an `RTI`.
fn with_vectors(source: &str) -> String {
    let names = ["trap", "swi3", "swi2", "firq", "irq", "swi", "nmi"];
    let handlers =
        names.map(|name| if source.contains(&format!("on_{name}:")) { format!("on_{name}") } else { "$FFE0".into() });
    format!("{source} | org $FFE0 | rti | org $FFF0 | dw {},0", handlers.join(","))
}

impl<M: Model> narrow::Chip for Chip<M> {
    type State = ChipState;
    const ENCODER: &'static dyn Encoder = &M::DIALECT;
    const LINES_END_RUN: bool = true;

    fn make(memory: &mut Memory, config: &Config, tuning: Tuning) -> (Self, Space) {
        let chip = Self::tuned("cpu", CLOCK, memory, config, tuning);
        let space = chip.space();
        (chip, space)
    }

    fn run_on(&mut self, memory: &mut Memory, devices: &mut Devices, until: Time) {
        self.run(memory, devices, until);
    }

    fn saved(&self) -> ChipState {
        self.state()
    }

    fn put_back(&mut self, state: ChipState) {
        self.restore(state);
    }
}

impl Pins for Devices {
    fn irq(&self) -> bool {
        self.irq
    }

    fn firq(&self) -> bool {
        self.firq
    }

    fn nmi(&self) -> bool {
        self.nmi
    }

    fn acknowledge(&mut self, line: Line) {
        self.irq &= line != Line::Irq;
        self.firq &= line != Line::Firq;
    }

    fn set_lines(&mut self, slice: &mut Slice, lines: u8) {
        self.log.push((slice.cycle(), 'o', 0, lines));
    }
}
