//! The two-channel DMA controller. Every request line counts as asserted.
//!
//! | Offset | Register | Contents |
//! | --- | --- | --- |
//! | 00, 10 | SAR | The source |
//! | 04, 14 | DAR | The destination |
//! | 08, 18 | TCR | 24 bits: the transfers left, in longs for 16-byte units |
//! | 0C, 1C | CHCR | Bits 15-14 and 13-12 destination and source step, 11-10 unit, 4 burst, 2 interrupt enable, 1 ended, 0 enable |
//! | 20, 28 | VCRDMA | The vector |
//! | 30 | DMAOR | Bit 3 round robin, 2 address error, 0 enable |

use flyback_core::bus::{Slice, Width};
use serde::{Deserialize, Serialize};

use crate::superh::dma::{
    self, ADDRESS_ERROR, BATCH_UNITS, COUNT_MASK, ENABLE, ENDED, INTERRUPT_ENABLE, Misaligned, Port, START_CYCLES,
    UNIT_CYCLES,
};

const BURST: u32 = 1 << 4;
const ROUND_ROBIN: u32 = 1 << 3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Channel {
    sar: u32,
    dar: u32,
    tcr: u32,
    chcr: u32,
    vcrdma: u32,
    /// The last batch has moved, and its cycles are passing.
    finishing: bool,
}

impl Channel {
    fn unit(&self) -> (Width, usize) {
        dma::unit(self.chcr >> 10)
    }

    fn move_unit(&mut self, slice: &mut Slice, port: &mut impl Port) {
        let (width, accesses) = self.unit();
        let (source_stride, destination_stride) = dma::strides(self.chcr, self.unit());
        let mut buffer = [0; 4];
        for value in &mut buffer[..accesses] {
            *value = port.take(slice, self.sar, width);
            self.sar = self.sar.wrapping_add(source_stride);
        }
        for &value in &buffer[..accesses] {
            port.put(slice, self.dar, width, value);
            self.dar = self.dar.wrapping_add(destination_stride);
            self.tcr = self.tcr.wrapping_sub(1) & COUNT_MASK;
            if self.tcr == 0 {
                self.finishing = true;
                return;
            }
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dmac {
    channels: [Channel; 2],
    dmaor: u32,
    /// The cycle of the next batch, while any channel is active.
    due: Option<u64>,
    /// Whether channel 1 moved the last batch.
    second_moved_last: bool,
}

impl Dmac {
    fn is_active(&self, index: usize) -> bool {
        self.dmaor & (ENABLE | ADDRESS_ERROR) == ENABLE && self.channels[index].chcr & (ENABLE | ENDED) == ENABLE
    }

    /// The cycle at which to call [`run`](Self::run).
    pub fn due(&self) -> u64 {
        self.due.unwrap_or(u64::MAX)
    }

    /// Whether the core must wait.
    pub fn holds_bus(&self) -> bool {
        self.due.is_some() && (0..2).any(|index| self.is_active(index) && self.channels[index].chcr & BURST != 0)
    }

    /// The vector, if a channel wants an interrupt.
    pub fn request(&self) -> Option<u8> {
        let wants = |channel: &&Channel| !channel.chcr & (ENDED | INTERRUPT_ENABLE) == 0;
        self.channels.iter().find(wants).map(|channel| channel.vcrdma as u8)
    }

    /// Moves the batches that are due.
    pub fn run(&mut self, slice: &mut Slice, port: &mut impl Port) -> Result<(), Misaligned> {
        while let Some(start) = self.due.take_if(|due| *due <= slice.cycle()) {
            for channel in self.channels.iter_mut().filter(|channel| channel.finishing) {
                (channel.finishing, channel.chcr) = (false, channel.chcr | ENDED);
            }
            let order = if self.dmaor & ROUND_ROBIN != 0 && !self.second_moved_last { [1, 0] } else { [0, 1] };
            let Some(index) = order.into_iter().find(|&index| self.is_active(index)) else { break };
            let channel = &mut self.channels[index];
            if !(channel.sar | channel.dar).is_multiple_of(channel.unit().0.bytes()) {
                self.dmaor |= ADDRESS_ERROR;
                return Err(Misaligned);
            }
            let mut units = 0;
            while units < BATCH_UNITS && !channel.finishing {
                channel.move_unit(slice, port);
                units += 1;
            }
            self.second_moved_last = index == 1;
            self.due = Some(start + units * UNIT_CYCLES);
        }
        Ok(())
    }

    pub fn read(&self, offset: u32) -> u32 {
        let channel = &self.channels[usize::from(offset & 0x10 != 0)];
        match offset {
            0x00 | 0x10 => channel.sar,
            0x04 | 0x14 => channel.dar,
            0x08 | 0x18 => channel.tcr,
            0x0C | 0x1C => channel.chcr,
            0x20 | 0x28 => self.channels[usize::from(offset == 0x28)].vcrdma,
            0x30 => self.dmaor,
            _ => 0,
        }
    }

    /// The flags can only be cleared.
    pub fn write(&mut self, cycle: u64, offset: u32, value: u32) {
        let channel = &mut self.channels[usize::from(offset & 0x10 != 0)];
        match offset {
            0x00 | 0x10 => channel.sar = value,
            0x04 | 0x14 => channel.dar = value,
            0x08 | 0x18 => (channel.tcr, channel.finishing) = (value & COUNT_MASK, false),
            0x0C | 0x1C => channel.chcr = value & 0xFFFF & (channel.chcr | !ENDED),
            0x20 | 0x28 => self.channels[usize::from(offset == 0x28)].vcrdma = value & 0xFF,
            0x30 => self.dmaor = value & (ENABLE | ROUND_ROBIN | self.dmaor & ADDRESS_ERROR),
            _ => {}
        }
        if self.is_active(0) || self.is_active(1) {
            self.due.get_or_insert(cycle + START_CYCLES);
        }
    }
}
