//! The intermediate form: a region of guest code as a graph of blocks.
//!
//! Every check is explicit, so a back end needs to know nothing of address spaces. A region is left in one of
//! three ways, always between steps and with the exact state:
//!
//! - along an [`Edge`] that has no block, or by a [`End::Switch`] that has no case;
//! - along a checked edge, when too few cycles are left for what follows;
//! - by a failed [`Op::Guard`], which undoes its step so that the interpreter can run it.
//!
//! Each `pc` is a [code address](flyback_core::memory::Memory::code_address).

use std::fmt::{self, Write};

use flyback_core::bus::Width;
use flyback_core::memory::Table;

use crate::alu::Binary;
use crate::guest::Reg;

/// A value that is defined once and used within its block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Temp(pub u16);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Temp(Temp),
    Const(u32),
}

/// A byte of the arena. Earlier guards have made sure that it is inside.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub index: Operand,
    pub base: u32,
}

/// What a guard asks of a value.
#[derive(Clone, Copy, Debug)]
pub enum Test {
    NotZero,
    /// None of these bits is set.
    Clear(u32),
    /// It is the offset of one of this many 32-bit words.
    Word(u32),
    /// It is less than this, unsigned.
    Below(u32),
}

impl Test {
    #[inline(always)]
    pub fn passes(self, value: u32) -> bool {
        match self {
            Self::NotZero => value != 0,
            Self::Clear(bits) => value & bits == 0,
            Self::Word(count) => value.is_multiple_of(4) && value / 4 < count,
            Self::Below(limit) => value < limit,
        }
    }
}

/// Work that compiled code hands back to Rust.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// Of any address.
    Read(Width),
    /// To any address.
    Write(Width),
    Service(u8),
    HoldInterrupts,
}

#[derive(Clone, Copy, Debug)]
pub enum Op {
    /// A step begins, `cycles` into the block.
    Step {
        pc: u32,
        cycles: u32,
    },
    /// The value that a register had when the block began.
    Get {
        to: Temp,
        reg: Reg,
    },
    Set {
        reg: Reg,
        value: Operand,
    },
    Binary {
        to: Temp,
        op: Binary,
        a: Operand,
        b: Operand,
    },
    SignExtend {
        to: Temp,
        width: Width,
        a: Operand,
    },
    Select {
        to: Temp,
        flag: Operand,
        if_set: Operand,
        if_clear: Operand,
    },
    /// Leaves at the start of the step unless `value` passes. Nothing earlier in the step has had an effect.
    Guard {
        value: Operand,
        test: Test,
    },
    /// A table's entry for a guest address, of which the bits that the space lacks are ignored.
    Page {
        to: Temp,
        table: Table,
        address: Operand,
    },
    Load {
        to: Temp,
        width: Width,
        signed: bool,
        from: Place,
    },
    Store {
        width: Width,
        into: Place,
        value: Operand,
    },
    /// Lets `cycles` pass, which are at most `most`. No other count of cycles in the block includes them.
    Stall {
        cycles: Operand,
        most: u32,
    },
    /// Calls out, `cycles` into the block. That may use up the cycles left, so this step is the block's last.
    Call {
        to: Temp,
        request: Request,
        address: Operand,
        value: Operand,
        cycles: u32,
    },
}

/// An index into [`Region::blocks`].
pub type BlockId = usize;

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub pc: u32,
    /// The block at `pc`, if the region has one.
    pub block: Option<BlockId>,
    /// The cost of the whole block, when it is left this way.
    pub cycles: u32,
    /// Whether to make sure here that the next block's `need` is left.
    pub checked: bool,
    /// The share of the block's runs that the profile expects to go this way.
    pub chance: f32,
}

/// How a block picks among its edges.
#[derive(Clone, Copy, Debug)]
pub enum End {
    /// The only one.
    Goto,
    /// The first unless the flag is 0, else the second.
    Branch(Operand),
    /// The one whose `pc` is `target`. With none, the region is left for `target`, at a cost of `cycles`.
    /// If `learner` is set, the profile of the jump at that address is told first.
    Switch { target: Operand, cycles: u32, learner: Option<u32> },
}

#[derive(Clone, Debug)]
pub struct Block {
    pub pc: u32,
    pub ops: Vec<Op>,
    pub temps: u16,
    pub end: End,
    pub edges: Vec<Edge>,
    /// With this many cycles left, the interpreter too would run every step from here to the next checked edge.
    pub need: u32,
}

#[derive(Clone, Debug)]
pub struct Region {
    /// In reverse postorder: an edge leads to an earlier block only to close a loop.
    pub blocks: Vec<Block>,
    /// The blocks at which the region can be entered. Each entry checks its block's `need`.
    pub entries: Vec<BlockId>,
}

impl fmt::Display for Temp {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "t{}", self.0)
    }
}

impl fmt::Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Temp(temp) => temp.fmt(f),
            Self::Const(value) => write!(f, "{value:#x}"),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "[{:#x} + {}]", self.base, self.index)
    }
}

impl Region {
    /// The text for `-drc_log_uml`, with each step under its guest instructions.
    pub fn listing(&self, names: &[&str], disassemble: impl Fn(u32) -> Vec<(u32, String)>) -> String {
        let mut text = String::new();
        let mut line = |line: String| writeln!(text, "{line}").expect("a string takes any text");
        for (id, block) in self.blocks.iter().enumerate() {
            line(format!("b{id}: needs {}{}", block.need, if self.entries.contains(&id) { ", entry" } else { "" }));
            for op in &block.ops {
                let text = match *op {
                    Op::Step { pc, .. } => {
                        disassemble(pc).into_iter().for_each(|(pc, text)| line(format!("  ; {pc:08x}  {text}")));
                        continue;
                    }
                    Op::Get { to, reg } => format!("{to} = {}", names[reg.index()]),
                    Op::Set { reg, value } => format!("{} = {value}", names[reg.index()]),
                    Op::Binary { to, op, a, b } => format!("{to} = {op:?} {a}, {b}"),
                    Op::SignExtend { to, width, a } => format!("{to} = SignExtend {width:?} {a}"),
                    Op::Select { to, flag, if_set, if_clear } => format!("{to} = {flag} ? {if_set} : {if_clear}"),
                    Op::Guard { value, test } => format!("leave unless {value} is {test:x?}"),
                    Op::Page { to, table, address } => format!("{to} = {table:?} {address}"),
                    Op::Load { to, width, signed, from } => {
                        format!("{to} = {}{width:?} {from}", if signed { "signed " } else { "" })
                    }
                    Op::Store { width, into, value } => format!("{width:?} {into} = {value}"),
                    Op::Stall { cycles, most } => format!("stall for {cycles}, at most {most}"),
                    Op::Call { to, request, address, value, .. } => format!("{to} = {request:?} {address}, {value}"),
                };
                line(format!("    {text}"));
            }
            line(match block.end {
                End::Goto => "    goto".to_owned(),
                End::Branch(flag) => format!("    branch on {flag}"),
                End::Switch { target, .. } => format!("    switch on {target}"),
            });
            for edge in &block.edges {
                let to = edge.block.map_or("out".to_owned(), |id| format!("b{id}"));
                let checked = if edge.checked { ", checked" } else { "" };
                line(format!(
                    "      {:08x} {to}: {} cycles, {:.0}%{checked}",
                    edge.pc,
                    edge.cycles,
                    edge.chance * 100.0
                ));
            }
        }
        text
    }
}
