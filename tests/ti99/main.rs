//! The TI-99/4A answers a guest as it does in MAME 0.251, to the cycle and on every engine, and keeps its state.
//!
//! The files in `mame/` are what MAME gave. To write them again: `cargo test --test ti99 -- --ignored`.

mod bench;
mod cartridges;
mod garbage;
mod mame;
#[allow(dead_code, reason = "MAME must be run with more options, and more than once")]
#[path = "../common/oracle.rs"]
mod oracle;
mod probes;
mod scenes;
mod sets;
