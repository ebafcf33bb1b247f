//! MAME's systems that hold our sound chips, with programs that leave the chips alone.

/// A file of a set that makes its CPU do nothing.
#[derive(Clone, Copy)]
pub enum Idle {
    /// These bytes, then zeros.
    Bytes(&'static [u8]),
    /// A 6809's branch to itself, by its opcode, all the way to a reset vector.
    Branch(u8),
}

impl Idle {
    pub fn bytes(self, size: usize) -> Vec<u8> {
        match self {
            Self::Bytes(bytes) => bytes.to_vec(),
            Self::Branch(opcode) => [[opcode, 0xFE].repeat(size / 2 - 1), vec![0xF0, 0x00]].concat(),
        }
    }
}

const Z80: Idle = Idle::Bytes(&[0xF3, 0x76]);
const M6809: Idle = Idle::Branch(0x20);
const KONAMI: Idle = Idle::Branch(0x60);

pub struct Set {
    pub name: &'static str,
    /// The tag of the CPU that reaches the sound chips.
    pub cpu: &'static str,
    /// Is added to a score's addresses.
    pub base: u32,
    pub programs: &'static [(&'static str, Idle)],
}

const fn set(name: &'static str, cpu: &'static str, programs: &'static [(&'static str, Idle)]) -> Set {
    Set { name, cpu, base: 0, programs }
}

pub const CONTRA: Set =
    set("contra", "audiocpu", &[("633i02.17a", M6809), ("633m03.18a", M6809), ("633e01.12a", M6809)]);
pub const COMBATSC: Set = set("combatsc", "audiocpu", &[("611g01.rom", M6809), ("611g03.rom", Z80)]);
pub const FASTLANE: Set = set("fastlane", "maincpu", &[("752_m02.9h", M6809)]);
pub const FLKATCK: Set = set("flkatck", "audiocpu", &[("669_p01.16c", M6809), ("669_m02.16b", Z80)]);
pub const HCASTLE: Set = set("hcastle", "audiocpu", &[("m03.k12", KONAMI), ("768e01.e4", Z80)]);
pub const LABYRUNR: Set = set("labyrunr", "maincpu", &[("771j04.10f", M6809)]);

/// The program is in two halves. Its reset vector is 8, where a branch leads to itself.
pub const DARAKU: Set = Set {
    name: "daraku",
    cpu: "maincpu",
    base: 0x0500_0000,
    programs: &[
        ("3_prog_h.u17", Idle::Bytes(&[0, 0, 0, 0, 0xFE, 0xAF])),
        ("4_prog_l.u18", Idle::Bytes(&[8, 0, 0, 0, 0x09, 0x00])),
    ],
};

/// The program is in two halves. Its reset vector leads to address 4, which holds `IDLE`.
pub const TI99_4A: Set = Set {
    name: "ti99_4a",
    cpu: "maincpu",
    base: 0x8400,
    programs: &[
        ("994a_rom_hb.u610", Idle::Bytes(&[0x83, 0x00, 0x03])),
        ("994a_rom_lb.u611", Idle::Bytes(&[0x00, 0x04, 0x40])),
    ],
};
