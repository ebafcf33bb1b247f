//! What the window does with each event.

use std::sync::Arc;

use crossbeam::channel::Sender;
use flyback_core::host::Frame;
use flyback_core::system::Rotation;
use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::{KeyEvent, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::keyboard::{KeyCode, ModifiersState, PhysicalKey};
use winit::window::{Fullscreen, Window, WindowId};

use super::keyboard::{self, Keyboard};
use super::keys::{self, Action};
use super::mailbox::Mailbox;
use super::screen::Screen;
use super::{Message, caption, layout, no_window};
use crate::run::Request;
use crate::{Error, Video, picture};

/// A new window may take this much of the monitor, which leaves room for its frame and the desktop's panels.
const MONITOR_PERCENT: u32 = 80;
/// The size to assume of a monitor that will not say.
const PLAIN_MONITOR: PhysicalSize<u32> = PhysicalSize::new(1024, 768);

/// How the window starts out.
pub struct Look {
    pub title: String,
    pub rotation: Rotation,
    pub video: Video,
    pub full_screen: bool,
    pub keyboard: Option<Keyboard>,
}

pub struct App {
    look: Look,
    mailbox: Arc<Mailbox>,
    requests: Sender<Request>,
    /// Lets the machine start, so that none of its sound or picture is lost while the window opens.
    ready: Sender<()>,
    shown: Option<(Arc<Window>, Screen)>,
    frame: Frame,
    turned: Frame,
    modifiers: ModifiersState,
    /// Whether the next key is the answer to a question.
    is_asking_slot: bool,
    status: String,
    failure: Option<Error>,
}

impl App {
    pub fn new(look: Look, mailbox: Arc<Mailbox>, requests: Sender<Request>, ready: Sender<()>) -> Self {
        let frame = Frame { width: 1, height: 1, pixels: vec![0] };
        let (turned, modifiers, is_asking_slot, status, failure) = Default::default();
        Self { look, mailbox, requests, ready, shown: None, frame, turned, modifiers, is_asking_slot, status, failure }
    }

    /// Handles events until the emulation thread ends, or the window fails.
    pub fn run(mut self, events: EventLoop<Message>) -> Result<(), Error> {
        events.run_app(&mut self).map_err(no_window)?;
        self.failure.take().map_or(Ok(()), Err)
    }

    fn open(&mut self, events: &ActiveEventLoop) -> Result<(), Error> {
        let monitor = events.primary_monitor().or_else(|| events.available_monitors().next());
        let size = monitor.map(|monitor| monitor.size()).filter(|size| size.width > 1 && size.height > 1);
        let room = size.unwrap_or(PLAIN_MONITOR);
        let room = (room.width * MONITOR_PERCENT / 100, room.height * MONITOR_PERCENT / 100);
        let area = layout::fit(layout::aspect(self.look.rotation), room);
        let attributes = Window::default_attributes()
            .with_title(self.title())
            .with_inner_size(PhysicalSize::new(area.width, area.height));
        let window = Arc::new(events.create_window(attributes).map_err(no_window)?);
        if self.look.full_screen {
            toggle_full_screen(&window);
        }
        let screen = Screen::new(events, &window, self.look.video).map_err(no_window)?;
        self.shown = Some((window, screen));
        let _ = self.ready.try_send(());
        Ok(())
    }

    fn draw(&mut self) -> Result<(), Error> {
        self.mailbox.collect(&mut self.frame);
        let Some((window, screen)) = &mut self.shown else { return Ok(()) };
        let size: (u32, u32) = window.inner_size().into();
        // A minimised window has no size.
        if size.0 == 0 || size.1 == 0 || self.frame.pixels.is_empty() {
            return Ok(());
        }
        picture::rotate(&self.frame, self.look.rotation, &mut self.turned);
        let ((across, down), lines) = (layout::aspect(self.look.rotation), self.turned.height as u32);
        if let Some(keyboard) = self.look.keyboard.as_ref().filter(|_| window.fullscreen().is_some()) {
            let parts = [self.status.clone()].into_iter().chain(keyboard.fresh_advice());
            caption::append(&mut self.turned, &Vec::from_iter(parts.filter(|part| !part.is_empty())).join(" - "));
        }
        let aspect = (across * lines, down * self.turned.height as u32);
        screen.draw(&self.turned, size, layout::fit(aspect, size)).map_err(no_window)
    }

    fn title(&self) -> String {
        let status = if self.status.is_empty() { String::new() } else { format!(" ({})", self.status) };
        let advice = self.look.keyboard.as_ref().map(|keyboard| format!(" - {}", keyboard.advice()));
        format!("{}{status}{}", self.look.title, advice.unwrap_or_default())
    }

    fn show_title(&self) {
        if let Some((window, _)) = &self.shown {
            window.set_title(&self.title());
            window.request_redraw();
        }
    }

    /// Offers a key to the system's keyboard, and says whether it is left for the controls and the emulator.
    fn offer_to_keyboard(&mut self, key: KeyCode, event: &KeyEvent) -> bool {
        let (Some(keyboard), modifiers) = (&mut self.look.keyboard, self.modifiers) else { return true };
        if key == keyboard.mode_key {
            match (event.state.is_pressed() && !event.repeat, modifiers.shift_key()) {
                (true, true) => self.ask(keyboard::paste()),
                (true, false) => keyboard.switch_mode(),
                (false, _) => {}
            }
            self.show_title();
            return false;
        }
        let is_emulators = !matches!(keys::action(key, modifiers), None | Some(Action::Hold(_)));
        if is_emulators && keyboard.has_emulator_keys && event.state.is_pressed() {
            return true;
        }
        keyboard.requests(key, event, modifiers).into_iter().for_each(|request| self.ask(request));
        !is_emulators
    }

    fn key(&mut self, event: &KeyEvent) {
        let PhysicalKey::Code(key) = event.physical_key else { return };
        let is_answer = self.is_asking_slot && event.state.is_pressed();
        if !is_answer && !self.offer_to_keyboard(key, event) || event.repeat {
            return;
        }
        keys::on_mahjong_panel(key, event.state).filter(|_| !is_answer).into_iter().for_each(|it| self.ask(it));
        let action = match is_answer {
            true => keys::slot_answer(key).map(Action::Ask),
            false => keys::action(key, self.modifiers),
        };
        match (action, event.state.is_pressed(), &self.shown) {
            (Some(Action::Hold(control)), true, _) => self.ask(Request::Press(control)),
            (Some(Action::Hold(control)), false, _) => self.ask(Request::Release(control)),
            (Some(Action::Ask(request)), true, _) => {
                self.is_asking_slot = matches!(request, Request::AskSlot(_));
                self.ask(request);
            }
            (Some(Action::ToggleFullScreen), true, Some((window, _))) => toggle_full_screen(window),
            _ => {}
        }
    }

    fn ask(&self, request: Request) {
        // If the emulation thread has gone, word of that is on its way.
        let _ = self.requests.send(request);
    }

    fn check(&mut self, events: &ActiveEventLoop, result: Result<(), Error>) {
        if let Err(error) = result {
            self.failure = Some(error);
            events.exit();
        }
    }
}

impl Drop for App {
    /// However the window ends, the machine must not run on without it.
    fn drop(&mut self) {
        self.ask(Request::Quit);
    }
}

impl ApplicationHandler<Message> for App {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        if self.shown.is_none() {
            let opened = self.open(events);
            self.check(events, opened);
        }
    }

    fn user_event(&mut self, events: &ActiveEventLoop, message: Message) {
        match (message, &self.shown) {
            (Message::Finished, _) => events.exit(),
            (Message::Frame, Some((window, _))) => window.request_redraw(),
            (Message::Frame, None) => {}
            (Message::Status(status), _) => {
                self.status = status;
                self.show_title();
            }
        }
    }

    fn window_event(&mut self, events: &ActiveEventLoop, id: WindowId, event: WindowEvent) {
        let is_canvas = self.shown.as_ref().is_some_and(|(window, _)| window.id() != id);
        match event {
            WindowEvent::RedrawRequested => {
                let drawn = self.draw();
                self.check(events, drawn);
            }
            _ if is_canvas => {}
            WindowEvent::Resized(_) => self.shown.iter().for_each(|(window, _)| window.request_redraw()),
            WindowEvent::CloseRequested | WindowEvent::Destroyed => self.ask(Request::Quit),
            // The releases will go to another window.
            WindowEvent::Focused(false) => self.ask(Request::ReleaseAll),
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            // Synthetic presses are keys that were down when the focus came, such as the Alt of Alt+Tab.
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. } => self.key(&event),
            _ => {}
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The surface must go while the display is still connected.
        self.shown = None;
    }
}

fn toggle_full_screen(window: &Window) {
    let fill = window.fullscreen().is_none();
    window.set_fullscreen(fill.then_some(Fullscreen::Borderless(None)));
    window.set_cursor_visible(!fill);
}
