//! The four-channel DMA controller. Only automatic requests move data, since no board here wires another kind.
//!
//! | Offset | Register | Contents |
//! | --- | --- | --- |
//! | 00, 10, 20, 30 | SAR | The source |
//! | 04... | DAR | The destination |
//! | 08... | DMATCR | 24 bits: the units left |
//! | 0C... | CHCR | Bits 15-14 and 13-12 destination and source step, 11-8 request, 5 burst, 4-3 unit, 2 interrupt enable, 1 ended, 0 enable |
//! | 40 | DMAOR | Bits 9-8 the channels' order, 2 address error, 0 enable |

use flyback_core::bus::Slice;
use serde::{Deserialize, Serialize};

use crate::superh::dma::{self, ADDRESS_ERROR, ENABLE, ENDED, INTERRUPT_ENABLE, Misaligned, Port};

const BURST: u32 = 1 << 5;
const AUTOMATIC: u32 = 4;
const CHCR_BITS: u32 = 0x001F_FF7F;

const DMAOR: u32 = 0x40;
const ORDER_BITS: u32 = 0x300;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Channel {
    sar: u32,
    dar: u32,
    dmatcr: u32,
    chcr: u32,
    /// The last batch has moved, and its cycles are passing.
    finishing: bool,
}

impl Channel {
    fn is_requested(&self) -> bool {
        self.chcr & (ENABLE | ENDED) == ENABLE && self.chcr >> 8 & 0xF == AUTOMATIC
    }

    /// Gives the units moved.
    fn move_batch(&mut self, slice: &mut Slice, port: &mut impl Port) -> Result<u64, Misaligned> {
        let unit @ (width, accesses) = dma::unit(self.chcr >> 3);
        if !(self.sar | self.dar).is_multiple_of(width.bytes()) {
            return Err(Misaligned);
        }
        let (source_stride, destination_stride) = dma::strides(self.chcr, unit);
        let mut units = 0;
        while units < dma::BATCH_UNITS && !self.finishing {
            for _ in 0..accesses {
                let value = port.take(slice, self.sar, width);
                port.put(slice, self.dar, width, value);
                self.sar = self.sar.wrapping_add(source_stride);
                self.dar = self.dar.wrapping_add(destination_stride);
            }
            self.dmatcr = self.dmatcr.wrapping_sub(1) & dma::COUNT_MASK;
            self.finishing = self.dmatcr == 0;
            units += 1;
        }
        Ok(units)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dmac {
    channels: [Channel; 4],
    dmaor: u32,
    /// The cycle of the next batch, while any channel is active.
    due: Option<u64>,
    /// The channel that comes first in a round robin.
    turn: u8,
}

impl Dmac {
    /// The channels that want the bus, most urgent first.
    fn active(&self) -> impl Iterator<Item = usize> {
        let round_robin = [0, 1, 2, 3].map(|place| (usize::from(self.turn) + place) % 4);
        let order = [[0, 1, 2, 3], [0, 2, 3, 1], [2, 0, 1, 3], round_robin][(self.dmaor >> 8 & 3) as usize];
        let enabled = self.dmaor & (ENABLE | ADDRESS_ERROR) == ENABLE;
        order.into_iter().filter(move |&index| enabled && self.channels[index].is_requested())
    }

    /// The cycle at which to call [`run`](Self::run).
    pub fn due(&self) -> u64 {
        self.due.unwrap_or(u64::MAX)
    }

    /// Keeps the next batch within a batch's time of `cycle`, as it always is.
    pub fn resume_at(&mut self, cycle: u64) {
        let batch = dma::BATCH_UNITS * dma::UNIT_CYCLES;
        self.due = self.due.map(|due| due.clamp(cycle.saturating_sub(batch), cycle + batch));
    }

    /// Whether the core must wait.
    pub fn holds_bus(&self) -> bool {
        self.due.is_some() && self.active().any(|index| self.channels[index].chcr & BURST != 0)
    }

    /// One bit for each channel that wants an interrupt.
    pub fn requests(&self) -> u32 {
        let wants = |channel: &Channel| !channel.chcr & (ENDED | INTERRUPT_ENABLE) == 0;
        self.channels.iter().rfold(0, |bits, channel| bits << 1 | u32::from(wants(channel)))
    }

    /// Moves the batches that are due.
    pub fn run(&mut self, slice: &mut Slice, port: &mut impl Port) -> Result<(), Misaligned> {
        while let Some(start) = self.due.take_if(|due| *due <= slice.cycle()) {
            for channel in &mut self.channels {
                channel.chcr |= if std::mem::take(&mut channel.finishing) { ENDED } else { 0 };
            }
            let Some(index) = self.active().next() else { break };
            let units = self.channels[index].move_batch(slice, port).inspect_err(|_| self.dmaor |= ADDRESS_ERROR)?;
            self.turn = index as u8 + 1;
            self.due = Some(start + units * dma::UNIT_CYCLES);
        }
        Ok(())
    }

    pub fn read(&self, offset: u32) -> u32 {
        match self.channels.get(offset as usize / 16) {
            Some(channel) => [channel.sar, channel.dar, channel.dmatcr, channel.chcr][offset as usize / 4 % 4],
            None => self.dmaor << 16,
        }
    }

    /// The flags can only be cleared.
    pub fn write(&mut self, cycle: u64, offset: u32, value: u32) {
        let channel = &mut self.channels[offset as usize / 16 % 4];
        match offset % 16 {
            _ if offset == DMAOR => self.dmaor = value >> 16 & (ENABLE | ORDER_BITS | self.dmaor & ADDRESS_ERROR),
            0 => channel.sar = value,
            4 => channel.dar = value,
            8 => (channel.dmatcr, channel.finishing) = (value & dma::COUNT_MASK, false),
            _ => channel.chcr = value & CHCR_BITS & (channel.chcr | !ENDED),
        }
        if self.active().next().is_some() {
            self.due.get_or_insert(cycle + dma::START_CYCLES);
        }
    }
}
