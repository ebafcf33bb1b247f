//! Steps that talk to the 93C56.

use flyback_core::bus::Width::{Byte, Long, Word};

use crate::script::Script;

const SELECT: u32 = 0x80;
const CLOCK: u32 = 0x40;
const DATA: u32 = 0x20;

// Each command with its start bit.
const READ: u32 = 0xC00;
const WRITE: u32 = 0xA00;
const ERASE: u32 = 0xE00;
const EWEN: u32 = 0x980;
const EWDS: u32 = 0x800;
const ERAL: u32 = 0x900;
const WRAL: u32 = 0x880;

fn pins(script: &mut Script, levels: u32) -> &mut Script {
    script.write(Byte, script.at.eeprom(), levels)
}

fn sample(script: &mut Script) -> &mut Script {
    script.read(Byte, script.at.eeprom())
}

fn select(script: &mut Script) -> &mut Script {
    pins(pins(script, 0), SELECT)
}

fn send(script: &mut Script, bits: u32, count: u32) -> &mut Script {
    for data in (0..count).rev().map(|bit| (bits >> bit & 1) * DATA) {
        pins(pins(script, SELECT | data), SELECT | data | CLOCK);
    }
    script
}

fn command(script: &mut Script, bits: u32) -> &mut Script {
    send(select(script), bits, 12)
}

/// Logs the port `count` times, with a clock after each.
fn listen(script: &mut Script, count: u32) {
    (0..count).for_each(|_| _ = send(sample(script), 0, 1));
}

/// Logs the port at the leading 0 and at each bit of a byte.
pub fn read(script: &mut Script, address: u32) {
    listen(command(script, READ | address), 9);
}

/// Writes, and waits.
pub fn write(script: &mut Script, address: u32, byte: u32) {
    send(command(script, WRITE | address), byte, 8).delay(2000);
}

pub fn allow(script: &mut Script, allowed: bool) {
    command(script, if allowed { EWEN } else { EWDS });
}

/// Logs the busy flag shortly before and after `micros`.
fn time(script: &mut Script, micros: u32) {
    sample(sample(select(sample(script)).delay(micros * 95 / 100)).delay(micros / 10));
}

pub fn exercise(script: &mut Script) {
    listen(command(script.line("a read that runs on"), READ | 3), 20);
    read(script.line("the address bit that is not decoded"), 0x103);
    write(script, 3, 0x0F);
    command(script, ERASE | 3);
    command(script, ERAL);
    send(command(script, WRAL), 0, 8);
    sample(select(script.line("forbidden at power-on")));
    read(script, 3);

    allow(script, true);
    time(send(command(script.line("write"), WRITE | 3), 0xA6, 8), 1750);
    read(script, 3);
    time(command(script.line("erase"), ERASE | 0xFF), 1000);
    read(script, 0xFF);
    time(send(command(script.line("write all, which only clears bits"), WRAL | 0x55), 0x3C, 8), 8000);
    [3, 0xFF].into_iter().for_each(|address| read(script, address));

    send(command(script, WRITE | 4), 0x81, 8);
    read(script.line("a command while it is busy"), 4);
    read(script.delay(2000).line("and after"), 4);
    send(command(script, WRITE | 4), 0, 7);
    read(script.line("a write cut short"), 4);
    listen(send(select(script.line("zeros before the start bit")), READ | 4, 16), 9);
    pins(pins(script.line("a clock together with select"), 0), SELECT | CLOCK | DATA);
    listen(send(script, READ | 4, 12), 9);
    listen(send(command(script.line("a second command without a new select"), EWEN), READ | 4, 12), 3);

    let port = script.at.eeprom();
    sample(command(script.line("other lanes, a word and a long"), READ | 4));
    sample(script.write(Byte, port + 1, 0).write(Word, port + 2, 0));
    sample(script.write(Word, port, SELECT << 8).write(Long, port, (SELECT | CLOCK) << 24));

    time(command(script.line("erase all"), ERAL | 0x2A), 8000);
    allow(script, false);
    write(script, 4, 0);
    read(script.line("forbidden again"), 4);
}
