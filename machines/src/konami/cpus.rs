//! The four CPUs, as one type.

use flyback_core::device::Device;
use flyback_core::host::Config;
use flyback_core::memory::{Memory, Space};
use flyback_core::processor::Processor;
use flyback_core::time::{Clock, Time};
use flyback_cpus::m6809::{self, ChipState, Hd6309, Konami, Mc6809};
use flyback_cpus::z80::{self, Z80, Z80State};
use serde::{Deserialize, Serialize};

use super::model::{COLOUR_BURST, THREE_MHZ};

#[derive(Clone, Copy)]
pub enum CpuKind {
    /// With the name and the clock that MAME 0.251 lists on three boards. It is the same to a program as the next.
    Hd6309,
    Hd6309E,
    Konami,
    Mc6809E,
    Z80,
}

impl CpuKind {
    /// The rate of its bus cycles, or of a Z80's states.
    fn clock(self) -> Clock {
        match self {
            Self::Hd6309 | Self::Hd6309E | Self::Konami => THREE_MHZ,
            Self::Mc6809E => COLOUR_BURST.divided_by(2),
            Self::Z80 => COLOUR_BURST,
        }
    }

    pub fn device(self, tag: &str) -> Device {
        /// These two divide their clock by four.
        const UNDIVIDED: Clock = Clock::new(12_000_000);
        match self {
            Self::Hd6309 => Device::cpu(tag, "Hitachi HD6309", UNDIVIDED),
            Self::Konami => Device::cpu(tag, "KONAMI CPU", UNDIVIDED),
            Self::Hd6309E => Device::cpu(tag, "Hitachi HD6309E", self.clock()),
            Self::Mc6809E => Device::cpu(tag, "Motorola MC6809E", self.clock()),
            Self::Z80 => Device::cpu(tag, "Zilog Z80", self.clock()),
        }
    }
}

pub enum Cpu {
    Hd6309(Hd6309),
    Konami(Konami),
    Mc6809(Mc6809),
    Z80(Z80),
}

#[derive(Serialize, Deserialize)]
pub enum CpuState {
    M6809(ChipState),
    Z80(Z80State),
}

macro_rules! with {
    ($any:expr, $cpu:ident => $work:expr) => {
        match $any {
            Cpu::Hd6309($cpu) => $work,
            Cpu::Konami($cpu) => $work,
            Cpu::Mc6809($cpu) => $work,
            Cpu::Z80($cpu) => $work,
        }
    };
}

impl Cpu {
    pub fn new(kind: CpuKind, tag: &'static str, memory: &mut Memory, config: &Config) -> Self {
        match kind {
            CpuKind::Hd6309 | CpuKind::Hd6309E => Self::Hd6309(Hd6309::new(tag, kind.clock(), memory, config)),
            CpuKind::Konami => Self::Konami(Konami::new(tag, kind.clock(), memory, config)),
            CpuKind::Mc6809E => Self::Mc6809(Mc6809::new(tag, kind.clock(), memory, config)),
            CpuKind::Z80 => Self::Z80(Z80::new(tag, kind.clock(), memory, config)),
        }
    }

    pub fn space(&self) -> Space {
        with!(self, cpu => cpu.space())
    }

    pub fn reset(&mut self) {
        with!(self, cpu => cpu.reset());
    }

    pub fn now(&self) -> Time {
        with!(self, cpu => cpu.now())
    }

    pub fn run(&mut self, memory: &mut Memory, pins: &mut (impl m6809::Pins + z80::Pins), until: Time) {
        with!(self, cpu => cpu.run(memory, pins, until));
    }

    pub fn processor(&self) -> &dyn Processor {
        with!(self, cpu => cpu)
    }

    pub fn processor_mut(&mut self) -> &mut dyn Processor {
        with!(self, cpu => cpu)
    }

    pub fn state(&self) -> CpuState {
        match self {
            Self::Hd6309(cpu) => CpuState::M6809(cpu.state()),
            Self::Konami(cpu) => CpuState::M6809(cpu.state()),
            Self::Mc6809(cpu) => CpuState::M6809(cpu.state()),
            Self::Z80(cpu) => CpuState::Z80(cpu.state()),
        }
    }

    /// Returns to a state, and says whether it could: that of the other family changes nothing.
    pub fn restore(&mut self, state: CpuState) -> bool {
        match (self, state) {
            (Self::Hd6309(cpu), CpuState::M6809(state)) => cpu.restore(state),
            (Self::Konami(cpu), CpuState::M6809(state)) => cpu.restore(state),
            (Self::Mc6809(cpu), CpuState::M6809(state)) => cpu.restore(state),
            (Self::Z80(cpu), CpuState::Z80(state)) => cpu.restore(state),
            _ => return false,
        }
        true
    }
}
