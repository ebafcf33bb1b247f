//! What differs between the boards. The PS5V2 is a PS5 with other sockets.

use std::ops::Range;

use flyback_video::psikyo::Mode;

pub const WORK_RAM: Range<u32> = 0x0600_0000..0x0610_0000;

/// A board, and how a game sets it up.
pub struct Model {
    pub program_rom: Range<u32>,
    pub data_rom: Range<u32>,
    /// The start of video RAM, from which colour RAM and the graphics window are at fixed distances.
    pub video: u32,
    pub zoom_ram: u32,
    /// The long before them is the interrupt control.
    pub video_registers: u32,
    pub sound: u32,
    /// The next long has the jumpers and the EEPROM.
    pub inputs: u32,
    /// Whether reading the interrupt control feeds a watchdog.
    pub has_watchdog: bool,
    pub mode: Mode,
    /// Where tile numbers wrap, if that is past the last chip.
    pub least_graphics: usize,
}

pub const PS3: Model = Model {
    program_rom: 0..0x0010_0000,
    data_rom: 0x0200_0000..0x0210_0000,
    video: 0x0300_0000,
    zoom_ram: 0x0305_0000,
    video_registers: 0x0305_FFE0,
    sound: 0x0500_0000,
    inputs: 0x0580_0000,
    has_watchdog: true,
    mode: Mode::Lines224,
    least_graphics: 0,
};

pub const PS5: Model = Model {
    data_rom: 0x0500_0000..0x0508_0000,
    video: 0x0400_0000,
    zoom_ram: 0x0405_0000,
    video_registers: 0x0405_FFE0,
    sound: 0x0310_0000,
    inputs: 0x0300_0000,
    has_watchdog: false,
    ..PS3
};

/// It has sockets for eleven pairs of graphics chips, and some games leave the last ones unused.
pub const PS5V2: Model = Model { least_graphics: 0x2C0_0000, ..PS5 };

/// The Grand Master 2, whose tile numbers MAME wraps a pair of chips later.
pub const PS5V2_240: Model = Model { mode: Mode::Lines240, least_graphics: 0x300_0000, ..PS5 };

/// The copy of Strikers 1945 III, whose zoom RAM hides part of the sprite table.
pub const BOOTLEG: Model =
    Model { program_rom: 0..0x0020_0000, zoom_ram: 0x0400_3000, video_registers: 0x0405_3FE0, ..PS5 };
