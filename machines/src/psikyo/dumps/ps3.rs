//! The sets of the PS3-V1.

use super::*;

const SOLDIVID_GRAPHICS: [RomFile; 6] = [
    swapped_half("4l.u10", 4 * MIB, 0x200_0000, 0x9EB9F269, "4a4d90eefe62b5462f5ed5e062eea7b6b4900f85"),
    swapped_half("4h.u31", 4 * MIB, 0x200_0002, 0x7C76CFE7, "14e291e840a4afe3802fe1847615c5e806d7492a"),
    swapped_half("5l.u9", 4 * MIB, 0x280_0000, 0xC59C6858, "bd580b57e432ef42295060c5a84c8129d9b995f7"),
    swapped_half("5h.u30", 4 * MIB, 0x280_0002, 0x73BC66D0, "7988ce81ff43235a3b30ddd8fd9419530a07b6ba"),
    swapped_half("6l.u8", 4 * MIB, 0x300_0000, 0xF01B816E, "2a0d86c1c106eef539028aa9ebe49d13216a6b9c"),
    swapped_half("6h.u37", 4 * MIB, 0x300_0002, 0xFDD57361, "f58d91acde1f4e6d4f0e8dcd1b23aa5092d89916"),
];
const SOLDIVID_SAMPLES: [RomFile; 1] =
    [whole("sound.u32", 4 * MIB, 0, 0xE98F8D45, "7791c0f31d08f37c6ec65e7cecf8ef54ca73b1fd")];
pub const SOLDIVID: &[RomRegion] = regions! {
    PROGRAM: &[
        swapped_half("2-prog_l.u18", MIB / 2, 2, 0xCF179B04, "343f00a81cffd44334a4db81b6b828b7cf73c1e8"),
        swapped_half("1-prog_h.u17", MIB / 2, 0, 0xF467D1C4, "a011e6f310a54f09efa0bf4597783cd78c05ad6f"),
    ],
    GRAPHICS: &SOLDIVID_GRAPHICS,
    SAMPLES: &SOLDIVID_SAMPLES,
};

pub const SOLDIVIDK: &[RomRegion] = regions! {
    PROGRAM: &[
        swapped_half("9-prog_lk.u18", MIB / 2, 2, 0xB534029D, "a96ca55e6694c5537d489d40bc890c376bbce933"),
        swapped_half("8-prog_hk.u17", MIB / 2, 0, 0xA48E3206, "d560286972de2a0baa5369672a0190b7bd421843"),
    ],
    GRAPHICS: &shared(SOLDIVID_GRAPHICS),
    SAMPLES: &shared(SOLDIVID_SAMPLES),
};

pub const S1945II: &[RomRegion] = regions! {
    PROGRAM: &[
        swapped_half("2_prog_l.u18", MIB / 2, 2, 0x20A911B8, "82ba7b93bd621fc45a4dc2722752077b59a0a233"),
        swapped_half("1_prog_h.u17", MIB / 2, 0, 0x4C0FE85E, "74f810a1c3e9d629c8b190f68d73ce07b11f77b7"),
    ],
    GRAPHICS: &[
        half("0l.u4", 4 * MIB, 0, 0xBFACF98D, "19954f12881e6e95e808bd1f2c2f5a425786727f"),
        half("0h.u13", 4 * MIB, 2, 0x1266F67C, "cf93423a827aa92aa54afbbecf8509d2590edc9b"),
        half("1l.u3", 4 * MIB, 0x080_0000, 0x2D3332C9, "f2e54100a48061bfd589e8765f59ca051176a38b"),
        half("1h.u12", 4 * MIB, 0x080_0002, 0x27B32C3E, "17a80b3c919d8a282169c019ede8a22d2079c018"),
        half("2l.u2", 4 * MIB, 0x100_0000, 0x91BA6D23, "fd016a90204b2de43bb709971f7cd891f839de1a"),
        half("2h.u20", 4 * MIB, 0x100_0002, 0xFABF4334, "f8ec43e083b674700f532575f0d067bd49c5aaf7"),
        half("3l.u1", 4 * MIB, 0x180_0000, 0xA6C3704E, "cb9881e4235cc8e4bcca4c6ccbd8d8d8634e3624"),
        half("3h.u19", 4 * MIB, 0x180_0002, 0x4CD3CA70, "5b0a6ea4fe0e821cebe6e840596f648e24dded51"),
    ],
    SAMPLES: &[whole("sound.u32", 4 * MIB, 0, 0xBA680CA7, "b645896e297aad426784aa656bff738e1b33c2a2")],
    EEPROM: &[whole("eeprom-s1945ii.bin", 256, 0, 0x7AC38846, "c5f4b05a94211f3c96b8c472adbe634f2e77d753")],
};

pub const DARAKU: &[RomRegion] = regions! {
    PROGRAM: &[
        swapped_half("4_prog_l.u18", MIB / 2, 2, 0x660B4609, "ee6b5606fae41881c3e671ee642baae5c03331ca"),
        swapped_half("3_prog_h.u17", MIB / 2, 0, 0x7A9CF601, "8df464ce3fd02b30dd2ab77828594f4916375fd5"),
        swapped("prog.u16", MIB, 0x010_0000, 0x3742E990, "dd4b8777e57245151b3d520ed1bdab207530420b"),
    ],
    GRAPHICS: &[
        half("0l.u4", 4 * MIB, 0, 0x565D8427, "090ce9213c530d29e488cfb89bb39fd7169985d5"),
        half("0h.u13", 4 * MIB, 2, 0x9A602630, "ab176490b36aec7ce30d1cf20b57c02c926c59d3"),
        half("1l.u3", 4 * MIB, 0x080_0000, 0xAC5CE8E1, "7df6a04ea2530cc669581474e8b8ee6f59caae1b"),
        half("1h.u12", 4 * MIB, 0x080_0002, 0xB0A59F7B, "8704705aa0977f11da8bcdafae6e2531190878d0"),
        half("2l.u2", 4 * MIB, 0x100_0000, 0x2DAA03B2, "475badc60cbd26786242d685a3d7dbaf385862a8"),
        half("2h.u20", 4 * MIB, 0x100_0002, 0xE98E185A, "124d5fcf6cfb1faf70d665b687564bf6589d17c4"),
        half("3l.u1", 4 * MIB, 0x180_0000, 0x1D372AA1, "e5965a1d8919409a314dfd56482a848d6ab9f5ac"),
        half("3h.u19", 4 * MIB, 0x180_0002, 0x597F3F15, "62bf74ed29732e6cc1979458745cdb53a8edddf3"),
        half("4l.u10", 4 * MIB, 0x200_0000, 0xE3D58CD8, "9482d0b71f840d72b20029804cfc8dca207462de"),
        half("4h.u31", 4 * MIB, 0x200_0002, 0xAEBC9CD0, "c20a1f9851ace74e00f1a0746e0c9e751ccec336"),
        half("5l.u9", 4 * MIB, 0x280_0000, 0xEAB5A50B, "76ce96e89afc438bafb9f8caa86eb48fb7e4e154"),
        half("5h.u30", 4 * MIB, 0x280_0002, 0xF157474F, "89509f0772a40829070cea708c21438ff61d1019"),
        half("6l.u8", 2 * MIB, 0x300_0000, 0x9F008D1B, "9607e09bde430eefe126569a6e251114bc8f754b"),
        half("6h.u37", 2 * MIB, 0x300_0002, 0xACD2D0E3, "dee96bdf3b8efde1298b73c5e7dd62abcdc101cf"),
    ],
    SAMPLES: &[whole("sound.u32", 4 * MIB, 0, 0xEF2C781D, "1313f082f6dbe4da0efaf261226085eb7325667f")],
    EEPROM: &[whole("eeprom-daraku.bin", 256, 0, 0xA9715297, "fcd32b936e0d05bad4ba4969ddec24aae7768cea")],
};

const SBOMBER_GRAPHICS: [RomFile; 10] = [
    half("0l.u4", 4 * MIB, 0, 0xB7E4AC51, "70e802b6235932116496a77ee0c78a256e85aff3"),
    half("0h.u13", 4 * MIB, 2, 0x235E6C27, "c597d7b5bef4edac1474ad0024cfb33eb1257106"),
    half("1l.u3", 4 * MIB, 0x080_0000, 0x3C88C48C, "d1ce4ab60ba18449bbd96e29c310e060a0bb6de6"),
    half("1h.u12", 4 * MIB, 0x080_0002, 0x15626A6E, "5493e92c9724982938591d758bee7d86cf96fd19"),
    half("2l.u2", 4 * MIB, 0x100_0000, 0x41E92F64, "ea121c7cb35266ed0c21af4bb958fe5d73d84977"),
    half("2h.u20", 4 * MIB, 0x100_0002, 0x4AE62E84, "adc1dab2f09aa4f5665d7bb7603a9b75c978031e"),
    half("3l.u1", 4 * MIB, 0x180_0000, 0x43BA5F0F, "b8f93ed055441fd06b68103c9fd62b6aa3f3da7d"),
    half("3h.u19", 4 * MIB, 0x180_0002, 0xFF01BB12, "df6fab898356c02f34ee7a45fdcc265218f2f20e"),
    half("4l.u10", 4 * MIB, 0x200_0000, 0xE491D593, "12a7f6c282969be342b70443b8c802a399571245"),
    half("4h.u31", 4 * MIB, 0x200_0002, 0x7BDD377A, "e357c98f82b8ea3ae4fd8eae6c1ad2dfb500db9c"),
];
const SBOMBER_SAMPLES: [RomFile; 1] =
    [whole("sound.u32", 4 * MIB, 0, 0x85CBFF69, "34c7f4d337111de2064f84214294b6bdc37bf16c")];
const SBOMBER_EEPROM: [RomFile; 1] =
    [whole("eeprom-sbomber.bin", 256, 0, 0x7AC38846, "c5f4b05a94211f3c96b8c472adbe634f2e77d753")];
pub const SBOMBER: &[RomRegion] = regions! {
    PROGRAM: &[
        swapped_half("1-b_pr_l.u18", MIB / 2, 2, 0x52D12225, "0a31a5d557414e7bf51dc6f7fbdd417a20b78df1"),
        swapped_half("1-b_pr_h.u17", MIB / 2, 0, 0x1BBD0345, "c6ccb7c97cc9e9ea298c1883d1dd5563907a7255"),
    ],
    GRAPHICS: &SBOMBER_GRAPHICS,
    SAMPLES: &SBOMBER_SAMPLES,
    EEPROM: &SBOMBER_EEPROM,
};

pub const SBOMBERA: &[RomRegion] = regions! {
    PROGRAM: &[
        swapped_half("2.u18", MIB / 2, 2, 0x57819A26, "d7a6fc957e39adf97762ab0a35b91aa17ec026e0"),
        swapped_half("1.u17", MIB / 2, 0, 0xC388E847, "cbf4f2e191894160bdf0290d72cf20c222aaf7a7"),
    ],
    GRAPHICS: &shared(SBOMBER_GRAPHICS),
    SAMPLES: &shared(SBOMBER_SAMPLES),
    EEPROM: &shared(SBOMBER_EEPROM),
};
