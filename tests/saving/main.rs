//! Save states, replays, NVRAM and settings, as `docs/saving.md` describes them.

mod churn;
mod damage;
mod every_system;
mod fixtures;
mod generated;
#[path = "../board/keys.rs"]
mod keys;
mod nvram;
mod pilot;
mod replays;
#[allow(dead_code, reason = "tests/cli uses the rest")]
#[path = "../cli/sandbox.rs"]
mod sandbox;
mod states;
mod wrapping;
