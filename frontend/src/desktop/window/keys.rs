//! MAME's default keys. They are places on the keyboard, named as on a US layout.

use flyback_core::input::Control::{self, Button, Coin, Down, Left, Right, Service, ServiceMode, Start, Up};
use flyback_core::input::MahjongKey::{self, Chi, Kan, Letter, Pon, Reach, Ron};
use winit::event::ElementState;
use winit::keyboard::{KeyCode as Key, ModifiersState};

use crate::run::{Request, SlotUse};

/// What a key does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// Holds a control for as long as it is down.
    Hold(Control),
    /// Asks something of the emulation thread when it goes down.
    Ask(Request),
    ToggleFullScreen,
}

#[rustfmt::skip]
const CONTROLS: &[(Key, Control)] = &[
    (Key::ArrowUp, Up(1)), (Key::ArrowDown, Down(1)), (Key::ArrowLeft, Left(1)), (Key::ArrowRight, Right(1)),
    (Key::ControlLeft, Button(1, 1)), (Key::AltLeft, Button(1, 2)), (Key::Space, Button(1, 3)),
    (Key::ShiftLeft, Button(1, 4)), (Key::KeyZ, Button(1, 5)), (Key::KeyX, Button(1, 6)),

    (Key::KeyR, Up(2)), (Key::KeyF, Down(2)), (Key::KeyD, Left(2)), (Key::KeyG, Right(2)),
    (Key::KeyA, Button(2, 1)), (Key::KeyS, Button(2, 2)), (Key::KeyQ, Button(2, 3)),
    (Key::KeyW, Button(2, 4)), (Key::KeyE, Button(2, 5)),

    (Key::Digit1, Start(1)), (Key::Digit2, Start(2)), (Key::Digit3, Start(3)), (Key::Digit4, Start(4)),
    (Key::Digit5, Coin(1)), (Key::Digit6, Coin(2)), (Key::Digit7, Coin(3)), (Key::Digit8, Coin(4)),
    (Key::Digit9, Service(1)), (Key::Digit0, Service(2)), (Key::Minus, Service(3)), (Key::F2, ServiceMode),
];

#[rustfmt::skip]
const MAHJONG: &[(Key, MahjongKey)] = &[
    (Key::KeyA, Letter('A')), (Key::KeyB, Letter('B')), (Key::KeyC, Letter('C')), (Key::KeyD, Letter('D')),
    (Key::KeyE, Letter('E')), (Key::KeyF, Letter('F')), (Key::KeyG, Letter('G')), (Key::KeyH, Letter('H')),
    (Key::KeyI, Letter('I')), (Key::KeyJ, Letter('J')), (Key::KeyK, Letter('K')), (Key::KeyL, Letter('L')),
    (Key::KeyM, Letter('M')), (Key::KeyN, Letter('N')),
    (Key::ControlLeft, Kan), (Key::AltLeft, Pon), (Key::Space, Chi), (Key::ShiftLeft, Reach), (Key::KeyZ, Ron),
];

/// What a key does on the mahjong panel, as well as its [`action`].
pub fn on_mahjong_panel(key: Key, state: ElementState) -> Option<Request> {
    let control = Control::Mahjong(MAHJONG.iter().find(|(other, _)| key == *other)?.1);
    Some(if state.is_pressed() { Request::Press(control) } else { Request::Release(control) })
}

pub fn action(key: Key, modifiers: ModifiersState) -> Option<Action> {
    Some(match key {
        Key::Enter | Key::NumpadEnter if modifiers.alt_key() => Action::ToggleFullScreen,
        Key::Escape => Action::Ask(Request::Quit),
        Key::KeyP => Action::Ask(Request::TogglePause),
        Key::F3 if modifiers.shift_key() => Action::Ask(Request::HardReset),
        Key::F3 => Action::Ask(Request::SoftReset),
        Key::F7 if modifiers.shift_key() => Action::Ask(Request::AskSlot(SlotUse::Save)),
        Key::F7 => Action::Ask(Request::AskSlot(SlotUse::Load)),
        Key::F10 => Action::Ask(Request::ToggleThrottle),
        Key::F12 => Action::Ask(Request::Snapshot),
        _ => Action::Hold(CONTROLS.iter().find(|(other, _)| *other == key)?.1),
    })
}

/// What a key says when a slot has been asked for. Any but a letter, a digit or Esc says nothing.
pub fn slot_answer(key: Key) -> Option<Request> {
    // The names are the W3C's, such as `KeyA` and `Digit1`.
    let name = format!("{key:?}").to_lowercase();
    let slot = ["key", "digit", "numpad"].iter().find_map(|kind| name.strip_prefix(kind)?.parse().ok());
    (slot.is_some() || key == Key::Escape).then_some(Request::Slot(slot))
}

#[cfg(test)]
mod tests {
    use flyback_core::input::FieldKind;

    use super::*;

    #[test]
    fn every_control_of_every_system_has_a_key_if_mame_gives_it_one() {
        let panel = MAHJONG.iter().map(|&(_, key)| Control::Mahjong(key));
        let keyed = Vec::from_iter(CONTROLS.iter().map(|&(_, control)| control).chain(panel).chain([Button(2, 6)]));
        for system in flyback_machines::systems() {
            for field in system.ports.iter().flat_map(|port| port.fields) {
                let needed = match field.kind {
                    FieldKind::Control(control) => vec![control],
                    FieldKind::Relative(relative) => relative.axis.keys().into(),
                    _ => Vec::from_iter(field.flipped_by),
                };
                assert!(needed.iter().all(|control| keyed.contains(control)), "{} of {}", field.name, system.name);
            }
        }
    }
}
