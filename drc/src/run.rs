//! One run of a CPU: what every engine works on, and the one path by which all of them reach the bus.

use flyback_core::bus::{Slice, Width};
use flyback_core::memory::{Access, Memory, Space};
use flyback_core::processor::{BusEvent, Trace};
use flyback_core::time::Clock;

use crate::guest::{REGISTERS, Services};

/// No address masks to this, since a width's alignment bits never reach the top of a page offset.
const NO_PAGE: u32 = u32::MAX;

/// A CPU's architectural state.
#[derive(Clone, Copy, Debug)]
pub struct State {
    pub registers: [u32; REGISTERS],
    pub pc: u32,
    pub cycles: u64,
    /// Interrupts are held while `cycles` equals this, so nothing has to clear it.
    pub held_at: u64,
}

pub struct Run<'a> {
    pub state: State,
    /// No step starts at or after this cycle. The bus can bring it forward.
    pub end: u64,
    pub memory: &'a mut Memory,
    pub space: Space,
    pub trace: Option<&'a mut Trace>,
    clock: Clock,
    bus: &'a mut dyn Services,
    /// The guest address and the arena offset of the page last fetched from.
    code_page: (u32, u32),
    /// The bits of an address that lie within a page.
    in_page: u32,
}

impl<'a> Run<'a> {
    pub fn new(state: State, clock: Clock, space: Space, memory: &'a mut Memory, bus: &'a mut dyn Services) -> Self {
        let (code_page, in_page) = ((NO_PAGE, 0), space.page_size() - 1);
        Self { state, end: state.cycles, memory, space, trace: None, clock, bus, code_page, in_page }
    }

    /// Makes an address, or a code address, the next step's.
    #[inline(always)]
    pub fn go_to(&mut self, address: u32) {
        self.state.pc = self.space.wrap(address);
    }

    /// What the profile and the cache know the next step by.
    #[inline(always)]
    pub fn code_address(&self) -> u32 {
        self.memory.code_address(self.space, self.state.pc)
    }

    #[inline(always)]
    pub fn is_over(&self) -> bool {
        self.state.cycles >= self.end
    }

    #[inline(always)]
    pub fn locate(&self, kind: Access, address: u32, width: Width) -> Option<u32> {
        self.memory.locate(self.space, kind, address, width)
    }

    /// Reads code from memory, or gives `None` if the bus must answer.
    #[inline(always)]
    pub fn fetch(&mut self, address: u32, width: Width) -> Option<u32> {
        // The alignment bits stay in, so that a misaligned address misses.
        if address & (!self.in_page | (width.bytes() - 1)) != self.code_page.0 {
            self.code_page = (address & !self.in_page, self.locate(Access::FETCH, address, width)? & !self.in_page);
        }
        let offset = (address & self.in_page) ^ self.space.layout().swizzle(width);
        Some(self.memory.load(self.code_page.1 + offset, width))
    }

    #[inline(always)]
    fn with_bus<R>(&mut self, access: impl FnOnce(&mut dyn Services, &mut Slice) -> R) -> R {
        let mut slice = Slice::new(self.memory, self.clock, self.state.cycles, self.end);
        let result = access(self.bus, &mut slice);
        (self.state.cycles, self.end) = (slice.cycle(), slice.end());
        // The access may have switched a bank.
        self.code_page.0 = NO_PAGE;
        result
    }

    #[cold]
    pub fn bus_fetch(&mut self, address: u32, width: Width) -> u32 {
        self.with_bus(|bus, slice| bus.fetch(slice, address, width)) & width.mask()
    }

    #[inline(never)]
    pub fn bus_read(&mut self, address: u32, width: Width) -> u32 {
        if self.trace.is_some() && !self.is_steady(address, width) {
            self.record(address, None);
        }
        self.with_bus(|bus, slice| bus.read(slice, address, width)) & width.mask()
    }

    #[inline(never)]
    pub fn bus_write(&mut self, address: u32, width: Width, value: u32) {
        let value = value & width.mask();
        self.record(address, Some(value));
        self.with_bus(|bus, slice| bus.write(slice, address, width, value));
    }

    #[inline(never)]
    pub fn service(&mut self, code: u8, argument: u32) -> u32 {
        self.with_bus(|bus, slice| bus.service(slice, code, argument))
    }

    /// A misaligned read is never steady, as it may raise an exception.
    pub fn is_steady(&self, address: u32, width: Width) -> bool {
        address.is_multiple_of(width.bytes()) && self.bus.is_steady(address)
    }

    pub fn is_steady_service(&self, code: u8, argument: u32) -> bool {
        self.bus.is_steady_service(code, argument)
    }

    #[inline]
    fn record(&mut self, address: u32, written: Option<u32>) {
        if let Some(trace) = &mut self.trace {
            trace.bus.push(BusEvent { cycle: self.state.cycles, address, written });
        }
    }
}
