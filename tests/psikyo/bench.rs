//! Runs a set on our board.

use flyback_core::bus::Width;
use flyback_core::host::{Config, Engine, Outputs};
use flyback_core::input::FieldKind;
use flyback_core::machine::Machine;
use flyback_core::memory::PAGE_BITS;
use flyback_core::rom::Roms;

use crate::guest::{DONE, LOG, PICTURE, WORK_RAM};
use crate::script::{Outcome, Script};
use crate::set::Set;

pub const FRAMES_PER_PRESS: u64 = 4;

pub fn config(engine: Engine, threads: usize) -> Config {
    let mut config = Config::default();
    (config.engine, config.processors) = (engine, threads.try_into().unwrap());
    config
}

pub fn power_on(set: &Set, config: &Config, outputs: Outputs) -> Machine {
    Machine::new(set.system, Roms::load(set.system.regions(), set).unwrap(), config, outputs).unwrap()
}

fn peek(machine: &Machine, address: u32) -> u32 {
    let memory = machine.board().memory();
    let mut pages = (0..).step_by(1 << PAGE_BITS);
    memory
        .load(pages.find(|&at| memory.describe(at) == Some(("work RAM", 0))).unwrap() + address - WORK_RAM, Width::Long)
}

/// Runs to the end of the frame in which the script ends.
pub fn finish(machine: &mut Machine, script: &Script) -> Outcome {
    let mut pictures = Vec::new();
    while peek(machine, DONE) == 0 && machine.board().frame_number() < script.last_frame {
        if let Some(names) = script.presses.get((machine.board().frame_number() / FRAMES_PER_PRESS) as usize) {
            let fields = machine.system().ports.iter().flat_map(|port| port.fields);
            let held = fields.filter_map(|field| match field.kind {
                FieldKind::Control(control) if names.contains(&field.name) => Some(control),
                _ => None,
            });
            machine.set_controls(&Vec::from_iter(held));
        }
        machine.run_frame();
        if peek(machine, PICTURE) as usize > pictures.len() {
            pictures.push(machine.board_mut().screenshot());
        }
    }
    Outcome { log: (0..script.log_length()).map(|index| peek(machine, LOG + 4 * index)).collect(), pictures }
}

pub fn run(set: &Set, engine: Engine, threads: usize) -> Outcome {
    finish(&mut power_on(set, &config(engine, threads), Outputs::default()), &set.script)
}
