//! Flyback's memory, security and interface chips.

pub mod cps3_cipher;
