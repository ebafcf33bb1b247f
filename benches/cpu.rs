//! The three engines on the race's `cpu` load, which is compiled C that never idles, and the time to compile it.

use std::num::NonZeroUsize;
use std::time::Duration;

use criterion::{Criterion, Throughput};
use flyback_core::host::{Config, Engine, Outputs};
use flyback_core::machine::Machine;
use flyback_core::processor::ProcessorStats;
use flyback_core::rom::Roms;
use flyback_core::time::Time;
use flyback_frontend::RomPath;
use flyback_tools::cps3_set::SET_NAME;

/// By now nearly all of the load has been compiled.
const WARM: Time = Time::from_seconds(5);
const CYCLES_A_FRAME: u64 = 419_470;

fn stats(machine: &Machine) -> ProcessorStats {
    machine.board().processor(0).expect("the board has a CPU").stats()
}

fn main() {
    let system = flyback_machines::find(SET_NAME).expect("the set is listed");
    let folder = flyback_tools::race::rom_path("cpu").expect("the load builds");
    let roms = Roms::load(system.regions(), &RomPath::new(system, &[folder])).expect("the set is whole");
    let warmed = |engine| {
        let mut config = Config::default();
        (config.engine, config.processors) = (engine, NonZeroUsize::MIN);
        let mut machine = Machine::new(system, roms.clone(), &config, Outputs::default()).expect("the board builds");
        machine.run_until(WARM);
        machine
    };

    let mut criterion = Criterion::default().configure_from_args();
    let mut frames = criterion.benchmark_group("cpu");
    frames.throughput(Throughput::Elements(CYCLES_A_FRAME));
    for (name, engine) in
        [("interpreter", Engine::Interpreter), ("Cranelift", Engine::Cranelift), ("portable", Engine::Portable)]
    {
        let mut machine = warmed(engine);
        frames.bench_function(name, |bencher| {
            bencher.iter_custom(|count| {
                let before = stats(&machine).run_time;
                (0..count).for_each(|_| machine.run_frame());
                stats(&machine).run_time - before
            });
        });
    }
    frames.finish();

    criterion.benchmark_group("compile").sample_size(10).bench_function("the first five seconds", |bencher| {
        bencher
            .iter_custom(|count| (0..count).map(|_| stats(&warmed(Engine::Cranelift)).compile_time).sum::<Duration>());
    });
    criterion.final_summary();
}
