//! The five registers that share CRU bits 0 to 10.

use flyback_core::serial::{Format, Parity, StopBits};
use flyback_core::time::Clock;
use serde::{Deserialize, Serialize};

/// The flags that choose a register, in order of priority. The two rates can be loaded together.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Loading {
    pub control: bool,
    pub interval: bool,
    pub receive_rate: bool,
    pub transmit_rate: bool,
}

impl Default for Loading {
    /// As a reset leaves them.
    fn default() -> Self {
        Self { control: true, interval: true, receive_rate: true, transmit_rate: true }
    }
}

impl Loading {
    pub fn any(self) -> bool {
        self.control || self.interval || self.receive_rate || self.transmit_rate
    }
}

/// A register whose last bit has been written, and that sets something going.
pub enum Loaded {
    Interval,
    TransmitBuffer,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Registers {
    pub loading: Loading,
    /// | Bits | Meaning |
    /// | --- | --- |
    /// | 0, 1 | Data bits, less 5 |
    /// | 3 | φ is divided by 4, and not by 3 |
    /// | 4, 5 | Parity is odd; there is parity |
    /// | 6, 7 | Stop bits: 0 for 1½, 1 for 2, otherwise 1 |
    control: u16,
    interval: u16,
    /// These two have the length of half a bit in bits 0 to 9. Bit 10 multiplies it by 8.
    receive_rate: u16,
    transmit_rate: u16,
    pub transmit_buffer: u8,
}

impl Registers {
    /// Writes one of bits 0 to 10. A register's last bit clears its flag, but for the transmit rate's: a load of
    /// twelve bits reaches that flag itself.
    pub fn load(&mut self, number: u8, value: bool, is_breaking: bool) -> Option<Loaded> {
        let with_bit = |register: u16| register & !(1 << number) | u16::from(value) << number;
        let loading = &mut self.loading;
        if loading.control {
            self.control = with_bit(self.control) & 0xff;
            loading.control = number != 7;
        } else if loading.interval {
            self.interval = with_bit(self.interval) & 0xff;
            loading.interval = number != 7;
            return (number == 7).then_some(Loaded::Interval);
        } else if loading.receive_rate || loading.transmit_rate {
            if loading.receive_rate {
                self.receive_rate = with_bit(self.receive_rate);
                loading.receive_rate = number != 10;
            }
            if loading.transmit_rate {
                self.transmit_rate = with_bit(self.transmit_rate);
            }
        } else if !is_breaking {
            self.transmit_buffer = with_bit(self.transmit_buffer.into()) as u8;
            return (number == 7).then_some(Loaded::TransmitBuffer);
        }
        None
    }

    /// The periods of φ in one of the internal clock.
    fn divider(&self) -> u64 {
        3 + u64::from(self.control >> 3 & 1)
    }

    /// In periods of φ. Test mode makes it 32 times as fast.
    pub fn timer_period(&self, test_mode: bool) -> u64 {
        u64::from(self.interval) * self.divider() * if test_mode { 2 } else { 64 }
    }

    pub fn receive_format(&self, clock: Clock) -> Format {
        self.format(clock, self.receive_rate)
    }

    pub fn transmit_format(&self, clock: Clock) -> Format {
        self.format(clock, self.transmit_rate)
    }

    fn format(&self, clock: Clock, rate: u16) -> Format {
        // A count of 0 goes all the way round.
        let count = u64::from(rate.wrapping_sub(1) & 0x3ff) + 1;
        let prescaler = if rate & 0x400 != 0 { 8 } else { 1 };
        Format {
            bit: clock.time_of(2 * count * prescaler * self.divider()),
            data_bits: 5 + (self.control & 3) as u8,
            parity: match self.control >> 4 & 3 {
                2 => Parity::Even,
                3 => Parity::Odd,
                _ => Parity::None,
            },
            stop_bits: match self.control >> 6 & 3 {
                0 => StopBits::OneAndAHalf,
                1 => StopBits::Two,
                _ => StopBits::One,
            },
        }
    }
}
