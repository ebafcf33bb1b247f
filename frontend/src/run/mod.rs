//! One run of a machine, from opening its outputs to finishing its files.

mod controls;
mod frame_loop;
mod histogram;
mod outcome;
mod progress;
mod remote;
mod settings;
mod sinks;
#[cfg(test)]
mod tests;
mod throttle;
mod typing;
mod watchdog;

use std::panic::{self, AssertUnwindSafe};

use flyback_core::host::Outputs;
use flyback_core::machine::Machine;
use flyback_core::system::{Rotation, System};

pub use self::outcome::{FrameTimes, Hashes, Outcome};
pub(crate) use self::remote::Remote;
#[cfg(feature = "desktop")]
pub(crate) use self::remote::{Request, SlotUse};
pub use self::settings::{Settings, Video};
use self::{frame_loop::FrameLoop, sinks::Recorders};
use crate::capture::Snapshots;
use crate::desktop::{Display, Speaker};
use crate::saving::Session;
use crate::{Error, tell};

/// What a [`Run`] drives: a [`Machine`], or something that watches over one.
pub trait Emulator: Send {
    /// The machine whose output is shown.
    fn machine(&mut self) -> &mut Machine;

    /// Runs to the end of the frame. An error is a report that ends the run.
    fn run_frame(&mut self) -> Result<(), String>;

    /// Makes a change between frames. An emulator that keeps several machines alike makes it to each.
    fn each_machine(&mut self, change: &mut dyn FnMut(&mut Machine)) {
        change(self.machine());
    }
}

impl Emulator for Machine {
    fn machine(&mut self) -> &mut Machine {
        self
    }

    fn run_frame(&mut self) -> Result<(), String> {
        Machine::run_frame(self);
        Ok(())
    }
}

/// The display, the sound card and the files, open and waiting for a machine.
pub struct Run {
    settings: Settings,
    snapshots: Snapshots,
    recorders: Recorders,
    display: Option<Display>,
    speaker: Option<Speaker>,
}

impl Run {
    /// Opens all that `settings` asks for, so that whatever can be refused is refused before the run.
    /// Build the machine with the [`Outputs`].
    ///
    /// With a window, this and [`drive`](Self::drive) belong on the main thread, once in a process.
    pub fn open(system: &System, settings: Settings) -> Result<(Self, Outputs), Error> {
        let rotation = if settings.rotate { system.rotation } else { Rotation::None };
        let display =
            (settings.video != Video::None).then(|| Display::open(system, rotation, &settings)).transpose()?;
        let recorders = Recorders::open(&settings)?;
        let snapshots = Snapshots::new(&settings.snapshot_directory, system.name, rotation);
        if settings.seconds.is_some() {
            snapshots.check()?;
        }
        let opened = settings
            .sound
            .then(|| Speaker::open(settings.sample_rate))
            .and_then(|opened| opened.inspect_err(|why| tell(format_args!("Warning: no sound, because {why}"))).ok());
        let (speaker, play) = opened.unzip();
        let outputs = recorders.outputs(display.as_ref().map(Display::sink), play);
        Ok((Self { settings, snapshots, recorders, display, speaker }, outputs))
    }

    /// Gives `emulator` what has been saved for it, runs it until its time is up or it is told to stop, and then
    /// saves and finishes the files. NVRAM and replays are for a machine that has not run.
    pub fn drive(self, emulator: &mut dyn Emulator) -> Result<Outcome, Error> {
        let Self { settings, snapshots, recorders, display, speaker } = self;
        let mut session = catching_panics(|| Session::start(&settings, emulator))?;
        let mut emulate = |remote: Option<Remote>| {
            catching_panics(|| FrameLoop::new(&mut *emulator, &mut session, &settings, &snapshots, remote).run())
        };
        let result = match display {
            Some(display) => display.show(|remote| emulate(Some(remote))),
            None => emulate(None),
        };
        drop(speaker);
        // What was recorded up to a failure is kept too.
        let is_sound = !matches!(result, Err(Error::Halted(_) | Error::Failed(_)));
        let saved = catching_panics(|| session.finish(emulator, is_sound));
        let recorded = recorders.finish();
        if let (Err(_), Err(unsaved)) = (&result, &saved) {
            tell(format_args!("Error: {unsaved}"));
        }
        let mut outcome = result?;
        saved?;
        let machine = emulator.machine();
        if settings.seconds.is_some() && outcome.frames > 0 {
            outcome.snapshot = Some(snapshots.save(&machine.board_mut().screenshot())?);
        }
        recorded?;
        outcome.hashes = recorders.hashes(machine);
        Ok(outcome)
    }
}

/// Turns a panic into an error. A worker's panic reaches the emulation thread at its next job.
fn catching_panics<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let message = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied());
        Err(Error::Failed(message.unwrap_or("a thread panicked").to_owned()))
    })
}
