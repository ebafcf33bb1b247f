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
    /// The processors beside the emulation thread's and the render worker's.
    free_processors: usize,
    is_late: bool,
}

impl<Scratch: Default + Send> Crew<Scratch> {
    /// If the host refuses the helpers' threads, the worker paints alone.
    pub fn new(config: &Config) -> Self {
        let count = (config.processors.get() - 1).min(MAX_HELPERS);
        let builder = ThreadPoolBuilder::new().num_threads(count).thread_name(|index| format!("render {index}"));
        let pool = if count > 0 { builder.build().ok() } else { None };
        let helpers = pool.map(|pool| (pool, (0..count).map(|_| Scratch::default()).collect()));
        let free_processors = config.processors.get().saturating_sub(2);
        Self { scratch: Scratch::default(), helpers, free_processors, is_late: false }
    }

    /// While the work is late the emulation thread waits for it, so one more helper can have its processor.
    pub fn set_late(&mut self, is_late: bool) {
        self.is_late = is_late;
    }

    fn helpers_on_call(&self) -> usize {
        let hired = self.helpers.as_ref().map_or(0, |(_, scratches)| scratches.len());
        hired.min(self.free_processors + usize::from(self.is_late))
    }

    pub fn has_helpers(&self) -> bool {
        self.helpers_on_call() > 0
    }

    /// Gives each piece to the first thread that is free, and returns when all are done.
    pub fn share<T>(&mut self, pieces: impl Iterator<Item = T> + Send, work: impl Fn(&mut Scratch, T) + Sync) {
        let pieces = Mutex::new(pieces);
        let next_piece = || pieces.lock().next();
        let take_pieces = |scratch: &mut Scratch| std::iter::from_fn(next_piece).for_each(|piece| work(scratch, piece));
        let on_call = self.helpers_on_call();
        let Some((pool, scratches)) = &mut self.helpers else { return take_pieces(&mut self.scratch) };
        pool.in_place_scope(|scope| {
            scratches[..on_call].iter_mut().for_each(|scratch| scope.spawn(|_| take_pieces(scratch)));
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
