//! One instruction's accesses, operands and cycles.
//!
//! A meaning lets time pass only as far as its next access. The table's cost covers what is left after the last.

use flyback_core::bus::Width;
use flyback_drc::{Exec, Flow, Word};

use super::opcodes::mode;
use super::status::WP;

/// The clock cycles in a machine cycle, which is one access or one pass through the ALU.
pub const MACHINE_CYCLE: u32 = 2;

/// The bits of an address that reach the pins.
pub const EVEN: u32 = 0xFFFE;

pub struct Step<'e, E: Exec> {
    pub e: &'e mut E,
    pub opcode: u32,
    /// The workspace pointer.
    pub wp: Word<E>,
    /// How much of the table's cost is still to be charged.
    pub owed: u32,
}

/// The address and value of one of the instruction's later words, if memory could give it ahead of its time.
pub type Ahead = Option<(u32, u32)>;

/// A general operand that has not been looked at yet.
#[derive(Clone, Copy)]
pub struct Specifier {
    mode: u32,
    register: u32,
    ahead: Ahead,
}

/// A word of memory that has been read.
pub struct Operand<E: Exec> {
    /// Odd for a low byte.
    pub address: Word<E>,
    pub word: Word<E>,
    /// Whether the instruction and the workspace pointer alone say where it is.
    pub is_fixed: bool,
}

impl<E: Exec> Operand<E> {
    /// The word, or else the byte addressed, in the high half.
    #[inline(always)]
    pub fn value(&self, is_byte: bool) -> Word<E> {
        if is_byte { (self.word << ((self.address & 1) << 3)) & 0xFF00 } else { self.word }
    }

    /// The word, with `value` in the place of that.
    #[inline(always)]
    pub fn with(&self, is_byte: bool, value: Word<E>) -> Word<E> {
        if is_byte { self.word ^ ((self.value(true) ^ value) >> ((self.address & 1) << 3)) } else { value }
    }
}

impl<'e, E: Exec> Step<'e, E> {
    #[inline(always)]
    pub fn begin(e: &'e mut E, owed: u32) -> Self {
        let wp = e.get_settled(WP);
        Self { e, opcode: 0, wp, owed }
    }

    /// Lets machine cycles pass.
    #[inline(always)]
    pub fn think(&mut self, count: u32) {
        self.e.charge(count * MACHINE_CYCLE);
        self.owed = self.owed.wrapping_sub(count * MACHINE_CYCLE);
    }

    /// Adds machine cycles to the table's cost.
    #[inline(always)]
    pub fn lengthen(&mut self, count: u32) {
        self.owed = self.owed.wrapping_add(count * MACHINE_CYCLE);
    }

    /// Charges the rest of the cost.
    #[inline(always)]
    pub fn finish(&mut self) {
        debug_assert!(self.owed.cast_signed() >= 0, "{:04X} takes longer than its row says", self.opcode);
        self.e.charge(std::mem::take(&mut self.owed));
    }

    #[inline(always)]
    pub fn jump(&mut self, flow: Flow, target: Word<E>) {
        self.finish();
        self.e.jump(flow, target & EVEN);
    }

    #[inline(always)]
    fn end_access(&mut self, address: Word<E>) {
        self.e.charge_waits(address);
        self.think(1);
    }

    #[inline(always)]
    pub fn ahead(&mut self) -> Ahead {
        let address = self.e.pc();
        self.e.fetch_ahead(Width::Word).map(|word| (address, word))
    }

    /// The instruction's next word.
    #[inline(always)]
    pub fn fetch(&mut self, ahead: Ahead) -> u32 {
        let (address, word) = ahead.unwrap_or_else(|| (self.e.pc(), self.e.fetch(Width::Word)));
        self.end_access(self.e.constant(address));
        word
    }

    #[inline(always)]
    pub fn read(&mut self, address: Word<E>, is_fixed: bool) -> Operand<E> {
        let even = address & EVEN;
        let word = if is_fixed { self.e.load_fixed(Width::Word, even) } else { self.e.load(Width::Word, even) };
        self.end_access(even);
        Operand { address, word, is_fixed }
    }

    #[inline(always)]
    pub fn write(&mut self, address: Word<E>, is_fixed: bool, word: Word<E>) {
        let even = address & EVEN;
        if is_fixed {
            self.e.store_fixed(Width::Word, even, word);
        } else {
            self.e.store(Width::Word, even, word);
        }
        self.end_access(even);
    }

    /// Writes where an operand came from.
    #[inline(always)]
    pub fn put(&mut self, operand: &Operand<E>, word: Word<E>) {
        self.write(operand.address, operand.is_fixed, word);
    }

    /// The four bits of the opcode from `bit` up.
    #[inline(always)]
    pub fn field(&self, bit: u32) -> u32 {
        self.opcode >> bit & 15
    }

    /// Reads a workspace register. R16 is the word after R15.
    #[inline(always)]
    pub fn register(&mut self, number: u32) -> Operand<E> {
        self.read(self.wp + 2 * number, true)
    }

    #[inline(always)]
    pub fn set_register(&mut self, number: u32, word: Word<E>) {
        self.write(self.wp + 2 * number, true, word);
    }

    /// The general operand from `bit` up. Every one of an instruction's must be taken before its first access.
    #[inline(always)]
    pub fn specifier(&mut self, bit: u32) -> Specifier {
        let mode = self.opcode >> (bit + 4) & 3;
        Specifier { mode, register: self.field(bit), ahead: if mode == mode::INDEXED { self.ahead() } else { None } }
    }

    /// Finds an operand and reads it, as the chip does even if it has no use for the value.
    #[inline(always)]
    pub fn operand(&mut self, specifier: Specifier, is_byte: bool) -> Operand<E> {
        self.think(1);
        if specifier.mode == mode::REGISTER {
            self.register(specifier.register)
        } else {
            self.operand_in_memory(specifier, is_byte)
        }
    }

    #[inline(never)]
    fn operand_in_memory(&mut self, Specifier { mode, register, ahead }: Specifier, is_byte: bool) -> Operand<E> {
        if mode == mode::INDEXED && register == 0 {
            self.lengthen(4);
            self.think(2);
            let address = self.fetch(ahead);
            self.think(1);
            return self.read(self.e.constant(address), true);
        }
        let mut address = self.register(register).word;
        self.lengthen(2);
        self.think(1);
        if mode == mode::INDEXED {
            self.lengthen(2);
            address = address + self.fetch(ahead);
            self.think(1);
        } else if mode == mode::INCREMENT {
            let size = if is_byte { 1 } else { 2 };
            self.lengthen(size);
            self.think(size - 1);
            self.set_register(register, address + size);
        }
        self.read(address, false)
    }

    /// The one general operand of an instruction.
    pub fn source(&mut self, is_byte: bool) -> Operand<E> {
        let specifier = self.specifier(0);
        self.operand(specifier, is_byte)
    }
}
