//! A core with its pins: reset, the three interrupt lines, and waiting for them.

use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::host::Config;
use flyback_core::memory::{Memory, Space};
use flyback_core::processor::Processor;
use flyback_core::time::{Clock, Time};
use flyback_drc::{Cpu, SavedCpu, Services, Tuning};
use serde::{Deserialize, Serialize};

use super::instructions::flow::{Interrupt, Reset};
use super::registers::{ARMED, EFI, FIRQ_MASK, IRQ_MASK, NONZERO, REQUESTS, V};
use super::{Core, Dialect, Model, service};

/// From a request to the instruction after `SYNC`.
const SYNC_WAKING_CYCLES: u64 = 2;

/// An interrupt input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    /// Level-sensitive.
    Irq,
    /// Level-sensitive, and before IRQ.
    Firq,
    /// Edge-sensitive, and before both.
    Nmi,
}

/// What a chip is wired to. A bus access that asserts a line must end the slice.
pub trait Pins: Bus {
    /// Whether IRQ is asserted.
    fn irq(&self) -> bool;

    /// Whether FIRQ is.
    fn firq(&self) -> bool {
        false
    }

    /// Whether NMI is. The chip looks at the start and the end of each run.
    fn nmi(&self) -> bool {
        false
    }

    /// The chip is about to enter a line's handler.
    fn acknowledge(&mut self, _line: Line) {}

    /// The 052001 has set its eight output lines.
    fn set_lines(&mut self, _slice: &mut Slice, _lines: u8) {}
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum Activity {
    /// About to read the reset vector.
    #[default]
    Resetting,
    Running,
    /// In `SYNC`.
    Syncing,
    /// In `CWAI`.
    Waiting,
    Hung,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Control {
    activity: Activity,
    /// The line as last seen.
    nmi_level: bool,
    /// An edge has come, and its handler has not been entered.
    nmi_request: bool,
}

/// All that decides a chip's future.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ChipState {
    core: SavedCpu,
    control: Control,
}

/// A CPU of the family.
pub struct Chip<M> {
    pub(super) core: Cpu<Core<M>>,
    control: Control,
}

impl<M: Model> Chip<M> {
    /// A chip that has just been reset, with an address space of its own. `clock` is the rate of its bus cycles.
    pub fn new(tag: &'static str, clock: Clock, memory: &mut Memory, config: &Config) -> Self {
        Self::tuned(tag, clock, memory, config, Tuning::default())
    }

    pub(super) fn tuned(tag: &'static str, clock: Clock, memory: &mut Memory, config: &Config, tuning: Tuning) -> Self {
        let space = memory.add_narrow_space();
        let mut core = Cpu::tuned(tag, clock, memory, space, config, tuning);
        core.set(NONZERO, 1);
        if M::DIALECT == Dialect::Hitachi {
            core.set(V, 0xFFFF);
        }
        Self { core, control: Control::default() }
    }

    /// Its address space, for the board to map memory into.
    pub fn space(&self) -> Space {
        self.core.space()
    }

    /// Pulls the reset line. The vector is read at the start of the next run.
    pub fn reset(&mut self) {
        self.control = Control::default();
        self.core.set(ARMED, 0);
    }

    /// The time that it has reached.
    pub fn now(&self) -> Time {
        self.core.now()
    }

    /// Runs towards `until`, and may stop sooner or overshoot by one instruction.
    /// However a span is cut into runs, the result is the same.
    pub fn run(&mut self, memory: &mut Memory, pins: &mut impl Pins, until: Time) {
        let (now, end) = (self.core.cycles(), self.core.clock().cycles_to_reach(until));
        if end <= now {
            return;
        }
        self.sense_nmi(pins);
        let requests = (IRQ_MASK * u32::from(pins.irq())) | (FIRQ_MASK * u32::from(pins.firq()));
        let unmasked = requests & !self.core.get(EFI);
        let urgent = [
            (self.control.nmi_request, Line::Nmi),
            (unmasked & FIRQ_MASK != 0, Line::Firq),
            (unmasked != 0, Line::Irq),
        ];
        let line = urgent.into_iter().find_map(|(is_due, line)| is_due.then_some(line));

        let mut wires = Wires { pins, activity: Activity::Running };
        match (self.control.activity, line) {
            (Activity::Resetting, _) => self.core.perform(memory, &mut wires, Reset(M::DIALECT)),
            (Activity::Syncing, _) if requests != 0 || line.is_some() => self.core.wait_until(now + SYNC_WAKING_CYCLES),
            (Activity::Running, Some(_)) if self.core.interrupts_held() => {
                M::run_core(self, memory, &mut wires, now + 1)
            }
            (activity @ (Activity::Running | Activity::Waiting), Some(line)) => {
                self.control.nmi_request = false;
                wires.pins.acknowledge(line);
                let interrupt = Interrupt { dialect: M::DIALECT, line, is_saved: activity == Activity::Waiting };
                self.core.perform(memory, &mut wires, interrupt);
            }
            (Activity::Running, None) => {
                self.core.set(REQUESTS, requests);
                M::run_core(self, memory, &mut wires, end);
                self.core.set(REQUESTS, 0);
            }
            (activity @ (Activity::Syncing | Activity::Waiting | Activity::Hung), _) => {
                wires.activity = activity;
                self.core.wait_until(end);
            }
        }
        self.control.activity = wires.activity;
        self.sense_nmi(pins);
    }

    fn sense_nmi(&mut self, pins: &impl Pins) {
        let was_asserted = std::mem::replace(&mut self.control.nmi_level, pins.nmi());
        self.control.nmi_request |= self.control.nmi_level && !was_asserted && self.core.get(ARMED) != 0;
    }

    /// The state, which is the same on every engine.
    pub fn state(&self) -> ChipState {
        ChipState { core: self.core.save(), control: self.control }
    }

    /// Returns to a saved state. Any is safe.
    pub fn restore(&mut self, state: ChipState) {
        self.core.restore(&state.core);
        self.control = state.control;
    }
}

processor_from_core!(Chip<M> where M: Model);

/// What the core reaches during a run.
struct Wires<'a, P> {
    pins: &'a mut P,
    /// What the chip does after the run.
    activity: Activity,
}

impl<P: Pins> Bus for Wires<'_, P> {
    #[inline]
    fn read(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        self.pins.read(slice, address, width)
    }

    #[inline]
    fn write(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32) {
        self.pins.write(slice, address, width, value);
    }

    fn is_steady(&self, address: u32) -> bool {
        self.pins.is_steady(address)
    }
}

impl<P: Pins> Services for Wires<'_, P> {
    fn service(&mut self, slice: &mut Slice, code: u8, argument: u32) -> u32 {
        match code {
            service::LINES => {
                self.pins.set_lines(slice, argument as u8);
                return 0;
            }
            service::SYNC => self.activity = Activity::Syncing,
            service::WAIT => self.activity = Activity::Waiting,
            service::HANG => self.activity = Activity::Hung,
            _ => {}
        }
        slice.end_now();
        0
    }
}
