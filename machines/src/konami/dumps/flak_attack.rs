//! The sets of Flak Attack.

use super::*;

const SOUND_PROGRAM: [RomFile; 1] =
    [whole("669_m02.16b", 32 * KIB, 0, 0x7E11E6B9, "7a7d65a458b15842a6345388007c8f682aec20a7")];
const GRAPHICS: [RomFile; 1] =
    swapped([whole("gx669f03.5e", 512 * KIB, 0, 0xFF1D718B, "d44fe3ed5a3ba1b3036264e37f9cd3500b706635")]);
const SAMPLES: [RomFile; 1] =
    [whole("gx669f04.11a", 256 * KIB, 0, 0x6D1EA61C, "9e6eb9ac61838df6e1f74e74bb72f3edf1274aed")];
pub const MX5000: &[RomRegion] = regions! {
    "maincpu": [whole("669_r01.16c", 64 * KIB, 0, 0x79B226FC, "3bc4d93717230fecd54bd08a0c3eeedc1c8f571d")],
    "audiocpu": SOUND_PROGRAM,
    "gfx": GRAPHICS,
    "k007232": SAMPLES,
};

const FLKATCK_PROGRAM: [RomFile; 1] =
    [whole("669_p01.16c", 64 * KIB, 0, 0xC5CD2807, "22ddd911a23954ff2d52552e07323f5f0ddaeead")];
pub const FLKATCK: &[RomRegion] = regions! {
    parent MX5000;
    "maincpu": FLKATCK_PROGRAM,
    "audiocpu": SOUND_PROGRAM,
    "gfx": GRAPHICS,
    "k007232": SAMPLES,
};

pub const FLKATCKA: &[RomRegion] = regions! {
    parent MX5000;
    "maincpu": FLKATCK_PROGRAM,
    "audiocpu": SOUND_PROGRAM,
    "gfx": swapped([
        half("669_f03a.4b", 64 * KIB, 1, 0xF0ED4C1E, "58efe3cd81054d22de54a7d195aa3b865bde4a01"),
        half("669_f03e.4d", 64 * KIB, 0, 0x95A57A26, "c8aa30c2c734c0740630b1b04ae43c69931cc7c1"),
        half("669_f03b.5b", 64 * KIB, 0x2_0001, 0xE2593F3C, "aa0f6d04015650eaef17c4a39f228eaccf9a2948"),
        half("669_f03f.5d", 64 * KIB, 0x2_0000, 0xC6C9903E, "432ad6d03992499cc533273226944a666b40fa58"),
        half("669_f03c.6b", 64 * KIB, 0x4_0001, 0x47BE92DD, "9ccc62d7d42fccbd5ad60e35e3a0478a04405cf1"),
        half("669_f03g.6d", 64 * KIB, 0x4_0000, 0x70D35FBD, "21384f738684c5da4a7a84a1c9aa173fffddf47a"),
        half("669_f03d.7b", 64 * KIB, 0x6_0001, 0x18D48F9E, "b95e38aa813e0f3a0dc6bd45fdb4bf71f7e2066c"),
        half("669_f03h.7d", 64 * KIB, 0x6_0000, 0xABFE76E7, "f8661f189308e83056ec442fa6c936efff67ba0a"),
    ]),
    "k007232": SAMPLES,
};
