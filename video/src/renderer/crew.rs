//! Shares out drawing among several threads.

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

/// The render worker and its helpers, each with working space of its own.
pub struct Crew<Scratch> {
    scratch: Scratch,
    helpers: Option<(ThreadPool, Vec<Scratch>)>,
}

impl<Scratch: Default + Send> Crew<Scratch> {
    /// Leaves one processor to the emulation thread and one to the render worker. If the host refuses the helpers'
    /// threads, the worker paints alone.
    pub fn new(config: &Config) -> Self {
        let count = config.processors.get().saturating_sub(2).min(MAX_HELPERS);
        let builder = ThreadPoolBuilder::new().num_threads(count).thread_name(|index| format!("render {index}"));
        let pool = if count > 0 { builder.build().ok() } else { None };
        let helpers = pool.map(|pool| (pool, (0..count).map(|_| Scratch::default()).collect()));
        Self { scratch: Scratch::default(), helpers }
    }

    pub fn has_helpers(&self) -> bool {
        self.helpers.is_some()
    }

    /// Gives each piece to the first thread that is free, and returns when all are done.
    pub fn share<T>(&mut self, pieces: impl Iterator<Item = T> + Send, work: impl Fn(&mut Scratch, T) + Sync) {
        let pieces = Mutex::new(pieces);
        let next_piece = || pieces.lock().next();
        let take_pieces = |scratch: &mut Scratch| std::iter::from_fn(next_piece).for_each(|piece| work(scratch, piece));
        let Some((pool, scratches)) = &mut self.helpers else { return take_pieces(&mut self.scratch) };
        pool.in_place_scope(|scope| {
            scratches.iter_mut().for_each(|scratch| scope.spawn(|_| take_pieces(scratch)));
            take_pieces(&mut self.scratch);
        });
    }

    /// Returns when the whole band is painted.
    pub fn paint(&mut self, painter: &impl Painter<Scratch = Scratch>, memory: &[u8], band: Band, effort: usize) {
        if !self.has_helpers() || band.lines.len() <= PIECE_LINES || effort < MIN_SHARED_EFFORT {
            return painter.paint(memory, band, &mut self.scratch);
        }
        let Band { lines, width, pixels } = band;
        self.share(pixels.chunks_mut(PIECE_LINES * width).zip(lines.step_by(PIECE_LINES)), |scratch, (pixels, top)| {
            painter.paint(memory, Band { lines: top..top + pixels.len() / width, width, pixels }, scratch);
        });
    }
}
