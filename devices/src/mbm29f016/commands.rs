//! The flash chip's command decoder and erase timer.
//!
//! | Command | Writes, as address/data |
//! | --- | --- |
//! | Reset | any/F0, alone or after the unlock |
//! | Identify | unlock, 555/90 |
//! | Program | unlock, 555/A0, target/value |
//! | Chip erase | unlock, 555/80, unlock, 555/10 |
//! | Sector erase | unlock, 555/80, unlock, sector/30, and more of the last within 50 µs |
//! | Suspend and resume a sector erase | any/B0 and any/30 |
//!
//! The unlock is 555/AA, 2AA/55. A wrong write in mid-sequence abandons it.

use std::ops::Range;

use flyback_core::time::Time;
use serde::{Deserialize, Serialize};

use super::{SECTOR_SIZE, SECTORS};

/// The chip compares only A10 to A0.
const DECODED_ADDRESS: u32 = 0x7FF;
const COMMAND_ADDRESS: u32 = 0x555;
const FIRST_UNLOCK: (u32, u8) = (COMMAND_ADDRESS, 0xAA);
const SECOND_UNLOCK: (u32, u8) = (0x2AA, 0x55);

const ERASE_CHIP: u8 = 0x10;
const ERASE_SECTOR: u8 = 0x30;
const RESUME: u8 = 0x30;
const PREPARE_ERASE: u8 = 0x80;
const IDENTIFY: u8 = 0x90;
const PROGRAM: u8 = 0xA0;
const SUSPEND: u8 = 0xB0;
const RESET: u8 = 0xF0;
/// Software that probes for several makes of chip sends this too.
const INTEL_RESET: u8 = 0xFF;

/// Maker and device. The next byte, 0, says that a sector is not protected.
const IDENTIFIERS: [u8; 2] = [0x04, 0xAD];

/// Status bit DQ7: no erase is running.
const READY: u8 = 0x80;
/// Status bit DQ6: flips at each read while an erase runs.
const TOGGLE: u8 = 0x40;
/// Status bit DQ3: the erase has begun.
const ERASE_BEGUN: u8 = 0x08;
/// Status bit DQ2: flips at each read, even while the erase is suspended.
const SECTOR_TOGGLE: u8 = 0x04;

const SECTOR_ERASE_TIME: Time = Time::from_seconds(1);
const CHIP_ERASE_TIME: Time = Time::from_seconds(16);
const JOIN_TIME: Time = Time::from_micros(50);

/// What a completed command does to the cells.
pub(super) enum Operation {
    /// Stores the byte just written.
    Program,
    /// Blanks these sectors.
    Erase(Range<u32>),
}

/// How far a command sequence has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
enum Step {
    #[default]
    Idle,
    Unlocking,
    Unlocked,
    Identifying,
    Programming,
    ErasePrepared,
    EraseUnlocking,
    EraseUnlocked,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Erase {
    /// One bit a sector. A chip erase, which cannot be suspended, has none.
    sectors: u32,
    /// Until when more sectors may join.
    open_until: Time,
    end: Time,
    suspended_at: Option<Time>,
    status: u8,
}

impl Erase {
    fn new(now: Time, duration: Time) -> Self {
        Self { sectors: 0, open_until: now, end: now + duration, suspended_at: None, status: ERASE_BEGUN }
    }

    fn holds(&self, address: u32) -> bool {
        self.sectors >> (address / SECTOR_SIZE) & 1 != 0
    }

    fn add_sector(&mut self, now: Time, address: u32) -> Operation {
        if !self.holds(address) {
            self.end = self.end + SECTOR_ERASE_TIME;
        }
        let sector = address / SECTOR_SIZE;
        self.sectors |= 1 << sector;
        self.open_until = now + JOIN_TIME;
        Operation::Erase(sector..sector + 1)
    }

    /// A running erase ignores every other write, even a reset.
    fn write(&mut self, now: Time, address: u32, value: u8) -> Option<Operation> {
        if value == SUSPEND && self.sectors != 0 {
            self.suspended_at = Some(now);
            self.open_until = now;
        }
        (value == ERASE_SECTOR && now < self.open_until).then(|| self.add_sector(now, address))
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Commands {
    step: Step,
    erase: Option<Erase>,
}

impl Commands {
    #[inline]
    pub(super) fn shows_cells(&self) -> bool {
        self.step != Step::Identifying && self.erase.is_none()
    }

    /// Nothing can tell that an erase has ended until the next access, so it needs no event.
    fn catch_up(&mut self, now: Time) {
        self.erase.take_if(|erase| erase.suspended_at.is_none() && erase.end <= now);
    }

    pub(super) fn read(&mut self, now: Time, address: u32) -> Option<u8> {
        self.catch_up(now);
        if self.step == Step::Identifying {
            return Some(IDENTIFIERS.get(usize::from(address as u8)).copied().unwrap_or(0));
        }
        let erase = self.erase.as_mut()?;
        if erase.suspended_at.is_none() {
            erase.status ^= TOGGLE | SECTOR_TOGGLE;
            return Some(erase.status);
        }
        erase.holds(address).then(|| {
            erase.status ^= SECTOR_TOGGLE;
            READY | TOGGLE | erase.status & SECTOR_TOGGLE
        })
    }

    pub(super) fn write(&mut self, now: Time, address: u32, value: u8) -> Option<Operation> {
        self.catch_up(now);
        if let Some(erase) = self.erase.as_mut().filter(|erase| erase.suspended_at.is_none()) {
            return erase.write(now, address, value);
        }
        // From here on, any erase is a suspended one.
        let mut operation = None;
        self.step = match (self.step, (address & DECODED_ADDRESS, value)) {
            (Step::Programming, _) => {
                let being_erased = self.erase.as_ref().is_some_and(|erase| erase.holds(address));
                operation = (!being_erased).then_some(Operation::Program);
                Step::Idle
            }
            (_, (_, RESET | INTEL_RESET)) => Step::Idle,
            (Step::Idle | Step::Identifying, FIRST_UNLOCK) => Step::Unlocking,
            (Step::Identifying, _) => Step::Identifying,
            (Step::Unlocking, SECOND_UNLOCK) => Step::Unlocked,
            (Step::Unlocked, (COMMAND_ADDRESS, IDENTIFY)) => Step::Identifying,
            (Step::Unlocked, (COMMAND_ADDRESS, PROGRAM)) => Step::Programming,
            (Step::Unlocked, (COMMAND_ADDRESS, PREPARE_ERASE)) if self.erase.is_none() => Step::ErasePrepared,
            (Step::ErasePrepared, FIRST_UNLOCK) => Step::EraseUnlocking,
            (Step::EraseUnlocking, SECOND_UNLOCK) => Step::EraseUnlocked,
            (Step::EraseUnlocked, (COMMAND_ADDRESS, ERASE_CHIP)) => {
                self.erase = Some(Erase::new(now, CHIP_ERASE_TIME));
                operation = Some(Operation::Erase(0..SECTORS));
                Step::Idle
            }
            (Step::EraseUnlocked, (_, ERASE_SECTOR)) => {
                operation = Some(self.erase.insert(Erase::new(now, Time::ZERO)).add_sector(now, address));
                Step::Idle
            }
            (Step::Idle, (_, RESUME)) => {
                self.resume(now);
                Step::Idle
            }
            _ => Step::Idle,
        };
        operation
    }

    fn resume(&mut self, now: Time) {
        if let Some(erase) = &mut self.erase
            && let Some(since) = erase.suspended_at.take()
        {
            erase.end = erase.end + (now - since);
        }
    }
}
