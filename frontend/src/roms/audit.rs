//! Checking many sets at once.

use std::io;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

use flyback_core::rom::{RomFault, RomFile};
use flyback_core::system::System;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::library::Library;
use super::search::{Search, Watcher};

const BAR: &str = "Verifying {wide_bar} {bytes}/{total_bytes}, {eta} left";

/// What loading some systems would find, for every BIOS.
#[non_exhaustive]
pub struct Audit {
    /// For each system, each of its files with the CRC-32 of what stands for it.
    pub sets: Vec<Vec<(&'static RomFile, Result<u32, RomFault>)>>,
    /// Each path that exists but cannot be listed, with the reason.
    pub unlisted: Vec<String>,
}

impl Audit {
    /// Reads the files of `systems` to their ends, with a progress bar if standard error is a terminal. A file that
    /// clones share is read once. Gives `None` if `stop` is set meanwhile.
    pub fn run(systems: &[&System], paths: &[PathBuf], threads: NonZeroUsize, stop: &AtomicBool) -> Option<Self> {
        let library = Library::open(systems, paths, threads);
        let routes = systems.iter().zip(&library.routes);
        let requests = Vec::from_iter(routes.flat_map(|(system, route)| system.files().map(move |file| (file, route))));

        let style = ProgressStyle::with_template(BAR).expect("the template is well formed");
        let progress =
            Progress { bar: ProgressBar::new(0).with_style(style).with_finish(ProgressFinish::AndClear), stop };
        let mut found = Search::checksums(&library.places, &requests, threads, &progress).into_iter();
        let sets = systems.iter().map(|system| system.files().zip(&mut found).collect()).collect();
        (!stop.load(Ordering::Relaxed)).then_some(Self { sets, unlisted: library.unlisted })
    }
}

struct Progress<'a> {
    bar: ProgressBar,
    stop: &'a AtomicBool,
}

impl Watcher for Progress<'_> {
    fn expect(&self, bytes: u64) {
        self.bar.inc_length(bytes);
    }

    fn advance(&self, bytes: u64) -> io::Result<()> {
        self.bar.inc(bytes);
        if self.stop.load(Ordering::Relaxed) { Err(io::Error::other("stopped")) } else { Ok(()) }
    }
}
