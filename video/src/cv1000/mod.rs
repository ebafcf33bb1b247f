//! The video of the Cave CV1000: an FPGA that runs lists of uploads and draws on 8192 by 4096 pixels of video memory,
//! and shows 320 by 240 of them.
//!
//! The CPU cannot read video memory. So the render worker has the only copy, and the emulation thread does no more
//! than read each list, clip it and work out how long it takes.
//!
//! | File | Job |
//! | --- | --- |
//! | `registers.rs`, `firmware.rs` | What the CPU reaches |
//! | `list.rs`, `busy.rs` | Reading a list, and the time that it takes |
//! | `job.rs` | What travels to the render worker |
//! | `draw/` | The render worker |
//!
//! Not modelled: contrast and brightness, the interrupt at the end of a list, and the CPU's waits for the bus.

mod area;
mod busy;
mod draw;
mod firmware;
mod job;
mod list;
mod registers;

use std::sync::Arc;
use std::time::Duration;

use crossbeam::queue::ArrayQueue;
use flyback_core::bus::{Lanes, Width};
use flyback_core::host::{Config, Frame, FrameSink, Log};
use flyback_core::state::StateError;
use flyback_core::time::{Clock, Time};
use flyback_core::worker::Worker;
use serde::{Deserialize, Serialize};

use self::area::{SCREEN_HEIGHT, SCREEN_WIDTH};
use self::busy::{Load, MAX_PERCENT};
use self::draw::{Blitter, Tiles};
use self::firmware::Firmware;
use self::job::Job;
use self::list::Reader;
use self::registers::Registers;
use crate::lanes::Unit;
use crate::screen::{Screen, Timing};

/// The dot clock: an eighth of the SH-3's bus clock.
pub const PIXEL_CLOCK: Clock = Clock::new(51_200_000).divided_by(8);

/// 60.018 frames a second, as measured on a board.
const TIMING: Timing = Timing { pixel_clock: PIXEL_CLOCK, clocks_per_line: 407, lines_per_frame: 262 };

/// The jobs that the worker may fall behind. Only an unthrottled machine gets ahead of it.
const QUEUE_DEPTH: usize = 8;

/// All that decides the future of a [`Cv1000Video`].
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Cv1000VideoState {
    /// The frames completed.
    frame: u64,
    registers: Registers,
    firmware: Firmware,
    load: Load,
    /// Video memory, as it was at the last save or load.
    tiles: Tiles,
}

impl Cv1000VideoState {
    /// Refuses a decoded state that the chip cannot be in.
    pub fn check(&self) -> Result<(), StateError> {
        if self.tiles.fit() { Ok(()) } else { Err(StateError::Invalid("video memory")) }
    }

    /// Whether the frame and the list in progress are ones that a board at `now` could be in.
    pub fn is_at(&self, now: Time) -> bool {
        self.screen().is_at(&TIMING, now) && self.load.is_at(now)
    }

    fn screen(&self) -> Screen {
        Screen { frame: self.frame, width: SCREEN_WIDTH as usize, height: SCREEN_HEIGHT as usize }
    }
}

/// The blitter and its screen, as the emulation thread sees them.
pub struct Cv1000Video {
    state: Cv1000VideoState,
    busy_percent: u32,
    /// Waking a thread costs as much as a hundred draws do, so a frame's lists travel together.
    job: Job,
    /// Finished jobs, whose buffers are used again.
    spare_jobs: Arc<ArrayQueue<Job>>,
    worker: Worker<Blitter>,
    log: Option<Log>,
}

impl Cv1000Video {
    /// The chip at power-on. `sink` gets every frame.
    pub fn new(config: &Config, sink: FrameSink) -> Self {
        Self::on_unit(Unit::fastest(), config, sink)
    }

    fn on_unit(unit: Unit, config: &Config, sink: FrameSink) -> Self {
        let spare_jobs = Arc::new(ArrayQueue::new(QUEUE_DEPTH + 2));
        let blitter = Blitter::new(unit, config, sink, Arc::clone(&spare_jobs));
        let worker = if config.threaded() {
            Worker::spawn("render", blitter, QUEUE_DEPTH)
        } else {
            Worker::inline("render", blitter)
        };
        let (state, job) = Default::default();
        Self { state, busy_percent: 100, job, spare_jobs, worker, log: config.log.clone() }
    }

    /// Pulls the reset line, which drops the busy flag and lets the firmware be sent again.
    pub fn reset(&mut self) {
        self.state.load.ready_at = Time::ZERO;
        self.state.firmware = Firmware::default();
    }

    /// Reads a register, which changes nothing. `switches` are the DIP switches, which the FPGA passes on.
    pub fn read(&self, now: Time, offset: u32, width: Width, switches: u32) -> u32 {
        Lanes::of(offset, width).read(registers::read(offset, now >= self.ready_at(), switches))
    }

    /// Writes a register, and says whether that started a list, which moves [`ready_at`](Self::ready_at).
    ///
    /// `ram` is the contents of work RAM: a power of two of bytes, in
    /// [`Layout::Big`](flyback_core::memory::Layout::Big). A list is read whole when it starts.
    pub fn write(&mut self, now: Time, offset: u32, width: Width, value: u32, ram: &[u8]) -> bool {
        let starts = self.state.registers.write(offset, Lanes::of(offset, width), value);
        if starts {
            self.run_list(now, ram);
        }
        starts
    }

    fn run_list(&mut self, now: Time, ram: &[u8]) {
        let Cv1000VideoState { registers, load, .. } = &mut self.state;
        let mut reader = Reader::new(ram, registers.list, registers.window(), load.allowance(now));
        if let (Err(fault), Some(log)) = (reader.read(&mut self.job), &self.log) {
            let (seconds, address) = (now.seconds(), registers.list);
            let _ = writeln!(log.lock(), "[{seconds:.6} s] the blitter list at {address:08X} {}", fault.describe());
        }
        load.start(now, reader.work, self.busy_percent);
        if self.job.is_full() {
            self.send();
        }
    }

    fn send(&mut self) {
        self.worker.send(std::mem::replace(&mut self.job, self.spare_jobs.pop().unwrap_or_default()));
    }

    /// When the busy flag drops, or dropped. No register changes by itself at any other time.
    pub fn ready_at(&self) -> Time {
        self.state.load.ready_at
    }

    /// Scales the busy time of the lists to come: 100 is a board's, 0 is none, and the most is 1,000.
    /// Like a switch, it is no part of the state.
    pub fn set_busy_percent(&mut self, percent: u32) {
        self.busy_percent = percent.min(MAX_PERCENT);
    }

    /// The FPGA's status pins, which always say that it is configured.
    pub fn read_firmware_port(&self) -> u8 {
        u8::MAX
    }

    /// Drives the pins that configure the FPGA.
    pub fn write_firmware_port(&mut self, pins: u8) {
        if let (Some(revision), Some(log)) = (self.state.firmware.write(pins), &self.log) {
            let _ = writeln!(log.lock(), "the blitter has its firmware, of revision {revision}");
        }
    }

    /// When [`vblank`](Self::vblank) is due. Only that and [`restore`](Self::restore) change it.
    pub fn next_vblank(&self) -> Time {
        self.state.screen().next_vblank(&TIMING)
    }

    /// Completes the frame. It shows every list that has started, through the scroll registers as they are now.
    pub fn vblank(&mut self) {
        self.job.scroll = Some((self.state.registers.scroll_x, self.state.registers.scroll_y));
        self.send();
        self.state.frame = self.state.frame.saturating_add(1);
    }

    /// The frames completed since power-on.
    pub fn frame_number(&self) -> u64 {
        self.state.frame
    }

    /// The last completed frame, or a black one.
    pub fn screenshot(&mut self) -> Frame {
        self.worker.with(|blitter| blitter.frame.clone())
    }

    /// Waits until every completed frame has reached the sink, and gives the host time that drawing has taken.
    pub fn flush(&mut self) -> Duration {
        self.worker.busy()
    }

    /// The state to save, which is the same on every thread count. This waits for the lists that have started.
    pub fn state(&mut self) -> &Cv1000VideoState {
        self.send();
        self.worker.with(|blitter| self.state.tiles.update(&mut blitter.memory));
        &self.state
    }

    /// Returns to a state, which must have passed its [`check`](Cv1000VideoState::check).
    pub fn restore(&mut self, state: Cv1000VideoState) {
        self.job = Job::default();
        let before = std::mem::replace(&mut self.state, state);
        self.worker.with(|blitter| self.state.tiles.restore(&before.tiles, &mut blitter.memory));
    }
}

#[cfg(test)]
mod tests;
