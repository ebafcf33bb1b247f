//! The keyboard's matrix, with MAME's tags, names and host keys.
//!
//! The PROMs decide what a key sends. What each is said to type here is what Tandberg's Norwegian PROMs give. The six
//! letters after Z and z have the codes of ASCII's brackets, so those keys answer to both.

use flyback_core::input::{Field, Port};
use flyback_core::keyboard::HostKey::{self, *};
use flyback_core::keyboard::Symbol::{Char, Named};
use flyback_core::keyboard::{Key, Modifier};
use flyback_devices::tdv2100_keyboard::COLUMNS;

const SHIFT: Option<Modifier> = Some(Modifier::Shift);

const fn key(row: u32, hosts: &'static [HostKey], name: &'static str) -> Field {
    Field::key(1 << row, Key::on(hosts), name)
}

const fn modifier(row: u32, hosts: &'static [HostKey], modifier: Modifier, name: &'static str) -> Field {
    Field::key(1 << row, Key::on(hosts).modifier(modifier), name)
}

const fn single(row: u32, hosts: &'static [HostKey], character: char, name: &'static str) -> Field {
    Field::key(1 << row, Key::on(hosts).types(character), name)
}

const fn pair(row: u32, hosts: &'static [HostKey], [alone, shifted]: [char; 2], name: &'static str) -> Field {
    Field::key(1 << row, Key::on(hosts).types(alone).shifted(shifted), name)
}

/// The key of a capital's code.
const fn letter_key(hosts: &'static [HostKey], capital: u8) -> Key {
    let key = Key::on(hosts).types((capital | 0x20) as char).shifted(capital as char);
    key.with(Modifier::Control, Char((capital & 0x1F) as char))
}

const fn letter(row: u32, hosts: &'static [HostKey], name: &'static str) -> Field {
    Field::key(1 << row, letter_key(hosts, name.as_bytes()[0]), name)
}

const AE: Key = letter_key(&[Quote], b'[').also(&[(None, Char('æ')), (SHIFT, Char('Æ'))]);
const OE: Key = letter_key(&[Colon], b'\\').also(&[(None, Char('ø')), (SHIFT, Char('Ø'))]);
const AA: Key = letter_key(&[OpenBrace], b']').also(&[(None, Char('å')), (SHIFT, Char('Å'))]);
const AT: Key = Key::on(&[Equals]).types('@').shifted('`').with(Modifier::Control, Char('\0'));
const CARET: Key = Key::on(&[Tilde]).types('^').shifted('~').also(&[(SHIFT, Char('¬'))]);
const THREE: Key = Key::on(&[Digit3]).types('3').shifted('#').also(&[(SHIFT, Char('£'))]);
/// It is what a host erases by.
const DEL: Key = Key::on(&[Delete]).types('\x7F').also(&[(None, Named(Backspace))]);

/// MAME has VIDEO OFF on Scroll Lock, which is the emulator's own key.
#[rustfmt::skip]
pub const PORTS: [Port; COLUMNS] = [
    Port { tag: "keyboard:X0", idle: 0, fields: &[
        modifier(0, &[RightShift], Modifier::Shift, "SHIFT (Right)"),
        modifier(1, &[LeftShift], Modifier::Shift, "SHIFT (Left)"),
        key(2, &[CapsLock], "SHIFT LOCK"), modifier(3, &[LeftControl], Modifier::Control, "CTRL"),
    ] },
    Port { tag: "keyboard:X1", idle: 0, fields: &[
        pair(2, &[Digit1], ['1', '!'], "1 !"), pair(7, &[Backslash], [':', '*'], ": *"),
    ] },
    Port { tag: "keyboard:X2", idle: 0, fields: &[
        key(0, &[PadEnter], "RETURN"), Field::key(1 << 1, AT, "@ `"), pair(2, &[CloseBrace], [';', '+'], "; +"),
        Field::key(1 << 3, DEL, "DEL"), letter(5, &[Z], "Z"), key(6, &[F9], "F9"), single(7, &[Enter], '\n', "LF"),
    ] },
    Port { tag: "keyboard:X3", idle: 0, fields: &[
        key(0, &[F11], "ER LINE"), Field::key(1 << 1, CARET, "^ ¬"), Field::key(1 << 2, AA, "Å"), letter(3, &[A], "A"),
        single(4, &[Space], ' ', "(Space)"), key(6, &[Down], "Down"),
    ] },
    Port { tag: "keyboard:X4", idle: 0, fields: &[
        key(0, &[], "(Blank 3)"), pair(1, &[Slash], ['-', '='], "- ="), letter(2, &[P], "P"),
        Field::key(1 << 3, AE, "Æ"), key(5, &[Pad0], "0 (NumPad)"), key(6, &[F10], "F10"),
        single(7, &[Backspace], '\r', "CR"),
    ] },
    Port { tag: "keyboard:X5", idle: 0, fields: &[
        key(0, &[], "(Blank 2)"), pair(1, &[Digit0], ['0', '_'], "0 _"), letter(2, &[O], "O"),
        Field::key(1 << 3, OE, "Ø"), pair(4, &[Minus], ['/', '?'], "/ ?"), key(5, &[F3], "F3"), key(6, &[Left], "Left"),
    ] },
    Port { tag: "keyboard:X6", idle: 0, fields: &[
        key(0, &[], "(Blank 1)"), pair(1, &[Digit9], ['9', ')'], "9 )"), letter(2, &[I], "I"), letter(3, &[L], "L"),
        pair(4, &[Stop], ['.', '>'], ". >"), key(5, &[PadDelete], ". (NumPad)"), key(6, &[Right], "Right"),
    ] },
    Port { tag: "keyboard:X7", idle: 0, fields: &[
        key(0, &[PageDown], "Scroll Down"), pair(1, &[Digit8], ['8', '('], "8 ("), letter(2, &[U], "U"),
        letter(3, &[K], "K"), pair(4, &[Comma], [',', '<'], ", <"), key(5, &[PadMinus], "- (NumPad)"),
        key(6, &[Home], "Home"),
    ] },
    Port { tag: "keyboard:X8", idle: 0, fields: &[
        key(0, &[PageUp], "Scroll Up"), pair(1, &[Digit7], ['7', '\''], "7 '"), letter(2, &[Y], "Y"),
        letter(3, &[J], "J"), letter(4, &[M], "M"), key(5, &[Pad3], "3 (NumPad)"), key(6, &[F7], "F7"),
        key(7, &[], "SPACE (NumPad)"),
    ] },
    Port { tag: "keyboard:X9", idle: 0, fields: &[
        key(0, &[NumLock], "VIDEO ON"), pair(1, &[Digit6], ['6', '&'], "6 &"), letter(2, &[T], "T"),
        letter(3, &[H], "H"), letter(4, &[N], "N"), key(5, &[Pad1], "1 (NumPad)"), key(6, &[F8], "F8"),
        key(7, &[F2], "F2"),
    ] },
    Port { tag: "keyboard:X10", idle: 0, fields: &[
        key(0, &[PrintScreen], "VIDEO OFF"), pair(1, &[Digit5], ['5', '%'], "5 %"), letter(2, &[R], "R"),
        letter(3, &[G], "G"), letter(4, &[B], "B"), key(5, &[Pad2], "2 (NumPad)"), key(6, &[Up], "Up"),
        key(7, &[F1], "F1"),
    ] },
    Port { tag: "keyboard:X11", idle: 0, fields: &[
        key(0, &[Insert], "UNDER LINE"), pair(1, &[Digit4], ['4', '$'], "4 $"), letter(2, &[E], "E"),
        letter(3, &[F], "F"), letter(4, &[V], "V"), key(5, &[Pad4], "4 (NumPad)"), key(6, &[F6], "F6"),
        key(7, &[Pad7], "7 (NumPad)"),
    ] },
    Port { tag: "keyboard:X12", idle: 0, fields: &[
        key(0, &[RightControl], "NORM"), Field::key(1 << 1, THREE, "3 £"), letter(2, &[W], "W"), letter(3, &[D], "D"),
        letter(4, &[C], "C"), key(5, &[Pad5], "5 (NumPad)"), key(6, &[F5], "F5"), key(7, &[Pad8], "8 (NumPad)"),
    ] },
    Port { tag: "keyboard:X13", idle: 0, fields: &[
        key(0, &[F12], "ER PAGE"), pair(1, &[Digit2], ['2', '"'], "2 \""), letter(2, &[Q], "Q"), letter(3, &[S], "S"),
        letter(4, &[X], "X"), key(5, &[Pad6], "6 (NumPad)"), key(6, &[F4], "F4"), key(7, &[Pad9], "9 (NumPad)"),
    ] },
    Port { tag: "keyboard:X14", idle: 0, fields: &[
        key(4, &[Escape], "CLEAR"), key(5, &[RightAlt], "TRANS"), key(6, &[LeftAlt], "LINE"), key(7, &[Pause], "BREAK"),
    ] },
];
