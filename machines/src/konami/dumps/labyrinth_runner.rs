//! The sets of Labyrinth Runner.

use super::*;

const PROMS: [RomFile; 1] = [whole("771d02.08d", 256, 0, 0x3D34BB5A, "3f3c845f1197457244e7c7e4f9b2a03c278613e4")];
pub const TRICKTRP: &[RomRegion] = regions! {
    "maincpu": [
        split("771e04", 64 * KIB, 0x1_0000, 0xBA2C7E20, "713dcc0e65bf9431f2c0df9db1210346a9476a52"),
        whole("771e03", 64 * KIB, 0x1_8000, 0xD0D68036, "8589ee07e229259341a4cc22bc64de8f06536472"),
    ],
    "gfx": swapped([
        half("771e01a", 64 * KIB, 0, 0x103FFA0D, "1949c49ca3b243e4cfb5fb19ecd3a1e1492cfddd"),
        half("771e01c", 64 * KIB, 1, 0xCFEC5BE9, "2b6a32e2608a70c47d1ec9b4de38b5c3a0898cde"),
        half("771d01b", 64 * KIB, 0x2_0000, 0x07F2A71C, "63c79e75e71539e69d4d9d35e629a6021124f6d0"),
        half("771d01d", 64 * KIB, 0x2_0001, 0xF6810A49, "b40e9f0d0919188a05c1990347da8dc8ff12d65a"),
    ]),
    "proms": PROMS,
};

pub const LABYRUNR: &[RomRegion] = regions! {
    parent TRICKTRP;
    "maincpu": [
        split("771j04.10f", 64 * KIB, 0x1_0000, 0x354A41D0, "302e8f5c469ad3f615aeca8005ebde6b6051aaae"),
        whole("771j03.08f", 64 * KIB, 0x1_8000, 0x12B49044, "e9b22fb093cfb746a9767e94ef5deef98bed5b7a"),
    ],
    "gfx": swapped([whole("771d01.14a", 256 * KIB, 0, 0x15C8F5F9, "e4235e1315d0331f3ce5047834a68764ed43aa4b")]),
    "proms": PROMS,
};

pub const LABYRUNRK: &[RomRegion] = regions! {
    parent TRICKTRP;
    "maincpu": [
        split("771k04.10f", 64 * KIB, 0x1_0000, 0x9816AB35, "6efb0332f4a62f20889f212682ee7225e4a182a9"),
        whole("771k03.8f", 64 * KIB, 0x1_8000, 0x48D732AE, "8bc7917397f32cf5f995b3763ae921725e27de05"),
    ],
    "gfx": swapped([
        half("771d01a.13a", 64 * KIB, 0, 0x0CD1ED1A, "eac6c106de28acc54535ae1fb99f778c1ed4013e"),
        half("771d01c.13a", 64 * KIB, 1, 0xD75521FE, "72f0c4d9511bc70d77415f50be93293026305bd5"),
        half("771d01b", 64 * KIB, 0x2_0000, 0x07F2A71C, "63c79e75e71539e69d4d9d35e629a6021124f6d0"),
        half("771d01d", 64 * KIB, 0x2_0001, 0xF6810A49, "b40e9f0d0919188a05c1990347da8dc8ff12d65a"),
    ]),
    "proms": PROMS,
};
