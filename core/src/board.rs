//! The trait that each board implements.

use std::time::Duration;

use crate::host::Frame;
use crate::memory::Memory;
use crate::processor::Processor;
use crate::state::StateError;
use crate::time::Time;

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

    /// Encodes all that decides the board's future, with [`state::encode`](crate::state::encode).
    /// The bytes are the same on every engine and thread count.
    fn save(&mut self) -> Vec<u8>;

    /// Returns to a saved state. On an error nothing has changed.
    fn load(&mut self, state: &[u8]) -> Result<(), StateError>;
}
