//! The host's keyboard as that of a system which has one.

use std::time::{Duration, Instant};

use flyback_core::input::Control;
use flyback_core::keyboard::{Symbol, Typist};
use flyback_core::system::System;
use winit::event::KeyEvent;
use winit::keyboard::{Key, KeyCode, ModifiersState, NamedKey};

use super::places;
use crate::run::Request;
use crate::{Settings, tell};

/// As in MAME. A Mac has no Scroll Lock.
const MODE_KEY: KeyCode = if cfg!(target_os = "macos") { KeyCode::Delete } else { KeyCode::ScrollLock };

/// How long a full screen shows which keys are on.
const ADVICE_TIME: Duration = Duration::from_secs(8);

pub struct Keyboard {
    /// Switches the emulator's own keys on and off, or with Shift pastes.
    pub mode_key: KeyCode,
    pub has_emulator_keys: bool,
    switched_at: Instant,
    /// What can be typed, if keys count by their characters.
    natural: Option<Typist>,
}

impl Keyboard {
    /// Says how to reach the emulator's keys, if the system has a keyboard that hides them.
    pub fn of(system: &System, settings: &Settings) -> Option<Self> {
        let typist = Some(Typist::new(system.ports)).filter(Typist::has_keyboard)?;
        let mode_key = settings.mode_key.as_deref().and_then(|name| {
            let key = places::named(name);
            if key.is_none() {
                tell(format_args!("Warning: -uimodekey is ignored, since no key is named {name:?}"));
            }
            key
        });
        let keyboard = Self {
            mode_key: mode_key.unwrap_or(MODE_KEY),
            has_emulator_keys: settings.emulator_keys,
            switched_at: Instant::now(),
            natural: settings.natural_keyboard.then_some(typist),
        };
        tell(keyboard.advice());
        Some(keyboard)
    }

    pub fn advice(&self) -> String {
        let key = format!("{:?}", self.mode_key).replace("ScrollLock", "Scroll Lock");
        match self.has_emulator_keys {
            true => format!("The emulator's keys are on: {key} turns them off"),
            false => format!("All keys go to the machine: {key} turns on the emulator's"),
        }
    }

    /// The advice, while it is news.
    pub fn fresh_advice(&self) -> Option<String> {
        (self.switched_at.elapsed() < ADVICE_TIME).then(|| self.advice())
    }

    pub fn switch_mode(&mut self) {
        (self.has_emulator_keys, self.switched_at) = (!self.has_emulator_keys, Instant::now());
        tell(self.advice());
    }

    /// What a key does to the machine's keyboard.
    pub fn requests(&self, key: KeyCode, event: &KeyEvent, modifiers: ModifiersState) -> Vec<Request> {
        let control = places::host_key(key).map(Control::Key);
        match (&self.natural, event.state.is_pressed()) {
            (Some(typist), true) => {
                let symbols = symbols(typist, key, &event.logical_key, event.text.as_deref(), modifiers);
                symbols.into_iter().map(|symbol| Request::Type { symbol, is_repeat: event.repeat }).collect()
            }
            (None, true) if !event.repeat => Vec::from_iter(control.map(Request::Press)),
            (None, false) => Vec::from_iter(control.map(Request::Release)),
            _ => Vec::new(),
        }
    }
}

/// The request to type what the clipboard has.
pub fn paste() -> Request {
    let text = arboard::Clipboard::new().and_then(|mut clipboard| clipboard.get_text());
    Request::Paste(text.map_err(|error| match error {
        arboard::Error::ContentNotAvailable => "the clipboard has no text".into(),
        error => format!("the clipboard cannot be read: {error}"),
    }))
}

/// What a press means, once the host has applied its layout and its modifiers.
fn symbols(typist: &Typist, key: KeyCode, meaning: &Key, text: Option<&str>, modifiers: ModifiersState) -> Vec<Symbol> {
    let named = places::host_key(key).map(Symbol::Named).filter(|&symbol| typist.can_type(symbol));
    match (meaning, named) {
        (Key::Named(NamedKey::Shift | NamedKey::Control | NamedKey::AltGraph | NamedKey::CapsLock), _) => Vec::new(),
        (Key::Named(_), Some(symbol)) => vec![symbol],
        // Some hosts report AltGr as Ctrl and Alt.
        (Key::Character(text), _) if modifiers.control_key() && !modifiers.alt_key() => {
            let letters = text.bytes().filter(|code| (b'@'..=b'~').contains(code));
            letters.map(|code| Symbol::Char((code & 0x1F).into())).collect()
        }
        _ => text.unwrap_or_default().chars().map(Symbol::Char).collect(),
    }
}

#[cfg(test)]
mod tests {
    use flyback_core::keyboard::HostKey;

    use super::*;

    #[test]
    fn a_natural_key_counts_by_its_character_and_else_by_its_place() {
        let typist = Typist::new(flyback_machines::find("tdv2115l").unwrap().ports);
        let (plain, control) = (ModifiersState::empty(), ModifiersState::CONTROL);
        for (key, meaning, text, modifiers, expected) in [
            (KeyCode::KeyQ, Key::Character("a".into()), Some("a"), plain, Some(Symbol::Char('a'))),
            (KeyCode::KeyC, Key::Character("c".into()), Some("c"), control, Some(Symbol::Char('\x03'))),
            (KeyCode::Enter, NamedKey::Enter.into(), Some("\r"), plain, Some(Symbol::Char('\r'))),
            (KeyCode::Home, NamedKey::Home.into(), None, plain, Some(Symbol::Named(HostKey::Home))),
            (KeyCode::AltRight, NamedKey::AltGraph.into(), None, plain, None),
            (KeyCode::Equal, Key::Dead(Some('´')), None, plain, None),
        ] {
            assert_eq!(symbols(&typist, key, &meaning, text, modifiers), Vec::from_iter(expected), "{key:?}");
        }
    }
}
