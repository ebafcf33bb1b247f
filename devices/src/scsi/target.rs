//! A target's side of the SCSI protocol: message, command, data, status, message, bus free.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::cdrom::{CdRom, Cdb, Reply};

/// The message that names a logical unit, in its low three bits.
pub(super) const IDENTIFY: u8 = 0x80;
/// A flag of that message.
pub(super) const MAY_DISCONNECT: u8 = 0x40;
const LUN_BITS: u8 = 0x07;
const COMMAND_COMPLETE: u8 = 0x00;

const GOOD: u8 = 0x00;
const CHECK_CONDITION: u8 = 0x02;

/// What the target asks for, as the levels of its MSG, C/D and I/O lines.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Phase {
    DataOut = 0,
    DataIn = 1,
    Command = 2,
    Status = 3,
    MessageOut = 6,
    MessageIn = 7,
}

impl Phase {
    /// Whether bytes go from the target to the initiator.
    pub(super) fn is_inward(self) -> bool {
        self as u8 & 1 != 0
    }
}

/// The drive, with the command that it is working on.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Target {
    id: u8,
    /// `None` while the bus is free.
    phase: Option<Phase>,
    /// The logical unit, if a message has named one.
    lun: Option<u8>,
    /// The bytes of this phase: those received so far, or those still to send.
    bytes: VecDeque<u8>,
    /// How many bytes the data-out phase takes.
    expected: u8,
    status: u8,
    unit: CdRom,
}

impl Target {
    pub(super) fn new(id: u8) -> Self {
        Self { id, ..Self::default() }
    }

    pub(super) fn id(&self) -> u8 {
        self.id
    }

    pub(super) fn phase(&self) -> Option<Phase> {
        self.phase
    }

    /// Answers a selection, and gives the first phase.
    pub(super) fn select(&mut self, attention: bool) -> Phase {
        self.release();
        *self.phase.insert(if attention { Phase::MessageOut } else { Phase::Command })
    }

    /// Drops the command and frees the bus.
    pub(super) fn release(&mut self) {
        (self.phase, self.lun) = (None, None);
        self.bytes.clear();
    }

    /// Gives the next byte of an inward phase.
    pub(super) fn send(&mut self) -> u8 {
        match self.phase {
            Some(Phase::DataIn) => {
                if self.bytes.len() <= 1 {
                    self.phase = Some(Phase::Status);
                }
                self.bytes.pop_front().unwrap_or(0)
            }
            Some(Phase::Status) => {
                self.phase = Some(Phase::MessageIn);
                self.status
            }
            _ => {
                self.release();
                COMMAND_COMPLETE
            }
        }
    }

    /// Takes the next byte of an outward phase.
    pub(super) fn receive(&mut self, byte: u8, attention: bool) {
        if self.phase == Some(Phase::MessageOut) {
            if byte & IDENTIFY != 0 {
                self.lun = Some(byte & LUN_BITS);
            }
            if !attention {
                self.phase = Some(Phase::Command);
            }
            return;
        }
        self.bytes.push_back(byte);
        if self.phase == Some(Phase::Command) {
            if self.bytes.len() >= cdb_size(self.bytes[0]) {
                self.execute();
            }
        } else if self.bytes.len() >= usize::from(self.expected) {
            self.unit.take_parameters(&Vec::from(std::mem::take(&mut self.bytes)));
            self.phase = Some(Phase::Status);
        }
    }

    fn execute(&mut self) {
        let cdb: Cdb = std::array::from_fn(|index| self.bytes.get(index).copied().unwrap_or(0));
        self.bytes.clear();
        // Before there was a message for it, the command itself named the unit.
        let reply = self.unit.execute(self.lun.unwrap_or(cdb[1] >> 5), &cdb);
        self.status = if reply == Reply::Failed { CHECK_CONDITION } else { GOOD };
        self.phase = Some(match reply {
            Reply::Data(bytes) if !bytes.is_empty() => {
                self.bytes = bytes.into();
                Phase::DataIn
            }
            Reply::WantsParameters(count @ 1..) => {
                self.expected = count;
                Phase::DataOut
            }
            _ => Phase::Status,
        });
    }
}

/// The size of a command follows from the group of its first byte.
fn cdb_size(opcode: u8) -> usize {
    match opcode >> 5 {
        1 | 2 => 10,
        5 => 12,
        _ => 6,
    }
}
