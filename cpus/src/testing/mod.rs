//! What every CPU's tests share.

pub mod agreement;
pub mod narrow;

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use fastrand::Rng;
use flate2::read::GzDecoder;
use flyback_core::host::{Config, Engine};
use flyback_drc::Tuning;

/// With one processor, code is compiled as soon as it is hot, so a test knows what ran compiled.
pub fn config(engine: Engine, processors: usize) -> Config {
    let mut config = Config::default();
    (config.engine, config.processors) = (engine, NonZeroUsize::new(processors).unwrap());
    config
}

/// Thresholds at which a short test reaches every kind of rebuilding.
pub fn eager() -> Tuning {
    let mut tuning = Tuning::default();
    (tuning.hot, tuning.failures_per_step, tuning.busy) = (3, 0, 200);
    tuning
}

/// `FLYBACK_SEEDS=N` makes a longer search of it.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("FLYBACK_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

/// Eager thresholds, which differ from board to board.
pub fn random_tuning(rng: &mut Rng) -> Tuning {
    let mut tuning = eager();
    tuning.hot = rng.u32(1..30);
    tuning.failures_per_step = rng.u32(..2);
    tuning.longest_run = rng.choice([1, 8, 40, 128, 255]).unwrap();
    tuning.new_steps = rng.choice([5, 40, 300]).unwrap();
    tuning.merged_steps = rng.choice([60, 400]).unwrap();
    tuning.patience = rng.choice([0, 3000, 1 << 20, 1 << 20]).unwrap();
    tuning
}

/// The lines of one file of the public vectors.
pub fn vectors(name: &str) -> Vec<String> {
    let folder = PathBuf::from(std::env::var_os("FLYBACK_SHARED").expect("FLYBACK_SHARED is not set"));
    let file = File::open(folder.join(format!("vectors/{name}.jsonl.gz"))).unwrap();
    BufReader::new(GzDecoder::new(file)).lines().map(Result::unwrap).collect()
}
