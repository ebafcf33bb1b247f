//! From prefixes and an opcode to their row of the table, and to its fields.

use flyback_drc::Reg;

use super::flags::Condition;
use super::opcodes::{Op, ROWS};
use super::registers::{HL, Half, IX, IY};

pub const BITS_PREFIX: u8 = 0xCB;
pub const IX_PREFIX: u8 = 0xDD;
pub const EXTENDED_PREFIX: u8 = 0xED;
pub const IY_PREFIX: u8 = 0xFD;

/// A set of 256 opcodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    /// After no prefix, or after DD or FD.
    Main,
    /// After CB.
    Bits,
    /// After DD CB or FD CB, and a displacement.
    IndexedBits,
    /// After ED.
    Extended,
}

pub struct Row {
    pub op: Op,
    pub page: Page,
    pub pattern: &'static [u8; 8],
    pub syntax: &'static str,
}

/// Where decoding gets the bytes that follow a prefix.
pub trait Stream {
    /// The byte after the prefix just read.
    fn after_prefix(&mut self) -> u8;

    /// The displacement and the opcode after DD CB or FD CB.
    fn after_both_prefixes(&mut self) -> [u8; 2];
}

/// An instruction, read as far as its opcode.
#[derive(Clone, Copy)]
pub struct Instruction {
    pub op: Op,
    pub opcode: u8,
    /// What stands for HL.
    pub index: Reg,
    /// On [`Page::IndexedBits`] only. Elsewhere it follows the opcode.
    pub displacement: u8,
}

impl Instruction {
    #[inline(always)]
    pub fn new(page: Page, opcode: u8, index: Reg) -> Self {
        Self { op: DECODE[page as usize][usize::from(opcode)], opcode, index, displacement: 0 }
    }

    /// Gives [`Op::Prefix`] for a DD or FD that the next byte cancels, having read that byte.
    #[inline(always)]
    pub fn decode(first: u8, stream: &mut impl Stream) -> Self {
        let plain = Self::new(Page::Main, first, HL);
        if !matches!(plain.op, Op::Prefix) {
            return plain;
        }
        let second = stream.after_prefix();
        let index = if first == IX_PREFIX { IX } else { IY };
        match (first, second) {
            (BITS_PREFIX, _) => Self::new(Page::Bits, second, HL),
            (EXTENDED_PREFIX, _) => Self::new(Page::Extended, second, HL),
            (_, BITS_PREFIX) => {
                let [displacement, opcode] = stream.after_both_prefixes();
                Self { displacement, ..Self::new(Page::IndexedBits, opcode, index) }
            }
            _ => Self::new(Page::Main, second, index),
        }
    }

    pub fn row(self) -> &'static Row {
        &ROWS[self.op as usize]
    }

    /// Bits 3 to 5.
    #[inline(always)]
    pub fn y(self) -> u8 {
        self.opcode >> 3 & 7
    }

    /// Bits 0 to 2.
    #[inline(always)]
    pub fn z(self) -> u8 {
        self.opcode & 7
    }

    /// The register that a field names, with H and L the halves of the index register.
    #[inline(always)]
    pub fn half(self, field: u8) -> Half {
        let pair = self.indexed(Reg(field >> 1 & 3));
        match field {
            7 => Half::Accumulator,
            _ if field & 1 == 0 => Half::High(pair),
            _ => Half::Low(pair),
        }
    }

    /// The same beside a memory operand, where H and L are always themselves.
    #[inline(always)]
    pub fn plain_half(self, field: u8) -> Half {
        Self { index: HL, ..self }.half(field)
    }

    /// The pair in bits 4 and 5.
    #[inline(always)]
    pub fn pair(self) -> Reg {
        self.indexed(Reg(self.opcode >> 4 & 3))
    }

    #[inline(always)]
    fn indexed(self, pair: Reg) -> Reg {
        if pair == HL { self.index } else { pair }
    }

    #[inline(always)]
    pub fn condition(self) -> Condition {
        Condition(self.y())
    }

    /// `JR` has only the first four.
    #[inline(always)]
    pub fn short_condition(self) -> Condition {
        Condition(self.y() & 3)
    }

    /// The mode that `IM` sets.
    pub fn interrupt_mode(self) -> u32 {
        u32::from(self.y() & 3).saturating_sub(1)
    }
}

static DECODE: [[Op; 256]; 4] =
    [decode_table(Page::Main), decode_table(Page::Bits), decode_table(Page::IndexedBits), decode_table(Page::Extended)];

/// An opcode that no row matches fails the build.
const fn decode_table(page: Page) -> [Op; 256] {
    let mut table = [Op::Nop; 256];
    let mut opcode = 0;
    while opcode < table.len() {
        let mut index = 0;
        while ROWS[index].page as u8 != page as u8 || !matches(ROWS[index].pattern, opcode) {
            index += 1;
        }
        table[opcode] = ROWS[index].op;
        opcode += 1;
    }
    table
}

const fn matches(pattern: &[u8; 8], opcode: usize) -> bool {
    let mut bit = 0;
    while bit < 8 {
        let letter = pattern[7 - bit];
        if letter.is_ascii_digit() && (letter - b'0') as usize != opcode >> bit & 1 {
            return false;
        }
        bit += 1;
    }
    true
}
