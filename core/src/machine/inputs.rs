//! A machine's controls and switches, which are the player's and so, with few exceptions, no part of its state.

use std::collections::HashMap;

use super::Machine;
use crate::input::{Axis, Control, Field, FieldKind, Port};
use crate::keyboard::Role;

/// What the player's hands have done that no port shows yet.
#[derive(Default)]
pub(super) struct Hands {
    held: Vec<Control>,
    /// The hundredths of a count by which each axis is past its field's value.
    fractions: HashMap<Axis, i64>,
}

impl Machine {
    /// Holds down exactly these controls. One that was not held before flips its switch or its latching key.
    pub fn set_controls(&mut self, held: &[Control]) {
        let before = std::mem::replace(&mut self.hands.held, held.to_vec());
        for (index, field) in self.fields() {
            let is_pressed = |held: &[Control]| match field.kind {
                FieldKind::Key(key) => key.role == Role::Latch && key.is_among(held),
                _ => field.flipped_by.is_some_and(|key| held.contains(&key)),
            };
            if is_pressed(held) && !is_pressed(&before) {
                self.switches[index] ^= field.mask;
            }
        }
        for (index, port) in self.system.ports.iter().enumerate() {
            self.set_bits(index, !counting_bits(port), port.value(held) ^ port.idle ^ self.switches[index]);
        }
    }

    /// Rolls an axis forwards, or backwards if `units` is negative. A unit is what a mouse reports for a pixel.
    pub fn roll(&mut self, axis: Axis, units: i32) {
        for (index, field) in self.fields() {
            if let FieldKind::Relative(relative) = field.kind
                && relative.axis == axis
            {
                let fraction = self.hands.fractions.entry(axis).or_default();
                let hundredths = *fraction + i64::from(units) * i64::from(relative.sensitivity);
                *fraction = hundredths % 100;
                let counts = if relative.reversed { -hundredths / 100 } else { hundredths / 100 };
                let step = (counts as u32).wrapping_shl(field.mask.trailing_zeros());
                self.set_bits(index, field.mask, self.ports[index].wrapping_add(step));
            }
        }
    }

    /// Rolls each axis as far as the [keys](Axis::keys) that are held take it in one frame.
    pub fn roll_by_keys(&mut self) {
        for (_, field) in self.fields() {
            if let FieldKind::Relative(relative) = field.kind {
                let [backwards, forwards] = relative.axis.keys().map(|key| i32::from(self.hands.held.contains(&key)));
                self.roll(relative.axis, (forwards - backwards) * i32::from(relative.key_delta));
            }
        }
    }

    /// Each field, with the index of its port.
    fn fields(&self) -> impl Iterator<Item = (usize, &'static Field)> + use<> {
        self.system
            .ports
            .iter()
            .enumerate()
            .flat_map(|(index, port)| port.fields.iter().map(move |field| (index, field)))
    }

    fn set_bits(&mut self, index: usize, mask: u32, value: u32) {
        self.set_port(index, self.ports[index] & !mask | value & mask);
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
        let mask = self.system.ports[index].bits_of(|kind| matches!(kind, FieldKind::Switch(_)));
        self.switches[index] = self.switches[index] & !mask | value & mask;
        self.set_bits(index, mask, value);
    }

    /// Moves the switches and trackballs that a state has just brought with it.
    pub(super) fn take_saved_switches(&mut self) {
        for (index, value) in self.board.saved_switches() {
            self.set_switches(index, value);
            self.set_bits(index, counting_bits(&self.system.ports[index]), value);
        }
    }

    /// Undoes what a state has done to the board's ports.
    pub(super) fn resend_ports(&mut self) {
        self.ports.iter().enumerate().for_each(|(index, &value)| self.board.set_port(index, value));
    }
}

fn counting_bits(port: &Port) -> u32 {
    port.bits_of(|kind| matches!(kind, FieldKind::Relative(_)))
}
