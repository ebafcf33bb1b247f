//! What the core reaches during a run: the board's bus, the CRU and the interrupt inputs.

use flyback_core::bus::{Bus, Slice, Width};
use flyback_drc::{Exec, Services, Word};

use super::chip::Activity;
use super::step::MACHINE_CYCLE;

/// What a TMS9900 is wired to.
///
/// Every access is a word at an even address: to change a byte, the chip reads the word and writes it back. The bus
/// sees the cycle at which the address goes out, before any wait states. The chip looks at its interrupt inputs at the
/// start of a run and after each access, so no access has to end the slice for their sake.
pub trait Pins: Bus {
    /// While INTREQ is asserted, the level on IC0 to IC3. The lower, the more urgent.
    fn interrupt(&self) -> Option<u8>;

    /// Whether LOAD is asserted. The chip traps once each time that it becomes so.
    fn load(&self) -> bool {
        false
    }

    /// Reads one of the CRU's 4,096 bits. Its number is half of what a program puts in R12.
    fn read_cru(&mut self, slice: &mut Slice, bit: u16) -> bool;

    /// Writes one.
    fn write_cru(&mut self, slice: &mut Slice, bit: u16, value: bool);

    /// What [`Bus::is_steady`] says of an address, for a bit of the CRU.
    fn is_cru_steady(&self, _bit: u16) -> bool {
        false
    }

    /// The chip has signalled an external instruction.
    fn external(&mut self, _slice: &mut Slice, _instruction: External) {}
}

/// An instruction that the chip signals to its board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum External {
    /// `IDLE`, after which the chip waits for an interrupt.
    Idle,
    /// `RSET`, which also clears the interrupt mask.
    Reset,
    /// `CKON`.
    ClockOn,
    /// `CKOF`.
    ClockOff,
    /// `LREX`.
    LoadAndRestart,
}

impl External {
    /// By the code that goes out on A0 to A2.
    pub(super) fn of(opcode: u32) -> Self {
        match opcode >> 5 & 7 {
            2 => Self::Idle,
            3 => Self::Reset,
            5 => Self::ClockOn,
            6 => Self::ClockOff,
            _ => Self::LoadAndRestart,
        }
    }
}

/// The codes of [`Exec::service`].
pub mod service {
    /// A request is no longer masked.
    pub const UNMASKED: u8 = 0;
    /// The argument is the opcode that `X` has read.
    pub const EXECUTE: u8 = 1;
    /// The argument is the opcode of an external instruction.
    pub const EXTERNAL: u8 = 2;
    /// The argument is a [`Transfer`](super::Transfer).
    pub const READ_CRU: u8 = 3;
    pub const WRITE_CRU: u8 = 4;
}

/// A run of CRU bits.
///
/// | Bits | Meaning |
/// | --- | --- |
/// | 20 to 31 | The number of the first |
/// | 16 to 19 | How many follow it |
/// | 0 to 15 | Their values, with the first lowest |
#[derive(Clone, Copy)]
pub struct Transfer(u32);

impl Transfer {
    pub fn pack<E: Exec>(first: Word<E>, count: u32, values: Word<E>) -> Word<E> {
        (first << 20) | ((count - 1) << 16) | values
    }

    /// Each bit's place in the run, and its number.
    fn bits(self) -> impl Iterator<Item = (u32, u16)> {
        (0..=self.0 >> 16 & 15).map(move |place| (place, ((self.0 >> 20) + place) as u16 & 0xFFF))
    }
}

pub struct Wires<'a, P> {
    pins: &'a mut P,
    activity: &'a mut Activity,
    /// The interrupt inputs as the run began.
    inputs: (Option<u8>, bool),
}

impl<'a, P: Pins> Wires<'a, P> {
    pub fn new(pins: &'a mut P, activity: &'a mut Activity) -> Self {
        Self { inputs: (pins.interrupt(), pins.load()), pins, activity }
    }

    #[inline]
    fn watch_inputs(&self, slice: &mut Slice) {
        if self.inputs != (self.pins.interrupt(), self.pins.load()) {
            slice.end_now();
        }
    }
}

impl<P: Pins> Bus for Wires<'_, P> {
    #[inline]
    fn read(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        let word = self.pins.read(slice, address, width);
        self.watch_inputs(slice);
        word
    }

    #[inline]
    fn write(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32) {
        self.pins.write(slice, address, width, value);
        self.watch_inputs(slice);
    }

    fn is_steady(&self, address: u32) -> bool {
        self.pins.is_steady(address)
    }
}

impl<P: Pins> Services for Wires<'_, P> {
    fn service(&mut self, slice: &mut Slice, code: u8, argument: u32) -> u32 {
        let mut values = 0;
        match code {
            service::READ_CRU | service::WRITE_CRU => {
                for (place, bit) in Transfer(argument).bits() {
                    if code == service::READ_CRU {
                        values |= u32::from(self.pins.read_cru(slice, bit)) << place;
                    } else {
                        self.pins.write_cru(slice, bit, argument >> place & 1 != 0);
                    }
                    slice.stall(MACHINE_CYCLE as u16);
                }
            }
            service::EXTERNAL => {
                self.pins.external(slice, External::of(argument));
                if External::of(argument) == External::Idle {
                    *self.activity = Activity::Idle;
                    slice.end_now();
                }
            }
            service::EXECUTE => {
                *self.activity = Activity::Executing(argument as u16);
                slice.end_now();
            }
            _ => slice.end_now(),
        }
        self.watch_inputs(slice);
        values
    }

    fn is_steady_service(&self, code: u8, argument: u32) -> bool {
        code == service::READ_CRU && Transfer(argument).bits().all(|(_, bit)| self.pins.is_cru_steady(bit))
    }
}
