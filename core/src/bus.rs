//! What a running CPU sees of its board, beyond plain memory.

use crate::memory::Memory;
use crate::time::{Clock, Time};

/// The size of an access.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Width {
    /// 8 bits.
    Byte = 1,
    /// 16 bits.
    Word = 2,
    /// 32 bits.
    Long = 4,
}

impl Width {
    /// The size in bytes.
    #[inline]
    pub const fn bytes(self) -> u32 {
        self as u32
    }

    /// A value of this size with every bit set.
    #[inline]
    pub const fn mask(self) -> u32 {
        u32::MAX >> (32 - 8 * self.bytes())
    }
}

/// The bytes of a big-endian 32-bit word that one access covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lanes {
    shift: u32,
    mask: u32,
}

impl Lanes {
    /// The lanes of an access, which is aligned to its width first.
    #[inline]
    pub const fn of(address: u32, width: Width) -> Self {
        let shift = 8 * (!address & (4 - width.bytes()));
        Self { shift, mask: width.mask() << shift }
    }

    /// The bits of the word that the access covers.
    #[inline]
    pub const fn mask(self) -> u32 {
        self.mask
    }

    /// What the access reads from `word`.
    #[inline]
    pub const fn read(self, word: u32) -> u32 {
        (word & self.mask) >> self.shift
    }

    /// `word` after the access has written `value`.
    #[inline]
    pub const fn write(self, word: u32, value: u32) -> u32 {
        word & !self.mask | (value << self.shift) & self.mask
    }
}

/// One CPU's run up to the next event, as seen from inside an access.
pub struct Slice<'a> {
    /// The board's memory, for DMA and bank switches.
    pub memory: &'a mut Memory,
    clock: Clock,
    cycle: u64,
    end: u64,
}

impl<'a> Slice<'a> {
    /// A run that has reached `cycle` and stops at `end`.
    #[inline]
    pub fn new(memory: &'a mut Memory, clock: Clock, cycle: u64, end: u64) -> Self {
        Self { memory, clock, cycle, end }
    }

    /// The CPU's cycle count, which is the same on every engine.
    #[inline]
    pub fn cycle(&self) -> u64 {
        self.cycle
    }

    /// The time of the access.
    #[inline]
    pub fn now(&self) -> Time {
        self.clock.time_of(self.cycle)
    }

    /// Keeps the CPU waiting in this access for `cycles` more.
    #[inline]
    pub fn stall(&mut self, cycles: u16) {
        self.cycle += u64::from(cycles);
    }

    /// The cycle from which the CPU starts no further instruction.
    #[inline]
    pub fn end(&self) -> u64 {
        self.end
    }

    /// Ends the run no later than `time`, for an event that this access scheduled.
    #[inline]
    pub fn end_by(&mut self, time: Time) {
        self.end_by_cycle(self.clock.cycles_to_reach(time));
    }

    /// Ends the run no later than `cycle`.
    #[inline]
    pub fn end_by_cycle(&mut self, cycle: u64) {
        self.end = self.end.min(cycle.max(self.cycle));
    }

    /// Ends the run after this instruction.
    #[inline]
    pub fn end_now(&mut self) {
        self.end_by_cycle(self.cycle);
    }
}

/// Answers the accesses that a CPU's address space does not map to memory.
///
/// Values are in the low bits, and zero-extended.
pub trait Bus {
    /// Reads data.
    fn read(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32;

    /// Writes data.
    fn write(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32);

    /// Reads an instruction.
    fn fetch(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        self.read(slice, address, width)
    }

    /// Whether reading `address` changes nothing, and gives the same value and stall until the next write or event.
    /// A loop that polls such an address can be skipped. `false` is always safe.
    fn is_steady(&self, _address: u32) -> bool {
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lowest_address_is_the_highest_lane() {
        assert_eq!(Lanes::of(0x100, Width::Byte).read(0x1122_3344), 0x11);
        assert_eq!(Lanes::of(0x102, Width::Word).read(0x1122_3344), 0x3344);
        assert_eq!(Lanes::of(0x101, Width::Byte).write(0x1122_3344, 0xABCD), 0x11CD_3344);
        assert_eq!(Lanes::of(0x103, Width::Long).write(0, 0x1122_3344), 0x1122_3344);
    }
}
