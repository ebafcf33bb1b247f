//! The keys of the host's keyboard.

/// A place on the host's keyboard, named as on a US layout. Each is one of MAME's `KEYCODE_` names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each name is the key's legend")]
#[rustfmt::skip]
pub enum HostKey {
    A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y, Z,
    Digit0, Digit1, Digit2, Digit3, Digit4, Digit5, Digit6, Digit7, Digit8, Digit9,
    F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12, F13, F14, F15,
    Escape, Tilde, Minus, Equals, Backspace, Tab, OpenBrace, CloseBrace, Enter, Colon, Quote, Backslash,
    /// The key beside the left Shift on an ISO keyboard.
    Backslash2,
    Comma, Stop, Slash, Space,
    Insert, Delete, Home, End, PageUp, PageDown, Left, Right, Up, Down,
    Pad0, Pad1, Pad2, Pad3, Pad4, Pad5, Pad6, Pad7, Pad8, Pad9,
    PadSlash, PadAsterisk, PadMinus, PadPlus, PadDelete, PadEnter,
    PrintScreen, Pause, Menu, CapsLock, NumLock,
    LeftShift, RightShift, LeftControl, RightControl, LeftAlt, RightAlt,
}
