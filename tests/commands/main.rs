//! The commands that list and check systems, and ini files, against what MAME does.

mod ini;
mod listings;
mod mame;
#[allow(dead_code, reason = "tests/cli uses the rest")]
#[path = "../cli/sandbox.rs"]
mod sandbox;
