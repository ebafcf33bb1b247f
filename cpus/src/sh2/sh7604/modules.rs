//! The on-chip modules, their addresses and their interrupt requests.
//!
//! | FFFFFxxx | Module |
//! | --- | --- |
//! | E10-E19 | Free-running timer |
//! | E60-E69, EE0-EE5 | Interrupt controller |
//! | E80-E83 | Watchdog |
//! | F00-F3F | Divider |
//! | F80-FB3 | DMA controller |
//!
//! Those below F00 are reached a byte at a time, and the others by 32-bit words. Any width works on any of them,
//! as in MAME, though the chip refuses some.

use flyback_core::bus::{Lanes, Width};
use serde::{Deserialize, Serialize};

use super::divu::Divu;
use super::dmac::Dmac;
use super::frt::Frt;
use super::inert::Inert;
use super::intc::{Intc, Source};
use super::wdt::Wdt;
use crate::sh2::exceptions::Reset;

pub const BASE: u32 = 0xFFFF_FE00;
const FRT: u32 = 0xFFFF_FE10;
const FRT_END: u32 = 0xFFFF_FE19;
const WDT: u32 = 0xFFFF_FE80;
const WDT_END: u32 = 0xFFFF_FE83;
const DIVU: u32 = 0xFFFF_FF00;
const DIVU_END: u32 = 0xFFFF_FF3F;
const DMAC: u32 = 0xFFFF_FF80;
const DMAC_END: u32 = 0xFFFF_FFB3;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Modules {
    /// The cycle that the timers have reached. They share one prescaler, which no write disturbs.
    cycle: u64,
    intc: Intc,
    frt: Frt,
    wdt: Wdt,
    divu: Divu,
    pub dmac: Dmac,
    inert: Inert,
}

impl Modules {
    pub fn reset(&mut self) {
        *self = Self { cycle: self.cycle, ..Self::default() };
    }

    /// Resets the other modules if the watchdog has bitten, and says how to reset the core.
    pub fn take_watchdog_reset(&mut self) -> Option<Reset> {
        let reset = self.wdt.take_reset()?;
        *self = Self { cycle: self.cycle, wdt: self.wdt, ..Self::default() };
        Some(reset)
    }

    /// Lets the timers count up to `cycle`.
    pub fn catch_up(&mut self, cycle: u64) {
        let from = std::mem::replace(&mut self.cycle, cycle);
        let ticks = |shift: u32| (cycle >> shift).saturating_sub(from >> shift);
        self.frt.count(self.frt.prescaler().map_or(0, ticks));
        self.wdt.count(ticks(self.wdt.prescaler()));
    }

    /// The next cycle at which a flag rises or the DMA controller moves.
    pub fn next_event(&self) -> u64 {
        let after = |ticks: Option<u64>, shift: Option<u32>| Some(((self.cycle >> shift?) + ticks?) << shift?);
        let frt = after(self.frt.ticks_to_event(), self.frt.prescaler());
        let wdt = after(self.wdt.ticks_to_event(), Some(self.wdt.prescaler()));
        frt.into_iter().chain(wdt).fold(self.dmac.due(), u64::min)
    }

    /// The level and vector of the most urgent request. Of equals, the first in this list wins.
    pub fn request(&self) -> Option<(u8, u8)> {
        let requests = [
            self.divu.request().map(Source::Divu),
            self.dmac.request().map(Source::Dmac),
            self.wdt.requests().then_some(Source::Wdt),
            self.frt.request(),
        ];
        requests.into_iter().flatten().map(|source| self.intc.route(source)).rev().max_by_key(|&(level, _)| level)
    }

    /// Only the counters, and the latch that they are read through, change between events.
    pub fn is_steady(address: u32) -> bool {
        !matches!(address, FRT..=FRT_END | WDT..=WDT_END)
    }

    pub fn read(&mut self, cycle: u64, address: u32, width: Width) -> u32 {
        self.catch_up(cycle);
        if address < DIVU {
            return (address..address + width.bytes()).fold(0, |value, at| value << 8 | u32::from(self.read_byte(at)));
        }
        Lanes::of(address, width).read(self.read_long(address & !3))
    }

    pub fn write(&mut self, cycle: u64, address: u32, width: Width, value: u32) {
        self.catch_up(cycle);
        match address {
            WDT..=WDT_END if width == Width::Word => self.wdt.write(address - WDT, value as u16),
            ..DIVU => {
                let bytes = &value.to_be_bytes()[4 - width as usize..];
                (address..).zip(bytes).for_each(|(at, &byte)| self.write_byte(at, byte));
            }
            _ => {
                let long = Lanes::of(address, width).write(self.read_long(address & !3), value);
                self.write_long(address & !3, long);
            }
        }
    }

    fn read_byte(&mut self, address: u32) -> u8 {
        match address {
            FRT..=FRT_END => self.frt.read(address - FRT),
            WDT..=WDT_END => self.wdt.read(address - WDT),
            _ => self.intc.read(address).unwrap_or_else(|| self.inert.read(address) as u8),
        }
    }

    fn write_byte(&mut self, address: u32, value: u8) {
        if let FRT..=FRT_END = address {
            self.frt.write(address - FRT, value);
        }
        self.intc.write(address, value);
        self.inert.write(address, value.into());
    }

    fn read_long(&self, address: u32) -> u32 {
        match address {
            DIVU..=DIVU_END => self.divu.read(address - DIVU),
            DMAC..=DMAC_END => self.dmac.read(address - DMAC),
            _ => self.inert.read(address),
        }
    }

    fn write_long(&mut self, address: u32, value: u32) {
        match address {
            DIVU..=DIVU_END => self.divu.write(address - DIVU, value),
            DMAC..=DMAC_END => self.dmac.write(self.cycle, address - DMAC, value),
            _ => self.inert.write(address, value),
        }
    }
}
