//! Input ports: the words that a board reads its controls and switches from.
//!
//! Tags and masks are MAME's.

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

/// What drives a field's bits.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum FieldKind {
    /// A control, which inverts the bits while it is held.
    Control(Control),
    /// A switch or jumper, with the name and bits of each setting.
    Switch(&'static [(&'static str, u32)]),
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
}

impl Field {
    /// A button or a stick direction.
    pub const fn control(mask: u32, control: Control, name: &'static str) -> Self {
        Self { name, mask, kind: FieldKind::Control(control), place: Place::Board }
    }

    /// A switch or jumper. The port's idle value gives its default.
    pub const fn switch(mask: u32, name: &'static str, settings: &'static [(&'static str, u32)]) -> Self {
        Self { name, mask, kind: FieldKind::Switch(settings), place: Place::Board }
    }

    /// Puts a switch in a bank. See [`Place::Bank`].
    pub const fn at(self, bank: &'static str, numbers: &'static [u8]) -> Self {
        Self { place: Place::Bank(bank, numbers), ..self }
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
        let is_held = |field: &&Field| matches!(field.kind, FieldKind::Control(control) if held.contains(&control));
        self.fields.iter().filter(is_held).fold(self.idle, |value, field| value ^ field.mask)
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
