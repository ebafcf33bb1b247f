//! The SH7604: an SH-2 core, 4 KiB of cache that can serve as RAM, and the on-chip modules.
//!
//! Not modelled: the cache as a cache, NMI, external vectors, standby and module stop, user breaks, the refresh
//! timer and the serial line. Their registers keep what is written.

mod cache_ram;
mod divu;
mod dmac;
mod frt;
mod inert;
mod intc;
mod modules;
#[cfg(test)]
mod tests;
mod wdt;
mod wires;

use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::host::Config;
use flyback_core::memory::{Access, Block, Layout, Mapping, Memory};
use flyback_core::processor::Processor;
use flyback_core::time::{Clock, Time};
use flyback_drc::{Cpu, SavedCpu, Tuning};
use serde::{Deserialize, Serialize};

use self::cache_ram::CacheRam;
use self::modules::Modules;
use self::wires::{CACHE_THROUGH, Wires};
use super::Sh2;
use super::exceptions::{CPU_ADDRESS_ERROR, Exception, Reset};
use crate::superh::Core;
use crate::superh::registers::I;

/// A board, as the chip's pins see it. Addresses have 27 bits, and are aligned.
pub trait Pins: Bus {
    /// The level on the IRL pins, from 0 for no request to 15. It is looked at before each run and after each access.
    fn interrupt_level(&self) -> u8;

    /// What the DMA controller reads, where that differs from what the core would.
    fn dma_read(&mut self, _slice: &mut Slice, _address: u32, _width: Width) -> Option<u32> {
        None
    }
}

/// All that the chip holds, but for its cache RAM, which is saved with the board's memory.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sh7604State {
    core: SavedCpu,
    control: Control,
    modules: Modules,
}

/// What the core will do before its next instruction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Control {
    reset: Option<Reset>,
    /// The vector of an address error.
    fault: Option<u8>,
    sleeping: bool,
}

/// The chip.
pub struct Sh7604 {
    core: Cpu<Core<Sh2>>,
    cache: CacheRam,
    control: Control,
    modules: Modules,
}

impl Sh7604 {
    /// A chip that has just been reset. It takes 4 KiB of `memory`.
    pub fn new(tag: &'static str, clock: Clock, memory: &mut Memory, config: &Config) -> Self {
        Self::build(tag, clock, memory, config, Tuning::default(), None)
    }

    /// A custom chip that XORs code in its cache RAM with the `mask` for each 32-bit address, as it fetches.
    /// It takes 8 KiB of `memory`.
    pub fn enciphered(
        tag: &'static str,
        clock: Clock,
        memory: &mut Memory,
        config: &Config,
        mask: impl Fn(u32) -> u32,
    ) -> Self {
        Self::build(tag, clock, memory, config, Tuning::default(), Some(&mask))
    }

    pub(crate) fn build(
        tag: &'static str,
        clock: Clock,
        memory: &mut Memory,
        config: &Config,
        tuning: Tuning,
        mask: Option<&dyn Fn(u32) -> u32>,
    ) -> Self {
        let space = memory.add_space(Layout::Big);
        Self {
            core: Cpu::tuned(tag, clock, memory, space, config, tuning),
            cache: CacheRam::new(memory, space, mask),
            control: Control { reset: Some(Reset::PowerOn), ..Control::default() },
            modules: Modules::default(),
        }
    }

    /// Puts `block` at an external address, which the core sees twice: cached and cache-through.
    pub fn map(&mut self, memory: &mut Memory, address: u32, block: Block, access: Access) -> [Mapping; 2] {
        [address, address | CACHE_THROUGH].map(|address| memory.map(self.core.space(), address, block, access))
    }

    /// A power-on reset. The vectors are read at the start of the next run.
    pub fn reset(&mut self) {
        self.modules.reset();
        self.control = Control { reset: Some(Reset::PowerOn), ..Control::default() };
    }

    /// The time that it has reached.
    pub fn now(&self) -> Time {
        self.core.now()
    }

    /// Runs towards `until`, and may stop sooner or overshoot by one instruction.
    /// However a span is cut into runs, the result is the same.
    pub fn run(&mut self, memory: &mut Memory, pins: &mut impl Pins, until: Time) {
        let (clock, now) = (self.core.clock(), self.core.cycles());
        let mut end = clock.cycles_to_reach(until);
        if end <= now {
            return;
        }
        let Self { core, cache, control, modules } = self;
        // With every level masked, no access ends a run for an interrupt.
        let mut wires = Wires { pins, space: core.space(), cache, control, modules, mask: u8::MAX };
        if let Some(reset) = wires.control.reset.take() {
            core.perform(memory, &mut wires, reset);
        }
        if wires.modules.dmac.due() <= now {
            let mut slice = Slice::new(memory, clock, now, end);
            wires.run_dma(&mut slice);
            end = slice.end();
        }
        end = end.min(wires.modules.next_event());

        wires.mask = core.get(I) as u8;
        let interrupt = wires.interrupt();
        if wires.modules.dmac.holds_bus() {
            core.wait_until(end);
        } else if let Some(vector) = wires.control.fault {
            core.perform(memory, &mut wires, Exception { vector, level: None });
            // A misaligned stack faults again on the way in, which the chip lets pass.
            (wires.control.fault, wires.control.sleeping) = (None, false);
        } else if interrupt.is_some() && core.interrupts_held() {
            core.run(memory, &mut wires, now + 1);
        } else if let Some(interrupt) = interrupt {
            wires.control.sleeping = false;
            core.perform(memory, &mut wires, interrupt);
        } else if wires.control.sleeping {
            core.wait_until(end);
        } else {
            core.run(memory, &mut wires, end);
        }

        modules.catch_up(core.cycles());
        if let Some(reset) = modules.take_watchdog_reset() {
            *control = Control { reset: Some(reset), ..Control::default() };
        }
    }

    /// The state, which is the same on every engine.
    pub fn state(&self) -> Sh7604State {
        Sh7604State { core: self.core.save(), control: self.control, modules: self.modules.clone() }
    }

    /// Returns to a saved state, once `memory` has.
    pub fn restore(&mut self, state: Sh7604State, memory: &mut Memory) {
        self.core.restore(&state.core);
        (self.control, self.modules) = (state.control, state.modules);
        self.cache.decipher(memory);
    }
}

impl Control {
    /// The access goes ahead with its low address bits cleared, and the exception follows the instruction.
    fn address_error(&mut self, slice: &mut Slice) {
        self.fault = Some(CPU_ADDRESS_ERROR);
        slice.end_now();
    }
}

processor_from_core!(Sh7604);
