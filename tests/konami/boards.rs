//! Where a guest finds things on each board.

use std::ops::RangeInclusive;

use flyback_core::system::System;
use flyback_cpus::m6809::Dialect;

pub struct Board {
    /// The set that stands for it.
    pub set: &'static str,
    pub dialect: Dialect,
    /// Each board has at least 2 KiB.
    pub work_ram: RangeInclusive<u16>,
    pub palette: RangeInclusive<u16>,
    /// All that the CPU sees of the 007121s' RAM at once.
    pub video_ram: RangeInclusive<u16>,
    pub bank_latch: u16,
    pub bank_window: RangeInclusive<u16>,
    /// What picks each bank.
    pub banks: &'static [u8],
    /// The latch of the coin counters, and the bit of the first.
    pub coins: (u16, u8),
    pub watchdog: Option<u16>,
    pub ports: &'static [u16],
    /// The rest of what the main CPU can write: chips and latches.
    pub others: &'static [RangeInclusive<u16>],
    pub sound_cpu: Option<SoundCpu>,
}

pub struct SoundCpu {
    pub is_z80: bool,
    /// Where the main CPU writes a command, and interrupts.
    pub command_out: u16,
    pub interrupt: u16,
    pub command_in: u16,
    /// 2 KiB.
    pub ram: u16,
    /// That of its FM chip.
    pub status: u16,
    pub chips: &'static [RangeInclusive<u16>],
}

pub const CONTRA: Board = Board {
    set: "contra",
    dialect: Dialect::Hitachi,
    work_ram: 0x1000..=0x1FFF,
    palette: 0x0C00..=0x0CFF,
    video_ram: 0x2000..=0x5FFF,
    bank_latch: 0x7000,
    bank_window: 0x6000..=0x7FFF,
    banks: &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11],
    coins: (0x0018, 0x01),
    watchdog: None,
    ports: &[0x0010, 0x0011, 0x0012, 0x0014, 0x0015, 0x0016],
    others: &[0x0008..=0x000F, 0x0018..=0x0018, 0x0060..=0x0067],
    sound_cpu: Some(SoundCpu {
        is_z80: false,
        command_out: 0x001C,
        interrupt: 0x001A,
        command_in: 0x0000,
        ram: 0x6000,
        status: 0x2001,
        chips: &[0x2000..=0x2001],
    }),
};

pub const COMBAT_SCHOOL: Board = Board {
    set: "bootcamp",
    dialect: Dialect::Hitachi,
    work_ram: 0x0800..=0x1FFF,
    palette: 0x0600..=0x06FF,
    video_ram: 0x2000..=0x3FFF,
    bank_latch: 0x0410,
    bank_window: 0x4000..=0x7FFF,
    banks: &[0x10, 0x12, 0x14, 0x16, 0x18, 0x1A, 0x1C, 0x1E, 0, 1],
    coins: (0x0408, 0x01),
    watchdog: Some(0x041C),
    ports: &[0x0400, 0x0401, 0x0402, 0x0403, 0x0404, 0x0405, 0x0406, 0x0407],
    others: &[0x0020..=0x005F, 0x0200..=0x0207, 0x0408..=0x0408, 0x040C..=0x040C],
    sound_cpu: Some(SoundCpu {
        is_z80: true,
        command_out: 0x0414,
        interrupt: 0x0418,
        command_in: 0xD000,
        ram: 0x8000,
        status: 0xE000,
        chips: &[0xE000..=0xE001, 0x9000..=0x9000, 0xA000..=0xA000, 0xB000..=0xB000, 0xC000..=0xC000],
    }),
};

pub const FLAK_ATTACK: Board = Board {
    set: "mx5000",
    dialect: Dialect::Hitachi,
    work_ram: 0x3000..=0x3FFF,
    palette: 0x0800..=0x0BFF,
    video_ram: 0x1000..=0x2FFF,
    bank_latch: 0x0410,
    bank_window: 0x4000..=0x5FFF,
    banks: &[0, 1, 2],
    coins: (0x0410, 0x08),
    watchdog: Some(0x041C),
    ports: &[0x0400, 0x0401, 0x0402, 0x0403, 0x0406, 0x0407],
    others: &[0x0020..=0x005F],
    sound_cpu: Some(SoundCpu {
        is_z80: true,
        command_out: 0x0414,
        interrupt: 0x0418,
        command_in: 0xA000,
        ram: 0x8000,
        status: 0xC001,
        chips: &[0xC000..=0xC001, 0xB000..=0xB00D, 0x9000..=0x9007],
    }),
};

pub const HAUNTED_CASTLE: Board = Board {
    set: "hcastle",
    dialect: Dialect::Konami,
    work_ram: 0x1000..=0x1FFF,
    palette: 0x0600..=0x06FF,
    video_ram: 0x2000..=0x5FFF,
    bank_latch: 0x0400,
    bank_window: 0x6000..=0x7FFF,
    banks: &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15],
    coins: (0x0400, 0x40),
    watchdog: Some(0x040C),
    ports: &[0x0410, 0x0411, 0x0412, 0x0413, 0x0414, 0x0415],
    others: &[0x0020..=0x005F, 0x0200..=0x0207, 0x0418..=0x0418, 0x0800..=0x0FFF],
    sound_cpu: Some(SoundCpu {
        is_z80: true,
        command_out: 0x0404,
        interrupt: 0x0408,
        command_in: 0xD000,
        ram: 0x8000,
        status: 0xA000,
        chips: &[0xA000..=0xA001, 0xB000..=0xB00D, 0x9800..=0x98FF, 0xC000..=0xC000],
    }),
};

pub const LABYRINTH_RUNNER: Board = Board {
    set: "tricktrp",
    dialect: Dialect::Hitachi,
    work_ram: 0x1800..=0x1FFF,
    palette: 0x1000..=0x10FF,
    video_ram: 0x2000..=0x3FFF,
    bank_latch: 0x0C00,
    bank_window: 0x4000..=0x7FFF,
    banks: &[0, 1, 2, 3, 4, 5],
    coins: (0x0C00, 0x08),
    watchdog: Some(0x0E00),
    ports: &[0x0A00, 0x0A01, 0x0B00],
    others: &[0x0020..=0x005F, 0x0800..=0x0801, 0x0900..=0x0901, 0x0D00..=0x0D1F],
    sound_cpu: None,
};

pub const FAST_LANE: Board = Board {
    set: "fastlane",
    dialect: Dialect::Hitachi,
    work_ram: 0x1800..=0x1FFF,
    palette: 0x1000..=0x17FF,
    video_ram: 0x2000..=0x3FFF,
    bank_latch: 0x0C00,
    bank_window: 0x4000..=0x7FFF,
    banks: &[0, 4, 8, 12],
    coins: (0x0C00, 0x01),
    watchdog: Some(0x0B00),
    ports: &[0x0800, 0x0801, 0x0802, 0x0803, 0x0900, 0x0901],
    others: &[0x0020..=0x005F, 0x0D00..=0x0D0D, 0x0E00..=0x0E0D, 0x0F00..=0x0F1F],
    sound_cpu: None,
};

pub const ALL: [&Board; 6] = [&CONTRA, &COMBAT_SCHOOL, &FLAK_ATTACK, &HAUNTED_CASTLE, &LABYRINTH_RUNNER, &FAST_LANE];

impl Board {
    pub fn of(system: &System) -> Option<&'static Self> {
        ALL.into_iter().find(|board| flyback_machines::find(board.set).unwrap().source == system.source)
    }

    /// The start of the last 2 KiB of work RAM, where guests keep their variables and their stack.
    pub fn variables(&self) -> u16 {
        self.work_ram.end() - 0x7FF
    }
}
