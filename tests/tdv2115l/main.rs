//! The Tandberg TDV-2115L, as `docs/tdv2115l.md` describes it. Only `shared` uses the real PROMs.

mod attributes;
mod beam;
mod codes;
mod command;
mod keeping;
mod keyboard;
mod line;
mod rig;
#[allow(dead_code, reason = "tests/cli uses the rest")]
#[path = "../cli/sandbox.rs"]
mod sandbox;
#[cfg(all(target_os = "linux", feature = "desktop"))]
#[allow(dead_code, reason = "tests/window uses the rest")]
#[path = "../window/server.rs"]
mod server;
mod shared;
#[cfg(all(target_os = "linux", feature = "desktop"))]
mod window;
