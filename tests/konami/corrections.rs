//! Where the boards follow later knowledge than MAME 0.251's. `docs/konami.md` gives the reasons.

use std::fs;

use crate::oracle;

/// Fails unless `ours` is what MAME gave, but for the lines in `corrections.txt`, none of which may be MAME's too.
#[track_caller]
pub fn assert_recorded(name: &str, ours: &str) {
    let corrections = include_str!("corrections.txt").lines().filter_map(|line| line.strip_prefix(&format!("{name} ")));
    let mut corrections = Vec::from_iter(corrections);
    let mames = fs::read_to_string(oracle::path(name)).unwrap();
    let (mut set, mut uncorrected) = ("", String::new());
    for (ours, mames) in ours.lines().zip(mames.lines().chain(std::iter::repeat(""))) {
        set = ours.strip_prefix("== ").unwrap_or(set);
        let correction = corrections.iter().position(|line| *line == format!("{set} {ours}") && ours != mames);
        uncorrected += correction.map(|index| corrections.remove(index)).map_or(ours, |_| mames);
        uncorrected.push('\n');
    }
    oracle::assert_recorded(name, &uncorrected);
    assert_eq!(corrections, [""; 0], "corrections that were not made");
}
