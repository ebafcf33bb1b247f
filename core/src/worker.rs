//! A queue of jobs that runs on a thread of its own, or inline.

use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crossbeam::channel::{self, Sender};
use parking_lot::Mutex;

/// The state that a [`Worker`] owns, and what it does with each job.
pub trait Task: Send + 'static {
    /// One message from the emulation thread.
    type Job: Send + 'static;

    /// Does one job.
    fn run(&mut self, job: Self::Job);
}

enum Message<J> {
    Job(J),
    Acknowledge(Sender<()>),
}

struct Timed<T> {
    task: T,
    busy: Duration,
}

impl<T: Task> Timed<T> {
    fn run(&mut self, job: T::Job) {
        let start = Instant::now();
        self.task.run(job);
        self.busy += start.elapsed();
    }
}

struct Thread<J> {
    queue: Sender<Message<J>>,
    handle: JoinHandle<()>,
}

/// Runs a [`Task`]'s jobs in the order sent, so the result is the same with or without the thread.
///
/// The queue is bounded and lock-free, and an idle thread parks. If the task panics, the owner's next call panics
/// too rather than waiting for ever.
pub struct Worker<T: Task> {
    name: &'static str,
    /// Never contended: the owner locks it only while the thread has nothing to do.
    task: Arc<Mutex<Timed<T>>>,
    thread: Option<Thread<T::Job>>,
}

impl<T: Task> Worker<T> {
    /// A worker that does each job inside [`send`](Self::send).
    pub fn inline(name: &'static str, task: T) -> Self {
        Self { name, task: Arc::new(Mutex::new(Timed { task, busy: Duration::ZERO })), thread: None }
    }

    /// A worker whose thread may fall `depth` jobs behind. If the host refuses a thread, it works inline.
    pub fn spawn(name: &'static str, task: T, depth: usize) -> Self {
        let mut worker = Self::inline(name, task);
        let task = Arc::clone(&worker.task);
        let (queue, messages) = channel::bounded(depth);
        let spawned = thread::Builder::new().name(name.to_owned()).spawn(move || {
            for message in messages {
                match message {
                    Message::Job(job) => task.lock().run(job),
                    Message::Acknowledge(owner) => drop(owner.send(())),
                }
            }
        });
        worker.thread = spawned.ok().map(|handle| Thread { queue, handle });
        worker
    }

    /// Queues a job, waiting for room if need be.
    pub fn send(&mut self, job: T::Job) {
        match &self.thread {
            Some(thread) => thread.queue.send(Message::Job(job)).unwrap_or_else(|_| self.failed()),
            None => self.task.lock().run(job),
        }
    }

    /// Whether the queue is more than half full, so that the owner will mostly be waiting for room.
    pub fn is_behind(&self) -> bool {
        self.thread.as_ref().is_some_and(|Thread { queue, .. }| Some(2 * queue.len()) > queue.capacity())
    }

    /// Waits for every job sent so far, then lends the task to `inspect`.
    pub fn with<R>(&mut self, inspect: impl FnOnce(&mut T) -> R) -> R {
        self.wait();
        inspect(&mut self.task.lock().task)
    }

    /// Waits for every job sent so far, and gives the host time that all jobs have taken.
    pub fn busy(&mut self) -> Duration {
        self.wait();
        self.task.lock().busy
    }

    /// Panics if the task has. It is for an owner that polls for results, and so might never call anything else.
    pub fn check(&self) {
        if self.thread.as_ref().is_some_and(|thread| thread.handle.is_finished()) {
            self.failed();
        }
    }

    fn wait(&self) {
        if let Some(thread) = &self.thread {
            let (acknowledge, acknowledged) = channel::bounded(1);
            thread.queue.send(Message::Acknowledge(acknowledge)).unwrap_or_else(|_| self.failed());
            // A dead thread leaves the request in the queue, where nothing would answer or drop it.
            while acknowledged.recv_timeout(Duration::from_millis(50)).is_err() {
                if thread.handle.is_finished() {
                    self.failed();
                }
            }
        }
    }

    fn failed(&self) -> ! {
        panic!("the {} worker has failed", self.name)
    }
}

impl<T: Task> Drop for Worker<T> {
    /// Finishes the queued jobs.
    fn drop(&mut self) {
        if let Some(Thread { queue, handle }) = self.thread.take() {
            drop(queue);
            // A panic has already printed its message.
            let _ = handle.join();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Log(Vec<u32>);

    impl Task for Log {
        type Job = u32;

        fn run(&mut self, job: u32) {
            assert_ne!(job, u32::MAX);
            self.0.push(job);
        }
    }

    #[test]
    fn jobs_run_in_order_with_or_without_the_thread() {
        for mut worker in [Worker::inline("log", Log(Vec::new())), Worker::spawn("log", Log(Vec::new()), 2)] {
            (0..100).for_each(|job| worker.send(job));
            assert_eq!(worker.with(|log| log.0.clone()), Vec::from_iter(0..100));
        }
    }

    #[test]
    #[should_panic(expected = "the log worker has failed")]
    fn a_failed_worker_fails_its_owner() {
        let mut worker = Worker::spawn("log", Log(Vec::new()), 2);
        worker.send(u32::MAX);
        worker.busy();
    }
}
