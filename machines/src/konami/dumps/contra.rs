//! The sets of Contra.

use super::*;

const SOUND_PROGRAM: [RomFile; 1] =
    [whole("633e01.12a", 32 * KIB, 0, 0xD1549255, "d700c7de36746ba247e3a5d0410b7aa036aa4073")];
const GRAPHICS_1: [RomFile; 2] = [
    half("633e04.7d", 256 * KIB, 0, 0x14DDC542, "c7d8592672a6e50c2fe6b0670001c340022f16f9"),
    half("633e05.7f", 256 * KIB, 1, 0x42185044, "a6e2598d766e6995c1a912e4a04987e6f4d547ff"),
];
const GRAPHICS_2: [RomFile; 2] = [
    half("633e06.16d", 256 * KIB, 0, 0x9CF6FAAE, "9ab79c06cb541ce6fdac322886b8a14a2f3f5cf7"),
    half("633e07.16f", 256 * KIB, 1, 0xF2D06638, "0fa0fbfc53ab5c31b9de22f90153d9af37ff22ce"),
];
const PROMS: [RomFile; 4] = [
    whole("633e08.10g", 256, 0, 0x9F0949FA, "7c8fefdcae4523d008a7d39062194c7a80aa3500"),
    whole("633e09.12g", 256, 0x100, 0x14CA5E19, "eeee2f8b3d1e4acf47de1e74c4e507ff924591e7"),
    whole("633f10.18g", 256, 0x200, 0x2B244D84, "c3bde7afb501bae58d07721c637dc06938c22150"),
    whole("633f11.20g", 256, 0x300, 0x14CA5E19, "eeee2f8b3d1e4acf47de1e74c4e507ff924591e7"),
];
const PALS: [RomFile; 1] = [unread("007766.20d.bin", 1, 0)];
pub const CONTRA: &[RomRegion] = regions! {
    "maincpu": [
        whole("633i02.17a", 64 * KIB, 0, 0xB2F7BD9A, "6c29568419bc49f0be3995b0c34edd9038f6f8d9"),
        whole("633m03.18a", 64 * KIB, 0x1_0000, 0xD045E1DA, "ec781e98a6efb14861223250c6239b06ec98ed0b"),
    ],
    "audiocpu": SOUND_PROGRAM,
    "k007121_1": GRAPHICS_1,
    "k007121_2": GRAPHICS_2,
    "proms": PROMS,
    "pals": PALS,
};

pub const CONTRA1: &[RomRegion] = regions! {
    parent CONTRA;
    "maincpu": [
        whole("633i02.17a", 64 * KIB, 0, 0xB2F7BD9A, "6c29568419bc49f0be3995b0c34edd9038f6f8d9"),
        whole("633i03.18a", 64 * KIB, 0x1_0000, 0x7FC0D8CF, "cf1cf15646a4e5dc72671e957bc51ca44d30995c"),
    ],
    "audiocpu": SOUND_PROGRAM,
    "k007121_1": GRAPHICS_1,
    "k007121_2": GRAPHICS_2,
    "proms": PROMS,
    "pals": PALS,
};

pub const CONTRAB: &[RomRegion] = regions! {
    parent CONTRA;
    "maincpu": [
        whole("1.ic19", 64 * KIB, 0, 0xB2F7BD9A, "6c29568419bc49f0be3995b0c34edd9038f6f8d9"),
        whole("3.ic20", 64 * KIB, 0x1_0000, 0xD045E1DA, "ec781e98a6efb14861223250c6239b06ec98ed0b"),
    ],
    "audiocpu": [whole("3.ic63", 32 * KIB, 0, 0xD1549255, "d700c7de36746ba247e3a5d0410b7aa036aa4073")],
    "k007121_1": [
        whole("7.rom", 64 * KIB, 0, 0x57F467D2, "e30be315980f421143d1357174af678362836285"),
        whole("10.rom", 64 * KIB, 0x1_0000, 0xE6DB9685, "4d5ccfe95b082fe9830e7a316f88fd6f02464900"),
        whole("9.rom", 64 * KIB, 0x2_0000, 0x875C61DE, "e8dc42fef810a9f5471d96cb5297eb29296ba472"),
        whole("8.rom", 64 * KIB, 0x3_0000, 0x642765D6, "d1563a392b8d8409f0f2159c2e82cd34b9ca2900"),
        whole("15.rom", 64 * KIB, 0x4_0000, 0xDAA2324B, "8a5fb8b79957291dc952e19e6973c64bb7230816"),
        whole("16.rom", 64 * KIB, 0x5_0000, 0xE27CC835, "cb980b1fed110c7e4ef21fa11f44e5aea100881b"),
        whole("17.rom", 64 * KIB, 0x6_0000, 0xCE4330B9, "0a2bd31baa0bc5e3745ee5ddac995557a551d58c"),
        whole("18.rom", 64 * KIB, 0x7_0000, 0x1571CE42, "04082ed78b5e7f20b99d6edfb6c363574abd6158"),
    ],
    "k007121_2": [
        whole("4.rom", 64 * KIB, 0, 0x2CC7E52C, "7598a63346bf06dd34fd643fdff53fc3de6768a6"),
        whole("5.rom", 64 * KIB, 0x1_0000, 0xE01A5B9C, "58c99cf99f209c584da757320a2f107244056d4c"),
        whole("6.rom", 64 * KIB, 0x2_0000, 0xAEEA6744, "220b42f707db99967bdcbd9ac66fcc83675a72aa"),
        whole("14.rom", 64 * KIB, 0x3_0000, 0x765AFDC7, "b7f6871cb154ee7e42e683bce08b73b00e61b0bc"),
        whole("11.rom", 64 * KIB, 0x4_0000, 0xBD9BA92C, "e7f65ed20cd7754cc476e8fab7e56105cedcdb98"),
        whole("12.rom", 64 * KIB, 0x5_0000, 0xD0BE7EC2, "5aa829b8ffbe3f5f92ba672b1c24bfb7836ba1a3"),
        whole("13.rom", 64 * KIB, 0x6_0000, 0x2B513D12, "152ebd849751cc2e95513134ce773a6b2eeb320e"),
    ],
    "proms": [
        whole("633e08.10g", 256, 0, 0x9F0949FA, "7c8fefdcae4523d008a7d39062194c7a80aa3500"),
        whole("633e09.12g", 256, 0x100, 0x14CA5E19, "eeee2f8b3d1e4acf47de1e74c4e507ff924591e7"),
        whole("633f10.18g", 256, 0x200, 0x2B244D84, "c3bde7afb501bae58d07721c637dc06938c22150"),
        whole("633f11.20g", 256, 0x300, 0x14CA5E19, "eeee2f8b3d1e4acf47de1e74c4e507ff924591e7"),
        whole("conprom.53", 256, 0x400, 0x05A1DA7E, "ec0bdfc9da05c99e6a283014769db6d641f1a0aa"),
    ],
};

const CONTRABJ_SOUND_PROGRAM: [RomFile; 1] =
    [whole("a3.4p", 32 * KIB, 0, 0xD1549255, "d700c7de36746ba247e3a5d0410b7aa036aa4073")];
const CONTRABJ_GRAPHICS_1: [RomFile; 8] = [
    whole("a7.14f", 64 * KIB, 0, 0x57F467D2, "e30be315980f421143d1357174af678362836285"),
    whole("a10.14l", 64 * KIB, 0x1_0000, 0xE6DB9685, "4d5ccfe95b082fe9830e7a316f88fd6f02464900"),
    whole("a9.14k", 64 * KIB, 0x2_0000, 0x875C61DE, "e8dc42fef810a9f5471d96cb5297eb29296ba472"),
    whole("a8.14h", 64 * KIB, 0x3_0000, 0x642765D6, "d1563a392b8d8409f0f2159c2e82cd34b9ca2900"),
    whole("a15.14r", 64 * KIB, 0x4_0000, 0xDAA2324B, "8a5fb8b79957291dc952e19e6973c64bb7230816"),
    whole("a16.14t", 64 * KIB, 0x5_0000, 0xE27CC835, "cb980b1fed110c7e4ef21fa11f44e5aea100881b"),
    whole("a17.14v", 64 * KIB, 0x6_0000, 0xCE4330B9, "0a2bd31baa0bc5e3745ee5ddac995557a551d58c"),
    whole("a18.14w", 64 * KIB, 0x7_0000, 0x1571CE42, "04082ed78b5e7f20b99d6edfb6c363574abd6158"),
];
const CONTRABJ_GRAPHICS_2: [RomFile; 7] = [
    whole("a4.14a", 64 * KIB, 0, 0x2CC7E52C, "7598a63346bf06dd34fd643fdff53fc3de6768a6"),
    whole("a5.14c", 64 * KIB, 0x1_0000, 0xE01A5B9C, "58c99cf99f209c584da757320a2f107244056d4c"),
    whole("e6.14d", 64 * KIB, 0x2_0000, 0xAEEA6744, "220b42f707db99967bdcbd9ac66fcc83675a72aa"),
    whole("a14.14q", 64 * KIB, 0x3_0000, 0x765AFDC7, "b7f6871cb154ee7e42e683bce08b73b00e61b0bc"),
    whole("a11.14m", 64 * KIB, 0x4_0000, 0xBD9BA92C, "e7f65ed20cd7754cc476e8fab7e56105cedcdb98"),
    whole("a12.14n", 64 * KIB, 0x5_0000, 0xD0BE7EC2, "5aa829b8ffbe3f5f92ba672b1c24bfb7836ba1a3"),
    whole("a13.14p", 64 * KIB, 0x6_0000, 0x2B513D12, "152ebd849751cc2e95513134ce773a6b2eeb320e"),
];
pub const CONTRABJ: &[RomRegion] = regions! {
    parent CONTRA;
    "maincpu": [
        whole("1.2h", 64 * KIB, 0, 0x5D5F7438, "489fe56ca57ef4f6a7792fba07a9656009f3f285"),
        whole("2.2k", 64 * KIB, 0x1_0000, 0xFEDAB568, "7fd4546335bdeef7f8326d4cbde7fa36d74e5cfc"),
    ],
    "audiocpu": CONTRABJ_SOUND_PROGRAM,
    "k007121_1": CONTRABJ_GRAPHICS_1,
    "k007121_2": CONTRABJ_GRAPHICS_2,
    "proms": PROMS,
};

pub const CONTRABJ1: &[RomRegion] = regions! {
    parent CONTRA;
    "maincpu": [
        whole("1.2h", 64 * KIB, 0, 0x5D5F7438, "489fe56ca57ef4f6a7792fba07a9656009f3f285"),
        whole("2__,contrabtj2.2k", 64 * KIB, 0x1_0000, 0xBDB9196D, "fad170e8fda94c9c9d7b82433daa30b80af12efc"),
    ],
    "audiocpu": CONTRABJ_SOUND_PROGRAM,
    "k007121_1": CONTRABJ_GRAPHICS_1,
    "k007121_2": CONTRABJ_GRAPHICS_2,
    "proms": PROMS,
};

pub const CONTRAE: &[RomRegion] = regions! {
    parent CONTRA;
    "maincpu": [
        whole("633_e02.17a", 64 * KIB, 0, 0x9D5EBE66, "5218426e1494b4f6dec667f1ade7ada13aa04f2b"),
        whole("633_e03.18a", 64 * KIB, 0x1_0000, 0x7EBDB314, "b42c032cce7ae0c9b3eea6a41b7ffa5cb7fced5d"),
    ],
    "audiocpu": SOUND_PROGRAM,
    "k007121_1": [
        half("633_e04_a.7d", 64 * KIB, 0, 0xE027F330, "e3480c0ed9f5ed5df829e66eb72e01ea39d5fca3"),
        half("633_e04_b.7d", 64 * KIB, 0x2_0000, 0xA71230F5, "c2c92b42a04adbb4c7ba3d4632b9a9db0555840e"),
        half("633_e04_c.7d", 64 * KIB, 0x4_0000, 0x0B103D01, "95e7feb7103d71b43ba921b7a376a2faf642621b"),
        half("633_e04_d.7d", 64 * KIB, 0x6_0000, 0xAB3FAA60, "905c1eaa5fb46904058977582c9bb3132ba165f7"),
        half("633_e05_a.7f", 64 * KIB, 1, 0x81A70A77, "c7493474af0144c05d3d98b2f77a3dae2d8d7ca5"),
        half("633_e05_b.7f", 64 * KIB, 0x2_0001, 0x55556F29, "ebd52abd4adb9c4302050579fa126fde49fb468d"),
        half("633_e05_c.7f", 64 * KIB, 0x4_0001, 0xACBA86BF, "c248c837b1f8093bcaf465b0c75b67f1f67a3f61"),
        half("633_e05_d.7f", 64 * KIB, 0x6_0001, 0x59CF234D, "4a6bb30789e581c0600c55d8e8fba778e30ba299"),
    ],
    "k007121_2": [
        half("633_e06_a.16d", 64 * KIB, 0, 0x030079C5, "3f93e05e9df0a9dde570b771e04b719cf0ace967"),
        half("633_e06_b.16d", 64 * KIB, 0x2_0000, 0xE17D5807, "15ebbf62d026cc8ac75c9877304458cbc0c5d5e0"),
        half("633_e06_c.16d", 64 * KIB, 0x4_0000, 0x7D6A28CD, "9fbbe0460406bb8b3e2e572c4d5a2f8be4ba9c2e"),
        half("633_e06_d.16d", 64 * KIB, 0x6_0000, 0x83DB378F, "b9a2235382836fe06868d3bbd45978653bf5c91d"),
        half("633_e07_a.16f", 64 * KIB, 1, 0x8FCD40E5, "980273dc9108cc546b2146ec1e9db5dd440c4bd2"),
        half("633_e07_b.16f", 64 * KIB, 0x2_0001, 0x694E306E, "f077aefb2b1ed29b27ed02b094007fe6b50a06a1"),
        half("633_e07_c.16f", 64 * KIB, 0x4_0001, 0xFB33F3FF, "c6f6035a1478e8d2cdab01ddf2ec07a834b79593"),
        half("633_e07_d.16f", 64 * KIB, 0x6_0001, 0xCFAB0988, "3961bcbc3093b787211ab2815914f90a89df78b1"),
    ],
    "proms": [
        whole("633e08.10g", 256, 0, 0x9F0949FA, "7c8fefdcae4523d008a7d39062194c7a80aa3500"),
        whole("633e09.12g", 256, 0x100, 0x14CA5E19, "eeee2f8b3d1e4acf47de1e74c4e507ff924591e7"),
        whole("633e10.18g", 256, 0x200, 0xE782C494, "9459e721a4361fc4fbace3a017211f0199dee24d"),
        whole("633e11.20g", 256, 0x300, 0x14CA5E19, "eeee2f8b3d1e4acf47de1e74c4e507ff924591e7"),
    ],
    "pals": PALS,
};

pub const CONTRAJ: &[RomRegion] = regions! {
    parent CONTRA;
    "maincpu": [
        whole("633k02.17a", 64 * KIB, 0, 0x5D5F7438, "489fe56ca57ef4f6a7792fba07a9656009f3f285"),
        whole("633n03.18a", 64 * KIB, 0x1_0000, 0xFEDAB568, "7fd4546335bdeef7f8326d4cbde7fa36d74e5cfc"),
    ],
    "audiocpu": SOUND_PROGRAM,
    "k007121_1": GRAPHICS_1,
    "k007121_2": GRAPHICS_2,
    "proms": PROMS,
    "pals": PALS,
};

pub const CONTRAJ1: &[RomRegion] = regions! {
    parent CONTRA;
    "maincpu": [
        whole("633k02.17a", 64 * KIB, 0, 0x5D5F7438, "489fe56ca57ef4f6a7792fba07a9656009f3f285"),
        whole("633k03.18a", 64 * KIB, 0x1_0000, 0xBDB9196D, "fad170e8fda94c9c9d7b82433daa30b80af12efc"),
    ],
    "audiocpu": SOUND_PROGRAM,
    "k007121_1": GRAPHICS_1,
    "k007121_2": GRAPHICS_2,
    "proms": PROMS,
    "pals": PALS,
};

pub const GRYZOR: &[RomRegion] = regions! {
    parent CONTRA;
    "maincpu": [
        whole("633j02.17a", 64 * KIB, 0, 0xB5922F9A, "441a23dc99a908ec2c09c855e73070dbab8c5ae2"),
        whole("633j03.18a", 64 * KIB, 0x1_0000, 0x20919162, "2f375166428ee03f6e8ac0372a373bb8ab35e64c"),
    ],
    "audiocpu": SOUND_PROGRAM,
    "k007121_1": GRAPHICS_1,
    "k007121_2": GRAPHICS_2,
    "proms": PROMS,
    "pals": PALS,
};

pub const GRYZOR1: &[RomRegion] = regions! {
    parent CONTRA;
    "maincpu": [
        whole("633g3.17a", 64 * KIB, 0, 0xBBD9E95E, "fd5de1bcc485de7b8fc2e321351c2e3ddd25d053"),
        whole("633g2.18a", 64 * KIB, 0x1_0000, 0x92CA77BD, "3a56f51a617edff9f2a60df0141dff040881b82a"),
    ],
    "audiocpu": SOUND_PROGRAM,
    "k007121_1": GRAPHICS_1,
    "k007121_2": GRAPHICS_2,
    "proms": PROMS,
    "pals": PALS,
};

/// The built-in demo has the same files.
pub const DEMO: &[RomRegion] = regions! {
    "maincpu": built_in::<2>(CONTRA[0].files),
    "audiocpu": built_in::<1>(&SOUND_PROGRAM),
    "k007121_1": built_in::<2>(&GRAPHICS_1),
    "k007121_2": built_in::<2>(&GRAPHICS_2),
    "proms": built_in::<4>(&PROMS),
};

const fn built_in<const N: usize>(files: &[RomFile]) -> [RomFile; N] {
    let (mut files, mut index) = (*files.first_chunk::<N>().expect("there are so many"), 0);
    while index < N {
        files[index].dump = Dump::BuiltIn;
        index += 1;
    }
    files
}
