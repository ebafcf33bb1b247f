//! How each board wires its 007121s. `docs/k007121.md` has the evidence.

use flyback_core::time::Clock;
use flyback_video::k007121::{Meeting, Mixer, Socket, Window, Wiring};

/// What the boards with one chip have in common.
const ONE_CHIP: Wiring = Wiring {
    crystal: Clock::new(24_000_000),
    window: Window::Wide,
    first: Socket::BARE,
    mixer: Mixer::Single,
    palette_size: 0x100,
    palette_is_big_endian: true,
};

/// Four PROMs: the first chip's for sprites and for tiles, then the second's.
const FIRST_OF_TWO: Socket = Socket { sprite_prom: Some(0), tile_prom: Some(1), ..Socket::BARE };
const SECOND_OF_TWO: Socket = Socket { sprite_prom: Some(2), tile_prom: Some(3), ..Socket::BARE };

/// The first chip lies between the second's tiles and its sprites.
fn first_is_sandwiched(Meeting { first, second, .. }: Meeting) -> bool {
    !first.is_opaque || !second.is_tile
}

pub const CONTRA: Wiring = Wiring {
    first: FIRST_OF_TWO,
    mixer: Mixer::Pair {
        second: SECOND_OF_TWO,
        second_wins: first_is_sandwiched,
        logic_prom: None,
        splits_palette: false,
    },
    palette_is_big_endian: false,
    ..ONE_CHIP
};

/// Bit 10 of a tile's code chooses between the first 1,024 tiles and those that four bits of the latch pick.
fn combat_school_tile(code: u16, bank: u8) -> u16 {
    code & 0x3FF | if code & 0x400 != 0 { u16::from(bank & 0xF) << 10 } else { 0 }
}

/// The graphics bank is the latch at 040C, and the priority is bit 5 of the one at 0410.
pub const COMBAT_SCHOOL: Wiring = Wiring {
    window: Window::Narrow,
    // With the dump of the first PROM, MAME finds the targets on the third firing range miscoloured.
    first: Socket { sprite_prom: Some(1), tile_in_rom: combat_school_tile, ..FIRST_OF_TWO },
    mixer: Mixer::Pair {
        second: Socket { tile_in_rom: |code, bank| combat_school_tile(code, bank >> 4), ..SECOND_OF_TWO },
        second_wins: |meeting| {
            if meeting.priority {
                meeting.second.is_opaque && meeting.first.is_tile
            } else {
                first_is_sandwiched(meeting)
            }
        },
        logic_prom: None,
        splits_palette: true,
    },
    palette_is_big_endian: false,
    ..ONE_CHIP
};

pub const FLAK_ATTACK: Wiring = Wiring {
    // The first 64 tiles hold the font, and gates put them at the start of every 1,024.
    first: Socket { tile_in_rom: |code, _| if code & 0x3C0 == 0 { code & 0x3F } else { code }, ..Socket::BARE },
    mixer: Mixer::ByColourCode,
    palette_size: 0x400,
    palette_is_big_endian: false,
    ..ONE_CHIP
};

/// The graphics bank is bits 1-0 of the latch at 0418, and the priority is its bit 2.
pub const HAUNTED_CASTLE: Wiring = Wiring {
    window: Window::Narrow,
    first: Socket { sprite_in_rom: |code, bank| code | u16::from(bank & 1) << 14, ..FIRST_OF_TWO },
    mixer: Mixer::Pair {
        second: Socket { tile_in_rom: |code, bank| code | u16::from(bank >> 1 & 1) << 14, ..SECOND_OF_TWO },
        // MAME never reads the fifth PROM, so programs made for it leave that blank and expect this order.
        second_wins: |meeting @ Meeting { first, priority, .. }| {
            first_is_sandwiched(meeting) && (priority || !(first.is_tile && first.is_opaque))
        },
        logic_prom: Some(4),
        splits_palette: false,
    },
    ..ONE_CHIP
};

pub const LABYRINTH_RUNNER: Wiring = Wiring { first: Socket { sprite_prom: Some(0), ..Socket::BARE }, ..ONE_CHIP };

pub const FAST_LANE: Wiring =
    Wiring { first: Socket { tile_prom: Some(0), ..Socket::BARE }, palette_size: 0x800, ..ONE_CHIP };
