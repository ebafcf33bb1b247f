//! What MAME cannot vouch for, because it stops with an error. The board's tests cover the rest.

use flyback_core::state::{decode, encode};
use flyback_core::time::Time;

use super::Wd33c93a;
use super::registers::*;

const DRIVE: u8 = 1;

/// A controller whose host makes one access a microsecond.
struct Host {
    chip: Wd33c93a,
    now: Time,
}

impl Host {
    fn new() -> Self {
        let mut host = Self { chip: Wd33c93a::with_empty_drive(DRIVE), now: Time::ZERO };
        assert_eq!(host.read(SCSI_STATUS), status::RESET);
        host
    }

    fn tick(&mut self) -> Time {
        self.now = self.now + Time::from_micros(1);
        self.now
    }

    fn write(&mut self, register: usize, bytes: &[u8]) {
        self.chip.write(self.now, false, register as u8);
        for &byte in bytes {
            let now = self.tick();
            self.chip.write(now, true, byte);
        }
    }

    fn read(&mut self, register: usize) -> u8 {
        let now = self.tick();
        self.chip.write(now, false, register as u8);
        self.chip.read(now, true)
    }

    fn start_inquiry(&mut self) {
        self.write(CDB, &[0x12, 0, 0, 0, 36, 0]);
        self.write(TARGET_LUN, &[0, 0, 0, 0, 0, 36, DRIVE]);
        self.write(COMMAND, &[command::SELECT_WITH_ATN_AND_TRANSFER]);
        self.now = self.now + Time::from_micros(10);
    }
}

#[test]
fn a_command_out_of_turn_is_flagged_and_an_unknown_one_is_refused() {
    let mut host = Host::new();
    host.write(COMMAND, &[command::TRANSFER_INFO]);
    assert_eq!(host.read(AUXILIARY_STATUS), auxiliary::COMMAND_IGNORED);
    host.write(COMMAND, &[0x05]);
    assert_eq!([host.read(AUXILIARY_STATUS), host.read(SCSI_STATUS)], [auxiliary::INTERRUPT, 0x40]);
    host.start_inquiry();
    host.write(COMMAND, &[command::SELECT]);
    assert_eq!([host.read(AUXILIARY_STATUS), host.read(DATA)], [0x61, 0x05]);
}

#[test]
fn abort_ends_a_selection_or_a_transfer() {
    let mut host = Host::new();
    host.write(COMMAND, &[command::SELECT, command::ABORT]);
    assert_eq!(host.read(SCSI_STATUS), 0x22);
    host.start_inquiry();
    host.write(COMMAND, &[command::ABORT]);
    assert_eq!(host.read(SCSI_STATUS), 0x29);
}

#[test]
fn after_random_accesses_and_a_reload_the_reset_command_still_works() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut host = Host::new();
    for _ in 0..500 {
        for _ in 0..200 {
            match rng.u8(..8) {
                0 => host.write(COMMAND, &[[1, 2, 4, 6, 7, 8, 9, 0x20, 0xA0][rng.usize(..9)]]),
                1 => host.write(DESTINATION_ID, &[DRIVE]),
                2 => host.write(CDB, &[rng.u8(..0x30)]),
                3 | 4 => host.write(rng.usize(..256), &[rng.u8(..)]),
                5 => host.write(DATA, &[rng.u8(..)]),
                _ => _ = host.read(rng.usize(SCSI_STATUS..=DATA)),
            }
        }
        let state = encode(&host.chip);
        assert!(state.len() < 1000, "no queue grows without bound");
        host.chip = decode(&state).unwrap();
        host.write(OWN_ID, &[7]);
        host.write(COMMAND, &[command::RESET]);
        host.start_inquiry();
        assert_eq!(&[0; 36].map(|_| host.read(DATA))[8..12], b"Sony");
    }
}
