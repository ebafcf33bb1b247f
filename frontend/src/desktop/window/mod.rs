//! The window, which the main thread owns while the machine runs on another.

mod app;
mod canvas;
mod caption;
mod gpu;
mod keyboard;
mod keys;
mod layout;
mod mailbox;
mod places;
mod screen;
mod soft;

use std::panic;
use std::sync::Arc;
use std::thread;

use crossbeam::channel;
use flyback_core::host::FrameSink;
use flyback_core::system::{Rotation, System};
use winit::event_loop::{EventLoop, EventLoopProxy};

use self::app::{App, Look};
use self::keyboard::Keyboard;
use self::mailbox::Mailbox;
use crate::run::Remote;
use crate::{Error, Settings};

/// What other threads tell the window.
#[derive(Debug)]
enum Message {
    /// The mailbox has a frame.
    Frame,
    /// What to say beside the title.
    Status(String),
    /// The emulation thread has ended.
    Finished,
}

/// A connection to the host's display, with no window on it yet.
pub struct Display {
    events: EventLoop<Message>,
    mailbox: Arc<Mailbox>,
    look: Look,
}

impl Display {
    pub fn open(system: &System, rotation: Rotation, settings: &Settings) -> Result<Self, Error> {
        #[cfg(target_os = "linux")]
        check_keyboard_libraries()?;
        let events = EventLoop::with_user_event().build().map_err(no_window)?;
        let title = format!("Flyback: {} [{}]", system.description, system.name);
        let keyboard = Keyboard::of(system, settings);
        let look = Look { title, rotation, video: settings.video, full_screen: settings.full_screen, keyboard };
        Ok(Self { events, mailbox: Arc::default(), look })
    }

    /// Wakes the window for each frame, as soon as the render worker has drawn it.
    pub fn sink(&self) -> FrameSink {
        let (mailbox, window) = (Arc::clone(&self.mailbox), self.events.create_proxy());
        Box::new(move |frame| {
            if mailbox.post(frame) {
                let _ = window.send_event(Message::Frame);
            }
        })
    }

    /// Shows the window for as long as `emulate` runs, on a thread that starts when the window is ready.
    pub fn show<T: Send>(self, emulate: impl FnOnce(Remote) -> Result<T, Error> + Send) -> Result<T, Error> {
        let (requests, received) = channel::unbounded();
        let (ready, wait_until_ready) = channel::bounded(1);
        let window = self.events.create_proxy();
        let remote = Remote {
            requests: received,
            show_status: Box::new(move |status| drop(window.send_event(Message::Status(status)))),
        };
        let farewell = Farewell(self.events.create_proxy());
        thread::scope(|scope| {
            let emulation = thread::Builder::new().name("emulation".into()).spawn_scoped(scope, move || {
                let _farewell = farewell;
                wait_until_ready.recv().map_err(|_| Error::Display("it was closed before it appeared".into()))?;
                emulate(remote)
            });
            let emulation = emulation.map_err(|error| Error::Failed(format!("its thread cannot start: {error}")))?;
            let shown = App::new(self.look, self.mailbox, requests, ready).run(self.events);
            let result = emulation.join().unwrap_or_else(|payload| panic::resume_unwind(payload));
            shown.and(result)
        })
    }
}

/// Closes the window however the emulation thread ends.
struct Farewell(EventLoopProxy<Message>);

impl Drop for Farewell {
    fn drop(&mut self) {
        let _ = self.0.send_event(Message::Finished);
    }
}

/// `winit` loads these as it starts, and panics if one is missing.
#[cfg(target_os = "linux")]
fn check_keyboard_libraries() -> Result<(), Error> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let (library, found) = if is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET") {
        ("libxkbcommon", xkbcommon_dl::xkbcommon_option().is_some())
    } else {
        ("libxkbcommon-x11", !is_set("DISPLAY") || xkbcommon_dl::x11::xkbcommon_x11_option().is_some())
    };
    if found { Ok(()) } else { Err(Error::Display(format!("the library {library} is not installed"))) }
}

/// `winit` begins a message with the place in its own source, which is of no use to a player.
fn no_window(error: impl ToString) -> Error {
    let message = error.to_string();
    let cause = message.strip_prefix("os error at ").and_then(|rest| rest.split_once(": "));
    Error::Display(cause.map_or(&*message, |(_, cause)| cause).trim_end_matches('.').to_owned())
}
