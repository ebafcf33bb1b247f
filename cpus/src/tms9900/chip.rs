//! The core with its pins: reset, LOAD, interrupts and idling.

use flyback_core::host::Config;
use flyback_core::memory::{Layout, Memory, Space};
use flyback_core::processor::Processor;
use flyback_core::time::{Clock, Time};
use flyback_drc::{Cpu, SavedCpu, Tuning};
use serde::{Deserialize, Serialize};

use super::Core;
use super::instructions::Substitute;
use super::instructions::flow::Trap;
use super::status::{LEVELS, MASK, URGENCY};
use super::step::EVEN;
use super::wires::{Pins, Wires};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Activity {
    /// About to go through the reset vector.
    #[default]
    Resetting,
    Running,
    /// Half way through `X`, which has read this opcode.
    Executing(u16),
    Idle,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Control {
    pub activity: Activity,
    /// The LOAD input as last seen.
    load_level: bool,
    /// It has been asserted, and the chip has yet to trap.
    load_request: bool,
}

impl Control {
    fn sense_load(&mut self, pins: &impl Pins) {
        let was_asserted = std::mem::replace(&mut self.load_level, pins.load());
        self.load_request |= self.load_level && !was_asserted;
    }
}

/// All that decides a chip's future.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tms9900State {
    core: SavedCpu,
    control: Control,
}

/// A TMS9900.
pub struct Tms9900 {
    pub(super) core: Cpu<Core>,
    pub(super) control: Control,
}

impl Tms9900 {
    /// A chip that has just been reset, with an address space of its own.
    pub fn new(tag: &'static str, clock: Clock, memory: &mut Memory, config: &Config) -> Self {
        Self::tuned(tag, clock, memory, config, Tuning::default())
    }

    pub(super) fn tuned(tag: &'static str, clock: Clock, memory: &mut Memory, config: &Config, tuning: Tuning) -> Self {
        let space = memory.add_narrow_space_of(Layout::Big);
        Self { core: Cpu::tuned(tag, clock, memory, space, config, tuning), control: Control::default() }
    }

    /// Its address space, for the board to map memory into.
    pub fn space(&self) -> Space {
        self.core.space()
    }

    /// Pulls the reset line. The vector is read at the start of the next run.
    pub fn reset(&mut self) {
        self.control = Control::default();
    }

    /// The time that it has reached.
    pub fn now(&self) -> Time {
        self.core.now()
    }

    /// Runs towards `until`, and may stop sooner or overshoot by one instruction.
    /// However a span is cut into runs, the result is the same.
    pub fn run(&mut self, memory: &mut Memory, pins: &mut impl Pins, until: Time) {
        let Self { core, control } = self;
        let (now, end) = (core.cycles(), core.clock().cycles_to_reach(until));
        if end <= now {
            return;
        }
        control.sense_load(pins);
        let level = pins.interrupt().map(|level| u32::from(level) % LEVELS);
        let interrupt = level.filter(|&level| level <= core.get(MASK)).map(Trap::Interrupt);
        let trap = if control.load_request { Some(Trap::Load) } else { interrupt };

        let activity = std::mem::replace(&mut control.activity, Activity::Running);
        let wires = &mut Wires::new(pins, &mut control.activity);
        core.set(URGENCY, level.map_or(0, |level| LEVELS - level));
        match (activity, trap) {
            (Activity::Resetting, _) => core.perform(memory, wires, Trap::Reset),
            (Activity::Executing(opcode), _) => core.perform(memory, wires, Substitute(opcode)),
            (Activity::Running, Some(Trap::Interrupt(_))) if core.interrupts_held() => core.run(memory, wires, now + 1),
            (_, Some(trap)) => {
                control.load_request = false;
                core.perform(memory, wires, trap);
            }
            (Activity::Running, None) => core.run(memory, wires, end),
            (Activity::Idle, None) => {
                control.activity = Activity::Idle;
                core.wait_until(end);
            }
        }
        core.set(URGENCY, 0);
        control.sense_load(pins);
    }

    /// The state, which is the same on every engine.
    pub fn state(&self) -> Tms9900State {
        Tms9900State { core: self.core.save(), control: self.control }
    }

    /// Returns to a saved state. Any is safe.
    pub fn restore(&mut self, state: Tms9900State) {
        self.core.restore(&state.core);
        self.core.set_pc(self.core.pc() & EVEN);
        self.core.set(MASK, self.core.get(MASK) % LEVELS);
        self.control = state.control;
    }
}

processor_from_core!(Tms9900);
