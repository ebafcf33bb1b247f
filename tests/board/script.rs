//! Builds the guest's list of steps, and turns its log into text.

use std::fmt::Write;

use flyback_core::bus::Width::{self, Long};

use crate::guest;

pub const WIDTHS: [Width; 3] = [Width::Byte, Width::Word, Long];
pub const VBLANK_ACKNOWLEDGE: u32 = 0x2510_0000;
/// Work RAM that a probe may use.
pub const SCRATCH: u32 = 0x0207_0000;

/// The registers of the SH-2's first DMA channel, and the controller's master switch.
const DMA_SOURCE: u32 = 0xFFFF_FF80;
const DMA_DESTINATION: u32 = 0xFFFF_FF84;
const DMA_COUNT: u32 = 0xFFFF_FF88;
const DMA_CONTROL: u32 = 0xFFFF_FF8C;
const DMA_OPERATION: u32 = 0xFFFF_FFB0;
/// Both addresses count up, no request is needed, and the channel is on.
const DMA_COPY: u32 = 0x5201;

#[derive(Default)]
pub struct Script {
    pub steps: Vec<[u32; 3]>,
    /// Each line's label, and the width of each value in it.
    lines: Vec<(String, Vec<Width>)>,
}

impl Script {
    /// Starts a line of the text. The values logged from here on go in it.
    pub fn line(&mut self, label: impl Into<String>) -> &mut Self {
        self.lines.push((label.into(), Vec::new()));
        self
    }

    fn step(&mut self, routine: u32, r1: u32, r2: u32) -> &mut Self {
        self.steps.push([routine, r1, r2]);
        self
    }

    fn logging(&mut self, width: Width) -> &mut Self {
        self.lines.last_mut().expect("a line should be started").1.push(width);
        self
    }

    pub fn write(&mut self, width: Width, address: u32, value: u32) -> &mut Self {
        self.step(guest::write(width), address, value)
    }

    pub fn read(&mut self, width: Width, address: u32) -> &mut Self {
        self.step(guest::read(width), address, 0).logging(width)
    }

    /// Reads a long, then its second half, then its second byte.
    pub fn read_lanes(&mut self, address: u32) -> &mut Self {
        self.read(Long, address).read(Width::Word, address + 2).read(Width::Byte, address + 1)
    }

    /// Has the CPU's DMA controller copy eight bytes in units of `width`, and logs them.
    pub fn read_by_dma(&mut self, width: Width, address: u32) -> &mut Self {
        self.dma(address, width.bytes().ilog2(), 8 / width.bytes()).read(Long, SCRATCH + 4)
    }

    /// Has it copy one unit of 16 bytes, which counts as four longs, and logs the first.
    /// MAME garbles the other three if they are enciphered.
    pub fn read_line_by_dma(&mut self, address: u32) -> &mut Self {
        self.dma(address, 3, 4)
    }

    fn dma(&mut self, address: u32, size_code: u32, count: u32) -> &mut Self {
        self.write(Long, SCRATCH, 0).write(Long, SCRATCH + 4, 0);
        self.write(Long, DMA_SOURCE, address).write(Long, DMA_DESTINATION, SCRATCH);
        self.write(Long, DMA_COUNT, count).write(Long, DMA_OPERATION, 1);
        self.write(Long, DMA_CONTROL, DMA_COPY | size_code << 10).delay(20);
        // The end flag clears only once it has been read.
        self.step(guest::POLL, DMA_CONTROL + 3, 2).write(Long, DMA_CONTROL, 0);
        self.read(Long, SCRATCH)
    }

    pub fn delay(&mut self, micros: u32) -> &mut Self {
        self.step(guest::DELAY, 0, (micros * 25).div_ceil(4))
    }

    /// Sleeps until the start of the `count`th vertical blank from now, which it does not acknowledge.
    pub fn frames(&mut self, count: u32) -> &mut Self {
        self.step(guest::FRAMES, VBLANK_ACKNOWLEDGE, count)
    }

    /// Waits for one of `bits` to be set in a byte.
    pub fn poll(&mut self, address: u32, bits: u8) -> &mut Self {
        self.step(guest::POLL, address, bits.into())
    }

    /// Calls a routine often enough to have it compiled, and logs its result.
    pub fn call(&mut self, address: u32) -> &mut Self {
        self.step(guest::CALL, address, 10_000).logging(Long)
    }

    /// Lets in interrupts above `mask` for a moment, and logs 16 times the level of the one taken, or 0.
    pub fn admit(&mut self, mask: u32) -> &mut Self {
        self.step(guest::ADMIT, 10, mask << 4).logging(Width::Byte)
    }

    pub fn log_length(&self) -> u32 {
        self.lines.iter().map(|(_, widths)| widths.len() as u32).sum()
    }

    pub fn text(&self, log: &[u32]) -> String {
        let (mut text, mut log) = (String::new(), log.iter());
        for (label, widths) in &self.lines {
            write!(text, "{label}:").unwrap();
            for (width, value) in widths.iter().zip(&mut log) {
                write!(text, " {:01$X}", value & width.mask(), 2 * width.bytes() as usize).unwrap();
            }
            text.push('\n');
        }
        text
    }
}
