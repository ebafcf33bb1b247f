//! Input and output of single bytes. A port has 16 bits, with A or B in the upper half.

use flyback_drc::{Exec, Word};

use super::transfer;
use crate::z80::registers::{A, BC, Half, WZ, set_wrapped};
use crate::z80::{cycles, flags};

#[inline(always)]
fn fetch_port<E: Exec>(e: &mut E) -> Word<E> {
    cycles::immediate(e) | (e.get(A) << 8)
}

/// `IN A,(n)`.
#[inline]
pub fn input_a(e: &mut impl Exec) {
    let port = fetch_port(e);
    let byte = cycles::input(e, port);
    e.set(A, byte);
    set_wrapped(e, WZ, port + 1);
}

/// `OUT (n),A`.
#[inline]
pub fn output_a(e: &mut impl Exec) {
    let port = fetch_port(e);
    cycles::output(e, port, e.get(A));
    transfer::latch_after_a(e, port);
}

/// `IN r,(C)`, which sets the flags even with no register.
#[inline]
pub fn input<E: Exec>(e: &mut E, to: Option<Half>) {
    let port = e.get(BC);
    let byte = cycles::input(e, port);
    if let Some(half) = to {
        half.set(e, byte);
    }
    set_wrapped(e, WZ, port + 1);
    flags::set_result(e, byte, flags::parity::<E>(byte, 0));
}

/// `OUT (C),r`.
#[inline]
pub fn output<E: Exec>(e: &mut E, byte: Word<E>) {
    let port = e.get(BC);
    cycles::output(e, port, byte);
    set_wrapped(e, WZ, port + 1);
}
