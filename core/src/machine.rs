//! The life cycle of a running machine.

use crate::board::Board;
use crate::device::{DeviceError, DeviceTree};
use crate::host::{Config, Outputs};
use crate::input::Control;
use crate::rom::Roms;
use crate::state::{Digest, StateError};
use crate::system::System;
use crate::time::Time;

/// Where a machine is in its life.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Built, and not yet reset.
    Init,
    /// Telling its notifiers of a reset.
    Reset,
    /// Running, or paused.
    Running,
    /// Finished.
    Exit,
}

/// Something that a notifier can wait for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notice {
    /// The board has been reset, for the first time or again.
    Reset,
    /// A frame is complete.
    Frame,
    /// Time has stopped.
    Pause,
    /// Time goes on.
    Resume,
    /// The state is about to be saved.
    Save,
    /// A state has been loaded.
    Load,
    /// The machine is finished. These notifiers run last first, so that each outlives those that came after it.
    Exit,
}

type Notifier = Box<dyn FnMut(&mut dyn Board) + Send>;

/// A system, running. Any number can exist in one process.
///
/// For a hard reset, drop it and build another.
pub struct Machine {
    system: &'static System,
    devices: DeviceTree,
    board: Box<dyn Board>,
    phase: Phase,
    paused: bool,
    notifiers: Vec<(Notice, Notifier)>,
}

impl Machine {
    /// Checks the system's device tree and builds its board. The first run begins with a reset.
    pub fn new(system: &'static System, roms: Roms, config: &Config, outputs: Outputs) -> Result<Self, DeviceError> {
        let devices = DeviceTree::new(&(system.devices)(system))?;
        let board = (system.build)(system, roms, config, outputs);
        let mut machine = Self { system, devices, board, phase: Phase::Init, paused: false, notifiers: Vec::new() };
        machine.set_controls(&[]);
        Ok(machine)
    }

    /// What is running.
    pub fn system(&self) -> &'static System {
        self.system
    }

    /// Its chips.
    pub fn devices(&self) -> &DeviceTree {
        &self.devices
    }

    /// The board.
    pub fn board(&self) -> &dyn Board {
        &*self.board
    }

    /// The board.
    pub fn board_mut(&mut self) -> &mut dyn Board {
        &mut *self.board
    }

    /// Where the machine is in its life.
    pub fn phase(&self) -> Phase {
        self.phase
    }

    /// The emulated time since power-on.
    pub fn now(&self) -> Time {
        self.board.now()
    }

    /// Calls `notifier` at each `notice`, after those added before it.
    pub fn on(&mut self, notice: Notice, notifier: impl FnMut(&mut dyn Board) + Send + 'static) {
        let index = if notice == Notice::Exit { 0 } else { self.notifiers.len() };
        self.notifiers.insert(index, (notice, Box::new(notifier)));
    }

    fn notify(&mut self, notice: Notice) {
        for (_, notifier) in self.notifiers.iter_mut().filter(|(wanted, _)| *wanted == notice) {
            notifier(&mut *self.board);
        }
    }

    /// Holds down exactly these controls.
    pub fn set_controls(&mut self, held: &[Control]) {
        for (index, port) in self.system.ports.iter().enumerate() {
            self.board.set_port(index, port.value(held));
        }
    }

    /// Pulls the board's reset line, and resumes.
    pub fn soft_reset(&mut self) {
        if self.phase != Phase::Exit {
            self.phase = Phase::Reset;
            self.board.reset();
            self.notify(Notice::Reset);
            self.phase = Phase::Running;
            self.set_paused(false);
        }
    }

    /// Whether time is stopped.
    pub fn is_paused(&self) -> bool {
        self.paused
    }

    /// Stops time, or lets it go on.
    pub fn set_paused(&mut self, paused: bool) {
        if std::mem::replace(&mut self.paused, paused) != paused {
            self.notify(if paused { Notice::Pause } else { Notice::Resume });
        }
    }

    /// Runs to the end of the frame, unless paused or finished.
    pub fn run_frame(&mut self) {
        let frame = self.board.frame_number();
        while self.board.frame_number() == frame && self.run_slice(Time::NEVER) {}
    }

    /// Runs to the end of the instruction that reaches `time`, unless paused or finished.
    pub fn run_until(&mut self, time: Time) {
        while self.now() < time && self.run_slice(time) {}
    }

    /// Runs one [slice](Board::run_slice), and says whether it could.
    pub fn run_slice(&mut self, limit: Time) -> bool {
        if self.paused || self.phase == Phase::Exit {
            return false;
        }
        self.leave_init();
        let frame = self.board.frame_number();
        self.board.run_slice(limit);
        if self.board.frame_number() != frame {
            self.notify(Notice::Frame);
        }
        true
    }

    fn leave_init(&mut self) {
        if self.phase == Phase::Init {
            self.soft_reset();
        }
    }

    /// The whole state, which is the same on every engine and thread count.
    pub fn save_state(&mut self) -> Vec<u8> {
        self.leave_init();
        self.notify(Notice::Save);
        self.board.save()
    }

    /// Returns to a saved state. On an error the machine runs on as it was.
    pub fn load_state(&mut self, state: &[u8]) -> Result<(), StateError> {
        self.leave_init();
        self.board.load(state)?;
        self.notify(Notice::Load);
        Ok(())
    }

    /// A hash of the whole state.
    pub fn state_hash(&mut self) -> u64 {
        Digest::of(&self.board.save())
    }

    /// Finishes the output and tells the exit notifiers, once. Dropping the machine does the same.
    pub fn exit(&mut self) {
        if std::mem::replace(&mut self.phase, Phase::Exit) != Phase::Exit {
            self.board.flush();
            self.notify(Notice::Exit);
        }
    }
}

impl Drop for Machine {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.exit();
        }
    }
}
