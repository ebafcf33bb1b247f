//! Plays timed accesses to sound chips, here and in MAME. Each chip's tests write the scores.

pub mod checks;
pub mod mame;
mod player;
mod score;
pub mod sets;
mod together;

pub use player::{Player, Racked, Rig, Wiring};
pub use score::{Access, Score, Take};
