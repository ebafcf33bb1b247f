//! The Psikyo boards answer a guest and draw as they do in MAME 0.251, on every engine, and keep their state.
//!
//! The files in `mame/` are what MAME gave. To write them again: `cargo test --test psikyo -- --ignored`.

mod bench;
mod chip;
mod eeprom;
mod guest;
mod keeping;
mod mame;
#[path = "../common/oracle.rs"]
mod oracle;
mod probes;
mod retrace;
mod scene;
mod script;
mod set;
mod sets;
