//! The interrupt controller.
//!
//! | Source | Level | INTEVT2 |
//! | --- | --- | --- |
//! | IRQ0 to IRQ3 | IPRC, from its low four bits up | 600 to 660 |
//! | IRQ4, IRQ5 | IPRD, likewise | 680, 6A0 |
//! | The end of DMA 0 to 3 | The top of IPRE | 800 to 860 |
//! | Timers 0 to 2 | IPRA, from its top four bits down | 400 to 440 |
//!
//! Of equal levels, the one higher in this table wins.
//!
//! ICR1 can make a pin sense edges or levels. A board gives only pulses, so this serves programs of both kinds: the
//! flag in IRR0 stays until it is cleared, as for an edge, and the request ends when it is taken, as for a level
//! that has gone by then. MAME ends it there too.

use serde::{Deserialize, Serialize};

/// An interrupt pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names are the data sheet's")]
pub enum Irq {
    Irq0,
    Irq1,
    Irq2,
    Irq3,
    Irq4,
    Irq5,
}

/// Sources are numbered in the table's order.
const FIRST_DMA: u32 = 6;
const FIRST_TIMER: u32 = 10;

const CODE_STEP: u32 = 0x20;

#[derive(Clone, Copy)]
pub struct Request {
    source: u32,
    pub level: u32,
}

impl Request {
    pub fn intevt2(self) -> u32 {
        match self.source {
            ..FIRST_DMA => 0x600 + CODE_STEP * self.source,
            FIRST_DMA..FIRST_TIMER => 0x800 + CODE_STEP * (self.source - FIRST_DMA),
            FIRST_TIMER.. => 0x400 + CODE_STEP * (self.source - FIRST_TIMER),
        }
    }

    /// The sources that older SH-3s lack pose as the IRL pins, and so tell only their level.
    pub fn intevt(self) -> u32 {
        if self.source < FIRST_TIMER { 0x200 + CODE_STEP * (15 - self.level) } else { self.intevt2() }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Intc {
    pub ipra: u16,
    pub iprc: u16,
    pub iprd: u16,
    pub ipre: u16,
    irr0: u8,
    /// The flags of IRR0 whose interrupts have not been taken.
    waiting: u8,
}

impl Intc {
    pub fn pulse(&mut self, irq: Irq) {
        self.irr0 |= 1 << irq as u8;
        self.waiting |= 1 << irq as u8;
    }

    pub fn irr0(&self) -> u8 {
        self.irr0
    }

    /// The flags can only be cleared.
    pub fn write_irr0(&mut self, value: u8) {
        self.irr0 &= value;
        self.waiting &= value;
    }

    /// The most urgent request, given one bit for each DMA channel and timer that has one.
    pub fn choose(&self, dma: u32, timers: u32) -> Option<Request> {
        let sources = (u32::from(self.waiting) % (1 << FIRST_DMA)) | (dma << FIRST_DMA) | (timers << FIRST_TIMER);
        let requests = (0..u32::BITS - sources.leading_zeros()).filter(|source| sources >> source & 1 != 0);
        requests.map(|source| Request { source, level: self.level(source) }).rev().max_by_key(|request| request.level)
    }

    pub fn accept(&mut self, request: Request) {
        if request.source < FIRST_DMA {
            self.waiting &= !(1 << request.source);
        }
    }

    fn level(&self, source: u32) -> u32 {
        let (register, field) = match source {
            ..4 => (self.iprc, source),
            4..FIRST_DMA => (self.iprd, source - 4),
            FIRST_DMA..FIRST_TIMER => (self.ipre, 3),
            FIRST_TIMER.. => (self.ipra, 3 - (source - FIRST_TIMER)),
        };
        u32::from(register >> (4 * field) & 0xF)
    }
}
