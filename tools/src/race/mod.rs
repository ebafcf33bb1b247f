//! Races Flyback against MAME on the same sets, in turns, and prints the ratios.

mod art;
mod emulator;
mod engines;
mod loads;
mod options;
mod psikyo;
mod report;
mod sprawl;
mod strain;
mod table;
mod ti99;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use emulator::{Emulator, Run};
use loads::{Load, Work};
use options::Options;
use report::Report;
use strain::Strain;
use table::Row;

/// Enough for an interpreter, which does not warm up.
const BRIEF_SECONDS: u32 = 3;

/// One emulator's checked result on one load.
struct Lap {
    /// Work a host second, in the load's unit.
    score: f64,
    report: Option<Report>,
    run: Run,
}

/// Runs the `race` command. A missed target is a result; a crash or a failed check is an error.
pub fn run(arguments: &[&str]) -> Result<()> {
    let options = Options::parse(arguments)?;
    if options.sets_only {
        return options.loads.iter().try_for_each(|load| build_set(load).map(|path| println!("{}", path.display())));
    }
    if !options.loads.is_empty() {
        race_loads(&options)?;
    }
    if options.engines {
        print!("\n{}", engines::race(options.seconds, options.rounds)?);
    }
    Ok(())
}

fn race_loads(options: &Options) -> Result<()> {
    let emulators = [Emulator::flyback(&options.flyback)?, Emulator::mame()?];
    let results = options.loads.iter().map(|load| race(load, &emulators, options));
    let (rows, strains): (Vec<_>, Vec<_>) = results.collect::<Result<_>>()?;
    println!("Median (least-most) of {} x {} emulated seconds\n", options.rounds, options.seconds);
    print!("{}", table::format(&rows));
    let strains: Vec<_> = strains.into_iter().flatten().collect();
    if !strains.is_empty() {
        print!("\n{}", strain::format(&strains));
    }
    Ok(())
}

/// Builds the set of the load with this name, and gives its ROM path.
pub fn rom_path(name: &str) -> Result<PathBuf> {
    build_set(loads::LOADS.iter().find(|load| load.name == name).with_context(|| format!("no load is named {name}"))?)
}

/// Builds a load's set, and gives its ROM path. The set stays there, for profiling.
fn build_set(load: &Load) -> Result<PathBuf> {
    let rompath = options::target_folder().join("race").join(load.name);
    fs::create_dir_all(&rompath).with_context(|| format!("cannot create {}", rompath.display()))?;
    (load.build)(&rompath).with_context(|| format!("cannot build the {} load", load.name))?;
    Ok(rompath)
}

fn race(load: &'static Load, emulators: &[Emulator; 2], options: &Options) -> Result<(Row, Option<Strain>)> {
    let rompath = build_set(load)?;
    let mut row = Row { load, flyback: Vec::new(), mame: Vec::new() };
    let mut strain = matches!(load.work, Work::StrainingRounds { .. }).then(|| Strain::new(load));
    let (mame, mame_seconds) = if load.work == (Work::StrainingRounds { overflows_mame: true }) {
        eprintln!("{}: MAME runs with -nodrc, which is its faster engine on this load", load.name);
        (&emulators[1].with_options(&["-nodrc"]), options.seconds.min(BRIEF_SECONDS))
    } else {
        (&emulators[1], options.seconds)
    };
    for round in 1..=options.rounds {
        let [flyback, mame] = [(&emulators[0], options.seconds), (mame, mame_seconds)].map(|(emulator, seconds)| {
            lap(emulator, load, &rompath, seconds)
                .with_context(|| format!("{} failed on the set in {}", emulator.name, rompath.display()))
        });
        let (flyback, mame) = (flyback?, mame?);
        compare(load, &flyback, &mame)?;
        let (name, rounds, unit) = (load.name, options.rounds, table::unit(load.work));
        eprintln!("{name} {round}/{rounds}: Flyback {:.0}, MAME {:.0} ({unit})", flyback.score, mame.score);
        row.flyback.push(flyback.score);
        row.mame.push(mame.score);
        if let Some(strain) = &mut strain {
            let added = strain.add(&emulators[0], load, &rompath, options.seconds, &flyback);
            added.with_context(|| format!("Flyback failed on the set in {}", rompath.display()))?;
        }
    }
    Ok((row, strain))
}

fn lap(emulator: &Emulator, load: &Load, rompath: &Path, seconds: u32) -> Result<Lap> {
    let run = emulator.with_options(load.options()).bench(load.system, rompath, seconds)?;
    ensure!(!run.last_frame.is_blank(), "its last frame is blank");
    let report =
        (load.work != Work::Time).then(|| run.last_frame.without_border(load.border()).report()).transpose()?;
    let work_an_emulated_second = match (load.work, report) {
        (Work::Rounds | Work::StrainingRounds { .. }, Some(report)) => f64::from(report.rounds) / f64::from(seconds),
        _ => 100.0,
    };
    Ok(Lap { score: work_an_emulated_second * run.speed, report, run })
}

/// Makes sure that the two did the same work.
fn compare(load: &Load, flyback: &Lap, mame: &Lap) -> Result<()> {
    let (Some(ours), Some(theirs)) = (flyback.report, mame.report) else { return Ok(()) };
    let name = load.name;
    ensure!(
        ours.digest == theirs.digest,
        "{name} computed {:08X} in Flyback but {:08X} in MAME",
        ours.digest,
        theirs.digest
    );
    if load.work == Work::CheckedTime {
        // The two may end a run one frame apart, and MAME 0.251's CV1000 gains a frame in every 10,000.
        let (ours, theirs) = (ours.rounds, theirs.rounds);
        ensure!(
            ours.abs_diff(theirs) <= 1 + ours / 10_000,
            "{name} ran for {ours} frames in Flyback but {theirs} in MAME"
        );
        ensure!(
            ours != theirs || flyback.run.last_frame == mame.run.last_frame,
            "{name}'s last frame differs from MAME's"
        );
    }
    Ok(())
}
