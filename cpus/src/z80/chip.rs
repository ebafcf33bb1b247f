//! The chip as a board sees it.

use flyback_core::bus::{Bus, Slice};
use flyback_core::host::Config;
use flyback_core::memory::{Memory, Space};
use flyback_core::processor::Processor;
use flyback_core::time::{Clock, Time};
use flyback_drc::{Cpu, SavedCpu, Services, Tuning};
use serde::{Deserialize, Serialize};

use super::Core;
use super::cycles::OPCODE;
use super::interrupts::{Int, Nmi};
use super::registers::{I, IFF1, IFF2, IM, IX, IY, LAST, Last, MASKS, PENDING, R, R7, WZ};
use super::wires::Wires;

/// A board, as the chip's pins see it. Addresses have 16 bits, and every access is of one byte.
///
/// The interrupt lines are looked at before each run and after each access.
pub trait Pins: Bus {
    /// Whether INT is asserted.
    fn irq(&self) -> bool;

    /// Whether NMI is asserted. The chip finds the edge.
    fn nmi(&self) -> bool {
        false
    }

    /// INT is taken. Gives the byte on the bus. In mode 0 it is asked twice more for the address of a `JP` or `CALL`.
    fn acknowledge(&mut self) -> u8 {
        0xFF
    }

    /// Reads a port.
    fn input(&mut self, _slice: &mut Slice, _port: u16) -> u8 {
        0xFF
    }

    /// Writes a port.
    fn output(&mut self, _slice: &mut Slice, _port: u16, _value: u8) {}
}

/// All that the chip holds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Z80State {
    core: SavedCpu,
    control: Control,
}

/// What the core will do before its next instruction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Control {
    pub halted: bool,
    /// The level last seen on NMI.
    nmi_line: bool,
    pub nmi_pending: bool,
}

impl Control {
    #[inline(always)]
    pub fn sense_nmi(&mut self, level: bool) {
        self.nmi_pending |= level && !self.nmi_line;
        self.nmi_line = level;
    }
}

/// The chip.
pub struct Z80 {
    pub(super) core: Cpu<Core>,
    control: Control,
}

impl Z80 {
    /// A chip that has just been reset, with a new and empty address space in `memory`.
    pub fn new(tag: &'static str, clock: Clock, memory: &mut Memory, config: &Config) -> Self {
        Self::tuned(tag, clock, memory, config, Tuning::default())
    }

    pub(super) fn tuned(tag: &'static str, clock: Clock, memory: &mut Memory, config: &Config, tuning: Tuning) -> Self {
        let space = memory.add_narrow_space();
        let mut core = Cpu::tuned(tag, clock, memory, space, config, tuning);
        // What a reset leaves alone is undefined at power-on. It starts as in MAME, with these and Z set.
        core.set(IX, 0xFFFF);
        core.set(IY, 0xFFFF);
        Self { core, control: Control::default() }
    }

    /// Where the board maps its memory.
    pub fn space(&self) -> Space {
        self.core.space()
    }

    /// Pulses the reset pin. It takes no time.
    pub fn reset(&mut self) {
        for reg in [WZ, I, R, R7, IM, IFF1, IFF2, LAST] {
            self.core.set(reg, 0);
        }
        self.core.set_pc(0);
        (self.control.halted, self.control.nmi_pending) = (false, false);
    }

    /// The time that it has reached.
    pub fn now(&self) -> Time {
        self.core.now()
    }

    /// Runs until `until`, and may overshoot by one instruction. It stops sooner if an access ends the slice, and while
    /// a [trace](Processor::trace) is kept. However a span is cut into runs, the result is the same.
    pub fn run(&mut self, memory: &mut Memory, pins: &mut impl Pins, until: Time) {
        let Self { core, control } = self;
        let clock = core.clock();
        let mut wires = Wires { pins, control, clock, end: clock.cycles_to_reach(until), irq: false, stopped: false };
        loop {
            wires.control.sense_nmi(wires.pins.nmi());
            if core.cycles() >= wires.end || !advance(core, memory, &mut wires) {
                return;
            }
        }
    }

    /// The state, which is the same on every engine.
    pub fn state(&self) -> Z80State {
        Z80State { core: self.core.save(), control: self.control }
    }

    /// Returns to a saved state.
    pub fn restore(&mut self, state: Z80State) {
        self.core.restore(&state.core);
        for &(reg, mask) in MASKS {
            self.core.set(reg, self.core.get(reg) & mask);
        }
        self.control = state.control;
    }
}

/// Enters a handler, waits, or runs instructions. Says whether the run should go on.
fn advance(core: &mut Cpu<Core>, memory: &mut Memory, wires: &mut Wires<impl Pins>) -> bool {
    (wires.irq, wires.stopped) = (wires.pins.irq(), false);
    let (nmi, int) = (wires.control.nmi_pending, wires.irq && core.get(IFF1) != 0);
    let [after_prefix, after_enable] = [Last::Prefix, Last::Enable].map(|last| core.get(LAST) == last as u32);
    if nmi && !after_prefix {
        (wires.control.nmi_pending, wires.control.halted) = (false, false);
        core.perform(memory, wires, Nmi);
    } else if int && !after_prefix && !after_enable {
        wires.control.halted = false;
        let byte = wires.pins.acknowledge();
        take_int(core, memory, wires, byte);
    } else if wires.control.halted {
        // A halted chip goes on fetching opcodes, and ignores them.
        let fetches = (wires.end - core.cycles()).div_ceil(OPCODE.into());
        core.wait_until(core.cycles() + fetches * u64::from(OPCODE));
        core.set(R, core.get(R).wrapping_add(fetches as u32));
        core.set(LAST, Last::Other as u32);
    } else {
        let is_held = nmi || int;
        let end = if is_held { core.cycles() + 1 } else { wires.end };
        run_core(core, memory, wires.irq, wires, end);
        return is_held || wires.stopped;
    }
    true
}

/// This and the next are not generic, so that the instructions are built here and not in each crate with a board.
#[inline(never)]
fn run_core(core: &mut Cpu<Core>, memory: &mut Memory, irq: bool, wires: &mut dyn Services, end: u64) {
    core.set(PENDING, irq.into());
    core.run(memory, wires, end);
    core.set(PENDING, 0);
}

#[inline(never)]
fn take_int(core: &mut Cpu<Core>, memory: &mut Memory, wires: &mut dyn Services, byte: u8) {
    core.perform(memory, wires, Int { mode: core.get(IM), byte });
}

processor_from_core!(Z80);
