//! The signed divider. The chip makes a reader wait up to 39 cycles for the result; like other waits, that is not
//! modelled.
//!
//! | Offset | Register | Contents |
//! | --- | --- | --- |
//! | 00 | DVSR | The divisor |
//! | 04 | DVDNT | A write divides 32 bits. Reads the quotient |
//! | 08 | DVCR | Bit 1 interrupt enable, 0 overflow |
//! | 0C | VCRDIV | The vector |
//! | 10, 18 | DVDNTH | The high half of the dividend, then the remainder |
//! | 14, 1C | DVDNTL | A write divides 64 bits. Reads the quotient |

use serde::{Deserialize, Serialize};

const OVERFLOW: u32 = 1;
const INTERRUPT_ENABLE: u32 = 2;

/// The steps that the divider has made when it finds an overflow.
const STEPS_TO_OVERFLOW: usize = 3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Divu {
    dvsr: u32,
    dvcr: u32,
    vcrdiv: u32,
    dvdnth: u32,
    dvdntl: u32,
}

impl Divu {
    /// The vector, if it wants an interrupt.
    pub fn request(&self) -> Option<u8> {
        (self.dvcr == OVERFLOW | INTERRUPT_ENABLE).then_some(self.vcrdiv as u8)
    }

    pub fn read(&self, offset: u32) -> u32 {
        match offset & 0x1C {
            0x00 => self.dvsr,
            0x08 => self.dvcr,
            0x0C => self.vcrdiv,
            0x10 | 0x18 => self.dvdnth,
            _ => self.dvdntl,
        }
    }

    pub fn write(&mut self, offset: u32, value: u32) {
        match offset & 0x1C {
            0x00 => self.dvsr = value,
            // The one 32-bit quotient that does not fit wraps, with no overflow.
            0x04 if (value, self.dvsr) == (1 << 31, u32::MAX) => (self.dvdnth, self.dvdntl) = (0, value),
            0x04 => self.divide((value as i32).into()),
            0x08 => self.dvcr = value & (OVERFLOW | INTERRUPT_ENABLE),
            0x0C => self.vcrdiv = value & 0xFFFF,
            0x10 => self.dvdnth = value,
            0x14 => self.divide(i64::from(self.dvdnth) << 32 | i64::from(value)),
            _ => {}
        }
    }

    fn divide(&mut self, dividend: i64) {
        let divisor = i64::from(self.dvsr as i32);
        if let Some(quotient) = dividend.checked_div(divisor).and_then(|quotient| i32::try_from(quotient).ok()) {
            (self.dvdnth, self.dvdntl) = ((dividend % divisor) as u32, quotient as u32);
            return;
        }
        self.dvcr |= OVERFLOW;
        let partial = abandoned_division(dividend, divisor);
        let limit = if (dividend < 0) == (divisor < 0) { i32::MAX } else { i32::MIN };
        self.dvdnth = (partial >> 32) as u32;
        self.dvdntl = if self.dvcr & INTERRUPT_ENABLE != 0 { partial as u32 } else { limit as u32 };
    }
}

/// The dividend after the first steps of a non-restoring division.
fn abandoned_division(dividend: i64, divisor: i64) -> i64 {
    let agrees = |remainder: i64| (remainder < 0) == (divisor < 0);
    let (mut partial, mut subtract) = (dividend, agrees(dividend));
    for _ in 0..STEPS_TO_OVERFLOW {
        let remainder =
            if subtract { partial.wrapping_sub(divisor << 32) } else { partial.wrapping_add(divisor << 32) };
        subtract = agrees(remainder);
        partial = remainder << 1 | i64::from(subtract);
    }
    partial
}
