//! The loop that runs frames, on the emulation thread.
//!
//! It turns up to ten thousand times a second. Without a window or a throttle, a turn adds one reading of the
//! clock and a few comparisons to the frame.

use std::sync::atomic::Ordering;
use std::thread;
use std::time::{Duration, Instant};

use crossbeam::channel::Receiver;
use flyback_core::input::Control;
use flyback_core::time::Time;

use super::controls::{Controls, through_gate};
use super::histogram::Histogram;
use super::progress::Progress;
use super::throttle::Throttle;
use super::{Emulator, Outcome, Settings};
use crate::capture::Snapshots;
use crate::{Error, tell};

/// How often a paused loop looks for a signal to stop.
const PAUSED_POLL: Duration = Duration::from_millis(50);

/// Something that the player does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "desktop"), allow(dead_code, reason = "only a window makes requests"))]
pub enum Request {
    Press(Control),
    Release(Control),
    ReleaseAll,
    TogglePause,
    ToggleThrottle,
    SoftReset,
    Snapshot,
    Quit,
}

/// The emulation thread's line to the window.
pub struct Remote {
    pub requests: Receiver<Request>,
    /// Is told whether the machine is paused, when that may have changed.
    pub show_paused: Box<dyn Fn(bool) + Send>,
}

pub struct FrameLoop<'a> {
    emulator: &'a mut dyn Emulator,
    settings: &'a Settings,
    snapshots: &'a Snapshots,
    remote: Option<Remote>,
    controls: Controls,
    throttle: Option<Throttle>,
    /// The host time spent paused, which does not count against the speed.
    paused: Duration,
    quit: bool,
}

impl<'a> FrameLoop<'a> {
    pub fn new(
        emulator: &'a mut dyn Emulator,
        settings: &'a Settings,
        snapshots: &'a Snapshots,
        remote: Option<Remote>,
    ) -> Self {
        let (controls, throttle) = (Controls::default(), settings.throttle.then(Throttle::default));
        Self { emulator, settings, snapshots, remote, controls, throttle, paused: Duration::ZERO, quit: false }
    }

    pub fn run(mut self) -> Result<Outcome, Error> {
        let power_on = self.emulator.machine().now();
        let end = self.settings.seconds.map_or(Time::NEVER, Time::from_seconds);
        let mut histogram = Histogram::default();
        let start = Instant::now();
        let mut progress = Progress::new(self.settings.seconds, start).filter(|_| self.remote.is_none());
        let (mut emulated, mut now) = (power_on, start);

        loop {
            // The wait comes first, so that the controls are read as late as can be.
            if let Some(throttle) = &mut self.throttle {
                thread::sleep(throttle.wait(emulated, now));
                now = Instant::now();
            }
            if self.remote.is_some() && emulated < end {
                self.serve_player();
                now = Instant::now();
            }
            if emulated >= end || self.is_stopping() {
                break;
            }
            self.emulator.run_frame().map_err(Error::Halted)?;
            emulated = self.emulator.machine().now();
            let frame_start = std::mem::replace(&mut now, Instant::now());
            histogram.record(now - frame_start);
            if let Some(progress) = &mut progress {
                progress.update(emulated, now);
            }
        }

        let workers = self.emulator.machine().board_mut().flush();
        Ok(Outcome {
            elapsed: start.elapsed().saturating_sub(self.paused),
            emulated: emulated - power_on,
            frames: histogram.count(),
            frame_times: histogram.summary(),
            workers,
            hashes: None,
            snapshot: None,
        })
    }

    fn is_stopping(&self) -> bool {
        self.quit || self.settings.stop.load(Ordering::Relaxed)
    }

    /// Does what the player has asked since the last frame, and stays here while paused.
    fn serve_player(&mut self) {
        while let Some(request) = self.remote.as_ref().and_then(|remote| remote.requests.try_recv().ok()) {
            self.serve(request);
        }
        while self.emulator.machine().is_paused() && !self.is_stopping() {
            let since = Instant::now();
            if let Some(request) =
                self.remote.as_ref().and_then(|remote| remote.requests.recv_timeout(PAUSED_POLL).ok())
            {
                self.serve(request);
            }
            self.controls.skip_to_present();
            self.paused += since.elapsed();
        }
        let ways = self.emulator.machine().system().stick_ways;
        self.emulator.set_controls(&through_gate(self.controls.next_frame(), ways));
    }

    fn serve(&mut self, request: Request) {
        let was_paused = self.emulator.machine().is_paused();
        match request {
            Request::Press(control) => self.controls.change(control, true),
            Request::Release(control) => self.controls.change(control, false),
            Request::ReleaseAll => self.controls = Controls::default(),
            Request::TogglePause => self.emulator.machine().set_paused(!was_paused),
            Request::ToggleThrottle => self.throttle = self.throttle.is_none().then(Throttle::default),
            Request::SoftReset => self.emulator.soft_reset(),
            Request::Snapshot => match self.snapshots.save(&self.emulator.machine().board_mut().screenshot()) {
                Ok(path) => tell(format_args!("Snapshot: {}", path.display())),
                Err(error) => tell(format_args!("Warning: {error}")),
            },
            Request::Quit => self.quit = true,
        }
        let paused = self.emulator.machine().is_paused();
        if let Some(remote) = self.remote.as_ref().filter(|_| paused != was_paused) {
            (remote.show_paused)(paused);
        }
    }
}
