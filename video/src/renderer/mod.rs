//! The scanline renderer: closes bands of lines at the beam, and has them painted.
//!
//! Before a chip changes anything visible, it calls [`Renderer::catch_up`]. That closes the lines which the beam has
//! begun, together with the pages of video memory that changed before them. The render worker applies those pages to
//! its own copy and paints the band, so each line shows the state that it had, whenever it is painted.
//!
//! Waking a thread costs more than a band does, so a frame's bands travel together as one job.

mod crew;
mod studio;

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use crossbeam::queue::ArrayQueue;
use flyback_core::host::{Config, Frame, FrameSink};
use flyback_core::time::Time;
use flyback_core::worker::Worker;
use serde::{Deserialize, Serialize};

pub use self::crew::Crew;
use self::studio::Studio;
use crate::memory::{PAGE_SIZE, VideoMemory};
use crate::screen::{Screen, Timing};

/// The jobs that the worker may fall behind. Only an unthrottled machine gets ahead of it.
const QUEUE_DEPTH: usize = 8;

/// A job with this many pages leaves before its frame ends, which bounds the memory that jobs hold.
const PAGES_PER_JOB: usize = 4096;

const BYTES_PER_PIXEL: usize = size_of::<u32>();

/// The half of a chip that runs on the render worker. Its pixels must depend on the video memory alone.
pub trait Painter: Send + Sync + 'static {
    /// Working space, of which each thread has its own.
    type Scratch: Default + Send;

    /// Brings whatever the painter derives from `memory` up to date. `pages` has the start of each changed page.
    fn update(&mut self, memory: &[u8], pages: &[usize]);

    /// About how many pixels a whole frame has to lay over its backdrop, which says whether to share out the work.
    fn effort(&self) -> usize;

    /// Paints every pixel of a band. Several threads may do so at once.
    fn paint(&self, memory: &[u8], band: Band, scratch: &mut Self::Scratch);
}

/// Some whole lines of a frame.
pub struct Band<'a> {
    /// Which lines. There is at least one.
    pub lines: Range<usize>,
    pub width: usize,
    /// As in a [`Frame`].
    pub pixels: &'a mut [u32],
}

/// The renderer's share of a chip's saved state.
#[derive(Clone, Serialize, Deserialize)]
pub struct Raster {
    pub screen: Screen,
    pub memory: VideoMemory,
    /// How many lines of this frame are closed.
    closed_lines: usize,
    /// Their pixels, since the memory that they show is gone. Valid only after [`Renderer::prepare_save`].
    #[serde(with = "serde_bytes")]
    closed_pixels: Vec<u8>,
}

impl Raster {
    /// The state at power-on.
    pub fn new(width: usize, height: usize, memory: VideoMemory) -> Self {
        Self { screen: Screen { frame: 0, width, height }, memory, closed_lines: 0, closed_pixels: Vec::new() }
    }

    /// Whether the closed lines of a loaded state fit its screen, whose size the chip has checked.
    pub fn is_consistent(&self) -> bool {
        self.closed_lines <= self.screen.height
            && self.closed_pixels.len() == self.closed_lines * self.screen.width * BYTES_PER_PIXEL
    }
}

/// Consecutive bands of one frame.
#[derive(Default)]
pub struct Job {
    width: usize,
    height: usize,
    /// The lines of each band, and which of the pages to apply before painting them.
    bands: Vec<(Range<usize>, Range<usize>)>,
    page_starts: Vec<usize>,
    pages: Vec<[u8; PAGE_SIZE]>,
    ends_frame: bool,
    /// Whether the worker was behind when this was sent.
    is_late: bool,
}

/// The emulation thread's end of the renderer.
pub struct Renderer<P: Painter> {
    timing: Timing,
    /// When the beam begins the first open line. Until then, catching up costs one comparison.
    next_line: Time,
    job: Job,
    /// Finished jobs, whose buffers are used again.
    spare_jobs: Arc<ArrayQueue<Job>>,
    worker: Worker<Studio<P>>,
}

impl<P: Painter> Renderer<P> {
    /// Starts the workers. `painter` must be as it would be for a memory full of zeros, and `raster` new.
    pub fn new(config: &Config, timing: Timing, painter: P, raster: &Raster, sink: FrameSink) -> Self {
        let spare_jobs = Arc::new(ArrayQueue::new(QUEUE_DEPTH + 2));
        let studio = Studio::new(config, painter, raster, sink, Arc::clone(&spare_jobs));
        let worker = if config.threaded() {
            Worker::spawn("render", studio, QUEUE_DEPTH)
        } else {
            Worker::inline("render", studio)
        };
        Self { timing, next_line: raster.screen.start_of_line(&timing, 0), job: Job::default(), spare_jobs, worker }
    }

    /// Closes the lines that the beam has begun, so that what the chip changes next shows only below them.
    #[inline(always)]
    pub fn catch_up(&mut self, raster: &mut Raster, now: Time) {
        if now >= self.next_line {
            self.close_at_beam(raster, now);
        }
    }

    #[cold]
    fn close_at_beam(&mut self, raster: &mut Raster, now: Time) {
        self.close(raster, raster.screen.lines_begun(&self.timing, now));
        self.find_next_line(raster);
        if self.job.pages.len() >= PAGES_PER_JOB {
            self.send(raster);
        }
    }

    /// Closes the rest of the frame and sends it on its way. The next one has the given size.
    pub fn end_frame(&mut self, raster: &mut Raster, width: usize, height: usize) {
        self.close(raster, raster.screen.height);
        self.job.ends_frame = true;
        self.send(raster);
        raster.screen = Screen { frame: raster.screen.frame.saturating_add(1), width, height };
        raster.closed_lines = 0;
        self.find_next_line(raster);
    }

    fn close(&mut self, raster: &mut Raster, end: usize) {
        if end > raster.closed_lines {
            let job = &mut self.job;
            let first_page = job.pages.len();
            raster.memory.take_changes(|start, page| {
                job.page_starts.push(start);
                job.pages.push(*page);
            });
            job.bands.push((raster.closed_lines..end, first_page..job.pages.len()));
            raster.closed_lines = end;
        }
    }

    fn find_next_line(&mut self, Raster { screen, closed_lines, .. }: &Raster) {
        let any_open = *closed_lines < screen.height;
        self.next_line = if any_open { screen.start_of_line(&self.timing, *closed_lines) } else { Time::NEVER };
    }

    fn send(&mut self, raster: &Raster) {
        let job = std::mem::replace(&mut self.job, self.spare_jobs.pop().unwrap_or_default());
        let Screen { width, height, .. } = raster.screen;
        self.worker.send(Job { width, height, is_late: self.worker.is_behind(), ..job });
    }

    /// Waits for every frame that has ended, and gives the host time that painting has taken.
    pub fn flush(&mut self) -> Duration {
        self.worker.busy()
    }

    /// The last frame that has ended, or a black one.
    pub fn screenshot(&mut self) -> Frame {
        self.worker.with(|studio| studio.last_frame().clone())
    }

    /// Completes `raster` for saving.
    pub fn prepare_save(&mut self, raster: &mut Raster) {
        raster.closed_pixels.clear();
        if raster.closed_lines > 0 {
            self.send(raster);
            self.worker.with(|studio| {
                let pixels = &studio.canvas()[..raster.closed_lines * raster.screen.width];
                raster.closed_pixels.extend(pixels.iter().flat_map(|pixel| pixel.to_le_bytes()));
            });
        }
    }

    /// Makes `raster` what was `saved`, which has been checked. The pages that differ travel with the next band.
    pub fn restore(&mut self, raster: &mut Raster, saved: Raster) {
        std::mem::take(&mut self.job).page_starts.into_iter().for_each(|start| raster.memory.take_back(start));
        raster.memory.assign(&saved.memory);
        (raster.screen, raster.closed_lines) = (saved.screen, saved.closed_lines);
        raster.closed_pixels = saved.closed_pixels;
        self.worker.with(|studio| studio.restore(raster));
        self.find_next_line(raster);
    }
}

#[cfg(test)]
mod tests;
