//! F, held as what each flag can be worked out from, since few flags are ever looked at.
//!
//! | Register | Holds | Flags |
//! | --- | --- | --- |
//! | `SZ` | The result | Z if its low byte is 0. S if bit 7 or bit 8 is set, so that both can be |
//! | `XY` | As a rule, the result again | The undocumented X and Y, in bits 3 and 5 |
//! | `HPN` | The carry into each bit of a sum | H in bit 4, N in bit 31, and P/V if bits 7 to 16 have odd parity |
//! | `CARRY` | 0 or 1 | C |
//!
//! A sum overflows if the carries into bits 7 and 8 differ. A borrow fills bits 8 to 16, an odd number, so it counts
//! as one carry. A result whose parity is wanted goes in bits 9 to 16.

use flyback_drc::{Exec, Word};

use super::registers::{CARRY, HPN, LAST, Last, SZ, XY};

/// Bits of `HPN`. Flipping `PV` flips the flag.
pub const H: u32 = 1 << 4;
pub const PV: u32 = 1 << 7;
pub const N: u32 = 1 << 31;

const XY_BITS: u32 = 0x28;

/// Bit `n` is set if `n` has odd parity.
const ODD_PARITY: u32 = 0x9669_6996;

/// Sets X, Y, H, P/V and N, as every instruction that computes flags does.
#[inline(always)]
pub fn set_lesser<E: Exec>(e: &mut E, xy: Word<E>, hpn: Word<E>) {
    e.set(XY, xy);
    e.set(HPN, hpn);
    Last::Flags.note(e);
}

/// Sets all but C from a result that fits in a byte.
#[inline(always)]
pub fn set_result<E: Exec>(e: &mut E, result: Word<E>, hpn: Word<E>) {
    e.set(SZ, result);
    set_lesser(e, result, hpn);
}

/// An `HPN` with P/V set if `byte` has even parity, N clear, and H as given.
#[inline(always)]
pub fn parity<E: Exec>(byte: Word<E>, half_carry: u32) -> Word<E> {
    (byte << 9) | (PV | half_carry)
}

/// `HPN` as it is, but with H and N clear.
#[inline(always)]
pub fn only_pv<E: Exec>(e: &E) -> Word<E> {
    e.get(HPN) & !(H | N)
}

/// Whether the last instruction computed flags.
#[inline(always)]
pub fn are_fresh<E: Exec>(e: &E) -> Word<E> {
    e.get(LAST) & Last::Flags as u32
}

#[inline(always)]
fn zero<E: Exec>(e: &E) -> Word<E> {
    (e.get(SZ) & 0xFF).equals(0)
}

#[inline(always)]
fn sign<E: Exec>(e: &E) -> Word<E> {
    (e.get(SZ) & 0x180).differs(0)
}

#[inline(always)]
pub fn parity_or_overflow<E: Exec>(e: &E) -> Word<E> {
    let bits = e.get(HPN) >> 7;
    (e.constant(ODD_PARITY) >> (bits ^ (bits >> 5))) & 1
}

/// A condition field: NZ, Z, NC, C, PO, PE, P or M.
#[derive(Clone, Copy)]
pub struct Condition(pub u8);

impl Condition {
    /// The flag that it tests, as 0 or 1, and whether it wants that set.
    #[inline(always)]
    pub fn test<E: Exec>(self, e: &E) -> (Word<E>, bool) {
        let flag = match self.0 >> 1 & 3 {
            0 => zero(e),
            1 => e.get(CARRY),
            2 => parity_or_overflow(e),
            _ => sign(e),
        };
        (flag, self.0 & 1 != 0)
    }

    #[inline(always)]
    pub fn holds(self, e: &mut impl Exec) -> bool {
        let (flag, wanted) = self.test(e);
        e.decide(flag) == wanted
    }
}

/// The whole of F.
#[inline]
pub fn join<E: Exec>(e: &E) -> Word<E> {
    let hpn = e.get(HPN);
    let high = (sign(e) << 7) | (zero(e) << 6) | (e.get(XY) & XY_BITS) | (hpn & H);
    high | (parity_or_overflow(e) << 2) | ((hpn >> 31) << 1) | e.get(CARRY)
}

/// Sets F from the low byte of `f`.
#[inline]
pub fn split<E: Exec>(e: &mut E, f: Word<E>) {
    e.set(SZ, ((f & 0x80) << 1) | (!f & 0x40));
    e.set(XY, f);
    e.set(HPN, (f & H) | ((f & 4) << 5) | ((f & 2) << 30));
    e.set(CARRY, f & 1);
}
