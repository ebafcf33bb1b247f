//! From a word to its row of the table, and to its fields.

use flyback_core::bus::Width;
use flyback_drc::{Exec, Reg};

use super::opcodes::{Op, ROWS};
use super::registers::R0_BANK;
use super::{Generation, Model};

/// Where an instruction may stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Anywhere.
    Plain,
    /// Anywhere, but on an SH-3 only in privileged mode.
    Control,
    /// Not in a delay slot.
    Branch,
    /// Not in a delay slot, and it has one of its own.
    Delayed,
}

pub struct Row {
    pub op: Op,
    pub pattern: &'static [u8; 16],
    /// The cost on each generation, or 0 on one that lacks it.
    pub cycles: [u32; 2],
    pub class: Class,
    pub syntax: &'static str,
}

impl Row {
    pub const fn is_in(&self, generation: Generation) -> bool {
        self.cycles[generation as usize] != 0
    }
}

/// A fetched instruction.
#[derive(Clone, Copy)]
pub struct Instruction {
    pub word: u16,
    pub op: Op,
}

impl Instruction {
    #[inline(always)]
    pub fn decode(generation: Generation, word: u16) -> Self {
        Self { word, op: DECODE[generation as usize][usize::from(word)] }
    }

    #[inline(always)]
    pub fn fetch<M: Model>(e: &mut impl Exec) -> Self {
        Self::decode(M::GENERATION, e.fetch(Width::Word) as u16)
    }

    #[inline(always)]
    pub fn row(self) -> &'static Row {
        &ROWS[self.op as usize]
    }

    #[inline(always)]
    pub fn register(self, shift: u32) -> Reg {
        Reg((self.word >> shift & 0xF) as u8)
    }

    /// The register of the other bank that bits 4 to 6 name.
    #[inline(always)]
    pub fn banked(self) -> Reg {
        Reg(R0_BANK.0 + (self.word >> 4 & 7) as u8)
    }

    /// The low `bits` bits.
    #[inline(always)]
    pub fn unsigned(self, bits: u32) -> u32 {
        u32::from(self.word) & ((1 << bits) - 1)
    }

    #[inline(always)]
    pub fn signed(self, bits: u32) -> u32 {
        ((i32::from(self.word) << (32 - bits)) >> (32 - bits)) as u32
    }

    /// The low `bits` bits, as a count of `width`s.
    #[inline(always)]
    pub fn scaled(self, bits: u32, width: Width) -> u32 {
        self.unsigned(bits) * width.bytes()
    }
}

static DECODE: [[Op; 1 << 16]; 2] = [decode_table(Generation::Sh2), decode_table(Generation::Sh3)];

const fn decode_table(generation: Generation) -> [Op; 1 << 16] {
    let mut table = [Op::Illegal; 1 << 16];
    let mut index = 0;
    while !matches!(ROWS[index].op, Op::Illegal) {
        let row = &ROWS[index];
        index += 1;
        if !row.is_in(generation) {
            continue;
        }
        let (mut fixed, mut free, mut bit) = (0, 0, 0);
        while bit < 16 {
            let letter = row.pattern[15 - bit];
            fixed |= ((letter == b'1') as usize) << bit;
            free |= (letter.is_ascii_alphabetic() as usize) << bit;
            bit += 1;
        }
        // Counts down through every value of the free bits.
        let mut fields = free;
        loop {
            assert!(matches!(table[fixed | fields], Op::Illegal), "two patterns overlap");
            table[fixed | fields] = row.op;
            if fields == 0 {
                break;
            }
            fields = (fields - 1) & free;
        }
    }
    table
}
