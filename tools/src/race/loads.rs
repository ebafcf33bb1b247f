//! The programs that the emulators race on.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use super::art::Art;
use super::psikyo;
use super::sprawl::Sprawl;
use super::ti99;
use crate::cps3_set::SET_NAME;
use crate::sh_cc::{Program, demos_folder};
use crate::{cv1000_set, demo007121, psikyo_set, ti99_set};

/// What a load counts as its work.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Work {
    /// The rounds in the guest's report. Emulators count cycles differently, so an emulated second of a program
    /// that never idles is not the same work in each.
    Rounds,
    /// The same, for a guest that is hard on a recompiler. It is raced against the interpreter too.
    StrainingRounds {
        /// Whether it overflows MAME's code cache, so that MAME's interpreter is tens of times the faster. MAME then
        /// runs with `-nodrc`, and only briefly, since that too is well below full speed.
        overflows_mame: bool,
    },
    /// Emulated time, since the guest does the same in every frame. Its report must still be clean.
    CheckedTime,
    /// Emulated time, for a guest that draws no report.
    Time,
}

/// One row of the race.
pub struct Load {
    pub name: &'static str,
    /// The set that it is laid out as.
    pub system: &'static str,
    /// Writes the set under a ROM path.
    pub build: fn(&Path) -> Result<()>,
    pub work: Work,
    /// The ratio to MAME that Flyback promises.
    pub target: Option<f64>,
}

impl Load {
    /// What both emulators need on their command lines to run it.
    pub fn options(&self) -> &'static [&'static str] {
        if self.system == ti99_set::SET_NAME { ti99::OPTIONS } else { &[] }
    }

    /// The pixels above and to the left of its report.
    pub fn border(&self) -> usize {
        if self.system == ti99_set::SET_NAME { ti99::BORDER } else { 0 }
    }
}

pub const LOADS: &[Load] = &[
    Load { name: "cpu", system: SET_NAME, build: build_cpu, work: Work::Rounds, target: Some(4.0) },
    Load { name: "scene", system: SET_NAME, build: build_scene, work: Work::CheckedTime, target: Some(3.0) },
    Load { name: "retrace", system: SET_NAME, build: copy_retrace, work: Work::Time, target: None },
    Load {
        name: "cv1000-cpu",
        system: cv1000_set::SET_NAME,
        build: build_cv1000_cpu,
        work: Work::Rounds,
        target: Some(2.5),
    },
    Load {
        name: "cv1000-blits",
        system: cv1000_set::SET_NAME,
        build: build_cv1000_blits,
        work: Work::CheckedTime,
        target: Some(3.0),
    },
    Load {
        name: "psikyo-cpu",
        system: psikyo_set::SET_NAME,
        build: psikyo::build_cpu,
        work: Work::Rounds,
        target: Some(3.0),
    },
    Load {
        name: "psikyo-scene",
        system: psikyo_set::SET_NAME,
        build: psikyo::build_scene,
        work: Work::CheckedTime,
        target: Some(4.0),
    },
    Load {
        name: "contra",
        system: demo007121::SET_NAME,
        build: |rompath| demo007121::build_race()?.write_folder(rompath),
        work: Work::Rounds,
        target: Some(3.0),
    },
    Load { name: "ti99", system: ti99_set::SET_NAME, build: ti99::build, work: Work::Rounds, target: Some(3.0) },
    Load {
        name: "sprawl",
        system: cv1000_set::SET_NAME,
        build: build_sprawl,
        work: Work::StrainingRounds { overflows_mame: true },
        target: None,
    },
    Load {
        name: "rewrite",
        system: cv1000_set::SET_NAME,
        build: build_rewrite,
        work: Work::StrainingRounds { overflows_mame: false },
        target: None,
    },
];

/// Sources in a folder of `demos/race`, with the report of the board that has this name in `demos/race/report`.
pub(super) fn program(board: &str, folder: &str, sources: &[&str]) -> Program {
    let race = demos_folder().join("race");
    let paths = sources.iter().map(|source| race.join(folder).join(source));
    paths.fold(Program::new().file(race.join(format!("report/{board}.c"))), Program::file)
}

/// Ordinary compiled C that never idles, and knows no board.
pub(super) fn cpu_program(board: &str) -> Program {
    program(board, "cpu", &["main.c", "sort.c", "tree.c", "words.c", "script.c", "matrix.c", "pack.c", "actors.c"])
}

fn build_cpu(rompath: &Path) -> Result<()> {
    cpu_program("cps3").build()?.write_folder(rompath)
}

fn build_scene(rompath: &Path) -> Result<()> {
    let Art { image, header } = Art::new();
    let mut images = program("cps3", "scene", &["main.c"]).text("art.h", header).build()?;
    images.graphics = image;
    images.write_folder(rompath)
}

fn build_cv1000_cpu(rompath: &Path) -> Result<()> {
    cv1000_set::Images::compile(&cpu_program("cv1000"))?.write_folder(rompath)
}

fn build_cv1000_blits(rompath: &Path) -> Result<()> {
    cv1000_set::Images::compile(&program("cv1000", "blits", &["main.c", "art.c", "idle.c"]))?.write_folder(rompath)
}

fn build_sprawl(rompath: &Path) -> Result<()> {
    let Sprawl { assembly, header } = Sprawl::new();
    let program = program("cv1000", "sprawl", &["main.c"]).text("routines.s", assembly).text("sprawl.h", header);
    cv1000_set::Images::compile(&program)?.write_folder(rompath)
}

fn build_rewrite(rompath: &Path) -> Result<()> {
    cv1000_set::Images::compile(&program("cv1000", "rewrite", &["main.c"]))?.write_folder(rompath)
}

fn copy_retrace(rompath: &Path) -> Result<()> {
    let name = format!("{SET_NAME}.zip");
    let (from, to) = (demos_folder().join("retrace").join(&name), rompath.join(name));
    fs::copy(&from, &to).with_context(|| format!("cannot copy {} to {}", from.display(), to.display()))?;
    Ok(())
}
