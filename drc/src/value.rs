//! The 32-bit values that instructions compute with, whichever engine holds them.

use std::ops;

use flyback_core::bus::Width;

use crate::alu::{self, Binary};

/// An engine's form of a value: a number in the interpreter, an operand in the translator.
pub trait Form: Copy {
    /// A constant, in the same engine as `self`.
    fn constant(self, value: u32) -> Self;
    fn sign_extend(self, width: Width) -> Self;
    fn binary(self, op: Binary, other: Self) -> Self;
    fn select(self, if_set: Self, if_clear: Self) -> Self;
}

impl Form for u32 {
    #[inline(always)]
    fn constant(self, value: u32) -> Self {
        value
    }

    #[inline(always)]
    fn sign_extend(self, width: Width) -> Self {
        alu::sign_extend(self, width)
    }

    #[inline(always)]
    fn binary(self, op: Binary, other: Self) -> Self {
        op.apply(self, other)
    }

    #[inline(always)]
    fn select(self, if_set: Self, if_clear: Self) -> Self {
        if self != 0 { if_set } else { if_clear }
    }
}

/// A 32-bit value that may not be known yet, so an instruction can compute with it but never branch on it.
///
/// It has `+ - * & | ^ << >>`, with another value or a `u32` on the right, and `!` and `-`. Arithmetic wraps,
/// `>>` fills with zeros, shift counts are modulo 32, and comparisons give 0 or 1.
#[derive(Clone, Copy, Debug)]
pub struct Value<F>(pub(crate) F);

/// A [`Value`] or a `u32`.
pub trait Argument<F> {
    fn beside(self, other: F) -> F;
}

impl<F: Form> Argument<F> for Value<F> {
    #[inline(always)]
    fn beside(self, _: F) -> F {
        self.0
    }
}

impl<F: Form> Argument<F> for u32 {
    #[inline(always)]
    fn beside(self, other: F) -> F {
        other.constant(self)
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident $op:ident,)*) => {$(
        impl<F: Form, A: Argument<F>> ops::$trait<A> for Value<F> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: A) -> Self {
                self.binary(Binary::$op, other)
            }
        }
    )*};
}

operators! {
    Add add Add,
    Sub sub Sub,
    Mul mul Mul,
    BitAnd bitand And,
    BitOr bitor Or,
    BitXor bitxor Xor,
    Shl shl ShiftLeft,
    Shr shr ShiftRight,
}

impl<F: Form> ops::Not for Value<F> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ u32::MAX
    }
}

impl<F: Form> ops::Neg for Value<F> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(self.0.constant(0)) - self
    }
}

macro_rules! methods {
    ($(#[$doc:meta] $method:ident $op:ident,)*) => {$(
        #[$doc]
        #[inline(always)]
        pub fn $method(self, other: impl Argument<F>) -> Self {
            self.binary(Binary::$op, other)
        }
    )*};
}

impl<F: Form> Value<F> {
    #[inline(always)]
    fn binary(self, op: Binary, other: impl Argument<F>) -> Self {
        Self(self.0.binary(op, other.beside(self.0)))
    }

    methods! {
        /// The high half of the signed 64-bit product.
        mul_high_signed MulHighSigned,
        /// The high half of the unsigned 64-bit product.
        mul_high_unsigned MulHighUnsigned,
        /// The unsigned quotient. A divisor of 0 counts as 1.
        divide Divide,
        /// Shifts right, copying the sign.
        shr_signed ShiftRightSigned,
        /// Rotates left.
        rotate_left RotateLeft,
        /// `==`.
        equals Equal,
        /// `!=`.
        differs NotEqual,
        /// `<`, unsigned.
        below Below,
        /// `>=`, unsigned.
        not_below NotBelow,
        /// `<`, signed.
        less Less,
        /// `>=`, signed.
        not_less NotLess,
    }

    /// Bit `index`, as 0 or 1.
    #[inline(always)]
    pub fn bit(self, index: u32) -> Self {
        (self >> index) & 1
    }

    /// The low bits, sign-extended.
    #[inline(always)]
    pub fn sign_extend(self, width: Width) -> Self {
        if width == Width::Long { self } else { Self(self.0.sign_extend(width)) }
    }

    /// `if_set` unless this is 0.
    #[inline(always)]
    pub fn select(self, if_set: impl Argument<F>, if_clear: impl Argument<F>) -> Self {
        Self(self.0.select(if_set.beside(self.0), if_clear.beside(self.0)))
    }
}
