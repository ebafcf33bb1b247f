//! Finding, unpacking, listing and checking ROM sets.

mod commands;
mod damage;
mod finding;
mod forged;
mod formats;
mod mame;
#[allow(dead_code, reason = "these tests need only some of it")]
#[path = "../cli/sandbox.rs"]
mod sandbox;
mod tiny;
