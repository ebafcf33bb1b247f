//! The SH7709S: an SH-3 core and the on-chip modules, whose clock is a quarter of the core's.
//!
//! Not modelled: the MMU, the cache, address errors of user mode, NMI, the IRL and PINT pins, standby, user breaks,
//! the watchdog, the calendar, the compare-match timer, the converters and the serial lines. Their registers keep
//! what is written.

mod dmac;
mod intc;
mod modules;
mod tmu;
mod wires;

use flyback_core::bus::{Bus, Slice};
use flyback_core::host::Config;
use flyback_core::memory::{Access, Block, Layout, Mapping, Memory};
use flyback_core::processor::Processor;
use flyback_core::time::{Clock, Time};
use flyback_drc::{Cpu, SavedCpu, Tuning};
use serde::{Deserialize, Serialize};

pub use self::intc::Irq;
use self::modules::Modules;
use self::wires::{P1, P2, Wires};
use super::Sh3;
use super::exceptions::{ALL_LEVELS, Entry};
use crate::superh::Core;
use crate::superh::registers::{BL, I};

/// One of the 8-bit ports, in the order of their data registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names are the data sheet's letters")]
pub enum Port {
    A,
    B,
    C,
    D,
    E,
    F,
    G,
    H,
    J,
    K,
    L,
    Sc,
}

/// A board, as the chip's pins see it. Addresses have 29 bits, and are aligned.
pub trait Pins: Bus {
    /// The levels on a port's pins.
    fn read_port(&mut self, slice: &mut Slice, port: Port) -> u8;

    /// A write to a port's data register.
    fn write_port(&mut self, _slice: &mut Slice, _port: Port, _value: u8) {}

    /// As [`Bus::is_steady`].
    fn port_is_steady(&self, _port: Port) -> bool {
        false
    }
}

/// All that the chip holds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sh7709sState {
    core: SavedCpu,
    control: Control,
    modules: Modules,
}

/// What the core will do before its next instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Control {
    reset: bool,
    /// The code of an address error.
    fault: Option<u16>,
    sleeping: bool,
}

impl Control {
    const POWER_ON: Self = Self { reset: true, fault: None, sleeping: false };
}

/// The chip.
pub struct Sh7709s {
    core: Cpu<Core<Sh3>>,
    control: Control,
    modules: Modules,
}

impl Sh7709s {
    /// A chip that has just been reset.
    pub fn new(tag: &'static str, clock: Clock, memory: &mut Memory, config: &Config) -> Self {
        Self::build(tag, clock, memory, config, Tuning::default())
    }

    pub(crate) fn build(tag: &'static str, clock: Clock, memory: &mut Memory, config: &Config, tuning: Tuning) -> Self {
        let space = memory.add_space(Layout::Big);
        let core = Cpu::tuned(tag, clock, memory, space, config, tuning);
        Self { core, control: Control::POWER_ON, modules: Modules::default() }
    }

    /// Puts `block` at a physical address, which the core sees in P0, P1 and P2.
    pub fn map(&mut self, memory: &mut Memory, address: u32, block: Block, access: Access) -> [Mapping; 3] {
        [0, P1, P2].map(|area| memory.map(self.core.space(), area | address, block, access))
    }

    /// A power-on reset, which takes effect at the start of the next run.
    pub fn reset(&mut self) {
        self.modules.reset();
        self.control = Control::POWER_ON;
    }

    /// A pulse on an interrupt pin. The request stands until the core takes it, or clears its flag in IRR0.
    pub fn request(&mut self, irq: Irq) {
        self.modules.intc.pulse(irq);
    }

    /// The time that it has reached.
    pub fn now(&self) -> Time {
        self.core.now()
    }

    /// Runs towards `until`, and may stop sooner or overshoot by one instruction.
    /// However a span is cut into runs, the result is the same.
    pub fn run(&mut self, memory: &mut Memory, pins: &mut impl Pins, until: Time) {
        let Self { core, control, modules } = self;
        let mut slice = Slice::new(memory, core.clock(), core.cycles(), core.clock().cycles_to_reach(until));
        if slice.end() <= slice.cycle() {
            return;
        }
        let mut wires = Wires { pins, space: core.space(), control, modules, mask: ALL_LEVELS };
        wires.run_dma(&mut slice);
        let end = slice.end().min(wires.modules.next_event());
        if std::mem::take(&mut wires.control.reset) {
            core.perform(memory, &mut wires, Entry::PowerOn);
        }

        // An interrupt wakes a sleeping core even while BL is set.
        wires.mask = if core.get(BL) == 0 || wires.control.sleeping { core.get(I) } else { ALL_LEVELS };
        if wires.modules.dmac.holds_bus() {
            core.wait_until(end);
        } else if let Some(code) = wires.control.fault.take() {
            wires.control.sleeping = false;
            core.perform(memory, &mut wires, Entry::Fault(code));
        } else if let Some(request) = wires.interrupt() {
            wires.control.sleeping = false;
            wires.modules.accept(request);
            core.perform(memory, &mut wires, Entry::Interrupt);
        } else if wires.control.sleeping {
            core.wait_until(end);
        } else {
            core.run(memory, &mut wires, end);
        }
        modules.catch_up(core.cycles());
    }

    /// The state, which is the same on every engine.
    pub fn state(&self) -> Sh7709sState {
        Sh7709sState { core: self.core.save(), control: self.control, modules: self.modules.clone() }
    }

    /// Returns to a saved state.
    pub fn restore(&mut self, state: Sh7709sState) {
        self.core.restore(&state.core);
        (self.control, self.modules) = (state.control, state.modules);
        self.modules.resume_at(self.core.cycles());
    }
}

processor_from_core!(Sh7709s);
