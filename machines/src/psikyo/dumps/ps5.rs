//! The sets of the PS5.

use super::*;

const GUNBIRD2_GRAPHICS: [RomFile; 8] = [
    half("0l.u3", 8 * MIB, 0, 0x5C826BC8, "74fb6b242b4c5fe5365cfcc3029ed6da4cf3a621"),
    half("0h.u10", 8 * MIB, 2, 0x3DF0CB6C, "271d276fa0f63d84e458223316a9517865fc2255"),
    half("1l.u4", 8 * MIB, 0x100_0000, 0x1558358D, "e3b9c3da4e9b29ffa9568b57d14fe2b600aead68"),
    half("1h.u11", 8 * MIB, 0x100_0002, 0x4EE0103B, "29bbe0162dda39919fcd188ea4a6b7b5f20366ff"),
    half("2l.u5", 8 * MIB, 0x200_0000, 0xE1C7A7B8, "b5f6e5d53e21928197773df7dde0e7c83f4082af"),
    half("2h.u12", 8 * MIB, 0x200_0002, 0xBC8A41DF, "90460b11eea778f17cf8be67430e2ab149680686"),
    half("3l.u6", 4 * MIB, 0x300_0000, 0x0229D37F, "f9d98d1d2dda2d552b2a46c76b4c7fc84b1aa4c6"),
    half("3h.u13", 4 * MIB, 0x300_0002, 0xF41BBF2B, "b705274e392541e2f513a4ae4bae543c03be0913"),
];
const GUNBIRD2_SAMPLES: [RomFile; 1] =
    [whole("sound.u9", 4 * MIB, 0, 0xF19796AB, "b978f0550ebd675e8ce9d9edcfcc3f6214e49e8b")];
const GUNBIRD2_EEPROM: [RomFile; 1] =
    [whole("eeprom-gunbird2.bin", 256, 0, 0x7AC38846, "c5f4b05a94211f3c96b8c472adbe634f2e77d753")];
pub const GUNBIRD2: &[RomRegion] = regions! {
    PROGRAM: &[
        swapped_half("2_prog_l.u16", MIB / 2, 2, 0x76F934F0, "cf197796d66f15639a6b3d5311c18da33cefd06b"),
        swapped_half("1_prog_h.u17", MIB / 2, 0, 0x7328D8BF, "c640de1ab5b32400b2d77e0dc6e3ee0f78ab7803"),
        swapped("3_pdata.u1", MIB / 2, 0x010_0000, 0xA5B697E6, "947f124fa585c2cf77c6571af7559bd652897b89"),
    ],
    GRAPHICS: &GUNBIRD2_GRAPHICS,
    SAMPLES: &GUNBIRD2_SAMPLES,
    EEPROM: &GUNBIRD2_EEPROM,
};

pub const GUNBIRD2A: &[RomRegion] = regions! {
    PROGRAM: &[
        swapped_half("prog_l.u16", MIB / 2, 2, 0x974F85BA, "4e19b12bd5f268088317ea231bbe7f9d2d694b2b"),
        swapped_half("prog_h.u17", MIB / 2, 0, 0xCB0CB826, "8827e9ebfedbc63dbf41c6a5c994a691a6d63fdb"),
        swapped("pdata.u1", MIB / 2, 0x010_0000, 0x23751839, "4762685d1f6843e8e53eae6c014e66b98fa15eb7"),
    ],
    GRAPHICS: &shared(GUNBIRD2_GRAPHICS),
    SAMPLES: &shared(GUNBIRD2_SAMPLES),
    EEPROM: &shared(GUNBIRD2_EEPROM),
};

const S1945III_GRAPHICS: [RomFile; 8] = [
    half("0l.u3", 8 * MIB, 0, 0x70A0D52C, "c9d9534da59123b577dc22020273b94ccdeeb67d"),
    half("0h.u10", 8 * MIB, 2, 0x4DCD22B4, "2df7a7d08df17d2a62d574fccc8ba40aaae21a13"),
    half("1l.u4", 8 * MIB, 0x100_0000, 0xDE1042FF, "468f6dfd5c1f2084c573b6851e314ff2826dc350"),
    half("1h.u11", 8 * MIB, 0x100_0002, 0xB51A4430, "b51117591b0e351e922f9a6a7930e8b50237e54e"),
    half("2l.u5", 8 * MIB, 0x200_0000, 0x23B02DCA, "0249dceca02b312301a917d98fac481b6a0a9122"),
    half("2h.u12", 8 * MIB, 0x200_0002, 0x9933AB04, "710e6b20e111c1898666b4466554d039309883cc"),
    half("3l.u6", 4 * MIB, 0x300_0000, 0xF693438C, "d70e25a3f56aae6575c696d9b7b6d7a9d04f0104"),
    half("3h.u13", 4 * MIB, 0x300_0002, 0x2D0C334F, "74d94abb34484c7b79dbb989645f53124e53e3b7"),
];
const S1945III_SAMPLES: [RomFile; 1] =
    [whole("sound.u9", 4 * MIB, 0, 0xC5374BEB, "d13e12cbd249246d953c45bb3bfa576a0ec75595")];
const S1945III_EEPROM: [RomFile; 1] =
    [whole("eeprom-s1945iii.bin", 256, 0, 0xB39F3604, "d7c66210598096fcafb20adac2f0b293755f4926")];
pub const S1945III: &[RomRegion] = regions! {
    PROGRAM: &[
        swapped_half("2_progl.u16", MIB / 2, 2, 0x5D5D385F, "67b3bcabd71cf084bcea7a59939281a8d6257059"),
        swapped_half("1_progh.u17", MIB / 2, 0, 0x1B8A5A18, "718a176bd48e16f964fcb07c568b5227cfc0515f"),
        swapped("3_data.u1", MIB / 2, 0x010_0000, 0x8FF5F7D3, "420a3d7f2d5ab6a56789d36b418431f12f5f73f5"),
    ],
    GRAPHICS: &S1945III_GRAPHICS,
    SAMPLES: &S1945III_SAMPLES,
    EEPROM: &S1945III_EEPROM,
};

pub const S1945IIIBL: &[RomRegion] = regions! {
    PROGRAM: &[
        cut(swapped_half("strikers1945.u2", 2 * MIB, 2, 0xEF3F8857, "fa51dbcbba84f5ce183bb122bd80cface6fe431d"), MIB),
        cut(swapped_half("strikers1945.u1", 2 * MIB, 0, 0x470D909B, "e813f9ee7fb074b35d9d82d299b81820ddbafab4"), MIB),
        cut(swapped("083351_10-01-13.u3", 2 * MIB, 0x020_0000, 0xF76EB183, "457f6f959c0885b64ec35a3046f2f0b60798a2e0"), MIB / 2),
    ],
    GRAPHICS: &bad(shared(S1945III_GRAPHICS)),
    SAMPLES: &bad(shared(S1945III_SAMPLES)),
    EEPROM: &shared(S1945III_EEPROM),
};
