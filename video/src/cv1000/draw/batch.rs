//! Draws that do not read each other's output.
//!
//! Each pixel of their targets depends only on its own past and on memory that none of them has changed. So the
//! area around the targets is lifted once for them all, and any thread can draw any band of it.

use super::canvas::Canvas;
use super::memory::Memory;
use super::sweep::sweep;
use crate::cv1000::area::Area;
use crate::cv1000::job::Draw;
use crate::lanes::Unit;
use crate::renderer::Crew;

/// Twice the clip window. The canvas should stay in the host's second-level cache.
const MAX_PIXELS: usize = 1 << 18;

/// The lines that a thread takes at a time. Fewer would cut most sprites in two.
const BAND_LINES: i32 = 48;

/// With fewer pixels to draw, a batch is done before a helper has woken.
const MIN_SHARED_EFFORT: usize = 400_000;

pub struct Batch<'a> {
    /// At least one. Only the first may read its own output or be very large, and then it is alone.
    pub draws: &'a [Draw],
    /// Holds all the targets.
    area: Area,
    /// The pixels to draw, or 0 for such a lone draw.
    effort: usize,
}

impl<'a> Batch<'a> {
    /// The longest batch at the start of `draws`, if there are any.
    pub fn at_start_of(draws: &'a [Draw]) -> Option<Self> {
        let (mut area, mut effort, mut count) = (draws.first()?.target, 0, 0);
        for draw in draws {
            let wider = area.around(draw.target);
            if wider.pixels() > MAX_PIXELS || wider.overlap(draw.source()).is_some() {
                break;
            }
            (area, effort, count) = (wider, effort + draw.target.pixels(), count + 1);
        }
        Some(Self { draws: &draws[..count.max(1)], area, effort })
    }

    /// Whether lifting the whole area is cheaper than lifting each target, with the rest of the strips that it touches.
    pub fn is_dense(&self) -> bool {
        2 * self.effort >= self.area.pixels()
    }

    /// Draws a dense batch.
    pub fn draw(&self, unit: Unit, crew: &mut Crew<()>, memory: &mut Memory, canvases: &mut Vec<Canvas>) {
        let is_shared = crew.has_helpers() && self.effort >= MIN_SHARED_EFFORT;
        let lines = if is_shared { BAND_LINES } else { self.area.height() };
        let count = self.area.bands(lines).count();
        canvases.resize_with(canvases.len().max(count), Canvas::default);
        let draw_band = |_: &mut (), (band, canvas): (Area, &mut Canvas)| {
            canvas.lift(memory, band);
            sweep(unit, self.draws, memory, canvas);
        };
        if is_shared {
            crew.share(self.area.bands(lines).zip(&mut canvases[..count]), draw_band);
        } else {
            draw_band(&mut (), (self.area, &mut canvases[0]));
        }
        canvases[..count].iter().for_each(|canvas| canvas.put_back(memory));
    }
}
