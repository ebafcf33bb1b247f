//! The commands of the flash chips, as the two kinds of SIMM wire them.

use flyback_core::bus::Width::{self, Byte, Long, Word};
use flyback_core::system::System;

use crate::script::Script;
use crate::set::{ROUTINE, SIMMS, routine};

pub const BANK: u32 = 0x240C_0088;
pub const WINDOW: u32 = 0x2420_0000;

const ERASE_CHIP: u8 = 0x10;
const ERASE_SECTOR: u8 = 0x30;
const PREPARE_ERASE: u8 = 0x80;
pub const IDENTIFY: u8 = 0x90;
const PROGRAM: u8 = 0xA0;
const RESET: u8 = 0xF0;
const SECTOR: u32 = 0x1_0000;

/// Chips side by side that take each command together.
#[derive(Clone, Copy)]
pub struct Chips {
    base: u32,
    /// Of an access, which has one byte for each chip.
    width: Width,
    /// The distance between the cells of one chip.
    stride: u32,
}

pub const PROGRAM_CHIPS: Chips = Chips { base: 0x2000_0000 | SIMMS[0], width: Long, stride: 4 };
pub const GRAPHICS_CHIPS: Chips = Chips { base: WINDOW, width: Word, stride: 2 };

impl Chips {
    pub fn at(self, cell: u32) -> u32 {
        self.base + cell * self.stride
    }

    fn send(self, script: &mut Script, cell: u32, byte: u8) {
        script.write(self.width, self.at(cell), u32::from_be_bytes([byte; 4]));
    }

    fn unlocked(self, script: &mut Script, cell: u32, byte: u8) {
        self.send(script, 0x555, 0xAA);
        self.send(script, 0x2AA, 0x55);
        self.send(script, cell, byte);
    }

    pub fn command(self, script: &mut Script, command: u8) {
        self.unlocked(script, 0x555, command);
    }

    pub fn program(self, script: &mut Script, cell: u32, value: u32) {
        self.command(script, PROGRAM);
        script.write(self.width, self.at(cell), value).delay(10);
    }

    fn erase(self, script: &mut Script, cell: u32, command: u8) {
        self.command(script, PREPARE_ERASE);
        self.unlocked(script, cell, command);
    }

    pub fn read(self, script: &mut Script, label: &str, cells: &[u32]) {
        script.line(format!("{:08X} {label}", self.base));
        for &cell in cells {
            script.read(self.width, self.at(cell));
        }
    }
}

pub fn probe(script: &mut Script, system: &System) {
    let one_chip = Chips { base: PROGRAM_CHIPS.base + 2, width: Byte, ..PROGRAM_CHIPS };
    for chips in [PROGRAM_CHIPS, one_chip, GRAPHICS_CHIPS] {
        chips.command(script, IDENTIFY);
        chips.read(script, "identifiers", &[0, 1, 2, SECTOR + 2, 0x100]);
        script.read(Long, chips.base & !3).read_by_dma(Long, chips.base & !3).read_by_dma(Byte, chips.base & !3);
        chips.send(script, 0, RESET);
        chips.read(script, "after a reset", &[0, 1]);
        chips.command(script, IDENTIFY);
        chips.command(script, RESET);
        chips.read(script, "after an unlocked reset", &[0, 1]);
        chips.send(script, 0x555, 0xAA);
        chips.send(script, 0x2AB, 0x55);
        chips.send(script, 0x555, PROGRAM);
        chips.send(script, 0, 0);
        chips.read(script, "after a wrong unlock", &[0, 1]);
    }

    script.line("the routine").call(SIMMS[0] + ROUTINE);
    let both = [PROGRAM_CHIPS, GRAPHICS_CHIPS];
    for chips in both {
        chips.erase(script, 0x1234, ERASE_SECTOR);
        chips.read(script.delay(100), "erasing", &[0, 0, 5]);
    }
    script.frames(58);
    both.iter().for_each(|chips| chips.read(script, "after 58 frames", &[0, 0]));
    script.frames(4);
    for chips in both {
        chips.read(script, "erased", &[0, SECTOR - 1, SECTOR]);
        chips.program(script, 1, 0x1234_5678);
        chips.program(script, 2, 0xF0F0_F0F0);
        chips.program(script, 3, 0xFFFF_FFFF);
        chips.program(script, 3, 0x0F0F_AA55);
        chips.read(script, "programmed", &[0, 1, 2, 3]);
        script.read_by_dma(Long, chips.at(0));
    }
    script.line("the routine, twice rewritten");
    for literal in [0x7F, 0x0F] {
        for (cell, long) in (ROUTINE / 4..).zip(routine(system, SIMMS[0] + ROUTINE, literal)) {
            PROGRAM_CHIPS.program(script, cell, long);
        }
        script.call(SIMMS[0] + ROUTINE);
    }

    // Bank 5 is the upper half of the second pair of chips.
    script.write(Word, BANK, 5);
    GRAPHICS_CHIPS.command(script, IDENTIFY);
    script.line("banks 2 to 6 while the second pair identifies");
    for bank in 2..=6 {
        script.write(Word, BANK, bank).read(Long, WINDOW);
    }
    script.write(Word, BANK, 4);
    GRAPHICS_CHIPS.send(script, 0, RESET);
    GRAPHICS_CHIPS.command(script, PROGRAM);
    script.write(Word, BANK, 5).write(Word, WINDOW, 0).delay(10);
    script.line("programmed across banks").read(Long, WINDOW).write(Word, BANK, 4).read(Long, WINDOW);

    // No game has SIMM 7.
    script.write(Word, BANK, 34);
    GRAPHICS_CHIPS.command(script, IDENTIFY);
    GRAPHICS_CHIPS.read(script, "an empty slot", &[0, 1]);
    script.write(Word, BANK, 2);
}

pub fn chip_erase(script: &mut Script) {
    let both = [PROGRAM_CHIPS, GRAPHICS_CHIPS];
    both.iter().for_each(|chips| chips.erase(script, 0x555, ERASE_CHIP));
    for (label, frames) in [("after a frame", 1), ("after 15.9 seconds", 947), ("after 16.1 seconds", 12)] {
        script.frames(frames);
        both.iter().for_each(|chips| chips.read(script, label, &[0, 0xF_FFFF]));
    }
    script.line("banks 3 and 4").write(Word, BANK, 3).read(Long, WINDOW).write(Word, BANK, 4).read(Long, WINDOW);
}
