//! The render worker's half of the blitter.
//!
//! | File | Job |
//! | --- | --- |
//! | `memory.rs`, `tiles.rs` | Video memory, and its form in a state |
//! | `batch.rs` | Draws that do not read each other's output, which threads can share |
//! | `single.rs` | One draw, which may read its own output |
//! | `sweep.rs` | The loop over a draw's pixels |
//! | `ink.rs` | Tint and blending |

mod batch;
mod ink;
mod memory;
mod single;
mod sweep;
mod tiles;

use std::sync::Arc;

use crossbeam::queue::ArrayQueue;
use flyback_core::host::{Config, Frame, FrameSink};
use flyback_core::worker::Task;

use self::batch::Batch;
use self::memory::{Memory, Shot};
pub use self::tiles::Tiles;
use super::area::{SCREEN_HEIGHT, SCREEN_WIDTH};
use super::job::{Draw, Job};
use crate::lanes::Unit;
use crate::renderer::Crew;

pub struct Blitter {
    pub memory: Memory,
    /// The last completed frame.
    pub frame: Frame,
    unit: Unit,
    crew: Crew<()>,
    /// Holds the target of a batch, or the source of a single draw.
    scratch: Vec<u16>,
    sink: FrameSink,
    spare_jobs: Arc<ArrayQueue<Job>>,
}

impl Blitter {
    pub fn new(unit: Unit, config: &Config, sink: FrameSink, spare_jobs: Arc<ArrayQueue<Job>>) -> Self {
        let (width, height) = (SCREEN_WIDTH as usize, SCREEN_HEIGHT as usize);
        let frame = Frame { width, height, pixels: vec![0; width * height] };
        Self { memory: Memory::new(), frame, unit, crew: Crew::new(config), scratch: Vec::new(), sink, spare_jobs }
    }

    fn draw(&mut self, mut draws: &[Draw]) {
        while let Some(first) = draws.first() {
            let batch = Batch::at_start_of(first, draws);
            if batch.is_dense() {
                batch.draw(self.unit, &mut self.crew, &mut self.memory, &mut self.scratch);
            } else {
                batch.draws.iter().for_each(|draw| single::draw(self.unit, draw, &mut self.memory, &mut self.scratch));
            }
            draws = &draws[batch.draws.len()..];
        }
    }
}

impl Task for Blitter {
    type Job = Job;

    fn run(&mut self, job: Job) {
        let (mut drawn, mut pixels) = (0, &job.pixels[..]);
        for upload in &job.uploads {
            self.draw(&job.draws[drawn..upload.draws_before]);
            let (own, rest) = pixels.split_at(upload.target.pixels());
            self.memory.upload(upload.target, own);
            (drawn, pixels) = (upload.draws_before, rest);
        }
        self.draw(&job.draws[drawn..]);
        if let Some(scroll) = job.scroll {
            self.unit.run(Shot { memory: &self.memory, scroll, pixels: &mut self.frame.pixels });
            (self.sink)(&self.frame);
        }
        self.spare_jobs.force_push(job.emptied());
    }
}
