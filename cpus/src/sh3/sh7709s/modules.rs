//! The on-chip modules, their addresses and their interrupt requests.
//!
//! | Address | Module |
//! | --- | --- |
//! | 04000000-0400001B, FFFFFEE0-FFFFFEE5 | Interrupt controller |
//! | 04000020-04000061 | DMA controller |
//! | FFFFFE90-FFFFFEB7 | Timers |
//! | FFFFFFD0-FFFFFFDB, FFFFFFFC | What the last exception was |
//!
//! All are reached by 32-bit words. Any width works on any of them, as in MAME, though the chip refuses some.

use std::collections::BTreeMap;

use flyback_core::bus::{Lanes, Width};
use serde::{Deserialize, Serialize};

use super::dmac::Dmac;
use super::intc::{Intc, Request};
use super::tmu::Tmu;

const INTEVT2: u32 = 0x0400_0000;
/// IRR0 in the top byte, and IRR1 in the third.
const IRR: u32 = 0x0400_0004;
/// IPRC in the low half.
const IPRC: u32 = 0x0400_0014;
/// IPRD, then IPRE.
const IPRD: u32 = 0x0400_0018;
const DMAC: u32 = 0x0400_0020;
const DMAC_END: u32 = 0x0400_0063;
const SCSSR2: u32 = 0x0400_0158;
const NEWER_END: u32 = 0x0400_01FF;

const OLDER: u32 = 0xFFFF_FE00;
const SCSSR: u32 = 0xFFFF_FE88;
const TMU: u32 = 0xFFFF_FE90;
const TMU_END: u32 = 0xFFFF_FEB7;
/// IPRA in the low half.
const IPRA: u32 = 0xFFFF_FEE0;
pub const TRA: u32 = 0xFFFF_FFD0;
pub const EXPEVT: u32 = 0xFFFF_FFD4;
const INTEVT: u32 = 0xFFFF_FFD8;
pub const TEA: u32 = 0xFFFF_FFFC;

/// What the two kinds of serial port show when they have nothing to send, as they always have.
const SCI_IDLE: u32 = 0x84 << 24;
const SCIF_IDLE: u32 = 0x60 << 16;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Modules {
    /// The cycle that the timers have reached. They share one prescaler, which no write disturbs.
    cycle: u64,
    pub intc: Intc,
    tmu: Tmu,
    pub dmac: Dmac,
    /// The registers that only keep their bits, by address. Those that are absent are 0.
    kept: BTreeMap<u32, u32>,
}

impl Modules {
    pub fn reset(&mut self) {
        *self = Self { cycle: self.cycle, ..Self::default() };
    }

    /// Ties a loaded state to the core's time, so that a damaged one cannot leave an event in the far past.
    pub fn resume_at(&mut self, cycle: u64) {
        self.cycle = cycle;
        self.dmac.resume_at(cycle);
    }

    /// Lets the timers count up to `cycle`.
    pub fn catch_up(&mut self, cycle: u64) {
        self.tmu.count(std::mem::replace(&mut self.cycle, cycle), cycle);
    }

    /// The next cycle at which a flag rises or the DMA controller moves.
    pub fn next_event(&self) -> u64 {
        self.tmu.next_underflow(self.cycle).min(self.dmac.due())
    }

    /// The most urgent request.
    pub fn request(&self) -> Option<Request> {
        self.intc.choose(self.dmac.requests(), self.tmu.requests())
    }

    /// The core takes `request`.
    pub fn accept(&mut self, request: Request) {
        self.intc.accept(request);
        self.note(INTEVT, request.intevt());
        self.note(INTEVT2, request.intevt2());
    }

    /// Sets a register that only keeps its bits.
    pub fn note(&mut self, address: u32, value: u32) {
        self.kept.insert(address, value);
    }

    /// Only the counters change between events.
    pub fn is_steady(address: u32) -> bool {
        !matches!(address, TMU..=TMU_END if Tmu::is_counter(address - TMU))
    }

    pub fn read(&mut self, cycle: u64, address: u32, width: Width) -> u32 {
        self.catch_up(cycle);
        Lanes::of(address, width).read(self.read_long(address & !3))
    }

    pub fn write(&mut self, cycle: u64, address: u32, width: Width, value: u32) {
        self.catch_up(cycle);
        let long = Lanes::of(address, width).write(self.read_long(address & !3), value);
        self.write_long(address & !3, long);
    }

    fn read_long(&self, address: u32) -> u32 {
        match address {
            IRR => u32::from(self.intc.irr0()) << 24 | self.dmac.requests() << 8,
            DMAC..=DMAC_END => self.dmac.read(address - DMAC),
            TMU..=TMU_END => self.tmu.read(address - TMU),
            SCSSR => SCI_IDLE,
            SCSSR2 => SCIF_IDLE,
            _ => self.kept.get(&address).copied().unwrap_or(0),
        }
    }

    fn write_long(&mut self, address: u32, value: u32) {
        match address {
            IPRA => self.intc.ipra = value as u16,
            IPRC => self.intc.iprc = value as u16,
            IPRD => (self.intc.iprd, self.intc.ipre) = ((value >> 16) as u16, value as u16),
            _ => {}
        }
        match address {
            INTEVT2 => {}
            IRR => self.intc.write_irr0((value >> 24) as u8),
            DMAC..=DMAC_END => self.dmac.write(self.cycle, address - DMAC, value),
            TMU..=TMU_END => self.tmu.write(address - TMU, value),
            ..=NEWER_END | OLDER.. => self.note(address, value),
            _ => {}
        }
    }
}
