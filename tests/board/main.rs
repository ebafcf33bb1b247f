//! The CPS-3 board answers a guest as it does in MAME 0.251, and goes through a machine's life cycle.
//!
//! The files in `mame/` are what MAME gave. To write them again: `cargo test --test board -- --ignored`.

mod bench;
mod controls;
mod guest;
mod keys;
mod life_cycle;
mod mame;
mod nvram;
mod probes;
mod script;
mod set;
mod sets;
mod states;
mod watchdog;
