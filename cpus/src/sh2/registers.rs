//! The registers. Each field of SR is a register of its own, so that T can live in a host flag.

use flyback_drc::{Exec, Reg, Word};

pub const NAMES: &[&str] = &[
    "R0", "R1", "R2", "R3", "R4", "R5", "R6", "R7", "R8", "R9", "R10", "R11", "R12", "R13", "R14", "R15", "GBR", "VBR",
    "MACH", "MACL", "PR", "T", "S", "I", "Q", "M",
];

pub const R0: Reg = Reg(0);
/// The stack pointer.
pub const R15: Reg = Reg(15);
pub const GBR: Reg = Reg(16);
pub const VBR: Reg = Reg(17);
pub const MACH: Reg = Reg(18);
pub const MACL: Reg = Reg(19);
pub const PR: Reg = Reg(20);
/// True: the condition, carry and borrow.
pub const T: Reg = Reg(21);
/// Whether `MAC` saturates.
pub const S: Reg = Reg(22);
/// The interrupt mask.
pub const I: Reg = Reg(23);
/// The two signs that `DIV1` keeps.
pub const Q: Reg = Reg(24);
pub const M: Reg = Reg(25);

/// Each field of SR, with its lowest bit and its mask. The other bits read 0.
pub const SR_FIELDS: [(Reg, u32, u32); 5] = [(T, 0, 1), (S, 1, 1), (I, 4, 0xF), (Q, 8, 1), (M, 9, 1)];

pub fn sr<E: Exec>(e: &E) -> Word<E> {
    SR_FIELDS[1..].iter().fold(e.get(T), |sr, &(field, shift, _)| sr | (e.get(field) << shift))
}

/// The caller must tell the chip of the new mask.
pub fn set_sr<E: Exec>(e: &mut E, value: Word<E>) {
    for (field, shift, mask) in SR_FIELDS {
        e.set(field, (value >> shift) & mask);
    }
}
