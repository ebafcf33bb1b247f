//! What a boot ROM may ask of the SCSI controller and of a drive with no disc.

use flyback_core::bus::Width::{Byte, Long, Word};

use crate::script::Script;

/// Chooses a register when written, and gives the auxiliary status when read.
const ADDRESS_PORT: u32 = 0x2514_0001;
const REGISTER_PORT: u32 = 0x2514_0003;

const OWN_ID: u8 = 0x00;
const CONTROL: u8 = 0x01;
const CDB: u8 = 0x03;
const TARGET_LUN: u8 = 0x0F;
const TRANSFER_COUNT: u8 = 0x12;
const DESTINATION_ID: u8 = 0x15;
const SCSI_STATUS: u8 = 0x17;
const COMMAND: u8 = 0x18;
const DATA: u8 = 0x19;

const INTERRUPT: u8 = 0x80;
const DATA_READY: u8 = 0x01;

const RESET: u8 = 0x00;
const SELECT_WITH_ATN: u8 = 0x06;
const SELECT_WITH_ATN_AND_TRANSFER: u8 = 0x08;
const SELECT_AND_TRANSFER: u8 = 0x09;
const TRANSFER_INFO: u8 = 0x20;
const ENDING_DISCONNECT: u8 = 0x08;
const DRIVE: u8 = 1;

/// Longer than any step takes.
const SETTLE_MICROS: u32 = 1000;

const REQUEST_SENSE: &[u8] = &[0x03, 0, 0, 0, 18, 0];
const INQUIRY: &[u8] = &[0x12, 0, 0, 0, 36, 0];

fn put<'a>(script: &'a mut Script, register: u8, bytes: &[u8]) -> &'a mut Script {
    script.write(Byte, ADDRESS_PORT, register.into());
    bytes.iter().fold(script, |script, &byte| script.write(Byte, REGISTER_PORT, byte.into()))
}

fn get(script: &mut Script, register: u8, count: usize) -> &mut Script {
    (0..count).fold(put(script, register, &[]), |script, _| script.read(Byte, REGISTER_PORT))
}

/// Logs the auxiliary status, and acknowledges an interrupt.
fn status(script: &mut Script) -> &mut Script {
    get(script.delay(SETTLE_MICROS).read(Byte, ADDRESS_PORT), SCSI_STATUS, 1)
}

fn receive(script: &mut Script, count: u8) -> &mut Script {
    (0..count).fold(script, |script, _| get(script.poll(ADDRESS_PORT, DATA_READY), DATA, 1))
}

fn send<'a>(script: &'a mut Script, bytes: &[u8]) -> &'a mut Script {
    bytes.iter().fold(script, |script, &byte| put(script.poll(ADDRESS_PORT, DATA_READY), DATA, &[byte]))
}

fn start<'a>(script: &'a mut Script, command: u8, id: u8, cdb: &[u8], count: u8) -> &'a mut Script {
    put(script, CDB, cdb);
    put(script, TARGET_LUN, &[0, 0, 0, 0, 0, count, id]);
    put(script, COMMAND, &[command])
}

/// Logs the two status registers, then the target's status, the command phase and the count, then the two again.
fn end(script: &mut Script) {
    status(get(status(script.poll(ADDRESS_PORT, INTERRUPT)), TARGET_LUN, 6));
}

/// Runs a command that gives `count` bytes.
fn exchange(script: &mut Script, name: &str, cdb: &[u8], count: u8) {
    end(receive(start(script.line(name), SELECT_WITH_ATN_AND_TRANSFER, DRIVE, cdb, count), count));
}

fn reset(script: &mut Script, own_id: u8) -> &mut Script {
    status(status(put(put(script, OWN_ID, &[own_id]), COMMAND, &[RESET])))
}

pub fn look(script: &mut Script) {
    get(status(script), OWN_ID, 8);
}

pub fn disturb(script: &mut Script) {
    put(script, OWN_ID, &[7, 8, 9, 10, 11, 12]);
}

pub fn probe(script: &mut Script) {
    look(script.line("power-on"));
    get(put(script.line("registers"), OWN_ID, &Vec::from_iter(1..=0x17)), OWN_ID, 0x17);
    put(script.line("by word and long"), CDB, &[]).read(Word, REGISTER_PORT - 1).read(Long, ADDRESS_PORT - 1);
    script.write(Long, ADDRESS_PORT - 1, 0x0004_0055).write(Word, ADDRESS_PORT - 1, 4).read(Word, REGISTER_PORT - 1);
    reset(script.line("reset with advanced features"), 0x0F);
    get(reset(script.line("reset"), 0x07), OWN_ID, 0x17);

    exchange(script, "test unit ready, with a disconnect interrupt", &[0; 6], 0);
    put(script, CONTROL, &[ENDING_DISCONNECT, 0x20]);
    for (name, cdb, count) in [
        ("inquiry", INQUIRY, 36),
        ("short inquiry", &[0x12, 0, 0, 0, 5, 0], 5),
        ("test unit ready", &[0; 6], 0),
        ("request sense", REQUEST_SENSE, 18),
        ("start unit", &[0x1B, 0, 0, 0, 1, 0], 0),
        ("prevent removal", &[0x1E, 0, 0, 0, 1, 0], 0),
        ("mode sense", &[0x1A, 0, 0x01, 0, 12, 0], 12),
        ("read capacity", &[0x25, 0, 0, 0, 0, 0, 0, 0, 0, 0], 0),
        ("read", &[0x28, 0, 0, 0, 0, 16, 0, 0, 1, 0], 0),
        ("request sense", REQUEST_SENSE, 18),
    ] {
        exchange(script, name, cdb, count);
    }
    start(script.line("mode select"), SELECT_WITH_ATN_AND_TRANSFER, DRIVE, &[0x15, 0, 0, 0, 12, 0], 12);
    end(send(script, &[0, 0, 0, 8, 0, 0, 0, 0, 0, 0, 8, 0]));
    end(receive(start(script.line("inquiry without ATN"), SELECT_AND_TRANSFER, DRIVE, INQUIRY, 36), 36));

    status(status(put(put(script.line("select"), DESTINATION_ID, &[DRIVE]), COMMAND, &[SELECT_WITH_ATN])));
    let transfer = |script: &mut Script, count| {
        put(put(script, TRANSFER_COUNT, &[0, 0, count]), COMMAND, &[TRANSFER_INFO]);
    };
    for (name, bytes) in [("message out", &[0x80][..]), ("command out", &[0x12, 0, 0, 0, 4, 0])] {
        transfer(script.line(name), bytes.len() as u8);
        // The auxiliary status is left out: MAME goes on asking for data, which hides its interrupt.
        get(send(script, bytes).delay(SETTLE_MICROS), SCSI_STATUS, 1);
    }
    for (name, count) in [("data in", 4), ("status in", 1), ("message in", 1)] {
        transfer(script.line(name), count);
        status(receive(script, count));
    }
    reset(script.line("reset again"), 0x07);
    end(start(script.line("an absent target"), SELECT_WITH_ATN_AND_TRANSFER, 3, INQUIRY, 36));
    exchange(script, "inquiry after that", INQUIRY, 36);
}
