//! The registers. A flag is kept as the value that it comes from, so that most instructions set it for nothing.

use flyback_drc::{Exec, Reg, Word};

use super::Dialect;

pub const A: Reg = Reg(0);
pub const B: Reg = Reg(1);
pub const X: Reg = Reg(2);
pub const Y: Reg = Reg(3);
pub const U: Reg = Reg(4);
pub const S: Reg = Reg(5);
/// The first address of the direct page: DP in the high byte.
pub const DIRECT: Reg = Reg(6);
/// The flag is bit 8.
pub const CARRY: Reg = Reg(7);
/// The flag is bit 7.
pub const OVERFLOW: Reg = Reg(8);
/// The flag Z is set when this is 0.
pub const NONZERO: Reg = Reg(9);
/// The flag is bit 7.
pub const NEGATIVE: Reg = Reg(10);
/// The flag is bit 4.
pub const HALF: Reg = Reg(11);
/// CC's other three bits, in their places.
pub const EFI: Reg = Reg(12);
/// Whether S has been loaded since the reset. Until then NMI is ignored.
pub const ARMED: Reg = Reg(13);
/// During a run, the mask bit of each line that was asserted when it began. Otherwise 0.
pub const REQUESTS: Reg = Reg(14);
pub const E: Reg = Reg(15);
pub const F: Reg = Reg(16);
pub const V: Reg = Reg(17);
/// MD's bit 0.
pub const NATIVE: Reg = Reg(18);
/// Its other bits, in their places.
pub const MD: Reg = Reg(19);

const NAMES: [&str; 20] = [
    "A", "B", "X", "Y", "U", "S", "DIRECT", "CARRY", "OVERFLOW", "NONZERO", "NEGATIVE", "HALF", "EFI", "ARMED",
    "REQUESTS", "E", "F", "V", "NATIVE", "MD",
];

pub const fn names(dialect: Dialect) -> &'static [&'static str] {
    if matches!(dialect, Dialect::Hitachi) { &NAMES } else { NAMES.split_at(E.0 as usize).0 }
}

/// Bits of CC.
pub const IRQ_MASK: u32 = 0x10;
pub const FIRQ_MASK: u32 = 0x40;
pub const ENTIRE: u32 = 0x80;

/// Bits of MD.
pub const FIRQ_SAVES_ALL: u32 = 0x02;
pub const ILLEGAL_TRAP: u32 = 0x40;
pub const DIVISION_TRAP: u32 = 0x80;

/// A register as instructions name it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    A,
    B,
    E,
    F,
    Cc,
    Dp,
    Md,
    /// The HD6309's register that reads 0.
    Zero,
    D,
    X,
    Y,
    U,
    S,
    Pc,
    W,
    V,
    /// A code that names nothing.
    Nil,
}

impl Register {
    /// Whether it has 16 bits rather than 8.
    #[inline(always)]
    pub const fn is_wide(self) -> bool {
        self as u8 >= Self::D as u8
    }

    pub const fn name(self) -> &'static str {
        ["a", "b", "e", "f", "cc", "dp", "md", "0", "d", "x", "y", "u", "s", "pc", "w", "v", "?"][self as usize]
    }

    /// Where it is kept, if that is in one place and just as it is.
    #[inline(always)]
    pub const fn home(self) -> Option<Reg> {
        const HOMES: [Option<Reg>; 17] = {
            let [a, b, e, f, x, y, u, s, v] =
                [Some(A), Some(B), Some(E), Some(F), Some(X), Some(Y), Some(U), Some(S), Some(V)];
            [a, b, e, f, None, None, None, None, None, x, y, u, s, None, None, v, None]
        };
        HOMES[self as usize]
    }

    /// What each code in the postbyte of `TFR` and its like names.
    pub const fn codes(dialect: Dialect) -> [Self; 16] {
        use Register::*;
        match dialect {
            Dialect::Motorola => [D, X, Y, U, S, Pc, Nil, Nil, A, B, Cc, Dp, Nil, Nil, Nil, Nil],
            Dialect::Hitachi => [D, X, Y, U, S, Pc, W, V, A, B, Cc, Dp, Zero, Zero, E, F],
            Dialect::Konami => [A, B, X, Y, S, U, Nil, Nil, A, B, X, Y, S, U, Nil, Nil],
        }
    }

    /// The source and the destination in such a postbyte.
    #[inline]
    pub const fn pair(dialect: Dialect, postbyte: u8) -> [Self; 2] {
        let (high, low) = (Self::codes(dialect)[postbyte as usize >> 4], Self::codes(dialect)[postbyte as usize & 15]);
        if matches!(dialect, Dialect::Konami) { [low, high] } else { [high, low] }
    }

    /// What each bit in the postbyte of a push or a pull names, from bit 0, for this stack pointer.
    #[inline(always)]
    pub const fn stacked(self) -> [Self; 8] {
        use Register::*;
        [Cc, A, B, Dp, X, Y, if matches!(self, S) { U } else { S }, Pc]
    }
}

/// The whole of CC.
pub fn cc<E: Exec>(e: &E) -> Word<E> {
    let low = e.get(CARRY).bit(8) | (e.get(OVERFLOW) >> 6) & 2 | e.get(NONZERO).equals(0) << 2;
    low | (e.get(NEGATIVE) >> 4) & 8 | (e.get(HALF) << 1) & 0x20 | e.get(EFI)
}

pub fn set_cc<E: Exec>(e: &mut E, cc: Word<E>) {
    e.set(CARRY, cc << 8);
    e.set(OVERFLOW, cc << 6);
    e.set(NONZERO, !cc & 4);
    e.set(NEGATIVE, cc << 4);
    e.set(HALF, cc >> 1);
    e.set(EFI, cc & (ENTIRE | FIRQ_MASK | IRQ_MASK));
}
