//! The edges of each part of the memory map, the gaps between them, and the EEPROM.

use flyback_core::bus::Width::{Byte, Long, Word};

use super::flash::{BANK, WINDOW};
use crate::script::Script;

pub const EEPROM_STORE: u32 = 0x2500_1080;
const EEPROM_FETCH: u32 = 0x2500_1100;
const EEPROM_ERASE: u32 = 0x2500_1180;
const EEPROM_BUSY: u32 = 0x2500_1200;
const EEPROM_LATCH: u32 = 0x2500_1202;
const CHARACTER_BANK: u32 = 0x240C_0086;
const CHARACTERS: u32 = 0x2410_0000;

#[rustfmt::skip]
const PLACES: &[u32] = &[
    0x0007_FFFC, 0x0008_0000, 0x01FF_FFFC, // boot ROM
    0x0207_1000, 0x0208_0000, 0x0220_0000, // work RAM
    0x0300_0000, 0x0300_03FC, 0x0300_0400, // FRAM
    0x0400_0000, 0x0407_FFFC, 0x0408_0000, 0x040B_FFFC, // sprite and colour RAM
    0x040C_0000, 0x040C_000C, 0x040C_0020, 0x040C_008C, 0x040C_00B0, // PPU
    0x040E_0000, 0x040E_01FC, 0x040E_0210, 0x040E_02FC, 0x040E_0300, // sound
    0x0410_0000, 0x041F_FFFC, 0x0420_0000, 0x043F_FFFC, 0x0440_0000, // windows
    0x0500_0000, 0x0500_0004, 0x0500_0008, 0x0500_000C, // controls
    0x0500_09FC, 0x0500_0A00, 0x0500_0A1C, 0x0500_0A20, 0x0500_0A24, // switches
    0x0500_1000, 0x0500_1200, 0x0500_1204, // EEPROM
    0x0504_0000, 0x0504_FFFC, 0x0505_0000, 0x0505_002C, // text
    0x0510_0000, 0x0511_0000, 0x0512_0000, 0x0513_0000, 0x0514_0004, 0x0515_0000, // interrupts
    0x0600_0004, 0x0680_0000, 0x0700_0000, 0x07FF_0048, // program flash
];

pub fn probe(script: &mut Script) {
    for &place in PLACES {
        let through_cache = 0x2000_0000 | place;
        script.line(format!("{place:08X}")).read(Long, place);
        script.write(Long, through_cache, 0x1122_3344).read_lanes(place);
        script.write(Word, place, 0x5566).write(Byte, place + 3, 0x77).read(Long, through_cache);
    }
    banks(script);
    eeprom(script);
}

fn banks(script: &mut Script) {
    script.line("character banks");
    for bank in 0..8 {
        script.write(Word, CHARACTER_BANK, bank).write(Long, CHARACTERS + 8, 0x0102_0304 << bank);
    }
    for bank in [0, 3, 7, 9] {
        script.write(Word, CHARACTER_BANK, bank).read(Long, CHARACTERS + 8);
    }
    for bank in 2..6 {
        script.line(format!("flash bank {bank}")).write(Word, BANK, bank);
        script.read_lanes(WINDOW).read(Long, WINDOW + 0x1F_FFFC).read_by_dma(Word, WINDOW);
    }
    script.line("flash bank by long, and beside it").write(Long, BANK, 0x0007_0002).read(Long, WINDOW);
    script.write(Word, BANK + 2, 3).read(Long, WINDOW);
}

pub fn read_eeprom(script: &mut Script, word: u32) -> &mut Script {
    script.read(Word, EEPROM_FETCH + 2 * word).read(Word, EEPROM_LATCH)
}

fn eeprom(script: &mut Script) {
    read_eeprom(script.line("fresh EEPROM"), 5);
    for word in 0..64 {
        script.write(Word, EEPROM_ERASE + 2 * word, 0).write(Word, EEPROM_STORE + 2 * word, 0xA500 + 3 * word);
    }
    script.line("EEPROM words").read(Word, EEPROM_BUSY);
    for word in [0, 1, 30, 62, 63] {
        read_eeprom(script, word);
    }
    script.line("EEPROM latch").read_lanes(EEPROM_BUSY).read(Byte, EEPROM_LATCH).read(Byte, EEPROM_LATCH + 1);
    script.line("EEPROM at other widths").write(Long, EEPROM_STORE, 0x1122_3344).write(Byte, EEPROM_STORE + 1, 0x55);
    for (width, offset) in [(Long, 0), (Byte, 0), (Byte, 1), (Byte, 3)] {
        script.read(width, EEPROM_FETCH + offset).read(Word, EEPROM_LATCH);
    }
    read_eeprom(script.line("EEPROM after an erase alone").write(Word, EEPROM_ERASE, 0), 0);
}
