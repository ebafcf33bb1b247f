//! The WD33C93A as the bus sees it: selection and transfers, byte by byte.

use flyback_core::time::Time;
use serde::{Deserialize, Serialize};

use super::registers::*;
use super::target::{IDENTIFY, MAY_DISCONNECT, Phase};
use super::wd33c93a::Wd33c93a;

const SELECTION_TIME: Time = Time::from_micros(1);
/// The real chip takes this from its time-out register, in steps of 8 ms. MAME does not.
const SELECTION_TIME_OUT: Time = Time::from_micros(100);
const BYTE_TIME: Time = Time::from_picos(100_000);

/// A command that takes time.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Job {
    /// Selecting an ID at which nothing answers.
    TimeOut,
    /// Selecting the drive.
    Select,
    /// Selecting the drive, as the first part of select-and-transfer.
    SelectThenExchange,
    /// The rest of select-and-transfer: every phase, up to the bus falling free.
    Exchange,
    /// Moving bytes for as long as the target stays in this phase.
    Transfer(Phase),
}

/// Whether a job could take its step.
#[derive(PartialEq)]
enum Step {
    Taken,
    WaitsForHost,
}

impl Wd33c93a {
    pub(super) fn select(&mut self, now: Time, attention: bool, job: Job) {
        self.attention = attention;
        if job == Job::SelectThenExchange {
            self.registers[COMMAND_PHASE] = progress::SELECTING;
            self.load_count();
        }
        let answers = self.registers[DESTINATION_ID] & UNIT_BITS == self.drive.id();
        let (job, delay) = if answers { (job, SELECTION_TIME) } else { (Job::TimeOut, SELECTION_TIME_OUT) };
        (self.job, self.due) = (Some(job), now + delay);
    }

    pub(super) fn transfer(&mut self, now: Time, job: Job) {
        self.load_count();
        (self.job, self.due) = (Some(job), now + BYTE_TIME);
    }

    fn load_count(&mut self) {
        let count = self.count_registers().iter().fold(0, |count, &byte| count << 8 | u32::from(byte));
        self.remaining = if self.registers[COMMAND] & SINGLE_BYTE != 0 { 1 } else { count.max(1) };
    }

    fn count_registers(&mut self) -> &mut [u8] {
        &mut self.registers[TRANSFER_COUNT..DESTINATION_ID]
    }

    pub(super) fn stop(&mut self) {
        (self.job, self.wants_data, self.outgoing) = (None, false, None);
    }

    pub(super) fn finish(&mut self, status: u8) {
        self.stop();
        self.post(status);
    }

    /// Each step moves the target on, and its commands are short, so this is brief however much time has passed.
    pub(super) fn run_until(&mut self, now: Time) {
        while let Some(job) = self.job.filter(|_| self.due <= now) {
            if self.step(job) == Step::WaitsForHost {
                // The access that is being made now is the first that could unblock it.
                self.due = now + BYTE_TIME;
                return;
            }
            self.due = self.due + BYTE_TIME;
        }
    }

    fn step(&mut self, job: Job) -> Step {
        match (job, self.drive.phase()) {
            (Job::TimeOut, _) => self.finish(status::SELECTION_TIMED_OUT),
            (Job::Select, _) => {
                let phase = self.drive.select(self.attention);
                self.post(status::SELECTED);
                self.finish(status::SERVICE_REQUIRED + phase as u8);
            }
            (Job::SelectThenExchange, _) => {
                self.drive.select(self.attention);
                self.registers[COMMAND_PHASE] = progress::SELECTED;
                self.job = Some(Job::Exchange);
            }
            (Job::Exchange, Some(phase)) => return self.exchange(phase),
            (Job::Exchange, None) => {
                self.finish(status::SELECT_AND_TRANSFER_DONE);
                if self.registers[CONTROL] & ENDING_DISCONNECT == 0 {
                    self.post(status::DISCONNECTED);
                }
            }
            (Job::Transfer(wanted), Some(phase)) if phase == wanted && self.remaining > 0 => {
                return self.move_byte(phase);
            }
            (Job::Transfer(_), Some(phase)) => self.finish(status::TRANSFER_DONE + phase as u8),
            (Job::Transfer(_), None) => self.finish(status::DISCONNECTED),
        }
        Step::Taken
    }

    /// One byte of select-and-transfer.
    fn exchange(&mut self, phase: Phase) -> Step {
        match phase {
            Phase::MessageOut => {
                let may_disconnect = self.registers[SOURCE_ID] & ENABLE_RESELECTION != 0;
                let identify = IDENTIFY | self.registers[TARGET_LUN] & UNIT_BITS;
                self.attention = false;
                self.drive.receive(if may_disconnect { identify | MAY_DISCONNECT } else { identify }, false);
            }
            Phase::Command => self.send_cdb_byte(),
            Phase::DataIn | Phase::DataOut if self.remaining > 0 => return self.move_byte(phase),
            Phase::DataIn | Phase::DataOut => {
                self.registers[COMMAND_PHASE] = progress::COUNT_EXHAUSTED;
                self.finish(status::UNEXPECTED_PHASE + phase as u8);
            }
            Phase::Status => {
                self.registers[TARGET_LUN] = self.drive.send();
                self.registers[COMMAND_PHASE] = progress::STATUS_RECEIVED;
            }
            Phase::MessageIn => {
                self.drive.send();
                self.registers[COMMAND_PHASE] = progress::COMPLETE;
            }
        }
        Step::Taken
    }

    fn send_cdb_byte(&mut self) {
        if !self.advanced_features {
            self.registers[OWN_ID] = match self.registers[CDB] >> 5 {
                1 => 10,
                5 => 12,
                _ => 6,
            };
        }
        let sent = self.registers[COMMAND_PHASE].saturating_sub(progress::SENDING_CDB);
        if sent < self.registers[OWN_ID] & CDB_SIZE_BITS {
            self.drive.receive(self.registers[CDB + usize::from(sent)], self.attention);
            self.registers[COMMAND_PHASE] = progress::SENDING_CDB + sent + 1;
        } else {
            self.finish(status::UNEXPECTED_PHASE + Phase::Command as u8);
        }
    }

    /// Moves one counted byte between the target and the data register.
    fn move_byte(&mut self, phase: Phase) -> Step {
        if phase.is_inward() {
            if self.fifo.len() >= FIFO_SIZE {
                return Step::WaitsForHost;
            }
            self.fifo.push_back(self.drive.send());
        } else {
            let Some(byte) = self.outgoing.take() else {
                self.wants_data = true;
                return Step::WaitsForHost;
            };
            // Dropping ATN with a byte tells the target that it ends the message.
            self.attention &= phase != Phase::MessageOut || self.remaining > 1;
            self.drive.receive(byte, self.attention);
        }
        self.remaining -= 1;
        // The real chip counts down in the registers. MAME's change only when the count runs out.
        if self.remaining == 0 {
            self.count_registers().fill(0);
        }
        Step::Taken
    }
}
