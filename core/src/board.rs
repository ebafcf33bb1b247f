//! The trait that each board implements.

use std::time::Duration;

use crate::host::Frame;
use crate::keyboard::Pace;
use crate::memory::Memory;
use crate::nvram::{NvramChip, NvramError};
use crate::processor::Processor;
use crate::serial::SerialLine;
use crate::state::StateError;
use crate::time::Time;
use crate::watchdog::Watchdog;

/// The host time that a board's workers have spent.
#[derive(Clone, Copy, Debug, Default)]
pub struct WorkerTimes {
    /// Drawing.
    pub video: Duration,
    /// Synthesis and mixing.
    pub audio: Duration,
}

/// The chips of one system and the wires between them.
///
/// A board owns its chips as plain fields, and lends them to the running CPU as its [`Bus`](crate::bus::Bus).
pub trait Board: Send {
    /// Pulls the reset line. Memory and time carry on.
    fn reset(&mut self);

    /// The time that the CPUs have reached.
    fn now(&self) -> Time;

    /// The frames completed since power-on.
    fn frame_number(&self) -> u64;

    /// Runs the CPUs up to the next event or `limit`, or less far, and then handles the events that are due.
    /// However a span is cut into slices, the result is the same.
    fn run_slice(&mut self, limit: Time);

    /// Sets an input port, by its index in [`System::ports`](crate::system::System::ports).
    fn set_port(&mut self, index: usize, value: u32);

    /// The ports whose switches are part of the state, by index, with their values. Most switches are the player's
    /// alone, but one that changes the emulation's timing must come back with a state. So must a trackball's count, or
    /// the game would see it jump.
    fn saved_switches(&self) -> Vec<(usize, u32)> {
        Vec::new()
    }

    /// How fast text may be typed on the keyboard just now.
    fn typing_pace(&self) -> Pace {
        Pace::default()
    }

    /// The names of the lamps that are lit.
    fn lamps(&self) -> Vec<&'static str> {
        Vec::new()
    }

    /// Waits until every completed frame, and the sound up to it, has reached the outputs.
    fn flush(&mut self) -> WorkerTimes;

    /// The last completed frame.
    fn screenshot(&mut self) -> Frame;

    /// A CPU, by index from 0.
    fn processor(&self, index: usize) -> Option<&dyn Processor>;

    /// A CPU, by index from 0.
    fn processor_mut(&mut self, index: usize) -> Option<&mut dyn Processor>;

    /// The memory that the CPUs map.
    fn memory(&self) -> &Memory;

    /// Appends all that decides the board's future, with [`state::encode_into`](crate::state::encode_into).
    /// The bytes are the same on every engine and thread count.
    ///
    /// Emulation waits for this and for [`load`](Self::load). So lend each large memory as a
    /// [`Blob`](crate::state::Blob), and of a flash chip save only what differs from the ROM set.
    fn save(&mut self, state: &mut Vec<u8>);

    /// Returns to a saved state, which may be the one from before the first reset. On an error nothing has changed.
    /// The bytes come from a file, so whatever could make the board panic or hang must be refused.
    fn load(&mut self, state: &[u8]) -> Result<(), StateError>;

    /// The chips whose contents outlast the power. They are part of the state too.
    fn nvram_chips(&self) -> Vec<NvramChip> {
        Vec::new()
    }

    /// The contents of one of those as MAME's file has them, or `None` if the board has no such chip.
    fn read_nvram(&mut self, _name: &str) -> Option<Vec<u8>> {
        None
    }

    /// Gives one of those the contents of its file. On an error nothing has changed.
    fn write_nvram(&mut self, _name: &str, _contents: &[u8]) -> Result<(), NvramError> {
        Err(NvramError::NoSuchChip)
    }

    /// What the cabinet's coin counters show.
    fn coin_counters(&self) -> Vec<u32> {
        Vec::new()
    }

    /// Sets as many counters as both the board and `counts` have.
    fn set_coin_counters(&mut self, _counts: &[u32]) {}

    /// Sets the clock chip at power-on, in seconds since 1970 by the local clock. From then on the chip counts
    /// emulated time, and its date is part of the state. No chip may read the host's clock.
    fn set_date(&mut self, _date: i64) {}

    /// A serial line, by its index among the serial [media](crate::slots::Fittings::media). Its events up to
    /// [`now`](Self::now) must have been handled.
    fn serial_line(&mut self, _index: usize) -> Option<&mut SerialLine> {
        None
    }

    /// The watchdog, if one is wired to the reset line.
    fn watchdog(&mut self) -> Option<&mut Watchdog> {
        None
    }
}
