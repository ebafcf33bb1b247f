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
mod tours;
mod wrapping;

// The other boards' guests, for `tours`. Their own tests use the rest of each file.
#[allow(dead_code)]
#[path = "../cv1000/bench.rs"]
mod cv1000_bench;
#[allow(dead_code)]
#[path = "../psikyo/eeprom.rs"]
mod eeprom;
#[allow(dead_code)]
#[path = "../psikyo/guest.rs"]
mod guest;
#[allow(dead_code)]
#[path = "../konami"]
mod konami {
    pub mod bench;
    pub mod boards;
    pub mod notes;
    pub mod tour;
}
#[allow(dead_code)]
#[path = "../common/oracle.rs"]
mod oracle;
#[allow(dead_code)]
#[path = "../psikyo/scene.rs"]
mod scene;
#[allow(dead_code)]
#[path = "../psikyo/script.rs"]
mod script;
#[allow(dead_code)]
#[path = "../psikyo/set.rs"]
mod set;
#[allow(dead_code)]
#[path = "../ti99/bench.rs"]
mod ti99_bench;
