//! The chip's own registers. R0 to R15 are in memory, at the workspace pointer.
//!
//! | Status bit | Name | Kept in |
//! | --- | --- | --- |
//! | 8000 | Logically greater | [`HIGH`] |
//! | 4000 | Arithmetically greater | [`GREATER`] |
//! | 2000 | Equal | [`EQUAL`] |
//! | 1000 | Carry | [`CARRY`] |
//! | 0800 | Overflow | [`OVERFLOW`] |
//! | 0400 | Odd parity | [`PARITY`] |
//! | 03F0 | In an XOP, and five bits without meaning | [`EXTENDED`] |
//! | 000F | Interrupt mask | [`MASK`] |

use flyback_core::bus::Width;
use flyback_drc::{Exec, Reg, Word};

use super::opcodes::Condition;

pub const NAMES: &[&str] = &["wp", "lgt", "agt", "eq", "c", "ov", "parity", "x", "mask", "urgency"];

pub const WP: Reg = Reg(0);
pub const HIGH: Reg = Reg(1);
pub const GREATER: Reg = Reg(2);
pub const EQUAL: Reg = Reg(3);
pub const CARRY: Reg = Reg(4);
pub const OVERFLOW: Reg = Reg(5);
/// The last byte result, in the high half. Its ones are counted only when someone asks.
pub const PARITY: Reg = Reg(6);
/// Its bits are in their places.
pub const EXTENDED: Reg = Reg(7);
pub const MASK: Reg = Reg(8);
/// During a run, [`LEVELS`] less the level that is being requested. Otherwise 0.
pub const URGENCY: Reg = Reg(9);

pub const LEVELS: u32 = 16;
pub const IN_XOP: u32 = 0x0200;

const FLAGS: [(Reg, u32); 5] = [(HIGH, 15), (GREATER, 14), (EQUAL, 13), (CARRY, 12), (OVERFLOW, 11)];
const PARITY_BIT: u32 = 10;
const EXTENDED_BITS: u32 = 0x03F0;

fn odd_parity<E: Exec>(e: &E) -> Word<E> {
    [4, 2, 1].into_iter().fold(e.get(PARITY), |bits, half| bits ^ (bits >> half)).bit(8)
}

/// The status register.
pub fn gather<E: Exec>(e: &E) -> Word<E> {
    let rest = (odd_parity(e) << PARITY_BIT) | e.get(EXTENDED) | e.get(MASK);
    FLAGS.into_iter().fold(rest, |status, (flag, bit)| status | (e.get(flag) << bit))
}

/// Sets the status register.
pub fn scatter<E: Exec>(e: &mut E, status: Word<E>) {
    for (flag, bit) in FLAGS {
        e.set(flag, status.bit(bit));
    }
    e.set(PARITY, status & (1 << PARITY_BIT));
    e.set(EXTENDED, status & EXTENDED_BITS);
    e.set(MASK, status & (LEVELS - 1));
}

/// Sets the three bits that say how `a` stands to `b`.
#[inline(always)]
pub fn compare<E: Exec>(e: &mut E, a: Word<E>, b: Word<E>) {
    e.set(HIGH, b.below(a));
    e.set(GREATER, b.sign_extend(Width::Word).less(a.sign_extend(Width::Word)));
    e.set(EQUAL, a.equals(b));
}

/// Cuts a result to 16 bits, and compares it with 0.
#[inline(always)]
pub fn result<E: Exec>(e: &mut E, value: Word<E>) -> Word<E> {
    let value = value & 0xFFFF;
    compare(e, value, e.constant(0));
    value
}

/// A flag, and whether the condition holds when it is set.
#[inline(always)]
pub fn test<E: Exec>(e: &E, condition: Condition) -> (Word<E>, bool) {
    match condition {
        Condition::Always => (e.constant(1), true),
        Condition::Less => (e.get(GREATER) | e.get(EQUAL), false),
        Condition::Greater => (e.get(GREATER), true),
        Condition::Equal => (e.get(EQUAL), true),
        Condition::NotEqual => (e.get(EQUAL), false),
        Condition::Low => (e.get(HIGH) | e.get(EQUAL), false),
        Condition::HighOrEqual => (e.get(HIGH) | e.get(EQUAL), true),
        Condition::High => (e.get(EQUAL).below(e.get(HIGH)), true),
        Condition::LowOrEqual => (e.get(EQUAL).below(e.get(HIGH)), false),
        Condition::Carry => (e.get(CARRY), true),
        Condition::NoCarry => (e.get(CARRY), false),
        Condition::NoOverflow => (e.get(OVERFLOW), false),
        Condition::OddParity => (odd_parity(e), true),
    }
}
