//! The pure operations, and the one definition of what each computes.

use flyback_core::bus::Width;

#[inline(always)]
pub fn sign_extend(value: u32, width: Width) -> u32 {
    match width {
        Width::Byte => value as i8 as u32,
        Width::Word => value as i16 as u32,
        Width::Long => value,
    }
}

/// An operation on two 32-bit values. Arithmetic wraps, shift counts are modulo 32, and comparisons give 0 or 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    MulHighSigned,
    MulHighUnsigned,
    /// Unsigned. A divisor of 0 counts as 1.
    Divide,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    ShiftRightSigned,
    RotateLeft,
    Equal,
    NotEqual,
    Below,
    NotBelow,
    Less,
    NotLess,
}

impl Binary {
    #[inline(always)]
    pub fn apply(self, a: u32, b: u32) -> u32 {
        match self {
            Self::Add => a.wrapping_add(b),
            Self::Sub => a.wrapping_sub(b),
            Self::Mul => a.wrapping_mul(b),
            Self::MulHighSigned => ((i64::from(a as i32) * i64::from(b as i32)) >> 32) as u32,
            Self::MulHighUnsigned => ((u64::from(a) * u64::from(b)) >> 32) as u32,
            Self::Divide => a / b.max(1),
            Self::And => a & b,
            Self::Or => a | b,
            Self::Xor => a ^ b,
            Self::ShiftLeft => a.wrapping_shl(b),
            Self::ShiftRight => a.wrapping_shr(b),
            Self::ShiftRightSigned => (a as i32).wrapping_shr(b) as u32,
            Self::RotateLeft => a.rotate_left(b),
            Self::Equal => u32::from(a == b),
            Self::NotEqual => u32::from(a != b),
            Self::Below => u32::from(a < b),
            Self::NotBelow => u32::from(a >= b),
            Self::Less => u32::from((a as i32) < b as i32),
            Self::NotLess => u32::from(a as i32 >= b as i32),
        }
    }
}
