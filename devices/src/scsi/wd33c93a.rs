//! The WD33C93A as its host sees it.

use std::collections::VecDeque;

use flyback_core::time::Time;
use serde::{Deserialize, Serialize};

use super::registers::*;
use super::sequencer::Job;
use super::target::Target;

const MAX_QUEUED_STATUSES: usize = 8;
/// What the addresses with no register give.
const OPEN_BUS: u8 = 0xFF;

/// Western Digital's WD33C93A SCSI controller, for a host that polls it.
///
/// It needs no events: each access first runs the bus up to the time of that access.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Wd33c93a {
    /// The register that the second port reaches.
    pointer: u8,
    pub(super) registers: [u8; DATA + 1],
    pub(super) advanced_features: bool,
    /// The codes that the host has not read. The interrupt flag is set while there are any.
    statuses: VecDeque<u8>,
    command_ignored: bool,
    /// Bytes from the target.
    pub(super) fifo: VecDeque<u8>,
    /// Whether a transfer to the target waits for the host's next byte.
    pub(super) wants_data: bool,
    /// That byte, once it has come.
    pub(super) outgoing: Option<u8>,
    /// The ATN line, which asks the target to take a message.
    pub(super) attention: bool,
    /// The command that keeps the chip busy.
    pub(super) job: Option<Job>,
    /// When the job takes its next step.
    pub(super) due: Time,
    /// The bytes that the job may still move.
    pub(super) remaining: u32,
    pub(super) drive: Target,
}

impl Wd33c93a {
    /// A controller just after reset, with an empty CD-ROM drive at a SCSI ID.
    pub fn with_empty_drive(id: u8) -> Self {
        Self { statuses: [status::RESET].into(), drive: Target::new(id), ..Self::default() }
    }

    /// Resets the controller and the bus.
    pub fn reset(&mut self) {
        *self = Self::with_empty_drive(self.drive.id());
    }

    /// Reads with pin A0 low, for the auxiliary status, or high, for the chosen register.
    pub fn read(&mut self, now: Time, a0: bool) -> u8 {
        self.run_until(now);
        if !a0 {
            // Software reads data until it sees the interrupt, so that must not overtake the bytes in the FIFO.
            let flags = self.auxiliary_status();
            return if flags & auxiliary::DATA_READY != 0 { flags & !auxiliary::INTERRUPT } else { flags };
        }
        let register = self.pointed_at();
        self.advance_pointer();
        match register {
            SCSI_STATUS => self.acknowledge(),
            DATA => {
                self.registers[DATA] = self.fifo.pop_front().unwrap_or(self.registers[DATA]);
                self.registers[DATA]
            }
            AUXILIARY_STATUS => self.auxiliary_status(),
            _ => self.registers.get(register).copied().unwrap_or(OPEN_BUS),
        }
    }

    /// Writes with pin A0 low, to choose a register, or high, to that register.
    pub fn write(&mut self, now: Time, a0: bool, value: u8) {
        self.run_until(now);
        if !a0 {
            self.pointer = value;
            return;
        }
        let register = self.pointed_at();
        if register == SCSI_STATUS || register > DATA {
            return;
        }
        self.registers[register] = value;
        self.advance_pointer();
        if register == COMMAND {
            self.command(now, value & !SINGLE_BYTE);
        } else if register == DATA && std::mem::take(&mut self.wants_data) {
            self.outgoing = Some(value);
        }
    }

    fn pointed_at(&self) -> usize {
        usize::from(self.pointer) % ADDRESSES
    }

    fn advance_pointer(&mut self) {
        if !matches!(self.pointed_at(), COMMAND | DATA | AUXILIARY_STATUS) {
            self.pointer = self.pointed_at() as u8 + 1;
        }
    }

    fn auxiliary_status(&self) -> u8 {
        let flag = |set: bool, bit: u8| if set { bit } else { 0 };
        flag(!self.statuses.is_empty(), auxiliary::INTERRUPT)
            | flag(self.command_ignored, auxiliary::COMMAND_IGNORED)
            | flag(self.job.is_some(), auxiliary::BUSY)
            | flag(self.wants_data || !self.fifo.is_empty(), auxiliary::DATA_READY)
    }

    /// Queues a status code, and so raises the interrupt flag.
    pub(super) fn post(&mut self, code: u8) {
        if self.statuses.len() < MAX_QUEUED_STATUSES && self.statuses.back() != Some(&code) {
            self.statuses.push_back(code);
        }
    }

    /// The oldest unread status code, or else the last one again.
    fn acknowledge(&mut self) -> u8 {
        self.registers[SCSI_STATUS] = self.statuses.pop_front().unwrap_or(self.registers[SCSI_STATUS]);
        self.registers[SCSI_STATUS]
    }

    fn command(&mut self, now: Time, code: u8) {
        use command::*;

        self.command_ignored = false;
        match (code, self.drive.phase()) {
            (RESET, _) => self.software_reset(),
            (ABORT, _) => self.abort(),
            (ASSERT_ATN, _) => self.attention = true,
            // The sequencer never leaves ACK asserted.
            (NEGATE_ACK, _) => {}
            (DISCONNECT, _) => self.disconnect(),
            (SET_IDI, _) => self.registers[CONTROL] |= INTERMEDIATE_DISCONNECT,
            _ if self.job.is_some() => self.command_ignored = true,
            (SELECT_WITH_ATN | SELECT, Some(_)) | (TRANSFER_INFO, None) => self.command_ignored = true,
            (SELECT_WITH_ATN | SELECT, None) => self.select(now, code == SELECT_WITH_ATN, Job::Select),
            (SELECT_WITH_ATN_AND_TRANSFER | SELECT_AND_TRANSFER, None) => {
                self.select(now, code == SELECT_WITH_ATN_AND_TRANSFER, Job::SelectThenExchange);
            }
            (SELECT_WITH_ATN_AND_TRANSFER | SELECT_AND_TRANSFER, Some(_)) => self.transfer(now, Job::Exchange),
            (TRANSFER_INFO, Some(phase)) => {
                self.fifo.clear();
                self.transfer(now, Job::Transfer(phase));
            }
            _ => self.post(status::INVALID_COMMAND),
        }
    }

    fn software_reset(&mut self) {
        self.disconnect();
        self.advanced_features = self.registers[OWN_ID] & ADVANCED_FEATURES != 0;
        self.registers[CONTROL..=DESTINATION_ID].fill(0);
        self.registers[COMMAND] = 0;
        self.fifo.clear();
        self.statuses.clear();
        self.post(if self.advanced_features { status::RESET_WITH_ADVANCED_FEATURES } else { status::RESET });
    }

    fn abort(&mut self) {
        if self.job.is_some() {
            let phase = self.drive.phase();
            self.finish(phase.map_or(status::SELECTION_ABORTED, |phase| status::TRANSFER_ABORTED + phase as u8));
        }
    }

    fn disconnect(&mut self) {
        self.stop();
        self.attention = false;
        self.drive.release();
    }
}
