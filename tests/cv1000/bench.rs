//! Builds the guest in `guest/`, and runs it on our board.

use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::LazyLock;

use flyback_core::bus::Width;
use flyback_core::host::{Config, Engine, Outputs};
use flyback_core::machine::Machine;
use flyback_core::memory::PAGE_BITS;
use flyback_core::rom::{RomFile, RomRegion, Roms};
use flyback_core::time::Time;
use flyback_tools::cv1000_set::Images;
use flyback_tools::sh_cc::Program;

use crate::oracle::LIMIT_SECONDS;

const PROBES: [&str; 14] = [
    "wiring",
    "map",
    "ports",
    "reset",
    "flash",
    "eeprom",
    "clock",
    "timers",
    "dma",
    "interrupts",
    "exceptions",
    "nvram",
    "beyond_mame",
    "tour",
];
const SOURCES: [&str; 8] = ["main", "board", "flash", "serial", "timers", "dma", "interrupts", "tour"];

/// Where in the program flash the guest finds the number of its probe.
const CHOICE: usize = 0x10_0000;
/// Where in work RAM it leaves the length of its text, which follows.
pub const LENGTH: u32 = 0x40_0000;
/// The pages of NAND flash that are filled with noise.
const NAND_PAGES: usize = 320;

static GUEST: LazyLock<Images> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cv1000/guest");
    let program = Program::new().flag(format!("-DPROBES={}", PROBES.map(|name| format!("probe_{name}")).join(",")));
    let program = SOURCES.iter().fold(program, |program, name| program.file(folder.join(name).with_extension("c")));
    let mut images = Images::compile(&program).unwrap();
    images.nand = vec![0; NAND_PAGES * 2048];
    fastrand::Rng::with_seed(1).fill(&mut images.nand);
    images
});

/// The images that run a probe.
pub fn probe(name: &str) -> Images {
    let mut images = GUEST.clone();
    images.program.resize(CHOICE, 0);
    images.program.extend((PROBES.iter().position(|probe| *probe == name).unwrap() as u32).to_be_bytes());
    images.program.extend(b"MARK");
    images
}

/// A board with `images` in place of a set's files. The NAND flash is erased past its image, to save time.
pub fn build(set: &str, images: &Images, engine: Engine, threads: usize, outputs: Outputs) -> Machine {
    let mut config = Config::default();
    (config.engine, config.processors) = (engine, NonZeroUsize::new(threads).unwrap());
    build_with(set, images, &config, outputs)
}

pub fn build_with(set: &str, images: &Images, config: &Config, outputs: Outputs) -> Machine {
    let system = flyback_machines::find(set).unwrap();
    let nand_size = images.nand.len().div_ceil(2048) as u32 * 2112;
    let regions = Vec::from_iter(system.regions().map(|&region| match region.files {
        [file] if file.name.ends_with("u2") => {
            RomRegion { files: vec![RomFile { size: nand_size, ..*file }].leak(), ..region }
        }
        _ => region,
    }));
    Machine::new(system, Roms::load(&regions, images).unwrap(), config, outputs).unwrap()
}

/// With one thread, hot code is compiled at once.
pub fn power_on(set: &str, name: &str, engine: Engine) -> Machine {
    build(set, &probe(name), engine, 1, Outputs::default())
}

fn work_ram(machine: &Machine, offset: u32) -> u32 {
    let memory = machine.board().memory();
    let start = (0..).map(|page| page << PAGE_BITS).find(|&at| memory.describe(at) == Some(("work RAM", 0))).unwrap();
    memory.load(start + offset, Width::Long)
}

/// Runs to the end of the frame in which the probe ends, and gives its text.
pub fn finish(machine: &mut Machine) -> String {
    let text = |machine: &Machine, length: u32| {
        let longs = (4..).step_by(4).map(|offset| work_ram(machine, LENGTH + offset).to_be_bytes());
        String::from_iter(longs.flatten().take(length as usize).take_while(|&byte| byte != 0).map(char::from))
    };
    machine.run_frame();
    while work_ram(machine, LENGTH) == 0 {
        let pc = machine.board().processor(0).unwrap().pc();
        assert!(machine.now() < Time::from_seconds(LIMIT_SECONDS), "stuck at {pc:08X} after\n{}", text(machine, !0));
        machine.run_frame();
    }
    text(machine, work_ram(machine, LENGTH))
}
