//! The sets of the PS5V2.

use super::*;

pub const DRAGNBLZ: &[RomRegion] = regions! {
    PROGRAM: &[
        swapped_half("2prog_h.u21", MIB / 2, 0, 0xFC5EADE8, "e5d05543641e4a3900b0d42e0d5f75734683d635"),
        swapped_half("1prog_l.u22", MIB / 2, 2, 0x95D6FD02, "2b2830e7fa66cbd13666191762bfddc40571caec"),
    ],
    GRAPHICS: &[
        half("1l.u4", 2 * MIB, 0x040_0000, 0xC2EB565C, "07e41b36cc03a87f28d091754fdb0d1a7316a532"),
        half("1h.u12", 2 * MIB, 0x040_0002, 0x23CB46B7, "005b7cc40eea103688a64a72c219c7535970dbfb"),
        half("2l.u5", 2 * MIB, 0x080_0000, 0xBC256AEA, "1f1d678e8a63513a95f296b8a07d2ea485d1e53f"),
        half("2h.u13", 2 * MIB, 0x080_0002, 0xB75F59EC, "a6cde94bc972e46e54c962fde49fc2174b312882"),
        half("3l.u6", 2 * MIB, 0x0C0_0000, 0x4284F008, "610b13304043411b3088fd4299b3cb0a4d8b0cc2"),
        half("3h.u14", 2 * MIB, 0x0C0_0002, 0xABE5CBBF, "c2fb1d8ea8772572c08b36496cf9fc5b91cf848b"),
        half("4l.u7", 2 * MIB, 0x100_0000, 0xC9FCF2E5, "7cecdf3406da11289b54aaf58d12883ddfdc5e6b"),
        half("4h.u15", 2 * MIB, 0x100_0002, 0x0AB0A12A, "1b29b6dc79e69edb56634517365d0ee8e6ea78ae"),
        half("5l.u8", 2 * MIB, 0x140_0000, 0x68D03CCF, "d2bf6da5fa6e346b05872ed9616ffe51c3768f50"),
        half("5h.u16", 2 * MIB, 0x140_0002, 0x5450FBCA, "7a804263549cea951782a67855e69cb8cb417e98"),
        half("6l.u1", 2 * MIB, 0x180_0000, 0x8B52C90B, "e1067ef252870787e46c62015e5778b4e641e68d"),
        half("6h.u2", 2 * MIB, 0x180_0002, 0x7362F929, "9ced06202e3f104d30377aeef489021d26e87f73"),
        half("7l.u19", 2 * MIB, 0x1C0_0000, 0xB4F4D86E, "2ad786c5626c98e6943ae05688a1b66307ceac84"),
        half("7h.u20", 2 * MIB, 0x1C0_0002, 0x44B7B9CC, "3f8122b62ea1183d9fb3aad32d0e47bd32244f87"),
        half("8l.u28", 2 * MIB, 0x200_0000, 0xCD079F89, "49c46eb36bc0458428a7fad3fe622f5ed974073b"),
        half("8h.u29", 2 * MIB, 0x200_0002, 0x3EDB508A, "72b07fb34a94cc127de02070604b1ff31f3d46c7"),
        half("9l.u41", 2 * MIB, 0x240_0000, 0x0B53CD78, "e2071d9fe6c7be4e289b491587ab431c164e59da"),
        half("9h.u42", 2 * MIB, 0x240_0002, 0xBC61998A, "75dbefe712104c64576196c27c25dbed59ae3923"),
        half("10l.u58", 2 * MIB, 0x280_0000, 0xA3F5C7F8, "d17478ca3e7ef46270f350ffa35d43acb05b1185"),
        half("10h.u59", 2 * MIB, 0x280_0002, 0x30E304C4, "1d866276bfe7f7524306a880d225aaf11ac2e5dd"),
    ],
    SAMPLES: &[whole("snd0.u52", 2 * MIB, 0, 0x7FD1B225, "6aa61021ada51393bbb34fd1aea00b8feccc8197")],
    EEPROM: &[swapped("eeprom-dragnblz.u44", 256, 0, 0x46E85DA9, "673cf974fd23a20e6bfa7b2b234206d550011f54")],
};

const TGM2_GRAPHICS: [RomFile; 16] = [
    half("81ts_3l.u6", 2 * MIB, 0x0C0_0000, 0xD77CFF9C, "93ee48c350110ebf9a80cca95c599c90a523147d"),
    half("82ts_3h.u14", 2 * MIB, 0x0C0_0002, 0xF012B583, "907e1c93cbfa6a0285f96c53f5ccb63e313053d7"),
    half("83ts_4l.u7", 2 * MIB, 0x100_0000, 0x078CAFC3, "26e47c8f0aaa461e69e9f40ee61ce4b4cc480776"),
    half("84ts_4h.u15", 2 * MIB, 0x100_0002, 0x1F91446B, "81b43156c6a0f4e63dcc9e7c1e9dd54bcba38240"),
    half("85ts_5l.u8", 2 * MIB, 0x140_0000, 0x40FBD259, "6b8cbfc6232e04785fd232158b3f4d56fadb0c7d"),
    half("86ts_5h.u16", 2 * MIB, 0x140_0002, 0x186C935F, "0cab30c2ec4df3dc35b4c9de63d29bd0bc99afdb"),
    half("87ts_6l.u1", 2 * MIB, 0x180_0000, 0xC17DC48A, "4399bfc253fb1cd4ef1081d7350c73df3a0f7441"),
    half("88ts_6h.u2", 2 * MIB, 0x180_0002, 0xE4DBA5DA, "24db1e19f4df94ba3a22fba59e4fd065921db1c5"),
    half("89ts_7l.u19", 2 * MIB, 0x1C0_0000, 0xDAB1B2C5, "114fd7717b97cdfd605ab7e2a354190c41ba4a82"),
    half("90ts_7h.u20", 2 * MIB, 0x1C0_0002, 0xAAE696B3, "9ac27365719c1700f647911dc324a0e2aacea172"),
    half("91ts_8l.u28", 2 * MIB, 0x200_0000, 0xE953ACE1, "c6cdfd807a7a84b86378c3585aeb7c0cb066f8a1"),
    half("92ts_8h.u29", 2 * MIB, 0x200_0002, 0x9DA3B976, "ce1e4eb93760749200ede45703412868ca29a5e7"),
    half("93ts_9l.u41", 2 * MIB, 0x240_0000, 0x233087FE, "c4adb307ce11ef558fd23b299ce7f458de581446"),
    half("94ts_9h.u42", 2 * MIB, 0x240_0002, 0x9DA831C7, "42698697aa85df088745b2d37ec89b01adce700f"),
    half("95ts_10l.u58", 2 * MIB, 0x280_0000, 0x303A5240, "5816d1922e85bc27a2a13cdd183d9e67c7ddb2e1"),
    half("96ts_10h.u59", 2 * MIB, 0x280_0002, 0x2240EBF6, "b61f93a18dd9d94fb57d95745d4df2e41a0371ff"),
];
const TGM2_SAMPLES: [RomFile; 1] =
    [whole("97ts_snd.u52", 4 * MIB, 0, 0x9155ECA6, "f0b4f68462d8a465c39815d3b7fd9818788132ae")];
pub const TGM2: &[RomRegion] = regions! {
    PROGRAM: &[
        swapped_half("2.u21", MIB / 2, 0, 0xB19F6C31, "c58346c575db71262aebc3993743cb031c41e4af"),
        swapped_half("1.u22", MIB / 2, 2, 0xC521BF24, "0ee5b9f74b6b8bcc01b2270c53f30d99e877ed64"),
    ],
    GRAPHICS: &TGM2_GRAPHICS,
    SAMPLES: &TGM2_SAMPLES,
    EEPROM: &[whole("tgm2.default.nv", 256, 0, 0x50E2348C, "d17d2739c97a1d93a95dcc9f11feb1f6f228729e")],
};

pub const TGM2P: &[RomRegion] = regions! {
    PROGRAM: &[
        swapped_half("2b.u21", MIB / 2, 0, 0x38BC626C, "783e8413b11f1fa08d331b09ef4ed63f62b87ead"),
        swapped_half("1b.u22", MIB / 2, 2, 0x7599FB19, "3f7e81756470c173cc17a7e7dee91437571fd0c3"),
    ],
    GRAPHICS: &shared(TGM2_GRAPHICS),
    SAMPLES: &shared(TGM2_SAMPLES),
    EEPROM: &[whole("tgm2p.default.nv", 256, 0, 0xB2328B40, "e6cda4d6f4e91b9f78d2ca84a5eee6c3bd03fe02")],
};

pub const GNBARICH: &[RomRegion] = regions! {
    PROGRAM: &[
        swapped_half("2-prog_l.u21", MIB / 2, 0, 0xC136CD9C, "ab66c4f5196a66a97dbb5832336a203421cf40fa"),
        swapped_half("1-prog_h.u22", MIB / 2, 2, 0x6588FC96, "3db29fcf17e8b2aee465319b557bd3e45bc966b2"),
    ],
    GRAPHICS: &[
        half("6l.u1", 2 * MIB, 0x180_0000, 0x0432E1A8, "632cb6534a19a92aa16d1dc8bb98c0c1fa17e428"),
        half("6h.u2", 2 * MIB, 0x180_0002, 0xF90FA3EA, "773861c6c559f2df88e395669f27c43bd4dd6eb6"),
        half("7l.u19", 2 * MIB, 0x1C0_0000, 0x36BF9A58, "b546425f17f4b0b1112f0a22f9f5c695f5d97fe9"),
        half("7h.u20", 2 * MIB, 0x1C0_0002, 0x4B3EAFD8, "8d0a4516bab2a188a66291e805c3c265774a6b72"),
        half("8l.u28", 2 * MIB, 0x200_0000, 0x026754DA, "66072e7584dcfea614a1e37592bda65733c9ce11"),
        half("8h.u29", 2 * MIB, 0x200_0002, 0x8CD7AAA0, "83469c5407cba134ec1d22330623d8be8e0eabec"),
        half("9l.u41", 2 * MIB, 0x240_0000, 0x02C066FE, "ecd5f36d9e55a341aff956bab4e7b0ae9e6cc15f"),
        half("9h.u42", 2 * MIB, 0x240_0002, 0x5433385A, "138d62409cfb9e1a4eb3ca378ab8f6df45d478c0"),
    ],
    SAMPLES: &[whole("snd0.u52", 2 * MIB, 0, 0x7B10436B, "c731fcce024e286a677ca10a91761c1ee06094a5")],
    EEPROM: &[whole("eeprom-gnbarich.bin", 256, 0, 0x0F5BF42F, "ad9d724327a2321f8ae256002d847213e6486b7b")],
};

pub const MJGTASTE: &[RomRegion] = regions! {
    PROGRAM: &[
        swapped_half("2.u21", MIB / 2, 0, 0x5F2041DC, "f3862ffdb8df0cf921ce1cb0236935731e7729a7"),
        swapped_half("1.u22", MIB / 2, 2, 0xF5FF7876, "4c909db9c97f29fd79df6dacd29762688701b973"),
    ],
    GRAPHICS: &[
        half("1l.u4", 2 * MIB, 0x040_0000, 0x30DA42B1, "8485f2c0e7769b50b95d962afe14fa7ae74cd887"),
        half("1h.u12", 2 * MIB, 0x040_0002, 0x629C1D44, "61909091328bb7b6d3e6e0bff91e14c9b4b86c2c"),
        half("2l.u5", 2 * MIB, 0x080_0000, 0x1F6126AB, "e9fc70ca42798c04a4d4e1ef1113a59477c77fdc"),
        half("2h.u13", 2 * MIB, 0x080_0002, 0xDBA34E46, "ae26ef5f90431274764aaa72ae179c4c7572d2ad"),
        half("3l.u6", 2 * MIB, 0x0C0_0000, 0x1023E35E, "47a6f6f205703e6ee86b6e77b386060f4b2d87df"),
        half("3h.u14", 2 * MIB, 0x0C0_0002, 0x8AEBEC7F, "f56ab20901688665438b1efd254d5796d43c6625"),
        half("4l.u7", 2 * MIB, 0x100_0000, 0x9ACF018B, "9d1e34273a8cfb0ef481c9f31459960bb93b6431"),
        half("4h.u15", 2 * MIB, 0x100_0002, 0xF93E154C, "f783c6ddb3727eeface1df7c1d0bc3bb28bef047"),
    ],
    SAMPLES: &[whole("snd0.u52", 4 * MIB, 0, 0x0179F018, "16ae63e021230356777342ed902e02407a1a1b82")],
    EEPROM: &[swapped("eeprom-mjgtaste.u44", 256, 0, 0xD35586F2, "ce26a82d760f87dccfc15468ac3d24efc258648d")],
};
