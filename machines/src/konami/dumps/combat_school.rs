//! The sets of Combat School.

use super::*;

const SOUND_PROGRAM: [RomFile; 1] =
    [whole("611g03.rom", 32 * KIB, 0, 0x2A544DB5, "94a97c3c54bf13ccc665aa5057ac6b1d700fae2d")];
const GRAPHICS_1: [RomFile; 2] = [
    half("611g07.rom", 256 * KIB, 0, 0x73B38720, "e109eb78aea464127d813284ca040e8d719599e3"),
    half("611g08.rom", 256 * KIB, 1, 0x46E7D28C, "1ece7fac954204ac35d00f3d573964fcf82dcf77"),
];
const GRAPHICS_2: [RomFile; 2] = [
    half("611g11.rom", 256 * KIB, 0, 0x69687538, "4349a1c052a759acdf7259f8bf8c5c9489b788f2"),
    half("611g12.rom", 256 * KIB, 1, 0x9C6BF898, "eafc227b4e7df0c652ec7d78784c039c35965fdc"),
];
const PROMS: [RomFile; 4] = [
    whole("611g06.h14", 256, 0, 0xF916129A, "d5e4a8a3baab8fcdac86ef5182858cede1abf040"),
    whole("611g05.h15", 256, 0x100, 0x207A7B07, "f4e638e7f182e5228a062b243406d0ceaaa5bfdc"),
    whole("611g10.h6", 256, 0x200, 0xF916129A, "d5e4a8a3baab8fcdac86ef5182858cede1abf040"),
    whole("611g09.h7", 256, 0x300, 0x207A7B07, "f4e638e7f182e5228a062b243406d0ceaaa5bfdc"),
];
const SAMPLES: [RomFile; 1] =
    [whole("611g04.rom", 128 * KIB, 0, 0x2987E158, "87c5129161d3be29a339083349807e60b625c3f7")];
pub const COMBATSC: &[RomRegion] = regions! {
    "maincpu": [
        whole("611g02.rom", 128 * KIB, 0, 0x9BA05327, "ea03845fb49d18ac4fca97cfffce81db66b9967b"),
        whole("611g01.rom", 64 * KIB, 0x2_0000, 0x857FFFFE, "de7566d58314df4b7fdc07eb31a3f9bdd12d1a73"),
    ],
    "audiocpu": SOUND_PROGRAM,
    "gfx1": GRAPHICS_1,
    "gfx2": GRAPHICS_2,
    "proms": PROMS,
    "upd": SAMPLES,
    "plds": [
        whole("ampal16l8.e7", 260, 0, 0x300A9936, "a4a87e93f41392fc7d7d8601d7187d87b9f9ab01"),
        unread("pal16r6.16d", 260, 0x200),
        unread("pal20l8.8h", 324, 0x400),
    ],
};

pub const BOOTCAMP: &[RomRegion] = regions! {
    parent COMBATSC;
    "maincpu": [
        whole("611g02.rom", 128 * KIB, 0, 0x9BA05327, "ea03845fb49d18ac4fca97cfffce81db66b9967b"),
        whole("xxx-v01.12a", 64 * KIB, 0x2_0000, 0xC10DCA64, "f34de26e998b1501e430d46e96cdc58ebc68481e"),
    ],
    "audiocpu": SOUND_PROGRAM,
    "gfx1": GRAPHICS_1,
    "gfx2": GRAPHICS_2,
    "proms": PROMS,
    "upd": SAMPLES,
};

pub const BOOTCAMPA: &[RomRegion] = regions! {
    parent COMBATSC;
    "maincpu": [
        whole("611g02.rom", 128 * KIB, 0, 0x9BA05327, "ea03845fb49d18ac4fca97cfffce81db66b9967b"),
        whole("611x01.a-14", 64 * KIB, 0x2_0000, 0x98FFC6ED, "ab02532333272683d889f209d3fc01235871d909"),
    ],
    "audiocpu": SOUND_PROGRAM,
    "gfx1": GRAPHICS_1,
    "gfx2": GRAPHICS_2,
    "proms": PROMS,
    "upd": SAMPLES,
};

pub const COMBATSCJ: &[RomRegion] = regions! {
    parent COMBATSC;
    "maincpu": [
        whole("611g02.rom", 128 * KIB, 0, 0x9BA05327, "ea03845fb49d18ac4fca97cfffce81db66b9967b"),
        whole("611p01.a14", 64 * KIB, 0x2_0000, 0xD748268E, "91588b6a0d3af47065204b980a56544a9f29b6d9"),
    ],
    "audiocpu": SOUND_PROGRAM,
    "gfx1": GRAPHICS_1,
    "gfx2": GRAPHICS_2,
    "proms": PROMS,
    "upd": SAMPLES,
};

pub const COMBATSCT: &[RomRegion] = regions! {
    parent COMBATSC;
    "maincpu": [
        whole("611g02.rom", 128 * KIB, 0, 0x9BA05327, "ea03845fb49d18ac4fca97cfffce81db66b9967b"),
        whole("g01.rom", 64 * KIB, 0x2_0000, 0x489C132F, "c717195f89add4be4a21ecc1ddd58361b0ab4a74"),
    ],
    "audiocpu": SOUND_PROGRAM,
    "gfx1": GRAPHICS_1,
    "gfx2": GRAPHICS_2,
    "proms": PROMS,
    "upd": SAMPLES,
};
