//! The chip's internal bus, which answers whatever the page tables do not.
//!
//! | Address | Area |
//! | --- | --- |
//! | Below E0000000 | The low 29 bits go to the pins, but for area 1, from 04000000, which has the newer modules |
//! | From E0000000 | The older modules, in the last 512 bytes. The cache's and the TLB's arrays read 0 |

use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::memory::{Access, Space};
use flyback_drc::Services;

use super::intc::Request;
use super::modules::{EXPEVT, Modules, TEA, TRA};
use super::{Control, Pins, Port};
use crate::sh3::exceptions::{ALL_LEVELS, DMA_ADDRESS_ERROR, READ_ADDRESS_ERROR, WRITE_ADDRESS_ERROR};
use crate::superh::{dma, service};

/// The areas that no MMU translates: cached, and not.
pub const P1: u32 = 0x8000_0000;
pub const P2: u32 = 0xA000_0000;
const P4: u32 = 0xE000_0000;
const PHYSICAL: u32 = 0x1FFF_FFFF;

/// The ports' data registers, which have even addresses.
const PADR: u32 = 0x0400_0120;
const PORTS: [Port; 12] =
    [Port::A, Port::B, Port::C, Port::D, Port::E, Port::F, Port::G, Port::H, Port::J, Port::K, Port::L, Port::Sc];

#[derive(Clone, Copy)]
enum Target {
    Pins(u32),
    Ports(u32),
    Modules(u32),
}

impl Target {
    #[inline(always)]
    fn of(address: u32) -> Self {
        match address & PHYSICAL {
            _ if address >= P4 => Self::Modules(address),
            physical if physical >> 26 != 1 => Self::Pins(physical),
            physical if port_at(physical & !1).is_some() => Self::Ports(physical),
            physical => Self::Modules(physical),
        }
    }
}

fn port_at(address: u32) -> Option<Port> {
    PORTS.get(address.wrapping_sub(PADR) as usize / 2).copied().filter(|_| address.is_multiple_of(2))
}

/// The ports that an access covers, each with its shift in the value.
fn ports_in(address: u32, width: Width) -> impl Iterator<Item = (Port, u32)> {
    (0..width.bytes()).filter_map(move |byte| Some((port_at(address + byte)?, 8 * (width.bytes() - 1 - byte))))
}

/// The chip and its board, for the length of one run.
pub struct Wires<'a, P> {
    pub pins: &'a mut P,
    pub space: Space,
    pub control: &'a mut Control,
    pub modules: &'a mut Modules,
    /// The highest level that the core keeps out.
    pub mask: u32,
}

impl<P: Pins> Wires<'_, P> {
    /// The interrupt that the core would accept.
    pub fn interrupt(&self) -> Option<Request> {
        if self.mask >= ALL_LEVELS {
            return None;
        }
        self.modules.request().filter(|request| request.level > self.mask)
    }

    /// Lets the DMA controller do what is due. It cannot write to itself.
    pub fn run_dma(&mut self, slice: &mut Slice) {
        if self.modules.dmac.due() <= slice.cycle() {
            let mut dmac = self.modules.dmac;
            if dmac.run(slice, self).is_err() {
                self.control.fault = Some(DMA_ADDRESS_ERROR);
            }
            self.modules.dmac = dmac;
        }
    }

    /// Ends the run where the modules or the mask now need it to.
    fn replan(&self, slice: &mut Slice) {
        if self.interrupt().is_some() || self.modules.dmac.holds_bus() {
            slice.end_now();
        }
        slice.end_by_cycle(self.modules.next_event());
    }

    /// The access is dropped, and the exception follows the instruction.
    #[cold]
    fn address_error(&mut self, slice: &mut Slice, address: u32, code: u16) {
        self.control.fault = Some(code);
        self.modules.note(TEA, address);
        slice.end_now();
    }

    fn read_as(&mut self, slice: &mut Slice, kind: Access, address: u32, width: Width) -> u32 {
        if !address.is_multiple_of(width.bytes()) {
            self.address_error(slice, address, READ_ADDRESS_ERROR);
            return if kind == Access::FETCH { NOP } else { 0 };
        }
        match Target::of(address) {
            Target::Pins(address) => match slice.memory.peek(self.space, kind, address, width) {
                Some(value) => value,
                None if kind == Access::FETCH => self.pins.fetch(slice, address, width),
                None => self.pins.read(slice, address, width),
            },
            Target::Ports(address) => {
                ports_in(address, width).map(|(port, shift)| u32::from(self.pins.read_port(slice, port)) << shift).sum()
            }
            Target::Modules(address) => self.modules.read(slice.cycle(), address, width),
        }
    }
}

/// What a fetch that faults gives, so that nothing happens before the exception.
const NOP: u32 = 0x0009;

impl<P: Pins> Bus for Wires<'_, P> {
    fn read(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        self.read_as(slice, Access::READ, address, width)
    }

    fn write(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32) {
        if !address.is_multiple_of(width.bytes()) {
            return self.address_error(slice, address, WRITE_ADDRESS_ERROR);
        }
        match Target::of(address) {
            Target::Pins(address) => match slice.memory.locate(self.space, Access::WRITE, address, width) {
                Some(at) => slice.memory.store(at, width, value),
                None => self.pins.write(slice, address, width, value),
            },
            Target::Ports(address) => {
                for (port, shift) in ports_in(address, width) {
                    self.pins.write_port(slice, port, (value >> shift) as u8);
                }
            }
            Target::Modules(address) => {
                self.modules.write(slice.cycle(), address, width, value);
                self.replan(slice);
            }
        }
    }

    fn fetch(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        self.read_as(slice, Access::FETCH, address, width)
    }

    fn is_steady(&self, address: u32) -> bool {
        match Target::of(address) {
            Target::Pins(address) => self.pins.is_steady(address),
            // The width is not known, so this asks about the rest of the 32-bit word.
            Target::Ports(address) => {
                (address..=address | 3).filter_map(port_at).all(|it| self.pins.port_is_steady(it))
            }
            Target::Modules(address) => Modules::is_steady(address),
        }
    }
}

impl<P: Pins> Services for Wires<'_, P> {
    fn service(&mut self, slice: &mut Slice, code: u8, argument: u32) -> u32 {
        match code {
            service::MASK => {
                self.mask = argument;
                self.replan(slice);
            }
            service::SLEEP => {
                self.control.sleeping = true;
                slice.end_now();
            }
            service::TRAP => self.modules.note(TRA, argument),
            _ => {
                self.mask = ALL_LEVELS;
                self.modules.note(EXPEVT, argument);
            }
        }
        0
    }
}

impl<P: Pins> dma::Port for Wires<'_, P> {
    fn take(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        self.read(slice, address, width) & width.mask()
    }

    fn put(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32) {
        self.write(slice, address, width, value);
    }
}
