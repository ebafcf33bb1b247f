//! Races the recompiler against our own interpreter on each 8-bit CPU, with nothing but memory around it.

use std::fs;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::host::{Config, Engine};
use flyback_core::memory::{Access, Layout, Memory, SavedRam};
use flyback_core::processor::Processor;
use flyback_core::time::{Clock, Time};
use flyback_cpus::assembler::{Encoder, assemble};
use flyback_cpus::m6809::{self, Dialect, Hd6309, Konami, Mc6809};
use flyback_cpus::z80::{self, Z80, Zilog};

use super::table;
use crate::sh_cc::demos_folder;

/// What the command line calls this part of the race.
pub const NAME: &str = "engines";

/// Five times a board's, so that a run is long enough for the compiler not to be most of it.
const CLOCK: Clock = Clock::new(15_000_000);
/// 6,000 cycles, which is an eighth of a board's frame.
const SLICE: Time = Time::from_micros(400);
const SPACE: u32 = 0x1_0000;
/// The programs keep their variables here, and their code and vectors elsewhere.
const RAM: u32 = 0x8000;
const RAM_SIZE: u32 = 0x800;

/// Millions of cycles a host second, and how the run ended.
type Lap = (f64, (u64, SavedRam<'static>));

struct Entrant {
    name: &'static str,
    encoder: &'static dyn Encoder,
    /// What comes before the file in `demos/race/busy`.
    start: &'static str,
    file: &'static str,
    lap: fn(&[u8], Engine, u32) -> Lap,
}

/// The chips have the same methods, but no trait in common.
macro_rules! lap {
    ($chip:ty) => {
        |image, engine, seconds| {
            let (mut memory, mut config) = (Memory::new(2 * SPACE), Config::default());
            config.engine = engine;
            let mut cpu = <$chip>::new("cpu", CLOCK, &mut memory, &config);
            let rom = memory.add_rom("ROM", SPACE, Layout::Little);
            memory.contents_mut(rom).copy_from_slice(image);
            memory.map_bank(cpu.space(), 0, RAM, rom, Access::ROM);
            let top = memory.map_bank(cpu.space(), RAM + RAM_SIZE, RAM - RAM_SIZE, rom, Access::ROM);
            memory.switch(top, Some(RAM + RAM_SIZE));
            let ram = memory.add_ram("RAM", RAM_SIZE, Layout::Little);
            memory.map(cpu.space(), RAM, ram, Access::RAM);

            let (start, end) = (Instant::now(), Time::from_seconds(seconds.into()));
            while cpu.now() < end {
                cpu.run(&mut memory, &mut Unwired, end.min(cpu.now() + SLICE));
            }
            (cpu.cycles() as f64 / start.elapsed().as_secs_f64() / 1e6, (cpu.cycles(), memory.save().into_owned()))
        }
    };
}

const START_6809: &str = "RAM equ $8000\n lds #$8800\n jsr prepare\nagain: jsr round\n bra again\n";

const ENTRANTS: &[Entrant] = &[
    Entrant { name: "MC6809", encoder: &Dialect::Motorola, start: START_6809, file: "m6809.asm", lap: lap!(Mc6809) },
    Entrant { name: "HD6309", encoder: &Dialect::Hitachi, start: START_6809, file: "m6809.asm", lap: lap!(Hd6309) },
    Entrant { name: "052001", encoder: &Dialect::Konami, start: START_6809, file: "m6809.asm", lap: lap!(Konami) },
    Entrant { name: "Z80", encoder: &Zilog, start: "", file: "z80.asm", lap: lap!(Z80) },
];

/// Runs each CPU for `seconds` on both engines by turns, and gives the table.
pub fn race(seconds: u32, rounds: u32) -> Result<String> {
    let rows = ENTRANTS.iter().map(|entrant| {
        let path = demos_folder().join("race/busy").join(entrant.file);
        let source = fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
        let program = assemble(entrant.encoder, &(entrant.start.to_owned() + &source));
        let image = program.with_context(|| format!("cannot assemble {}", path.display()))?.image(0..SPACE);
        let (mut compiled, mut interpreted) = (Vec::new(), Vec::new());
        for _ in 0..rounds {
            let [ours, reference] =
                [Engine::Cranelift, Engine::Interpreter].map(|it| (entrant.lap)(&image, it, seconds));
            ensure!(ours.1 == reference.1, "the engines differ on the {}", entrant.name);
            compiled.push(ours.0);
            interpreted.push(reference.0);
        }
        let [ratio, verdict] = table::ratio(&compiled, &interpreted, Some(1.0));
        let [compiled, interpreted] = [compiled, interpreted].map(|speeds| table::summary(&speeds, 0));
        Ok([entrant.name.into(), "Mcycles/s".into(), compiled, interpreted, ratio, verdict])
    });
    Ok(table::align(
        ["CPU", "Unit", "-drc", "-nodrc", "Ratio", "Target"],
        rows.collect::<Result<Vec<_>>>()?.into_iter(),
    ))
}

struct Unwired;

impl Bus for Unwired {
    fn read(&mut self, _: &mut Slice, _: u32, _: Width) -> u32 {
        0
    }

    fn write(&mut self, _: &mut Slice, _: u32, _: Width, _: u32) {}
}

impl m6809::Pins for Unwired {
    fn irq(&self) -> bool {
        false
    }
}

impl z80::Pins for Unwired {
    fn irq(&self) -> bool {
        false
    }
}
