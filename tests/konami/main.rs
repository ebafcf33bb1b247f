//! The six Konami boards answer a guest as they do in MAME 0.251, on every engine, and keep their state.
//!
//! The files in `mame/` are what MAME gave. To write them again: `cargo test --test konami -- --ignored record_`.

mod bench;
mod boards;
mod controls;
mod corrections;
mod demo;
mod keeping;
mod link;
mod notes;
#[allow(dead_code, reason = "the other boards' tests use the rest")]
#[path = "../common/oracle.rs"]
mod oracle;
#[path = "../common/pictures.rs"]
mod pictures;
mod probes;
mod runs;
mod scenes;
mod script;
mod sets;
mod tour;
mod voices;
