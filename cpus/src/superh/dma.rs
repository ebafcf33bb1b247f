//! What the DMA controllers of both chips have in common.
//!
//! A transfer starts two cycles after it is enabled and takes two cycles a unit, as in MAME. The core waits during
//! a burst, and otherwise runs on. Data moves a batch at a time, at the start of the batch's cycles.

use flyback_core::bus::{Slice, Width};

/// Bits of CHCR. The first is also the enable of DMAOR.
pub const ENABLE: u32 = 1;
pub const ENDED: u32 = 1 << 1;
pub const INTERRUPT_ENABLE: u32 = 1 << 2;

/// A bit of DMAOR.
pub const ADDRESS_ERROR: u32 = 1 << 2;

pub const COUNT_MASK: u32 = 0xFF_FFFF;
pub const START_CYCLES: u64 = 2;
pub const UNIT_CYCLES: u64 = 2;

/// Each batch ends a run of the core, so smaller ones would slow it down.
pub const BATCH_UNITS: u64 = 256;

/// The bus, as a controller sees it.
pub trait Port {
    fn take(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32;
    fn put(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32);
}

/// An address was not aligned to its unit.
pub struct Misaligned;

/// The width of each access and the accesses in a unit, by the low two bits of `size`.
pub fn unit(size: u32) -> (Width, usize) {
    [(Width::Byte, 1), (Width::Word, 1), (Width::Long, 1), (Width::Long, 4)][size as usize & 3]
}

/// What an access adds to the source and to the destination. A 16-byte unit always reads upwards.
pub fn strides(chcr: u32, (width, accesses): (Width, usize)) -> (u32, u32) {
    let stride = |shift: u32| [0, width.bytes(), width.bytes().wrapping_neg(), 0][(chcr >> shift & 3) as usize];
    (if accesses > 1 { width.bytes() } else { stride(12) }, stride(14))
}
