//! Serving the player at the window, between frames.

use std::time::{Duration, Instant};

use crossbeam::channel::Receiver;
use flyback_core::input::Control;
use flyback_core::keyboard::Symbol;

use super::Emulator;
use super::controls::Controls;
use super::typing::Typing;
use crate::capture::Snapshots;
use crate::saving::Session;
use crate::tell;

/// How long the window shows a piece of news.
const NEWS_TIME: Duration = Duration::from_secs(3);
const BUSY_PLAYING: &str = "No reset or load while a replay is playing";

/// What a slot is being chosen for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "desktop"), allow(dead_code, reason = "only a window makes requests"))]
pub enum SlotUse {
    Save,
    Load,
}

/// Something that the player does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "desktop"), allow(dead_code, reason = "only a window makes requests"))]
pub enum Request {
    Press(Control),
    Release(Control),
    ReleaseAll,
    /// One stroke on the keyboard, by what it types.
    Type {
        symbol: Symbol,
        is_repeat: bool,
    },
    /// The clipboard's text, or why there is none. During a paste, it stops that instead.
    Paste(Result<String, String>),
    TogglePause,
    ToggleThrottle,
    SoftReset,
    HardReset,
    /// Time stands until the answer comes, as `Slot`.
    AskSlot(SlotUse),
    /// A slot's letter or digit, or `None` to go on without one.
    Slot(Option<char>),
    Snapshot,
    Quit,
}

/// The emulation thread's line to the window.
pub struct Remote {
    pub requests: Receiver<Request>,
    /// Is told what the window should say beside its title, whenever that changes. Mostly it is nothing.
    pub show_status: Box<dyn Fn(String) + Send>,
}

/// Does what the player asks.
pub struct Attendant<'a> {
    remote: Remote,
    snapshots: &'a Snapshots,
    controls: Controls,
    /// With whether the machine was paused before the question.
    asking: Option<(SlotUse, bool)>,
    news: Option<(String, Instant)>,
    status: String,
    pub throttle: bool,
    pub quit: bool,
}

impl<'a> Attendant<'a> {
    pub fn new(remote: Remote, snapshots: &'a Snapshots, throttle: bool) -> Self {
        let (controls, status) = Default::default();
        Self { remote, snapshots, controls, asking: None, news: None, status, throttle, quit: false }
    }

    /// Serves all that has come, after waiting up to `patience` for anything to.
    pub fn serve_all(
        &mut self,
        patience: Duration,
        emulator: &mut dyn Emulator,
        session: &mut Session,
        typing: &mut Typing,
    ) {
        let mut next = self.remote.requests.recv_timeout(patience).ok();
        while let Some(request) = next {
            self.serve(request, emulator, session, typing);
            next = self.remote.requests.try_recv().ok();
        }
        while let Some(news) = session.poll(emulator) {
            self.announce(news.unwrap_or_else(|error| format!("Warning: {error}")));
        }
        let is_paused = emulator.machine().is_paused();
        if is_paused {
            self.controls.skip_to_present();
        }
        self.show_status(is_paused, typing.is_pasting(), &emulator.machine().board().lamps());
    }

    /// The controls to hold during the next frame.
    pub fn next_frame(&mut self) -> Vec<Control> {
        self.controls.next_frame()
    }

    fn serve(&mut self, request: Request, emulator: &mut dyn Emulator, session: &mut Session, typing: &mut Typing) {
        let was_paused = emulator.machine().is_paused();
        match request {
            Request::SoftReset | Request::HardReset if session.is_playing() => self.announce(BUSY_PLAYING.into()),
            Request::Press(control) => self.controls.change(control, true),
            Request::Release(control) => self.controls.change(control, false),
            Request::ReleaseAll => self.controls = Controls::default(),
            Request::Type { .. } if was_paused => {}
            Request::Type { symbol, is_repeat } => typing.strike(symbol, is_repeat),
            Request::Paste(_) if typing.is_pasting() => typing.cancel(),
            Request::Paste(text) => {
                if let Err(warning) = text.and_then(|text| typing.post(&text)) {
                    self.announce(format!("Warning: {warning}"));
                }
            }
            Request::TogglePause => emulator.machine().set_paused(!was_paused),
            Request::ToggleThrottle => self.throttle = !self.throttle,
            Request::SoftReset => session.soft_reset(emulator),
            Request::HardReset => session.hard_reset(emulator),
            Request::AskSlot(purpose) => {
                self.asking = Some((purpose, was_paused));
                emulator.machine().set_paused(true);
            }
            Request::Slot(slot) => self.use_slot(slot, emulator, session),
            Request::Snapshot => match self.snapshots.save(&emulator.machine().board_mut().screenshot()) {
                Ok(path) => tell(format_args!("Snapshot: {}", path.display())),
                Err(error) => tell(format_args!("Warning: {error}")),
            },
            Request::Quit => self.quit = true,
        }
    }

    fn use_slot(&mut self, slot: Option<char>, emulator: &mut dyn Emulator, session: &mut Session) {
        let Some((purpose, mut pause)) = self.asking.take() else { return };
        match (purpose, slot.map(String::from)) {
            (SlotUse::Save, Some(slot)) => session.save_slot(&slot, emulator.machine()),
            (SlotUse::Load, Some(_)) if session.is_playing() => self.announce(BUSY_PLAYING.into()),
            (SlotUse::Load, Some(slot)) => {
                session.load_slot(&slot);
                // As in MAME. Only a frame can show what was loaded.
                pause = false;
            }
            (_, None) => {}
        }
        emulator.machine().set_paused(pause);
    }

    fn announce(&mut self, news: String) {
        tell(&news);
        self.news = Some((news, Instant::now()));
    }

    fn show_status(&mut self, is_paused: bool, is_pasting: bool, lamps: &[&str]) {
        self.news.take_if(|(_, since)| since.elapsed() > NEWS_TIME);
        let status = match (self.asking, &self.news) {
            (Some((SlotUse::Save, _)), _) => "press a letter or digit to save a state, or Esc",
            (Some((SlotUse::Load, _)), _) => "press a letter or digit to load a state, or Esc",
            (None, Some((news, _))) => news,
            (None, None) if is_paused => "paused",
            (None, None) if is_pasting => "typing",
            (None, None) => "",
        };
        let status = Vec::from_iter(lamps.iter().copied().chain([status]).filter(|part| !part.is_empty())).join(", ");
        if status != self.status {
            self.status = status;
            (self.remote.show_status)(self.status.clone());
        }
    }
}
