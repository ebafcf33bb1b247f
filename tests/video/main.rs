//! The CPS-3's video: against MAME's pictures, under the beam, and under garbage.

mod beam;
mod board;
mod chip;
mod flash;
mod garbage;
mod generator;
mod mame;
mod modes;
mod player;
mod scenes;
