//! The names and checksums of the flash chips.

use flyback_core::rom::{Checksums, Dump, RomFile};
use flyback_devices::k9f1g08::K9f1g08;

const SOUND_CHIP_SIZE: u32 = 4 << 20;

/// A 16-bit chip, whose dump has each word's low byte first.
const fn nor(name: &'static str, size: u32, crc: u32, sha1: &str) -> RomFile {
    RomFile { swapped: true, ..RomFile::new(name, size, Dump::Good(Checksums::new(crc, sha1))) }
}

const fn program_b(name: &'static str, crc: u32, sha1: &str) -> [RomFile; 1] {
    [nor(name, 2 << 20, crc, sha1)]
}

const fn program_d(name: &'static str, crc: u32, sha1: &str) -> [RomFile; 1] {
    [nor(name, 4 << 20, crc, sha1)]
}

const fn nand(name: &'static str, crc: u32, sha1: &str) -> [RomFile; 1] {
    [RomFile::new(name, K9f1g08::SIZE, Dump::Good(Checksums::new(crc, sha1)))]
}

const fn u23(crc: u32, sha1: &str) -> RomFile {
    nor("u23", SOUND_CHIP_SIZE, crc, sha1)
}

const fn u24(crc: u32, sha1: &str) -> RomFile {
    RomFile { offset: SOUND_CHIP_SIZE, ..nor("u24", SOUND_CHIP_SIZE, crc, sha1) }
}

pub const RETRACE_U4: [RomFile; 1] = [RomFile { swapped: true, ..RomFile::new("u4", 4 << 20, Dump::BuiltIn) }];
pub const RETRACE_SOUND: [RomFile; 1] = [RomFile { name: "u23", size: SOUND_CHIP_SIZE, ..RETRACE_U4[0] }];

/// The same files in a clone, whose parent has them too.
pub const fn shared<const N: usize>(mut files: [RomFile; N]) -> [RomFile; N] {
    let mut index = 0;
    while index < N {
        files[index].merge = Some(files[index].name);
        index += 1;
    }
    files
}

/// Names the files of regions that have `$count` each.
macro_rules! regions {
    ($count:literal: $($name:ident = $files:expr;)+) => {
        $(pub const $name: [RomFile; $count] = $files;)+
    };
}

regions! { 1:
    MUSHISAM_U4 = program_b("mushisam_u4", 0x15321B30, "d2cd714ff2299eeab6f9a7c219dfb559c8f98b45");
    MUSHISAMA_U4 = program_b("mushisama_u4", 0x0B5B30B2, "35fd1bb1561c30b311b4325bc8f4628f2fccd20b");
    MUSHISAMB_U4 = program_b("mushisamb_u4", 0x9F1C7F51, "f82ae72ec03687904ca7516887080be92365a5f3");
    IBARA_U4 = program_b("ibara_u4", 0xD5FB6657, "4b2c9057cc765054232f520ee1c93495bc6b301e");
    IBARAO_U4 = program_b("ibarao_u4", 0x8E6C155D, "38ac2107dc7824836e2b4e04c7180d5ae43c9b79");
    IBARABLK_U4 = program_b("ibarablk_u4", 0xEE1F1F77, "ac276f3955aa4dde2544af4912819a7ae6bcf8dd");
    IBARABLKA_U4 = program_b("ibarablka_u4", 0xA9D43839, "507696e616608c05893c7ac2814b3365e9cb0720");
    ESPGAL2_U4 = program_b("espgal2_u4", 0x843608B8, "2f5fcd38e76df531a923cd9956104cef5185aaa9");
    ESPGAL2A_U4 = program_b("espgal2a_u4", 0x09C908BB, "7d6031fd3542b3e1d296ff218feb40502fd78694");
    MUSHITAM_U4 = program_b("mushitam_u4", 0xC49EB6B1, "c40ee5de89e3f1cb49ac19687657dd2b42a88d81");
    MUSHITAMA_U4 = program_b("mushitama_u4", 0x4A23E6C8, "d44c287bb88e6d413a8d35d75bc1b4928ad52cdf");
    PINKSWTS_U4 = program_b("pinkswts_u4", 0x5D812C9E, "db821ec3892fd150513749d64a8b60bf147f3275");
    PINKSWTSA_U4 = program_b("pnkswtsa_u4", 0xEE3339B2, "995988d370731a7074b49ce8752525dadf06a954");
    PINKSWTSB_U4 = program_b("pnkswtsb_u4", 0x68BCC009, "2fef544b93c61161a37365f868b431d8262e4b21");
    PINKSWTSSC_U4 = program_b("suicideclub.u4", 0x5E03662F, "b974204b8dcd55fc1b7775f7c1806150919caff3");
    PINKSWTSX_U4 = program_b("pnkswtsx_u4", 0x8FE05BF0, "5cd45ac0e74690787c83d3fb383a65ed7cd47104");
    FUTARI15_U4 = program_b("futari15_u4", 0xE8C5F128, "45fb8066fdbecb83fdc2e14555c460d0c652cd5f");
    FUTARI10_U4 = program_b("futari10_u4", 0xB127DCA7, "e1f518bc72fc1cdf69aefa89eafa4edaf4e84778");
    FUTARI15A_U4 = program_b("futari15a_u4", 0xA609CF89, "56752fae9f42fa852af8ee2eae79e25ec7f17953");
    FUTARIBL_U4 = program_b("futaribli_u4", 0x1971DD16, "e75993f2978cbaaf925b4b8bb33d094a5a7cebf0");
    FUTARIBLJ_U4 = program_b("futariblk_u4", 0xB9467B6D, "64782807fe69acb4ae028e36c5c689d8bd9b7857");
    MMPORK_U4 = program_b("u4", 0xD06CFA42, "5707feb4b3e5265daf5926f38c38612b24106f1f");
    DEATHSML_U4 = program_b("u4", 0x1A7B98BF, "07798a4a846e5802756396b34df47d106895c1f1");
    DSMBL_U4 = program_d("u4", 0x77FC5AD1, "afe044fc16e9494143c876879b033caccd08cf22");
    DDPDFK_U4 = program_d("ddpdfk_u4", 0x9976D699, "9dfe9d1daf6f638cafce8cdc5230209e2bcb7522");
    DDPDFK10_U4 = program_d("ddpdfk10_u4", 0xA3D650B2, "46a7551760e18c2cecd372c3f4be16f6600efc2c");
    DFKBL_U4 = program_d("u4", 0x8092CA9D, "75e16cd7c8d0f9c715115ce12da5c245fbcd2416");
    MMMBANC_U4 = program_b("u4", 0x5589D8C6, "43fbdb0effe2bc0e7135698757b6ee50200aecde");
}

regions! { 1:
    MUSHISAM_U2 = nand("mushisam_u2", 0x4F0A842A, "33f3550ec676a7088b6348cd72c16cc6594afb84");
    IBARA_U2 = nand("u2", 0x55840976, "4982bdce84f9603adfed7a618f18bc80359ab81e");
    IBARABLK_U2 = nand("ibarablk_u2", 0x5E46BE44, "bed5f1bf452f2cac58747ecabec3c4392566a3a7");
    IBARABLKA_U2 = nand("ibarablka_u2", 0x33400D96, "09c22b5431ac3726bf88c56efd970f56793f825a");
    ESPGAL2_U2 = nand("u2", 0x222F58C7, "d47a5085a1debd9cb8c61d88cd39e4f5036d1797");
    MUSHITAM_U2 = nand("mushitam_u2", 0x8BA498AB, "459c0b4ab831bbe019bdd5b0ac56955948b9e3a6");
    PINKSWTS_U2 = nand("pinkswts_u2", 0xA2FA5363, "5be327534840871592df523ac82ee1927bd79d67");
    PINKSWTSA_U2 = nand("pnkswtsa_u2", 0x829A862E, "8c0ee2a0eb33b68869252fd68aed74820a904287");
    PINKSWTSB_U2 = nand("pnkswtsx_u2", 0x91E4DEB2, "893cb10d6f805df7cb4a1bb709a3ea6de147b7e9");
    PINKSWTSSC_U2 = nand("suicideclub.u2", 0x32324608, "cec1416c943520cb3f91eb295e2ba864a0db7d45");
    FUTARI15_U2 = nand("futari15_u2", 0xB9EAE1FC, "410f8e7cfcbfd271b41fb4f8d049a13a3191a1f9");
    FUTARI10_U2 = nand("futari10_u2", 0x78FFCD0C, "0e2937edec15ce3f5741b72ebd3bbaaefffb556e");
    FUTARIBL_U2 = nand("futariblk_u2", 0x08C6FD62, "e1fc386b2b0e41906c724287cbf82304297e0150");
    MMPORK_U2 = nand("u2", 0x1EE961B8, "81a2eba704ac1cf7fc44fa7c6a3f50e3570c104f");
    DEATHSML_U2 = nand("u2", 0x59EF5D78, "426e506b6d88948aa55aec71c0db6e91da3d490d");
    DSMBL_U2 = nand("u2", 0xD6B85B7A, "4674f6ad07f6a03904ca3d05060816b8fe061add");
    DDPDFK_U2 = nand("ddpdfk_u2", 0x84A51A4F, "291a6279c0746d2eb8630e7d6d886043f0cfdd94");
    DDPDFK10_U2 = nand("ddpdfk10_u2", 0xD349CB2A, "c364c36b69b93f8f62390f185d044f51056669ff");
    DFKBL_U2 = nand("u2", 0x29F9D73A, "ed978ab5e3ad8c05e7778a91bfb5aaa17b0f72d9");
    MMMBANC_U2 = nand("u2", 0x2E38965A, "2b58d1cd1a3dbc261d4a46805d2ea015fe22c444");
}

regions! { 2:
    MUSHISAM_SOUND = [
        u23(0x138E2050, "9e86489a4e65af5efb5495adf6d4b3e01d5b2816"),
        u24(0xE3D05C9F, "130c3d62317da1729c85bd178bd51500edd73ada"),
    ];
    IBARA_SOUND = [
        u23(0xEE5E585D, "7eeba4ee693060e927f8c46b16e39227c6a62392"),
        u24(0xF0AA3CB6, "f9d137cd879e718811b2d21a0af2a9c6b7dca2f9"),
    ];
    IBARABLK_SOUND = [
        u23(0xA436BB22, "0556e771cc02638bf8814315ba671c2d442594f1"),
        u24(0xD11AB6B6, "2132191cbe847e2560423e4545c969f21f8ff825"),
    ];
    ESPGAL2_SOUND = [
        u23(0xB9A10C22, "4561f95c6018c9716077224bfe9660e61fb84681"),
        u24(0xC76B1EC4, "b98a53d41a995d968e0432ed824b0b06d93dcea8"),
    ];
    MUSHITAM_SOUND = [
        u23(0x701A912A, "85c198946fb693d99928ea2595c84ba4d9dc8157"),
        u24(0x6FEEB9A1, "992711c80e660c32f97b343c2ce8184fddd7364e"),
    ];
    PINKSWTS_SOUND = [
        u23(0x4B82D250, "ee98dbc3f791efb6d58f3945bcb2044667ae7978"),
        u24(0xE93F0627, "6f5ec0ade87f7fc42a58a8f125557a4d1f3f187d"),
    ];
    FUTARI15_SOUND = [
        u23(0x39F1E1F4, "53d12f59a56df35c705408c76e6e02118da656f1"),
        u24(0xC631A766, "8bb6934a2f5b8a9841c3dcf85192b1743773dd8b"),
    ];
    MMPORK_SOUND = [
        u23(0x4A4B36DF, "5db5ce6fa47e5ca3263d4bd19315890c6d29df66"),
        u24(0xCE83D07B, "a5947467c8f5b7c4b0ad8e32df2ee29b787e355f"),
    ];
    DEATHSML_SOUND = [
        u23(0xAAB718C8, "0e636c46d06151abd6f73232bc479dafcafe5327"),
        u24(0x83881D84, "6e2294b247dfcbf0ced155dc45c706f29052775d"),
    ];
    DSMBL_SOUND = [
        u23(0xA9536A6A, "4b9dcaf6803b1fcfdf73ae9daabc4508fec71631"),
        u24(0x3B673326, "1ae847eb4e752fef1d72081d82344f0ad0537c31"),
    ];
    DDPDFK_SOUND = [
        u23(0x27032CDE, "5b58d0140d72b91db4e763ca4af93060d36ac74d"),
        u24(0xA6178C2C, "7742ad1de2e4b0d0206ad11d467ea35da36352df"),
    ];
    DFKBL_SOUND = [
        u23(0x36D4093B, "4aed7e2f7c0d2c9bceeb110a9907d8d99d55f4c3"),
        u24(0x31F9EB0A, "322158779e969bb321241065dd49c1167b91ff6c"),
    ];
    MMMBANC_SOUND = [
        u23(0x4CAAA1BF, "9b92c13eac05601da4d9bb3eb727c156974e9f0c"),
        u24(0x8E3A51BA, "e34cf9acb13c3d8ca6cd1306b060b1d429872abd"),
    ];
}
