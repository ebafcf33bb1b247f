//! The loop that runs frames, on the emulation thread.
//!
//! It turns up to ten thousand times a second. Without a window, a throttle or a replay, a turn adds one reading of
//! the clock and a few comparisons to the frame.

use std::sync::atomic::Ordering;
use std::thread;
use std::time::{Duration, Instant};

use flyback_core::input::Control;
use flyback_core::time::Time;

use super::controls::through_gate;
use super::histogram::Histogram;
use super::progress::Progress;
use super::remote::{Attendant, Remote};
use super::throttle::Throttle;
use super::typing::Typing;
use super::watchdog::Watchdog;
use super::{Emulator, Outcome, Settings};
use crate::capture::Snapshots;
use crate::saving::Session;
use crate::{Error, tell};

/// How often a paused loop looks for a signal to stop.
const PAUSED_POLL: Duration = Duration::from_millis(50);

pub struct FrameLoop<'a> {
    emulator: &'a mut dyn Emulator,
    session: &'a mut Session,
    settings: &'a Settings,
    attendant: Option<Attendant<'a>>,
    typing: Typing,
    watchdog: Watchdog,
    /// On the machine's clock.
    end: Time,
    /// The host time spent paused, which does not count against the speed.
    paused: Duration,
}

impl<'a> FrameLoop<'a> {
    pub fn new(
        emulator: &'a mut dyn Emulator,
        session: &'a mut Session,
        settings: &'a Settings,
        snapshots: &'a Snapshots,
        remote: Option<Remote>,
    ) -> Self {
        if remote.is_some() {
            session.prepare_slots(emulator.machine());
        }
        let attendant = remote.map(|remote| Attendant::new(remote, snapshots, settings.throttle));
        let typing = Typing::new(settings, emulator.machine());
        let watchdog = settings.watchdog_seconds.map(Watchdog::start).unwrap_or_default();
        let end = settings.seconds.map_or(Time::NEVER, Time::from_seconds);
        Self { emulator, session, settings, attendant, typing, watchdog, end, paused: Duration::ZERO }
    }

    pub fn run(mut self) -> Result<Outcome, Error> {
        let resumed_at = self.emulator.machine().now();
        if resumed_at >= self.end {
            tell(format_args!("Warning: the machine's clock is at {:.2} s, so its time is up", resumed_at.seconds()));
        }
        let mut histogram = Histogram::default();
        let start = Instant::now();
        let seconds_left = self.settings.seconds.map(|_| (self.end - resumed_at).seconds().ceil() as u64);
        let mut progress = Progress::new(seconds_left, start).filter(|_| self.attendant.is_none());
        // A load or a hard reset moves the machine's clock, so the frames' lengths are added up instead.
        let (mut emulated, mut now, mut throttle) = (Time::ZERO, start, Throttle::default());

        loop {
            // The wait comes first, so that the controls are read as late as can be.
            if self.attendant.as_ref().map_or(self.settings.throttle, |attendant| attendant.throttle) {
                thread::sleep(throttle.wait(emulated, now));
                now = Instant::now();
            } else {
                throttle = Throttle::default();
            }
            if self.attendant.is_some() {
                self.serve_player();
                now = Instant::now();
            } else if self.typing.is_busy() {
                self.hold(Vec::new());
            }
            if self.is_over() {
                break;
            }
            emulated = emulated + self.run_frame()?;
            let frame_start = std::mem::replace(&mut now, Instant::now());
            histogram.record(now - frame_start);
            if let Some(progress) = &mut progress {
                progress.update(emulated, now);
            }
        }

        let workers = self.emulator.machine().board_mut().flush();
        Ok(Outcome {
            elapsed: start.elapsed().saturating_sub(self.paused),
            emulated,
            frames: histogram.count(),
            frame_times: histogram.summary(),
            workers,
            hashes: None,
            snapshot: None,
            desync: self.session.desync(),
        })
    }

    /// Gives the frame's length.
    fn run_frame(&mut self) -> Result<Time, Error> {
        self.watchdog.feed();
        self.session.before_frame(self.emulator)?;
        let start = self.emulator.machine().now();
        self.emulator.run_frame().map_err(Error::Halted)?;
        self.session.after_frame(self.emulator);
        Ok(self.emulator.machine().now() - start)
    }

    fn is_over(&mut self) -> bool {
        self.emulator.machine().now() >= self.end
            || self.settings.stop.load(Ordering::Relaxed)
            || self.attendant.as_ref().is_some_and(|attendant| attendant.quit)
            || self.settings.exit_after_playback && self.session.has_played()
    }

    /// Sets the controls for the next frame, unless a replay has them.
    fn hold(&mut self, mut held: Vec<Control>) {
        self.typing.next_frame(self.emulator.machine(), &mut held);
        if !self.session.is_playing() {
            self.emulator.each_machine(&mut |machine| {
                machine.set_controls(&held);
                machine.roll_by_keys();
            });
        }
    }

    /// Does what the player has asked since the last frame, and stays here while paused.
    fn serve_player(&mut self) {
        let mut patience = Duration::ZERO;
        while !self.is_over()
            && let Some(attendant) = &mut self.attendant
        {
            let since = Instant::now();
            attendant.serve_all(patience, self.emulator, self.session, &mut self.typing);
            if !patience.is_zero() {
                self.paused += since.elapsed();
            }
            if !self.emulator.machine().is_paused() {
                let held = through_gate(attendant.next_frame(), self.emulator.machine().system().stick_ways);
                self.hold(held);
                break;
            }
            self.watchdog.feed();
            patience = PAUSED_POLL;
        }
    }
}
