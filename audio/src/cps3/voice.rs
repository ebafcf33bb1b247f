//! One of the sixteen voices.

use serde::{Deserialize, Serialize};

/// The chip's address of the first byte of the sample flash.
const FLASH_BASE: u32 = 0x40_0000;
/// The fraction bits of the step: 0x1000 is one byte a sample.
const FRACTION_BITS: u32 = 12;

/// A voice's eight longs. All read back as written, and all take effect at once: nothing is latched at key-on.
///
/// | Offset | High half | Low half |
/// | --- | --- | --- |
/// | 0x00 | | |
/// | 0x04 | Start address, low | Start address, high |
/// | 0x08 | | Bit 0: loop |
/// | 0x0C | Step | Loop address, low |
/// | 0x10 | | Loop address, high |
/// | 0x14 | End address, low | End address, high |
/// | 0x18 | A second end address, which games set to the first | |
/// | 0x1C | Left volume, signed | Right volume, signed |
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Registers(pub [u32; Self::LONGS]);

impl Registers {
    pub const LONGS: usize = 8;

    fn start(&self) -> u32 {
        self.0[1].rotate_left(16).wrapping_sub(FLASH_BASE)
    }

    fn loops(&self) -> bool {
        self.0[2] & 1 != 0
    }

    fn step(&self) -> u32 {
        self.0[3] >> 16
    }

    fn loop_start(&self) -> u32 {
        (self.0[4] << 16 | self.0[3] & 0xFFFF).wrapping_sub(FLASH_BASE)
    }

    /// The first address that is not played.
    fn end(&self) -> u32 {
        self.0[5].rotate_left(16).wrapping_sub(FLASH_BASE)
    }

    fn volumes(&self) -> Pair {
        Pair::new((self.0[7] >> 16) as i16, self.0[7] as i16)
    }
}

/// A left and a right level in one integer, so that one multiplication and one addition serve both.
///
/// Sixteen voices of 8 bits at volumes of 16 bits need 28 bits a side, so neither half overflows.
#[derive(Clone, Copy, Default)]
pub struct Pair(i64);

impl Pair {
    fn new(left: i16, right: i16) -> Self {
        Self((i64::from(right) << 32) + i64::from(left))
    }

    pub fn sides(self) -> [i32; 2] {
        let left = self.0 as i32;
        // A negative left side has borrowed from the right.
        [left, ((self.0 - i64::from(left)) >> 32) as i32]
    }
}

/// A voice's registers, and the place in its sample, which the guest cannot read.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Voice {
    pub registers: Registers,
    /// Bytes from the start address. It wraps, since a loop may lead to before the start.
    position: u32,
    fraction: u16,
}

impl Voice {
    pub fn key_on(&mut self) {
        (self.position, self.fraction) = (0, 0);
    }

    /// Adds the voice's next samples to `sums`, in runs that need no test for the end address.
    pub fn play(&mut self, flash: &[u8], mut sums: &mut [Pair]) {
        let registers = self.registers;
        let (start, end, step) = (registers.start(), registers.end(), u64::from(registers.step()));
        while !sums.is_empty() {
            let mut address = start.wrapping_add(self.position);
            if address >= end {
                if !registers.loops() {
                    return;
                }
                // The overshoot carries into the loop. If that passes the end again, one sample still plays there.
                address = registers.loop_start().wrapping_add(address - end);
            }
            let from = u64::from(address) << FRACTION_BITS | u64::from(self.fraction);
            let room = (u64::from(end) << FRACTION_BITS).saturating_sub(from);
            let length = if room > step * sums.len() as u64 { sums.len() } else { samples_within(room, step) };
            let (run, rest) = sums.split_at_mut(length);
            let to = play_run(flash, from, step, registers.volumes(), run);
            self.position = ((to >> FRACTION_BITS) as u32).wrapping_sub(start);
            self.fraction = (to % (1 << FRACTION_BITS)) as u16;
            sums = rest;
        }
    }
}

/// The samples that play before `room` is used up, which is at least one.
fn samples_within(room: u64, step: u64) -> usize {
    if room == 0 { 1 } else { room.div_ceil(step) as usize }
}

/// Plays from the fixed-point address `at`, and gives the address reached.
#[inline]
fn play_run(flash: &[u8], mut at: u64, step: u64, volumes: Pair, sums: &mut [Pair]) -> u64 {
    for sum in sums {
        // The chip reads the odd byte of each pair first. Where no flash is fitted, it hears silence.
        let level = flash.get((at >> FRACTION_BITS) as usize ^ 1).map_or(0, |&byte| byte as i8);
        sum.0 += i64::from(level) * volumes.0;
        at += step;
    }
    at
}
