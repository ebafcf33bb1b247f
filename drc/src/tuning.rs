//! The recompiler's thresholds.

/// The recompiler's thresholds. They trade speed now against speed later, and never change a result.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Tuning {
    /// Arrivals at an address before it is compiled.
    pub hot: u32,
    /// Failed guesses, for each of its steps, before a region is rebuilt.
    pub failures_per_step: u32,
    /// Entries into a region before it is regrown over its neighbours.
    pub busy: u32,
    /// The steps at which a new region stops growing.
    pub new_steps: usize,
    /// The steps at which a regrown region stops growing.
    pub merged_steps: usize,
    /// The most cycles between two checks of the cycles left. A slice much shorter than this is all interpreted.
    pub longest_run: u8,
    /// The cycles interpreted with a full profile before it is only sampled.
    pub patience: u32,
    /// The bytes of code kept. Past that, the oldest regions go.
    pub cache_bytes: usize,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            hot: 400,
            failures_per_step: 8,
            busy: 100_000,
            new_steps: 300,
            merged_steps: 1000,
            longest_run: 128,
            patience: 8_000_000,
            cache_bytes: 64 << 20,
        }
    }
}
