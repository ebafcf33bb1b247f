//! The further checks on a load that is hard on a recompiler: it must not be slower than the interpreter, and its code
//! cache must not grow without bound.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::emulator::Emulator;
use super::loads::Load;
use super::{Lap, lap, table};

/// A load's results in each round of the race.
pub struct Strain {
    name: &'static str,
    recompiled: Vec<f64>,
    interpreted: Vec<f64>,
    /// Megabytes in the code cache at the end of a run of a quarter of the length, and of a whole one.
    caches: [Vec<f64>; 2],
}

impl Strain {
    pub fn new(load: &Load) -> Self {
        Self { name: load.name, recompiled: Vec::new(), interpreted: Vec::new(), caches: Default::default() }
    }

    /// Makes the runs that go with one that Flyback has just made.
    pub fn add(&mut self, flyback: &Emulator, load: &Load, rompath: &Path, seconds: u32, whole: &Lap) -> Result<()> {
        // The interpreter is slow and does not warm up, so a short run will do for it.
        let quarter = seconds.div_ceil(4);
        let interpreted = lap(&flyback.with_options(&["-nodrc"]), load, rompath, quarter)?;
        let early = lap(flyback, load, rompath, quarter)?;
        let hashes = [&early, &interpreted].map(|lap| &lap.run.figures["hashes"]);
        ensure!(hashes[0] == hashes[1], "{} has the hashes {} but {} with -nodrc", load.name, hashes[0], hashes[1]);
        for (sizes, lap) in self.caches.iter_mut().zip([&early, whole]) {
            let bytes = lap.run.figures["cpus"][0]["cache_bytes"].as_f64().context("its report has no cache size")?;
            sizes.push(bytes / f64::from(1 << 20));
        }
        self.recompiled.push(whole.score);
        self.interpreted.push(interpreted.score);
        Ok(())
    }

    fn cells(&self) -> [String; 6] {
        let [ratio, verdict] = table::ratio(&self.recompiled, &self.interpreted, Some(1.0));
        let [early, whole] = self.caches.each_ref().map(|sizes| table::summary(sizes, 1));
        [self.name.into(), table::summary(&self.interpreted, 0), ratio, verdict, early, whole]
    }
}

pub fn format(strains: &[Strain]) -> String {
    let heading = ["Load", "-nodrc", "Ratio to it", "Target", "Cache at a quarter, MiB", "At the end"];
    table::align(heading, strains.iter().map(Strain::cells))
}
