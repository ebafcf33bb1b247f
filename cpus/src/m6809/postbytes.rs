//! The indexed modes: what each postbyte means and costs.

use super::Dialect;
use super::opcodes::Idle;
use super::registers::Register::{self, *};

/// What is done to the base register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Offset {
    /// This is added, which the postbyte holds.
    Short(i8),
    /// The next byte is added, signed.
    Byte,
    /// The next two are.
    Word,
    /// An accumulator is added, signed, or with [`Zero`] nothing.
    By(Register),
    /// It steps up by this much afterwards.
    Increment(u8),
    /// It steps down by this much first.
    Decrement(u8),
    /// The next byte is an address in the direct page.
    Direct,
    /// The HD6309 traps, and the others use address 0.
    Illegal,
}

use Offset::*;

#[derive(Clone, Copy, Debug)]
pub struct Index {
    /// [`Zero`] for an absolute address.
    pub base: Register,
    pub offset: Offset,
    /// Whether the address is that of the operand's address, which takes one more idle cycle to follow.
    pub is_indirect: bool,
    pub idle: Idle,
}

pub static INDEXES: [[Index; 256]; 3] = {
    let mut tables = [[konami(0); 256]; 3];
    let mut postbyte = 0;
    while postbyte < 256 {
        tables[Dialect::Motorola as usize][postbyte] = motorola(postbyte as u8);
        tables[Dialect::Hitachi as usize][postbyte] = hitachi(postbyte as u8);
        tables[Dialect::Konami as usize][postbyte] = konami(postbyte as u8);
        postbyte += 1;
    }
    tables
};

/// `0rrnnnnn` has a five-bit offset. In `1rrimmmm`, `i` makes the mode `m` indirect.
const fn motorola(postbyte: u8) -> Index {
    let named = [X, Y, U, S][postbyte as usize >> 5 & 3];
    if postbyte & 0x80 == 0 {
        return Index { base: named, offset: Short((postbyte << 3) as i8 >> 3), is_indirect: false, idle: [2, 2] };
    }
    let (base, offset, idle) = match postbyte & 0x0F {
        0x0 => (named, Increment(1), [3, 2]),
        0x1 => (named, Increment(2), [4, 3]),
        0x2 => (named, Decrement(1), [3, 2]),
        0x3 => (named, Decrement(2), [4, 3]),
        0x4 => (named, By(Zero), [1, 1]),
        0x5 => (named, By(B), [2, 2]),
        0x6 => (named, By(A), [2, 2]),
        0x8 => (named, Byte, [1, 1]),
        0x9 => (named, Word, [3, 2]),
        0xB => (named, By(D), [5, 3]),
        0xC => (Pc, Byte, [1, 1]),
        0xD => (Pc, Word, [4, 2]),
        0xF => (Zero, Word, [1, 1]),
        _ => (Zero, Illegal, [0, 0]),
    };
    Index { base, offset, is_indirect: postbyte & 0x10 != 0, idle }
}

/// It fills the MC6809's gaps.
const fn hitachi(postbyte: u8) -> Index {
    let old = motorola(postbyte);
    let named = motorola(postbyte & 0x60).base;
    let (base, offset, idle) = match postbyte & 0x9F {
        0x87 | 0x97 => (named, By(E), [2, 2]),
        0x8A | 0x9A => (named, By(F), [2, 2]),
        0x8E | 0x9E => (named, By(W), [5, 2]),
        0x8F | 0x90 => match named {
            X => (W, By(Zero), [1, 1]),
            Y => (W, Word, [5, 1]),
            U => (W, Increment(2), [4, 2]),
            _ => (W, Decrement(2), [4, 2]),
        },
        0x92 => (Zero, Illegal, [0, 0]),
        _ => (old.base, old.offset, old.idle),
    };
    // Of the indirect modes, native mode speeds up only those with a 16-bit offset from a register.
    let stays_slow = old.is_indirect && (!matches!(offset, Word) || matches!(base, Pc));
    Index { base, offset, idle: if stays_slow { [idle[0]; 2] } else { idle }, ..old }
}

/// `krrrimmm`: `k` picks the modes that add an accumulator, and `i` makes the mode `m` indirect.
const fn konami(postbyte: u8) -> Index {
    let named = [Nil, Nil, X, Y, Nil, U, S, Pc][postbyte as usize >> 4 & 7];
    let (base, offset, idle) = match postbyte & 0x87 {
        _ if postbyte & 0xF7 == 0x07 => (Zero, Word, 1),
        _ if postbyte & 0xF7 == 0xC4 => (Zero, Direct, 1),
        _ if matches!(named, Nil) => (Zero, Illegal, 0),
        0x00 => (named, Increment(1), 2),
        0x01 => (named, Increment(2), 3),
        0x02 => (named, Decrement(1), 2),
        0x03 => (named, Decrement(2), 3),
        0x04 => (named, Byte, 2),
        0x05 => (named, Word, 2),
        0x06 => (named, By(Zero), 1),
        0x80 => (named, By(A), 2),
        0x81 => (named, By(B), 2),
        0x87 => (named, By(D), 2),
        _ => (Zero, Illegal, 0),
    };
    Index { base, offset, is_indirect: postbyte & 0x08 != 0, idle: [idle; 2] }
}
