//! `-watchdog`: ending a process whose frame loop has stopped turning.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use crate::tell;

/// Looks are counted rather than time, so that a host that was suspended is not taken for a hang.
const LOOKS_A_SECOND: u32 = 10;
const BETWEEN_LOOKS: Duration = Duration::from_millis(1000 / LOOKS_A_SECOND as u64);
/// MAME's code for a fatal error.
const EXIT_CODE: i32 = 3;

/// Watches for as long as it exists.
#[derive(Default)]
pub struct Watchdog {
    is_fed: Arc<AtomicBool>,
}

impl Watchdog {
    pub fn start(seconds: u32) -> Self {
        let watchdog = Self::default();
        let watched = Arc::downgrade(&watchdog.is_fed);
        let watch = move || {
            let mut unfed = 0;
            while let Some(was_fed) = watched.upgrade().map(|is_fed| is_fed.swap(false, Ordering::Relaxed)) {
                unfed = if was_fed { 0 } else { unfed + 1 };
                if unfed > u64::from(seconds) * u64::from(LOOKS_A_SECOND) {
                    give_up(seconds);
                }
                thread::sleep(BETWEEN_LOOKS);
            }
        };
        if let Err(error) = thread::Builder::new().name("watchdog".into()).spawn(watch) {
            tell(format_args!("Warning: -watchdog is off, because its thread cannot start: {error}"));
        }
        watchdog
    }

    pub fn feed(&self) {
        self.is_fed.store(true, Ordering::Relaxed);
    }
}

/// The machine belongs to the thread that is stuck, so nothing can be saved. Old files stay whole.
fn give_up(seconds: u32) -> ! {
    // Standard error may be the very thing that is stuck.
    let message = format!("Error: terminating due to watchdog timeout: no frame has ended in {seconds} s");
    let teller = thread::Builder::new().spawn(move || tell(message));
    for _ in 0..LOOKS_A_SECOND {
        if teller.as_ref().is_ok_and(|teller| !teller.is_finished()) {
            thread::sleep(BETWEEN_LOOKS);
        }
    }
    std::process::exit(EXIT_CODE)
}
