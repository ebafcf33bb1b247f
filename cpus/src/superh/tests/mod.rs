//! The core's tests, and the small board and assembler that the chip's tests share.

mod assembler;
pub mod board;
mod chips;
mod disassembly;
mod generator;
mod random;
mod recompiler;
mod vectors;

pub use crate::testing::{config, eager};
