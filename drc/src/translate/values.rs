//! The operations of one block as they are recorded, with what is constant folded.

use std::cell::RefCell;

use flyback_core::bus::Width;
use flyback_core::memory::Access;

use crate::alu::{self, Binary};
use crate::guest::REGISTERS;
use crate::ir::{Op, Operand, Temp};
use crate::value::Form;

/// An access that is expected to touch memory, and has no checks yet.
#[derive(Clone, Copy, Debug)]
pub struct Guess {
    pub transfer: Transfer,
    pub width: Width,
    pub address: Operand,
    /// `address` again, as a value that may be shared with other accesses and a distance from it.
    pub root: (Operand, i32),
    /// The lowest and highest address expected.
    pub range: (u32, u32),
}

#[derive(Clone, Copy, Debug)]
pub enum Transfer {
    Load { to: Temp, signed: bool },
    Store(Operand),
}

impl Transfer {
    pub fn kind(self) -> Access {
        match self {
            Self::Load { .. } => Access::READ,
            Self::Store(_) => Access::WRITE,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Item {
    Op(Op),
    Guess(Guess),
}

impl Item {
    /// Whether it changes a register, memory or the time.
    pub fn is_write(&self) -> bool {
        matches!(
            self,
            Self::Op(Op::Set { .. } | Op::Stall { .. }) | Self::Guess(Guess { transfer: Transfer::Store(_), .. })
        )
    }
}

/// The operations so far, and what is known of their results.
pub struct Values {
    pub items: Vec<Item>,
    /// Each temp as another temp plus a constant: itself plus 0, unless it was made by adding one.
    sums: Vec<(Temp, u32)>,
    /// The same again, as addresses: a sum that was cut to the bits of a narrow space is still that sum.
    addresses: Vec<(Temp, u32)>,
    /// The bits of an address.
    address_mask: u32,
    pub registers: [Option<Operand>; REGISTERS],
}

impl Values {
    pub fn new(address_mask: u32) -> Self {
        Self { items: Vec::new(), sums: Vec::new(), addresses: Vec::new(), address_mask, registers: [None; REGISTERS] }
    }

    /// How many temps there are.
    pub fn temps(&self) -> u16 {
        self.sums.len() as u16
    }

    pub fn define(&mut self, item: impl FnOnce(Temp) -> Item) -> Operand {
        let temp = Temp(self.temps());
        self.sums.push((temp, 0));
        self.addresses.push((temp, 0));
        self.items.push(item(temp));
        Operand::Temp(temp)
    }

    pub fn op(&mut self, op: impl FnOnce(Temp) -> Op) -> Operand {
        self.define(|to| Item::Op(op(to)))
    }

    pub fn binary(&mut self, op: Binary, a: Operand, b: Operand) -> Operand {
        match (op, a, b) {
            (_, Operand::Const(a), Operand::Const(b)) => Operand::Const(op.apply(a, b)),
            (Binary::Add, Operand::Temp(temp), Operand::Const(offset))
            | (Binary::Add, Operand::Const(offset), Operand::Temp(temp)) => self.offset(temp, offset),
            (Binary::Sub, Operand::Temp(temp), Operand::Const(offset)) => self.offset(temp, offset.wrapping_neg()),
            (Binary::And | Binary::Or, Operand::Temp(_), _) if a == b => a,
            (Binary::Sub | Binary::Xor, Operand::Temp(_), _) if a == b => Operand::Const(0),
            (Binary::Or | Binary::Xor | Binary::ShiftLeft | Binary::ShiftRight, _, Operand::Const(0)) => a,
            (Binary::Or | Binary::Xor, Operand::Const(0), _) => b,
            (Binary::And, _, Operand::Const(u32::MAX)) => a,
            (Binary::And, Operand::Temp(temp), Operand::Const(mask)) if mask == self.address_mask => {
                let wrapped = self.op(|to| Op::Binary { to, op, a, b });
                self.note_address(temp, 0);
                wrapped
            }
            _ => self.op(|to| Op::Binary { to, op, a, b }),
        }
    }

    /// Keeps a run of pushes, or the fields of one structure, relative to the same value.
    fn offset(&mut self, temp: Temp, offset: u32) -> Operand {
        let (root, earlier) = self.sums[usize::from(temp.0)];
        let offset = earlier.wrapping_add(offset);
        if offset == 0 {
            return Operand::Temp(root);
        }
        let sum = self.op(|to| Op::Binary { to, op: Binary::Add, a: Operand::Temp(root), b: Operand::Const(offset) });
        *self.sums.last_mut().expect("the sum was just defined") = (root, offset);
        self.note_address(root, offset);
        sum
    }

    /// The last temp is the address `offset` from `temp`.
    fn note_address(&mut self, temp: Temp, offset: u32) {
        let (root, earlier) = self.addresses[usize::from(temp.0)];
        *self.addresses.last_mut().expect("a temp was just defined") = (root, earlier.wrapping_add(offset));
    }

    /// An address without the bits that its space lacks.
    pub fn wrap(&mut self, address: Operand) -> Operand {
        self.binary(Binary::And, address, Operand::Const(self.address_mask))
    }

    pub fn root(&self, address: Operand) -> (Operand, i32) {
        let Operand::Temp(temp) = address else { return (address, 0) };
        let (root, offset) = self.addresses[usize::from(temp.0)];
        (Operand::Temp(root), offset as i32)
    }
}

/// A value that compiled code will have.
#[derive(Clone, Copy)]
pub struct Symbol<'v> {
    pub values: &'v RefCell<Values>,
    pub operand: Operand,
}

impl Form for Symbol<'_> {
    fn constant(self, value: u32) -> Self {
        Self { operand: Operand::Const(value), ..self }
    }

    fn sign_extend(self, width: Width) -> Self {
        match self.operand {
            Operand::Const(value) => self.constant(alu::sign_extend(value, width)),
            a => Self { operand: self.values.borrow_mut().op(|to| Op::SignExtend { to, width, a }), ..self },
        }
    }

    fn binary(self, op: Binary, other: Self) -> Self {
        Self { operand: self.values.borrow_mut().binary(op, self.operand, other.operand), ..self }
    }

    fn select(self, if_set: Self, if_clear: Self) -> Self {
        match self.operand {
            Operand::Const(0) => if_clear,
            Operand::Const(_) => if_set,
            flag => {
                let select = |to| Op::Select { to, flag, if_set: if_set.operand, if_clear: if_clear.operand };
                Self { operand: self.values.borrow_mut().op(select), ..self }
            }
        }
    }
}
