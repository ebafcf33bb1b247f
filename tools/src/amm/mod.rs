//! Makes sound ROMs for the YMZ770: an encoder for its AMM format, and the ROM's directory.

mod analysis;
mod encoder;
mod frame;
mod rom;

pub use encoder::{Ending, encode};
pub use frame::{Band, Frame, Mode, Stream};
pub use rom::{Phrase, sound_rom};

/// The chip's samples a second on a CV1000.
pub const RATE: u32 = 16_000;
