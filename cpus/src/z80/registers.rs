//! The registers.

use flyback_drc::{Exec, Reg, Word};

macro_rules! registers {
    ($($(#[$doc:meta])* $reg:ident $index:literal $name:literal $bits:expr,)*) => {
        $($(#[$doc])* pub const $reg: Reg = Reg($index);)*
        pub const NAMES: &[&str] = &[$($name),*];
        /// The bits that each can hold.
        pub const MASKS: &[(Reg, u32)] = &[$(($reg, $bits)),*];
    };
}

// The first four are in the order of an opcode's pair field.
registers! {
    BC 0 "bc" 0xFFFF,
    DE 1 "de" 0xFFFF,
    HL 2 "hl" 0xFFFF,
    SP 3 "sp" 0xFFFF,
    IX 4 "ix" 0xFFFF,
    IY 5 "iy" 0xFFFF,
    A 6 "a" 0xFF,
    /// The hidden address latch, also known as MEMPTR. `BIT n,(HL)` shows two of its bits.
    WZ 7 "wz" 0xFFFF,
    /// This and the next three are F, as `flags.rs` explains.
    SZ 8 "f_sz" 0x1FF,
    XY 9 "f_xy" u32::MAX,
    HPN 10 "f_hpn" u32::MAX,
    CARRY 11 "f_c" 1,
    /// A [`Last`].
    LAST 12 "last" 7,
    /// Counts opcode fetches. Its low seven bits are R's.
    R 13 "r" u32::MAX,
    /// Bit 7 of R, in its place.
    R7 14 "r7" 0x80,
    I 15 "i" 0xFF,
    IM 16 "im" 3,
    IFF1 17 "iff1" 1,
    IFF2 18 "iff2" 1,
    AF2 19 "af2" 0xFFFF,
    BC2 20 "bc2" 0xFFFF,
    DE2 21 "de2" 0xFFFF,
    HL2 22 "hl2" 0xFFFF,
    /// The level of INT while the core runs, and 0 between runs.
    PENDING 23 "pending" 1,
}

/// What the last instruction was, where that matters to what follows. The numbers are in saved states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Last {
    Other = 0,
    /// It computed flags, which `SCF` and `CCF` can tell. This is the latch known as Q.
    Flags = 1,
    /// `LD A,I` or `LD A,R`, which compute flags too. An interrupt that comes next clears P/V.
    ReadIff2 = 3,
    /// `EI`. INT waits for one more instruction.
    Enable = 2,
    /// A prefix that another cancels. INT and NMI both wait.
    Prefix = 4,
}

impl Last {
    #[inline(always)]
    pub fn note(self, e: &mut impl Exec) {
        e.set(LAST, e.constant(self as u32));
    }
}

/// An 8-bit register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Half {
    Accumulator,
    High(Reg),
    Low(Reg),
}

impl Half {
    pub const B: Self = Self::High(BC);

    #[inline(always)]
    pub fn get<E: Exec>(self, e: &E) -> Word<E> {
        match self {
            Self::Accumulator => e.get(A),
            Self::High(pair) => e.get(pair) >> 8,
            Self::Low(pair) => e.get(pair) & 0xFF,
        }
    }

    /// `value` must fit in a byte.
    #[inline(always)]
    pub fn set<E: Exec>(self, e: &mut E, value: Word<E>) {
        match self {
            Self::Accumulator => e.set(A, value),
            Self::High(pair) => e.set(pair, (e.get(pair) & 0xFF) | (value << 8)),
            Self::Low(pair) => e.set(pair, (e.get(pair) & 0xFF00) | value),
        }
    }
}

/// Sets a 16-bit register to the low bits of `value`.
#[inline(always)]
pub fn set_wrapped<E: Exec>(e: &mut E, pair: Reg, value: Word<E>) {
    e.set(pair, value & 0xFFFF);
}

/// Adds to a 16-bit register.
#[inline(always)]
pub fn advance(e: &mut impl Exec, pair: Reg, distance: i32) {
    set_wrapped(e, pair, e.get(pair) + distance as u32);
}
