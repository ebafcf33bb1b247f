//! A machine's controls and switches, which are the player's and so, with few exceptions, no part of its state.

use super::Machine;
use crate::input::{Control, FieldKind};

impl Machine {
    /// Holds down exactly these controls.
    pub fn set_controls(&mut self, held: &[Control]) {
        for (index, port) in self.system.ports.iter().enumerate() {
            self.set_port(index, port.value(held) ^ port.idle ^ self.switches[index]);
        }
    }

    /// The value of each port, in the order of [`System::ports`](crate::system::System::ports).
    pub fn ports(&self) -> &[u32] {
        &self.ports
    }

    /// Gives a port a value, whatever the controls and switches say.
    pub fn set_port(&mut self, index: usize, value: u32) {
        self.ports[index] = value;
        self.board.set_port(index, value);
    }

    /// The value of each port with nothing held.
    pub fn switches(&self) -> &[u32] {
        &self.switches
    }

    /// Sets the switches of a port to their bits in `value`.
    pub fn set_switches(&mut self, index: usize, value: u32) {
        let fields = self.system.ports[index].fields.iter().filter(|field| matches!(field.kind, FieldKind::Switch(_)));
        let mask = fields.fold(0, |mask, field| mask | field.mask);
        self.switches[index] = self.switches[index] & !mask | value & mask;
        self.set_port(index, self.ports[index] & !mask | value & mask);
    }

    /// Moves the switches that a state has just brought with it.
    pub(super) fn take_saved_switches(&mut self) {
        self.board.saved_switches().into_iter().for_each(|(index, value)| self.set_switches(index, value));
    }

    /// Undoes what a state has done to the board's ports.
    pub(super) fn resend_ports(&mut self) {
        self.ports.iter().enumerate().for_each(|(index, &value)| self.board.set_port(index, value));
    }
}
