//! The sets of Haunted Castle.

use super::*;

const SOUND_PROGRAM: [RomFile; 1] =
    [whole("768e01.e4", 32 * KIB, 0, 0xB9FFF184, "c55f468c0da6afdaa2af65a111583c0c42868bd1")];
const GRAPHICS_1: [RomFile; 2] = swapped([
    whole("768c09.g21", 512 * KIB, 0, 0xE3BE3FDD, "01a686af33a0a700066b1a5334d8552454ff186f"),
    whole("768c08.g19", 512 * KIB, 0x8_0000, 0x9633DB8B, "fe1b117c2566288b88f000106c649c2fa5648ddc"),
]);
const GRAPHICS_2: [RomFile; 2] = swapped([
    whole("768c04.j5", 512 * KIB, 0, 0x2960680E, "72e1f025496c907de8516e3b5f1781e73d5b2c6c"),
    whole("768c05.j6", 512 * KIB, 0x8_0000, 0x65A2F227, "43f368e533d6a164dc68d54130b81883e0d1bafe"),
]);
const PROMS: [RomFile; 5] = [
    whole("768c13.j21", 256, 0, 0xF5DE80CB, "e8cc3e14a5d23b25fb7bf790e64786c6aa2df8b7"),
    whole("768c14.j22", 256, 0x100, 0xB32071B7, "09a699a3f20c155eae1e63429f03ed91abc54784"),
    whole("768c11.i4", 256, 0x200, 0xF5DE80CB, "e8cc3e14a5d23b25fb7bf790e64786c6aa2df8b7"),
    whole("768c10.i3", 256, 0x300, 0xB32071B7, "09a699a3f20c155eae1e63429f03ed91abc54784"),
    whole("768b12.d20", 256, 0x400, 0x362544B8, "744c8d2ccfa980fc9a7354b4d241c569b3c1fffe"),
];
const SAMPLES: [RomFile; 1] =
    [whole("768c07.e17", 512 * KIB, 0, 0x01F9889C, "01252d2ce7b14cfbe39ac8d7a5bd7417f1c2fc22")];
pub const HCASTLE: &[RomRegion] = regions! {
    "maincpu": [
        whole("m03.k12", 32 * KIB, 0x8000, 0xD85E743D, "314e2a2bbe650540306b85c8b89ec5bcaef11a0d"),
        whole("b06.k8", 128 * KIB, 0x1_0000, 0xABD07866, "a261d0cd90f5909abd06e8b691669e63d890c3be"),
    ],
    "audiocpu": SOUND_PROGRAM,
    "k007121_1": GRAPHICS_1,
    "k007121_2": GRAPHICS_2,
    "proms": PROMS,
    "k007232": SAMPLES,
};

pub const AKUMAJOU: &[RomRegion] = regions! {
    parent HCASTLE;
    "maincpu": [
        whole("768p03.k12", 32 * KIB, 0x8000, 0xD509E340, "3a8078bd89a80ab9529e4ee8658fcafb8dd65258"),
        whole("768j06.k8", 128 * KIB, 0x1_0000, 0x42283C3E, "565a2eb607e262484f48919536c045d515cff89f"),
    ],
    "audiocpu": SOUND_PROGRAM,
    "k007121_1": GRAPHICS_1,
    "k007121_2": GRAPHICS_2,
    "proms": PROMS,
    "k007232": SAMPLES,
};

pub const AKUMAJOUN: &[RomRegion] = regions! {
    parent HCASTLE;
    "maincpu": [
        whole("768n03.k12", 32 * KIB, 0x8000, 0x3E4DCA2A, "cd70fdc42b970b89ae16ab6c81d1a5003fa53dbd"),
        whole("768j06.k8", 128 * KIB, 0x1_0000, 0x42283C3E, "565a2eb607e262484f48919536c045d515cff89f"),
    ],
    "audiocpu": SOUND_PROGRAM,
    "k007121_1": GRAPHICS_1,
    "k007121_2": GRAPHICS_2,
    "proms": PROMS,
    "k007232": SAMPLES,
};

pub const HCASTLEE: &[RomRegion] = regions! {
    parent HCASTLE;
    "maincpu": [
        whole("768e03.k12", 32 * KIB, 0x8000, 0x0B32619C, "a62ef0a90d061ff642350bd50e900144b4cef00e"),
        whole("768e06.k8", 128 * KIB, 0x1_0000, 0x0431B8C0, "54b576f958fe78ec0a603e8daaf81ee09107a184"),
    ],
    "audiocpu": SOUND_PROGRAM,
    "k007121_1": GRAPHICS_1,
    "k007121_2": GRAPHICS_2,
    "proms": PROMS,
    "k007232": SAMPLES,
};

pub const HCASTLEK: &[RomRegion] = regions! {
    parent HCASTLE;
    "maincpu": [
        whole("768k03.k12", 32 * KIB, 0x8000, 0x40CE4F38, "1ab6d62a75c818b2ccbbb714373d6c7418500eb7"),
        whole("768g06.k8", 128 * KIB, 0x1_0000, 0xCDADE920, "e15b7458ded4e4c811a737575ec3f16e5eec4121"),
    ],
    "audiocpu": SOUND_PROGRAM,
    "k007121_1": GRAPHICS_1,
    "k007121_2": GRAPHICS_2,
    "proms": PROMS,
    "k007232": SAMPLES,
};
