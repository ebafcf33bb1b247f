//! The registers. Each field of SR is a register of its own, so that T can live in a host flag.

use flyback_drc::{Exec, Reg, Word};

/// The SH-3's. The SH-2 has those before [`MD`].
pub const NAMES: &[&str] = &[
    "R0", "R1", "R2", "R3", "R4", "R5", "R6", "R7", "R8", "R9", "R10", "R11", "R12", "R13", "R14", "R15", "GBR", "VBR",
    "MACH", "MACL", "PR", "T", "S", "I", "Q", "M", "MD", "RB", "BL", "SSR", "SPC", "R0_BANK", "R1_BANK", "R2_BANK",
    "R3_BANK", "R4_BANK", "R5_BANK", "R6_BANK", "R7_BANK",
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
/// Privileged mode.
pub const MD: Reg = Reg(26);
/// The register bank of privileged mode. User mode always has bank 0.
pub const RB: Reg = Reg(27);
/// Blocks interrupts, and turns an exception into a reset.
pub const BL: Reg = Reg(28);
/// SR and the program counter, as the last exception saved them.
pub const SSR: Reg = Reg(29);
pub const SPC: Reg = Reg(30);
/// The first of the eight registers of the bank that is not in use.
pub const R0_BANK: Reg = Reg(31);

/// A field of SR, with its lowest bit and its mask.
pub type Field = (Reg, u32, u32);

/// The other bits of SR read 0.
pub const SH3_FIELDS: &[Field] =
    &[(T, 0, 1), (S, 1, 1), (I, 4, 0xF), (Q, 8, 1), (M, 9, 1), (BL, 28, 1), (RB, 29, 1), (MD, 30, 1)];
pub const SH2_FIELDS: &[Field] = SH3_FIELDS.split_at(5).0;

/// SR, from its fields.
pub fn join<E: Exec>(e: &E, fields: &[Field]) -> Word<E> {
    fields[1..].iter().fold(e.get(T), |sr, &(field, shift, _)| sr | (e.get(field) << shift))
}

/// The fields, from SR.
pub fn split<E: Exec>(e: &mut E, fields: &[Field], sr: Word<E>) {
    for &(field, shift, mask) in fields {
        e.set(field, (sr >> shift) & mask);
    }
}
