//! Input ports: the words that a board reads its controls and switches from.
//!
//! Tags and masks are MAME's.

use crate::keyboard::{HostKey, Key, Role};

/// Something that a person presses. Players count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Control {
    /// A player's stick, upwards.
    Up(u8),
    /// A player's stick, downwards.
    Down(u8),
    /// A player's stick, to the left.
    Left(u8),
    /// A player's stick, to the right.
    Right(u8),
    /// A player, and one of that player's buttons, from 1.
    Button(u8, u8),
    /// A player's start button.
    Start(u8),
    /// A coin slot.
    Coin(u8),
    /// A service credit button.
    Service(u8),
    /// The switch that enters the test menu.
    ServiceMode,
    /// A key of the mahjong panel.
    Mahjong(MahjongKey),
    /// Whichever key of the keyboard this host key presses.
    Key(HostKey),
}

/// A key of a mahjong panel. Its start button is [`Control::Start`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MahjongKey {
    /// One of the keys `A` to `N`, which each discard or draw a tile.
    Letter(char),
    /// Calls four of a kind.
    Kan,
    /// Calls three of a kind.
    Pon,
    /// Calls a run.
    Chi,
    /// Declares a ready hand.
    Reach,
    /// Declares a win.
    Ron,
}

/// A direction in which something rolls without end. Players count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Axis {
    /// A player's trackball, to the right: MAME's `TRACKBALL_X`.
    TrackballX(u8),
    /// A player's trackball, downwards: MAME's `TRACKBALL_Y`.
    TrackballY(u8),
}

impl Axis {
    /// Whose it is.
    pub fn player(self) -> u8 {
        let (Self::TrackballX(player) | Self::TrackballY(player)) = self;
        player
    }

    /// The stick directions whose keys roll it backwards and forwards.
    pub fn keys(self) -> [Control; 2] {
        match self {
            Self::TrackballX(player) => [Control::Left(player), Control::Right(player)],
            Self::TrackballY(player) => [Control::Up(player), Control::Down(player)],
        }
    }
}

/// A relative analogue control. Its field counts its movement, and wraps.
#[derive(Clone, Copy, Debug)]
pub struct Relative {
    /// What moves.
    pub axis: Axis,
    /// The counts for 100 units of movement.
    pub sensitivity: u8,
    /// The units of movement for each frame that a key is held.
    pub key_delta: u8,
    /// Whether it counts down as it rolls forwards.
    pub reversed: bool,
}

/// What drives a field's bits.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum FieldKind {
    /// A control, which inverts the bits while it is held.
    Control(Control),
    /// A switch or jumper, with the name and bits of each setting.
    Switch(&'static [(&'static str, u32)]),
    /// Something that rolls. The bits must be next to each other.
    Relative(Relative),
    /// A key of a keyboard, which inverts the bits while it is down.
    Key(Key),
}

/// Where a switch is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// Somewhere on the board or in the cabinet.
    Board,
    /// In a bank of DIP switches: its label, and the switch for each bit of the mask from the lowest.
    Bank(&'static str, &'static [u8]),
    /// Nowhere: it chooses how the machine is built or emulated. MAME calls this a configuration.
    Configuration,
}

/// Some bits of a port.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Field {
    /// The name that menus show.
    pub name: &'static str,
    /// The bits.
    pub mask: u32,
    /// What drives them.
    pub kind: FieldKind,
    /// Where it is, if it is a switch.
    pub place: Place,
    /// The control whose key flips it, if it is a switch that has one.
    pub flipped_by: Option<Control>,
}

impl Field {
    const fn new(mask: u32, name: &'static str, kind: FieldKind) -> Self {
        Self { name, mask, kind, place: Place::Board, flipped_by: None }
    }

    /// A button or a stick direction.
    pub const fn control(mask: u32, control: Control, name: &'static str) -> Self {
        Self::new(mask, name, FieldKind::Control(control))
    }

    /// A key of a keyboard.
    pub const fn key(mask: u32, key: Key, name: &'static str) -> Self {
        Self::new(mask, name, FieldKind::Key(key))
    }

    /// One axis of a trackball. The port's idle value gives its count at power-on.
    pub const fn relative(mask: u32, relative: Relative, name: &'static str) -> Self {
        Self::new(mask, name, FieldKind::Relative(relative))
    }

    /// A switch or jumper. The port's idle value gives its default.
    pub const fn switch(mask: u32, name: &'static str, settings: &'static [(&'static str, u32)]) -> Self {
        Self::new(mask, name, FieldKind::Switch(settings))
    }

    /// Puts a switch in a bank. See [`Place::Bank`].
    pub const fn at(self, bank: &'static str, numbers: &'static [u8]) -> Self {
        Self { place: Place::Bank(bank, numbers), ..self }
    }

    /// Lets each press of a control's key flip a switch of one bit, which then stays as it is.
    pub const fn with_key(self, control: Control) -> Self {
        Self { flipped_by: Some(control), ..self }
    }

    /// A setting that the real board does not have.
    pub const fn configuration(mask: u32, name: &'static str, settings: &'static [(&'static str, u32)]) -> Self {
        Self { place: Place::Configuration, ..Self::switch(mask, name, settings) }
    }
}

/// One word of inputs.
#[derive(Clone, Copy, Debug)]
pub struct Port {
    /// The name, such as `INPUTS`.
    pub tag: &'static str,
    /// The value with nothing held and every switch at its default.
    pub idle: u32,
    /// The bits that can change.
    pub fields: &'static [Field],
}

impl Port {
    /// The value while the controls in `held` are down.
    pub fn value(&self, held: &[Control]) -> u32 {
        let is_held = |field: &&Field| match field.kind {
            FieldKind::Control(control) => held.contains(&control),
            FieldKind::Key(key) => key.role != Role::Latch && key.is_among(held),
            FieldKind::Switch(_) | FieldKind::Relative(_) => false,
        };
        self.fields.iter().filter(is_held).fold(self.idle, |value, field| value ^ field.mask)
    }

    /// The bits of the fields of some kinds.
    pub(crate) fn bits_of(&self, is_wanted: fn(FieldKind) -> bool) -> u32 {
        self.fields.iter().filter(|field| is_wanted(field.kind)).fold(0, |mask, field| mask | field.mask)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_held_control_inverts_its_bits() {
        const FIELDS: &[Field] =
            &[Field::control(0x01, Control::Up(1), "P1 Up"), Field::control(0x80, Control::Coin(1), "Coin 1")];
        let port = Port { tag: "IN0", idle: 0x7F, fields: FIELDS };
        assert_eq!(port.value(&[Control::Up(2)]), 0x7F);
        assert_eq!(port.value(&[Control::Up(1), Control::Coin(1)]), 0xFE);
    }
}
