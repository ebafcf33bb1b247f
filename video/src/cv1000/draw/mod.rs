//! The render worker's half of the blitter.
//!
//! | File | Job |
//! | --- | --- |
//! | `memory.rs`, `tiles.rs` | Video memory, and its form in a state |
//! | `canvas.rs` | The part of it that is being drawn on |
//! | `batch.rs` | Draws that do not read each other's output, which threads can share |
//! | `single.rs` | One draw, which may read its own output |
//! | `sweep.rs` | The loop over a draw's pixels |
//! | `ink.rs` | Tint and blending |
//! | `shot.rs` | The picture on the screen |

mod batch;
mod canvas;
mod ink;
mod memory;
mod shot;
mod single;
mod sweep;
mod tiles;

use std::sync::Arc;

use crossbeam::queue::ArrayQueue;
use flyback_core::host::{Config, Frame, FrameSink};
use flyback_core::worker::Task;

use self::batch::Batch;
use self::canvas::Canvas;
use self::memory::Memory;
use self::shot::Shot;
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
    /// One for each band of a batch, and at least one.
    canvases: Vec<Canvas>,
    sink: FrameSink,
    spare_jobs: Arc<ArrayQueue<Job>>,
}

impl Blitter {
    pub fn new(unit: Unit, config: &Config, sink: FrameSink, spare_jobs: Arc<ArrayQueue<Job>>) -> Self {
        let (width, height) = (SCREEN_WIDTH as usize, SCREEN_HEIGHT as usize);
        let frame = Frame { width, height, pixels: vec![0; width * height] };
        let (crew, canvases) = (Crew::new(config), vec![Canvas::default()]);
        Self { memory: Memory::new(), frame, unit, crew, canvases, sink, spare_jobs }
    }

    fn draw(&mut self, mut draws: &[Draw]) {
        let Self { memory, unit, crew, canvases, .. } = self;
        while let Some(batch) = Batch::at_start_of(draws) {
            if batch.is_dense() {
                batch.draw(*unit, crew, memory, canvases);
            } else {
                batch.draws.iter().for_each(|draw| single::draw(*unit, draw, memory, &mut canvases[0]));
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
