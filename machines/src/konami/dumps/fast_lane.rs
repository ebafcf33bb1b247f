//! The sets of Fast Lane.

use super::*;

pub const FASTLANE: &[RomRegion] = regions! {
    "maincpu": [
        whole("752_m02.9h", 32 * KIB, 0, 0xE1004489, "615b608d22abc3611f1620503cd6a8c9a6218db8"),
        whole("752_e01.10h", 64 * KIB, 0x8000, 0xFF4D6029, "b5c5d8654ce728300d268628bd3dd878570ba7b8"),
    ],
    "gfx": swapped([whole("752e04.2i", 512 * KIB, 0, 0xA126E82D, "6663230c2c36dec563969bccad8c62e3d454d240")]),
    "proms": [whole("752e03.6h", 256, 0, 0x44300AEB, "580c6e88cbb3b6d8156ea0b9103834f199ec2747")],
    "k007232_1": [whole("752e06.4c", 128 * KIB, 0, 0x85D691ED, "7f8d05562a68c75672141fc80ce7e7acb80588b9")],
    "k007232_2": [whole("752e05.12b", 512 * KIB, 0, 0x119E9CBF, "21e3def9ab10b210632df11b6df4699140c473db")],
};
