//! One instruction in progress: its fetches, its operand and its cycles.

use flyback_core::bus::Width::Byte;
use flyback_drc::{Exec, Flow, Word};

use super::opcodes::{Idle, Instruction, Mode};
use super::postbytes::{INDEXES, Offset};
use super::registers::{self, A, B, DIRECT, E, EFI, F, MD, NATIVE, REQUESTS, Register};
use super::{Dialect, service};

/// Where an operand is.
pub enum Place<E: Exec> {
    Register(Register),
    /// In the instruction's next bytes.
    Immediate,
    Memory(Word<E>),
}

impl<E: Exec> Clone for Place<E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E: Exec> Copy for Place<E> {}

pub struct Step<'e, E: Exec> {
    pub e: &'e mut E,
    pub dialect: Dialect,
    pub is_native: bool,
    /// Any instruction that names a register may name these two, and what follows from that must come last.
    new_pc: Option<Word<E>>,
    has_new_masks: bool,
    /// What a new PC is for.
    pub flow: Flow,
}

impl<'e, X: Exec> Step<'e, X> {
    #[inline(always)]
    pub fn begin(e: &'e mut X, dialect: Dialect) -> Self {
        let is_native = dialect == Dialect::Hitachi && e.decide(e.get(NATIVE));
        Self { e, dialect, is_native, new_pc: None, has_new_masks: false, flow: Flow::Jump }
    }

    #[inline(always)]
    pub fn end(self) {
        if self.has_new_masks && self.e.decide(self.e.get(REQUESTS) & !self.e.get(EFI)) {
            self.e.service(service::UNMASKED, self.e.constant(0));
        }
        if let Some(target) = self.new_pc {
            self.e.jump(self.flow, target);
        }
    }

    #[inline(always)]
    pub fn constant(&self, value: u32) -> Word<X> {
        self.e.constant(value)
    }

    #[inline(always)]
    pub fn idle(&mut self, cycles: Idle) {
        self.e.charge(cycles[usize::from(self.is_native)].into());
    }

    #[inline(always)]
    pub fn fetch(&mut self) -> u8 {
        self.e.charge(1);
        self.e.fetch(Byte) as u8
    }

    #[inline]
    pub fn fetch_word(&mut self) -> u32 {
        u32::from(self.fetch()) << 8 | u32::from(self.fetch())
    }

    #[inline(always)]
    pub fn load(&mut self, address: Word<X>) -> Word<X> {
        self.e.charge(1);
        self.e.load(Byte, address)
    }

    #[inline]
    pub fn load_word(&mut self, address: Word<X>) -> Word<X> {
        self.load(address) << 8 | self.load(address + 1)
    }

    #[inline(always)]
    pub fn store(&mut self, address: Word<X>, value: Word<X>) {
        self.e.charge(1);
        self.e.store(Byte, address, value);
    }

    #[inline(always)]
    pub fn get(&self, register: Register) -> Word<X> {
        register.home().map_or_else(|| self.join(register), |home| self.e.get(home))
    }

    fn join(&self, register: Register) -> Word<X> {
        match register {
            Register::D => self.e.get(A) << 8 | self.e.get(B),
            Register::W => self.e.get(E) << 8 | self.e.get(F),
            Register::Cc => registers::cc(self.e),
            Register::Dp => self.e.get(DIRECT) >> 8,
            Register::Md => self.e.get(MD) | self.e.get(NATIVE),
            Register::Pc => self.new_pc.unwrap_or(self.constant(self.e.pc())),
            _ => self.constant(0),
        }
    }

    /// `value` must fit the register.
    #[inline(always)]
    pub fn set(&mut self, register: Register, value: Word<X>) {
        match register.home() {
            Some(home) => self.e.set(home, value),
            None => self.split(register, value),
        }
    }

    fn split(&mut self, register: Register, value: Word<X>) {
        match register {
            Register::D | Register::W => {
                let [high, low] = if register == Register::D { [A, B] } else { [E, F] };
                self.e.set(high, value >> 8);
                self.e.set(low, value & 0xFF);
            }
            Register::Cc => {
                registers::set_cc(self.e, value);
                self.has_new_masks = true;
            }
            Register::Dp => self.e.set(DIRECT, value << 8),
            Register::Md => {
                self.e.set(NATIVE, value & 1);
                self.e.set(MD, value & 0xFE);
            }
            Register::Pc => self.new_pc = Some(value),
            _ => {}
        }
    }

    /// Adds to a 16-bit register, and gives what it was.
    #[inline]
    pub fn advance(&mut self, register: Register, distance: i32) -> Word<X> {
        let before = self.get(register);
        self.set(register, (before + distance as u32) & 0xFFFF);
        before
    }

    /// Fetches what says where the operand is. Gives `None` if the HD6309 must trap.
    #[inline(always)]
    pub fn locate(&mut self, instruction: &Instruction) -> Option<Place<X>> {
        let address = match instruction.mode {
            Mode::Inherent => return Some(Place::Register(instruction.register)),
            Mode::Immediate | Mode::List | Mode::Pair => return Some(Place::Immediate),
            Mode::Short | Mode::Long => return Some(Place::Immediate),
            Mode::Indexed => return self.indexed().map(Place::Memory),
            Mode::Direct => self.e.get(DIRECT) + u32::from(self.fetch()),
            Mode::Extended => self.constant(0) + self.fetch_word(),
        };
        self.idle([1, 0]);
        Some(Place::Memory(address))
    }

    fn indexed(&mut self) -> Option<Word<X>> {
        let index = &INDEXES[self.dialect as usize][usize::from(self.fetch())];
        let distance = match index.offset {
            Offset::Short(distance) => self.constant(distance as u32),
            Offset::Byte | Offset::Word => {
                let start = self.e.pc();
                let distance = if index.offset == Offset::Byte { self.fetch() as i8 as u32 } else { self.fetch_word() };
                // The 052001 counts from the offset's own address.
                let counts_early = self.dialect == Dialect::Konami && index.base == Register::Pc;
                let correction = if counts_early { start.wrapping_sub(self.e.pc()) } else { 0 };
                self.constant(distance.wrapping_add(correction))
            }
            Offset::By(register) if register.is_wide() => self.get(register),
            Offset::By(register) => self.get(register).sign_extend(Byte),
            Offset::Increment(size) => {
                self.advance(index.base, size.into());
                self.constant(u32::from(size).wrapping_neg())
            }
            Offset::Decrement(size) => {
                self.advance(index.base, -i32::from(size));
                self.constant(0)
            }
            Offset::Direct => self.e.get(DIRECT) + u32::from(self.fetch()),
            Offset::Illegal if self.dialect == Dialect::Hitachi => return None,
            Offset::Illegal => self.constant(0),
        };
        let mut address = self.get(index.base) + distance;
        self.idle(index.idle);
        if index.is_indirect {
            address = self.load_word(address);
            self.e.charge(1);
        }
        Some(address)
    }

    /// Fetches a branch's distance, and gives its target.
    #[inline]
    pub fn target(&mut self, mode: Mode) -> u32 {
        let distance = if mode == Mode::Short { self.fetch() as i8 as u32 } else { self.fetch_word() };
        self.e.pc().wrapping_add(distance) & 0xFFFF
    }

    #[inline]
    pub fn read(&mut self, place: Place<X>, is_wide: bool) -> Word<X> {
        match place {
            Place::Register(register) => self.get(register),
            Place::Immediate => {
                let value = if is_wide { self.fetch_word() } else { self.fetch().into() };
                self.constant(value)
            }
            Place::Memory(address) if is_wide => self.load_word(address),
            Place::Memory(address) => self.load(address),
        }
    }

    #[inline]
    pub fn write(&mut self, place: Place<X>, is_wide: bool, value: Word<X>) {
        match place {
            Place::Register(register) => self.set(register, value),
            Place::Immediate => {}
            Place::Memory(address) if is_wide => {
                self.store(address, value >> 8);
                self.store(address + 1, value);
            }
            Place::Memory(address) => self.store(address, value),
        }
    }

    /// Pushes registers, the last first.
    pub fn push(&mut self, stack: Register, registers: impl DoubleEndedIterator<Item = Register>) {
        let mut top = self.get(stack);
        for register in registers.rev() {
            let value = self.get(register);
            for byte in 0..=u32::from(register.is_wide()) {
                top = top - 1;
                self.store(top, value >> (8 * byte));
            }
        }
        self.set(stack, top & 0xFFFF);
    }

    /// Pulls registers, the first first.
    pub fn pull(&mut self, stack: Register, registers: impl Iterator<Item = Register>) {
        let mut top = self.get(stack);
        for register in registers {
            let value = self.read(Place::Memory(top), register.is_wide());
            top = top + (1 + u32::from(register.is_wide()));
            self.set(register, value);
        }
        self.set(stack, top & 0xFFFF);
    }
}
