//! The interrupt controller: a level for each module, and a vector for each cause.
//!
//! | FFFFFxxx | Register | High byte | Low byte |
//! | --- | --- | --- | --- |
//! | E60 | IPRB | Levels of the serial port and the timer | |
//! | E62, E64 | VCRA, VCRB | The serial port's vectors | |
//! | E66 | VCRC | Timer capture vector | Timer compare vector |
//! | E68 | VCRD | Timer overflow vector | |
//! | EE0 | ICR | The NMI pin, and its edge | External vectors |
//! | EE2 | IPRA | Levels of the divider and DMA | Level of the watchdog |
//! | EE4 | VCRWDT | Watchdog vector | Refresh vector |

use flyback_core::bus::{Lanes, Width};
use serde::{Deserialize, Serialize};

/// In ICR. Nothing pulls the pin low.
const NMI_HIGH: u16 = 0x8000;

/// A cause of an interrupt. The divider and the DMA controller hold their own vectors.
#[derive(Clone, Copy)]
pub enum Source {
    Divu(u8),
    Dmac(u8),
    Wdt,
    FrtCompare,
    FrtOverflow,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Intc {
    ipra: u16,
    iprb: u16,
    vcra: u16,
    vcrb: u16,
    vcrc: u16,
    vcrd: u16,
    vcrwdt: u16,
    icr: u16,
}

impl Intc {
    /// The level and the vector.
    pub fn route(&self, source: Source) -> (u8, u8) {
        let (level, vector) = match source {
            Source::Divu(vector) => (self.ipra >> 12, vector.into()),
            Source::Dmac(vector) => (self.ipra >> 8, vector.into()),
            Source::Wdt => (self.ipra >> 4, self.vcrwdt >> 8),
            Source::FrtCompare => (self.iprb >> 8, self.vcrc),
            Source::FrtOverflow => (self.iprb >> 8, self.vcrd >> 8),
        };
        (level as u8 & 0xF, vector as u8 & 0x7F)
    }

    /// The register that holds a byte, the bits that can be written, and those that read 1.
    fn register(&mut self, address: u32) -> Option<(&mut u16, u16, u16)> {
        Some(match address & 0xFFE {
            0xE60 => (&mut self.iprb, 0xFF00, 0),
            0xE62 => (&mut self.vcra, 0x7F7F, 0),
            0xE64 => (&mut self.vcrb, 0x7F7F, 0),
            0xE66 => (&mut self.vcrc, 0x7F7F, 0),
            0xE68 => (&mut self.vcrd, 0x7F00, 0),
            0xEE0 => (&mut self.icr, 0x0101, NMI_HIGH),
            0xEE2 => (&mut self.ipra, 0xFFF0, 0),
            0xEE4 => (&mut self.vcrwdt, 0x7F7F, 0),
            _ => return None,
        })
    }

    pub fn read(&mut self, address: u32) -> Option<u8> {
        self.register(address).map(|(register, _, ones)| lane(address).read((*register | ones).into()) as u8)
    }

    pub fn write(&mut self, address: u32, value: u8) {
        if let Some((register, writable, _)) = self.register(address) {
            *register = lane(address).write((*register).into(), value.into()) as u16 & writable;
        }
    }
}

/// The byte of a 16-bit register that an address means.
fn lane(address: u32) -> Lanes {
    Lanes::of(address | 2, Width::Byte)
}
