//! The names and checksums of the boot ROMs and flash chips, in the groups that sets share.

use flyback_core::rom::{Checksums, Dump, RomFile, RomRegion};
use flyback_devices::mbm29f016;

use super::map::BOOT_ROM;

/// A region of one file. Without checksums, it is built in.
macro_rules! region {
    ($tag:expr, $name:expr, $size:expr) => {
        RomRegion { tag: $tag, files: &[RomFile::new($name, $size, Dump::BuiltIn)] }
    };
    ($tag:expr, $name:expr, $size:expr, $crc:literal $sha1:literal) => {
        RomRegion { tag: $tag, files: &[RomFile::new($name, $size, Dump::Good(Checksums::new($crc, $sha1)))] }
    };
}

/// The boot ROM, by the start of its file's name.
macro_rules! boot_rom {
    ($name:literal $(, $crc:literal $sha1:literal)?) => {
        &[region!("bios", concat!($name, ".29f400.u2"), BOOT_ROM.end $(, $crc $sha1)?)]
    };
}

/// Flash chips, by the start of their files' names. Each row begins with a SIMM's number and a place on it.
macro_rules! chips {
    ($game:literal, $($place:literal $($crc:literal $sha1:literal)?),+ $(,)?) => {
        &[$(region!(concat!("simm", $place), concat!($game, "-simm", $place), mbm29f016::SIZE $(, $crc $sha1)?)),+]
    };
}

// Retrace borrows 3rd Strike's file names so that MAME runs it too, and fits only the chips that it fills.
pub const RETRACE_BOOT: &[RomRegion] = boot_rom!("sfiii3_japan_nocd");
pub const RETRACE_SIMMS: &[RomRegion] = chips!("sfiii3", "1.0", "1.1", "1.2", "1.3", "3.0", "3.1");

pub const REDEARTH_BOOT: &[RomRegion] =
    boot_rom!("redearth_asia_nocd", 0x7A4F0851 "660ca716960ec761038e5ad4de636be13b0dddd8");
pub const SFIII_BOOT_1: &[RomRegion] =
    boot_rom!("sfiii_asia_nocd", 0xCA2B715F "86319987f9af4afd272a2488e73de8382743cb37");
pub const SFIII_BOOT_2: &[RomRegion] =
    boot_rom!("sfiii_asia_nocd", 0x73E32463 "45d144e533e4b20cc5a744ca4f618e288430c601");
pub const SFIII2_BOOT: &[RomRegion] =
    boot_rom!("sfiii2_asia_nocd", 0xFD297C0D "4323deda2789f104b53f32a663196ec16de73215");
pub const JOJO_BOOT: &[RomRegion] = boot_rom!("jojo_asia_nocd", 0x05B4F953 "c746c7bb5359acc9adced817cb4870b1912eaefd");
pub const SFIII3_BOOT: &[RomRegion] =
    boot_rom!("sfiii3_japan_nocd", 0x1EDC6366 "60b4b9adeb030a33059d74fdf03873029e465b52");
pub const JOJOBA_JAPAN_BOOT: &[RomRegion] =
    boot_rom!("jojoba_japan_nocd", 0x4DAB19F5 "ba07190e7662937fc267f07285c51e99a45c061e");
pub const JOJOBA_EURO_BOOT: &[RomRegion] =
    boot_rom!("jojoba_euro_nocd", 0x1EE2D679 "9e129b454a376606b3f7e8aec64de425cf9c635c");

pub const REDEARTH_961121: &[RomRegion] = chips! { "redearth",
    "1.0" 0xCAD468F8 "b3aa4f7d3fae84e8821417ccde9528d3eda2b7a6",
    "1.1" 0xE9721D89 "5c63d10bdbce52d50b6dde14d4a0f1369383d656",
    "1.2" 0x2889EC98 "a94310eb4777f908d87e9d90969db8504b4140ff",
    "1.3" 0x5A6CD148 "d65c6e8378a91828474a16a3bbcd13c4b3b15f13",
};

pub const REDEARTH_961023: &[RomRegion] = chips! { "redearthr1",
    "1.0" 0x65BAC346 "6f4ba0c2cae91a37fc97bea5fc8a50aaf6ca6513",
    "1.1" 0xA8EC4AAE "0012cb6ba630ddd74958f7759de34706bf919338",
    "1.2" 0x2CAF8995 "ca012b6dec0481b043edf9c7e931bd952ec74ebb",
    "1.3" 0x13EBC21D "465bdea0633526a8bf07b35495a5311c8bf213d5",
};

pub const REDEARTH_GRAPHICS: &[RomRegion] = chips! { "redearth",
    "3.0" 0x83350CC5 "922b1abf80a4a89f35279b66311a7369d3965bd0",
    "3.1" 0x56734DE6 "75699fa6efe5bec335e4b02e15b3c45726b68fa8",
    "3.2" 0x800EA0F1 "33871ab56dc1cd24441389d53e43fb8e43b149d9",
    "3.3" 0x97E9146C "ab7744709615081440bee72f4080d6fd5b938668",
    "3.4" 0x0CB1D648 "7042a590c2b7ec55323062127e254da3cdc790a1",
    "3.5" 0x7A1099F0 "c6a92ec86eb24485f1db530e0e78f647e8432231",
    "3.6" 0xAEFF8F54 "fd760e237c2e5fb2da45e32a1c12fd3defb4c3e4",
    "3.7" 0xF770ACD0 "4b3ccb6f91568f95f04ede6c574144918d131201",
    "4.0" 0x301E56F2 "4847d971bff70a2aeed4599e1201c7ec9677da60",
    "4.1" 0x2048E103 "b21f95b05cd99749bd3f25cc71b2671c2026847b",
    "4.2" 0xC9433455 "63a269d76bac332c2e991d0f6a20c35e0e88680a",
    "4.3" 0xC02171A8 "2e9228729b27a6113d9f2e42af310a834979f714",
    "4.4" 0x2DDBF276 "b232baaa8edc8db18f8a3bdcc2d38fe984a94a34",
    "4.5" 0xFEA820A6 "55ee8ef95751f5a509fb126513e1b2a70a3414e5",
    "4.6" 0xC7528DF1 "aa312f80c2d7759d18d1aa8d416cf932b2850824",
    "4.7" 0x2449CF3B "c60d8042136d74e547f668ad787cae529c42eed9",
    "5.0" 0x424451B9 "250fb92254c9e7ff5bc8dbeea5872f8a771dc9bd",
    "5.1" 0x9B8CB56B "2ff1081dc99bb7c2f1e036f4c112137c96b83d23",
};

pub const SFIII_SIMMS: &[RomRegion] = chips! { "sfiii",
    "1.0" 0xCFC9E45A "5d9061f76680642e730373e3ac29b24926dc5c0c",
    "1.1" 0x57920546 "c8452e7e101b8888fb806d1c9874c6be49fc7dbd",
    "1.2" 0x0D8F2680 "ade7b28acd11023696c4b20136f3d2f34da6b1be",
    "1.3" 0xEA4CA054 "f91c55c4e4fc428ce15d27be38aeed3a483d028c",
    "3.0" 0x080B3BD3 "f51bc5de95ab22b87ba09ea721285b308afd0bda",
    "3.1" 0x5C356F2F "e969ce388f6e565d9612e65b0895560c7bb472e6",
    "3.2" 0xF9C97A45 "58a9691696c3f26a1150a451567c501f55cf1874",
    "3.3" 0x09DE3EAD "2f41d84a96cb5e0d169200a4e9358ad5f407a2b7",
    "3.4" 0x7DD7E1F3 "bcf1023287457d97f09d9f6e9c93fdf24cc24a07",
    "3.5" 0x47A03A3A "2509e5737059251888e4e1efbcdfac86a89ff1a1",
    "3.6" 0xE9EB7A26 "b8547edb7085e9149aa59d5226ad2d1976cab2bd",
    "3.7" 0x7F44395C "f4d2e283cb3a4aad4eae4e13963a74e20be7c181",
    "4.0" 0x9AC080FC "2e5024b35b147513ee42eda8748df9d669410377",
    "4.1" 0x6E2C4C94 "5a185cb76b5999bd826bc9b5ea584a5c3498f69d",
    "4.2" 0x8AFC22D4 "04a419a3092c98fc4a7693e6acf30ae5a849e5c1",
    "4.3" 0x9F3873B8 "33499d6f02bc84c80acb56be078aaed7f8d1300d",
    "4.4" 0x166B3C97 "40e6e9d43cbbd8496b430931b8ab7db01dc1c6d5",
    "4.5" 0xE5EA2547 "a823c689098f37a3054d728bddb0033a4b8396f1",
    "4.6" 0xE85B9FDD "264cb10fe9b3ede384c7db42bfc58ed5c21ea8f8",
    "4.7" 0x362C01B7 "9c404312a6aabe8e91e68dde193e3972bc1636cd",
    "5.0" 0x9BC108B2 "894dadab7957044bf877029c7f8e556d5d6e85d3",
    "5.1" 0xC6F1C066 "00de492dd1ef7aef05027a8c501c296b6602e917",
};

pub const SFIII2_SIMMS: &[RomRegion] = chips! { "sfiii2",
    "1.0" 0x2D666F0B "68de034b3a3aeaf4b26122a84ad48b0b763e4122",
    "1.1" 0x2A3A8EF6 "31fb58fd1360ed8c951e2c4ac898a5a7104528d6",
    "1.2" 0x161D2206 "58999f876e64c1a088e8765962a9cd504f22a706",
    "1.3" 0x87DED8A3 "4ccef64f80d2ee63940b0958b500364ee515db51",
    "2.0" 0x94A4CE0F "2c8e26a66d1dcd17c22c70baa2a3ff5a54511514",
    "2.1" 0x67585033 "24df9968a54c330fbe95f8e4dfe6e7dfd144ed0c",
    "2.2" 0xFABFFCD5 "9399f64c42f63a64e44a21a2690e44779943a2b2",
    "2.3" 0x623C09CA "dc9618a08bb7f44e569ac17605d268511155a14e",
    "3.0" 0xDAB2D766 "d265cc8b1b497eb4bedd63b3f1de60eb1c1db0df",
    "3.1" 0x1F2AA34B "38b224d34c4550f1f33c2c368e2a252d0d176cc0",
    "3.2" 0x6F1A04EB "980ca929114075d1920e2da44f9a22087cc92e55",
    "3.3" 0xE05EF205 "e604e3832549740f953581fc91e850beda6a73c8",
    "3.4" 0xAFFB074F "0e76973807039bc66fd0f3233401cea8d2c45f84",
    "3.5" 0x6962872E "f16b2d0792697345145d0e9d950e912a2ffabe0d",
    "3.6" 0x6EED87DE "5d5067ad36234c5efd57a2baebeffa2f44f2caec",
    "3.7" 0xE18F479E "cd4c1812ab422336bfa414e0b2098b472d2f9251",
    "4.0" 0x764C2503 "cad3f20ade2e1d3ac52f8c318443da20062ae943",
    "4.1" 0x3E16AF6E "afde2ed4bf3a3e95035fc02c572c5b83178a9467",
    "4.2" 0x215705E6 "42d3849f8a9242a89ba465dbc205f310186c67cd",
    "4.3" 0xE30CBD9C "c205101ada86154921e09fed4f6908d15ec60761",
    "4.4" 0x4185DED9 "24bf9b5f25d7753f1feb09b82611f7482f30d304",
    "4.5" 0x4E8DB013 "6816df2b6c60005fb375530ea93bb30a960c9b01",
    "4.6" 0x08DF48CE "e8a3b68ebeab193539446c3f6e0a19b37f1f3495",
    "4.7" 0xBB8F80A5 "35d9e86637d54405c97fdb7da9c42cc53907cae3",
    "5.0" 0xEBDC4787 "f86e8ebf4b2214be166dbe4ea921058a552364ea",
    "5.1" 0x6B7C550E "77cdabccf3ecebf142ac86dffe6e24052941e3a1",
    "5.2" 0x56FF8C50 "16f7602a4549a5b724e3fcdb75b0f3c397077b81",
    "5.3" 0x3F2AC3E9 "a7b631f18ce572a42f46314f37a01d9840abc765",
    "5.4" 0x48CDA50E "35e9f27fb8b69e3b3a313ea33dc53b1102e5f66e",
    "5.5" 0x520C0AF6 "7bed1b6707974eafbfb62ccb84a51df8a100e070",
    "5.6" 0x2EDC5986 "761ab2c67d0d873ffd74158eb77f7722c076f3e3",
    "5.7" 0x93FFA199 "33ec2379f30c6fdf47ba72c1d0cad8bdd02f17df",
};

pub const JOJO_990128: &[RomRegion] = chips! { "jojo",
    "1.0" 0x9516948B "4d7e6c1eb7d1bebff2a5069bcd186070a9105474",
    "1.1" 0xA847848D "4df70309395f1d2a2e8f85bc34e17453d4a76f81",
    "1.2" 0x853E8846 "d120b7e2de9502e3261e8dd101f97589b2ed1c38",
    "1.3" 0xC04FE00E "d09409b77460d19b56aaaf4a64356f3d37a1ee41",
    "2.0" 0xE1A4B3C8 "5dc298431644e1ca470aaab752a7d74f2f9dc7a1",
    "2.1" 0x189CEF95 "ebe42a019358461557f69fb17d65d84d0f733415",
    "2.2" 0x47DB5EC6 "e80271e4013e4391c2cc4229ff1fbd4a2b7c6f04",
    "2.3" 0xE3D3A155 "75e9b5da93dd8894cf70fa4dac56f3958be4c766",
};

pub const JOJO_990108: &[RomRegion] = chips! { "jojo",
    "1.0" 0xCFBC38D6 "c33e3a51fe8ab54e0912a1d6e662fe1ade73cee7",
    "1.1" 0x42578D94 "fa46f92ac1a6716430adec9ab27214a11fa61749",
    "1.2" 0x1B40C566 "9833799e9b4fecf7f9ce14bca64936646b3fdbde",
    "1.3" 0xBBA709B4 "0dd71e575f2193505f2ab960568ac1eccf40d53f",
    "2.0" 0x417E5DC1 "54ee9596c1c51811f3bdef7dbe77b44b34f230ca",
    "2.1" 0xD3B3267D "eb2cff347880f1489fb5b1b8bd16df8f50c7f494",
    "2.2" 0xC66D96B1 "909d5aac165748b549b6056a6091c41df012f5df",
    "2.3" 0xAA34CC85 "7677cc6fa913755fc699691b350698bbe8904118",
};

pub const JOJO_981202: &[RomRegion] = chips! { "jojo",
    "1.0" 0xE06BA886 "4defd5e8e1e6d0c439fed8a6454e89a59e24ea4c",
    "1.1" 0x6DD177C8 "c39db980f6fcca9c221e9be6f777eaf38f1b136b",
    "1.2" 0xD35A15E0 "576b92a94505764a10b9bcf82c02335e7ef62014",
    "1.3" 0x66D865AC "5248c3f124af62b4a672d954ef15f86629feeacb",
    "2.0" 0x417E5DC1 "54ee9596c1c51811f3bdef7dbe77b44b34f230ca",
    "2.1" 0xC891C887 "42e84f774ee655e9a39b016a3cfe94262ed2e9f1",
    "2.2" 0x1E101F30 "56518c1646bb9452334856bb8bcc58892f9f93b9",
    "2.3" 0x1FD1D3E4 "bed2b77d58f1fdf7ba5ca7126d3db1dd0f8c80b4",
};

pub const JOJO_GRAPHICS: &[RomRegion] = chips! { "jojo",
    "3.0" 0xDE7FC9C1 "662b85a990b04c855773506c936317e62fab4a05",
    "3.1" 0x43D053D3 "54ff0e9c164e0d1649522c330ccc7e5d79e0bc85",
    "3.2" 0x2FFD7FA5 "9018c8e2b286a333ba606208e90caa764951ea3f",
    "3.3" 0x4DA4985B "2552b1730a21ce17d58b69a79ad212a6a5829439",
    "3.4" 0xFDE98D72 "654563e12d033e8656dc74a268a08b15b171470d",
    "3.5" 0xEDB2A266 "19ebada8422c7f4bf70d0c9ad42b84268967b316",
    "3.6" 0xBE7CF319 "7893f5907992e6b903b2683980bba6d3d003bb06",
    "3.7" 0x56FE1A9F "01741fe1256f4e682f687e94040f4e8bbb8bedb2",
    "4.0" 0xC4E7BF68 "a4d1ddea58a3d42db82a63a5e974cbf38d9b792a",
    "4.1" 0xB62B2719 "cb577b89e9e14fda67715716fefd47a782d518ab",
    "4.2" 0x18D15809 "2b406cd1aaa4799a436213dcaa65473eacb4c6d7",
    "4.3" 0x9AF0AD79 "075ee048e17b50188876f25d7a6571d6ace84d7d",
    "4.4" 0x4124C1F0 "e4946a8029adc5d0bacead8d766521b4ccd1722b",
    "4.5" 0x5E001FD1 "6457a39f336381b46e587aa2f5f719810ee5bcf9",
    "4.6" 0x9AFFA23B "e3d77e777c47277d841a9dadc1dd6e3157706a2e",
    "4.7" 0x2511572A "725adcf71bcee5c8bb839d2d1c5e3456b8c6886b",
    "5.0" 0x797615FC "29874be9f1da5515c90f5d601aa5924c263f8feb",
    "5.1" 0x734FD162 "16cdfac74d18a6c2216afb1ce6afbd7f15297c32",
};

pub const SFIII3_990608: &[RomRegion] = chips! { "sfiii3",
    "1.0" 0x11DFD3CD "dba1f77c46e80317e3279298411154dfb6db2309",
    "1.1" 0xC50585E6 "a289237957ea1c7f58b1c65e24c54ceb34cb1712",
    "1.2" 0x8E011D9B "e0861bcd3c4f865474d7ce47aa9eeec7b3d28da6",
    "1.3" 0xDCA8D92F "7cd241641c943df446e2c75b88b5cf2d2ebf7b2e",
    "2.0" 0x06EB969E "d89f6a6585b76692d57d337f0f8186398fb056da",
    "2.1" 0xE7039F82 "8e81e66b5a4f45ae14b070a491bde47a6a74499f",
    "2.2" 0x645C96F7 "06d5a54874d4bf100b776131ec9060da209ad037",
    "2.3" 0x610EFAB1 "bbc21ed6ff6220ff6017a3f02ebd9a341fbc9040",
};

pub const SFIII3_990512: &[RomRegion] = chips! { "sfiii3",
    "1.0" 0x66E66235 "0a98038721d176458d4f85dbd76c5edb93a65322",
    "1.1" 0x186E8C5F "a63040201a660b56217a8cbab32f5c2c466ee5dd",
    "1.2" 0xBCE18CAB "a5c28063d98c22403756fc926a20631456fb7dcc",
    "1.3" 0x129DC2C9 "c1e634d94b1c8f7f02a47703622de5cab3d0da3f",
    "2.0" 0x06EB969E "d89f6a6585b76692d57d337f0f8186398fb056da",
    "2.1" 0xE7039F82 "8e81e66b5a4f45ae14b070a491bde47a6a74499f",
    "2.2" 0x645C96F7 "06d5a54874d4bf100b776131ec9060da209ad037",
    "2.3" 0x610EFAB1 "bbc21ed6ff6220ff6017a3f02ebd9a341fbc9040",
};

pub const SFIII3_GRAPHICS: &[RomRegion] = chips! { "sfiii3",
    "3.0" 0x7BAA1F79 "3f409df28c24dd7221966b5340d59898ea756b6f",
    "3.1" 0x234BF8FE "2191781ae4d726cab28de97f27efa4a13f3bdd69",
    "3.2" 0xD9EBC308 "af6a0dca77e5181c9f20533a06760a782c5fd51d",
    "3.3" 0x293CBA77 "294604cacdc24261aec4d39e489de91c41fa1758",
    "3.4" 0x6055E747 "3813852c5a4a5355ef739ca8f0913bbd390b984b",
    "3.5" 0x499AA6FC "5b9b6eab3e99ff3e1d7c1f50b9d8bc6a81f3f8a9",
    "3.6" 0x6C13879E "de189b0b8f42bc7dd89983e62bc2ecb4237b3277",
    "3.7" 0xCF4F8EDE "e0fb68fcb0e445f824c62fa828d6e1dcd7e3683a",
    "4.0" 0x091FD5BA "3327ad7c2623c119bf728af717ea2ce3b74673a9",
    "4.1" 0x0BCA8917 "b7b284e2f16f46d46bcfaae779b232c5b980924f",
    "4.2" 0xA0FD578B "100c9db9f00ecd88d518076f5a0822e6ac3695b3",
    "4.3" 0x4BF8C699 "2c0b4288b5ebc5e54d9e782dfc39eb8c78fd4c21",
    "4.4" 0x137B8785 "56a579520a8ce2abbf36be57777f024e80474eee",
    "4.5" 0x4FB70671 "9aba83c18cfc099a5ce18793119bff0c2b9c777f",
    "4.6" 0x832374A4 "c84629e32fbf47cb7b5b4ee7555bfc2ac9b3857f",
    "4.7" 0x1C88576D "0f039944d0c2305999ed5dbd351c3eb87812dc3b",
    "5.0" 0xC67D9190 "d265475244099d0ec153059986f3445c7bd910a3",
    "5.1" 0x6CB79868 "c94237f30e05bfcb2e23945530c812d9e4c73416",
    "5.2" 0xDF69930E "c76b7c559a1d5558138afbc796249efa2f49f6a8",
    "5.3" 0x333754E0 "4c18a569c26524a492ecd6f4c8b3c8e803a077d3",
    "5.4" 0x78F6D417 "a69577cc5399fcf0a24548661168f27f3e7e8e40",
    "5.5" 0x8CCAD9B1 "f8bda399f87be2497b7ac39e9661f9863bf4f873",
    "5.6" 0x85DE59E5 "748b5c91f15777b85d8c1d35b685cd90d3185ec6",
    "5.7" 0xEE7E29B3 "63dc30c6904ca2f58d229249bee5eef51fafa158",
    "6.0" 0x8DA69042 "fd3d08295342635b2136e48d543c9350d287bb22",
    "6.1" 0x1C8C7AC4 "ac9f8353a4c356ef98aa7c226baba00b01f5a80f",
    "6.2" 0xA671341D "636f4c04962bc1e1ddb29d2e01244b00389b234f",
    "6.3" 0x1A990249 "2acc639e2c0c53bf24096b8620eab090bc25d03b",
    "6.4" 0x20CB39AC "7d13a0fea1ef719dd2ff77dfb547d53c6023cc9e",
    "6.5" 0x5F844B2F "564e4934f89ed3b92a4c4874519f8f00f3b48696",
    "6.6" 0x450E8D28 "885db658132aa27926df617ec2d2a1f38abdbb60",
    "6.7" 0xCC5F4187 "248ddace21ed4736a56e92f77cc6ad219d7fef0b",
};

pub const JOJOBA_990927: &[RomRegion] = chips! { "jojoba",
    "1.0" 0xADCD8377 "f1aacbe061e3bcade5cca34435c3f86aec5f1499",
    "1.1" 0xD7590B59 "bfee627ebb7cb7b28216527b17e1b06a4e6f19f4",
    "1.2" 0xE62E240B "70468cae67c009a80b45954c2a30794577343c77",
    "1.3" 0xC95450C3 "55616e009b007180d1ac6290c8da44b0d864a494",
    "2.0" 0x535F2EBA "167bec0dccfc2f91cb10cb1e2631ee619b3eb9fe",
    "2.1" 0x01DD3A01 "08c462219796baa3ec28d78d038a18187cd838bb",
    "2.2" 0x61432672 "d0416a75d395926041f90a3d34edb96a080acfd6",
    "2.3" 0xACDC9ACA "89f77ddd6286709182a676fd9bd6c333a3b16271",
};

pub const JOJOBA_990913: &[RomRegion] = chips! { "jojoba",
    "1.0" 0x76976231 "90adde7e5983ec6a4e02789d5cefe9e85c9c52d5",
    "1.1" 0xCEDD78E7 "964988b90a2f14c1da2cfc48d943e16e54da3fd3",
    "1.2" 0x2955B77F "2a907a5cd91448bfc420c318584e5ef4bbe55a91",
    "1.3" 0x280139D7 "b7c28f6f0218688fb873a3106d2f95ea2e1e927c",
    "2.0" 0x305C4914 "c3a73ffe58f61ab8f1cd9e3f0891037638dc5a9b",
    "2.1" 0x18AF4F3B "04b8fdf23a782b10c203b111cc634a6d3474044a",
    "2.2" 0x397E5C9E "021d86ee66bf951fb6a1dd90fb7007c6865cbb8b",
    "2.3" 0xA9D0A7D7 "b2cfc0661f8903ddbeea8a604ee8b42097e10ab8",
};

pub const JOJOBA_GRAPHICS: &[RomRegion] = chips! { "jojoba",
    "3.0" 0x4D16E111 "f198007375be65e89856d64ee2b3857a18b4eab8",
    "3.1" 0x9B3406D3 "54e90cd334d13e2c74305c6b87ebce1365ef3d59",
    "3.2" 0xF2414997 "fb89d5784250538ad17fd527267b513afb6eca20",
    "3.3" 0x954B9C7D "0d64d97167d4e669d7e4f3a388f9d5ec1e18ed42",
    "3.4" 0x625ADC1D "533d62759ecece10c711d99bfca403e5cba279b5",
    "3.5" 0x20A70BB4 "3bd8376304ffc974fb8031eac8bebff27969538c",
    "3.6" 0xA10EC5AF "9b403260e8fbdacaa5369ab79fc05855cc6a6bdb",
    "3.7" 0x0BD0DE7A "1debecda5f282f2a1dd17e887e522a4d00c5dc9d",
    "4.0" 0x6EA14ADC "696b2ec66f3c197817a60f507a1b4c78db37f488",
    "4.1" 0x8F4C42FB "363d769b0b066ce139125426d2da6dfa15d1eb28",
    "4.2" 0xEF0586D1 "8fcc350da20e3e59fa76fa14e10f2c47233ba9dc",
    "4.3" 0x93CCC470 "5d267679e61c0fb592ad5f696d3c06ec1746d0b3",
    "4.4" 0x3D9EC7D2 "665b867bab928be183c2006527e55f9b8ec4a271",
    "4.5" 0x03E66850 "8478662dc9db20d9a186d315a883bd1cbb5e5000",
    "4.6" 0x01606AC3 "ccc74edeca6abdd86fc1cf42ececa1ea393b3261",
    "4.7" 0x36392B87 "e62080c8461775c1e180400dfb44414679fd0fc1",
    "5.0" 0x2EF8C60C "dea87a73a11b8edd27c3c9c5ab2af295cb5508f9",
    "5.1" 0xCF7D7CA6 "b347707b1e5bc71d28b282273f893592e5f9e333",
    "5.2" 0xB7815BFA "0b5a3a2ffe1b3c0ca765dcedc297e78e5928302b",
    "5.3" 0x9BFEC049 "62cc9a1920047863205544b77344ee18f310f084",
    "5.4" 0xD167536B "e2637d3486f168ce44e0a00413d38960cb86db4c",
    "5.5" 0x55E7A042 "c18bda61fa005d9174a27b7b7d324004262a4525",
    "5.6" 0x4FB32906 "3a5965b3197517932c8aa4c07a6ea6a190a338d7",
    "5.7" 0x8C8BE520 "c461f3f76a83592b36b29afb316679a7c8972404",
};
