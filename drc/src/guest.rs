//! How a CPU family describes itself.

use flyback_core::bus::{Bus, Slice, Width};

use crate::value::{Form, Value};

/// The most registers that a guest can have, besides its program counter.
pub(crate) const REGISTERS: usize = 40;

/// An index into [`Guest::REGISTERS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reg(pub u8);

impl Reg {
    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        usize::from(self.0) % REGISTERS
    }
}

/// Why control moves. It guides the recompiler, and never changes a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// For good.
    Jump,
    /// To a routine that will come back to the next step.
    Call,
    /// Back from a routine.
    Return,
}

/// The values of the engine `E`.
pub type Word<E> = Value<<E as Exec>::Form>;

/// The primitive operations that instructions are written in. The interpreter does each at once, and the
/// translator emits it for later.
///
/// In a narrow space, addresses and jump targets wrap at 16 bits by themselves. A step compiles best if it makes
/// its loads before its stores, or else all of them unsigned and of one width.
pub trait Exec {
    /// How this engine holds a value.
    type Form: Form;

    /// The address of the next [`fetch`](Self::fetch).
    fn pc(&self) -> u32;

    /// Reads the instruction stream and moves past it.
    fn fetch(&mut self, width: Width) -> u32;

    /// As [`fetch`](Self::fetch), unless the bus would have to answer: then it does nothing. An access can change
    /// code, so this is how a step gets, before its first access, a word that the chip reads after it.
    fn fetch_ahead(&mut self, width: Width) -> Option<u32>;

    /// Lets time pass. Each step must charge at least one cycle. The bus sees the cycles charged so far.
    fn charge(&mut self, cycles: u32);

    /// As [`charge`](Self::charge), for a time that depends on data. `cycles` must not exceed `most`.
    fn charge_up_to(&mut self, most: u32, cycles: Word<Self>);

    /// Charges the [wait states](flyback_core::memory::Memory::set_wait_states) of an address.
    fn charge_waits(&mut self, address: Word<Self>);

    /// A constant.
    fn constant(&self, value: u32) -> Word<Self>;

    /// Reads a register.
    fn get(&self, reg: Reg) -> Word<Self>;

    /// Reads a register that is nearly always the same at any one step. Where it always has been, compiled code checks
    /// that, and has it as a constant. A step may call this once, before any access.
    fn get_settled(&mut self, reg: Reg) -> Word<Self>;

    /// Writes a register.
    fn set(&mut self, reg: Reg, value: Word<Self>);

    /// Reads data, zero-extended.
    fn load(&mut self, width: Width, address: Word<Self>) -> Word<Self>;

    /// Reads data, sign-extended.
    fn load_signed(&mut self, width: Width, address: Word<Self>) -> Word<Self>;

    /// As [`load_signed`](Self::load_signed), for a constant kept beside the code. The translator may fold it.
    fn load_literal(&mut self, width: Width, address: Word<Self>) -> Word<Self>;

    /// Writes the low bits of `value`.
    fn store(&mut self, width: Width, address: Word<Self>, value: Word<Self>);

    /// As [`load`](Self::load), for an address made only of constants and a [settled](Self::get_settled) register.
    /// It stays out of the profile, which so describes the step's other accesses better.
    fn load_fixed(&mut self, width: Width, address: Word<Self>) -> Word<Self>;

    /// As [`store`](Self::store), for such an address.
    fn store_fixed(&mut self, width: Width, address: Word<Self>, value: Word<Self>);

    /// Asks the rest of the chip for something that is no memory access, through [`Services`].
    fn service(&mut self, code: u8, argument: Word<Self>) -> Word<Self>;

    /// Whether `flag` is non-zero, for a step that does different things by it. Compiled code has the cases that
    /// the interpreter has met. A step is never compiled if it decides more than eight times, or after a service or an
    /// access to the bus, or both ways after a load that follows a store.
    fn decide(&mut self, flag: Word<Self>) -> bool;

    /// Keeps interrupts out until one more step has run. Call it after the step's last `charge`.
    fn hold_interrupts(&mut self);

    /// Goes to `target`. Nothing in the step may follow.
    fn jump(&mut self, flow: Flow, target: Word<Self>);

    /// Goes to `target`, at `cycles` more, if whether `flag` is non-zero equals `when`. Nothing in the step may follow.
    fn branch(&mut self, flag: Word<Self>, when: bool, target: u32, cycles: u32);
}

/// A CPU family.
pub trait Guest: 'static {
    /// The names of its registers, at most 40. A flag is fastest as a register of its own.
    const REGISTERS: &'static [&'static str];

    /// The size of its smallest instruction, to which all are aligned.
    const ALIGNMENT: Width;

    /// A register that only counts, and so may go on doing so in an idle loop. A step that does anything but add a
    /// constant to it must also ask for a [service](Exec::service).
    const COUNTER: Option<Reg> = None;

    /// Fetches and runs one step: an instruction, with its delay slot if it has one. Nothing interrupts a step.
    fn step<E: Exec>(e: &mut E);

    /// The step at `address`, as the address and text of each instruction. `fetch` reads code.
    fn disassemble(address: u32, fetch: &dyn Fn(u32, Width) -> Option<u32>) -> Vec<(u32, String)>;
}

/// Everything around a CPU's core: its bus, and the services that its instructions ask for.
pub trait Services: Bus {
    /// Answers [`Exec::service`].
    fn service(&mut self, slice: &mut Slice, code: u8, argument: u32) -> u32;

    /// What [`Bus::is_steady`] says of a read, for a service.
    fn is_steady_service(&self, _code: u8, _argument: u32) -> bool {
        false
    }
}

/// Something that a core does between instructions, written as instructions are. It is always interpreted.
pub trait Sequence {
    /// Does it.
    fn run<E: Exec>(self, e: &mut E);
}
