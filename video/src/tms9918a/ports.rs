//! Answers the CPU, and decides which of its writes the beam must catch up with first.
//!
//! Most accesses cannot show at once, and those do not ask for the time.

use flyback_core::time::Time;
use serde::{Deserialize, Serialize};

use super::Tms9918a;
use super::registers::{RAM_SIZE, REGISTER_COUNT, REGISTERS, SHOWN_BITS, ram};
use crate::memory::PAGE_SIZE;

/// Bits of the second byte to the control port.
const TO_REGISTER: u8 = 0x80;
const FOR_WRITING: u8 = 0x40;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Ports {
    /// Only the low 14 bits count.
    address: u16,
    /// What the next read of data gives.
    read_ahead: u8,
    /// The control port has had the first of its two bytes, which is in the low half of the address.
    latched: bool,
}

impl Ports {
    #[inline(always)]
    fn next_address(&mut self) -> usize {
        let address = usize::from(self.address) % RAM_SIZE;
        (self.address, self.latched) = (address as u16 + 1, false);
        address
    }
}

impl Tms9918a {
    /// Reads the data port: the byte that was fetched ahead.
    #[inline]
    pub fn read_data(&mut self) -> u8 {
        let ports = &mut self.state.ports;
        let next = self.state.raster.memory[ports.next_address()];
        std::mem::replace(&mut ports.read_ahead, next)
    }

    /// Writes the data port. The byte also takes the place of the one that was fetched ahead.
    #[inline]
    pub fn write_data(&mut self, now: impl FnOnce() -> Time, value: u8) {
        self.state.ports.read_ahead = value;
        let address = self.state.ports.next_address();
        self.write_ram(now, address, value);
    }

    /// Reads the status, which clears its flags and with them the [`interrupt`](Self::interrupt).
    #[inline]
    pub fn read_status(&mut self, now: Time) -> u8 {
        self.scan_to(now);
        self.state.ports.latched = false;
        self.state.status.take()
    }

    /// Writes half of an address, or of a register's value and number. That can change the
    /// [`interrupt`](Self::interrupt).
    #[inline]
    pub fn write_control(&mut self, now: impl FnOnce() -> Time, value: u8) {
        let ports = &mut self.state.ports;
        let [high, low] = ports.address.to_be_bytes();
        ports.latched = !ports.latched;
        if ports.latched {
            ports.address = u16::from_be_bytes([high, value]);
            return;
        }
        ports.address = u16::from_be_bytes([value, low]);
        if value & TO_REGISTER != 0 {
            self.write_register(now, usize::from(value) % REGISTER_COUNT, low);
        } else if value & FOR_WRITING == 0 {
            self.read_data();
        }
    }

    /// The 16 KiB of video RAM.
    pub fn ram(&self) -> &[u8] {
        ram(&self.state.raster.memory)
    }

    /// Writes the video RAM and leaves the ports alone, as a debugger does. `address` wraps.
    #[inline]
    pub fn write_ram(&mut self, now: impl FnOnce() -> Time, address: usize, value: u8) {
        let address = address % RAM_SIZE;
        if self.state.raster.memory[address] != value {
            let page = 1 << (address / PAGE_SIZE);
            if self.shown_pages & page != 0 {
                let now = now();
                self.draw_to(now);
                if self.sprite_pages & page != 0 {
                    self.scan_to(now);
                }
            }
            self.state.raster.memory.put(address, [value]);
        }
    }

    pub(super) fn write_register(&mut self, now: impl FnOnce() -> Time, register: usize, value: u8) {
        let changed = self.state.raster.memory[REGISTERS.at(register)] ^ value;
        if changed & SHOWN_BITS[register] != 0 {
            let now = now();
            self.draw_to(now);
            self.scan_to(now);
        }
        if changed != 0 {
            self.state.raster.memory.put(REGISTERS.at(register), [value]);
            self.find_pages();
        }
    }
}
