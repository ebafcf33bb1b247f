//! The CPS-3's video: against MAME's pictures, under the beam, and under garbage.

mod beam;
mod board;
mod chip;
mod flash;
mod garbage;
mod generator;
mod mame;
mod modes;
#[allow(dead_code, reason = "the boards' tests use the rest")]
#[path = "../common/oracle.rs"]
mod oracle;
#[allow(dead_code, reason = "the boards' tests use the rest")]
#[path = "../common/pictures.rs"]
mod pictures;
mod player;
mod scenes;
