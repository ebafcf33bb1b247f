//! Shares out a big band among several threads.

use flyback_core::host::Config;
use parking_lot::Mutex;
use rayon_core::{ThreadPool, ThreadPoolBuilder};

use super::{Band, Painter};

/// A frame has too few pieces to keep more threads busy.
const MAX_HELPERS: usize = 3;

/// The lines that a thread takes at a time. Sprites crowd together, so equal shares would not take equal time.
const PIECE_LINES: usize = 32;

/// Below this [effort](Painter::effort), a band is done before a helper has woken.
const MIN_SHARED_EFFORT: usize = 150_000;

/// The render worker and its helpers.
pub struct Crew<P: Painter> {
    scratch: P::Scratch,
    helpers: Option<(ThreadPool, Vec<P::Scratch>)>,
}

impl<P: Painter> Crew<P> {
    /// Leaves one processor to the emulation thread and one to the render worker. If the host refuses the helpers'
    /// threads, the worker paints alone.
    pub fn new(config: &Config) -> Self {
        let count = config.processors.get().saturating_sub(2).min(MAX_HELPERS);
        let builder = ThreadPoolBuilder::new().num_threads(count).thread_name(|index| format!("render {index}"));
        let pool = if count > 0 { builder.build().ok() } else { None };
        let helpers = pool.map(|pool| (pool, (0..count).map(|_| P::Scratch::default()).collect()));
        Self { scratch: P::Scratch::default(), helpers }
    }

    /// Returns when the whole band is painted.
    pub fn paint(&mut self, painter: &P, memory: &[u8], band: Band, effort: usize) {
        let is_big = band.lines.len() > PIECE_LINES && effort >= MIN_SHARED_EFFORT;
        let Some((pool, scratches)) = self.helpers.as_mut().filter(|_| is_big) else {
            return painter.paint(memory, band, &mut self.scratch);
        };
        let Band { lines, width, pixels } = band;
        let pieces = Mutex::new(pixels.chunks_mut(PIECE_LINES * width).zip(lines.step_by(PIECE_LINES)));
        let next_piece = || pieces.lock().next();
        let work = |scratch: &mut P::Scratch| {
            while let Some((pixels, top)) = next_piece() {
                painter.paint(memory, Band { lines: top..top + pixels.len() / width, width, pixels }, scratch);
            }
        };
        pool.in_place_scope(|scope| {
            scratches.iter_mut().for_each(|scratch| scope.spawn(|_| work(scratch)));
            work(&mut self.scratch);
        });
    }
}
