//! What is plugged into a machine: its slots and media, which its states name, and its serial lines.

use serde::{Deserialize, Serialize};

use super::Machine;
use crate::serial::Arrival;
use crate::slots::Summary;
use crate::state;

/// MessagePack's marks for a map of up to 15 fields, to which the count is added, and for one with a 16-bit count.
const SHORT_MAP: u8 = 0x80;
const LONG_MAP: u8 = 0xde;

/// The one field that a state has beside its board's.
#[derive(Serialize, Deserialize)]
struct Stamp {
    #[serde(default)]
    fittings: Summary,
}

impl Machine {
    /// What it was built with.
    pub fn fittings(&self) -> &Summary {
        &self.fittings
    }

    /// Says how a state's slots or media differ from the machine's. [`load_state`](Self::load_state) refuses it too.
    pub fn check_fittings(&self, state: &[u8]) -> Result<(), String> {
        if self.system.slots.is_empty() && self.system.media.is_empty() {
            return Ok(());
        }
        // It is for the board to say that a state is damaged.
        state::decode(state).map_or(Ok(()), |Stamp { fittings }| self.fittings.admit(&fittings))
    }

    /// Adds the fittings to the map that the board has saved.
    pub(super) fn stamp(&self, state: &mut Vec<u8>) {
        if self.fittings.is_empty() {
            return;
        }
        let (header, fields) = match state[..] {
            [LONG_MAP, high, low, ..] => (3, u16::from_be_bytes([high, low])),
            [mark, ..] if mark & 0xf0 == SHORT_MAP => (1, u16::from(mark - SHORT_MAP)),
            _ => panic!("a board's state is a map"),
        };
        let [high, low] = (fields + 1).to_be_bytes();
        let longer: &[u8] = if fields < 15 { &[SHORT_MAP + low] } else { &[LONG_MAP, high, low] };
        state.splice(..header, longer.iter().copied());
        state.extend(&state::encode(&Stamp { fittings: self.fittings.clone() })[1..]);
    }

    /// Gives something to the far end of a [serial line](crate::board::Board::serial_line), if there is such a line.
    pub fn deliver(&mut self, line: usize, arrival: &Arrival) {
        let now = self.now();
        if let Some(line) = self.board.serial_line(line) {
            line.arrive(now, arrival);
        }
    }
}
