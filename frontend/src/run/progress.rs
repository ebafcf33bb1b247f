//! A progress bar for long runs that have no window.

use std::io::IsTerminal;
use std::time::{Duration, Instant};

use flyback_core::time::Time;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A run that is over sooner shows nothing.
const FIRST_DRAW: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(200);

const WITH_END: &str = "{wide_bar} {pos}/{len} emulated seconds at {msg}, {eta} left";
const ENDLESS: &str = "{pos} emulated seconds at {msg}; Ctrl-C stops";

/// A line on standard error, which is cleared when this is dropped.
pub struct Progress {
    bar: ProgressBar,
    start: Instant,
    next_draw: Instant,
}

impl Progress {
    /// `None` unless someone is watching a terminal.
    pub fn new(seconds: Option<u64>, start: Instant) -> Option<Self> {
        if !std::io::stderr().is_terminal() {
            return None;
        }
        let style = ProgressStyle::with_template(if seconds.is_some() { WITH_END } else { ENDLESS }).ok()?;
        let bar = seconds.map_or_else(ProgressBar::no_length, ProgressBar::new);
        Some(Self {
            bar: bar.with_style(style).with_finish(ProgressFinish::AndClear),
            start,
            next_draw: start + FIRST_DRAW,
        })
    }

    pub fn update(&mut self, emulated: Time, now: Instant) {
        if now >= self.next_draw {
            self.next_draw = now + REDRAW;
            self.bar.set_message(format!("{:.0}%", 100.0 * emulated.seconds() / (now - self.start).as_secs_f64()));
            self.bar.set_position(emulated.seconds() as u64);
        }
    }
}
