//! The instruction sets: one row an instruction, from which come decoding, costs and text.
//!
//! Every fetch and every access to memory takes one cycle. A row lists the cycles that the instruction is idle for
//! besides, and a mode that works out an address adds its own.

mod hitachi;
mod konami;
mod motorola;

use super::Dialect;
use super::registers::Register;

/// Idle cycles: as a rule, and in the HD6309's native mode.
pub type Idle = [u8; 2];

/// What the bytes after the opcode say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Nothing. If there is an operand, it is the row's register.
    Inherent,
    /// The operand.
    Immediate,
    Direct,
    Indexed,
    Extended,
    /// How far to branch, in 8 bits.
    Short,
    /// In 16.
    Long,
    /// Which registers to push or pull.
    List,
    /// A source and a destination register.
    Pair,
}

/// What is made of two values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    AddWithCarry,
    Subtract,
    SubtractWithCarry,
    And,
    Or,
    Xor,
    /// These three set the flags as an addition, a subtraction and `And` do, and keep no result.
    TestSum,
    Compare,
    TestBits,
}

/// What is made of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Negate,
    Complement,
    Absolute,
    Increment,
    Decrement,
    ShiftLeft,
    ShiftRight,
    ShiftRightSigned,
    RotateLeft,
    RotateRight,
    Test,
    Clear,
    /// Undocumented: a complement if the carry is set, and otherwise a negation.
    NegateWithCarry,
    /// Undocumented: it sets the carry unless the operand was 0.
    DecrementWithCarry,
    /// Undocumented.
    ClearKeepingCarry,
}

/// What a branch asks. Each opcode has it or its opposite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Always,
    Higher,
    NoCarry,
    NotEqual,
    NoOverflow,
    Plus,
    NotLess,
    Greater,
}

/// An instruction's meaning. "The register" is the row's, which for an operand in memory only gives the size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Nop,
    Load,
    Store,
    LoadAddress,
    /// Of the register and the operand, into the register.
    Binary(Binary),
    /// In place.
    Unary(Unary),
    /// Taken if the condition's truth is the second field.
    Branch(Condition, bool),
    Jump,
    Call,
    Return,
    ReturnFromInterrupt,
    /// Through the vector at this address.
    SoftwareInterrupt(u16),
    Push,
    Pull,
    Transfer,
    Exchange,
    /// `And` or `Or`, into CC.
    Flags(Binary),
    AddBToX,
    Multiply,
    DecimalAdjust,
    SignExtend,
    Sync,
    Wait,
    /// The next byte is an opcode from this page.
    Prefix(u8),
    Undocumented(Undocumented),
    Hitachi(Hitachi),
    Konami(Konami),
}

/// What the MC6809 does with opcodes that it was not meant to have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undocumented {
    /// As a software interrupt through this vector, but it sets no flag.
    Trap(u16),
    /// It sets the flags as a store does, and writes a 16-bit register's low byte over its last byte.
    StoreImmediate,
    /// CC becomes CC and the next byte, shifted left, with Z also moved into V.
    ShiftFlags,
    Hang,
}

/// The HD6309's own meanings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hitachi {
    /// Of a byte in memory and an immediate one, which comes before the address.
    InMemory(Binary),
    /// Of two registers.
    Between(Binary),
    /// Of a bit in a register and one in memory, inverted if the second field says so. A postbyte picks them.
    Bit(Binary, bool),
    LoadBit,
    StoreBit,
    LoadQ,
    StoreQ,
    PushW,
    PullW,
    SignExtendW,
    LoadMode,
    TestMode,
    /// With what it adds to the source and the destination for each byte.
    Move(i8, i8),
    Product,
    Divide,
    Illegal,
}

/// The 052001's own meanings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Konami {
    SetLines,
    /// Decrements the register, and branches unless that gives 0.
    Loop,
    LongMultiply,
    Divide,
    Move,
    MoveBlock,
    /// With the register.
    Fill,
    /// Shifts or rotates D as many times as the operand says, or a word in memory as many as A says.
    Shift(Unary),
}

/// One opcode.
#[derive(Clone, Copy, Debug)]
pub struct Instruction {
    pub op: Op,
    pub register: Register,
    pub mode: Mode,
    pub idle: Idle,
}

pub struct Row {
    pub mnemonic: &'static str,
    op: Op,
    register: Register,
    idle: Idle,
    /// Each mode and its opcode, with any prefix in the high byte.
    pub forms: &'static [(Mode, u16)],
}

impl Row {
    pub const fn instruction(&self, mode: Mode) -> Instruction {
        Instruction { op: self.op, register: self.register, mode, idle: self.idle }
    }
}

/// Rows, each as `"mnemonic" register [idle cycles] meaning => mode opcode, ...;`.
macro_rules! rows {
    ($($mnemonic:literal $register:ident $idle:tt $op:expr => $($mode:ident $opcode:literal),+;)*) => {
        &[$(Row {
            mnemonic: $mnemonic,
            op: $op,
            register: Register::$register,
            idle: rows!(@idle $idle),
            forms: &[$((rows!(@mode $mode), $opcode)),+],
        }),*]
    };
    (@idle [$usual:literal $native:literal]) => { [$usual, $native] };
    (@idle [$both:literal]) => { [$both; 2] };
    (@mode inh) => { Mode::Inherent };
    (@mode imm) => { Mode::Immediate };
    (@mode dir) => { Mode::Direct };
    (@mode idx) => { Mode::Indexed };
    (@mode ext) => { Mode::Extended };
    (@mode rel) => { Mode::Short };
    (@mode long) => { Mode::Long };
    (@mode list) => { Mode::List };
    (@mode pair) => { Mode::Pair };
}
use rows;

/// The opcodes without a prefix, and those after each of the two.
const PAGES: usize = 3;

impl Dialect {
    /// Its rows, in groups. Where two have the same opcode, the first counts.
    pub(super) const fn rows(self) -> &'static [&'static [Row]] {
        match self {
            Self::Motorola => &[motorola::ROWS, motorola::UNDOCUMENTED],
            Self::Hitachi => &[hitachi::ROWS, motorola::ROWS],
            Self::Konami => &[konami::ROWS],
        }
    }

    /// The meaning of an opcode on a page.
    #[inline(always)]
    pub(super) fn decode(self, page: u8, opcode: u8) -> &'static Instruction {
        static TABLES: [[Instruction; PAGES << 8]; 3] =
            [Dialect::Motorola.table(), Dialect::Hitachi.table(), Dialect::Konami.table()];
        &TABLES[self as usize][usize::from(page) << 8 | usize::from(opcode)]
    }

    const fn table(self) -> [Instruction; PAGES << 8] {
        let mut table = [None; PAGES << 8];
        let (mut group, mut row, mut form) = (0, 0, 0);
        while group < self.rows().len() {
            let rows = self.rows()[group];
            let (mode, opcode) = rows[row].forms[form];
            let place = if opcode > 0xFF { opcode - 0x0F00 } else { opcode } as usize;
            if table[place].is_none() {
                table[place] = Some(rows[row].instruction(mode));
            }
            form = (form + 1) % rows[row].forms.len();
            row = (row + (form == 0) as usize) % rows.len();
            group += (form == 0 && row == 0) as usize;
        }

        let op = if matches!(self, Self::Hitachi) { Op::Hitachi(Hitachi::Illegal) } else { Op::Nop };
        let mut filled = [Instruction { op, register: Register::Nil, mode: Mode::Inherent, idle: [0; 2] }; PAGES << 8];
        let mut place = 0;
        while place < table.len() {
            // The MC6809 ignores a prefix that has no meaning.
            let unprefixed = if matches!(self, Self::Motorola) { table[place % 256] } else { None };
            if let (Some(instruction), _) | (None, Some(instruction)) = (table[place], unprefixed) {
                filled[place] = instruction;
            }
            place += 1;
        }
        filled
    }
}
