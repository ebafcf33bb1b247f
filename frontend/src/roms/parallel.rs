//! Sharing independent jobs among threads.

use std::num::NonZeroUsize;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// The result of `work` for each of `jobs`, in their order. The calling thread is one of `threads`.
pub fn map<J: Sync, R: Send + Sync>(jobs: &[J], threads: NonZeroUsize, work: impl Fn(&J) -> R + Sync) -> Vec<R> {
    let results = Vec::from_iter(jobs.iter().map(|_| OnceLock::new()));
    let next = AtomicUsize::new(0);
    let take_jobs = || {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(job) = jobs.get(index) else { break };
            results[index].get_or_init(|| work(job));
        }
    };
    thread::scope(|scope| {
        for _ in 1..threads.get().min(jobs.len()) {
            // If the host refuses a thread, the others do its share.
            let _ = thread::Builder::new().name("ROM reader".into()).spawn_scoped(scope, take_jobs);
        }
        take_jobs();
    });
    results.into_iter().map(|result| result.into_inner().expect("every job was taken")).collect()
}
