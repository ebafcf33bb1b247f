//! The host's keys, by the window system's names and by MAME's.

use flyback_core::keyboard::HostKey::{self, *};
use winit::keyboard::KeyCode as Key;

#[rustfmt::skip]
const PLACES: &[(Key, HostKey)] = &[
    (Key::KeyA, A), (Key::KeyB, B), (Key::KeyC, C), (Key::KeyD, D), (Key::KeyE, E), (Key::KeyF, F), (Key::KeyG, G),
    (Key::KeyH, H), (Key::KeyI, I), (Key::KeyJ, J), (Key::KeyK, K), (Key::KeyL, L), (Key::KeyM, M), (Key::KeyN, N),
    (Key::KeyO, O), (Key::KeyP, P), (Key::KeyQ, Q), (Key::KeyR, R), (Key::KeyS, S), (Key::KeyT, T), (Key::KeyU, U),
    (Key::KeyV, V), (Key::KeyW, W), (Key::KeyX, X), (Key::KeyY, Y), (Key::KeyZ, Z),

    (Key::Digit0, Digit0), (Key::Digit1, Digit1), (Key::Digit2, Digit2), (Key::Digit3, Digit3), (Key::Digit4, Digit4),
    (Key::Digit5, Digit5), (Key::Digit6, Digit6), (Key::Digit7, Digit7), (Key::Digit8, Digit8), (Key::Digit9, Digit9),

    (Key::F1, F1), (Key::F2, F2), (Key::F3, F3), (Key::F4, F4), (Key::F5, F5), (Key::F6, F6), (Key::F7, F7),
    (Key::F8, F8), (Key::F9, F9), (Key::F10, F10), (Key::F11, F11), (Key::F12, F12), (Key::F13, F13), (Key::F14, F14),
    (Key::F15, F15),

    (Key::Escape, Escape), (Key::Backquote, Tilde), (Key::Minus, Minus), (Key::Equal, Equals),
    (Key::Backspace, Backspace), (Key::Tab, Tab), (Key::BracketLeft, OpenBrace), (Key::BracketRight, CloseBrace),
    (Key::Enter, Enter), (Key::Semicolon, Colon), (Key::Quote, Quote), (Key::Backslash, Backslash),
    (Key::IntlBackslash, Backslash2), (Key::Comma, Comma), (Key::Period, Stop), (Key::Slash, Slash), (Key::Space, Space),

    (Key::Insert, Insert), (Key::Delete, Delete), (Key::Home, Home), (Key::End, End), (Key::PageUp, PageUp),
    (Key::PageDown, PageDown), (Key::ArrowLeft, Left), (Key::ArrowRight, Right), (Key::ArrowUp, Up),
    (Key::ArrowDown, Down),

    (Key::Numpad0, Pad0), (Key::Numpad1, Pad1), (Key::Numpad2, Pad2), (Key::Numpad3, Pad3), (Key::Numpad4, Pad4),
    (Key::Numpad5, Pad5), (Key::Numpad6, Pad6), (Key::Numpad7, Pad7), (Key::Numpad8, Pad8), (Key::Numpad9, Pad9),
    (Key::NumpadDivide, PadSlash), (Key::NumpadMultiply, PadAsterisk), (Key::NumpadSubtract, PadMinus),
    (Key::NumpadAdd, PadPlus), (Key::NumpadDecimal, PadDelete), (Key::NumpadEnter, PadEnter),

    (Key::PrintScreen, PrintScreen), (Key::Pause, Pause), (Key::ContextMenu, Menu), (Key::CapsLock, CapsLock),
    (Key::NumLock, NumLock), (Key::ShiftLeft, LeftShift), (Key::ShiftRight, RightShift),
    (Key::ControlLeft, LeftControl), (Key::ControlRight, RightControl), (Key::AltLeft, LeftAlt),
    (Key::AltRight, RightAlt),
];

/// Those of MAME's names that are not a [`HostKey`]'s.
#[rustfmt::skip]
const MAME_NAMES: &[(&str, Key)] = &[
    ("SCRLOCK", Key::ScrollLock), ("ESC", Key::Escape), ("DEL", Key::Delete), ("PGUP", Key::PageUp),
    ("PGDN", Key::PageDown), ("PRTSCR", Key::PrintScreen), ("LCONTROL", Key::ControlLeft),
    ("RCONTROL", Key::ControlRight), ("LALT", Key::AltLeft), ("RALT", Key::AltRight), ("LWIN", Key::SuperLeft),
    ("RWIN", Key::SuperRight),
];

pub fn host_key(key: Key) -> Option<HostKey> {
    Some(PLACES.iter().find(|(other, _)| key == *other)?.1)
}

/// The key that MAME calls `name`, in any letter case.
pub fn named(name: &str) -> Option<Key> {
    let name = name.to_ascii_uppercase();
    let name = name.trim_start_matches("ITEM_ID_").trim_start_matches("KEYCODE_");
    let by_mame = MAME_NAMES.iter().find(|(other, _)| name == *other).map(|&(_, key)| key);
    by_mame.or_else(|| Some(PLACES.iter().find(|(_, host)| format!("{host:?}").eq_ignore_ascii_case(name))?.0))
}

#[cfg(test)]
mod tests {
    use flyback_core::input::FieldKind;

    use super::*;

    #[test]
    fn every_host_key_of_every_keyboard_has_one_place() {
        for field in flyback_machines::systems().flat_map(|system| system.ports).flat_map(|port| port.fields) {
            let FieldKind::Key(key) = field.kind else { continue };
            for host in key.hosts {
                assert_eq!(PLACES.iter().filter(|(_, other)| host == other).count(), 1, "{host:?}");
            }
        }
    }

    #[test]
    fn keys_go_by_mames_names() {
        let keys = ["insert", "ITEM_ID_DEL", "KEYCODE_F12", "Any"].map(named);
        assert_eq!(keys, [Some(Key::Insert), Some(Key::Delete), Some(Key::F12), None]);
    }
}
