//! Makes a set of a guest's source text, and runs it on our board.

use fastrand::Rng;
use flyback_core::bus::Width;
use flyback_core::host::{Config, Engine, Outputs};
use flyback_core::machine::Machine;
use flyback_core::memory::PAGE_BITS;
use flyback_cpus::assembler::assemble;
use flyback_cpus::m6809::Dialect;
use flyback_cpus::z80::Zilog;
use flyback_tools::konami_set::{Images, Set};

use super::boards::Board;

pub fn config(engine: Engine, threads: usize) -> Config {
    let mut config = Config::default();
    (config.engine, config.processors) = (engine, threads.try_into().unwrap());
    config
}

pub fn power_on(set: &Set, engine: Engine, threads: usize, outputs: Outputs) -> Machine {
    Machine::new(set.system, set.roms().unwrap(), &config(engine, threads), outputs).unwrap()
}

pub fn noise(seed: u64, size: usize) -> Vec<u8> {
    let mut bytes = vec![0; size];
    Rng::with_seed(seed).fill(&mut bytes);
    bytes
}

/// What the main CPU sees from 0x8000.
pub fn main_image(board: &Board, source: &str) -> Vec<u8> {
    assemble(&board.dialect, source).unwrap().image(0x8000..0x1_0000)
}

/// The two programs, with nothing else. A board without a sound CPU ignores the second.
pub fn programs(board: &Board, main: &str, sound: &str) -> Images {
    let sound_program = match &board.sound_cpu {
        Some(cpu) if cpu.is_z80 => assemble(&Zilog, sound).unwrap().image(0..0x8000),
        Some(_) => assemble(&Dialect::Motorola, sound).unwrap().image(0x8000..0x1_0000),
        None => Vec::new(),
    };
    Images { program: main_image(board, main), sound_program, ..Images::default() }
}

/// Fills the start of each other ROM that the set has with noise.
pub fn with_noise(board: &Board, set: &str, images: Images) -> Set {
    let system = flyback_machines::find(set).unwrap();
    let noise_for = |tags: &[&str], size| {
        let is_fitted = system.regions().any(|region| tags.contains(&region.tag));
        noise(tags[0].bytes().map(u64::from).sum(), if is_fitted { size } else { 0 })
    };
    let has_pair = system.regions().any(|region| ["gfx2", "k007121_2"].contains(&region.tag));
    let mut banks = noise(1, board.banks.len() * board.bank_window.len());
    banks[..images.banks.len()].copy_from_slice(&images.banks);
    let images = Images {
        banks,
        graphics: [noise(2, 0x4_0000), noise_for(&["gfx2", "k007121_2"], 0x4_0000)],
        proms: noise_for(&["proms"], if has_pair { 0x400 } else { 0x100 }).iter().map(|byte| byte & 0xF).collect(),
        samples: [noise_for(&["upd", "k007232", "k007232_1"], 0x2_0000), noise_for(&["k007232_2"], 0x2_0000)],
        ..images
    };
    images.lay_out(set).unwrap()
}

/// Bytes of a RAM, by its name in a state.
pub fn peek(machine: &Machine, ram: &str, offset: u16, count: usize) -> Vec<u8> {
    let memory = machine.board().memory();
    let start = (0..).step_by(1 << PAGE_BITS).find(|&at| memory.describe(at) == Some((ram, 0))).unwrap();
    (start + u32::from(offset)..).take(count).map(|at| memory.load(at, Width::Byte) as u8).collect()
}
