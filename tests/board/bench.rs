//! Runs a set on our board.

use std::num::NonZeroUsize;

use flyback_core::bus::Width;
use flyback_core::host::{Config, Engine, Outputs};
use flyback_core::machine::Machine;
use flyback_core::memory::PAGE_BITS;
use flyback_core::rom::{RomSource, Roms};
use flyback_core::system::System;
use flyback_core::time::Time;

use crate::guest::{DONE, LOG};
use crate::mame::LIMIT_SECONDS;
use crate::set::Set;

pub fn build(system: &'static System, files: &dyn RomSource, engine: Engine, threads: usize, to: Outputs) -> Machine {
    let mut config = Config::default();
    (config.engine, config.processors) = (engine, NonZeroUsize::new(threads).unwrap());
    Machine::new(system, Roms::load(system.regions(), files).unwrap(), &config, to).unwrap()
}

/// With one thread, hot code is compiled at once.
pub fn power_on(set: &Set, engine: Engine) -> Machine {
    build(set.system, set, engine, 1, Outputs::default())
}

fn work_ram(machine: &Machine, address: u32) -> u32 {
    let memory = machine.board().memory();
    let start = (0..).map(|page| page << PAGE_BITS).find(|&at| memory.describe(at) == Some(("work RAM", 0))).unwrap();
    memory.load(start + address - LOG, Width::Long)
}

/// Runs to the end of the frame in which the script ends, and gives its text.
pub fn finish(machine: &mut Machine, set: &Set) -> String {
    machine.run_frame();
    while work_ram(machine, DONE) == 0 {
        let pc = machine.board().processor(0).unwrap().pc();
        assert!(machine.now() < Time::from_seconds(LIMIT_SECONDS), "stuck at {pc:08X} after\n{}", text(machine, set));
        machine.run_frame();
    }
    text(machine, set)
}

fn text(machine: &Machine, set: &Set) -> String {
    set.script.text(&Vec::from_iter((0..set.script.log_length()).map(|index| work_ram(machine, LOG + 4 * index))))
}

/// Runs the script, with its resets.
pub fn run(set: &Set, engine: Engine) -> String {
    let mut machine = power_on(set, engine);
    for _ in 0..set.resets {
        finish(&mut machine, set);
        machine.soft_reset();
    }
    finish(&mut machine, set)
}
