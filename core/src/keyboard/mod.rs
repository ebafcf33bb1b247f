//! Keyboards: which host key presses each key, what it types, and typing text on them.
//!
//! A key is a [`Field`](crate::input::Field) of a port. [`Control::Key`] holds down whichever has that host key.

mod host;
mod typist;

pub use self::host::HostKey;
pub use self::typist::{Pace, Typist};
use crate::input::Control;

/// A key that is held to change what the others type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Modifier {
    /// Shift.
    Shift,
    /// Control.
    Control,
    /// A third one, such as the TI-99/4A's FCTN.
    Function,
}

impl Modifier {
    const ALL: [Self; 3] = [Self::Shift, Self::Control, Self::Function];
}

/// What one stroke types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// A character. The key that ends a line types `'\r'`.
    Char(char),
    /// What a host key that has no character stands for, such as "cursor left".
    Named(HostKey),
}

/// How a key acts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// It is down while it is held.
    Plain,
    /// The same, and it is this modifier.
    Modifier(Modifier),
    /// One press puts it down and the next lets it up. The port's idle value says how it starts.
    Latch,
}

/// A key of an emulated keyboard.
///
/// ```
/// # use flyback_core::input::Field;
/// # use flyback_core::keyboard::{HostKey, Key, Modifier, Symbol};
/// const S: Key = Key::on(&[HostKey::S]).types('s').shifted('S').with(Modifier::Function, Symbol::Named(HostKey::Left));
/// const SHIFT: Key = Key::on(&[HostKey::LeftShift, HostKey::RightShift]).modifier(Modifier::Shift);
/// const FIELDS: &[Field] = &[Field::key(0x01, S, "S"), Field::key(0x02, SHIFT, "SHIFT")];
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Key {
    /// The host keys that press it.
    pub hosts: &'static [HostKey],
    /// How it acts.
    pub role: Role,
    alone: Option<Symbol>,
    modified: [Option<Symbol>; Modifier::ALL.len()],
    aliases: &'static [(Option<Modifier>, Symbol)],
}

impl Key {
    /// A key that any of `hosts` presses, and that types nothing.
    pub const fn on(hosts: &'static [HostKey]) -> Self {
        Self { hosts, role: Role::Plain, alone: None, modified: [None; Modifier::ALL.len()], aliases: &[] }
    }

    /// Gives the character that it types alone.
    pub const fn types(self, character: char) -> Self {
        Self { alone: Some(Symbol::Char(character)), ..self }
    }

    /// Gives the character that it types with Shift.
    pub const fn shifted(self, character: char) -> Self {
        self.with(Modifier::Shift, Symbol::Char(character))
    }

    /// Gives what it types with a modifier.
    pub const fn with(mut self, modifier: Modifier, symbol: Symbol) -> Self {
        self.modified[modifier as usize] = Some(symbol);
        self
    }

    /// Gives more names for what it types, as when a national letter has the code of an ASCII bracket.
    pub const fn also(self, aliases: &'static [(Option<Modifier>, Symbol)]) -> Self {
        Self { aliases, ..self }
    }

    /// Makes it a modifier.
    pub const fn modifier(self, modifier: Modifier) -> Self {
        Self { role: Role::Modifier(modifier), ..self }
    }

    /// Makes it [latch](Role::Latch).
    pub const fn latching(self) -> Self {
        Self { role: Role::Latch, ..self }
    }

    /// What it types alone, or with one modifier.
    pub fn symbol(&self, modifier: Option<Modifier>) -> Option<Symbol> {
        modifier.map_or(self.alone, |modifier| self.modified[modifier as usize])
    }

    fn gives(&self, modifier: Option<Modifier>, symbol: Symbol) -> bool {
        self.symbol(modifier) == Some(symbol) || self.aliases.contains(&(modifier, symbol))
    }

    /// Whether one of its host keys is in `held`.
    pub(crate) fn is_among(&self, held: &[Control]) -> bool {
        self.hosts.iter().any(|&host| held.contains(&Control::Key(host)))
    }
}
