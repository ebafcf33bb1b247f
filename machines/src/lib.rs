//! The boards that Flyback emulates, one folder each.

mod cps3;
mod cv1000;
mod konami;
mod psikyo;
mod tdv2115l;
mod ti99;
mod unmapped;

use flyback_core::system::System;

/// Each board's systems.
const BOARDS: &[&[System]] = &[
    cps3::SYSTEMS,
    cv1000::SYSTEMS,
    konami::combat_school::SYSTEMS,
    konami::contra::SYSTEMS,
    konami::fast_lane::SYSTEMS,
    konami::flak_attack::SYSTEMS,
    konami::haunted_castle::SYSTEMS,
    konami::labyrinth_runner::SYSTEMS,
    psikyo::SYSTEMS,
    tdv2115l::SYSTEMS,
    ti99::SYSTEMS,
];

/// Every system, board by board.
pub fn systems() -> impl Iterator<Item = &'static System> + Clone {
    BOARDS.iter().copied().flatten()
}

/// The system with a short name, in any letter case.
pub fn find(name: &str) -> Option<&'static System> {
    systems().find(|system| system.name.eq_ignore_ascii_case(name))
}
