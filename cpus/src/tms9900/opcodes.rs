//! The instruction set: one table for decoding, costs, disassembly and assembly.

/// What an instruction does to a destination, given a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Move,
    Add,
    Subtract,
    Compare,
    SetOnes,
    SetZeros,
    And,
    Xor,
    CompareOnes,
    CompareZeros,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Fill(u16),
    Increment(u8),
    Decrement(u8),
    Negate,
    Invert,
    Swap,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shift {
    RightArithmetic,
    RightLogical,
    Left,
    RightCircular,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Always,
    Less,
    LowOrEqual,
    Equal,
    HighOrEqual,
    Greater,
    NotEqual,
    NoCarry,
    Carry,
    NoOverflow,
    Low,
    High,
    OddParity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Words(Binary),
    Bytes(Binary),
    ToRegister(Binary),
    Immediate(Binary),
    LoadImmediate,
    Unary(Unary),
    Absolute,
    Multiply,
    Divide,
    Shift(Shift),
    Jump(Condition),
    Branch,
    BranchAndLink,
    BranchAndLoadWorkspace,
    Extended,
    Return,
    Execute,
    LoadWorkspace,
    LoadMask,
    StoreWorkspace,
    StoreStatus,
    LoadCru,
    StoreCru,
    SetBit(bool),
    TestBit,
    External,
    Illegal,
}

/// An operand: where it lies in the instruction, and how it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    /// A mode and a register, from this bit up.
    General(u32),
    /// A register, from this bit up.
    Register(u32),
    /// From 0 to 15, from this bit up.
    Number(u32),
    /// From 1 to 16 bits of the CRU, in bits 6 to 9.
    BitCount,
    /// The next word.
    Word,
    /// A signed distance in words, in the low byte.
    Target,
    /// A signed distance in CRU bits, in the low byte.
    Displacement,
}

impl Op {
    /// Its operands, as they are written, and how many low bits of the opcode do not name it.
    pub const fn format(self) -> (&'static [Field], u32) {
        use Field::*;
        match self {
            Self::Words(_) | Self::Bytes(_) => (&[General(0), General(6)], 12),
            Self::ToRegister(_) | Self::Multiply | Self::Divide => (&[General(0), Register(6)], 10),
            Self::Extended => (&[General(0), Number(6)], 10),
            Self::LoadCru | Self::StoreCru => (&[General(0), BitCount], 10),
            Self::Shift(_) => (&[Register(0), Number(4)], 8),
            Self::Jump(_) => (&[Target], 8),
            Self::SetBit(_) | Self::TestBit => (&[Displacement], 8),
            Self::Unary(_) | Self::Absolute | Self::Execute => (&[General(0)], 6),
            Self::Branch | Self::BranchAndLink | Self::BranchAndLoadWorkspace => (&[General(0)], 6),
            Self::Immediate(_) | Self::LoadImmediate => (&[Register(0), Word], 5),
            Self::StoreWorkspace | Self::StoreStatus => (&[Register(0)], 5),
            Self::LoadWorkspace | Self::LoadMask => (&[Word], 5),
            Self::Return | Self::External | Self::Illegal => (&[], 5),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub mnemonic: &'static str,
    pub opcode: u16,
    /// The least that it takes: with registers for operands, no wait states, no bits moved and no jump taken.
    pub cycles: u8,
    pub op: Op,
}

const fn row(mnemonic: &'static str, opcode: u16, cycles: u8, op: Op) -> Row {
    Row { mnemonic, opcode, cycles, op }
}

/// The first row stands for every opcode that no other has. The costs are MAME 0.251's.
pub const ROWS: [Row; 70] = [
    row("", 0x0000, 2, Op::Illegal),
    row("li", 0x0200, 12, Op::LoadImmediate),
    row("ai", 0x0220, 14, Op::Immediate(Binary::Add)),
    row("andi", 0x0240, 14, Op::Immediate(Binary::And)),
    row("ori", 0x0260, 14, Op::Immediate(Binary::SetOnes)),
    row("ci", 0x0280, 14, Op::Immediate(Binary::Compare)),
    row("stwp", 0x02A0, 8, Op::StoreWorkspace),
    row("stst", 0x02C0, 8, Op::StoreStatus),
    row("lwpi", 0x02E0, 10, Op::LoadWorkspace),
    row("limi", 0x0300, 14, Op::LoadMask),
    row("idle", 0x0340, 12, Op::External),
    row("rset", 0x0360, 12, Op::External),
    row("rtwp", 0x0380, 14, Op::Return),
    row("ckon", 0x03A0, 12, Op::External),
    row("ckof", 0x03C0, 12, Op::External),
    row("lrex", 0x03E0, 12, Op::External),
    row("blwp", 0x0400, 26, Op::BranchAndLoadWorkspace),
    row("b", 0x0440, 8, Op::Branch),
    row("x", 0x0480, 8, Op::Execute),
    row("clr", 0x04C0, 10, Op::Unary(Unary::Fill(0))),
    row("neg", 0x0500, 10, Op::Unary(Unary::Negate)),
    row("inv", 0x0540, 10, Op::Unary(Unary::Invert)),
    row("inc", 0x0580, 10, Op::Unary(Unary::Increment(1))),
    row("inct", 0x05C0, 10, Op::Unary(Unary::Increment(2))),
    row("dec", 0x0600, 10, Op::Unary(Unary::Decrement(1))),
    row("dect", 0x0640, 10, Op::Unary(Unary::Decrement(2))),
    row("bl", 0x0680, 12, Op::BranchAndLink),
    row("swpb", 0x06C0, 10, Op::Unary(Unary::Swap)),
    row("seto", 0x0700, 10, Op::Unary(Unary::Fill(0xFFFF))),
    row("abs", 0x0740, 10, Op::Absolute),
    row("sra", 0x0800, 12, Op::Shift(Shift::RightArithmetic)),
    row("srl", 0x0900, 12, Op::Shift(Shift::RightLogical)),
    row("sla", 0x0A00, 12, Op::Shift(Shift::Left)),
    row("src", 0x0B00, 12, Op::Shift(Shift::RightCircular)),
    row("jmp", 0x1000, 8, Op::Jump(Condition::Always)),
    row("jlt", 0x1100, 8, Op::Jump(Condition::Less)),
    row("jle", 0x1200, 8, Op::Jump(Condition::LowOrEqual)),
    row("jeq", 0x1300, 8, Op::Jump(Condition::Equal)),
    row("jhe", 0x1400, 8, Op::Jump(Condition::HighOrEqual)),
    row("jgt", 0x1500, 8, Op::Jump(Condition::Greater)),
    row("jne", 0x1600, 8, Op::Jump(Condition::NotEqual)),
    row("jnc", 0x1700, 8, Op::Jump(Condition::NoCarry)),
    row("joc", 0x1800, 8, Op::Jump(Condition::Carry)),
    row("jno", 0x1900, 8, Op::Jump(Condition::NoOverflow)),
    row("jl", 0x1A00, 8, Op::Jump(Condition::Low)),
    row("jh", 0x1B00, 8, Op::Jump(Condition::High)),
    row("jop", 0x1C00, 8, Op::Jump(Condition::OddParity)),
    row("sbo", 0x1D00, 10, Op::SetBit(true)),
    row("sbz", 0x1E00, 10, Op::SetBit(false)),
    row("tb", 0x1F00, 10, Op::TestBit),
    row("coc", 0x2000, 14, Op::ToRegister(Binary::CompareOnes)),
    row("czc", 0x2400, 14, Op::ToRegister(Binary::CompareZeros)),
    row("xor", 0x2800, 14, Op::ToRegister(Binary::Xor)),
    row("xop", 0x2C00, 36, Op::Extended),
    row("ldcr", 0x3000, 20, Op::LoadCru),
    row("stcr", 0x3400, 34, Op::StoreCru),
    row("mpy", 0x3800, 52, Op::Multiply),
    row("div", 0x3C00, 12, Op::Divide),
    row("szc", 0x4000, 14, Op::Words(Binary::SetZeros)),
    row("szcb", 0x5000, 14, Op::Bytes(Binary::SetZeros)),
    row("s", 0x6000, 14, Op::Words(Binary::Subtract)),
    row("sb", 0x7000, 14, Op::Bytes(Binary::Subtract)),
    row("c", 0x8000, 14, Op::Words(Binary::Compare)),
    row("cb", 0x9000, 14, Op::Bytes(Binary::Compare)),
    row("a", 0xA000, 14, Op::Words(Binary::Add)),
    row("ab", 0xB000, 14, Op::Bytes(Binary::Add)),
    row("mov", 0xC000, 14, Op::Words(Binary::Move)),
    row("movb", 0xD000, 14, Op::Bytes(Binary::Move)),
    row("soc", 0xE000, 14, Op::Words(Binary::SetOnes)),
    row("socb", 0xF000, 14, Op::Bytes(Binary::SetOnes)),
];

/// No instruction is told from another by this many low bits.
const LOW_BITS: u32 = 5;

/// The row for each value of the other bits.
static INDEX: [u8; 1 << (16 - LOW_BITS)] = {
    let mut index = [0; _];
    let mut number = 0;
    while number < ROWS.len() {
        let Row { opcode, op, .. } = ROWS[number];
        let mut variant = 0;
        while variant < 1 << (op.format().1 - LOW_BITS) {
            index[(opcode >> LOW_BITS) as usize + variant] = number as u8;
            variant += 1;
        }
        number += 1;
    }
    index
};

#[inline(always)]
pub fn decode(opcode: u32) -> &'static Row {
    &ROWS[usize::from(INDEX[usize::from(opcode as u16 >> LOW_BITS)])]
}

/// A general operand's mode, in the two bits above its register.
pub mod mode {
    pub const REGISTER: u32 = 0;
    pub const INDIRECT: u32 = 1;
    /// With R0 it is symbolic: the address alone.
    pub const INDEXED: u32 = 2;
    pub const INCREMENT: u32 = 3;
}

/// A [`Field::BitCount`].
pub fn bit_count(opcode: u32) -> u32 {
    ((opcode >> 6).wrapping_sub(1) & 15) + 1
}

/// A [`Field::Displacement`].
pub fn displacement(opcode: u32) -> i32 {
    (opcode as i8).into()
}

/// A [`Field::Target`], given the address of the next instruction.
pub fn target(opcode: u32, next: u32) -> u32 {
    next.wrapping_add_signed(2 * displacement(opcode)) & 0xFFFF
}
