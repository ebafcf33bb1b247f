//! The chip's internal bus, which answers whatever the page tables do not.
//!
//! | Top three address bits | Area |
//! | --- | --- |
//! | 000, 001 | The pins, cached and cache-through. They carry 27 bits, so each area repeats four times |
//! | 010, 011, 101 | Cache purge and the cache's tags. Reads give 0, and writes do nothing |
//! | 100, 110 | Cache RAM |
//! | 111 | The modules, in the last 512 bytes |

use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::memory::{Access, Space};
use flyback_drc::Services;

use super::cache_ram::CacheRam;
use super::modules::{self, Modules};
use super::{Control, Pins};
use crate::sh2::exceptions::{DMA_ADDRESS_ERROR, Exception};
use crate::superh::dma::Port;
use crate::superh::service;

pub const CACHE_THROUGH: u32 = 0x2000_0000;
const PINS: u32 = 0x07FF_FFFF;

/// The vector of IRL levels 0 and 1. Each further pair of levels has the next.
const FIRST_AUTO_VECTOR: u8 = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Area {
    Pins,
    CacheRam,
    Modules,
    Nothing,
}

impl Area {
    fn of(address: u32) -> Self {
        match address >> 29 {
            0b000 | 0b001 => Self::Pins,
            0b100 | 0b110 => Self::CacheRam,
            _ if address >= modules::BASE => Self::Modules,
            _ => Self::Nothing,
        }
    }
}

/// Whether an access that missed the page tables can only be for the board's bus.
#[inline(always)]
fn is_plainly_external(address: u32, width: Width) -> bool {
    address & (!(PINS | CACHE_THROUGH) | (width.bytes() - 1)) == 0
}

/// The chip and its board, for the length of one run.
pub struct Wires<'a, P> {
    pub pins: &'a mut P,
    pub space: Space,
    pub cache: &'a CacheRam,
    pub control: &'a mut Control,
    pub modules: &'a mut Modules,
    /// A copy of the core's interrupt mask.
    pub mask: u8,
}

impl<P: Pins> Wires<'_, P> {
    /// The interrupt that the core would accept. The pins win over a module of the same level.
    pub fn interrupt(&self) -> Option<Exception> {
        let external = self.pins.interrupt_level();
        let internal = self.modules.request().filter(|&(level, _)| level > external);
        let (level, vector) = internal.unwrap_or((external, FIRST_AUTO_VECTOR + external / 2));
        (level > self.mask).then_some(Exception { vector, level: Some(level) })
    }

    /// Lets the DMA controller do what is due. It cannot write to itself.
    pub fn run_dma(&mut self, slice: &mut Slice) {
        let mut dmac = self.modules.dmac;
        if dmac.run(slice, self).is_err() {
            self.control.fault = Some(DMA_ADDRESS_ERROR);
        }
        self.modules.dmac = dmac;
    }

    #[inline(always)]
    fn poll_pins(&self, slice: &mut Slice) {
        if self.pins.interrupt_level() > self.mask {
            slice.end_now();
        }
    }

    /// Ends the run where the modules or the mask now need it to.
    fn replan(&self, slice: &mut Slice) {
        if self.interrupt().is_some() || self.modules.dmac.holds_bus() {
            slice.end_now();
        }
        slice.end_by_cycle(self.modules.next_event());
    }

    fn aligned(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        if !address.is_multiple_of(width.bytes()) {
            self.control.address_error(slice);
        }
        address & !(width.bytes() - 1)
    }

    #[inline(never)]
    fn read_anywhere(&mut self, slice: &mut Slice, kind: Access, address: u32, width: Width) -> u32 {
        let address = self.aligned(slice, address, width);
        match Area::of(address) {
            Area::Pins => {
                let value = match slice.memory.peek(self.space, kind, address & PINS, width) {
                    Some(value) => value,
                    None if kind == Access::FETCH => self.pins.fetch(slice, address & PINS, width),
                    None => self.pins.read(slice, address & PINS, width),
                };
                self.poll_pins(slice);
                value
            }
            Area::CacheRam => self.cache.read(slice.memory, kind, address, width),
            Area::Modules => self.modules.read(slice.cycle(), address, width),
            Area::Nothing => 0,
        }
    }

    #[inline(never)]
    fn write_anywhere(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32) {
        let address = self.aligned(slice, address, width);
        match Area::of(address) {
            Area::Pins => {
                match slice.memory.locate(self.space, Access::WRITE, address & PINS, width) {
                    Some(at) => slice.memory.store(at, width, value),
                    None => self.pins.write(slice, address & PINS, width, value),
                }
                self.poll_pins(slice);
            }
            Area::CacheRam => self.cache.write(slice.memory, address, width, value),
            Area::Modules => {
                self.modules.write(slice.cycle(), address, width, value);
                self.replan(slice);
            }
            Area::Nothing => {}
        }
    }
}

impl<P: Pins> Bus for Wires<'_, P> {
    fn read(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        if !is_plainly_external(address, width) {
            return self.read_anywhere(slice, Access::READ, address, width);
        }
        let value = self.pins.read(slice, address & PINS, width);
        self.poll_pins(slice);
        value
    }

    fn write(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32) {
        if !is_plainly_external(address, width) {
            return self.write_anywhere(slice, address, width, value);
        }
        self.pins.write(slice, address & PINS, width, value);
        self.poll_pins(slice);
    }

    fn fetch(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        self.read_anywhere(slice, Access::FETCH, address, width)
    }

    fn is_steady(&self, address: u32) -> bool {
        match Area::of(address) {
            Area::Pins => self.pins.is_steady(address & PINS),
            Area::Modules => Modules::is_steady(address),
            Area::CacheRam | Area::Nothing => true,
        }
    }
}

impl<P: Pins> Services for Wires<'_, P> {
    fn service(&mut self, slice: &mut Slice, code: u8, argument: u32) -> u32 {
        if code == service::SLEEP {
            self.control.sleeping = true;
            slice.end_now();
        } else {
            self.mask = argument as u8;
            self.replan(slice);
        }
        0
    }
}

impl<P: Pins> Port for Wires<'_, P> {
    fn take(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        let special = (Area::of(address) == Area::Pins).then(|| self.pins.dma_read(slice, address & PINS, width));
        special.flatten().unwrap_or_else(|| self.read_anywhere(slice, Access::READ, address, width)) & width.mask()
    }

    fn put(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32) {
        self.write_anywhere(slice, address, width, value);
    }
}
