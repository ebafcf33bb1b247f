//! The core's tests, and the small board and assembler that the chip's tests share.

mod assembler;
pub mod board;
mod chips;
mod disassembly;
mod generator;
mod random;
mod recompiler;
mod vectors;

use std::num::NonZeroUsize;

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
