//! The life cycle of a running machine.

mod fittings;
mod inputs;
mod power_on;
mod saving;

use self::inputs::Hands;
use self::power_on::PowerOn;
use crate::board::Board;
use crate::device::{DeviceError, DeviceTree};
use crate::host::{Config, Log, Outputs};
use crate::rom::Roms;
use crate::slots::{Fittings, Summary};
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
pub struct Machine {
    system: &'static System,
    rom_checksum: u32,
    fittings: Summary,
    devices: DeviceTree,
    board: Box<dyn Board>,
    phase: Phase,
    paused: bool,
    notifiers: Vec<(Notice, Notifier)>,
    power_on: PowerOn,
    switches: Vec<u32>,
    ports: Vec<u32>,
    hands: Hands,
    date: i64,
    /// The seconds by which loaded states have moved the machine's time on.
    seconds_skipped: i64,
    log: Option<Log>,
}

impl Machine {
    /// Checks the system's device tree and builds its board. The first run begins with a reset.
    pub fn new(system: &'static System, roms: Roms, config: &Config, outputs: Outputs) -> Result<Self, DeviceError> {
        Self::fitted(system, roms, &Fittings::new(system), config, outputs)
    }

    /// The same, with a choice of slot options and media.
    pub fn fitted(
        system: &'static System,
        roms: Roms,
        fittings: &Fittings,
        config: &Config,
        outputs: Outputs,
    ) -> Result<Self, DeviceError> {
        let devices = DeviceTree::new(&fittings.devices(system))?;
        let rom_checksum = roms.checksum();
        let mut board = match system.build_fitted {
            Some(build) => build(system, roms, fittings, config, outputs)?,
            None => (system.build)(system, roms, config, outputs),
        };
        let power_on = PowerOn::of(&mut *board);
        let idle = Vec::from_iter(system.ports.iter().map(|port| port.idle));
        let mut machine = Self {
            system,
            rom_checksum,
            fittings: Summary::of(fittings),
            devices,
            board,
            phase: Phase::Init,
            paused: false,
            notifiers: Vec::new(),
            power_on,
            switches: idle.clone(),
            ports: idle,
            hands: Hands::default(),
            date: 0,
            seconds_skipped: 0,
            log: config.log.clone(),
        };
        machine.set_controls(&[]);
        Ok(machine)
    }

    /// What is running.
    pub fn system(&self) -> &'static System {
        self.system
    }

    /// A checksum of the ROM files that it was built from.
    pub fn rom_checksum(&self) -> u32 {
        self.rom_checksum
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

    fn whole_seconds(&self) -> i64 {
        (self.now().picos() / Time::from_seconds(1).picos()) as i64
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

    /// The date at power-on, in seconds since 1970 by the cabinet's clock.
    pub fn date(&self) -> i64 {
        self.date
    }

    /// Sets the date at power-on, and with it any clock chip. Until then it is 0.
    pub fn set_date(&mut self, date: i64) {
        (self.date, self.seconds_skipped) = (date, 0);
        self.board.set_date(date);
    }

    /// Cuts the power and restores it. Time starts again from 0. NVRAM, switches and coin counters stay.
    pub fn hard_reset(&mut self) {
        if self.phase != Phase::Exit {
            self.log("Hard reset");
            let (nvram, coins) = (self.nvram(), self.board.coin_counters());
            let date = self.date.saturating_add(self.whole_seconds() - self.seconds_skipped);
            self.power_on.restore(&mut *self.board);
            self.resend_ports();
            for (name, contents) in &nvram {
                self.board.write_nvram(name, contents).expect("a chip takes the contents that it gave");
            }
            self.board.set_coin_counters(&coins);
            self.set_date(date);
            self.soft_reset();
        }
    }

    /// Pulls the board's reset line, and resumes.
    pub fn soft_reset(&mut self) {
        if self.phase != Phase::Exit {
            self.phase = Phase::Reset;
            self.log("Soft reset");
            self.board.reset();
            let now = self.now();
            if let Some(watchdog) = self.board.watchdog() {
                watchdog.feed(now);
            }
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
        self.start();
        let frame = self.board.frame_number();
        let deadline = self.board.watchdog().map(|watchdog| watchdog.deadline());
        self.board.run_slice(deadline.map_or(limit, |deadline| deadline.min(limit)));
        let frame_ended = self.board.frame_number() != frame;
        if frame_ended {
            self.notify(Notice::Frame);
        }
        if deadline.is_some() {
            let now = self.now();
            if self.board.watchdog().is_some_and(|watchdog| watchdog.fires(now, frame_ended)) {
                self.log("Reset caused by the watchdog");
                self.soft_reset();
            }
        }
        true
    }

    /// Gives the first reset, if nothing has yet. Running, saving and loading all begin with this.
    pub fn start(&mut self) {
        if self.phase == Phase::Init {
            self.soft_reset();
        }
    }

    fn log(&self, line: &str) {
        if let Some(log) = &self.log {
            // The log's owner hears of a failed write.
            let _ = writeln!(log.lock(), "{line}");
        }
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
