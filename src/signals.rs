//! What ends a run from outside the frame loop: a signal, or a panic on any thread.

use std::panic;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use crate::failure::Failure;

/// What a shell reports for a program that Ctrl-C killed.
const EXIT_INTERRUPTED: i32 = 130;

/// A signal can arrive twice at once: `timeout` sends it to the process and then to its group.
const SAME_SIGNAL: Duration = Duration::from_secs(1);

/// Is set to ask the frame loop to end.
pub type Stop = Arc<AtomicBool>;

/// Runs `command` with a flag that Ctrl-C, SIGTERM, SIGHUP and any panic will set. A panic makes the command fail.
pub fn guarded(command: fn(Stop) -> Result<(), Failure>) -> Result<(), Failure> {
    let stop = Stop::default();
    stop_on_signal(Arc::clone(&stop));
    let panicked = stop_on_panic(Arc::clone(&stop));
    let result = panic::catch_unwind(|| command(stop));
    match (result, panicked.get()) {
        (Ok(result), None) => result,
        (_, thread) => {
            let thread = thread.map_or("main", String::as_str);
            Err(Failure::Fatal(format!("the {thread} thread has failed. This is a bug in Flyback.")))
        }
    }
}

fn stop_on_signal(stop: Stop) {
    let mut first = None;
    // If the host refuses a handler, a signal just kills the process, which leaves old files whole.
    let _ = ctrlc::set_handler(move || {
        stop.store(true, Ordering::Relaxed);
        // Someone who asks again has waited long enough.
        if first.get_or_insert_with(Instant::now).elapsed() > SAME_SIGNAL {
            std::process::exit(EXIT_INTERRUPTED);
        }
    });
}

/// Gives the place where the name of the first thread to panic will be.
fn stop_on_panic(stop: Stop) -> Arc<OnceLock<String>> {
    let panicked = Arc::new(OnceLock::new());
    let (first, print) = (Arc::clone(&panicked), panic::take_hook());
    panic::set_hook(Box::new(move |info| {
        // Later panics only follow from the first.
        if first.set(std::thread::current().name().unwrap_or("unnamed").to_owned()).is_ok() {
            print(info);
        }
        stop.store(true, Ordering::Relaxed);
    }));
    panicked
}
