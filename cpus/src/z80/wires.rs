//! What joins the core to its board: it passes accesses on, and watches the interrupt lines after each.

use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::time::Clock;
use flyback_drc::Services;

use super::chip::{Control, Pins};
use super::service;

/// The chip and its board, for the length of one run.
pub struct Wires<'a, P> {
    pub pins: &'a mut P,
    pub control: &'a mut Control,
    pub clock: Clock,
    /// Where the board wants the run to end. The core may be stopped sooner, and then go on.
    pub end: u64,
    /// The level of INT that the core was started with.
    pub irq: bool,
    /// Whether the core has been stopped for the chip's own sake.
    pub stopped: bool,
}

impl<P: Pins> Wires<'_, P> {
    fn stop(&mut self, slice: &mut Slice) {
        self.stopped = true;
        slice.end_now();
    }

    #[inline(always)]
    fn access<R>(&mut self, slice: &mut Slice, access: impl FnOnce(&mut P, &mut Slice) -> R) -> R {
        let cycle = slice.cycle();
        let mut boards = Slice::new(slice.memory, self.clock, cycle, self.end);
        let result = access(self.pins, &mut boards);
        self.end = boards.end();
        slice.end_by_cycle(self.end);
        self.control.sense_nmi(self.pins.nmi());
        if self.control.nmi_pending || self.pins.irq() != self.irq {
            self.stop(slice);
        }
        result
    }
}

impl<P: Pins> Bus for Wires<'_, P> {
    fn read(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        self.access(slice, |pins, slice| pins.read(slice, address, width))
    }

    fn write(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32) {
        self.access(slice, |pins, slice| pins.write(slice, address, width, value));
    }

    fn fetch(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        self.access(slice, |pins, slice| pins.fetch(slice, address, width))
    }

    fn is_steady(&self, address: u32) -> bool {
        self.pins.is_steady(address)
    }
}

impl<P: Pins> Services for Wires<'_, P> {
    fn service(&mut self, slice: &mut Slice, code: u8, argument: u32) -> u32 {
        match code {
            service::INPUT => return self.access(slice, |pins, slice| pins.input(slice, argument as u16)).into(),
            service::ACKNOWLEDGE => return self.access(slice, |pins, _| pins.acknowledge()).into(),
            service::OUTPUT => {
                self.access(slice, |pins, slice| pins.output(slice, (argument >> 8) as u16, argument as u8));
            }
            service::HALT => {
                self.control.halted = true;
                self.stop(slice);
            }
            service::ENABLED => self.stop(slice),
            _ => {}
        }
        0
    }
}
