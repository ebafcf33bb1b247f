//! TI's TMS9901: 15 interrupts, 16 ports and a timer, behind 32 bits of the CRU.
//!
//! | Bit | Read | Write | Read in clock mode | Write in clock mode |
//! | --- | --- | --- | --- | --- |
//! | 0 | 0 | 1 enters clock mode | 1 | 0 leaves it |
//! | 1 to 14 | /INT1 to /INT14 | Their masks | The read register | The period, which restarts the count |
//! | 15 | /INT15 | Its mask | /INTREQ | 0 is the soft reset, RST2 |
//! | 16 to 31 | P0 to P15 | Their latches. The port becomes an output | The same | The same |
//!
//! /INT7 to /INT15 are the same pins as P15 to P7. The chip keeps time in cycles of its clock since power-on.
//! `docs/ti99-chips.md` says what is not modelled.

#[cfg(test)]
mod tests;
mod timer;

use serde::{Deserialize, Serialize};

use self::timer::Timer;

const MODE_BIT: u32 = 0;
const RESET_BIT: u32 = 15;
const FIRST_PORT_BIT: u32 = 16;
/// While the timer has a period, it takes this level from the pin.
const TIMER_LEVEL: u32 = 3;
/// The pin that is /INT`n` is also port `SHARED - n`, if there is one.
const SHARED: u32 = 22;

/// The pin /INT`level`, from 1 to 15, as a mask for [`Tms9901::drive`].
pub const fn interrupt_pin(level: u32) -> u32 {
    1 << level
}

/// The pin P`port`, from 0 to 15, as a mask for [`Tms9901::drive`].
pub const fn port_pin(port: u32) -> u32 {
    if port < 7 { 1 << (FIRST_PORT_BIT + port) } else { interrupt_pin(SHARED - port) }
}

/// The chip, which is its own saved state: every value of every field is safe. The default is the chip at power-on,
/// with every pin pulled high.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tms9901 {
    /// The pins that the board pulls low.
    low_pins: u32,
    /// A bit for each level.
    enabled: u16,
    /// A bit for each port.
    directions: u16,
    latches: u16,
    clock_mode: bool,
    timer: Timer,
}

impl Tms9901 {
    /// RST1: makes every port an input, masks every interrupt, clears the timer and leaves clock mode.
    pub fn reset(&mut self, cycle: u64) {
        self.soft_reset();
        self.run_timer(cycle);
        self.timer.reset();
        self.clock_mode = false;
    }

    fn soft_reset(&mut self) {
        (self.directions, self.latches, self.enabled) = (0, 0, 0);
    }

    /// Gives `pins` the `levels` that the board puts on them. Both are made of [`interrupt_pin`] and [`port_pin`].
    /// An interrupt is asked for by a low level.
    #[inline]
    pub fn drive(&mut self, pins: u32, levels: u32) {
        self.low_pins = self.low_pins & !pins | pins & !levels;
    }

    /// The ports that are outputs, with P0 in bit 0.
    #[inline]
    pub fn directions(&self) -> u16 {
        self.directions
    }

    /// The ports that the chip drives high, with P0 in bit 0.
    #[inline]
    pub fn outputs(&self) -> u16 {
        self.latches & self.directions
    }

    /// The level on IC0 to IC3, if /INTREQ is active.
    #[inline]
    pub fn interrupt(&self, cycle: u64) -> Option<u8> {
        let mut asking = self.low_pins as u16 & !self.levels_on_outputs() & !1;
        if let Some(due) = self.timer.due() {
            asking = with_bit(asking, TIMER_LEVEL, cycle >= due);
        }
        let asking = asking & self.enabled;
        (asking != 0).then_some(asking.trailing_zeros() as u8)
    }

    /// The cycle after `cycle` at which the timer will change [`interrupt`](Self::interrupt), unless a write or a
    /// reset comes first. Nothing needs to be called then.
    #[inline]
    pub fn next_interrupt(&self, cycle: u64) -> Option<u64> {
        self.timer.due().filter(|&due| due > cycle && has_bit(self.enabled, TIMER_LEVEL))
    }

    /// Reads one of the 32 bits. Like address lines, `bit` wraps.
    #[inline]
    pub fn read(&self, cycle: u64, bit: u32) -> bool {
        match bit % 32 {
            MODE_BIT => self.clock_mode,
            bit @ FIRST_PORT_BIT.. => self.read_port(bit - FIRST_PORT_BIT),
            RESET_BIT if self.clock_mode => self.interrupt(cycle).is_none(),
            bit if self.clock_mode => has_bit(self.timer.read_register(), bit - 1),
            level @ 7.. => self.read_port(SHARED - level),
            level => self.low_pins & interrupt_pin(level) == 0,
        }
    }

    /// Writes one of the 32 bits, which wrap. That can change the ports, the interrupt and the time of the next.
    #[inline]
    pub fn write(&mut self, cycle: u64, bit: u32, value: bool) {
        match bit % 32 {
            MODE_BIT => {
                self.run_timer(cycle);
                self.clock_mode = value;
            }
            bit @ FIRST_PORT_BIT.. => {
                self.directions = with_bit(self.directions, bit - FIRST_PORT_BIT, true);
                self.latches = with_bit(self.latches, bit - FIRST_PORT_BIT, value);
            }
            RESET_BIT if self.clock_mode => {
                if !value {
                    self.soft_reset();
                }
            }
            bit if self.clock_mode => {
                self.run_timer(cycle);
                self.timer.set_period(with_bit(self.timer.period(), bit - 1, value));
            }
            level => {
                self.enabled = with_bit(self.enabled, level, value);
                if level == TIMER_LEVEL {
                    self.run_timer(cycle);
                    self.timer.acknowledge();
                }
            }
        }
    }

    /// A high level on S0, which the chip sees even when it is not selected. That leaves clock mode for a moment, so
    /// the read register catches up with the count. Where S0 is an address line, accesses to memory do this.
    #[inline]
    pub fn pulse_s0(&mut self, cycle: u64) {
        self.run_timer(cycle);
        self.timer.copy_count();
    }

    fn run_timer(&mut self, cycle: u64) {
        if self.timer.run_to(cycle) && !self.clock_mode {
            self.timer.copy_count();
        }
    }

    fn read_port(&self, port: u32) -> bool {
        if has_bit(self.directions, port) { has_bit(self.latches, port) } else { self.low_pins & port_pin(port) == 0 }
    }

    /// A bit for each level whose pin is an output, and so cannot interrupt.
    fn levels_on_outputs(&self) -> u16 {
        self.directions.reverse_bits() << (SHARED - 15)
    }
}

fn has_bit(bits: u16, number: u32) -> bool {
    bits >> number & 1 != 0
}

fn with_bit(bits: u16, number: u32, value: bool) -> u16 {
    bits & !(1 << number) | u16::from(value) << number
}
