//! The render worker's end of the renderer: its copy of video memory, and the frame buffers.

use std::sync::Arc;

use crossbeam::queue::ArrayQueue;
use flyback_core::host::{Config, Frame, FrameSink};
use flyback_core::worker::Task;

use super::crew::Crew;
use super::{BYTES_PER_PIXEL, Band, Job, Painter, Raster};
use crate::memory::PAGE_SIZE;

pub struct Studio<P: Painter> {
    memory: Vec<u8>,
    painter: P,
    crew: Crew<P::Scratch>,
    /// Most frames come as one job, and are painted over the last one while that is still in the host's cache.
    canvas: Frame,
    /// The last whole frame, set aside while the canvas has only part of the next.
    set_aside: Option<Frame>,
    sink: FrameSink,
    spare_jobs: Arc<ArrayQueue<Job>>,
}

impl<P: Painter> Studio<P> {
    pub fn new(
        config: &Config,
        painter: P,
        raster: &Raster,
        sink: FrameSink,
        spare_jobs: Arc<ArrayQueue<Job>>,
    ) -> Self {
        let mut studio = Self {
            memory: vec![0; raster.memory.len()],
            painter,
            crew: Crew::new(config),
            canvas: Frame::default(),
            set_aside: None,
            sink,
            spare_jobs,
        };
        studio.size_canvas(raster.screen.width, raster.screen.height);
        studio
    }

    pub fn last_frame(&self) -> &Frame {
        self.set_aside.as_ref().unwrap_or(&self.canvas)
    }

    pub fn canvas(&self) -> &[u32] {
        &self.canvas.pixels
    }

    pub fn restore(&mut self, raster: &Raster) {
        self.set_last_frame_aside();
        self.size_canvas(raster.screen.width, raster.screen.height);
        for (pixel, bytes) in self.canvas.pixels.iter_mut().zip(raster.closed_pixels.as_chunks::<BYTES_PER_PIXEL>().0) {
            *pixel = u32::from_le_bytes(*bytes);
        }
    }

    fn set_last_frame_aside(&mut self) {
        self.set_aside.get_or_insert_with(|| self.canvas.clone());
    }

    fn size_canvas(&mut self, width: usize, height: usize) {
        (self.canvas.width, self.canvas.height) = (width, height);
        self.canvas.pixels.resize(width * height, 0);
    }
}

impl<P: Painter> Task for Studio<P> {
    type Job = Job;

    fn run(&mut self, mut job: Job) {
        if !job.ends_frame {
            self.set_last_frame_aside();
        }
        self.size_canvas(job.width, job.height);
        self.crew.set_late(job.is_late);
        for (lines, pages) in job.bands.drain(..) {
            let starts = &job.page_starts[pages.clone()];
            for (&start, page) in starts.iter().zip(&job.pages[pages]) {
                self.memory[start..start + PAGE_SIZE].copy_from_slice(page);
            }
            self.painter.update(&self.memory, starts);
            let effort = self.painter.effort() / job.height * lines.len();
            let pixels = &mut self.canvas.pixels[lines.start * job.width..lines.end * job.width];
            self.crew.paint(&self.painter, &self.memory, Band { lines, width: job.width, pixels }, effort);
        }
        if std::mem::take(&mut job.ends_frame) {
            self.set_aside = None;
            (self.sink)(&self.canvas);
        }
        job.page_starts.clear();
        job.pages.clear();
        self.spare_jobs.force_push(job);
    }
}
