//! The CV1000 board answers a guest as it does in MAME 0.251, on every engine, and keeps its state and NVRAM.
//!
//! The files in `mame/` are what MAME gave. To write them again: `cargo test --test cv1000 -- --ignored`.

mod bench;
mod keeping;
#[path = "../common/oracle.rs"]
mod oracle;
#[path = "../common/pictures.rs"]
mod pictures;
mod probes;
mod scenes;
mod sets;
mod sound;
